"""The description of an automaton that every language's template is filled from."""

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import accumulate, chain
from typing import NamedTuple, TypeVar

from fsmxml._core.algebra.letters import Letter, Letters
from fsmxml._core.algebra.numbers import Number
from fsmxml._core.algebra.value_types import type_of
from fsmxml._core.expressions.syntax import Syntax
from fsmxml._core.expressions.word_text import WordWriter
from fsmxml._core.rules.items import Item, reads_from_right
from fsmxml._toolkit.formats.programs.arithmetic import Arithmetic, arithmetic_of
from fsmxml._toolkit.formats.programs.line_syntax import InputSyntax, input_syntax_of, letter_key
from fsmxml._toolkit.formats.programs.steps import NonLetter, acceptor_steps, sequential_steps
from fsmxml._toolkit.formats.shared.exporting import require_tapes
from fsmxml._toolkit.semantics.graph.elements import graph_of
from fsmxml._toolkit.semantics.graph.weightings import as_weight
from fsmxml._toolkit.semantics.operations.forms import product_form
from fsmxml.errors import ConversionError

_T = TypeVar("_T")


class Row(NamedTuple):
    """An arc. Its letter, weight and output are positions in their tables."""

    source: int
    letter: int
    target: int
    weight: int
    output: int


@dataclass(frozen=True)
class Program:
    """Tables of numbers, in which state 0 is the initial one.

    Attributes:
        title: The item's name.
        transducer: Whether it writes a word. If so, no arc is empty and there is no choice.
        weighted: Whether a result has a weight: only that of a Boolean transducer has none.
        from_right: Whether the word is read, and the output written, from the right end.
        end: The letter that follows the last one, on arcs that carry the final weights.
        empty: The letter of arcs that read nothing. They lead to states with higher numbers.
        arcs: Sorted by source, then by letter.
        first: The position of each state's first arc, and then the number of arcs.
        weights: The first is the semiring's one.
        outputs: The texts that arcs write. Each letter in them has ``joint`` before it.
        joint: The separator of output letters. A program drops it from the start of a result.
    """

    title: str | None
    transducer: bool
    weighted: bool
    from_right: bool
    arithmetic: Arithmetic
    input: InputSyntax
    end: int
    empty: int
    arcs: list[Row]
    first: list[int]
    weights: list[Number]
    outputs: list[str]
    joint: str


def program_of(item: Item) -> Program:
    """The program of a valid item. Raises ConversionError or EvaluationError."""
    series = type_of(item.value_type)
    tapes = Syntax.of(item.value_type).all_tapes
    require_tapes(series, 2, "a program")
    if not tapes:
        raise ConversionError("a program reads a word, and the unit monoid has none; use eval")
    arithmetic = arithmetic_of(series.numbers)
    is_transducer = len(tapes) == 2
    graph = graph_of(product_form(item))
    steps_by_state = sequential_steps(graph) if is_transducer else acceptor_steps(graph)
    steps = list(chain.from_iterable(steps_by_state))

    used_letters = {step.reads for step in steps if not isinstance(step.reads, NonLetter)}
    input_syntax = input_syntax_of(tapes[0], used_letters)
    letter_numbers = _number_letters(used_letters, input_syntax)
    weight_numbers = _number_distinct([series.numbers.one, *(step.weight for step in steps)])
    output_numbers = _number_distinct([(), *(step.output for step in steps)])
    arcs = sorted(
        Row(source, letter_numbers[reads], target, weight_numbers[weight], output_numbers[output])
        for source, state_steps in enumerate(steps_by_state)
        for reads, target, weight, output in state_steps
    )

    writer = WordWriter(tapes[-1], set(chain.from_iterable(output_numbers)))
    from_right = reads_from_right(item)
    return Program(
        title=item.name,
        transducer=is_transducer,
        weighted=not is_transducer or arithmetic.carrier != "boolean",
        from_right=from_right,
        arithmetic=arithmetic,
        input=input_syntax,
        end=letter_numbers[NonLetter.END],
        empty=letter_numbers[NonLetter.EPSILON],
        arcs=arcs,
        first=[0, *accumulate(map(len, steps_by_state))],
        weights=[as_weight(series.numbers, weight) for weight in weight_numbers],
        outputs=[_output_text(word, writer, from_right) for word in output_numbers],
        joint=writer.separator,
    )


def _number_letters(letters: set[Letter], syntax: InputSyntax) -> dict[Letter | NonLetter, int]:
    """Each letter gets the position of its key. END and EPSILON come after all the keys."""
    positions = _number_distinct(syntax.keys)
    numbers: dict[Letter | NonLetter, int] = {
        letter: positions[letter_key(letter)] for letter in letters
    }
    numbers[NonLetter.END] = len(positions)
    numbers[NonLetter.EPSILON] = len(positions) + 1
    return numbers


def _number_distinct(values: Iterable[_T]) -> dict[_T, int]:
    """Number the distinct values from 0, in the order in which they first occur."""
    return {value: number for number, value in enumerate(dict.fromkeys(values))}


def _output_text(word: Letters, writer: WordWriter, from_right: bool) -> str:
    if not word:
        return ""
    return writer.separator + writer.word(word[::-1] if from_right else word)
