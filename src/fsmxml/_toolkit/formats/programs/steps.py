"""The transitions that a program follows.

State 0 is the only initial one. A final weight is a step on END, which follows the last letter.
"""

from collections import deque
from collections.abc import Iterator
from dataclasses import replace
from enum import Enum
from typing import NamedTuple

from fsmxml._core.algebra.letters import Letter, Letters, show_letter
from fsmxml._core.algebra.numbers import Number
from fsmxml._core.base.quoting import first_few, quote
from fsmxml._toolkit.semantics.algorithms.epsilon_removal import remove_epsilons
from fsmxml._toolkit.semantics.graph.epsilon_cycles import without_epsilon_cycles
from fsmxml._toolkit.semantics.graph.graphs import (
    Graph,
    GraphArc,
    by_source,
    split_word_arcs,
    trimmed,
)
from fsmxml.errors import ConversionError


class Mark(Enum):
    """What a step reads if not a letter."""

    END = 0
    NOTHING = 1


class Step(NamedTuple):
    reads: Letter | Mark
    target: int
    weight: Number
    output: Letters = ()


def acceptor_steps(graph: Graph) -> list[list[Step]]:
    """The steps from each state of a one-tape graph. Those on NOTHING lead to a higher number.

    Empty arcs stay, since removing them can square the number of arcs.
    """
    graph = without_epsilon_cycles(split_word_arcs(trimmed(graph)))
    rows = [[Step(Mark.NOTHING, state + 1, weight) for state, weight in graph.initial.items()]]
    rows += [[] for _ in graph.names]
    for source, target, (word,), weight in graph.arcs:
        rows[source + 1].append(Step(word[0] if word else Mark.NOTHING, target + 1, weight))
    for state, weight in graph.final.items():
        rows[state + 1].append(Step(Mark.END, 0, weight))
    return [[step for step in row if step.weight != graph.operations.zero] for row in rows]


def sequential_steps(graph: Graph) -> list[list[Step]]:
    """The steps from each state of a two-tape graph: at most one for each letter, none on NOTHING.

    What is written without reading joins the next step. Raises ConversionError.
    """
    graph = trimmed(remove_epsilons(trimmed(graph)))
    return _Sequential(_input_spelled_out(graph)).rows()


def _input_spelled_out(graph: Graph) -> Graph:
    """At most one letter is read by an arc. Outputs stay whole."""
    result = replace(graph, names=list(graph.names), arcs=[])
    for source, target, (word, output), weight in graph.arcs:
        for letter in word[:-1]:
            result.arcs.append(
                GraphArc(source, after := result.new_state(), ((letter,), output), weight)
            )
            source, output, weight = after, (), graph.operations.one
        result.arcs.append(GraphArc(source, target, (word[-1:], output), weight))
    return result


class _Sequential:
    """A breadth-first search, so that a refusal can name a shortest input."""

    def __init__(self, graph: Graph) -> None:
        self._graph, self._laws = graph, graph.operations
        start = graph.new_state()
        entries = [GraphArc(start, q, graph.empty, k) for q, k in graph.initial.items()]
        self._arcs = by_source(entries + graph.arcs)
        self._start = start
        self._came_by: dict[int, tuple[int, Letter]] = {}

    def rows(self) -> list[list[Step]]:
        numbers, pending, rows = {self._start: 0}, deque([self._start]), []
        while pending:
            state = pending.popleft()
            row: dict[Letter | Mark, Step] = {}
            for step in self._steps(state):
                reads, target = step.reads, step.target
                if reads in row:
                    raise self._refusal(state, f"{_choice(reads)} in two ways")
                if not isinstance(reads, Mark) and target not in numbers:
                    numbers[target], self._came_by[target] = len(numbers), (state, reads)
                    pending.append(target)
                row[reads] = step._replace(target=numbers[target])
            rows.append(list(row.values()))
        return rows

    def _steps(self, origin: int) -> Iterator[Step]:
        final, mul = self._graph.final, self._laws.multiply
        seen = {origin}
        pending: list[tuple[int, Letters, Number]] = [(origin, (), self._laws.one)]
        while pending:
            state, written, before = pending.pop()
            if state in final:
                yield Step(Mark.END, self._start, mul(before, final[state]), written)
            for _, target, (word, output), weight in self._arcs.get(state, ()):
                if word:
                    yield Step(word[0], target, mul(before, weight), written + output)
                elif target in seen:
                    raise self._refusal(origin, "it can write in several ways without reading")
                else:
                    seen.add(target)
                    pending.append((target, written + output, mul(before, weight)))

    def _refusal(self, state: int, reason: str) -> ConversionError:
        name, read = self._graph.names[state], []
        while state != self._start:
            state, letter = self._came_by[state]
            read.append(show_letter(letter))
        where = f"after reading {first_few(reversed(read))}" if read else "at the start"
        where += "" if name is None else f" (state {quote(name)})"
        return ConversionError(
            f"a program needs a sequential transducer, and this is not one: {where}, {reason}"
        )


def _choice(reads: Letter | Mark) -> str:
    return "it can end" if isinstance(reads, Mark) else f"it can read {show_letter(reads)}"
