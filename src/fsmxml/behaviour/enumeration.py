"""The words that have a weight, shortest first."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import islice
from typing import Generic, NamedTuple, Self

from fsmxml._base.collector import collector_paused
from fsmxml.algebra.laws import W
from fsmxml.algebra.letters import Words
from fsmxml.algorithms.enumeration import shortest_first
from fsmxml.behaviour.items import Item, TypedSemiring, require_item, require_semiring
from fsmxml.behaviour.preparation import Machine
from fsmxml.errors import EvaluationError, UsageError
from fsmxml.graph.budget import Budget
from fsmxml.graph.components import has_reading_cycle
from fsmxml.graph.graphs import Graph, reversed_graph, trimmed
from fsmxml.graph.stepping import Stepper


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
        self._failure: EvaluationError | None = None

    def __iter__(self) -> Self:
        return self

    def __next__(self) -> WeightedWords[W]:
        if self._ahead:
            return self._ahead.pop()
        if self._failure:  # or it would seem to have ended
            raise self._failure
        try:
            return next(self._found)
        except EvaluationError as failure:
            self._failure = failure
            raise

    def __bool__(self) -> bool:
        self._ahead = list(islice(self, 1))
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
        EvaluationError: A star, or the sum over a cycle of empty words, does not exist. Later,
            the listing raises it if weights cancel and the next word takes too long to find.
    """
    require_item(item)
    require_semiring(item, semiring)
    with collector_paused():
        machine = Machine(item, for_listing=True)
        return listing_of(machine, (), machine.graph, max_length)


def listing_of(machine: Machine, given: Words, rest: Graph, max_length: int | None) -> Listing:
    """The words of a graph that a machine leaves after some given ones, or of its own."""
    if max_length is not None and not (hasattr(max_length, "__index__") and max_length >= 0):
        raise UsageError(f"max_length is a number of letters or None, not {max_length!r}")
    rest = trimmed(reversed_graph(rest) if machine.from_right else rest)
    # Only where weights cancel can a search go on for long without finding anything.
    budget = Budget.for_result("finding the next word, where weights cancel,", len(rest.arcs))
    budget = Budget.unlimited() if rest.laws.positive else budget

    def found() -> Iterator[WeightedWords]:
        for words, weight in shortest_first(Stepper(rest, budget), max_length):
            budget.renew()
            yield WeightedWords(words, machine.listed_weight(given + words, weight))

    return Listing(found(), max_length is None and has_reading_cycle(rest))
