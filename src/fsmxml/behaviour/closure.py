"""Carries weights along the arcs that read nothing."""

import heapq
from collections import deque
from typing import Any, Generic, NamedTuple

from fsmxml.algebra.numbers import RealNumber
from fsmxml.algebra.semirings import NumericalSemiring
from fsmxml.behaviour.budget import Budget
from fsmxml.behaviour.empty_cycles import (
    Links,
    Vector,
    components,
    diverges,
    empty_links,
    summing_budget,
    without_empty_cycles,
)
from fsmxml.behaviour.graphs import Graph
from fsmxml.behaviour.weightings import W, Weighting, is_idempotent
from fsmxml.model import NumberSet, Operations


class Closure(Generic[W]):
    """For a graph whose empty arcs all lead to a state with a higher number."""

    def __init__(self, links: Links[W], weighting: Weighting[W]) -> None:
        self.links = links
        self._weighting = weighting

    def close(self, vector: Vector[W]) -> int:
        """Add what every path of empty arcs brings. Returns the number of arcs that it took."""
        links, steps = self.links, 0
        _, _, add, multiply, _ = self._weighting.laws
        queue = sorted(state for state in vector if state in links)
        while queue:
            source = heapq.heappop(queue)
            before = vector[source]
            steps += len(links[source])
            for target, weight in links[source]:
                if target in vector:
                    vector[target] = add(vector[target], multiply(before, weight))
                    continue
                vector[target] = multiply(before, weight)
                if target in links:
                    heapq.heappush(queue, target)
        return steps


class _ShortestPaths(Closure[Any]):
    """For any empty arcs, where a sum is the better of its terms: Johnson's algorithm."""

    def __init__(self, graph: Graph, links: Links, weighting: Weighting, budget: Budget) -> None:
        super().__init__(links, weighting)
        self._sign = -1 if weighting.numbers.operations is Operations.MAX_PLUS else 1
        self._rank = [0] * len(graph.names)
        self._potential: list[RealNumber] = [0] * len(graph.names)
        for rank, component in enumerate(components(len(graph.names), links)):
            for state in component:
                self._rank[state] = rank
            adds_up = weighting.numbers.operations is not Operations.MIN_MAX
            if adds_up and (cycle := self._level(component, budget)):
                raise diverges(graph, weighting, cycle)

    def _level(self, component: list[int], budget: Budget) -> list[int] | None:
        """Find potentials under which no arc inside is negative, or else a cycle that is."""
        potential, sign = self._potential, self._sign
        members = set(component)
        queue, waiting, changes = deque(component), set(component), 0
        came_from: dict[int, int] = {}
        while queue:
            waiting.remove(source := queue.popleft())
            row = self.links.get(source, ())
            budget.spend(len(row))
            for target, weight in row:
                value = potential[source] + sign * weight if target in members else None
                if value is None or value >= potential[target]:
                    continue
                potential[target], came_from[target] = value, source
                changes += 1
                if changes % len(component) == 0 and (cycle := _cycle_in(came_from)):
                    return cycle
                if target not in waiting:
                    waiting.add(target)
                    queue.append(target)
        return None

    def close(self, vector: Vector) -> int:
        links, rank, potential, sign = self.links, self._rank, self._potential, self._sign
        _, _, add, multiply, _ = self._weighting.laws
        queue = [(rank[q], sign * k - potential[q], q) for q, k in vector.items() if q in links]
        heapq.heapify(queue)
        settled, steps = set(), 0
        while queue:
            _, _, source = heapq.heappop(queue)
            if source in settled:
                continue
            settled.add(source)
            before = vector[source]
            steps += len(links[source])
            for target, weight in links[source]:
                value = multiply(before, weight)
                if target not in vector or add(vector[target], value) != vector[target]:
                    vector[target] = value
                    if target in links:
                        key = sign * value - potential[target]
                        heapq.heappush(queue, (rank[target], key, target))
        return steps


def _cycle_in(came_from: dict[int, int]) -> list[int] | None:
    walk_of: dict[int, int] = {}
    for start in came_from:
        path, state = [], start
        while state in came_from and state not in walk_of:
            walk_of[state] = start
            path.append(state)
            state = came_from[state]
        if path and walk_of.get(state) == start:
            return [*path[path.index(state) :], state][::-1]
    return None


class Closable(NamedTuple, Generic[W]):
    graph: Graph[W]
    closure: Closure[W]


def closable(graph: Graph[W], weighting: Weighting[W], budget: Budget | None = None) -> Closable[W]:
    """An equivalent graph, with the way to follow its empty arcs. Raises EvaluationError."""
    numbers = weighting.numbers
    budget = budget or summing_budget(graph)
    has_numbers = isinstance(graph.type.semiring, NumericalSemiring)
    # In B every cycle is merged into one state, which is cheaper still.
    if has_numbers and is_idempotent(numbers) and numbers.set is not NumberSet.B:
        links = empty_links(graph)
        if any(target <= source for source, row in links.items() for target, _ in row):
            return Closable(graph, _ShortestPaths(graph, links, weighting, budget))
        return Closable(graph, Closure(links, weighting))
    graph = without_empty_cycles(graph, weighting, budget)
    return Closable(graph, Closure(empty_links(graph), weighting))
