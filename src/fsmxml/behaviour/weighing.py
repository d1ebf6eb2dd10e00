"""The weight of one word in a graph."""

import heapq
from typing import Generic

from fsmxml.algebra.letters import Words
from fsmxml.behaviour.closure import closable
from fsmxml.behaviour.empty_cycles import Links, Vector
from fsmxml.behaviour.graphs import Graph, GraphArc, spelled_out, trimmed
from fsmxml.behaviour.restriction import moves_from
from fsmxml.behaviour.weightings import W, Weighting, weighting_of


class Weigher(Generic[W]):
    """A graph arranged for reading: by the letters of an arc, then by its source."""

    def __init__(self, graph: Graph[W]) -> None:
        self.weighting: Weighting[W] = weighting_of(graph.type.semiring)
        graph, self._closure = closable(spelled_out(trimmed(graph)), self.weighting)
        self._states = Graph(graph.type, graph.names, graph.initial, graph.final)
        self._arcs: dict[Words, Links[W]] = {}
        empty = graph.empty
        for source, target, words, weight in graph.arcs:
            if words != empty:
                self._arcs.setdefault(words, {}).setdefault(source, []).append((target, weight))
        self._moves = list(dict.fromkeys(tuple(map(len, words)) for words in self._arcs))

    def graph(self) -> Graph[W]:
        """An equivalent graph with at most one letter on each tape of an arc."""
        states = self._states
        every = {states.empty: self._closure.links, **self._arcs}
        arcs = [
            GraphArc(source, target, words, weight)
            for words, links in every.items()
            for source, row in links.items()
            for target, weight in row
        ]
        return Graph(states.type, states.names, states.initial, states.final, arcs)

    def weight(self, words: Words) -> W:
        zero, _, add, multiply, _ = self.weighting.laws
        final, closure = self._states.final, self._closure
        start, end = (0,) * len(words), tuple(map(len, words))
        # The weights of the states at each position on the tapes. Every arc moves it forward.
        vectors, queue = {start: dict(self._states.initial)}, [start]
        total: W = zero
        while queue:
            position = heapq.heappop(queue)
            vector = vectors.pop(position)
            if closure.links:
                closure.close(vector)
            if position == end:
                for state, before in vector.items():
                    if state in final:
                        total = add(total, multiply(before, final[state]))
                break
            for after, letters in moves_from(position, self._moves, words):
                if (arcs := self._arcs.get(letters)) is None:
                    continue
                ahead: Vector[W] = vectors.get(after, {})
                for state, before in vector.items():
                    for target, weight in arcs.get(state, ()):
                        value = multiply(before, weight)
                        ahead[target] = add(ahead[target], value) if target in ahead else value
                if ahead and after not in vectors:
                    vectors[after] = ahead
                    heapq.heappush(queue, after)
        return total
