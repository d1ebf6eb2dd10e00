"""Composition of a transducer with given words."""

from collections.abc import Iterable
from dataclasses import replace
from operator import add
from typing import TypeAlias

from fsmxml._core.algebra.letters import Words
from fsmxml._core.algebra.monoids import monoid_with_tapes
from fsmxml._core.algebra.semiring_operations import W
from fsmxml._toolkit.semantics.graph.graphs import Graph, GraphArc
from fsmxml._toolkit.semantics.graph.stepping import ArcIndex

Position: TypeAlias = tuple[int, ...]
"""A number of letters for each tape: how many have been read, or how many an arc reads."""


def label_lengths_of(graph: Graph, tapes: int | None = None) -> list[Position]:
    """The distinct lengths of the arcs' labels. With ``tapes``, only the first so many count."""
    labels = {arc.words for arc in graph.arcs}
    return sorted({tuple(map(len, words[:tapes])) for words in labels})


def moves_from(
    position: Position, label_lengths: Iterable[Position], words: Words
) -> dict[Words, Position]:
    """The labels of the given lengths that match the words at a position, and where each ends."""
    moves = {}
    for lengths in label_lengths:
        next_position = tuple(map(add, position, lengths))
        spans = zip(words, position, next_position, strict=True)
        label = tuple([word[start:end] for word, start, end in spans])
        if tuple(map(len, label)) == lengths:  # Otherwise a word has ended too early.
            moves[label] = next_position
    return moves


def compose(index: ArcIndex[W], label_lengths: list[Position], words: Words) -> Graph[W]:
    """The graph over the other tapes, once the words on the indexed ones are given.

    It is the accessible product of the graph with the words' own automata. Each of its states is a
    pair of an old state and a position, so its size is at most that of the graph times the number
    of positions.
    """
    graph = index.graph
    given_tapes = len(words)
    start = (0,) * given_tapes
    end = tuple(map(len, words))
    result = graph.without_states()
    result.type = replace(graph.type, monoid=monoid_with_tapes(graph.type.tapes[given_tapes:]))
    result.initial = dict(enumerate(graph.initial.values()))

    pairs = [(state, start) for state in graph.initial]
    number_of = {pair: number for number, pair in enumerate(pairs)}
    moves_at: dict[Position, dict[Words, Position]] = {}
    for source, (state, position) in enumerate(pairs):  # The list grows during the loop.
        result.names.append(graph.names[state])
        if position == end and state in graph.final:
            result.final[source] = graph.final[state]
        if position not in moves_at:
            moves_at[position] = moves_from(position, label_lengths, words)
        for letters_read, next_position in moves_at[position].items():
            for _, target, label, weight in index[state].get(letters_read, ()):
                pair = target, next_position
                if pair not in number_of:
                    number_of[pair] = len(pairs)
                    pairs.append(pair)
                result.arcs.append(GraphArc(source, number_of[pair], label[given_tapes:], weight))
    return result
