"""The best path from each state to the end, where a sum is the better of its terms."""

import heapq
from typing import Generic, NamedTuple

from fsmxml._core.algebra.semiring_operations import W
from fsmxml._toolkit.semantics.graph.budget import Budget
from fsmxml._toolkit.semantics.graph.epsilon_closure import SearchOrder
from fsmxml._toolkit.semantics.graph.graphs import Graph, GraphArc, by_source, by_target


class BestPath(NamedTuple, Generic[W]):
    """Its weight, its number of letters, and its first arc unless it has none."""

    weight: W
    letters: int
    first: GraphArc[W] | None


def best_paths(graph: Graph[W], budget: Budget) -> dict[int, BestPath[W]] | None:
    """Of equally good paths, one with the fewest letters is taken.

    This is Johnson's algorithm (1977) from the final states backwards, which takes m log n steps
    for m arcs unless some are better than one. It gives None if a semiring that does not divide
    has such an arc on a cycle. Raises Divergence if a whole cycle is better than one.
    """
    laws, entering = graph.operations, by_target(graph.arcs)
    order = SearchOrder(laws, by_source(GraphArc(q, p, x, k) for p, q, x, k in graph.arcs))
    if not order.go_by_cost(graph, budget):
        return None
    found: dict[int, BestPath[W]] = {}
    offers = [BestPath(weight, 0, None) for weight in graph.final.values()]
    queue = sorted(
        (*order.place(q, k)[:2], 0, n, q) for n, (q, k) in enumerate(graph.final.items())
    )
    while queue:
        *_, letters, number, state = heapq.heappop(queue)
        if state in found:
            continue
        found[state] = best = offers[number]
        for arc in entering.get(state, ()):
            if arc.source not in found:
                weight, longer = (
                    laws.multiply(arc.weight, best.weight),
                    letters + sum(map(len, arc.words)),
                )
                rank, cost, _ = order.place(arc.source, weight)
                heapq.heappush(queue, (rank, cost, longer, len(offers), arc.source))
                offers.append(BestPath(weight, longer, arc))
    return found
