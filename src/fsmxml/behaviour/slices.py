"""Where weights cancel: for each length, a graph of just the words that keep a weight."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from fsmxml.algebra.letters import Words
from fsmxml.algebra.semirings import NumericalSemiring, SeriesSemiring
from fsmxml.behaviour.budget import Budget
from fsmxml.behaviour.closure import Closure
from fsmxml.behaviour.empty_cycles import Links, accumulate
from fsmxml.behaviour.graphs import Graph, GraphArc
from fsmxml.behaviour.spans import ExactVector, Scalar, Span
from fsmxml.behaviour.stepping import Stepper
from fsmxml.behaviour.weightings import NumberWeighting
from fsmxml.model import NumberSet, Operations


class _Step(NamedTuple):
    """From a vector of one layer's basis to one of the layer that is nearer the end."""

    words: Words
    target: int
    weight: Scalar


def slices(graph: Graph, budget: Budget) -> Iterator[Graph]:
    """For the lengths 0, 1, 2 and so on, an acyclic graph that weighs the words of that length.

    The graph is interleaved, and its weights are in Z, Q or the two-element field. The states of
    a slice at one distance from the end are a basis of the vectors that suffixes of that length
    give, so a prefix that leaves any weight on them is the start of a word. The slices end when
    every such vector is orthogonal to the vectors of all prefixes.
    """
    modulo_two = graph.type.numbers.set is NumberSet.B
    if not modulo_two:
        rationals = NumericalSemiring(NumberSet.Q, Operations.CLASSICAL)
        graph = replace(graph, type=SeriesSemiring(rationals, graph.type.monoid))
    forward = Stepper(graph, budget)
    suffixes, start = _Suffixes(forward.graph, budget), forward.start()
    prefixes = _prefix_columns(forward, Span(modulo_two, budget))

    def products(columns: dict[int, ExactVector], vector: ExactVector) -> ExactVector:
        found: ExactVector = {}
        for state, value in vector.items():
            budget.spend(1 + len(columns.get(state, ())))
            for row, weight in columns.get(state, {}).items():
                found[row] = found.get(row, 0) + weight * value
        return {row: k for row, sum_ in found.items() if (k := sum_ % 2 if modulo_two else sum_)}

    starts = {state: {0: weight} for state, weight in start.items()}
    span = Span(modulo_two, budget)
    ends = span.include(forward.graph.final)
    layers: list[dict[int, list[_Step]]] = []
    while any(products(prefixes, vector) for vector in span.basis.values()):
        initial = {key: k for key, b in span.basis.items() for k in products(starts, b).values()}
        yield _slice(graph, initial, layers, ends, budget)
        shorter, span = span, Span(modulo_two, budget)
        layers.append({})
        for key, vector in shorter.basis.items():
            for words, longer in suffixes.longer(vector).items():
                for source, weight in span.include(longer).items():
                    layers[-1].setdefault(source, []).append(_Step(words, key, weight))


def _prefix_columns(stepper: Stepper, span: Span) -> dict[int, ExactVector]:
    """A basis of the vectors that prefixes give: for each state, its entry in each of them."""
    pending = [stepper.start()]
    for vector in pending:
        if span.grows_by(vector):
            pending += map(stepper.closed, stepper.successors(vector).values())
    columns: dict[int, ExactVector] = {}
    for key, row in span.basis.items():
        for state, value in row.items():
            columns.setdefault(state, {})[key] = value
    return columns


class _Suffixes:
    """Steps backwards. A suffix starts with its letter, since a prefix's vector is closed."""

    def __init__(self, graph: Graph, budget: Budget) -> None:
        self._weighting, self._budget = NumberWeighting(graph.type.numbers), budget
        self._entering: dict[int, list[GraphArc]] = {}
        links: Links = {}  # between negated states, so that they lead to higher numbers
        for arc in graph.arcs:
            if any(arc.words):
                self._entering.setdefault(arc.target, []).append(arc)
            else:
                links.setdefault(-arc.target, []).append((-arc.source, arc.weight))
        self._closure = Closure(links, self._weighting)

    def longer(self, vector: ExactVector) -> dict[Words, ExactVector]:
        laws, negated = self._weighting.laws, {-state: k for state, k in vector.items()}
        self._budget.spend(self._closure.close(negated))
        found: dict[Words, ExactVector] = {}
        for state, after in negated.items():
            self._budget.spend(1 + len(self._entering.get(-state, ())))
            for source, _, words, weight in self._entering.get(-state, ()):
                accumulate(laws, found.setdefault(words, {}), source, laws.multiply(weight, after))
        return found


def _slice(
    graph: Graph,
    initial: ExactVector,
    layers: list[dict[int, list[_Step]]],
    ends: ExactVector,
    budget: Budget,
) -> Graph:
    result = Graph(graph.type)
    states = {key: result.new_state() for key in initial}
    result.initial = {states[key]: weight for key, weight in initial.items()}
    for layer in reversed(layers if states else ()):
        following: dict[int, int] = {}
        for key, source in states.items():
            budget.spend(len(layer[key]))
            for words, target, weight in layer[key]:
                if target not in following:
                    following[target] = result.new_state()
                result.arcs.append(GraphArc(source, following[target], words, weight))
        states = following
    result.final = {state: ends[key] for key, state in states.items()}
    return result
