"""To and from pynini's objects."""

import math
import struct
from collections.abc import Iterable
from importlib import import_module
from itertools import count
from typing import Any

from fsmxml._base.collector import collector_paused
from fsmxml._base.lexical import Unfit, check_characters
from fsmxml._base.quoting import quote
from fsmxml.algebra.letters import Letter, Word
from fsmxml.behaviour.graphs import Graph, assemble
from fsmxml.behaviour.items import Item, require_item
from fsmxml.errors import ConversionError, UnavailableError
from fsmxml.formats.openfst.contents import WEIGHTS, Contents, contents_of
from fsmxml.formats.shared.exporting import symbol_of
from fsmxml.formats.shared.fst import machine_of
from fsmxml.formats.shared.importing import ONE_TAPE, semiring_named, type_over
from fsmxml.formats.shared.notes import note
from fsmxml.model import Automaton

_BLANKS = {ord(blank) for blank in "\t\n\r"}
_BEYOND_UNICODE = 0x110000
_GENERATED = 0xF0000  # from here on, pynini numbers the symbols that it finds in brackets


def pynini() -> Any:
    """The module. Raises UnavailableError."""
    try:
        return import_module("pynini")
    except ImportError:
        raise UnavailableError(
            "OpenFst's objects and binary files need the extra `openfst`: pip install pynini"
        ) from None


def to_pynini(item: Item) -> Any:
    """An automaton or an expression as a ``pynini.Fst``, with a symbol table on each tape.

    Boolean and minPlus weights give ``standard`` arcs, and log weights ``log`` arcs. The label of
    a character is its code point, as in pynini's own strings.

    Raises:
        ConversionError: There are more than two tapes, or OpenFst does not have the semiring.
        UnavailableError: pynini is not installed.
    """
    require_item(item)
    with collector_paused():
        return fst_of(item)


def from_pynini(fst: Any, *, acceptor: bool | None = None) -> Automaton:
    """The automaton of a ``pynini.Fst`` or a ``pywrapfst.Fst``.

    Args:
        fst: Its symbol tables name the letters. Without one, labels are code points if they
            can be text, and otherwise integers.
        acceptor: Whether to give one tape. By default, yes if every arc has two equal labels.

    Raises:
        ConversionError: A label is not in its table, or a weight is not in its semiring.
        UnavailableError: pynini is not installed.
    """
    module = pynini()
    if not isinstance(fst, import_module("pywrapfst").Fst):
        raise TypeError(f"expected a pynini.Fst, not {type(fst).__name__}")
    if fst.properties(module.ERROR, True) == module.ERROR:
        raise ConversionError("the FST is the result of an operation that failed")
    with collector_paused():
        generated = {n: name for n, name in module.generated_symbols() if n >= _GENERATED}
        return automaton_of(contents_of(fst), acceptor, generated)


def fst_of(item: Item) -> Any:
    """``to_pynini``, for an item that is known to be valid."""
    module = pynini()
    machine = machine_of(item, "OpenFst", ("tropical", "log"))
    fst = module.Fst("log" if machine.weights == "log" else "standard")
    values = {*machine.finals.values(), *(arc[4] for arc in machine.arcs)}
    weights = {value: module.Weight(fst.weight_type(), _single(value)) for value in values}
    if rounded := [value for value in values if _shortest(value) != value]:
        note(f"OpenFst's weights have 32 bits: {min(rounded)} is {_shortest(min(rounded))}")
    inputs, outputs = map(_numbered, machine.alphabets)
    fst.add_states(machine.size)
    fst.set_start(0)
    for source, target, first, second, value in machine.arcs:
        fst.add_arc(source, module.Arc(inputs[first], outputs[second], weights[value], target))
    for state, value in machine.finals.items():
        fst.set_final(state, weights[value])
    return fst.set_input_symbols(_table(inputs)).set_output_symbols(_table(outputs))


def _numbered(letters: list[Letter]) -> dict[str, int]:
    """The label of each symbol. Equal alphabets get equal labels, so that machines compose."""
    if all(isinstance(each, int) and 0 < each < 2**31 for each in letters):
        return {"": 0} | {str(each): int(str(each)) for each in sorted(letters)}
    spare = count(_BEYOND_UNICODE)
    symbols = sorted(map(symbol_of, letters))
    return {"": 0} | {each: next(spare) if each[1:] else ord(each) for each in symbols}


def _table(labels: dict[str, int]) -> Any:
    table, empty = pynini().SymbolTable(), "<eps>"
    while empty in labels:
        empty = f"<{empty}>"
    for symbol, label in labels.items():
        table.add_symbol(symbol or empty, label)
    return table


def _single(value: float) -> float:
    single: float = struct.unpack("f", struct.pack("f", value))[0]
    return single


def _shortest(value: float) -> float:
    """The shortest decimal with the same 32 bits, so that 0.1 does not return as 0.100000001."""
    single = _single(value)
    decimals = (float(f"{single:.{digits}g}") for digits in (6, 7, 8))
    return next((d for d in decimals if abs(d) < 3.4e38 and _single(d) == single), value)


def automaton_of(
    contents: Contents, acceptor: bool | None, generated: dict[int, str] | None = None
) -> Automaton:
    """Raises ConversionError."""
    arc_type, start, finals, arcs, tables = contents
    if arc_type not in WEIGHTS:
        raise ConversionError(f"arcs of the type {quote(arc_type)} have no semiring in FSM XML")
    if not all(0 <= arc[1] < len(finals) for arc in arcs) or not -1 <= start < len(finals):
        raise ConversionError("the FST refers to a state that it does not have")
    weights = {text: _weight(text, arc_type) for text in {*finals, *(arc[4] for arc in arcs)}}
    boolean = arc_type == "standard" and set(weights.values()) <= {0, math.inf}
    numbers = semiring_named(None if boolean else WEIGHTS[arc_type])
    if boolean:
        weights = {text: weight == 0 for text, weight in weights.items()}
    pairs = {(arc[2], arc[3]) for arc in arcs}
    letters = _letters(tables, pairs, generated or {})
    inputs, outputs = ({0: ()} | {n: (each,) for n, each in tape.items()} for tape in letters)
    equal = all(inputs[first] == outputs[second] for first, second in pairs)
    if acceptor and not equal:
        raise ConversionError("the two labels of an arc differ, so the FST is not an acceptor")
    if acceptor is None and equal and pairs:
        note(ONE_TAPE)
    tapes = 1 if equal and acceptor is not False else 2
    words: dict[tuple[int, int], tuple[Word, ...]]
    words = {pair: (inputs[pair[0]], outputs[pair[1]])[:tapes] for pair in pairs}
    zero = numbers.zero
    return assemble(
        Graph(
            type_over(numbers, [tape.values() for tape in letters[:tapes]]),
            [str(state) for state in range(len(finals))],
            {start: numbers.one} if start >= 0 else {},
            {state: weights[k] for state, k in enumerate(finals) if weights[k] != zero},
            [(p, q, words[a, b], weights[k]) for p, q, a, b, k in arcs if weights[k] != zero],
        )
    )


def _weight(text: str, arc_type: str) -> float:
    if text in ("BadNumber", "-Infinity"):
        raise ConversionError(f"the weight {text} is not in the {WEIGHTS[arc_type]} semiring")
    value = float(text)
    return value if arc_type == "log64" or abs(value) > 3.4e38 else _shortest(value)


def _letters(
    tables: list[list[tuple[int, str]] | None],
    pairs: set[tuple[int, int]],
    generated: dict[int, str],
) -> list[dict[int, Any]]:
    """For each tape, the letter of each label but 0."""
    used = [{pair[n] for pair in pairs} - {0} for n in (0, 1)]
    if any(label < 0 for pair in pairs for label in pair):
        raise ConversionError("the FST has a negative label")
    if all(first == second for first, second in pairs):  # an acceptor often has only one table
        tables = [tables[0] or tables[1], tables[1] or tables[0]]
    bare = {label for n in (0, 1) if tables[n] is None for label in used[n]}
    unnamed = _unnamed(bare, generated)
    return [
        {label: unnamed[label] for label in labels} if table is None else _named(table, labels)
        for table, labels in zip(tables, used, strict=True)
    ]


def _unnamed(labels: set[int], generated: dict[int, str]) -> dict[int, Any]:
    plain = labels - generated.keys()
    is_text = all(n < _BEYOND_UNICODE and (chr(n).isprintable() or n in _BLANKS) for n in plain)
    # pynini's strings are UTF-8 bytes by default, and as code points they would be garbled.
    is_text &= not (max(plain, default=0) < 0x100 and any(0x80 <= n < 0xC0 for n in plain))
    if labels:
        read = "Unicode code points" if is_text else "integers"
        note(f"a tape has no symbol table, so its labels were read as {read}")
    return {n: (generated.get(n) or chr(n)) if is_text else n for n in labels}


def _named(table: Iterable[tuple[int, str]], used: set[int]) -> dict[int, str]:
    names = {}
    for label, name in table:
        try:
            if not name:
                raise Unfit("is empty")
            check_characters(name)
        except Unfit as unfit:
            if label in used:
                raise ConversionError(f"the symbol {quote(name)} {unfit.reason}") from None
        else:
            names[label] = name
    if missing := used - names.keys():
        raise ConversionError(f"the label {min(missing)} is not in its tape's symbol table")
    return {label: name for label, name in names.items() if label}
