"""Epsilon removal."""

from dataclasses import replace

from fsmxml._core.algebra.letters import Words
from fsmxml._core.algebra.semiring_operations import W
from fsmxml._toolkit.semantics.exact import OutOfRange
from fsmxml._toolkit.semantics.graph.budget import STEPS_TO_STORE, Budget
from fsmxml._toolkit.semantics.graph.epsilon_closure import EpsilonClosure
from fsmxml._toolkit.semantics.graph.graphs import Graph, GraphArc, Vector, by_source
from fsmxml._toolkit.semantics.graph.reweighting import can_cancel


def remove_epsilons(graph: Graph[W], budget: Budget | None = None) -> Graph[W]:
    """An equivalent graph in which every arc reads something. Parallel arcs are merged.

    Each state takes over the arcs and the final weights of its epsilon closure, as in Mohri's
    generic algorithm (2002). That can square the number of arcs. Raises EvaluationError.
    """
    budget = budget or Budget.for_result("removing the empty-word arcs", len(graph.arcs))
    closure = EpsilonClosure(graph, budget)
    graph = closure.graph
    operations = graph.operations
    accumulate, multiply, zero = operations.accumulate, operations.multiply, operations.zero
    zero_means_underflow = (
        operations.rounds and graph.weighting.exact is not None and not can_cancel(graph)
    )
    letter_arcs = [arc for arc in graph.arcs if any(arc.words)]
    letter_arcs_from = by_source(letter_arcs)
    # A state that only epsilon arcs enter can no longer be reached, so it needs no arcs.
    entered_states = {arc.target for arc in letter_arcs}.union(graph.initial)

    arcs: list[GraphArc[W]] = []
    final: Vector[W] = {}
    for source in sorted(entered_states):
        reached: Vector[W] = {source: operations.one}
        steps = closure.close(reached)
        new_arcs: dict[tuple[int, Words], W] = {}  # the weight for each target and label
        for state, path_weight in reached.items():
            if state in graph.final:
                accumulate(final, source, multiply(path_weight, graph.final[state]))
            for _, target, words, weight in letter_arcs_from.get(state, ()):
                accumulate(new_arcs, (target, words), multiply(path_weight, weight))
                steps += 1
        if zero_means_underflow and (zero in new_arcs.values() or final.get(source) == zero):
            raise OutOfRange
        budget.spend(steps + STEPS_TO_STORE * len(new_arcs))
        for (target, words), weight in new_arcs.items():
            if weight != zero:
                arcs.append(GraphArc(source, target, words, weight))
    return replace(graph, final=_without_zeros(final, zero), arcs=arcs)


def without_epsilon_ends(graph: Graph[W]) -> Graph[W]:
    """Each epsilon arc into a state that no arc leaves becomes a final weight, in linear time."""
    operations, empty = graph.operations, graph.empty
    states_with_arcs = {arc.source for arc in graph.arcs}
    final = dict(graph.final)
    arcs = []
    for arc in graph.arcs:
        if arc.words != empty or arc.target in states_with_arcs:
            arcs.append(arc)
        elif arc.target in final:
            weight = operations.multiply(arc.weight, final[arc.target])
            operations.accumulate(final, arc.source, weight)
    return replace(graph, final=_without_zeros(final, operations.zero), arcs=arcs)


def _without_zeros(vector: Vector[W], zero: W) -> Vector[W]:
    return {state: weight for state, weight in vector.items() if weight != zero}
