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


def arcs_from_columns(
    sources: Iterable[int], targets: Iterable[int], words: Iterable[Words], weights: Iterable[W]
) -> list[GraphArc[W]]:
    """Arcs from their columns, in a quarter of the time that calling the class takes."""
    new_tuple: Any = tuple.__new__
    rows = zip(sources, targets, words, weights, strict=True)
    return list(map(new_tuple, repeat(GraphArc), rows))


Vector: TypeAlias = dict[int, W]
"""A sparse vector, which maps states to weights."""
Adjacency: TypeAlias = dict[int, list[GraphArc[W]]]
"""The arcs that leave each state, or those that enter it. A state with none has no entry."""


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
    weighting_override: Weighting[W] | None = None

    @property
    def weighting(self) -> Weighting[W]:
        return self.weighting_override or weighting_of(self.type.semiring)

    @property
    def operations(self) -> SemiringOperations[W]:
        return self.weighting.operations

    @property
    def empty(self) -> Words:
        """The empty word on every tape."""
        return ((),) * len(self.type.tapes)

    def without_states(self) -> Graph[W]:
        """A new graph with the same type and weighting, and no states."""
        return Graph(self.type, weighting_override=self.weighting_override)

    def new_state(self) -> int:
        self.names.append(None)
        return len(self.names) - 1

    def ids(self) -> list[str]:
        """An id for each state: its own, or a new one."""
        new_ids = _unused_ids(set(self.names))
        return [next(new_ids) if name is None else name for name in self.names]

    def weights(self) -> set[W]:
        """The distinct weights of the arcs and of the initial and final states."""
        arc_weights = {arc.weight for arc in self.arcs}
        return arc_weights.union(self.initial.values(), self.final.values())


def _unused_ids(taken: Container[object]) -> Iterator[str]:
    for number in count():
        name = f"s{number}"
        if name not in taken:
            yield name


def by_source(arcs: Iterable[GraphArc[W]]) -> Adjacency[W]:
    leaving: Adjacency[W] = {}
    for arc in arcs:
        leaving.setdefault(arc.source, []).append(arc)
    return leaving


def by_target(arcs: Iterable[GraphArc[W]]) -> Adjacency[W]:
    entering: Adjacency[W] = {}
    for arc in arcs:
        entering.setdefault(arc.target, []).append(arc)
    return entering


def split_word_arcs(graph: Graph[W], interleave: bool = False) -> Graph[W]:
    """An equivalent graph with at most one letter on each tape of an arc.

    With ``interleave``, an arc has at most one letter in all.
    """
    empty, one = graph.empty, graph.operations.one
    pieces_of: dict[Words, list[Words]] = {}  # Only the labels that must be split are here.
    for words in {arc.words for arc in graph.arcs}:
        pieces = _split_words(words, empty, interleave)
        if len(pieces) > 1:
            pieces_of[words] = pieces
    if not pieces_of:
        return graph

    result = replace(graph, names=list(graph.names), arcs=[])
    for arc in graph.arcs:
        if arc.words not in pieces_of:
            result.arcs.append(arc)
            continue
        source, target, words, weight = arc
        *leading_pieces, last_piece = pieces_of[words]
        for piece in leading_pieces:
            inner_state = result.new_state()
            result.arcs.append(GraphArc(source, inner_state, piece, weight))
            source = inner_state
            weight = one  # The first arc of the chain carries the whole weight.
        result.arcs.append(GraphArc(source, target, last_piece, weight))
    return result


def _split_words(words: Words, empty: Words, interleave: bool) -> list[Words]:
    """The labels of a chain of arcs that reads the words, with all tapes advancing together."""
    one_letter_words = [[(letter,) for letter in word] for word in words]
    columns: list[Words] = list(zip_longest(*one_letter_words, fillvalue=()))
    if not interleave:
        return columns
    pieces = []
    for column in columns:
        for tape, word in enumerate(column):
            if word:
                pieces.append((*empty[:tape], word, *empty[tape + 1 :]))
    return pieces


def reverse_graph(graph: Graph[W]) -> Graph[W]:
    """The graph that reads the mirror image of each word. The weights must commute."""
    mirror_images = {}
    for words in {arc.words for arc in graph.arcs}:
        mirror_images[words] = tuple(word[::-1] for word in words)
    arcs = [
        GraphArc(target, source, mirror_images[words], weight)
        for source, target, words, weight in graph.arcs
    ]
    return replace(graph, initial=graph.final, final=graph.initial, arcs=arcs)


def with_one_initial_state(graph: Graph[W]) -> Graph[W]:
    """An equivalent graph with one initial state, of weight one."""
    one = graph.operations.one
    if list(graph.initial.values()) == [one]:
        return graph
    start = len(graph.names)
    start_arcs = [
        GraphArc(start, state, graph.empty, weight) for state, weight in graph.initial.items()
    ]
    return replace(
        graph, names=[*graph.names, None], initial={start: one}, arcs=start_arcs + graph.arcs
    )


def reachable(starts: Iterable[int], edges: Iterable[tuple[int, int]]) -> set[int]:
    """The start states, and all that they lead to. An edge is a source and a target."""
    successors = defaultdict(list)
    for source, target in edges:
        successors[source].append(target)
    reached = set(starts)
    pending = list(reached)
    while pending:
        for state in successors.get(pending.pop(), ()):
            if state not in reached:
                reached.add(state)
                pending.append(state)
    return reached


def useful_states(graph: Graph) -> set[int]:
    """The states on a path from an initial state to a final one."""
    forward_edges = ((source, target) for source, target, _, _ in graph.arcs)
    backward_edges = ((target, source) for source, target, _, _ in graph.arcs)
    return reachable(graph.initial, forward_edges) & reachable(graph.final, backward_edges)


def trim_graph(graph: Graph[W]) -> Graph[W]:
    """The graph with only its useful states, in their order."""
    useful = useful_states(graph)
    if len(useful) == len(graph.names):
        return graph
    new_number = {state: number for number, state in enumerate(sorted(useful))}

    def renumber(vector: Vector[W]) -> Vector[W]:
        return {new_number[state]: weight for state, weight in vector.items() if state in useful}

    return replace(
        graph,
        names=[graph.names[state] for state in new_number],
        initial=renumber(graph.initial),
        final=renumber(graph.final),
        arcs=[
            GraphArc(new_number[source], new_number[target], words, weight)
            for source, target, words, weight in graph.arcs
            if source in useful and target in useful
        ],
    )
