"""The words that have a weight, shortest first."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import cached_property
from itertools import count, islice
from typing import Any, Generic, NamedTuple, Self

from fsmxml._base.collector import collector_paused
from fsmxml.algebra.letters import Letter, Letters, Words
from fsmxml.algebra.monoids import Tape
from fsmxml.behaviour.budget import Budget
from fsmxml.behaviour.empty_cycles import Links, Vector, components, summing_budget
from fsmxml.behaviour.forms import numerical_graph_of
from fsmxml.behaviour.graphs import Graph, trimmed
from fsmxml.behaviour.items import Item, TypedSemiring, require_item, require_semiring
from fsmxml.behaviour.restriction import Restrictor
from fsmxml.behaviour.slices import slices
from fsmxml.behaviour.stepping import Stepper, TapeLetter, Trail, interleaved, words_on
from fsmxml.behaviour.weightings import W, has_negatives, is_exact, representable
from fsmxml.errors import UsageError

_FEW_DEAD_ENDS = 64  # and four for each word found; past that, linear algebra avoids them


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
    graph = interleaved(trimmed(graph))
    stepper = Stepper(graph, budget or summing_budget(graph))
    stepper.budget = budget or Budget.unlimited()
    return Listing(_all_lengths(stepper, max_length), max_length is None and _can_repeat(graph))


def _can_repeat(graph: Graph[W]) -> bool:
    links: Links[W] = {}
    for source, target, _, weight in graph.arcs:
        links.setdefault(source, []).append((target, weight))
    part_of = {q: n for n, part in enumerate(components(len(graph.names), links)) for q in part}
    return any(part_of[p] == part_of[q] and any(words) for p, q, words, _ in graph.arcs)


def _all_lengths(stepper: Stepper[W], max_length: int | None) -> Iterator[WeightedWords[W]]:
    graph, numbers, budget = stepper.graph, stepper.numbers, stepper.budget
    orders = [_order(tape) for tape in graph.type.tapes]
    search = _Search(stepper, orders)
    can_slice = has_negatives(numbers) and is_exact(numbers)
    sliced: Iterator[Graph] | None = None
    patience, next_unseen = _FEW_DEAD_ENDS, 0
    for length in count() if max_length is None else range(max_length + 1):
        # Once as many lengths as there are states have had no word, no later one has. The
        # vectors of those lengths are linearly dependent, on several tapes over a division ring.
        if length - next_unseen >= len(graph.names) or not search.ending_in(length):
            return
        given = 0
        for found in search.of_length(length) if sliced is None else ():
            if found is not None:
                yield WeightedWords(found.words, representable(numbers, found.weight))
                given, patience, next_unseen = given + 1, patience + 4, length + 1
            elif can_slice and (patience := patience - 1) < 0:
                sliced = islice(slices(graph, budget), length, None)
                break
        if sliced is None:
            continue
        if (part := next(sliced, None)) is None:
            return
        every = filter(None, _Search(Stepper(part, budget), orders).of_length(length))
        for found in islice(every, given, None):
            yield WeightedWords(found.words, type(numbers.one)(found.weight))
            next_unseen = length + 1


_Order = Callable[[Letter], Any]


def _order(tape: Tape) -> _Order:
    """The key that sorts letters as the alphabet lists them."""
    places: dict[Letter, int] = {letter: place for place, letter in enumerate(tape.letters)}
    return places.__getitem__ if tape.is_listed else lambda letter: letter


class _Search(Generic[W]):
    """A depth-first search for the words of one length, which enters no branch without a path."""

    def __init__(self, stepper: Stepper[W], orders: list[_Order]) -> None:
        self._stepper, self._orders = stepper, orders
        self._sources: dict[int, list[int]] = {}
        self._empty_sources: dict[int, list[int]] = {}
        for source, target, words, _ in stepper.graph.arcs:
            sources = self._sources if any(words) else self._empty_sources
            sources.setdefault(target, []).append(source)
        self._ending = [self._with_empty_sources(set(stepper.graph.final))]
        self._shared: dict[frozenset[int], frozenset[int]] = {}

    def _with_empty_sources(self, states: set[int]) -> frozenset[int]:
        pending = list(states) if self._empty_sources else []
        while pending:
            for source in self._empty_sources.get(pending.pop(), ()):
                if source not in states:
                    states.add(source)
                    pending.append(source)
        self._stepper.budget.spend(1 + len(states))
        return frozenset(states)

    def ending_in(self, length: int) -> frozenset[int]:
        """The states from which a path with this many letters leads to a final one."""
        while len(self._ending) <= length:
            before = {p for q in self._ending[-1] for p in self._sources.get(q, ())}
            states = self._with_empty_sources(before)
            self._ending.append(self._shared.setdefault(states, states))
        return self._ending[length]

    def of_length(self, length: int) -> Iterator[WeightedWords[W] | None]:
        """In dictionary order, tape by tape. None stands for a branch whose weights cancelled."""
        if not self.ending_in(length).isdisjoint(self._stepper.graph.initial):
            yield from self._on_tapes(length) if len(self._orders) > 1 else self._on_one(length)

    def _on_one(self, length: int) -> Iterator[WeightedWords[W] | None]:
        stepper, ending = self._stepper, self._ending
        pending: list[tuple[Trail | None, int, Vector[W]]] = [
            (None, length, dict(stepper.graph.initial))
        ]
        while pending:
            trail, left, vector = pending.pop()
            vector = {q: k for q, k in stepper.closed(vector).items() if q in ending[left]}
            if not vector:
                yield None
            elif left:
                after, order = stepper.successors(vector), self._orders[0]
                live = [each for each in after if not ending[left - 1].isdisjoint(after[each])]
                live.sort(key=lambda each: order(each.letter), reverse=True)
                pending += [(Trail(trail, each), left - 1, after[each]) for each in live]
            elif (weight := stepper.weight(vector)) == stepper.numbers.zero:
                yield None
            else:
                yield WeightedWords(words_on(trail, len(self._orders)), weight)

    @cached_property
    def _restrictor(self) -> Restrictor[W]:
        return Restrictor(self._stepper.graph, 1)

    def _on_tapes(self, length: int) -> Iterator[WeightedWords[W] | None]:
        """Each word of the first tape, with each way to complete it on the others.

        Following the paths would meet one tuple of words once for every way to interleave them.
        """
        budget = self._stepper.budget
        for word in self._first_words(length):
            rest = trimmed(self._restrictor.given((word,), budget))
            search = _Search(Stepper(rest, budget), self._orders[1:])
            for found in search.of_length(length - len(word)):
                yield found and WeightedWords((word, *found.words), found.weight)

    def _first_words(self, length: int) -> Iterator[Letters]:
        rows, links = self._stepper.rows, self._stepper.closure.links
        final, ending = self._stepper.graph.final, self._ending
        # A place is a state, with the number of letters that the path has still to read.
        start = {(q, length) for q in self._stepper.graph.initial if q in ending[length]}
        pending: list[tuple[Trail | None, set[tuple[int, int]]]] = [(None, start)]
        while pending:
            trail, places = pending.pop()
            after: dict[TapeLetter, set[tuple[int, int]]] = {}
            todo, is_word = list(places), False
            while todo:
                state, left = todo.pop()
                is_word = is_word or (not left and state in final)
                free = [(q, left) for q, _ in links.get(state, ()) if q in ending[left]]
                row = rows.get(state, ()) if left else ()
                self._stepper.budget.spend(1 + len(row))
                for letter, target, _ in row:
                    if target in ending[left - 1] and letter.tape:
                        free.append((target, left - 1))
                    elif target in ending[left - 1]:
                        after.setdefault(letter, set()).add((target, left - 1))
                todo += set(free) - places
                places.update(free)
            if is_word:
                yield words_on(trail, 1)[0]
            letters = sorted(after, key=lambda each: self._orders[0](each.letter), reverse=True)
            pending += [(Trail(trail, each), after[each]) for each in letters]
