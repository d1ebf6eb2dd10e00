"""Builds an automaton from the contents of an FST."""

import math
from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import chain
from typing import TypeAlias

from fsmxml._core.algebra.letters import Words
from fsmxml._core.base import limits
from fsmxml._core.base.notes import note
from fsmxml._core.io.options import ReadOptions
from fsmxml._toolkit.formats.openfst.contents import Contents
from fsmxml._toolkit.formats.openfst.numbered_fst import (
    TAPES,
    WEIGHT_KIND_OF_ARC_TYPE,
    LabelPair,
    NumberedFst,
    check_contents,
)
from fsmxml._toolkit.formats.openfst.symbols import OptionalTable, find_symbols
from fsmxml._toolkit.formats.openfst.token_types import LabelContext
from fsmxml._toolkit.formats.shared import wildcards
from fsmxml._toolkit.formats.shared.importing import (
    expansion_too_large_message,
    extra_symbols,
    one_tape_note,
    semiring_named,
    type_over_symbols,
)
from fsmxml._toolkit.formats.shared.wildcards import Symbol, SymbolPair, arc_words
from fsmxml._toolkit.semantics.graph.elements import automaton_from_graph
from fsmxml._toolkit.semantics.graph.graphs import Graph, GraphArc, arcs_from_columns, trim_graph
from fsmxml._toolkit.semantics.graph.reserved_symbols import LONE_IDENTITY_MESSAGE
from fsmxml.errors import ConversionError
from fsmxml.model import Automaton

_SymbolPairs: TypeAlias = dict[LabelPair, SymbolPair]
"""The two symbols of an arc, by its two labels."""
_Expansions: TypeAlias = dict[LabelPair, list[SymbolPair]]
"""The pairs of symbols without wildcards that each pair of labels stands for."""


def build_automaton(
    contents: Contents,
    context: LabelContext,
    options: ReadOptions,
    given_tables: Sequence[OptionalTable] = (None, None),
) -> Automaton:
    """``given_tables`` replace the FST's own symbol tables. Raises ConversionError."""
    original = check_contents(contents)
    tables = _choose_tables(contents, given_tables)
    extra = extra_symbols(options)
    keep_wildcards = options.get("keep_wildcards", False)
    fst, symbols, was_decoded = find_symbols(original, tables, context, extra, keep_wildcards)

    arc_counts = Counter(fst.arcs.labels)
    pairs = _symbol_pairs(arc_counts, symbols)
    tape_count = _count_tapes(pairs, options.get("acceptor"))
    candidates = _wildcard_candidates(symbols, given_tables, extra)
    expansions = _expand_wildcards(pairs, arc_counts, candidates, keep_wildcards)
    words = {
        labels: [arc_words(pair[:tape_count]) for pair in expansions.get(labels, ())]
        for labels in arc_counts
    }
    alphabets = [_alphabet(tape, symbols[tape], expansions) for tape in range(tape_count)]
    flag_note = wildcards.flag_diacritics_note(chain.from_iterable(pairs.values()))
    # Whoever keeps the wildcards knows HFST's reserved symbols, and needs no note on them.
    if flag_note and not keep_wildcards:
        note(flag_note)

    # A tropical FST whose weights are all one or zero only accepts or rejects.
    weights = {*original.final_weights, *original.arc_weights}
    is_boolean = contents.arc_type == "standard" and weights <= {0, math.inf}
    numbers = semiring_named(None if is_boolean else WEIGHT_KIND_OF_ARC_TYPE[contents.arc_type])
    graph = Graph(
        type=type_over_symbols(numbers, alphabets),
        names=[None if state is None else str(state) for state in fst.original_states],
        initial={fst.start: numbers.one} if fst.start >= 0 else {},
        final={
            state: True if is_boolean else weight
            for state, weight in enumerate(fst.final_weights)
            if weight != math.inf
        },
        arcs=_build_arcs(fst, words, is_boolean),
    )
    if was_decoded:
        graph = trim_graph(graph)
    return automaton_from_graph(graph)


def _choose_tables(
    contents: Contents, given_tables: Sequence[OptionalTable]
) -> list[OptionalTable]:
    tables: list[OptionalTable] = []
    for given, own in zip(given_tables, contents.tables, strict=True):
        if given is not None:
            tables.append(given)
        elif own is not None:
            tables.append(dict(own))
        else:
            tables.append(None)
    return tables


def _symbol_pairs(
    label_pairs: Iterable[LabelPair], symbols: list[dict[int, Symbol]]
) -> _SymbolPairs:
    """A pair is left out if one of its labels has no symbol."""
    epsilon: dict[int, Symbol] = {0: None}
    inputs = epsilon | symbols[0]
    outputs = epsilon | symbols[1]
    return {
        (input_, output): (inputs[input_], outputs[output])
        for input_, output in label_pairs
        if input_ in inputs and output in outputs
    }


def _count_tapes(pairs: _SymbolPairs, acceptor: bool | None) -> int:
    all_copy = all(map(wildcards.copies_input, pairs.values()))
    if acceptor and not all_copy:
        raise ConversionError("the two labels of an arc differ, so the FST is not an acceptor")
    if acceptor is False or not all_copy:
        return 2
    if acceptor is None and pairs:
        note(one_tape_note())
    return 1


def _wildcard_candidates(
    symbols: list[dict[int, Symbol]], given_tables: Sequence[OptionalTable], extra: list[str]
) -> set[str]:
    """The symbols that a wildcard stands for, unless they are on an arc.

    The table within a file of HFST's is the machine's alphabet, so a wildcard matches nothing in
    it. A table that the user gives may have further symbols, as it may for AT&T text.
    """
    in_given_tables: set[str] = set()
    for tape in TAPES:
        if given_tables[tape]:
            in_given_tables |= wildcards.matchable_symbols(symbols[tape].values())
    new_symbols = set(extra).difference(symbols[0].values(), symbols[1].values())
    return in_given_tables | new_symbols


def _expand_wildcards(
    pairs: _SymbolPairs, arc_counts: Counter[LabelPair], candidates: set[str], keep: bool
) -> _Expansions:
    expansions = {labels: [pair] for labels, pair in pairs.items()}
    wildcard_pairs = {
        labels: pair for labels, pair in pairs.items() if wildcards.has_wildcard(pair)
    }
    if not wildcard_pairs:
        return expansions
    if any(map(wildcards.has_lone_identity, wildcard_pairs.values())):
        raise ConversionError(LONE_IDENTITY_MESSAGE)

    outside = sorted(candidates.difference(chain.from_iterable(pairs.values())))
    transition_count = 0
    for labels, pair in wildcard_pairs.items():
        transition_count += arc_counts[labels] * wildcards.expansion_size(pair, len(outside))
    if transition_count > limits.MAX_EXPANSION:
        raise ConversionError(expansion_too_large_message(transition_count))
    for labels, pair in wildcard_pairs.items():
        expansions[labels] = list(wildcards.expand(pair, outside, keep))
    if not keep:
        wildcards.note_expansion(outside)
    return expansions


def _alphabet(tape: int, symbols: dict[int, Symbol], expansions: _Expansions) -> set[str | int]:
    """The letters that the tape's labels name, and those that its wildcards stood for."""
    letters = {symbol for symbol in symbols.values() if isinstance(symbol, str | int)}
    for pair in chain.from_iterable(expansions.values()):
        symbol = pair[tape]
        if isinstance(symbol, str):
            letters.add(symbol)
    return letters


def _build_arcs(
    fst: NumberedFst, words_of_labels: dict[LabelPair, list[Words]], is_boolean: bool
) -> list[GraphArc]:
    """An arc gives one for each pair of symbols that it stands for, unless its weight is zero."""
    arcs = fst.arcs
    has_zero_weight = math.inf in fst.arc_weights
    if not has_zero_weight and all(len(words) == 1 for words in words_of_labels.values()):
        # This is the usual case, in which each arc gives exactly one, and all are made at once.
        only_words = {labels: words for labels, (words,) in words_of_labels.items()}
        weights = [True] * len(arcs) if is_boolean else fst.arc_weights
        return arcs_from_columns(
            arcs.sources, arcs.targets, map(only_words.__getitem__, arcs.labels), weights
        )

    graph_arcs: list[GraphArc] = []
    for (source, target, labels), weight in zip(arcs, fst.arc_weights, strict=True):
        if weight != math.inf:
            for words in words_of_labels[labels]:
                graph_arcs.append(GraphArc(source, target, words, True if is_boolean else weight))
    return graph_arcs
