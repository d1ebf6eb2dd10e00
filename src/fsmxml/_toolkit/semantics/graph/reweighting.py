"""Changes the weights of a graph, as from floating-point numbers to exact ones."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from fsmxml._toolkit.semantics.exact import to_exact
from fsmxml._toolkit.semantics.graph.graphs import Graph, GraphArc
from fsmxml._toolkit.semantics.graph.weightings import Weighting


def reweight(graph: Graph, change: Callable[[Any], Any], weighting: Weighting) -> Graph:
    """The graph with each weight changed. The function is called once for each distinct one."""
    new_weight = {weight: change(weight) for weight in graph.weights()}
    return replace(
        graph,
        initial={state: new_weight[weight] for state, weight in graph.initial.items()},
        final={state: new_weight[weight] for state, weight in graph.final.items()},
        arcs=[
            GraphArc(source, target, words, new_weight[weight])
            for source, target, words, weight in graph.arcs
        ],
        weighting_override=weighting,
    )


def exact_graph(graph: Graph) -> Graph:
    """The graph with each floating-point weight as the decimal that it is written as."""
    exact_weighting = graph.weighting.exact
    if exact_weighting is None:
        return graph
    return reweight(graph, to_exact, exact_weighting)


def can_cancel(graph: Graph) -> bool:
    """Whether weights of this graph may add up, or multiply, to zero."""
    operations = graph.operations
    if operations.positive:
        return False
    if operations.characteristic != 0:
        return True
    # Ordinary numbers cancel only if some of them are negative or not real.
    return any(weight.imag or weight.real < 0 for weight in graph.weights())
