"""From a graph to an expression."""

from fsmxml._core.algebra.monoids import element_of
from fsmxml._toolkit.semantics.graph.budget import Budget
from fsmxml._toolkit.semantics.graph.epsilon_cycles import without_epsilon_cycles
from fsmxml._toolkit.semantics.graph.graphs import Graph, GraphArc
from fsmxml._toolkit.semantics.graph.matrix import Matrix
from fsmxml._toolkit.semantics.graph.rounding import exact_graph
from fsmxml._toolkit.semantics.graph.weightings import SeriesWeighting, weighted
from fsmxml.model import Expression

_START, _END = -1, -2


def eliminate_states(graph: Graph) -> Expression:
    """An expression for a trim graph, by the method of Brzozowski and McCluskey (1963).

    It takes up to n³ steps for n states, and written out the result can be exponential.
    Raises EvaluationError.
    """
    graph = without_epsilon_cycles(graph)  # every cycle now reads a letter, so every star exists
    graph = exact_graph(graph)  # so that a weight is rounded only when it is written
    series, monoid = SeriesWeighting(graph.type, graph.weighting), graph.type.monoid
    ends = [GraphArc(_START, q, graph.empty, k) for q, k in graph.initial.items()]
    ends += [GraphArc(q, _END, graph.empty, k) for q, k in graph.final.items()]
    entries = (
        (source, target, series.term(weighted(series.inner, weight, element_of(monoid, words))))
        for source, target, words, weight in ends + graph.arcs
    )
    matrix = Matrix(series.operations, entries)
    budget = Budget.for_result("eliminating the states", len(graph.arcs))
    matrix.eliminate(range(len(graph.names)), budget)
    return series.expression(matrix.rows[_START].get(_END, series.operations.zero))
