"""What is left of a transducer once the words on its first tapes are given."""

from typing import Generic

from fsmxml.algebra.letters import Words
from fsmxml.algebra.monoids import product_of
from fsmxml.algebra.semirings import SeriesSemiring
from fsmxml.behaviour.budget import Budget
from fsmxml.behaviour.graphs import Graph, GraphArc
from fsmxml.behaviour.weightings import W


class Restrictor(Generic[W]):
    """Fixes the words on the first tapes of a graph that has at most a letter on each tape."""

    def __init__(self, graph: Graph[W], tapes: int) -> None:
        self._graph = graph
        self._type = SeriesSemiring(graph.type.semiring, product_of(graph.type.tapes[tapes:]))
        self._rows: dict[tuple[int, Words], list[tuple[int, Words, W]]] = {}
        for source, target, words, weight in graph.arcs:
            row = self._rows.setdefault((source, words[:tapes]), [])
            row.append((target, words[tapes:], weight))
        self._moves = sorted({tuple(map(len, read)) for _, read in self._rows})

    def given(self, words: Words, budget: Budget) -> Graph[W]:
        """The graph over the other tapes. Its states are old ones at places in the words."""
        graph, end = self._graph, tuple(map(len, words))
        result: Graph[W] = Graph(self._type)
        places = [(state, (0,) * len(words)) for state in graph.initial]
        numbers = {place: number for number, place in enumerate(places)}
        result.initial = dict(enumerate(graph.initial.values()))
        moves: dict[tuple[int, ...], list[tuple[tuple[int, ...], Words]]] = {}
        for source, (state, position) in enumerate(places):
            result.names.append(graph.names[state])
            if position == end and state in graph.final:
                result.final[source] = graph.final[state]
            if position not in moves:
                moves[position] = moves_from(position, self._moves, words)
            for after, read in moves[position]:
                for target, written, weight in self._rows.get((state, read), ()):
                    if (place := (target, after)) not in numbers:
                        numbers[place] = len(places)
                        places.append(place)
                    result.arcs.append(GraphArc(source, numbers[place], written, weight))
        budget.spend(len(places) + len(result.arcs))
        return result


def moves_from(
    position: tuple[int, ...], moves: list[tuple[int, ...]], words: Words
) -> list[tuple[tuple[int, ...], Words]]:
    """For each move that stays within the words, where it ends and the letters that it passes."""
    found = []
    for move in moves:
        after = tuple(map(int.__add__, position, move))
        read = tuple(word[i:j] for word, i, j in zip(words, position, after, strict=True))
        if tuple(map(len, read)) == move:
            found.append((after, read))
    return found
