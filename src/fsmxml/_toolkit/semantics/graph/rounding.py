"""Between a graph of floating-point weights and one of exact weights."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from fsmxml._toolkit.semantics.exact import exactly
from fsmxml._toolkit.semantics.graph.graphs import Graph, GraphArc
from fsmxml._toolkit.semantics.graph.weightings import Weighting


def reweighted(graph: Graph, change: Callable[[Any], Any], weighting: Weighting) -> Graph:
    """The graph with each weight changed. The function is called once for each distinct one."""
    new = {weight: change(weight) for weight in graph.weights()}
    return replace(
        graph,
        initial={state: new[weight] for state, weight in graph.initial.items()},
        final={state: new[weight] for state, weight in graph.final.items()},
        arcs=[GraphArc(p, q, words, new[weight]) for p, q, words, weight in graph.arcs],
        own_weighting=weighting,
    )


def exact_graph(graph: Graph) -> Graph:
    finer = graph.weighting.finer
    return reweighted(graph, exactly, finer) if finer else graph


def can_cancel(graph: Graph) -> bool:
    """Whether weights of this graph may add up, or multiply, to zero."""
    laws = graph.operations
    if laws.positive or laws.characteristic != 0:
        return not laws.positive
    return any(weight.imag or weight.real < 0 for weight in graph.weights())
