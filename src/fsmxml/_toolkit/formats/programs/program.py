"""The description of an automaton that every language's template is filled from."""

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import accumulate
from typing import NamedTuple, TypeVar

from fsmxml._core.algebra.letters import Letter
from fsmxml._core.algebra.numbers import Number
from fsmxml._core.algebra.value_types import type_of
from fsmxml._core.expressions.syntax import Syntax
from fsmxml._core.expressions.word_text import WordWriter
from fsmxml._core.rules.items import Item, reads_from_right
from fsmxml._toolkit.formats.programs.arithmetic import Arithmetic, arithmetic_of
from fsmxml._toolkit.formats.programs.line_syntax import InputSyntax, input_of, key
from fsmxml._toolkit.formats.programs.steps import Mark, acceptor_steps, sequential_steps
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
        weighted: Whether a result has a weight: all but a Boolean transducer's do.
        from_right: Whether the word is read, and the output written, from the right end.
        end: The letter that follows the last one, on arcs that carry the final weights.
        empty: The letter of arcs that read nothing. They lead to states with higher numbers.
        arcs: Sorted by source, then by letter.
        first: The position of each state's first arc, and then the number of arcs.
        weights: The first is the semiring's one.
        outputs: Each letter in them has ``joint`` before it, which a result does not start with.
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
    type_, tapes = type_of(item.value_type), Syntax.of(item.value_type).all_tapes
    require_tapes(type_, 2, "a program")
    if not tapes:
        raise ConversionError("a program reads a word, and the unit monoid has none; use eval")
    arithmetic, transducer = arithmetic_of(type_.numbers), len(tapes) == 2
    steps_of = sequential_steps if transducer else acceptor_steps
    rows = steps_of(graph_of(product_form(item)))
    steps = [step for row in rows for step in row]

    used = {step.reads for step in steps if not isinstance(step.reads, Mark)}
    input_ = input_of(tapes[0], used)
    places = {text: place for place, text in enumerate(input_.keys)}
    letters: dict[Letter | Mark, int] = {letter: places[key(letter)] for letter in used}
    letters.update((mark, len(places) + mark.value) for mark in Mark)
    weights = _numbered([type_.numbers.one, *(step.weight for step in steps)])
    outputs = _numbered([(), *(step.output for step in steps)])
    writer = WordWriter(tapes[-1], {letter for word in outputs for letter in word})
    from_right = reads_from_right(item)
    return Program(
        title=item.name,
        transducer=transducer,
        weighted=not transducer or arithmetic.carrier != "boolean",
        from_right=from_right,
        arithmetic=arithmetic,
        input=input_,
        end=letters[Mark.END],
        empty=letters[Mark.NOTHING],
        arcs=sorted(
            Row(source, letters[reads], target, weights[weight], outputs[output])
            for source, row in enumerate(rows)
            for reads, target, weight, output in row
        ),
        first=[0, *accumulate(map(len, rows))],
        weights=[as_weight(type_.numbers, weight) for weight in weights],
        outputs=[
            writer.separator * bool(word) + writer.word(word[::-1] if from_right else word)
            for word in outputs
        ],
        joint=writer.separator,
    )


def _numbered(values: Iterable[_T]) -> dict[_T, int]:
    return {value: number for number, value in enumerate(dict.fromkeys(values))}
