"""Where weights cancel: for each length, a graph of just the words that keep a weight."""

from collections.abc import Iterator
from typing import TypeAlias

from fsmxml._toolkit.semantics.algorithms.linear_span import ExactVector, Span
from fsmxml._toolkit.semantics.graph.budget import Budget
from fsmxml._toolkit.semantics.graph.graphs import (
    Adjacency,
    Graph,
    GraphArc,
    by_source,
    reverse_graph,
    split_word_arcs,
)
from fsmxml._toolkit.semantics.graph.stepping import Stepper

_Columns: TypeAlias = dict[int, ExactVector]
"""A sparse matrix by its columns. It has a column for each state, and a row for each vector."""


def graphs_by_length(graph: Graph, budget: Budget) -> Iterator[Graph]:
    """For the lengths 0, 1, 2 and so on, an acyclic graph that weighs the words of that length.

    The weights lie in an exact field. This is Schützenberger's reduction (1961), a length at a
    time: the states at one distance from the end are a basis of the vectors that suffixes of that
    length give, so a prefix that leaves any weight on them is the start of a word. The graphs end
    when every such vector is orthogonal to those of all prefixes. Each takes up to n³ steps.
    """
    forward = Stepper(split_word_arcs(graph, interleave=True), budget)
    backward = Stepper(reverse_graph(forward.graph), budget)
    operations = graph.operations
    prefix_matrix = _prefix_basis(forward, Span(operations.characteristic, budget))
    start_matrix = {state: {0: weight} for state, weight in forward.start().items()}  # one row

    def multiply(matrix: _Columns, vector: ExactVector) -> ExactVector:
        """The product of a matrix and a vector, without its zeros."""
        product: ExactVector = {}
        for state, value in vector.items():
            column = matrix.get(state, {})
            budget.spend(1 + len(column))
            for row, weight in column.items():
                operations.accumulate(product, row, operations.multiply(weight, value))
        return {row: total for row, total in product.items() if total}

    suffixes = Span(operations.characteristic, budget)
    final = suffixes.include(forward.graph.final)
    layers: list[Adjacency] = []
    while any(multiply(prefix_matrix, vector) for vector in suffixes.basis.values()):
        initial = {}
        for pivot, vector in suffixes.basis.items():
            if product := multiply(start_matrix, vector):
                initial[pivot] = product[0]
        yield _join_layers(graph.without_states(), initial, layers, final, budget)
        longer_suffixes = Span(operations.characteristic, budget)
        layers.append(_extend_suffixes(backward, suffixes, longer_suffixes))
        suffixes = longer_suffixes


def _prefix_basis(stepper: Stepper, span: Span) -> _Columns:
    """A matrix whose rows are a basis of the vectors that prefixes give."""
    vectors = [stepper.start()]
    for vector in vectors:  # The list grows during the loop.
        if span.grows_by(vector):
            vectors += map(stepper.close, stepper.step(vector).values())
    columns: _Columns = {}
    for pivot, row in span.basis.items():
        for state, value in row.items():
            columns.setdefault(state, {})[pivot] = value
    return columns


def _extend_suffixes(backward: Stepper, suffixes: Span, longer_suffixes: Span) -> Adjacency:
    """Put each letter before the suffixes, and include the results in ``longer_suffixes``.

    Returns the arcs that lead from the pivots of the longer suffixes to those of the shorter.
    """
    arcs = []
    for target, vector in suffixes.basis.items():
        # The result of the step is not closed. A suffix starts with its letter, since the vector
        # of a prefix has followed the epsilon arcs before that letter.
        for letter, longer_vector in backward.step(backward.close(dict(vector))).items():
            for source, weight in longer_suffixes.include(longer_vector).items():
                arcs.append(GraphArc(source, target, letter, weight))
    return by_source(arcs)


def _join_layers(
    result: Graph, initial: ExactVector, layers: list[Adjacency], final: ExactVector, budget: Budget
) -> Graph:
    """Fill an empty graph with the paths that go through the layers, from the last to the first."""
    if not initial:
        return result
    state_of = {pivot: result.new_state() for pivot in initial}
    result.initial = {state_of[pivot]: weight for pivot, weight in initial.items()}
    for layer in reversed(layers):
        arcs = [arc for pivot in state_of for arc in layer[pivot]]
        budget.spend(len(arcs))
        next_pivots = {arc.target for arc in arcs}
        next_state_of = {pivot: result.new_state() for pivot in next_pivots}
        result.arcs += [
            GraphArc(state_of[source], next_state_of[target], words, weight)
            for source, target, words, weight in arcs
        ]
        state_of = next_state_of
    result.final = {state: final[pivot] for pivot, state in state_of.items()}
    return result
