"""Reads a graph a letter at a time. No arc may have more than one letter on a tape."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Generic, TypeAlias

from fsmxml._core.algebra.letters import Words
from fsmxml._core.algebra.semiring_operations import W
from fsmxml._toolkit.semantics.graph.budget import Budget
from fsmxml._toolkit.semantics.graph.epsilon_closure import EpsilonClosure
from fsmxml._toolkit.semantics.graph.graphs import Graph, GraphArc, Vector, by_source

Row: TypeAlias = dict[Words, list[GraphArc[W]]]


class Index(dict[int, Row[W]]):
    """The arcs by their source, and then by what they read on the first tapes, or on all.

    A state's row is made when it is first needed.
    """

    def __init__(self, graph: Graph[W], tapes: int | None = None) -> None:
        self.graph, self.tapes, self.leaving = graph, tapes, by_source(graph.arcs)

    def __missing__(self, state: int) -> Row[W]:
        row: Row[W] = {}
        for arc in self.leaving.get(state, ()):
            row.setdefault(arc.words[: self.tapes], []).append(arc)
        self[state] = row
        return row


class Stepper(Generic[W]):
    """Takes the vector of weights that a word leaves on the states to that of a longer word.

    Raises EvaluationError if a cycle of epsilon arcs has no sum.
    """

    def __init__(self, graph: Graph[W], budget: Budget | None = None) -> None:
        self.closure, self.budget = EpsilonClosure(graph, budget), budget or Budget.unlimited()
        self.graph = graph = self.closure.graph
        self.operations, self.index, self._empty = graph.operations, Index(graph), graph.empty
        leaving = self.index.leaving
        passing = {q for q, row in self.closure.arcs.items() if len(row) == len(leaving[q])}
        self._passing = passing - graph.final.keys()

    def start(self) -> Vector[W]:
        return self.closed(dict(self.graph.initial))

    def closed(self, vector: Vector[W]) -> Vector[W]:
        """The epsilon closure, less its zeros and the states that only epsilon arcs leave."""
        if self.closure.arcs:
            self.budget.spend(self.closure.close(vector))
        elif self.operations.positive:
            return vector
        # Where nothing cancels, a zero is a weight that has underflowed.
        zero, passing = None if self.operations.positive else self.operations.zero, self._passing
        return {state: k for state, k in vector.items() if k != zero and state not in passing}

    def step(
        self, vector: Vector[W], only: Iterable[Words] | None = None
    ) -> dict[Words, Vector[W]]:
        """The vector after each letter that leads on, or only after some. It is not yet closed."""
        add, multiply, index = self.operations.add, self.operations.multiply, self.index
        found: dict[Words, Vector[W]] = {}
        steps = len(vector)
        for state, before in vector.items():
            row = index[state]
            for letter in row if only is None else only:
                if arcs := row.get(letter):
                    after = found.setdefault(letter, {})
                    steps += len(arcs)
                    for _, target, _, weight in arcs:
                        value = multiply(before, weight)
                        after[target] = add(after[target], value) if target in after else value
        if only is None:
            self.budget.spend(steps)
            found.pop(self._empty, None)
        return found

    def weight(self, vector: Vector[W]) -> W:
        """The weight of the word that led to a closed vector."""
        laws, final = self.operations, self.graph.final
        total = laws.zero
        for state, before in vector.items():
            if state in final:
                total = laws.add(total, laws.multiply(before, final[state]))
        return total


Trail: TypeAlias = tuple["Trail | None", Words]
"""The letters before the last, and the last. So trails that branch off share their start."""


def words_on(trail: Trail | None, tapes: int) -> Words:
    steps = []
    while trail is not None:
        trail, last = trail
        steps.append(last)
    return tuple([tuple([x for step in steps[::-1] for x in step[n]]) for n in range(tapes)])
