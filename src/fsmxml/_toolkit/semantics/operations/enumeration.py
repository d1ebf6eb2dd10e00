"""The words that have a weight, shortest first."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from functools import cached_property
from itertools import islice
from typing import Generic, NamedTuple, Self

from fsmxml._core.algebra.letters import Words
from fsmxml._core.algebra.semiring_operations import W
from fsmxml._core.base.garbage_collector import collector_paused
from fsmxml._core.base.quoting import shorten
from fsmxml._core.expressions.word_text import format_word
from fsmxml._core.rules.items import (
    GivenItem,
    TypedSemiring,
    require_semiring,
    valid_item,
)
from fsmxml._toolkit.semantics.graph.components import has_cycle_with_letters
from fsmxml._toolkit.semantics.graph.graphs import Graph, reverse_graph, trim_graph
from fsmxml._toolkit.semantics.operations.ordering import (
    Order,
    list_entries,
    require_order,
)
from fsmxml._toolkit.semantics.operations.preparation import PreparedGraph
from fsmxml.errors import EvaluationError

_RESULTS_IN_REPR = 10


class WeightedWords(NamedTuple, Generic[W]):
    """This pair is one result of a listing.

    Attributes:
        words: A tuple of letters for each tape.
        weight: Their weight, which is never the semiring's zero.
    """

    words: Words
    weight: W


class Listing(Generic[W]):
    """A listing is a lazy iterator of ``WeightedWords``.

    It is true as long as it has one more. Its ``repr`` shows the next few without using them up.
    """

    def __init__(
        self, _found: Iterator[WeightedWords[W]], _may_be_endless: Callable[[], bool], /
    ) -> None:
        self._results = _found
        self._may_be_endless = _may_be_endless
        # The results that ``bool`` or ``repr`` has looked at, and that are still to be given.
        self._lookahead: list[WeightedWords[W]] = []
        self._error: EvaluationError | None = None

    @cached_property
    def may_be_endless(self) -> bool:
        """It is true if a successful path can go round a cycle that has a letter."""
        return self._may_be_endless()

    def __iter__(self) -> Self:
        return self

    def __next__(self) -> WeightedWords[W]:
        if self._lookahead:
            return self._lookahead.pop(0)
        # A generator that has raised an error is finished, so the listing would seem complete.
        if self._error:
            raise self._error
        try:
            return next(self._results)
        except EvaluationError as error:
            self._error = error
            raise

    def __bool__(self) -> bool:
        if not self._lookahead:
            self._lookahead.extend(islice(self, 1))
        return bool(self._lookahead)

    def __repr__(self) -> str:
        """The next few results, which are not used up."""
        upcoming: list[WeightedWords[W]] = []
        with suppress(EvaluationError):  # The error is raised again when its turn comes.
            for result in islice(self, _RESULTS_IN_REPR + 1):
                upcoming.append(result)
        self._lookahead = upcoming + self._lookahead
        rows = []
        for words, weight in upcoming[:_RESULTS_IN_REPR]:
            texts = [shorten(repr(format_word(word))) for word in words]
            rows.append(f"{', '.join(texts)}: {weight}")
        if len(upcoming) > _RESULTS_IN_REPR or self._error:
            rows.append("...")
        if not rows:
            return "<Listing with no more words>"
        return f"<Listing {'; '.join(rows)}>"


def words(
    item: GivenItem,
    max_length: int | None = None,
    *,
    semiring: TypedSemiring[W] | None = None,
    order: Order = "shortest",
) -> Listing[W]:
    """List each word whose weight is not zero, lazily, as ``(words, weight)``.

    ``words`` has a tuple of letters for each tape, those of series weights included. The listing
    ends if only finitely many words have a weight, even if that is because the weights of long
    words cancel. Rounding never drops a word or adds one. A weight that is too small for a float
    is given as a Fraction.

    Args:
        item: The automaton or the expression.
        max_length: The most letters, on all tapes together.
        semiring: The numbers that you expect, as for ``evaluate``.
        order: With "shortest", shorter words come first, and words of one length are in the order
            of the alphabets. With "best", the lowest cost comes first in minPlus, minMax and log,
            and the highest number elsewhere. Complex weights have no order, and weights that
            differ only by rounding may come in either order.

    Raises:
        UsageError: No word is the best, or infinitely many would have to be sorted to find it.
        EvaluationError: A star, or the sum over a cycle of empty words, does not exist. Later,
            the listing raises it if weights cancel and the next word takes too long to find.

    Examples:
        >>> decay = fsmxml.load("docs/examples/decay.xml")
        >>> for (word,), weight in fsmxml.words(decay, max_length=2):
        ...     print(fsmxml.format_word(word), weight)
        a 1
        aa 1/2
        ab 1
        ba 1/3
    """
    item = valid_item(item)
    require_semiring(item, semiring)
    with collector_paused():
        prepared = PreparedGraph(item, for_listing=True)
        require_order(prepared.numbers, order, max_length)
        return list_words(prepared, (), prepared.graph, order, max_length)


def list_words(
    prepared: PreparedGraph, inputs: Words, graph: Graph, order: Order, max_length: int | None
) -> Listing:
    """List the words of ``graph``, which is the prepared graph composed with the inputs.

    If there are no inputs, it is the prepared graph itself.
    """
    if prepared.from_right:
        graph = reverse_graph(graph)
    entries, is_sorted = list_entries(graph, order, max_length)
    results = (
        WeightedWords(words, prepared.reported_weight(inputs + words, weight))
        for words, weight in entries
    )

    def may_be_endless() -> bool:
        return max_length is None and has_cycle_with_letters(trim_graph(graph))

    if is_sorted:
        return Listing(iter(results), may_be_endless)
    return Listing(iter(sort_by_cost(prepared, results)), may_be_endless)


def sort_by_cost(prepared: PreparedGraph, results: Iterable[WeightedWords]) -> list[WeightedWords]:
    cost = prepared.graph.operations.cost
    assert cost is not None
    return sorted(results, key=lambda result: cost(result.weight))
