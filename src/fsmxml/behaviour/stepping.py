"""Reads all words at once, a letter at a time: the subset construction, with weights."""

from __future__ import annotations

from dataclasses import replace
from typing import Generic, NamedTuple

from fsmxml.algebra.letters import Letter, Words
from fsmxml.behaviour.budget import Budget
from fsmxml.behaviour.closure import closable
from fsmxml.behaviour.empty_cycles import Vector
from fsmxml.behaviour.graphs import Graph, GraphArc, spelled_out
from fsmxml.behaviour.weightings import NumberWeighting, W


class TapeLetter(NamedTuple):
    """A letter on one of the tapes."""

    tape: int
    letter: Letter


class Trail(NamedTuple):
    """The letters read so far, which shares all but the last with the trails that branch off."""

    before: Trail | None
    last: TapeLetter


def words_on(trail: Trail | None, tapes: int) -> Words:
    words: list[list[Letter]] = [[] for _ in range(tapes)]
    while trail is not None:
        trail, (tape, letter) = trail
        words[tape].append(letter)
    return tuple(tuple(reversed(word)) for word in words)


def interleaved(graph: Graph[W]) -> Graph[W]:
    """An equivalent graph whose arcs have at most one letter in all. The weights are numbers."""
    graph = spelled_out(graph)
    if len(graph.type.tapes) < 2:
        return graph
    result = replace(graph, names=list(graph.names), arcs=[])
    empty, one = graph.empty, graph.type.numbers.one
    parts: dict[Words, list[Words]] = {}
    for source, target, words, weight in graph.arcs:
        if words not in parts:
            alone = [(*empty[:n], word, *empty[n + 1 :]) for n, word in enumerate(words) if word]
            parts[words] = alone or [empty]
        *first, last = parts[words]
        for part in first:
            result.arcs.append(GraphArc(source, after := result.new_state(), part, weight))
            source, weight = after, one
        result.arcs.append(GraphArc(source, target, last, weight))
    return result


class Stepper(Generic[W]):
    """An interleaved graph, arranged by state and letter.

    Each vector that it gives is closed under the empty arcs. It has no zero in it, and no state
    that only empty arcs leave.
    """

    def __init__(self, graph: Graph[W], budget: Budget) -> None:
        self.numbers, self.budget = graph.type.numbers, budget
        self.graph, self.closure = closable(graph, NumberWeighting(self.numbers), budget)
        self.rows: dict[int, list[tuple[TapeLetter, int, W]]] = {q: [] for q in self.graph.final}
        letters: dict[Words, TapeLetter | None] = {graph.empty: None}
        for source, target, words, weight in self.graph.arcs:
            if words not in letters:
                letters[words] = next(TapeLetter(n, w[0]) for n, w in enumerate(words) if w)
            if letter := letters[words]:
                self.rows.setdefault(source, []).append((letter, target, weight))

    def start(self) -> Vector[W]:
        return self.closed(dict(self.graph.initial))

    def closed(self, vector: Vector[W]) -> Vector[W]:
        if self.closure.links:
            self.budget.spend(self.closure.close(vector))
        zero, rows = self.numbers.zero, self.rows
        return {state: k for state, k in vector.items() if k != zero and state in rows}

    def successors(self, vector: Vector[W]) -> dict[TapeLetter, Vector[W]]:
        """The vector after each letter that leads on. These are not yet closed."""
        add, multiply = self.numbers.add, self.numbers.multiply
        found: dict[TapeLetter, Vector[W]] = {}
        steps = len(vector)
        for state, before in vector.items():
            steps += len(self.rows[state])
            for letter, target, weight in self.rows[state]:
                after, value = found.setdefault(letter, {}), multiply(before, weight)
                after[target] = add(after[target], value) if target in after else value
        self.budget.spend(steps)
        return found

    def weight(self, vector: Vector[W]) -> W:
        """The weight of the word that led to a vector."""
        numbers, final = self.numbers, self.graph.final
        total: W = numbers.zero
        for state, before in vector.items():
            if state in final:
                total = numbers.add(total, numbers.multiply(before, final[state]))
        return total
