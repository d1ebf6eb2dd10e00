"""Epsilon removal."""

from dataclasses import replace

from fsmxml.algebra.laws import W
from fsmxml.algebra.letters import Words
from fsmxml.graph.budget import STORING, Budget
from fsmxml.graph.epsilon_closure import EpsilonClosure
from fsmxml.graph.graphs import Graph, GraphArc, Vector, by_source


def remove_epsilons(graph: Graph[W], budget: Budget | None = None) -> Graph[W]:
    """An equivalent graph in which every arc reads something. Parallel arcs are merged.

    Each state takes over the arcs and the final weights of its epsilon closure, as in Mohri's
    generic algorithm (2002). That can square the number of arcs. Raises EvaluationError.
    """
    budget = budget or Budget.for_result("removing the empty-word transitions", len(graph.arcs))
    closure = EpsilonClosure(graph, budget)
    graph, laws = closure.graph, graph.laws
    proper = by_source(arc for arc in graph.arcs if any(arc.words))
    arcs: list[GraphArc[W]] = []
    final: Vector[W] = {}
    for source in sorted(
        {arc.target for row in proper.values() for arc in row}.union(graph.initial)
    ):
        vector: Vector[W] = {source: laws.one}
        steps = closure.close(vector)
        row: dict[tuple[int, Words], W] = {}
        for state, before in vector.items():
            if state in graph.final:
                laws.accumulate(final, source, laws.multiply(before, graph.final[state]))
            for _, target, words, weight in proper.get(state, ()):
                laws.accumulate(row, (target, words), laws.multiply(before, weight))
                steps += 1
        budget.spend(steps + STORING * len(row))
        arcs += [GraphArc(source, q, words, k) for (q, words), k in row.items() if k != laws.zero]
    return replace(graph, final={q: k for q, k in final.items() if k != laws.zero}, arcs=arcs)
