"""Whether two transducers are one function, whatever the delay of their outputs."""

import heapq
from collections.abc import Callable, Hashable, Iterable, Iterator
from dataclasses import replace
from functools import cache
from itertools import count
from typing import TypeAlias, TypeVar

from fsmxml._core.algebra.letters import Letters, Words
from fsmxml._core.algebra.semiring_operations import W
from fsmxml._toolkit.semantics.graph.budget import STORING, Budget
from fsmxml._toolkit.semantics.graph.graphs import Graph, GraphArc
from fsmxml._toolkit.semantics.graph.stepping import Index, Trail, words_on

_P = TypeVar("_P", bound=Hashable)
_Delay: TypeAlias = tuple[Letters, Letters] | None
"""What each of two outputs has beyond the other, or None once neither starts with the other."""

_NOTHING: Words = ((),)
_IN_STEP: _Delay = (), ()


def input_side(graph: Graph[W]) -> Graph[W]:
    """The projection on the first tape."""
    arcs = [GraphArc(p, q, words[:1], k) for p, q, words, k in graph.arcs]
    return replace(graph, type=replace(graph.type, monoid=graph.type.tapes[0]), arcs=arcs)


def functional_suspect(a: Graph, b: Graph, budget: Budget) -> Words | None:
    """The shortest pair of words of one graph whose input the other rejects or writes otherwise.

    If there is none, the two are functional, and have the same pairs. Weights are passed over, and
    an arc has at most a letter on each of two tapes. The outputs are held against each other by the
    delays of Béal, Carton, Prieur and Sakarovitch (2003), in time linear in the product of the
    graphs. The inputs take a subset construction. Raises OverBudget.
    """
    one, two = Index(a, 1), Index(b, 1)
    found = [_rejected(one, two, budget), _rejected(two, one, budget)]
    if clash := _written_otherwise(one, two, budget):
        found += clash, _written_otherwise(two, one, budget)
    return min(filter(None, found), key=lambda words: sum(map(len, words)), default=None)


def _rejected(own: Index, other: Index, budget: Budget) -> Words | None:
    @cache
    def after(subset: frozenset[int], read: Words) -> frozenset[int]:
        budget.spend(len(subset))
        return closed(arc.target for state in subset for arc in other[state].get(read, ()))

    def closed(states: Iterable[int]) -> frozenset[int]:
        pending = list(found := set(states))
        for state in pending:
            pending += (new := {arc.target for arc in other[state].get(_NOTHING, ())} - found)
            found |= new
        budget.spend(len(found))
        return frozenset(found)

    _Place: TypeAlias = tuple[int, frozenset[int]]

    def moves(place: _Place) -> Iterator[tuple[Words, _Place]]:
        for read, arcs in own[place[0]].items():
            subset = place[1] if read == _NOTHING else after(place[1], read)
            yield from ((arc.words, (arc.target, subset)) for arc in arcs)

    def is_goal(place: _Place) -> bool:
        return place[0] in own.graph.final and other.graph.final.keys().isdisjoint(place[1])

    start = closed(other.graph.initial)
    return _shortest([(state, start) for state in own.graph.initial], moves, is_goal, budget)


def _written_otherwise(own: Index, other: Index, budget: Budget) -> Words | None:
    """Of two delays at a pair of states, one is wrong for any suffix, so no third is followed."""
    _Place: TypeAlias = tuple[int, int, _Delay]
    followed: dict[tuple[int, int], int] = {}
    idle: Words = (), ()

    def moves(place: _Place) -> Iterator[tuple[Words, _Place]]:
        p, q, delay = place
        followed[p, q] = followed.get((p, q), 0) + 1
        if followed[p, q] > 2:
            return
        budget.spend(len(own[p]) + sum(map(len, delay or ())))
        for _, target, (_, written), _ in other[q].get(_NOTHING, ()):
            yield idle, (p, target, _advanced(delay, (), written))
        for read, arcs in own[p].items():
            partners = [GraphArc(q, q, idle, None)] if read == _NOTHING else other[q].get(read, [])
            for _, r, words, _ in arcs:
                for _, s, (_, written), _ in partners:
                    yield words, (r, s, _advanced(delay, words[1], written))

    def is_goal(place: _Place) -> bool:
        p, q, delay = place
        return delay != _IN_STEP and p in own.graph.final and q in other.graph.final

    starts = ((p, q, _IN_STEP) for p in own.graph.initial for q in other.graph.initial)
    return _shortest(starts, moves, is_goal, budget)


def _advanced(delay: _Delay, first: Letters, second: Letters) -> _Delay:
    if delay is None:
        return None
    first, second = delay[0] + first, delay[1] + second
    shared = min(len(first), len(second))
    return (first[shared:], second[shared:]) if first[:shared] == second[:shared] else None


def _shortest(
    starts: Iterable[_P],
    moves: Callable[[_P], Iterable[tuple[Words, _P]]],
    is_goal: Callable[[_P], bool],
    budget: Budget,
) -> Words | None:
    """The pair of words with the fewest letters that leads to a goal, by Dijkstra's search."""
    turn, done = count(), set()
    queue: list[tuple[int, int, _P, Trail | None]] = []
    for place in starts:
        budget.spend(1)
        queue.append((0, next(turn), place, None))
    while queue:
        length, _, place, trail = heapq.heappop(queue)
        if place in done:
            continue
        if is_goal(place):
            return words_on(trail, 2)
        done.add(place)
        for words, after in moves(place):
            if after not in done:
                budget.spend(STORING // 2)
                longer = length + sum(map(len, words))
                heapq.heappush(queue, (longer, next(turn), after, (trail, words)))
    return None
