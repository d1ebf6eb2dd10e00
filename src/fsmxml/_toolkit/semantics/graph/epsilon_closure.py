"""Carries weights along the epsilon arcs."""

import heapq
from collections import deque
from collections.abc import Callable
from typing import Generic

from fsmxml._core.algebra.numbers import RealNumber
from fsmxml._core.algebra.semiring_operations import SemiringOperations, W
from fsmxml._toolkit.semantics.exact import to_exact
from fsmxml._toolkit.semantics.graph.budget import Budget
from fsmxml._toolkit.semantics.graph.components import component_numbers, components
from fsmxml._toolkit.semantics.graph.epsilon_cycles import (
    divergence_error,
    epsilon_arcs,
    summing_budget,
    without_epsilon_cycles,
)
from fsmxml._toolkit.semantics.graph.graphs import Adjacency, Graph, GraphArc, Vector, by_source
from fsmxml._toolkit.semantics.graph.matrix import Divergence
from fsmxml._toolkit.semantics.graph.weightings import as_weight


class SearchOrder(Generic[W]):
    """An order in which to visit states, so that a state's weight is final when its turn comes.

    It starts as the topological order of the strongly connected components. That is enough only
    if there are no cycles. ``order_by_cost`` also orders the states within each component.

    Attributes:
        arcs_on_cycles: The arcs that stay within one component.
    """

    def __init__(self, operations: SemiringOperations[W], arcs: Adjacency[W]) -> None:
        self._operations = operations
        self._component_of = component_of = component_numbers(components(arcs, arcs))
        self.arcs_on_cycles: list[GraphArc[W]] = []
        for source, leaving in arcs.items():
            for arc in leaving:
                if component_of[source] == component_of[arc.target]:
                    self.arcs_on_cycles.append(arc)
        self._cost: Callable[[W], RealNumber] | None = None
        self._potentials: Vector[W] = {}

    def order_by_cost(self, graph: Graph[W], budget: Budget) -> bool:
        """Visit the states of a component best first, as Dijkstra's search does.

        Returns whether the semiring allows that. Raises Divergence.
        """
        operations = self._operations
        if not operations.is_selective:
            return False
        one = operations.one
        has_arc_better_than_one = any(
            operations.add(one, arc.weight) != one for arc in self.arcs_on_cycles
        )
        if has_arc_better_than_one:
            if operations.divide is None:
                return False
            self._potentials = self._find_potentials(graph, budget)
        self._cost = operations.cost
        return True

    def _find_potentials(self, graph: Graph[W], budget: Budget) -> Vector[W]:
        """This is exact, since rounding could make a cycle of weight one look better than one."""
        arcs = by_source(
            GraphArc(source, target, words, to_exact(weight))
            for source, target, words, weight in self.arcs_on_cycles
        )
        exact_weighting = graph.weighting.exact
        if exact_weighting is None:
            return _bellman_ford(graph.operations, arcs, budget)
        potentials = _bellman_ford(exact_weighting.operations, arcs, budget)
        numbers = graph.type.numbers
        return {state: as_weight(numbers, weight) for state, weight in potentials.items()}

    def priority(self, state: int, weight: W) -> tuple[int, RealNumber, int]:
        """A state's entry in a heap: the number of its component, its cost, and the state."""
        if state in self._potentials and self._operations.divide:
            weight = self._operations.divide(weight, self._potentials[state])
        cost = self._cost(weight) if self._cost else 0
        return self._component_of.get(state, -1), cost, state


class EpsilonClosure(Generic[W]):
    """Gives each state the sum over the epsilon paths that lead to it from a vector.

    States are taken in topological order, so a closure costs m log n for the m arcs that it
    meets. Where a sum is the better of its terms, cycles are crossed by Johnson's algorithm
    (1977): Dijkstra's search, with potentials from that of Bellman and Ford. Elsewhere they are
    summed beforehand. Raises EvaluationError if a cycle has no sum.

    Attributes:
        graph: The graph that the vectors refer to. It is equivalent to the given one, but has
            other states if cycles had to be summed.
        arcs: Its epsilon arcs.
    """

    def __init__(self, graph: Graph[W], budget: Budget | None = None) -> None:
        budget = budget or summing_budget(graph)
        self._set_graph(graph)
        cycle_weights = {arc.weight for arc in self._order.arcs_on_cycles}
        if not cycle_weights:
            return
        # If all the arcs on cycles weigh one, it is cheaper to merge their states than to search.
        all_weigh_one = cycle_weights == {graph.operations.one}
        try:
            if all_weigh_one or not self._order.order_by_cost(graph, budget):
                self._set_graph(without_epsilon_cycles(graph, budget))
        except Divergence as divergence:
            raise divergence_error(graph, divergence.cycle) from None

    def _set_graph(self, graph: Graph[W]) -> None:
        self.graph = graph
        self.arcs = epsilon_arcs(graph)
        self._operations = graph.operations
        self._order = SearchOrder(self._operations, self.arcs)

    def close(self, vector: Vector[W]) -> int:
        """Replace the vector, in place, by its closure. Returns the number of arcs followed."""
        arcs, priority = self.arcs, self._order.priority
        add, multiply = self._operations.add, self._operations.multiply
        queue = [priority(state, weight) for state, weight in vector.items() if state in arcs]
        queue.sort()
        settled = set()
        steps = 0
        while queue:
            _, _, source = heapq.heappop(queue)
            if source in settled:
                continue
            settled.add(source)
            source_weight = vector[source]
            steps += len(arcs[source])
            for _, target, _, arc_weight in arcs[source]:
                weight = multiply(source_weight, arc_weight)
                if target in vector:
                    weight = add(vector[target], weight)
                    if weight is vector[target]:
                        continue  # The sum chose the weight that the target already had.
                vector[target] = weight
                if target in arcs:
                    heapq.heappush(queue, priority(target, weight))
        return steps


def _bellman_ford(
    operations: SemiringOperations[W], arcs: Adjacency[W], budget: Budget
) -> Vector[W]:
    """The weight of the best path into each state from anywhere, where that is better than one.

    Raises Divergence if a cycle is better than one.
    """
    best: Vector[W] = {}
    predecessors: dict[int, int] = {}
    queue = deque(arcs)
    queued = set(arcs)
    improvements = 0
    while queue:
        source = queue.popleft()
        queued.remove(source)
        budget.spend(len(arcs[source]))
        for _, target, _, arc_weight in arcs[source]:
            new_weight = operations.multiply(best.get(source, operations.one), arc_weight)
            old_weight = best.get(target, operations.one)
            if operations.add(old_weight, new_weight) == old_weight:
                continue
            best[target] = new_weight
            predecessors[target] = source
            improvements += 1
            # The search for a cycle takes n steps, so it is made once in n improvements.
            if improvements % len(arcs) == 0:
                _require_no_cycle(predecessors)
            if target not in queued:
                queued.add(target)
                queue.append(target)
    return best


def _require_no_cycle(predecessors: dict[int, int]) -> None:
    """Raises Divergence if the predecessors form a cycle, which is then better than one."""
    visited_from: dict[int, int] = {}  # For each state, the start of the walk that reached it.
    for start in predecessors:
        walk = []
        state = start
        while state in predecessors and state not in visited_from:
            visited_from[state] = start
            walk.append(state)
            state = predecessors[state]
        if visited_from.get(state) == start:  # The walk has run into itself.
            backward_cycle = [*walk[walk.index(state) :], state]
            raise Divergence(backward_cycle[::-1])
