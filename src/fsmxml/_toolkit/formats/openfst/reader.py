"""From the contents of an FST to an automaton."""

import math
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple, TypeAlias

from fsmxml._core.algebra.declarations import WeightKind
from fsmxml._core.algebra.letters import Words
from fsmxml._core.base import limits
from fsmxml._core.base.notes import note, note_open_alphabet
from fsmxml._core.base.quoting import counted, quote
from fsmxml._core.io.options import ReadOptions
from fsmxml._toolkit.formats.openfst import utf8
from fsmxml._toolkit.formats.openfst.contents import Contents
from fsmxml._toolkit.formats.openfst.numbering import HIGH_BYTES, names_byte, shortest
from fsmxml._toolkit.formats.openfst.token_types import (
    Labelling,
    is_letter,
    table_symbols,
    token_type_of,
    unnamed,
)
from fsmxml._toolkit.formats.openfst.utf8 import OutArc
from fsmxml._toolkit.formats.shared import wildcards
from fsmxml._toolkit.formats.shared.importing import (
    extra_symbols,
    one_tape,
    semiring_named,
    too_many_for_any_symbol,
    type_over,
)
from fsmxml._toolkit.formats.shared.wildcards import Symbol, SymbolPair, arc_words
from fsmxml._toolkit.semantics.graph.elements import assemble
from fsmxml._toolkit.semantics.graph.graphs import Graph, GraphArc, arcs_from, trimmed
from fsmxml.errors import ConversionError
from fsmxml.model import Automaton

_ARC_TYPES: dict[str, WeightKind] = {"standard": "tropical", "log": "log", "log64": "log"}
_TAPES = (0, 1)
_Pairs: TypeAlias = dict[tuple[int, ...], SymbolPair]
"""The two symbols of an arc, by its two labels."""


class _Arcs(NamedTuple):
    """In columns."""

    sources: list[int]
    targets: list[int]
    labels: list[tuple[int, ...]]
    weights: list[float]


class _Lettered(NamedTuple):
    """An FST, and the symbols of its labels. A label without one is on no path that is kept."""

    arcs: _Arcs
    start: int
    origins: Sequence[int | None]  # each state's number in the contents
    symbols: list[dict[int, Symbol]]  # for each tape
    was_decoded: bool = False


def automaton_of(
    contents: Contents,
    labelling: Labelling,
    options: ReadOptions,
    given: Sequence[dict[int, str] | None] = (None, None),
) -> Automaton:
    """``given`` has the tables that replace the FST's own. Raises ConversionError."""
    arcs, finals = _checked(contents)
    own = [None if table is None else dict(table) for table in contents.tables]
    tables = [own[tape] if given[tape] is None else given[tape] for tape in _TAPES]
    extra = extra_symbols(options)
    fst = _lettered(arcs, len(finals), contents.start, tables, labelling, extra)
    # HFST's own table is the machine's alphabet. Another may have more, as it may for text.
    more = wildcards.matchable(s for n in _TAPES if given[n] for s in fst.symbols[n].values())
    inputs, outputs = ({0: None} | each for each in fst.symbols)
    uses = Counter(fst.arcs.labels)
    pairs: _Pairs = {
        (a, b): (inputs[a], outputs[b]) for a, b in uses if a in inputs and b in outputs
    }
    tapes = _tape_count(pairs, options.get("acceptor"))
    known = {*inputs.values(), *outputs.values()} - more
    meanings = _meanings(pairs, uses, more.union(extra) - known)

    weights = {*finals, *arcs.weights}
    boolean = contents.arc_type == "standard" and weights <= {0, math.inf}
    numbers = semiring_named(None if boolean else _ARC_TYPES[contents.arc_type])
    words = {key: [arc_words(each[:tapes]) for each in meanings.get(key, ())] for key in uses}
    alphabets = [
        {s for s in fst.symbols[tape].values() if isinstance(s, str | int)}.union(
            s for each in meanings.values() for pair in each if isinstance(s := pair[tape], str)
        )
        for tape in range(tapes)
    ]
    if flags := wildcards.flag_note(s for pair in pairs.values() for s in pair):
        note(flags)
    graph = Graph(
        type_over(numbers, alphabets),
        [None if origin is None else str(origin) for origin in fst.origins],
        {fst.start: numbers.one} if fst.start >= 0 else {},
        {
            state: boolean or finals[origin]
            for state, origin in enumerate(fst.origins)
            if origin is not None and finals[origin] != math.inf
        },
        _graph_arcs(fst.arcs, words, boolean),
    )
    return assemble(trimmed(graph) if fst.was_decoded else graph)


def _graph_arcs(
    arcs: _Arcs, words: dict[tuple[int, ...], list[Words]], boolean: bool
) -> list[GraphArc]:
    weights = [True] * len(arcs.weights) if boolean else arcs.weights
    if math.inf in arcs.weights or any(len(each) != 1 for each in words.values()):
        return [
            GraphArc(source, target, each, boolean or weight)
            for source, target, labels, weight in zip(*arcs, strict=True)
            if weight != math.inf
            for each in words[labels]
        ]
    only = map({labels: each for labels, (each,) in words.items()}.__getitem__, arcs.labels)
    return arcs_from(arcs.sources, arcs.targets, only, weights)


def _checked(contents: Contents) -> tuple[_Arcs, list[float]]:
    """The arcs, and each state's final weight."""
    arc_type, start, finals, sources, targets, inputs, outputs, weights, _ = contents
    if arc_type not in _ARC_TYPES:
        raise ConversionError(f"arcs of the type {quote(arc_type)} have no semiring in FSM XML")
    if start < -1 or min(targets, default=0) < 0 or max([start, *targets]) >= len(finals):
        raise ConversionError("the FST refers to a state that it does not have")
    if min(inputs + outputs, default=0) < 0:
        raise ConversionError("the FST has a negative label")
    decimal = {value: _weight(value, arc_type) for value in {*finals, *weights}}.__getitem__
    labels: list[tuple[int, ...]] = list(zip(inputs, outputs, strict=True))
    return _Arcs(sources, targets, labels, list(map(decimal, weights))), list(map(decimal, finals))


def _weight(value: float, arc_type: str) -> float:
    if not value > -math.inf:
        text = "BadNumber" if math.isnan(value) else "-Infinity"
        raise ConversionError(f"the weight {text} is not in the {_ARC_TYPES[arc_type]} semiring")
    return value if arc_type == "log64" or abs(value) > 3.4e38 else shortest(value)


def _lettered(
    arcs: _Arcs,
    size: int,
    start: int,
    tables: list[dict[int, str] | None],
    labelling: Labelling,
    extra: list[str],
) -> _Lettered:
    pairs = set(arcs.labels)
    used = [{pair[tape] for pair in pairs} - {0} for tape in _TAPES]
    if all(first == second for first, second in pairs):  # an acceptor often has only one table
        tables = [tables[0] or tables[1], tables[1] or tables[0]]
    bare = [tape for tape in _TAPES if tables[tape] is None]
    in_bytes = [
        tape
        for tape, table in enumerate(tables)
        if table and any(names_byte(label, table.get(label, "")) for label in used[tape])
    ]
    may_be_bytes = [] if labelling.token_type in ("utf8", "integer") else bare
    high = [tape for tape in in_bytes + may_be_bytes if not used[tape].isdisjoint(HIGH_BYTES)]
    steps: list[list[OutArc]] = [[] for _ in range(size * bool(high))]
    for source, target, pair, weight in zip(*arcs, strict=True) if high else ():
        steps[source].append(OutArc(pair, weight, target))
    spelled = {tape: utf8.repertoire_of(steps, tape) for tape in high}
    labels = {label for tape in bare for label in used[tape]}
    token_type = token_type_of(labels, [spelled[n] for n in bare if n in spelled], labelling)
    if token_type != "byte":
        spelled = {tape: spelled[tape] for tape in in_bytes}
    plain = unnamed(labels, token_type, labelling)
    symbols = [
        {label: plain[label] for label in used[tape] & plain.keys()}
        if table is None
        else table_symbols(table, used[tape], labelling)
        for tape, table in enumerate(tables)
    ]
    if lost := labels.difference(plain, HIGH_BYTES):
        note(f"arcs with characters that XML cannot hold, such as U+{min(lost):04X}, were left out")
    if not spelled or start < 0:
        return _Lettered(arcs, start, range(size), symbols)
    characters = _characters(steps, spelled, used, extra)
    decoded = utf8.decoded(steps, start, spelled, characters)
    for tape in spelled:
        found = {step.labels[tape] for own in decoded.steps for step in own}
        symbols[tape] |= {label: chr(-label) for label in found if label < 0}
    flat = [step for own in decoded.steps for step in own]
    arcs = _Arcs(
        [source for source, own in enumerate(decoded.steps) for _ in own],
        [step.target for step in flat],
        [step.labels for step in flat],
        [step.weight for step in flat],
    )
    return _Lettered(arcs, 0, decoded.origins, symbols, was_decoded=True)


def _characters(
    steps: list[list[OutArc]],
    spelled: dict[int, utf8.Repertoire],
    used: list[set[int]],
    extra: list[str],
) -> set[str]:
    """The characters past ASCII that the automaton gets."""
    characters = set(filter(is_letter, set().union(*(e.characters for e in spelled.values()))))
    if all(each.is_whole for each in spelled.values()):
        high = {label for tape in spelled for label in used[tape] if label in HIGH_BYTES}
        if stray := high.difference("".join(characters).encode()):
            note(f"the byte 0x{min(stray):X} is part of no character, so its arcs were left out")
        return characters
    characters |= utf8.common_characters(steps)
    characters |= {each for symbol in extra for each in symbol if not each.isascii()}
    note_open_alphabet(
        "the FST takes nearly any bytes, and an alphabet is finite; it got ASCII and "
        + counted(len(characters), "other character")
    )
    return characters


def _meanings(
    pairs: _Pairs, uses: Counter[tuple[int, ...]], candidates: set[str]
) -> dict[tuple[int, ...], list[SymbolPair]]:
    """The pairs of plain symbols that each pair of labels stands for."""
    meanings = {labels: [pair] for labels, pair in pairs.items()}
    if wild := {labels: pair for labels, pair in pairs.items() if wildcards.is_wild(pair)}:
        if any(map(wildcards.is_half_identity, wild.values())):
            raise ConversionError(wildcards.HALF_IDENTITY)
        outside = sorted(candidates.difference(*pairs.values()))
        size = sum(
            uses[key] * wildcards.expansion_size(pair, len(outside)) for key, pair in wild.items()
        )
        if size > limits.MAX_EXPANSION:
            raise ConversionError(too_many_for_any_symbol(size))
        meanings |= {key: list(wildcards.expansion(pair, outside)) for key, pair in wild.items()}
        wildcards.note_expansion(outside, wild.values())
    return meanings


def _tape_count(pairs: _Pairs, acceptor: bool | None) -> int:
    equal = all(map(wildcards.copies, pairs.values()))
    if acceptor and not equal:
        raise ConversionError("the two labels of an arc differ, so the FST is not an acceptor")
    if acceptor is None and equal and pairs:
        note(one_tape())
    return 1 if equal and acceptor is not False else 2
