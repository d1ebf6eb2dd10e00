"""The transitions that a program follows.

State 0 is the only initial one. A final weight is a step on END, which follows the last letter.
"""

from collections import deque
from collections.abc import Iterator
from dataclasses import replace
from enum import Enum, auto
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
    trim_graph,
)
from fsmxml.errors import ConversionError


class NonLetter(Enum):
    """What a step reads if it reads no letter."""

    END = auto()
    EPSILON = auto()


class Step(NamedTuple):
    reads: Letter | NonLetter
    target: int
    weight: Number
    output: Letters = ()


def acceptor_steps(graph: Graph) -> list[list[Step]]:
    """The steps from each state of a one-tape graph. Those on EPSILON lead to a higher number.

    Epsilon arcs stay, since removing them can square the number of arcs.
    """
    graph = without_epsilon_cycles(split_word_arcs(trim_graph(graph)))
    # State 0 is new, so each state of the graph moves up by one.
    steps: list[list[Step]] = [[] for _ in range(len(graph.names) + 1)]
    for state, weight in graph.initial.items():
        steps[0].append(Step(NonLetter.EPSILON, state + 1, weight))
    for source, target, (word,), weight in graph.arcs:
        reads = word[0] if word else NonLetter.EPSILON
        steps[source + 1].append(Step(reads, target + 1, weight))
    for state, weight in graph.final.items():
        steps[state + 1].append(Step(NonLetter.END, 0, weight))
    zero = graph.operations.zero
    return [[step for step in state_steps if step.weight != zero] for state_steps in steps]


def sequential_steps(graph: Graph) -> list[list[Step]]:
    """The steps from each state of a two-tape graph: at most one for each letter, none on EPSILON.

    What is written without reading joins the next step. Raises ConversionError.
    """
    graph = trim_graph(remove_epsilons(trim_graph(graph)))
    return _SequentialSearch(_split_input_words(graph)).steps_by_state()


def _split_input_words(graph: Graph) -> Graph:
    """An equivalent graph in which an arc reads at most one letter. Outputs stay whole."""
    result = replace(graph, names=list(graph.names), arcs=[])
    for source, target, (word, output), weight in graph.arcs:
        for letter in word[:-1]:
            middle = result.new_state()
            result.arcs.append(GraphArc(source, middle, ((letter,), output), weight))
            # The first arc of the chain has taken the output and the weight.
            source = middle
            output = ()
            weight = graph.operations.one
        result.arcs.append(GraphArc(source, target, (word[-1:], output), weight))
    return result


class _SequentialSearch:
    """Finds the steps of a transducer breadth-first, so that an error can name a shortest input."""

    def __init__(self, graph: Graph) -> None:
        self._graph = graph
        self._operations = graph.operations
        self._start = graph.new_state()
        initial_arcs = [
            GraphArc(self._start, state, graph.empty, weight)
            for state, weight in graph.initial.items()
        ]
        self._arcs_by_source = by_source(initial_arcs + graph.arcs)
        # For each state that was found, the state and the letter by which it was first reached.
        self._predecessors: dict[int, tuple[int, Letter]] = {}

    def steps_by_state(self) -> list[list[Step]]:
        """The states are numbered anew, in the order in which they are found."""
        new_numbers = {self._start: 0}
        queue = deque([self._start])
        steps_by_state = []
        while queue:
            state = queue.popleft()
            steps: dict[Letter | NonLetter, Step] = {}
            for step in self._steps_from(state):
                reads = step.reads
                target = step.target
                if reads in steps:
                    action = "end" if isinstance(reads, NonLetter) else f"read {show_letter(reads)}"
                    raise self._not_sequential_error(state, f"it can {action} in two ways")
                if not isinstance(reads, NonLetter) and target not in new_numbers:
                    new_numbers[target] = len(new_numbers)
                    self._predecessors[target] = state, reads
                    queue.append(target)
                steps[reads] = step._replace(target=new_numbers[target])
            steps_by_state.append(list(steps.values()))
        return steps_by_state

    def _steps_from(self, origin: int) -> Iterator[Step]:
        """Follow the arcs that read nothing, up to each next letter and to each final state."""
        final = self._graph.final
        multiply = self._operations.multiply
        seen = {origin}
        stack: list[tuple[int, Letters, Number]] = [(origin, (), self._operations.one)]
        while stack:
            state, path_output, path_weight = stack.pop()
            if state in final:
                final_weight = multiply(path_weight, final[state])
                yield Step(NonLetter.END, self._start, final_weight, path_output)
            for _, target, (word, output), weight in self._arcs_by_source.get(state, ()):
                if word:
                    yield Step(word[0], target, multiply(path_weight, weight), path_output + output)
                elif target in seen:
                    reason = "it can write in several ways without reading"
                    raise self._not_sequential_error(origin, reason)
                else:
                    seen.add(target)
                    stack.append((target, path_output + output, multiply(path_weight, weight)))

    def _not_sequential_error(self, state: int, reason: str) -> ConversionError:
        letters = self._shortest_input_to(state)
        if letters:
            where = f"after reading {first_few(map(show_letter, letters))}"
        else:
            where = "at the start"
        name = self._graph.names[state]
        if name is not None:
            where += f" (state {quote(name)})"
        return ConversionError(
            f"a program needs a sequential transducer, and this is not one: {where}, {reason}"
        )

    def _shortest_input_to(self, state: int) -> list[Letter]:
        letters = []
        while state != self._start:
            state, letter = self._predecessors[state]
            letters.append(letter)
        letters.reverse()
        return letters
