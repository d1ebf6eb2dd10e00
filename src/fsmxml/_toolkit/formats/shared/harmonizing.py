"""Gives machines with wildcards a common alphabet, so that they can be compared or united.

A wildcard matches only what its own machine does not name. So when a machine learns a symbol, each
of its wildcard arcs gets a sibling for that symbol. HFST calls this harmonizing.
"""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import cast

from fsmxml._core.algebra.monoids import letter_form
from fsmxml._core.algebra.semirings import declaration_of
from fsmxml._core.algebra.value_types import type_of
from fsmxml._core.base import limits
from fsmxml._core.rules.items import Item
from fsmxml._toolkit.formats.shared import wildcards
from fsmxml._toolkit.formats.shared.importing import expansion_too_large_message, type_over_symbols
from fsmxml._toolkit.formats.shared.wildcards import WILDCARDS, Symbol, SymbolPair, Wildcard
from fsmxml._toolkit.semantics.graph.elements import automaton_from_graph
from fsmxml._toolkit.semantics.graph.graphs import Graph, GraphArc, split_word_arcs
from fsmxml._toolkit.semantics.graph.reserved_symbols import (
    LONE_IDENTITY_MESSAGE,
    WILDCARD_SYMBOLS,
    has_wildcards,
    named_symbols,
)
from fsmxml._toolkit.semantics.operations.forms import numerical_graph_of
from fsmxml.errors import ConversionError
from fsmxml.model import Automaton


def takes_any_symbol(item: Item) -> bool:
    """Whether a valid item has wildcards, on tapes such as AT&T text has."""
    tapes = type_of(item.value_type).all_tapes
    are_simple = len(tapes) <= 2 and all(letter_form(tape) != "tuple" for tape in tapes)
    return are_simple and has_wildcards(tapes)


def without_wildcards(item: Item, symbols: Iterable[str]) -> Item:
    """The item over a finite alphabet, in which its wildcards stand only for these symbols."""
    if not takes_any_symbol(item):
        return item
    graph = split_word_arcs(numerical_graph_of(item))
    arcs = _expand_arcs(graph, symbols, keep=False)
    alphabets = [
        _letters_on_arcs(arcs, index).union(cast(tuple[str | int, ...], tape.letters))
        - WILDCARD_SYMBOLS
        for index, tape in enumerate(graph.type.tapes)
    ]
    type_ = type_over_symbols(graph.type.numbers, alphabets)
    return automaton_from_graph(replace(graph, type=type_, arcs=arcs))


def unite_machines(machines: Sequence[Item], obey_wildcards: bool) -> Automaton:
    """The union of the machines of one AT&T text.

    Beside a transducer, an acceptor copies its words. Beside a machine with weights, one without
    them has the weight one.
    """
    graphs = list(map(numerical_graph_of, machines))
    tape_count = max(len(graph.type.tapes) for graph in graphs)
    semirings = [graph.type.numbers for graph in graphs]
    weighted = [numbers for numbers in semirings if not declaration_of(numbers).is_boolean]
    numbers = (weighted or semirings)[0]
    # A machine with no letter on any arc has an alphabet that the reader had to invent.
    named: set[Symbol] = set()
    for graph in graphs:
        if any(any(arc.words) for arc in graph.arcs):
            named.update(cast(set[Symbol], named_symbols(graph.type.tapes)))

    union: Graph = Graph(graphs[0].type)
    for graph in graphs:
        if obey_wildcards and has_wildcards(graph.type.tapes):
            graph.arcs = _expand_arcs(graph, named, keep=True)
        _append(union, graph, tape_count, None if graph.type.numbers == numbers else numbers.one)
    alphabets = [_letters_on_arcs(union.arcs, index) for index in range(tape_count)]
    if not any(alphabets):
        alphabets = [set(cast(tuple[str, ...], graphs[0].type.tapes[0].letters))] * tape_count
    elif not WILDCARD_SYMBOLS.isdisjoint(alphabets[-1] | alphabets[0]):
        # A symbol that is on no arc must stay named, or else a wildcard would match it.
        alphabets[-1] |= cast(set[str], named) - alphabets[0]
    union.type = type_over_symbols(numbers, alphabets)
    return automaton_from_graph(union)


def _append(union: Graph, graph: Graph, tape_count: int, only_weight: object | None) -> None:
    """Add a graph's states and arcs. If ``only_weight`` is given, it replaces every weight."""
    offset = len(union.names)
    union.names += [None] * len(graph.names)

    def convert(weight: object) -> object:
        return weight if only_weight is None else only_weight

    for source, target, words, weight in graph.arcs:
        if len(words) < tape_count:
            words = words[0], words[0]
        union.arcs.append(GraphArc(source + offset, target + offset, words, convert(weight)))
    for state, weight in graph.initial.items():
        union.initial[state + offset] = convert(weight)
    for state, weight in graph.final.items():
        union.final[state + offset] = convert(weight)


def _letters_on_arcs(arcs: Iterable[GraphArc], tape: int) -> set[str | int]:
    return {cast(str | int, letter) for arc in arcs for letter in arc.words[tape]}


def _expand_arcs(graph: Graph, symbols: Iterable[Symbol], keep: bool) -> list[GraphArc]:
    """The arcs, with each wildcard written out over those symbols that the graph does not name."""
    tape_count = len(graph.type.tapes)
    outside = sorted(wildcards.matchable_symbols(symbols) - named_symbols(graph.type.tapes))
    arcs = []
    added_count = 0
    for arc in graph.arcs:
        pair = _symbol_pair(arc)
        if not wildcards.has_wildcard(pair):
            arcs.append(arc)
            continue
        if wildcards.has_lone_identity(pair):
            raise ConversionError(LONE_IDENTITY_MESSAGE)
        added_count += wildcards.expansion_size(pair, len(outside))
        if added_count > limits.MAX_EXPANSION:
            raise ConversionError(expansion_too_large_message(added_count))
        for expanded in wildcards.expand(pair, outside, keep):
            arcs.append(arc._replace(words=wildcards.arc_words(expanded[:tape_count])))
    return arcs


def _symbol_pair(arc: GraphArc) -> SymbolPair:
    """The input and the output of an arc. On a single tape, either wildcard copies."""
    symbols: list[Symbol] = []
    for word in arc.words:
        if word:
            letter = cast(str, word[0])
            symbols.append(WILDCARDS.get(letter, letter))
        else:
            symbols.append(None)
    if len(symbols) == 1 and isinstance(symbols[0], Wildcard):
        return Wildcard.IDENTITY, Wildcard.IDENTITY
    return symbols[0], symbols[-1]
