"""An automaton as numbered states and plain arcs: the form that algorithms and formats work on."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Container, Iterable, Iterator
from dataclasses import dataclass, field, replace
from itertools import count, repeat, zip_longest
from typing import Any, Generic, NamedTuple, TypeAlias

from fsmxml._core.algebra.letters import Words
from fsmxml._core.algebra.semiring_operations import SemiringOperations, W
from fsmxml._core.algebra.semirings import SeriesSemiring
from fsmxml._toolkit.semantics.graph.weightings import Weighting, weighting_of


class GraphArc(NamedTuple, Generic[W]):
    """An arc between numbered states, with a word for each tape and a weight that is not zero."""

    source: int
    target: int
    words: Words
    weight: W


def arcs_from(
    sources: Iterable[int], targets: Iterable[int], words: Iterable[Words], weights: Iterable[W]
) -> list[GraphArc[W]]:
    """Arcs from their columns, in a quarter of the time that calling the class takes."""
    new: Any = tuple.__new__
    return list(map(new, repeat(GraphArc), zip(sources, targets, words, weights, strict=True)))


Vector: TypeAlias = dict[int, W]
"""A weight for each of some states."""
Adjacency: TypeAlias = dict[int, list[GraphArc[W]]]
"""The arcs at each state that has some."""


@dataclass
class Graph(Generic[W]):
    """States are numbered from 0. An epsilon arc is one that reads nothing on any tape.

    Attributes:
        names: The id of each state, or None for one that stands for part of a label.
        own_weighting: What the weights are, if they are not those of the type.
    """

    type: SeriesSemiring
    names: list[str | None] = field(default_factory=list)
    initial: Vector[W] = field(default_factory=dict)
    final: Vector[W] = field(default_factory=dict)
    arcs: list[GraphArc[W]] = field(default_factory=list)
    own_weighting: Weighting[W] | None = None

    @property
    def weighting(self) -> Weighting[W]:
        return self.own_weighting or weighting_of(self.type.semiring)

    @property
    def operations(self) -> SemiringOperations[W]:
        return self.weighting.operations

    @property
    def empty(self) -> Words:
        """The empty word on every tape."""
        return ((),) * len(self.type.tapes)

    def blank(self) -> Graph[W]:
        """A graph of the same kind with no states."""
        return Graph(self.type, own_weighting=self.own_weighting)

    def new_state(self) -> int:
        self.names.append(None)
        return len(self.names) - 1

    def ids(self) -> list[str]:
        """An id for each state: its own, or a new one."""
        unused = unused_ids(set(self.names))
        return [next(unused) if name is None else name for name in self.names]

    def weights(self) -> set[W]:
        return {arc.weight for arc in self.arcs}.union(self.initial.values(), self.final.values())


def unused_ids(taken: Container[object]) -> Iterator[str]:
    return (name for number in count() if (name := f"s{number}") not in taken)


def by_source(arcs: Iterable[GraphArc[W]]) -> Adjacency[W]:
    rows: Adjacency[W] = {}
    for arc in arcs:
        rows.setdefault(arc.source, []).append(arc)
    return rows


def by_target(arcs: Iterable[GraphArc[W]]) -> Adjacency[W]:
    rows: Adjacency[W] = {}
    for arc in arcs:
        rows.setdefault(arc.target, []).append(arc)
    return rows


def split_word_arcs(graph: Graph[W], interleave: bool = False) -> Graph[W]:
    """An equivalent graph with at most one letter on each tape of an arc.

    With ``interleave``, an arc has at most one letter in all.
    """
    empty, one = graph.empty, graph.operations.one
    long: dict[Words, list[Words]] = {}
    for words in {arc.words for arc in graph.arcs}:
        steps = list(zip_longest(*([(letter,) for letter in word] for word in words), fillvalue=()))
        if interleave:
            steps = [(*empty[:n], x, *empty[n + 1 :]) for s in steps for n, x in enumerate(s) if x]
        if len(steps) > 1:
            long[words] = steps
    if not long:
        return graph
    result = replace(graph, names=list(graph.names), arcs=[])
    for arc in graph.arcs:
        if arc.words in long:
            source, weight = arc.source, arc.weight
            *first, last = long[arc.words]
            for step in first:
                result.arcs.append(GraphArc(source, after := result.new_state(), step, weight))
                source, weight = after, one
            arc = GraphArc(source, arc.target, last, weight)
        result.arcs.append(arc)
    return result


def reversed_graph(graph: Graph[W]) -> Graph[W]:
    """The graph of the mirror images. The weights must commute."""
    mirror = {words: tuple(w[::-1] for w in words) for words in {w for _, _, w, _ in graph.arcs}}
    arcs = [GraphArc(q, p, mirror[words], k) for p, q, words, k in graph.arcs]
    return replace(graph, initial=graph.final, final=graph.initial, arcs=arcs)


def with_one_start(graph: Graph[W]) -> Graph[W]:
    """An equivalent graph with one initial state, of weight one."""
    one, start = graph.operations.one, len(graph.names)
    if list(graph.initial.values()) == [one]:
        return graph
    arcs = [GraphArc(start, q, graph.empty, k) for q, k in graph.initial.items()] + graph.arcs
    return replace(graph, names=[*graph.names, None], initial={start: one}, arcs=arcs)


def reachable(starts: Iterable[int], steps: Iterable[tuple[int, int]]) -> set[int]:
    """The states that a sequence of steps leads to."""
    following = defaultdict(list)
    for source, target in steps:
        following[source].append(target)
    found = set(starts)
    pending = list(found)
    while pending:
        for state in following.get(pending.pop(), ()):
            if state not in found:
                found.add(state)
                pending.append(state)
    return found


def useful_states(graph: Graph) -> set[int]:
    """The states on a path from an initial state to a final one."""
    forward = reachable(graph.initial, ((p, q) for p, q, _, _ in graph.arcs))
    return forward & reachable(graph.final, ((q, p) for p, q, _, _ in graph.arcs))


def trimmed(graph: Graph[W]) -> Graph[W]:
    """The graph with only its useful states, in their order."""
    if len(useful := useful_states(graph)) == len(graph.names):
        return graph
    new = {old: index for index, old in enumerate(sorted(useful))}
    return replace(
        graph,
        names=[graph.names[old] for old in new],
        initial={new[state]: weight for state, weight in graph.initial.items() if state in new},
        final={new[state]: weight for state, weight in graph.final.items() if state in new},
        arcs=[
            GraphArc(new[p], new[q], words, k)
            for p, q, words, k in graph.arcs
            if p in new and q in new
        ],
    )
