"""Whether some word has two successful paths."""

from collections.abc import Iterator
from itertools import combinations
from typing import Any

from fsmxml.algebra.letters import Words
from fsmxml.algebra.semirings import Laws, SeriesSemiring
from fsmxml.algebra.value_types import type_of
from fsmxml.behaviour.budget import STORING, Budget
from fsmxml.behaviour.graphs import Graph, graph_of, spelled_out, trimmed
from fsmxml.behaviour.weightings import weighting_of
from fsmxml.model import Automaton, Weight

_MANY = 2


class _Counting:
    """Counts paths as none, one or many."""

    laws = Laws(
        0,
        1,
        lambda a, b: min(a + b, _MANY),
        lambda a, b: min(a * b, _MANY),
        lambda k: min(k + 1, _MANY),
    )

    def __init__(self, type_: SeriesSemiring) -> None:
        self._weighting = weighting_of(type_.semiring)

    def value(self, weight: Weight) -> int:
        return int(self._weighting.value(weight) != self._weighting.laws.zero)


def paths_of(automaton: Automaton) -> Graph[int]:
    """The trim graph, a letter at a time, whose weights count ways. Raises EvaluationError."""
    counting: Any = _Counting(type_of(automaton.value_type))  # unfolding needs no more than this
    return spelled_out(trimmed(graph_of(automaton, counting)), 1)


def is_ambiguous(graph: Graph[int], budget: Budget) -> bool:
    """For a graph from ``paths_of`` with at most one tape. Raises OverBudget.

    Two paths on one word part at some state, so this searches the pairs of states that they can
    be in afterwards. Empty arcs stay, since removing them can square the graph.
    """
    if _MANY in (*graph.initial.values(), *graph.final.values(), *(a.weight for a in graph.arcs)):
        return True
    size = len(graph.names)
    # The end of the word is a last letter, None, which leads to a state of its own.
    reading: list[dict[Words | None, list[int]]] = [{} for _ in range(size + 1)]
    skipping: dict[int, list[int]] = {}
    for source, target, words, _ in graph.arcs:
        row = (
            reading[source].setdefault(words, []) if any(words) else skipping.setdefault(source, [])
        )
        row.append(target)
    for state in graph.final:
        reading[state][None] = [size]
    # A state either reads or skips, so that the choice between the two is a fork like any other.
    for state, targets in skipping.items():
        if reading[state]:
            targets.append(len(reading))
            reading.append(reading[state])
            reading[state] = {}

    def following(p: int, q: int) -> Iterator[tuple[int, int]]:
        if p in skipping or q in skipping:
            moving, still = (p, q) if p in skipping else (q, p)
            yield from ((target, still) for target in skipping[moving])
            return
        fewer, more = sorted((reading[p], reading[q]), key=len)
        budget.spend(len(fewer))
        for letter, targets in fewer.items():
            if letter in more:
                yield from ((r, s) for r in targets for s in more[letter])

    forks = [list(graph.initial), *skipping.values(), *(r for row in reading for r in row.values())]
    seen: set[int] = set()
    states = len(reading)
    for parted in (pair for fork in forks if len(fork) > 1 for pair in combinations(fork, 2)):
        pending = [parted]
        budget.spend(1)
        while pending:
            p, q = pending.pop()
            if p == q:
                return True  # the graph is trim, so from one state both go on to the end
            if (key := p * states + q if p < q else q * states + p) not in seen:
                seen.add(key)
                budget.spend(STORING - 1)
                for pair in following(p, q):
                    budget.spend(1)
                    pending.append(pair)
    return False
