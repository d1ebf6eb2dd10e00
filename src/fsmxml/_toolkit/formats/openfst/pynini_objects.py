"""To and from pynini's objects."""

import sys
from collections.abc import Sequence
from importlib import import_module
from typing import Any, get_args

from fsmxml._core.base.garbage_collector import collector_paused
from fsmxml._core.base.quoting import format_list, shorten
from fsmxml._core.io.options import ReadOptions, TokenType
from fsmxml._core.rules.items import GivenItem, valid_item
from fsmxml._toolkit.formats.openfst.contents import contents_of
from fsmxml._toolkit.formats.openfst.numbering import (
    BOUNDARIES,
    FIRST_GENERATED,
    is_generated,
    label_of_placeholder,
)
from fsmxml._toolkit.formats.openfst.reader import build_automaton
from fsmxml._toolkit.formats.openfst.token_types import LabelContext
from fsmxml._toolkit.formats.openfst.writer import encode_fst
from fsmxml.errors import ConversionError, UnavailableError, UsageError
from fsmxml.model import Automaton


def import_pynini() -> Any:
    """Raises UnavailableError, which says how to install it."""
    try:
        return import_module("pynini")
    except ImportError:
        raise UnavailableError(
            "OpenFst's objects, and reading its less usual binary files, need the extra `openfst`: "
            "pip install pynini"
        ) from None


def to_pynini(item: GivenItem, *, token_type: TokenType | None = None) -> Any:
    """Return an automaton or an expression as a ``pynini.Fst``, with a symbol table on each tape.

    Boolean and minPlus weights give ``standard`` arcs, and log weights ``log`` arcs. A symbol
    such as ``TAG`` gets the label that pynini has for ``[TAG]``. A file that ``dump`` wrote has
    other labels for those, so compose the two with ``@``, which matches them by name, and not
    with ``pynini.compose``.

    Args:
        item: The automaton or the expression.
        token_type: ``"byte"`` spells a character as its UTF-8 bytes, as pynini's strings do by
            default, and ``"utf8"`` as its code point. ``"integer"`` numbers the letters from 1.
            The default is ``"utf8"``, with a note if a letter outside ASCII makes that matter.

    Raises:
        ConversionError: There are more than two tapes, or OpenFst does not have the semiring.
        UnavailableError: pynini is not installed.
    """
    item = valid_item(item)
    _require_token_type(token_type)
    pynini = import_pynini()
    with collector_paused():
        data = encode_fst(
            item,
            token_type or "utf8",
            is_default_token_type=token_type is None,
            label_for_tag=_generated_label,
        )
    fst = pynini.Fst.read_from_string(data)
    if not _has_tags(fst):
        return fst
    from fsmxml._toolkit.formats.openfst.tagged import TaggedFst

    return TaggedFst.of(fst, token_type or "utf8")


def from_pynini(
    fst: Any,
    *,
    acceptor: bool | None = None,
    token_type: TokenType | None = None,
    alphabet: str | Sequence[str] = (),
) -> Automaton:
    """Return the automaton of a ``pynini.Fst`` or a ``pywrapfst.Fst``.

    Args:
        fst: Its symbol tables name the letters, and ``[TAG]`` is the letter ``TAG``.
        acceptor: Whether to give one tape. By default, yes if every arc has two equal labels.
        token_type: What the labels of a tape without a table are: the bytes of UTF-8 text
            (``"byte"``), code points (``"utf8"``) or numbers (``"integer"``). By default they
            are the first of these that they can be, and a note says which.
        alphabet: More letters for a machine that takes any bytes, or HFST's unknown symbol.

    Raises:
        ConversionError: A label is not in its table, or a weight is not in its semiring.
        UnavailableError: pynini is not installed.
    """
    pynini = import_pynini()
    if not isinstance(fst, import_module("pywrapfst").Fst):
        raise TypeError(f"expected a pynini.Fst, not {type(fst).__name__}")
    _require_token_type(token_type)
    if fst.properties(pynini.ERROR, True) == pynini.ERROR:
        raise ConversionError("the FST is the result of an operation that failed")
    options = ReadOptions(alphabet=alphabet)
    if acceptor is not None:
        options["acceptor"] = acceptor
    context = LabelContext(token_type, generated_names(), from_file=False)
    with collector_paused():
        return build_automaton(contents_of(fst), context, options)


def generated_names() -> dict[int, str]:
    """The symbols that pynini has met in brackets in this process, by the labels it gave them."""
    if not sys.modules.get("pynini"):
        return {}
    table = import_pynini().generated_symbols()
    return {label: name for label, name in table if label >= FIRST_GENERATED}


def _require_token_type(token_type: object) -> None:
    choices = get_args(TokenType)
    if token_type is not None and token_type not in choices:
        given = shorten(repr(token_type))
        raise UsageError(f"token_type is {format_list(map(repr, choices))}, not {given}")


def _has_tags(fst: Any) -> bool:
    """Whether a symbol of several characters has a label that pynini generated."""
    for table in fst.input_symbols(), fst.output_symbols():
        for label, name in table:
            if len(name) > 1 and is_generated(label):
                return True
    return False


def _generated_label(symbol: str) -> int | None:
    """pynini's label for ``[symbol]``, or None if it reads that as a number or as several tags."""
    pynini = import_pynini()
    if label := label_of_placeholder(symbol):
        return label
    has_white_space = symbol.split() != [symbol]
    if has_white_space:
        return None
    string = pynini.accep(f"[{pynini.escape(symbol)}]", token_type="byte")
    labels: list[int] = [arc.ilabel for state in string.states() for arc in string.arcs(state)]
    if len(labels) != 1 or labels[0] <= 0:
        return None
    label = labels[0]
    if BOUNDARIES.get(label) == symbol or pynini.generated_symbols().find(symbol) == label:
        return label
    return None
