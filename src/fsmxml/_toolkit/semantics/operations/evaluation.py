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
from fsmxml._core.base.quoting import format_count
from fsmxml._core.expressions.syntax import Syntax
from fsmxml._core.expressions.trees import mirror_image
from fsmxml._core.expressions.words import GivenWord, word_reader
from fsmxml._core.rules.items import (
    GivenItem,
    Item,
    TypedSemiring,
    reads_from_right,
    require_semiring,
    valid_item,
)
from fsmxml._toolkit.semantics.algorithms.composition import Position, label_lengths_of
from fsmxml._toolkit.semantics.algorithms.forward import forward_weight
from fsmxml._toolkit.semantics.exact import OutOfRange
from fsmxml._toolkit.semantics.graph.elements import graph_of
from fsmxml._toolkit.semantics.graph.graphs import split_word_arcs, trim_graph
from fsmxml._toolkit.semantics.graph.reserved_symbols import has_reserved_symbols
from fsmxml._toolkit.semantics.graph.stepping import Stepper
from fsmxml._toolkit.semantics.graph.weightings import SeriesWeighting, as_weight
from fsmxml._toolkit.semantics.operations.conventions import (
    Conventions,
    GraphWithReservedSymbols,
    longest_match_reader,
    require_conventions,
)
from fsmxml._toolkit.semantics.operations.enumeration import (
    Listing,
    WeightedWords,
    list_words,
    sort_by_cost,
)
from fsmxml._toolkit.semantics.operations.ordering import Order, require_order
from fsmxml._toolkit.semantics.operations.preparation import (
    PreparedGraph,
    may_cancel_inexactly,
)
from fsmxml._toolkit.semantics.operations.zero_series import simplify_if_zero
from fsmxml.errors import UsageError
from fsmxml.model import RegExp, TypedRegExp, ValueType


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
            weights, an input alone gives a RegExp of its outputs. If there are none, it is
            ``0``, and so false. An input followed by an output gives the number for that pair.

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
    prepared = PreparedItem(item, only_numbers=semiring is not None, lists=False)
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
        conventions: With "hfst", words are looked up as in HFST and foma. Flag diacritics are
            obeyed and left out of the output, the identity and unknown symbols match whatever
            the alphabets lack, and a str is cut by longest match. Load the file with
            ``keep_wildcards=True``. By default, or with "none", all symbols are plain letters.

    Examples:
        >>> value = fsmxml.Evaluator(fsmxml.load("docs/examples/binary.xml"))
        >>> value("1101"), value([1, 0]), value("12")
        (13, 2, 0)
    """

    def __init__(
        self,
        item: GivenItem,
        semiring: TypedSemiring[W] | None = None,
        *,
        conventions: Conventions | None = None,
    ) -> None:
        item = valid_item(item)
        require_semiring(item, semiring)
        self._prepared = PreparedItem(
            item, only_numbers=semiring is not None, conventions=conventions or "none"
        )
        self._prepared.build_lookup_index()

    def __call__(self, *words: GivenWord) -> W:
        weight: W = self._prepared.weight(self._prepared.read(words))
        return weight

    def outputs(
        self, *words: GivenWord, max_length: int | None = None, order: Order = "shortest"
    ) -> Listing[W]:
        """List what ``fsmxml.outputs`` lists for these words."""
        return self._prepared.outputs(self._prepared.read(words), max_length, order)


class PreparedItem:
    """An evaluator of a valid item, with a separate step for cutting words into letters.

    Args:
        item: The automaton or the expression.
        only_numbers: Whether ``weight`` demands a word for the tapes of series weights too, and so
            never returns a series.
        lists: Whether ``outputs`` will be called.
        conventions: As for ``Evaluator``.

    Attributes:
        obeys_reserved_symbols: Whether it has flags or wildcards, and they keep their meaning.
    """

    def __init__(
        self,
        item: Item,
        only_numbers: bool = False,
        lists: bool = True,
        conventions: Conventions = "none",
    ) -> None:
        require_conventions(conventions)
        self.conventions = conventions
        self.type = type_of(item.value_type)
        self.spellings = Syntax.of(item.value_type).all_tapes
        self._from_right = reads_from_right(item)
        self._semiring = deepcopy(item.value_type.semiring)
        tapes = self.type.all_tapes
        self.obeys_reserved_symbols = conventions == "hfst" and has_reserved_symbols(tapes)
        prepare = GraphWithReservedSymbols if self.obeys_reserved_symbols else PreparedGraph
        has_series = len(tapes) > len(self.type.tapes)
        returns_series = has_series and not only_numbers and not self.obeys_reserved_symbols
        with collector_paused():
            self._for_weighing = prepare(item, for_listing=False)
            self._for_listing = self._for_weighing
            if lists and may_cancel_inexactly(self._for_weighing.graph):
                self._for_listing = prepare(item, for_listing=True)
            self._series_graph = graph_of(item) if returns_series else None

    def __getstate__(self) -> object:
        """A pickle leaves out the cached properties, which are made again on first use."""
        cached = "_series_stepper", "_series_shapes", "_word_readers"
        return {name: value for name, value in vars(self).items() if name not in cached}

    @cached_property
    def _series_stepper(self) -> Stepper:
        assert self._series_graph is not None
        return Stepper(split_word_arcs(trim_graph(self._series_graph)))

    @cached_property
    def _series_shapes(self) -> list[Position]:
        return label_lengths_of(self._series_stepper.graph)

    @cached_property
    def _word_readers(self) -> list[Callable[[GivenWord], Letters]]:
        if self.conventions == "none":
            return list(map(word_reader, self.spellings))
        return [
            longest_match_reader(spelling, self.obeys_reserved_symbols)
            for spelling in self.spellings
        ]

    def build_lookup_index(self) -> None:
        self._for_listing.build_lookup_index()

    def read(self, words: tuple[GivenWord, ...]) -> Words:
        """Cut words for the first tapes into their letters."""
        if len(words) > len(self.spellings):
            raise self._word_count_error(len(words))
        return tuple(map(call, self._word_readers, words))

    def _word_count_error(self, given: int) -> UsageError:
        all_tapes = len(self.spellings)
        needed = all_tapes if self._series_graph is None else len(self.type.tapes)
        message = f"give one word for each tape: {format_count(needed, 'word')}"
        if all_tapes > needed:
            message += f", or {all_tapes} with those of the weights"
        message += f", not {given}"
        if 0 < given < needed:
            alternative = command_or_python(command="`fsmxml apply`", python="fsmxml.outputs")
            message += f"; {alternative} lists the outputs for an input"
        return UsageError(message)

    def weight(self, words: Words) -> Any:
        """A number, or a RegExp if no words are given for the tapes of series weights."""
        if len(words) == len(self.spellings):
            return _round_weight(self.type.numbers, self._for_weighing.weight(words))
        if self._series_graph is None or len(words) != len(self.type.tapes):
            raise self._word_count_error(len(words))
        return self._series_weight(words)

    def _series_weight(self, words: Words) -> RegExp:
        if self._from_right:
            words = tuple(word[::-1] for word in words)
        weighting = self._series_stepper.graph.weighting
        assert isinstance(weighting, SeriesWeighting)
        series = deepcopy(self._semiring)
        assert series.semiring and series.monoid
        weight = forward_weight(self._series_stepper, self._series_shapes, words)
        expression = weighting.expression(weight)
        if self._from_right:
            expression = mirror_image(expression)
        result = RegExp(
            value_type=ValueType(semiring=series.semiring, monoid=series.monoid),
            typed_reg_exp=TypedRegExp(expression=expression),
        )
        simplify_if_zero(result)
        return result

    def outputs(self, words: Words, max_length: int | None, order: Order) -> Listing:
        prepared = self._for_listing
        require_order(prepared.numbers, order, max_length)
        entries = prepared.look_up(words[0]) if len(words) == 1 else None
        if entries is None:
            return list_words(prepared, words, prepared.compose_with(words), order, max_length)
        results = [
            WeightedWords((output,), prepared.reported_weight((*words, output), weight))
            for output, weight in entries
            if max_length is None or len(output) <= max_length
        ]
        if order == "best":
            results = sort_by_cost(prepared, results)
        return Listing(iter(results), lambda: False)


def _round_weight(numbers: NumericalSemiring[W], number: Any) -> W:
    """Make a number a weight. One too small for a float is zero, and one too large an error."""
    try:
        return as_weight(numbers, number)
    except OutOfRange:
        if abs(number) < 1:
            return numbers.zero
        raise
