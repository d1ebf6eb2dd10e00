"""Epsilon removal."""

from dataclasses import replace

from fsmxml._core.algebra.letters import Words
from fsmxml._core.algebra.semiring_operations import W
from fsmxml._toolkit.semantics.exact import OutOfRange
from fsmxml._toolkit.semantics.graph.budget import STORING, Budget
from fsmxml._toolkit.semantics.graph.epsilon_closure import EpsilonClosure
from fsmxml._toolkit.semantics.graph.graphs import Graph, GraphArc, Vector, by_source
from fsmxml._toolkit.semantics.graph.rounding import can_cancel


def remove_epsilons(graph: Graph[W], budget: Budget | None = None) -> Graph[W]:
    """An equivalent graph in which every arc reads something. Parallel arcs are merged.

    Each state takes over the arcs and the final weights of its epsilon closure, as in Mohri's
    generic algorithm (2002). That can square the number of arcs. Raises EvaluationError.
    """
    budget = budget or Budget.for_result("removing the empty-word transitions", len(graph.arcs))
    closure = EpsilonClosure(graph, budget)
    graph, laws = closure.graph, graph.operations
    may_underflow = laws.rounds and graph.weighting.finer and not can_cancel(graph)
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
        if may_underflow and laws.zero in (*row.values(), final.get(source)):
            raise OutOfRange
        budget.spend(steps + STORING * len(row))
        arcs += [GraphArc(source, q, words, k) for (q, words), k in row.items() if k != laws.zero]
    return replace(graph, final={q: k for q, k in final.items() if k != laws.zero}, arcs=arcs)


def without_epsilon_ends(graph: Graph[W]) -> Graph[W]:
    """Each epsilon arc into a state that no arc leaves becomes a final weight, in linear time."""
    laws, empty, sources = graph.operations, graph.empty, {arc.source for arc in graph.arcs}
    final, arcs = dict(graph.final), []
    for arc in graph.arcs:
        if arc.words != empty or arc.target in sources:
            arcs.append(arc)
        elif arc.target in final:
            laws.accumulate(final, arc.source, laws.multiply(arc.weight, final[arc.target]))
    return replace(graph, final={q: k for q, k in final.items() if k != laws.zero}, arcs=arcs)
