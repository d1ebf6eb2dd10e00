"""The options that some formats take. ``fsmxml convert`` makes a flag of each."""

import os
from collections.abc import Sequence
from typing import Annotated, Literal, TypeAlias, TypedDict

Flavour: TypeAlias = Literal["openfst", "foma", "hfst", "lttoolbox", "sfst", "pyfoma"]
TokenType: TypeAlias = Literal["byte", "utf8", "integer"]
_Path: TypeAlias = str | os.PathLike[str]


class ReadOptions(TypedDict, total=False):
    """How to read a file that does not say everything itself."""

    flavour: Annotated[Flavour, "The tool that wrote the AT&T input."]
    acceptor: Annotated[bool, "Whether arcs of the AT&T or OpenFst input have one label."]
    weights: Annotated[
        Literal["tropical", "log", "real"], "What the input's weights are. [default: tropical]"
    ]
    isymbols: Annotated[_Path, "The input's OpenFst symbol table for its first tape."]
    osymbols: Annotated[_Path, "That for its second tape."]
    token_type: Annotated[TokenType, "What the labels of OpenFst input without tables are."]
    integers: Annotated[
        Literal["weights", "symbols"], "What integer outputs are in an FSA6 transducer."
    ]
    alphabet: Annotated[
        str | Sequence[str], "More symbols for 'any symbol' to stand for, with commas between."
    ]


class WriteOptions(TypedDict, total=False):
    """How to write a format that has several forms."""

    dialect: Annotated[
        Literal["vaucanson", "2008", "0.4", "vgi"],
        "The dialect of XML to write. [default: vaucanson]",
    ]
    flavour: Annotated[Flavour, "The tool that AT&T text is for, or else from."]
    acceptor: Annotated[bool, "Whether arcs of the AT&T output, or else input, have one label."]
    save_isymbols: Annotated[_Path, "Write the symbol table of the AT&T output's first tape here."]
    save_osymbols: Annotated[_Path, "Write that of its second tape here."]
    token_type: Annotated[TokenType, "What the labels of OpenFst output, or else input, are."]
    geometry: Annotated[bool, "Whether a picture uses the file's positions. [default: yes]"]
    standalone: Annotated[bool, "Write a whole LaTeX document, not a fragment."]
    name: Annotated[
        str, "A program's function or class. [default: evaluate; in Java, the file's stem]"
    ]
