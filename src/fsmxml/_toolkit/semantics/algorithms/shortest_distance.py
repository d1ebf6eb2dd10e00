"""The best path from each state to the end, where a sum is the better of its terms."""

import heapq
from typing import Generic, NamedTuple

from fsmxml._core.algebra.semiring_operations import W
from fsmxml._toolkit.semantics.graph.budget import Budget
from fsmxml._toolkit.semantics.graph.epsilon_closure import SearchOrder
from fsmxml._toolkit.semantics.graph.graphs import Graph, GraphArc, by_source, by_target


class BestPath(NamedTuple, Generic[W]):
    """The best path from one state to the end."""

    weight: W  # with the final weight
    length: int  # in letters
    first_arc: GraphArc[W] | None  # None if it is best to end at the state itself


def best_paths(graph: Graph[W], budget: Budget) -> dict[int, BestPath[W]] | None:
    """The best path from each state. Of equally good ones, it is one with the fewest letters.

    This is Johnson's algorithm (1977) from the final states backwards, which takes m log n steps
    for m arcs unless some are better than one. It gives None if a semiring that does not divide
    has such an arc on a cycle. Raises Divergence if a whole cycle is better than one.
    """
    operations = graph.operations
    reversed_arcs = by_source(
        GraphArc(target, source, words, weight) for source, target, words, weight in graph.arcs
    )
    order = SearchOrder(operations, reversed_arcs)
    if not order.order_by_cost(graph, budget):
        return None

    # An entry of the queue names its path by the index in this list, which also breaks ties.
    candidates: list[BestPath[W]] = []
    queue = []
    for state, weight in graph.final.items():
        component, cost, _ = order.priority(state, weight)
        queue.append((component, cost, 0, len(candidates), state))
        candidates.append(BestPath(weight, 0, None))
    heapq.heapify(queue)

    entering = by_target(graph.arcs)
    best_path_from: dict[int, BestPath[W]] = {}
    while queue:
        _, _, _, candidate_index, state = heapq.heappop(queue)
        if state in best_path_from:
            continue
        path = candidates[candidate_index]
        best_path_from[state] = path
        for arc in entering.get(state, ()):
            if arc.source not in best_path_from:
                weight = operations.multiply(arc.weight, path.weight)
                length = path.length + sum(map(len, arc.words))
                component, cost, _ = order.priority(arc.source, weight)
                heapq.heappush(queue, (component, cost, length, len(candidates), arc.source))
                candidates.append(BestPath(weight, length, arc))
    return best_path_from
