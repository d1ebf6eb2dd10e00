"""The weight of a word, and what a transducer gives for it."""

from __future__ import annotations

from collections.abc import Callable
from copy import deepcopy
from functools import cached_property
from operator import call
from typing import Any, Generic

from fsmxml._core.algebra.letters import Letters, Words
from fsmxml._core.algebra.semiring_operations import W
from fsmxml._core.algebra.semirings import NumericalSemiring
from fsmxml._core.algebra.value_types import type_of
from fsmxml._core.base.garbage_collector import collector_paused
from fsmxml._core.base.option_names import command_or_python
from fsmxml._core.base.quoting import counted
from fsmxml._core.expressions.syntax import Syntax
from fsmxml._core.expressions.trees import mirrored
from fsmxml._core.expressions.words import GivenWord, word_reader
from fsmxml._core.rules.items import (
    GivenItem,
    Item,
    TypedSemiring,
    reads_from_right,
    require_semiring,
    valid_item,
)
from fsmxml._toolkit.semantics.algorithms.composition import Position, shapes_of
from fsmxml._toolkit.semantics.algorithms.forward import forward_weight
from fsmxml._toolkit.semantics.exact import OutOfRange
from fsmxml._toolkit.semantics.graph.elements import graph_of
from fsmxml._toolkit.semantics.graph.graphs import split_word_arcs, trimmed
from fsmxml._toolkit.semantics.graph.stepping import Stepper
from fsmxml._toolkit.semantics.graph.weightings import SeriesWeighting, as_weight
from fsmxml._toolkit.semantics.operations.enumeration import (
    Listing,
    WeightedWords,
    by_cost,
    listing_of,
)
from fsmxml._toolkit.semantics.operations.ordering import Order, require_order
from fsmxml._toolkit.semantics.operations.preparation import Machine
from fsmxml.errors import UsageError
from fsmxml.model import RegExp, TypedRegExp, ValueType, Zero


def evaluate(item: GivenItem, *words: GivenWord, semiring: TypedSemiring[W] | None = None) -> W:
    """Return the weight of a word. For many words, an ``Evaluator`` is faster.

    Args:
        item: The automaton or the expression.
        words: A word for each tape, as a str or as a list of letters. A word with a letter outside
            the alphabet has the weight zero.
        semiring: The numbers that you expect, such as ``build.Q``. They are checked, and give
            the result its static type.

    Returns:
        A bool, an int, a Fraction, a float or a complex. If a transducer has its outputs in series
            weights, an input alone gives a RegExp of its outputs, which is false if there are
            none. An input followed by an output gives the number for that pair.

    Raises:
        EvaluationError: A star, or the sum over a cycle of empty words, does not exist.
        UsageError: There is not one word for each tape, a str splits into letters in two ways,
            or the semiring is not the one expected.

    Examples:
        >>> fsmxml.evaluate(fsmxml.load("docs/examples/binary.xml"), "1101")
        13
        >>> fsmxml.evaluate(fsmxml.load("docs/examples/plural.xml"), "cat+", "cats")
        True
    """
    item = valid_item(item)
    require_semiring(item, semiring)
    prepared = Prepared(item, only_numbers=semiring is not None, lists=False)
    weight: W = prepared.weight(prepared.read(words))
    return weight


def outputs(
    item: GivenItem,
    *words: GivenWord,
    max_length: int | None = None,
    semiring: TypedSemiring[W] | None = None,
    order: Order = "shortest",
) -> Listing[W]:
    """List what a transducer gives for words on its first tapes, lazily.

    Each result is ``(words, weight)``, with a tuple of letters for each tape that is left. The
    iterator is false if the input is rejected. For many inputs, use ``Evaluator.outputs``.

    Args:
        item: The automaton or the expression. The tapes of series weights come after its own.
        words: As for ``evaluate``, but only for the first tapes.
        max_length: The most letters in a result, on all its tapes together.
        semiring: As for ``evaluate``.
        order: "shortest" or "best", as for ``words``.

    Raises:
        EvaluationError: A star, or the sum over a cycle of empty words, does not exist.
        UsageError: There are more words than tapes, or as for ``evaluate`` and ``words``.

    Examples:
        >>> fsmxml.outputs(fsmxml.load("docs/examples/plural.xml"), "cat+")
        <Listing 'cats': True>
    """
    return Evaluator(item, semiring).outputs(*words, max_length=max_length, order=order)


class Evaluator(Generic[W]):
    """An evaluator prepares an automaton or an expression once, to weigh many words.

    Calling it gives what ``evaluate`` gives. On one tape, the work for a word is linear in its
    length. Later changes to the automaton do not reach it.

    Args:
        item: The automaton or the expression.
        semiring: The numbers that you expect, as for ``evaluate``.

    Examples:
        >>> value = fsmxml.Evaluator(fsmxml.load("docs/examples/binary.xml"))
        >>> value("1101"), value([1, 0]), value("12")
        (13, 2, 0)
    """

    def __init__(self, item: GivenItem, semiring: TypedSemiring[W] | None = None) -> None:
        item = valid_item(item)
        require_semiring(item, semiring)
        self._prepared = Prepared(item, only_numbers=semiring is not None)
        self._prepared.expect_many()

    def __call__(self, *words: GivenWord) -> W:
        weight: W = self._prepared.weight(self._prepared.read(words))
        return weight

    def outputs(
        self, *words: GivenWord, max_length: int | None = None, order: Order = "shortest"
    ) -> Listing[W]:
        """List what ``fsmxml.outputs`` lists for these words."""
        return self._prepared.outputs(self._prepared.read(words), max_length, order)


def is_nonzero(series: RegExp) -> bool:
    """The truth of a series that ``evaluate`` returned. Other expressions are always true."""
    if isinstance(series.expression, Zero):
        return False
    machine = Machine(series, for_listing=True)
    return bool(listing_of(machine, (), machine.graph, "shortest", None))


class Prepared:
    """An evaluator of a valid item, with a separate step for cutting words into letters."""

    def __init__(self, item: Item, only_numbers: bool = False, lists: bool = True) -> None:
        self.type = type_of(item.value_type)
        self.spellings = Syntax.of(item.value_type).all_tapes
        self._from_right = reads_from_right(item)
        self._semiring = deepcopy(item.value_type.semiring)
        has_series = len(self.type.all_tapes) > len(self.type.tapes)
        with collector_paused():
            self._weighing = self._listing = Machine(item, for_listing=False)
            if (
                lists
                and self._weighing.graph.operations.rounds
                and not self._weighing.graph.operations.positive
            ):
                self._listing = Machine(item, for_listing=True)
            self._series_graph = graph_of(item) if has_series and not only_numbers else None

    def __getstate__(self) -> object:
        return {name: x for name, x in vars(self).items() if name not in ("_series", "_readers")}

    @cached_property
    def _series(self) -> tuple[Stepper, list[Position]]:
        assert self._series_graph is not None
        return (stepper := Stepper(split_word_arcs(trimmed(self._series_graph)))), shapes_of(
            stepper.graph
        )

    @cached_property
    def _readers(self) -> list[Callable[[GivenWord], Letters]]:
        return list(map(word_reader, self.spellings))

    def expect_many(self) -> None:
        self._listing.expect_many()

    def read(self, words: tuple[GivenWord, ...]) -> Words:
        """The letters of words for the first tapes."""
        if len(words) > len(self.spellings):
            raise self._wrong_number(len(words))
        return tuple(map(call, self._readers, words))

    def _wrong_number(self, given: int) -> UsageError:
        every = len(self.spellings)
        own = every if self._series_graph is None else len(self.type.tapes)
        other = f", or {every} with those of the weights" if every > own else ""
        lister = command_or_python(command="`fsmxml apply`", python="fsmxml.outputs")
        way = f"; {lister} lists the outputs for an input" * (0 < given < own)
        return UsageError(
            f"give one word for each tape: {counted(own, 'word')}{other}, not {given}{way}"
        )

    def weight(self, words: Words) -> Any:
        """A number, or a RegExp if the tapes of series weights are left open."""
        if len(words) == len(self.spellings):
            return _nearest(self.type.numbers, self._weighing.weight(words))
        if self._from_right:
            words = tuple(word[::-1] for word in words)
        if self._series_graph is None or len(words) != len(self.type.tapes):
            raise self._wrong_number(len(words))
        with collector_paused():
            series, inner = self._series[0].graph.weighting, deepcopy(self._semiring)
            assert isinstance(series, SeriesWeighting) and inner.semiring and inner.monoid
            body = series.expression(forward_weight(*self._series, words))
        result = RegExp(
            value_type=ValueType(semiring=inner.semiring, monoid=inner.monoid),
            typed_reg_exp=TypedRegExp(expression=mirrored(body) if self._from_right else body),
        )
        object.__setattr__(result, "_is_weight", True)  # which makes it false if it is zero
        return result

    def outputs(self, words: Words, max_length: int | None, order: Order) -> Listing:
        machine = self._listing
        require_order(machine.numbers, order, max_length)
        if len(words) != 1 or (few := machine.few_outputs(words[0])) is None:
            with collector_paused():
                return listing_of(machine, words, machine.composed(words), order, max_length)
        found = [
            WeightedWords((output,), machine.listed_weight((*words, output), weight))
            for output, weight in few
            if max_length is None or len(output) <= max_length
        ]
        return Listing(iter(by_cost(machine, found) if order == "best" else found), lambda: False)


def _nearest(numbers: NumericalSemiring[W], number: Any) -> W:
    """As floating point has it: what is too small is zero, and what is too large is an error."""
    try:
        return as_weight(numbers, number)
    except OutOfRange:
        if abs(number) < 1:
            return numbers.zero
        raise
