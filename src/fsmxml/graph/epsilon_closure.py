"""Carries weights along the epsilon arcs."""

import heapq
from collections import deque
from typing import Generic

from fsmxml.algebra.exact import exactly
from fsmxml.algebra.laws import Laws, W
from fsmxml.algebra.numbers import RealNumber
from fsmxml.graph.budget import Budget
from fsmxml.graph.components import components, ranks
from fsmxml.graph.epsilon_cycles import (
    diverges,
    epsilon_arcs,
    summing_budget,
    without_epsilon_cycles,
)
from fsmxml.graph.graphs import Adjacency, Graph, GraphArc, Vector, by_source
from fsmxml.graph.matrix import Divergence
from fsmxml.graph.weightings import as_weight


class EpsilonClosure(Generic[W]):
    """Gives each state the sum over the epsilon paths that lead to it from a vector.

    States are taken in topological order, so a closure costs m log n for the m arcs that it
    meets. Where a sum is the better of its terms, cycles are crossed by Johnson's algorithm
    (1977): Dijkstra's search, with potentials from that of Bellman and Ford. Elsewhere they are
    summed beforehand. Raises EvaluationError if a cycle has no sum.

    Attributes:
        graph: The equivalent graph whose states the vectors are over.
        arcs: Its epsilon arcs.
    """

    def __init__(self, graph: Graph[W], budget: Budget | None = None) -> None:
        laws, budget = graph.laws, budget or summing_budget(graph)
        self._use(graph)
        inside = [a for p, row in self.arcs.items() for a in row if self._on_cycle(p, a.target)]
        self._potential: Vector[W] = {}
        weights = {arc.weight for arc in inside} - {laws.one} if laws.selects else set()
        has_gain = any(laws.add(laws.one, weight) != laws.one for weight in weights)
        # If all weigh one, it is cheaper to merge their states.
        self._by_cost = bool(weights) and (laws.divide is not None or not has_gain)
        if self._by_cost:
            self._potential = _exact_potentials(graph, inside, budget) if has_gain else {}
        elif inside:
            self._use(without_epsilon_cycles(graph, budget))

    def _use(self, graph: Graph[W]) -> None:
        self.graph, self.arcs, self._laws = graph, epsilon_arcs(graph), graph.laws
        self._rank = ranks(components(self.arcs, self.arcs))

    def _on_cycle(self, source: int, target: int) -> bool:
        return self._rank[source] == self._rank[target]

    def _place(self, state: int, weight: W) -> tuple[int, RealNumber, int]:
        laws = self._laws
        if laws.divide and state in self._potential:
            weight = laws.divide(weight, self._potential[state])
        return self._rank[state], laws.cost(weight) if self._by_cost and laws.cost else 0, state

    def close(self, vector: Vector[W]) -> int:
        """Add what every epsilon path brings. Returns the number of arcs that it took."""
        arcs, place, add, multiply = self.arcs, self._place, self._laws.add, self._laws.multiply
        queue = sorted([place(state, k) for state, k in vector.items() if state in arcs])
        settled, steps = set(), 0
        while queue:
            _, _, source = heapq.heappop(queue)
            if source in settled:
                continue
            settled.add(source)
            before = vector[source]
            steps += len(arcs[source])
            for _, target, _, weight in arcs[source]:
                value = multiply(before, weight)
                if target in vector and (value := add(vector[target], value)) is vector[target]:
                    continue
                vector[target] = value
                if target in arcs:
                    heapq.heappush(queue, place(target, value))
        return steps


def _exact_potentials(graph: Graph[W], arcs: list[GraphArc[W]], budget: Budget) -> Vector[W]:
    """They are found exactly, since rounding could make a cycle of weight one look better."""
    finer = graph.weighting.finer
    exact = by_source(GraphArc(p, q, words, exactly(k)) for p, q, words, k in arcs)
    try:
        found = _potentials((finer or graph).laws, exact, budget)
    except Divergence as divergence:
        raise diverges(graph, divergence.cycle) from None
    return {q: as_weight(graph.type.numbers, k) for q, k in found.items()} if finer else found


def _potentials(laws: Laws[W], arcs: Adjacency[W], budget: Budget) -> Vector[W]:
    """Each state's best path from anywhere, if that is better than one. Raises Divergence."""
    potential: Vector[W] = {}
    came_from: dict[int, int] = {}
    queue, waiting, changes = deque(arcs), set(arcs), 0
    while queue:
        waiting.remove(source := queue.popleft())
        budget.spend(len(arcs[source]))
        for _, target, _, weight in arcs[source]:
            value = laws.multiply(potential.get(source, laws.one), weight)
            if laws.add(old := potential.get(target, laws.one), value) == old:
                continue
            potential[target], came_from[target] = value, source
            changes += 1
            if changes % len(arcs) == 0:
                _refuse_cycle(came_from)
            if target not in waiting:
                waiting.add(target)
                queue.append(target)
    return potential


def _refuse_cycle(came_from: dict[int, int]) -> None:
    walk_of: dict[int, int] = {}
    for start in came_from:
        path, state = [], start
        while state in came_from and state not in walk_of:
            walk_of[state] = start
            path.append(state)
            state = came_from[state]
        if walk_of.get(state) == start:
            raise Divergence([*path[path.index(state) :], state][::-1])
