"""Whether some word has two successful paths."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import combinations

from fsmxml._core.algebra.letters import Words
from fsmxml._toolkit.semantics.graph.budget import STEPS_TO_STORE, Budget
from fsmxml._toolkit.semantics.graph.epsilon_cycles import epsilon_arcs
from fsmxml._toolkit.semantics.graph.graphs import Adjacency, Graph, GraphArc
from fsmxml._toolkit.semantics.graph.stepping import ArcIndex

_END_MARKER: Words = ((), ())  # It has two tapes, so it differs from every label of the graph.


def is_ambiguous(graph: Graph[int], budget: Budget) -> bool:
    """The graph is trim, has at most one tape, and its weights count paths. Raises OverBudget.

    Two paths on one word part at some state, so this searches the square of the graph from each
    fork, as in the test of Book, Even, Greibach and Ott (1971). It takes up to m² steps for m
    arcs. Epsilon arcs stay, since removing them can square the graph once more.
    """
    if any(weight != 1 for weight in graph.weights()):
        return True
    graph = _normalize_choices(graph)
    index = ArcIndex(graph)
    epsilons = epsilon_arcs(graph)
    state_count = len(graph.names)
    seen: set[int] = set()  # Each unordered pair of states is stored as one number.
    for forked_pair in _forked_pairs(index):
        budget.spend(1)
        pending = [forked_pair]
        while pending:
            first, second = pending.pop()
            if first == second:
                # The paths have met again. The graph is trim, so they can go on to the end.
                return True
            key = first * state_count + second if first < second else second * state_count + first
            if key not in seen:
                seen.add(key)
                budget.spend(STEPS_TO_STORE - 1)
                pending += _next_pairs(first, second, index, epsilons, budget)
    return False


def _forked_pairs(index: ArcIndex[int]) -> Iterator[tuple[int, int]]:
    """The pairs of states that two paths on one word can be in, just after they have parted."""
    yield from combinations(index.graph.initial, 2)
    for state in index.leaving:
        for arcs in index[state].values():
            if len(arcs) > 1:
                yield from combinations([arc.target for arc in arcs], 2)


def _next_pairs(
    first: int, second: int, index: ArcIndex[int], epsilons: Adjacency[int], budget: Budget
) -> list[tuple[int, int]]:
    """The successors of a pair in the square. One state takes an epsilon arc, or both a letter."""
    if first in epsilons:
        budget.spend(len(epsilons[first]))
        return [(arc.target, second) for arc in epsilons[first]]
    if second in epsilons:
        budget.spend(len(epsilons[second]))
        return [(arc.target, first) for arc in epsilons[second]]

    smaller_row, larger_row = sorted((index[first], index[second]), key=len)
    budget.spend(len(smaller_row))
    pairs = []
    for letter, arcs in smaller_row.items():
        if letter in larger_row:
            other_arcs = larger_row[letter]
            budget.spend(len(arcs) * len(other_arcs))
            for arc in arcs:
                for other_arc in other_arcs:
                    pairs.append((arc.target, other_arc.target))
    return pairs


def _normalize_choices(graph: Graph[int]) -> Graph[int]:
    """A graph in which every choice that a path has is one between arcs with the same label.

    Each final state gets an arc that reads an end marker. A state that has both epsilon arcs and
    others hands the others over to a new state, which it reaches by one more epsilon arc.
    """
    empty = graph.empty
    result = replace(graph, names=list(graph.names))
    end = result.new_state()
    arcs = graph.arcs + [GraphArc(state, end, _END_MARKER, 1) for state in graph.final]
    states_with_letters = {arc.source for arc in arcs if arc.words != empty}
    mixed_states = epsilon_arcs(graph).keys() & states_with_letters
    new_source_of = {state: result.new_state() for state in mixed_states}
    result.arcs = [GraphArc(state, new, empty, 1) for state, new in new_source_of.items()]
    for arc in arcs:
        if arc.source in new_source_of and arc.words != empty:
            arc = GraphArc(new_source_of[arc.source], arc.target, arc.words, arc.weight)
        result.arcs.append(arc)
    return result
