"""The words that have a weight, best first, where a sum is the better of its terms."""

import heapq
from collections.abc import Iterator
from itertools import count
from typing import Any

from fsmxml._core.algebra.letters import Words
from fsmxml._core.algebra.semiring_operations import W
from fsmxml._toolkit.semantics.algorithms.enumeration import Entry
from fsmxml._toolkit.semantics.algorithms.shortest_distance import BestPath
from fsmxml._toolkit.semantics.graph.budget import STORING, Budget
from fsmxml._toolkit.semantics.graph.graphs import Graph, GraphArc, Vector, by_source
from fsmxml._toolkit.semantics.graph.stepping import Stepper, Trail, words_on


def best_first(stepper: Stepper[W], paths: dict[int, BestPath[W]]) -> Iterator[Entry[W]]:
    """Each word of a trim graph once. Of two with one weight, the shorter comes first.

    This is the search of Mohri and Riley (2002), over the prefixes of a graph that is determinized
    on the way. A prefix is completed along its best path at once, and only then are the prefixes
    that branch off queued, as in Lawler's method (1972). So the first word takes linear time, and
    each later one about as long as weighing it. Raises OverBudget.
    """
    laws, graph, cost = stepper.operations, stepper.graph, stepper.operations.cost
    assert cost is not None
    queue: list[tuple[Any, int, int, Trail | None, int, Vector[W], int | None]] = []
    turn, seen = count(), set()

    def offer(trail: Trail | None, length: int, vector: Vector[W]) -> None:
        options = (
            (cost(laws.multiply(k, paths[q].weight)), length + paths[q].letters, q)
            for q, k in vector.items()
            if q in paths
        )
        if best := min(options, default=None):
            stepper.budget.spend(STORING)
            heapq.heappush(queue, (best[0], best[1], next(turn), trail, length, vector, best[2]))

    offer(None, 0, dict(graph.initial))
    while queue:
        *_, trail, length, vector, state = heapq.heappop(queue)
        # With no state, the prefix is to end here.
        weight, labels = (
            (stepper.weight(vector), [])
            if state is None
            else _completed(graph, paths, state, vector[state])
        )
        whole = trail
        for each in labels:
            whole = whole, each
        if (words := words_on(whole, len(graph.type.tapes))) not in seen:
            if len(words) > 1:  # whose letters can be interleaved in several ways
                seen.add(words)
            yield words, weight
        for label in () if state is None else [*labels, None]:
            vector = stepper.closed(vector)
            if label is not None and not graph.final.keys().isdisjoint(vector):
                ending = (
                    cost(stepper.weight(vector)),
                    length,
                    next(turn),
                    trail,
                    length,
                    vector,
                    None,
                )
                heapq.heappush(queue, ending)
            after = stepper.step(vector)
            for other in [each for each in after if each != label]:
                offer((trail, other), length + sum(map(len, other)), after[other])
            if label is not None:
                trail, length, vector = (trail, label), length + sum(map(len, label)), after[label]


def _completed(
    graph: Graph[W], paths: dict[int, BestPath[W]], state: int, weight: W
) -> tuple[W, list[Words]]:
    """The weight after the best path from a state, and the labels on it that have letters."""
    labels, multiply = [], graph.operations.multiply
    while arc := paths[state].first:
        state, weight = arc.target, multiply(weight, arc.weight)
        labels += [arc.words] * any(arc.words)
    return multiply(weight, graph.final[state]), labels


def up_to_length(graph: Graph[W], most: int, budget: Budget) -> Graph[W]:
    """The paths with at most so many letters: the product with a counter. Raises OverBudget."""
    result, leaving = graph.blank(), by_source(graph.arcs)
    places = [(state, 0) for state in graph.initial]
    numbers = {place: number for number, place in enumerate(places)}
    result.initial = dict(enumerate(graph.initial.values()))
    for source, (state, length) in enumerate(places):
        result.names.append(graph.names[state])
        if state in graph.final:
            result.final[source] = graph.final[state]
        for _, target, words, weight in leaving.get(state, ()):
            budget.spend(STORING)
            if (place := (target, length + sum(map(len, words))))[1] <= most:
                if numbers.setdefault(place, len(places)) == len(places):
                    places.append(place)
                result.arcs.append(GraphArc(source, numbers[place], words, weight))
    return result
