"""Composition of a transducer with given words."""

from collections.abc import Iterable
from dataclasses import replace
from operator import add
from typing import TypeAlias

from fsmxml._core.algebra.letters import Words
from fsmxml._core.algebra.monoids import product_of
from fsmxml._core.algebra.semiring_operations import W
from fsmxml._toolkit.semantics.graph.graphs import Graph, GraphArc
from fsmxml._toolkit.semantics.graph.stepping import Index

Position: TypeAlias = tuple[int, ...]
"""A number of letters for each of some tapes."""


def shapes_of(graph: Graph, tapes: int | None = None) -> list[Position]:
    """The distinct numbers of letters that arcs read on the first tapes, or on all."""
    return sorted({tuple(map(len, words[:tapes])) for words in {arc.words for arc in graph.arcs}})


def moves_from(
    position: Position, shapes: Iterable[Position], words: Words
) -> dict[Words, Position]:
    """What an arc of each shape must read at a position in the words, and where it then ends."""
    found = {}
    for shape in shapes:
        after = tuple(map(add, position, shape))
        read = tuple([word[i:j] for word, i, j in zip(words, position, after, strict=True)])
        if tuple(map(len, read)) == shape:
            found[read] = after
    return found


def compose(index: Index[W], shapes: list[Position], words: Words) -> Graph[W]:
    """The graph over the other tapes, once the words on the indexed ones are given.

    It is the accessible product of the graph with the words' own automata, so its size is at
    most that of the graph times the number of positions.
    """
    graph, tapes, end = index.graph, len(words), tuple(map(len, words))
    rest = replace(graph.type, monoid=product_of(graph.type.tapes[tapes:]))
    result = replace(graph.blank(), type=rest, initial=dict(enumerate(graph.initial.values())))
    places = [(state, (0,) * tapes) for state in graph.initial]
    numbers = {place: number for number, place in enumerate(places)}
    moves: dict[Position, dict[Words, Position]] = {}
    for source, (state, position) in enumerate(places):
        result.names.append(graph.names[state])
        if position == end and state in graph.final:
            result.final[source] = graph.final[state]
        if position not in moves:
            moves[position] = moves_from(position, shapes, words)
        for read, after in moves[position].items():
            for _, target, label, weight in index[state].get(read, ()):
                if (place := (target, after)) not in numbers:
                    numbers[place] = len(places)
                    places.append(place)
                result.arcs.append(GraphArc(source, numbers[place], label[tapes:], weight))
    return result
