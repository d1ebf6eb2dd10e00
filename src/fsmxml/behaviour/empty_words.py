"""Removes the arcs that read nothing."""

from dataclasses import replace

from fsmxml.algebra.letters import Words
from fsmxml.behaviour.budget import STORING, Budget
from fsmxml.behaviour.closure import closable
from fsmxml.behaviour.empty_cycles import Vector, accumulate
from fsmxml.behaviour.graphs import Graph, GraphArc
from fsmxml.behaviour.weightings import W, Weighting


def without_empty_arcs(
    graph: Graph[W], weighting: Weighting[W], budget: Budget | None = None
) -> Graph[W]:
    """An equivalent graph in which every arc reads something. Parallel arcs are merged.

    That can square the number of arcs. Raises EvaluationError.
    """
    budget = budget or Budget.for_result("removing the empty-word transitions", len(graph.arcs))
    (graph, closure), laws = closable(graph, weighting, budget), weighting.laws
    proper: dict[int, list[GraphArc[W]]] = {}
    targets = set(graph.initial)
    for arc in graph.arcs:
        source, target, words, _ = arc
        if any(words):
            proper.setdefault(source, []).append(arc)
            targets.add(target)
    arcs: list[GraphArc[W]] = []
    final: Vector[W] = {}
    for source in sorted(targets):
        vector: Vector[W] = {source: laws.one}
        steps = closure.close(vector)
        row: dict[tuple[int, Words], W] = {}
        for state, before in vector.items():
            if state in graph.final:
                accumulate(laws, final, source, laws.multiply(before, graph.final[state]))
            for _, target, words, weight in proper.get(state, ()):
                accumulate(laws, row, (target, words), laws.multiply(before, weight))
                steps += 1
        budget.spend(steps + STORING * len(row))
        arcs += [GraphArc(source, q, words, k) for (q, words), k in row.items() if k != laws.zero]
    return replace(graph, final={q: k for q, k in final.items() if k != laws.zero}, arcs=arcs)
