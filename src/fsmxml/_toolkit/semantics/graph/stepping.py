"""Reads a graph a letter at a time. No arc may have more than one letter on a tape."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Generic, TypeAlias

from fsmxml._core.algebra.letters import Words
from fsmxml._core.algebra.semiring_operations import W
from fsmxml._toolkit.semantics.graph.budget import Budget
from fsmxml._toolkit.semantics.graph.epsilon_closure import EpsilonClosure
from fsmxml._toolkit.semantics.graph.graphs import Graph, GraphArc, Vector, by_source

ArcsByLabel: TypeAlias = dict[Words, list[GraphArc[W]]]


class ArcIndex(dict[int, ArcsByLabel[W]]):
    """The arcs by their source, and then by what they read.

    With ``tapes``, only the words on that many leading tapes count as what an arc reads.
    A state's entry is made when it is first needed.
    """

    def __init__(self, graph: Graph[W], tapes: int | None = None) -> None:
        self.graph = graph
        self.tapes = tapes
        self.leaving = by_source(graph.arcs)

    def __missing__(self, state: int) -> ArcsByLabel[W]:
        arcs_by_label: ArcsByLabel[W] = {}
        for arc in self.leaving.get(state, ()):
            arcs_by_label.setdefault(arc.words[: self.tapes], []).append(arc)
        self[state] = arcs_by_label
        return arcs_by_label


class Stepper(Generic[W]):
    """Follows all paths at once, with a vector of the weights that a word leaves on the states.

    To weigh a word, call ``start``, then ``step`` and ``close`` for each letter, and then
    ``weight``. Raises EvaluationError if a cycle of epsilon arcs has no sum.
    """

    def __init__(self, graph: Graph[W], budget: Budget | None = None) -> None:
        self.closure = EpsilonClosure(graph, budget)
        self.budget = budget or Budget.unlimited()
        self.graph = self.closure.graph
        self.operations = self.graph.operations
        self.index = ArcIndex(self.graph)
        self._empty = self.graph.empty
        # A state that is not final and has only epsilon arcs is of no use after the closure.
        self._transit_states = {
            state
            for state, epsilons in self.closure.arcs.items()
            if len(epsilons) == len(self.index.leaving[state]) and state not in self.graph.final
        }

    def start(self) -> Vector[W]:
        """The closed vector of the empty word."""
        return self.close(dict(self.graph.initial))

    def close(self, vector: Vector[W]) -> Vector[W]:
        """The epsilon closure, without its zeros and transit states. It changes its argument."""
        if self.closure.arcs:
            self.budget.spend(self.closure.close(vector))
        elif self.operations.positive:
            return vector
        # Where nothing cancels, a zero is a weight that has underflowed, and so it is kept.
        cancelled = None if self.operations.positive else self.operations.zero
        transit_states = self._transit_states
        return {
            state: weight
            for state, weight in vector.items()
            if weight != cancelled and state not in transit_states
        }

    def step(
        self, vector: Vector[W], letters: Iterable[Words] | None = None
    ) -> dict[Words, Vector[W]]:
        """The vector after each letter that some arc reads. These vectors are not yet closed.

        If ``letters`` is given, only those are tried, and the budget is not charged.
        """
        add, multiply, index = self.operations.add, self.operations.multiply, self.index
        successors: dict[Words, Vector[W]] = {}
        steps = len(vector)
        for state, state_weight in vector.items():
            arcs_by_label = index[state]
            letters_to_try = arcs_by_label if letters is None else letters
            for letter in letters_to_try:
                if arcs := arcs_by_label.get(letter):
                    successor = successors.setdefault(letter, {})
                    steps += len(arcs)
                    for _, target, _, arc_weight in arcs:
                        weight = multiply(state_weight, arc_weight)
                        if target in successor:
                            weight = add(successor[target], weight)
                        successor[target] = weight
        if letters is None:
            self.budget.spend(steps)
            successors.pop(self._empty, None)  # The closure has followed the epsilon arcs.
        return successors

    def weight(self, vector: Vector[W]) -> W:
        """The weight of the word that led to a closed vector."""
        operations, final = self.operations, self.graph.final
        total = operations.zero
        for state, weight in vector.items():
            if state in final:
                total = operations.add(total, operations.multiply(weight, final[state]))
        return total


Prefix: TypeAlias = tuple["Prefix | None", Words]
"""The labels read so far, as a linked list: the prefix before the last label, and that label.

None is the empty prefix. The branches of a search thus share their common start.
"""


def words_of_prefix(prefix: Prefix | None, tapes: int) -> Words:
    """The word that a prefix spells on each tape."""
    labels = []
    while prefix is not None:
        prefix, last_label = prefix
        labels.append(last_label)
    labels.reverse()
    words = []
    for tape in range(tapes):
        words.append(tuple([letter for label in labels for letter in label[tape]]))
    return tuple(words)
