"""Whether two transducers are one function, whatever the delay of their outputs."""

import heapq
from collections.abc import Callable, Hashable, Iterable, Iterator
from dataclasses import replace
from functools import cache
from itertools import count
from typing import TypeAlias, TypeVar

from fsmxml._core.algebra.letters import Letters, Words
from fsmxml._core.algebra.semiring_operations import W
from fsmxml._toolkit.semantics.graph.budget import STEPS_TO_STORE, Budget
from fsmxml._toolkit.semantics.graph.graphs import Graph, GraphArc
from fsmxml._toolkit.semantics.graph.stepping import ArcIndex, Prefix, words_of_prefix

_Node = TypeVar("_Node", bound=Hashable)
_Delay: TypeAlias = tuple[Letters, Letters] | None
"""What each of two outputs has beyond the other, or None once neither starts with the other."""
_StateAndSubset: TypeAlias = tuple[int, frozenset[int]]
"""A state of one graph, and all the states of the other that the same input leads to."""
_StatesAndDelay: TypeAlias = tuple[int, int, _Delay]
"""A state of each graph that the same input leads to, and the delay between their outputs."""

_NO_INPUT: Words = ((),)
_EMPTY_LABEL: Words = (), ()
_NO_DELAY: _Delay = (), ()


def input_projection(graph: Graph[W]) -> Graph[W]:
    """The projection on the first tape."""
    arcs = [
        GraphArc(source, target, words[:1], weight) for source, target, words, weight in graph.arcs
    ]
    return replace(graph, type=replace(graph.type, monoid=graph.type.tapes[0]), arcs=arcs)


def functional_counterexample(left: Graph, right: Graph, budget: Budget) -> Words | None:
    """The shortest pair of words of one graph whose input the other rejects or maps differently.

    If there is none, the two are functional, and have the same pairs. Weights are ignored, and an
    arc has at most a letter on each of two tapes. The outputs are compared by the delays of Béal,
    Carton, Prieur and Sakarovitch (2003), in time linear in the product of the graphs. The inputs
    take a subset construction. Raises OverBudget.
    """
    left_index, right_index = ArcIndex(left, tapes=1), ArcIndex(right, tapes=1)
    results = [
        _find_rejected_input(left_index, right_index, budget),
        _find_rejected_input(right_index, left_index, budget),
    ]
    different_output = _find_different_output(left_index, right_index, budget)
    if different_output is not None:
        results.append(different_output)
        # The outputs differ seen from the other side too, and its pair may be the shorter.
        results.append(_find_different_output(right_index, left_index, budget))
    candidates = [words for words in results if words is not None]
    return min(candidates, key=lambda words: sum(map(len, words)), default=None)


def _find_rejected_input(own: ArcIndex, other: ArcIndex, budget: Budget) -> Words | None:
    """The shortest pair of words of ``own`` whose input ``other`` does not accept."""

    def close_subset(states: Iterable[int]) -> frozenset[int]:
        """Add the states that ``other`` reaches without reading any input."""
        subset = set(states)
        queue = list(subset)
        for state in queue:  # The list grows during the loop.
            for arc in other[state].get(_NO_INPUT, ()):
                if arc.target not in subset:
                    subset.add(arc.target)
                    queue.append(arc.target)
        budget.spend(len(subset))
        return frozenset(subset)

    @cache
    def subset_after(subset: frozenset[int], letter: Words) -> frozenset[int]:
        budget.spend(len(subset))
        return close_subset(arc.target for state in subset for arc in other[state].get(letter, ()))

    def moves(node: _StateAndSubset) -> Iterator[tuple[Words, _StateAndSubset]]:
        state, subset = node
        for letter, arcs in own[state].items():
            next_subset = subset if letter == _NO_INPUT else subset_after(subset, letter)
            for arc in arcs:
                yield arc.words, (arc.target, next_subset)

    def is_goal(node: _StateAndSubset) -> bool:
        state, subset = node
        return state in own.graph.final and other.graph.final.keys().isdisjoint(subset)

    initial_subset = close_subset(other.graph.initial)
    starts = [(state, initial_subset) for state in own.graph.initial]
    return _shortest_pair_to_goal(starts, moves, is_goal, budget)


def _find_different_output(own: ArcIndex, other: ArcIndex, budget: Budget) -> Words | None:
    """The shortest pair of words of ``own`` for whose input ``other`` has another output.

    If a pair of states is reached with two delays, then for any suffix one of them gives different
    outputs. So a third delay is not followed.
    """
    visits: dict[tuple[int, int], int] = {}

    def moves(node: _StatesAndDelay) -> Iterator[tuple[Words, _StatesAndDelay]]:
        own_state, other_state, delay = node
        pair = own_state, other_state
        visits[pair] = visits.get(pair, 0) + 1
        if visits[pair] > 2:
            return
        delayed_letters = 0 if delay is None else sum(map(len, delay))
        budget.spend(len(own[own_state]) + delayed_letters)

        # An arc that reads no input is taken by its graph alone, and any other by both together.
        for _, other_target, (_, other_output), _ in other[other_state].get(_NO_INPUT, ()):
            yield _EMPTY_LABEL, (own_state, other_target, _extend_delay(delay, (), other_output))
        for letter, own_arcs in own[own_state].items():
            for _, own_target, label, _ in own_arcs:
                _, own_output = label
                if letter == _NO_INPUT:
                    yield label, (own_target, other_state, _extend_delay(delay, own_output, ()))
                    continue
                for _, other_target, (_, other_output), _ in other[other_state].get(letter, ()):
                    next_delay = _extend_delay(delay, own_output, other_output)
                    yield label, (own_target, other_target, next_delay)

    def is_goal(node: _StatesAndDelay) -> bool:
        own_state, other_state, delay = node
        both_accept = own_state in own.graph.final and other_state in other.graph.final
        return both_accept and delay != _NO_DELAY

    starts = (
        (own_state, other_state, _NO_DELAY)
        for own_state in own.graph.initial
        for other_state in other.graph.initial
    )
    return _shortest_pair_to_goal(starts, moves, is_goal, budget)


def _extend_delay(delay: _Delay, first_output: Letters, second_output: Letters) -> _Delay:
    """The delay after each graph has written some more."""
    if delay is None:
        return None
    first_ahead, second_ahead = delay
    first_ahead += first_output
    second_ahead += second_output
    overlap = min(len(first_ahead), len(second_ahead))
    if first_ahead[:overlap] != second_ahead[:overlap]:
        return None
    return first_ahead[overlap:], second_ahead[overlap:]


def _shortest_pair_to_goal(
    starts: Iterable[_Node],
    moves: Callable[[_Node], Iterable[tuple[Words, _Node]]],
    is_goal: Callable[[_Node], bool],
    budget: Budget,
) -> Words | None:
    """The pair of words with the fewest letters that leads to a goal, by Dijkstra's search."""
    serial_numbers = count()  # They break ties in the queue, so that nodes are never compared.
    settled = set()
    queue: list[tuple[int, int, _Node, Prefix | None]] = []
    for node in starts:
        budget.spend(1)
        queue.append((0, next(serial_numbers), node, None))
    while queue:
        length, _, node, prefix = heapq.heappop(queue)
        if node in settled:
            continue
        if is_goal(node):
            return words_of_prefix(prefix, tapes=2)
        settled.add(node)
        for label, next_node in moves(node):
            if next_node not in settled:
                budget.spend(STEPS_TO_STORE // 2)
                next_length = length + sum(map(len, label))
                entry = next_length, next(serial_numbers), next_node, (prefix, label)
                heapq.heappush(queue, entry)
    return None
