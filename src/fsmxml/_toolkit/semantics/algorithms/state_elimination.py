"""From a graph to an expression."""

from fsmxml._core.algebra.monoids import element_of
from fsmxml._toolkit.semantics.graph.budget import Budget
from fsmxml._toolkit.semantics.graph.epsilon_cycles import without_epsilon_cycles
from fsmxml._toolkit.semantics.graph.graphs import Graph, GraphArc
from fsmxml._toolkit.semantics.graph.matrix import Matrix
from fsmxml._toolkit.semantics.graph.reweighting import exact_graph
from fsmxml._toolkit.semantics.graph.weightings import SeriesWeighting, apply_weight
from fsmxml.model import Expression

# These two states are added before the initial states and after the final ones.
_START = -1
_END = -2


def eliminate_states(graph: Graph) -> Expression:
    """An expression for a trim graph, by the method of Brzozowski and McCluskey (1963).

    It takes up to n³ steps for n states, and written out the result can be exponential.
    Raises EvaluationError.
    """
    graph = without_epsilon_cycles(graph)  # Every cycle now reads a letter, so every star exists.
    graph = exact_graph(graph)  # A weight is then rounded only once, when it is written.
    series = SeriesWeighting(graph.type, graph.weighting)
    empty = graph.empty
    arcs = [GraphArc(_START, state, empty, weight) for state, weight in graph.initial.items()]
    arcs += [GraphArc(state, _END, empty, weight) for state, weight in graph.final.items()]
    arcs += graph.arcs
    entries = []
    for source, target, words, weight in arcs:
        label = apply_weight(series.inner, weight, element_of(graph.type.monoid, words))
        entries.append((source, target, series.term(label)))

    matrix = Matrix(series.operations, entries)
    budget = Budget.for_result("eliminating the states", len(graph.arcs))
    matrix.eliminate(range(len(graph.names)), budget)
    return series.expression(matrix.rows[_START].get(_END, series.operations.zero))
