"""The options that some formats take. ``fsmxml convert`` makes a flag of each."""

import os
from collections.abc import Sequence
from typing import Annotated, Literal, TypeAlias, TypedDict

Flavour: TypeAlias = Literal["openfst", "foma", "hfst", "lttoolbox", "sfst", "pyfoma"]
Tool: TypeAlias = Literal["vaucanson", "vgi"]
TokenType: TypeAlias = Literal["byte", "utf8", "integer"]
_Path: TypeAlias = str | os.PathLike[str]


class ReadOptions(TypedDict, total=False):
    """How to read a file that does not say everything itself."""

    flavour: Annotated[Flavour, "The tool that wrote the AT&T input. By default it is guessed."]
    acceptor: Annotated[
        bool, "Whether the AT&T or OpenFst input has one tape. By default it is guessed."
    ]
    weights: Annotated[
        Literal["tropical", "log", "real"],
        "The semiring of the input's weights. [default: tropical]",
    ]
    isymbols: Annotated[_Path, "The input's OpenFst symbol table for its first tape."]
    osymbols: Annotated[_Path, "The input's OpenFst symbol table for its second tape."]
    token_type: Annotated[
        TokenType, "How to read the labels of an OpenFst binary that has no symbol tables."
    ]
    integers: Annotated[
        Literal["weights", "symbols"],
        "How to read the outputs of an FSA6 transducer if they are integers.",
    ]
    alphabet: Annotated[
        str | Sequence[str],
        "More symbols that the input's 'any symbol' matches, separated by commas.",
    ]
    keep_wildcards: Annotated[
        bool,
        "Whether the input's 'any symbol' stays, as HFST's identity and unknown symbols. By "
        "default it does for lookups, comparisons, AT&T text and pictures.",
    ]


class WriteOptions(TypedDict, total=False):
    """How to write a format that has several forms."""

    dialect: Annotated[
        Literal["vaucanson", "2008", "2008-strict", "0.4", "vgi"],
        "The dialect of XML to write. [default: vaucanson]",
    ]
    flavour: Annotated[
        Flavour,
        "The tool that will read the AT&T output. If only the input is AT&T text, this is the "
        "tool that wrote it.",
    ]
    acceptor: Annotated[
        bool,
        "Whether to write one label on each arc of the AT&T output. With any other output, "
        "this says whether the input has one tape.",
    ]
    save_isymbols: Annotated[_Path, "Write the symbol table of the AT&T output's first tape here."]
    save_osymbols: Annotated[_Path, "Write the symbol table of the AT&T output's second tape here."]
    token_type: Annotated[
        TokenType,
        "How to write letters as the labels of an OpenFst binary. If only the input is one, "
        "this says how to read its labels.",
    ]
    geometry: Annotated[bool, "Whether a picture uses the file's positions. [default: yes]"]
    standalone: Annotated[bool, "Write a whole LaTeX document, not a fragment."]
    name: Annotated[
        str,
        "The name of a program's function or class. [default: evaluate; in Java, the file's stem]",
    ]
