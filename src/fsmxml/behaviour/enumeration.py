"""The words that have a weight, shortest first."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import islice
from typing import Generic, NamedTuple, Self

from fsmxml._base.collector import collector_paused
from fsmxml.algebra.laws import W
from fsmxml.algebra.letters import Words
from fsmxml.algorithms.enumeration import shortest_first
from fsmxml.behaviour.forms import numerical_graph_of
from fsmxml.behaviour.items import Item, TypedSemiring, require_item, require_semiring
from fsmxml.errors import UsageError
from fsmxml.graph.budget import Budget
from fsmxml.graph.components import has_reading_cycle
from fsmxml.graph.graphs import Graph, spelled_out, trimmed
from fsmxml.graph.stepping import Stepper
from fsmxml.graph.weightings import as_weight


class WeightedWords(NamedTuple, Generic[W]):
    """One word for each tape, and their weight."""

    words: Words
    weight: W


class Listing(Generic[W]):
    """A lazy iterator of ``(words, weight)``. It is true as long as there is one more.

    Attributes:
        may_be_endless: Whether a successful path can go round a cycle that has a letter.
    """

    def __init__(self, _found: Iterator[WeightedWords[W]], _may_be_endless: bool, /) -> None:
        self.may_be_endless = _may_be_endless
        self._found = _found
        self._ahead: list[WeightedWords[W]] = []

    def __iter__(self) -> Self:
        return self

    def __next__(self) -> WeightedWords[W]:
        return self._ahead.pop() if self._ahead else next(self._found)

    def __bool__(self) -> bool:
        self._ahead = self._ahead or list(islice(self._found, 1))
        return bool(self._ahead)


def words(
    item: Item, max_length: int | None = None, *, semiring: TypedSemiring[W] | None = None
) -> Listing[W]:
    """Each word whose weight is not zero, as ``(words, weight)``, lazily and shortest first.

    ``words`` has a tuple of letters for each tape, those of series weights included. It ends if
    there are finitely many.

    Args:
        item: The automaton or the expression.
        max_length: The most letters, on all tapes together.
        semiring: The numbers that you expect, as for ``evaluate``.

    Raises:
        EvaluationError: A star, or the sum over a cycle of empty words, does not exist.
    """
    require_item(item)
    require_semiring(item, semiring)
    with collector_paused():
        return listing_of(numerical_graph_of(item), max_length)


def listing_of(graph: Graph[W], max_length: int | None, budget: Budget | None = None) -> Listing[W]:
    """The words of a graph with numerical weights. Raises EvaluationError, now or later."""
    if max_length is not None and not (hasattr(max_length, "__index__") and max_length >= 0):
        raise UsageError(f"max_length is a number of letters or None, not {max_length!r}")
    stepper = Stepper(spelled_out(trimmed(graph)), budget)
    numbers = graph.type.numbers
    found = (
        WeightedWords(words, as_weight(numbers, weight))
        for words, weight in shortest_first(stepper, max_length)
    )
    return Listing(found, max_length is None and has_reading_cycle(stepper.graph))
