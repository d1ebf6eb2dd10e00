"""Carries weights along the epsilon arcs."""

import heapq
from collections import deque
from collections.abc import Callable
from typing import Generic

from fsmxml._core.algebra.numbers import RealNumber
from fsmxml._core.algebra.semiring_operations import SemiringOperations, W
from fsmxml._toolkit.semantics.exact import exactly
from fsmxml._toolkit.semantics.graph.budget import Budget
from fsmxml._toolkit.semantics.graph.components import components, ranks
from fsmxml._toolkit.semantics.graph.epsilon_cycles import (
    diverges,
    epsilon_arcs,
    summing_budget,
    without_epsilon_cycles,
)
from fsmxml._toolkit.semantics.graph.graphs import Adjacency, Graph, GraphArc, Vector, by_source
from fsmxml._toolkit.semantics.graph.matrix import Divergence
from fsmxml._toolkit.semantics.graph.weightings import as_weight


class SearchOrder(Generic[W]):
    """An order in which to take states, so that a state's weight is final when its turn comes.

    Attributes:
        on_cycles: The arcs for which the topological order, which it starts as, is not enough.
    """

    def __init__(self, laws: SemiringOperations[W], arcs: Adjacency[W]) -> None:
        self._laws, self._rank = laws, ranks(components(arcs, arcs))
        self.on_cycles = [
            arc for p, row in arcs.items() for arc in row if self._rank[p] == self._rank[arc.target]
        ]
        self._cost: Callable[[W], RealNumber] | None = None
        self._potential: Vector[W] = {}

    def go_by_cost(self, graph: Graph[W], budget: Budget) -> bool:
        """Take the better states of a cycle first, if the semiring allows it. Raises Divergence."""
        laws = self._laws
        if not laws.selects:
            return False
        if any(laws.add(laws.one, arc.weight) != laws.one for arc in self.on_cycles):
            if laws.divide is None:
                return False
            # They are found exactly, since rounding could make a cycle of weight one look better.
            finer = graph.weighting.finer
            exact = by_source(GraphArc(p, q, x, exactly(k)) for p, q, x, k in self.on_cycles)
            found = _potentials((finer or graph).operations, exact, budget)
            numbers = graph.type.numbers
            self._potential = {q: as_weight(numbers, k) if finer else k for q, k in found.items()}
        self._cost = laws.cost
        return True

    def place(self, state: int, weight: W) -> tuple[int, RealNumber, int]:
        if state in self._potential and self._laws.divide:
            weight = self._laws.divide(weight, self._potential[state])
        return self._rank.get(state, -1), self._cost(weight) if self._cost else 0, state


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
        budget = budget or summing_budget(graph)
        self._use(graph)
        cyclic = {arc.weight for arc in self._order.on_cycles}
        try:  # If they all weigh one, it is cheaper to merge their states.
            if cyclic and not (
                cyclic != {graph.operations.one} and self._order.go_by_cost(graph, budget)
            ):
                self._use(without_epsilon_cycles(graph, budget))
        except Divergence as divergence:
            raise diverges(graph, divergence.cycle) from None

    def _use(self, graph: Graph[W]) -> None:
        self.graph, self.arcs, self._laws = graph, epsilon_arcs(graph), graph.operations
        self._order = SearchOrder(self._laws, self.arcs)

    def close(self, vector: Vector[W]) -> int:
        """Add what every epsilon path brings. Returns the number of arcs that it took."""
        arcs, place, add, multiply = (
            self.arcs,
            self._order.place,
            self._laws.add,
            self._laws.multiply,
        )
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


def _potentials(laws: SemiringOperations[W], arcs: Adjacency[W], budget: Budget) -> Vector[W]:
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
