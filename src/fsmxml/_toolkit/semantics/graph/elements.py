"""From the elements of an automaton or an expression to a graph, and back."""

from collections.abc import Collection
from itertools import count
from operator import itemgetter
from typing import Any, Generic, NamedTuple, assert_never

from fsmxml._core.algebra.letters import Words
from fsmxml._core.algebra.monoids import element_of
from fsmxml._core.algebra.semiring_operations import W
from fsmxml._core.algebra.value_types import type_of, value_type_of
from fsmxml._core.base.quoting import quote
from fsmxml._core.mixins.bulk import many
from fsmxml._core.mixins.watched import WatchedList
from fsmxml._toolkit.semantics.graph.graphs import Graph, GraphArc
from fsmxml._toolkit.semantics.graph.unfolding import ENTRY, EXIT, Unfolded, Unfolder
from fsmxml._toolkit.semantics.graph.weightings import Weighting, weighting_of
from fsmxml.errors import EvaluationError
from fsmxml.model import (
    Automaton,
    AutomatonStruct,
    Final,
    Initial,
    Label,
    LeftExtMul,
    One,
    RegExp,
    State,
    States,
    Transition,
    Transitions,
)

Arrow = Transition | Initial | Final


def graph_of(item: Automaton | RegExp, weighting: Weighting[W] | None = None) -> Graph[W]:
    """The graph of a valid automaton or expression, as it is drawn: ``readingDir`` is not applied.

    The automaton's states keep their order and come first. Raises EvaluationError.
    """
    type_ = type_of(item.value_type)
    return traced_graph_of(item, Unfolder(type_, weighting or weighting_of(type_.semiring))).graph


class TracedGraph(NamedTuple, Generic[W]):
    """A graph, with the position among the automaton's arrows of the one that each arc is from."""

    graph: Graph[W]
    origins: list[int]


def traced_graph_of(item: Automaton | RegExp, unfolder: Unfolder[W]) -> TracedGraph[W]:
    """``graph_of``, with the labels unfolded in a given way."""
    graph = Graph(unfolder.type, own_weighting=unfolder.weighting)
    zero, one, unfold = graph.operations.zero, graph.operations.one, unfolder.unfolded
    arcs, empty, no_label = graph.arcs, graph.empty, One()
    origins: list[int] = []

    def insert(label: Unfolded[W], source: int, target: int) -> None:
        states = {ENTRY: source, EXIT: target}
        states.update((each, graph.new_state()) for each in range(2, label.size))
        arcs.extend(GraphArc(states[p], states[q], words, k) for p, q, words, k in label.arcs)

    if isinstance(item, RegExp):
        label, start, end = unfold(item.expression), graph.new_state(), graph.new_state()
        graph.initial[start] = graph.final[end] = one
        if label.constant != zero:
            graph.final[start] = label.constant
        insert(label, start, end)
        return TracedGraph(graph, [0] * len(arcs))
    graph.names += [state.id for state in item.states]
    number = dict(zip(graph.names, count()))
    initials: dict[int, list[W]] = {}  # the weights of a state's arrows, which add up
    finals: dict[int, list[W]] = {}
    outside: dict[int, int] = {}  # where the words of initial labels start, and of final ones end

    def outside_of(ends: dict[int, list[W]]) -> int:
        if id(ends) not in outside:
            outside[id(ends)] = graph.new_state()
            ends[outside[id(ends)]] = [one]
        return outside[id(ends)]

    single: dict[int, GraphArc[W]] = {}  # for the id of each label that is one arc, as most are
    new: Any = tuple.__new__  # which takes half the time of calling the class
    for position, arrow in enumerate(item.structure.transitions.items):
        if type(arrow) is Transition and (arc := single.get(id(arrow.label))):
            arcs.append(new(GraphArc, (number[arrow.source], number[arrow.target], arc[2], arc[3])))
            origins.append(position)
            continue
        try:
            label = unfold(arrow.label.expression if arrow.label else no_label)
        except EvaluationError as error:
            raise type(error)(f"on {described(arrow)}, {error}") from None
        if isinstance(arrow, Transition):
            source, target = number[arrow.source], number[arrow.target]
            before = len(arcs)
            if label.constant != zero:
                arcs.append(GraphArc(source, target, empty, label.constant))
            if label.size == 2:
                for _, _, words, weight in label.arcs:
                    arcs.append(GraphArc(source, target, words, weight))
                if len(arcs) == before + 1:
                    single[id(arrow.label)] = arcs[-1]
            else:
                insert(label, source, target)
        elif isinstance(arrow, Initial):
            initials.setdefault(number[arrow.state], []).append(label.constant)
            if label.arcs:
                insert(label, outside_of(initials), number[arrow.state])
        elif isinstance(arrow, Final):
            finals.setdefault(number[arrow.state], []).append(label.constant)
            if label.arcs:
                insert(label, number[arrow.state], outside_of(finals))
        else:
            assert_never(arrow)
        origins += [position] * (len(arcs) - len(origins))
    graph.initial, graph.final = (
        {state: k for state, terms in ends.items() if (k := unfolder.total(terms)) != zero}
        for ends in (initials, finals)
    )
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


def assemble(graph: Graph[W]) -> Automaton:
    """The automaton of a graph. Equal labels are one object."""
    ids, ends = graph.ids(), [*graph.initial.items(), *graph.final.items()]
    sources, targets, words, weights = (map(itemgetter(n), graph.arcs) for n in range(4))
    keys = [*zip(words, weights, strict=True), *((graph.empty, weight) for _, weight in ends)]
    places: dict[tuple[Words, W], int] = {}
    firsts = list(map(places.setdefault, keys, count()))
    by_place = dict(zip(places.values(), _labels(graph, places), strict=True))
    labels, id_of = map(by_place.__getitem__, firsts), ids.__getitem__
    arrows = WatchedList[Arrow](
        many(
            Transition,
            len(graph.arcs),
            source=map(id_of, sources),
            target=map(id_of, targets),
            label=labels,
        )
    )
    arrows += many(Initial, len(graph.initial), state=map(id_of, graph.initial), label=labels)
    arrows += many(Final, len(graph.final), state=map(id_of, graph.final), label=labels)
    return Automaton(
        value_type=value_type_of(graph.type),
        structure=AutomatonStruct(
            states=States(items=many(State, len(ids), id=ids)),
            transitions=Transitions(items=arrows),
        ),
    )


def _labels(graph: Graph[W], keys: Collection[tuple[Words, W]]) -> list[Label]:
    """A label for each pair of words and a weight."""
    one, monoid = graph.operations.one, graph.type.monoid
    operands = {words: element_of(monoid, words) for words in {words for words, _ in keys}}
    weights = list({weight for _, weight in keys} - {one})
    elements = dict(zip(weights, graph.weighting.elements(weights), strict=True))
    heavy = [(words, weight) for words, weight in keys if weight != one]
    products = iter(
        many(
            LeftExtMul,
            len(heavy),
            weight=[elements[weight] for _, weight in heavy],
            operand=[operands[words] for words, _ in heavy],
        )
    )
    bodies = [operands[words] if weight == one else next(products) for words, weight in keys]
    return many(Label, len(bodies), expression=bodies)
