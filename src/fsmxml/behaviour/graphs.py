"""An automaton as numbered states and plain arcs: the form that algorithms and formats work on."""

from __future__ import annotations

from collections.abc import Container, Iterable, Iterator
from dataclasses import dataclass, field, replace
from itertools import count, zip_longest
from typing import Generic, NamedTuple, assert_never

from fsmxml._base.quoting import quote
from fsmxml.algebra.letters import Words
from fsmxml.algebra.monoids import element_of
from fsmxml.algebra.semirings import SeriesSemiring
from fsmxml.algebra.value_types import type_of, value_type_of
from fsmxml.behaviour.unfolding import ENTRY, EXIT, Unfolded, Unfolder
from fsmxml.behaviour.unfolding import GraphArc as GraphArc
from fsmxml.behaviour.weightings import W, Weighting, weighted, weighting_of
from fsmxml.errors import EvaluationError
from fsmxml.mixins.watched import WatchedList
from fsmxml.model import (
    Automaton,
    AutomatonStruct,
    Final,
    Initial,
    Label,
    One,
    RegExp,
    State,
    States,
    Transition,
    Transitions,
)

Arrow = Transition | Initial | Final


@dataclass
class Graph(Generic[W]):
    """States are numbered from 0. No weight in it is the semiring's zero.

    Attributes:
        type: The type. Weights are Python numbers if its semiring is numerical.
        names: The id of each state, or None for one that stands for part of a label.
    """

    type: SeriesSemiring
    names: list[str | None] = field(default_factory=list)
    initial: dict[int, W] = field(default_factory=dict)
    final: dict[int, W] = field(default_factory=dict)
    arcs: list[GraphArc[W]] = field(default_factory=list)

    @property
    def empty(self) -> Words:
        """The empty word on every tape."""
        return ((),) * len(self.type.tapes)

    def new_state(self) -> int:
        self.names.append(None)
        return len(self.names) - 1

    def ids(self) -> list[str]:
        """An id for each state: its own, or a new one."""
        unused = unused_ids(set(self.names))
        return [next(unused) if name is None else name for name in self.names]


def unused_ids(taken: Container[object]) -> Iterator[str]:
    return (name for number in count() if (name := f"s{number}") not in taken)


def graph_of(item: Automaton | RegExp, weighting: Weighting[W] | None = None) -> Graph[W]:
    """The graph of a valid automaton or expression, as it is drawn: ``readingDir`` is not applied.

    The automaton's states keep their order and come first. Raises EvaluationError.
    """
    type_ = type_of(item.value_type)
    return traced_graph_of(item, Unfolder(type_, weighting or weighting_of(type_.semiring))).graph


class TracedGraph(NamedTuple):
    """A graph, with the position among the automaton's arrows of the one that each arc is from."""

    graph: Graph
    origins: list[int]


def traced_graph_of(item: Automaton | RegExp, unfolder: Unfolder) -> TracedGraph:
    """``graph_of``, with the labels unfolded in a given way."""
    graph = Graph(type_of(item.value_type))
    zero, one, add, _, _ = unfolder.laws
    unfold = unfolder.unfolded
    arcs, empty, no_label = graph.arcs, graph.empty, One()
    origins: list[int] = []

    def insert(label: Unfolded, source: int, target: int) -> None:
        states = {ENTRY: source, EXIT: target}
        states.update((each, graph.new_state()) for each in range(2, label.size))
        arcs.extend(GraphArc(states[p], states[q], words, k) for p, q, words, k in label.arcs)

    def mark(ends: dict[int, object], state: int, weight: object) -> None:
        ends[state] = add(ends[state], weight) if state in ends else weight
        if ends[state] == zero:
            del ends[state]

    if isinstance(item, RegExp):
        label, start, end = unfold(item.expression), graph.new_state(), graph.new_state()
        graph.initial[start] = graph.final[end] = one
        mark(graph.final, start, label.constant)
        insert(label, start, end)
        return TracedGraph(graph, [0] * len(arcs))
    graph.names += [state.id for state in item.states]
    number = {name: index for index, name in enumerate(graph.names)}
    outside: dict[int, int] = {}  # where the words of initial labels start, and of final ones end

    def outside_of(ends: dict[int, object]) -> int:
        if id(ends) not in outside:
            outside[id(ends)] = graph.new_state()
            ends[outside[id(ends)]] = one
        return outside[id(ends)]

    for position, arrow in enumerate(item.structure.transitions.items):
        try:
            label = unfold(arrow.label.expression if arrow.label else no_label)
        except EvaluationError as error:
            raise EvaluationError(f"on {described(arrow)}, {error}") from None
        if isinstance(arrow, Transition):
            source, target = number[arrow.source], number[arrow.target]
            if label.constant != zero:
                arcs.append(GraphArc(source, target, empty, label.constant))
            if label.size == 2:
                for _, _, words, weight in label.arcs:
                    arcs.append(GraphArc(source, target, words, weight))
            else:
                insert(label, source, target)
        elif isinstance(arrow, Initial):
            mark(graph.initial, number[arrow.state], label.constant)
            if label.arcs:
                insert(label, outside_of(graph.initial), number[arrow.state])
        elif isinstance(arrow, Final):
            mark(graph.final, number[arrow.state], label.constant)
            if label.arcs:
                insert(label, number[arrow.state], outside_of(graph.final))
        else:
            assert_never(arrow)
        origins += [position] * (len(arcs) - len(origins))
    return TracedGraph(graph, origins)


def described(arrow: Arrow) -> str:
    """An arrow, for a message."""
    match arrow:
        case Transition():
            return f"the transition from {quote(arrow.source)} to {quote(arrow.target)}"
        case Initial():
            return f"the initial arrow of {quote(arrow.state)}"
        case Final():
            return f"the final arrow of {quote(arrow.state)}"
        case _:
            assert_never(arrow)


def spelled_out(graph: Graph[W], one: W | None = None) -> Graph[W]:
    """An equivalent graph with at most one letter on each tape of an arc.

    ``one`` is the unit weight, for a graph whose weights are not its type's.
    """
    unit: W = weighting_of(graph.type.semiring).laws.one if one is None else one
    result = replace(graph, names=list(graph.names), arcs=[])
    short: set[Words] = set()
    for arc in graph.arcs:
        source, target, words, weight = arc
        if words in short or max(map(len, words), default=0) <= 1:
            short.add(words)
            result.arcs.append(arc)
            continue
        steps = list(zip_longest(*([(letter,) for letter in word] for word in words), fillvalue=()))
        for left, letters in zip(range(len(steps), 0, -1), steps, strict=True):
            after = target if left == 1 else result.new_state()
            result.arcs.append(GraphArc(source, after, letters, weight))
            source, weight = after, unit
    return result


def reversed_graph(graph: Graph[W]) -> Graph[W]:
    """The graph of the mirror images. The weights must commute."""
    mirror = {words: tuple(w[::-1] for w in words) for words in {w for _, _, w, _ in graph.arcs}}
    arcs = [GraphArc(q, p, mirror[words], k) for p, q, words, k in graph.arcs]
    return replace(graph, initial=graph.final, final=graph.initial, arcs=arcs)


def with_one_start(graph: Graph[W]) -> Graph[W]:
    """An equivalent graph with one initial state, of weight one. The weights must be numbers."""
    one = graph.type.numbers.one
    if list(graph.initial.values()) == [one]:
        return graph
    start = len(graph.names)
    entries = [GraphArc(start, q, graph.empty, k) for q, k in graph.initial.items()]
    return Graph(graph.type, [*graph.names, None], {start: one}, graph.final, entries + graph.arcs)


def reachable(starts: Iterable[int], steps: Iterable[tuple[int, int]]) -> set[int]:
    """The states that a sequence of steps leads to."""
    following: dict[int, list[int]] = {}
    for source, target in steps:
        following.setdefault(source, []).append(target)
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
    new = {old: index for index, old in enumerate(sorted(useful_states(graph)))}
    if len(new) == len(graph.names):
        return graph
    return Graph(
        graph.type,
        [graph.names[old] for old in new],
        {new[state]: weight for state, weight in graph.initial.items() if state in new},
        {new[state]: weight for state, weight in graph.final.items() if state in new},
        [
            GraphArc(new[p], new[q], words, k)
            for p, q, words, k in graph.arcs
            if p in new and q in new
        ],
    )


def assemble(graph: Graph) -> Automaton:
    """The automaton of a graph. Equal labels are one object."""
    weighting, ids, empty = weighting_of(graph.type.semiring), graph.ids(), graph.empty
    labels: dict[tuple[Words, object], Label] = {}

    def label(words: Words, weight: object) -> Label:
        found = labels.get((words, weight))
        if found is None:
            expression = weighted(weighting, weight, element_of(graph.type.monoid, words))
            found = labels[words, weight] = Label(expression=expression)
        return found

    arrows: list[Arrow] = [
        Transition(source=ids[source], target=ids[target], label=label(words, weight))
        for source, target, words, weight in graph.arcs
    ]
    arrows += [Initial(state=ids[q], label=label(empty, k)) for q, k in graph.initial.items()]
    arrows += [Final(state=ids[q], label=label(empty, k)) for q, k in graph.final.items()]
    return Automaton(
        value_type=value_type_of(graph.type),
        structure=AutomatonStruct(
            states=States(items=[State(id=name) for name in ids]),
            transitions=Transitions(items=WatchedList(arrows)),
        ),
    )
