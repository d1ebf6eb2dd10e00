"""The words that have a weight, shortest first."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from functools import cached_property
from itertools import islice
from typing import Generic, NamedTuple, Self

from fsmxml._core.algebra.letters import Words
from fsmxml._core.algebra.semiring_operations import W
from fsmxml._core.base.garbage_collector import collector_paused, made_while_paused
from fsmxml._core.base.quoting import brief
from fsmxml._core.expressions.word_text import format_word
from fsmxml._core.rules.items import (
    GivenItem,
    TypedSemiring,
    require_semiring,
    valid_item,
)
from fsmxml._toolkit.semantics.graph.components import has_reading_cycle
from fsmxml._toolkit.semantics.graph.graphs import Graph, reversed_graph, trimmed
from fsmxml._toolkit.semantics.operations.ordering import Order, entries_of, require_order
from fsmxml._toolkit.semantics.operations.preparation import Machine
from fsmxml.errors import EvaluationError

_SHOWN = 10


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
        self._found, self._may_be_endless = _found, _may_be_endless
        self._ahead: list[WeightedWords[W]] = []
        self._failure: EvaluationError | None = None

    @cached_property
    def may_be_endless(self) -> bool:
        """It is true if a successful path can go round a cycle that has a letter."""
        return self._may_be_endless()

    def __iter__(self) -> Self:
        return self

    def __next__(self) -> WeightedWords[W]:
        if self._ahead:
            return self._ahead.pop(0)
        if self._failure:  # or it would seem to have ended
            raise self._failure
        try:
            return next(self._found)
        except EvaluationError as failure:
            self._failure = failure
            raise

    def __bool__(self) -> bool:
        self._ahead[:0] = list(islice(self, 1))
        return bool(self._ahead)

    def __repr__(self) -> str:
        """The next few results, which are not used up."""
        taken: list[WeightedWords[W]] = []
        with suppress(EvaluationError):  # it is raised again when its turn comes
            while len(taken) <= _SHOWN and self:
                taken.append(next(self))
        self._ahead[:0] = taken
        rows = [
            f"{', '.join(brief(repr(format_word(word))) for word in words)}: {weight}"
            for words, weight in taken[:_SHOWN]
        ]
        more = ["..."] if len(taken) > _SHOWN or self._failure else []
        return f"<Listing {'; '.join(rows + more) or 'with no more words'}>"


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
        machine = Machine(item, for_listing=True)
        require_order(machine.numbers, order, max_length)
        return listing_of(machine, (), machine.graph, order, max_length)


def listing_of(
    machine: Machine, given: Words, rest: Graph, order: Order, max_length: int | None
) -> Listing:
    """The words of a graph that a machine leaves after some given ones, or of its own."""
    rest = reversed_graph(rest) if machine.from_right else rest
    entries, is_in_order = entries_of(rest, order, max_length)
    found = (WeightedWords(words, machine.listed_weight(given + words, k)) for words, k in entries)
    return Listing(
        made_while_paused(found) if is_in_order else iter(by_cost(machine, found)),
        lambda: max_length is None and has_reading_cycle(trimmed(rest)),
    )


def by_cost(machine: Machine, found: Iterable[WeightedWords]) -> list[WeightedWords]:
    cost = machine.graph.operations.cost
    assert cost is not None
    return sorted(found, key=lambda each: cost(each.weight))
