"""Lays an automaton out as OpenFst's file of the type ``vector``, which pynini also loads."""

import math
import struct
from collections.abc import Callable, Iterable
from itertools import count, zip_longest
from typing import NamedTuple

from fsmxml._core.algebra.letters import Letter
from fsmxml._core.base.notes import note
from fsmxml._core.base.option_names import option
from fsmxml._core.base.quoting import quote
from fsmxml._core.io.options import TokenType
from fsmxml._core.rules.items import Item
from fsmxml._toolkit.formats.openfst.layout import (
    FST_MAGIC,
    HEADER,
    LABEL,
    STATE,
    TABLE_MAGIC,
    TARGET,
    VERSION,
)
from fsmxml._toolkit.formats.openfst.numbering import (
    BEYOND_UNICODE,
    LARGEST_LABEL,
    byte_name,
    label_of_nameless,
    shortest,
)
from fsmxml._toolkit.formats.shared.exporting import symbol_of
from fsmxml._toolkit.formats.shared.fst import PlainFst, fst_of
from fsmxml._toolkit.formats.shared.preamble import Capacity
from fsmxml._toolkit.formats.shared.wildcards import WILDCARDS

_HAS_BOTH_TABLES = 0b11
_EXPANDED_AND_MUTABLE = 0b11  # OpenFst works out the other properties when it needs them
_OPENFST = Capacity("OpenFst", tapes=2, weights=("tropical", "log"), alphabets=(0, 1))


class _Numbering(NamedTuple):
    """The labels of one tape."""

    table: dict[str, int]  # by name
    labels: dict[str, tuple[int, ...]]  # those that spell each symbol, and "" for the empty word


class _Numbered(NamedTuple):
    """The arcs, with their labels and weights as the file has them."""

    size: int  # the number of states
    sources: list[int]
    targets: list[int]
    labels: Iterable[bytes]


def fst_bytes(
    item: Item,
    token_type: TokenType,
    by_default: bool = False,
    generate: Callable[[str], int | None] = label_of_nameless,
) -> bytes:
    """The file for a valid item. ``generate`` may give the label of a symbol of several characters.

    Raises ConversionError and EvaluationError.
    """
    fst = fst_of(item, _OPENFST)
    values = sorted({*(each.weight for each in fst.labels.values()), *fst.finals.values()})
    if (rounded := next((each for each in values if shortest(each) != each), None)) is not None:
        note(f"OpenFst's weights have 32 bits: {rounded} is {shortest(rounded)}")
    inputs, outputs = (_numbering(letters, token_type, generate) for letters in fst.alphabets)
    split = any(labels[1:] for tape in (inputs, outputs) for labels in tape.labels.values())
    wide = (s for tape in (inputs, outputs) for s in tape.labels if len(s) == 1 and not s.isascii())
    if by_default and (letter := next(wide, None)):
        note(
            f"a letter such as {quote(letter)} became its code point; pynini's strings are bytes "
            f"by default, and {option('token_type', 'byte')} gives those"
        )
    arcs = (_with_chains if split else _without_chains)(fst, inputs, outputs)
    header = HEADER.pack(VERSION, _HAS_BOTH_TABLES, _EXPANDED_AND_MUTABLE, 0, arcs.size, 0)
    arc_type = "log" if fst.weights == "log" else "standard"
    start = [FST_MAGIC, _string("vector"), _string(arc_type), header]
    return b"".join(
        [*start, _table(inputs.table), _table(outputs.table), _states(arcs, fst.finals)]
    )


def file_table(symbols: list[Letter], token_type: TokenType) -> dict[str, int]:
    """The symbol table that a file has for these symbols."""
    return _numbering(symbols, token_type, label_of_nameless).table


def _numbering(
    letters: list[Letter], token_type: TokenType, generate: Callable[[str], int | None]
) -> _Numbering:
    """Equal alphabets get equal labels and tables, so that machines compose."""
    symbols = sorted(map(symbol_of, letters))
    table: dict[str, int] = {}
    split: dict[str, tuple[int, ...]] = {}
    if all(isinstance(each, int) and 0 < each <= LARGEST_LABEL for each in letters):
        table = {symbol: int(symbol) for symbol in sorted(symbols, key=int)}
    elif token_type == "integer":
        table = {each: n for n, each in enumerate((s for s in symbols if s not in WILDCARDS), 1)}
    else:
        taken = {ord(each) for each in symbols if not each[1:]}
        for symbol in symbols:
            if not symbol[1:] and (token_type == "utf8" or symbol.isascii()):
                table[symbol] = ord(symbol)
            elif not symbol[1:]:
                split[symbol] = tuple(symbol.encode())
            elif symbol not in WILDCARDS and (label := generate(symbol)) and label not in taken:
                table[symbol] = label
                taken.add(label)
    # A letter that is split stays in the table too, which so holds the whole alphabet.
    used = set(table.values())
    spare = (label for label in count(BEYOND_UNICODE) if label not in used)
    table |= {symbol: next(spare) for symbol in symbols if symbol not in table}
    labels = {"": (0,)} | {symbol: (label,) for symbol, label in table.items()} | split
    for byte in sorted({byte for each in split.values() for byte in each}):
        table[_unused(byte_name(byte), table)] = byte
    return _Numbering({_unused("<eps>", table): 0} | table, labels)


def _unused(name: str, table: dict[str, int]) -> str:
    while name in table:
        name = f"<{name}>"
    return name


def _with_chains(fst: PlainFst, inputs: _Numbering, outputs: _Numbering) -> _Numbered:
    """An arc with a letter of several bytes becomes a chain through new states."""
    size, sources, targets, records = fst.size, [], [], []
    for source, target, key in fst.arcs():
        first, second, weight = fst.labels[key]
        steps = list(zip_longest(inputs.labels[first], outputs.labels[second], fillvalue=0))
        between = range(size, size := size + len(steps) - 1)
        sources += [source, *between]
        targets += [*between, target]
        records += [LABEL.pack(*step, 0.0 if n else weight) for n, step in enumerate(steps)]
    return _Numbered(size, sources, targets, records)


def _without_chains(fst: PlainFst, inputs: _Numbering, outputs: _Numbering) -> _Numbered:
    records = {
        key: LABEL.pack(*inputs.labels[first], *outputs.labels[second], weight)
        for key, (first, second, weight) in fst.labels.items()
    }
    return _Numbered(fst.size, fst.sources, fst.targets, map(records.__getitem__, fst.label_keys))


def _states(arcs: _Numbered, finals: dict[int, float]) -> bytes:
    """Each state, followed by its arcs."""
    weights, degrees = [math.inf] * arcs.size, [0] * arcs.size
    for state, weight in finals.items():
        weights[state] = weight
    for source in arcs.sources:
        degrees[source] += 1
    records = list(map(bytearray, map(STATE.pack, weights, degrees)))
    for source, label, target in zip(
        arcs.sources, arcs.labels, map(TARGET.pack, arcs.targets), strict=True
    ):
        records[source] += label + target
    return b"".join(records)


def _table(labels: dict[str, int]) -> bytes:
    counts = struct.pack("<qq", max(labels.values()) + 1, len(labels))
    entries = (_string(name) + struct.pack("<q", label) for name, label in labels.items())
    return b"".join([TABLE_MAGIC, _string("<unspecified>"), counts, *entries])


def _string(text: str) -> bytes:
    data = text.encode()
    return struct.pack("<i", len(data)) + data
