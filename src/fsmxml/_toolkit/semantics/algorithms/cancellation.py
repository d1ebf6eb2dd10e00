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
    reversed_graph,
    split_word_arcs,
)
from fsmxml._toolkit.semantics.graph.stepping import Stepper

_Columns: TypeAlias = dict[int, ExactVector]
"""For each state, its entry in each of some vectors."""


def graphs_by_length(graph: Graph, budget: Budget) -> Iterator[Graph]:
    """For the lengths 0, 1, 2 and so on, an acyclic graph that weighs the words of that length.

    The weights lie in an exact field. This is Schützenberger's reduction (1961), a length at a
    time: the states at one distance from the end are a basis of the vectors that suffixes of that
    length give, so a prefix that leaves any weight on them is the start of a word. The graphs end
    when every such vector is orthogonal to those of all prefixes. Each takes up to n³ steps.
    """
    forward = Stepper(split_word_arcs(graph, interleave=True), budget)
    backward, laws = Stepper(reversed_graph(forward.graph), budget), graph.operations
    prefixes = _prefixes(forward, Span(laws.characteristic, budget))
    starts = {state: {0: weight} for state, weight in forward.start().items()}

    def products(columns: _Columns, vector: ExactVector) -> ExactVector:
        found: ExactVector = {}
        for state, value in vector.items():
            budget.spend(1 + len(columns.get(state, ())))
            for row, weight in columns.get(state, {}).items():
                laws.accumulate(found, row, laws.multiply(weight, value))
        return {row: total for row, total in found.items() if total}

    span = Span(laws.characteristic, budget)
    ends = span.include(forward.graph.final)
    layers: list[Adjacency] = []
    while any(products(prefixes, vector) for vector in span.basis.values()):
        initial = {key: k for key, b in span.basis.items() for k in products(starts, b).values()}
        yield _joined(graph.blank(), initial, layers, ends, budget)
        shorter, span = span, Span(laws.characteristic, budget)
        # A suffix starts with its letter, since a prefix's vector is closed.
        arcs = (
            GraphArc(source, key, letter, weight)
            for key, vector in shorter.basis.items()
            for letter, longer in backward.step(backward.closed(dict(vector))).items()
            for source, weight in span.include(longer).items()
        )
        layers.append(by_source(arcs))


def _prefixes(stepper: Stepper, span: Span) -> _Columns:
    """A basis of the vectors that prefixes give."""
    pending = [stepper.start()]
    for vector in pending:
        if span.grows_by(vector):
            pending += map(stepper.closed, stepper.step(vector).values())
    columns: _Columns = {}
    for key, row in span.basis.items():
        for state, value in row.items():
            columns.setdefault(state, {})[key] = value
    return columns


def _joined(
    result: Graph, initial: ExactVector, layers: list[Adjacency], ends: ExactVector, budget: Budget
) -> Graph:
    """Each layer's arcs lead from the keys of its basis to those of the layer before it."""
    states = {key: result.new_state() for key in initial}
    result.initial = {states[key]: weight for key, weight in initial.items()}
    for layer in reversed(layers if states else ()):
        arcs = [arc for key in states for arc in layer[key]]
        budget.spend(len(arcs))
        following = {key: result.new_state() for key in {arc.target for arc in arcs}}
        result.arcs += [GraphArc(states[p], following[q], words, k) for p, q, words, k in arcs]
        states = following
    result.final = {state: ends[key] for key, state in states.items()}
    return result
