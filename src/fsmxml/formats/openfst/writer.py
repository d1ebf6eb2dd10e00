"""Lays an automaton out as OpenFst's file of the type ``vector``, which pynini also loads."""

import math
import struct
from collections.abc import Callable
from itertools import count, zip_longest
from typing import NamedTuple

from fsmxml._base.advice import option
from fsmxml._base.notes import note
from fsmxml._base.quoting import quote
from fsmxml.algebra.letters import Letter
from fsmxml.behaviour.items import Item
from fsmxml.formats.openfst.numbering import (
    BEYOND_UNICODE,
    LARGEST_LABEL,
    byte_name,
    label_of_nameless,
    shortest,
)
from fsmxml.formats.options import TokenType
from fsmxml.formats.shared.exporting import symbol_of
from fsmxml.formats.shared.fst import PlainFst, plain_fst
from fsmxml.formats.shared.preamble import Capacity, export_of
from fsmxml.formats.shared.wildcards import WILDCARDS

FST_MAGIC = struct.pack("<i", 2125659606)
_TABLE_MAGIC = struct.pack("<i", 2125658996)
_VERSION = 2
_HAS_BOTH_TABLES = 0b11
_EXPANDED_AND_MUTABLE = 0b11  # OpenFst works out the other properties when it needs them
_STATE = struct.Struct("<fq")  # the final weight, and the number of arcs that follow
_ARC = struct.Struct("<iifi")  # two labels, the weight and the target
_OPENFST = Capacity("OpenFst", tapes=2, weights=("tropical", "log"), alphabets=(0, 1))


class _Numbering(NamedTuple):
    """The labels of one tape."""

    table: dict[str, int]  # by name
    labels: dict[str, tuple[int, ...]]  # those that spell each symbol, and "" for the empty word


def fst_bytes(
    item: Item,
    token_type: TokenType,
    by_default: bool = False,
    generate: Callable[[str], int | None] = label_of_nameless,
) -> bytes:
    """The file for a valid item. ``generate`` may give the label of a symbol of several characters.

    Raises ConversionError and EvaluationError.
    """
    fst = plain_fst(export_of(item, _OPENFST))
    values = sorted(fst.floats.values())
    if (rounded := next((each for each in values if shortest(each) != each), None)) is not None:
        note(f"OpenFst's weights have 32 bits: {rounded} is {shortest(rounded)}")
    inputs, outputs = (_numbering(letters, token_type, generate) for letters in fst.alphabets)
    split = [s for tape in (inputs, outputs) for s, labels in tape.labels.items() if labels[1:]]
    if split and by_default:
        note(
            f"a letter such as {quote(split[0])} became its bytes, as in pynini's strings; "
            f"with {option('token_type', 'utf8')} it is one label"
        )
    states = _states(fst, inputs, outputs)
    header = struct.pack(
        "<iiQqqq", _VERSION, _HAS_BOTH_TABLES, _EXPANDED_AND_MUTABLE, 0, len(states), 0
    )
    arc_type = "log" if fst.weights == "log" else "standard"
    start = [FST_MAGIC, _string("vector"), _string(arc_type), header]
    return b"".join([*start, _table(inputs.table), _table(outputs.table), *states])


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


def _states(fst: PlainFst, inputs: _Numbering, outputs: _Numbering) -> list[bytes]:
    """The record of each state. An arc with a split letter becomes a chain through new states."""
    steps = {
        words: list(zip_longest(inputs.labels[first], outputs.labels[second], fillvalue=0))
        for words, (first, second) in fst.labels.items()
    }
    arcs: list[list[bytes]] = [[] for _ in range(fst.size)]
    pack, floats = _ARC.pack, fst.floats
    for source, target, words, weight in fst.arcs:
        chain, value = steps[words], floats[weight]
        if len(chain) > 1:
            for first, second in chain[:-1]:
                arcs[source].append(pack(first, second, value, len(arcs)))
                source, value = len(arcs), 0.0
                arcs.append([])
        first, second = chain[-1]
        arcs[source].append(pack(first, second, value, target))
    head, final, join = _STATE.pack, fst.finals.get, b"".join
    return [head(final(state, math.inf), len(own)) + join(own) for state, own in enumerate(arcs)]


def _table(labels: dict[str, int]) -> bytes:
    counts = struct.pack("<qq", max(labels.values()) + 1, len(labels))
    entries = (_string(name) + struct.pack("<q", label) for name, label in labels.items())
    return b"".join([_TABLE_MAGIC, _string("<unspecified>"), counts, *entries])


def _string(text: str) -> bytes:
    data = text.encode()
    return struct.pack("<i", len(data)) + data
