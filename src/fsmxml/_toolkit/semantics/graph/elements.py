"""From the elements of an automaton or an expression to a graph, and back."""

from collections.abc import Collection, Iterator
from itertools import count
from operator import itemgetter
from typing import Any, Generic, NamedTuple, assert_never

from fsmxml._core.algebra.letters import Words
from fsmxml._core.algebra.monoids import element_of
from fsmxml._core.algebra.semiring_operations import W
from fsmxml._core.algebra.value_types import type_of, value_type_of
from fsmxml._core.base.quoting import quote
from fsmxml._core.mixins.bulk import make_many
from fsmxml._core.mixins.watched import WatchedList
from fsmxml._toolkit.semantics.graph.graphs import Graph, GraphArc, Vector
from fsmxml._toolkit.semantics.graph.unfolding import (
    ENTRY,
    EXIT,
    FIRST_INNER_STATE,
    UnfoldedLabel,
    Unfolder,
)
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
    unfolder = Unfolder(type_, weighting or weighting_of(type_.semiring))
    return traced_graph_of(item, unfolder).graph


class TracedGraph(NamedTuple, Generic[W]):
    """A graph that remembers where its arcs come from.

    Attributes:
        origins: For each arc, the position of its arrow among the automaton's arrows.
    """

    graph: Graph[W]
    origins: list[int]


def traced_graph_of(item: Automaton | RegExp, unfolder: Unfolder[W]) -> TracedGraph[W]:
    """Like ``graph_of``, but the caller chooses how labels are unfolded into arcs."""
    if isinstance(item, RegExp):
        return _convert_expression(item, unfolder)
    return _AutomatonConverter(item, unfolder).convert()


def _convert_expression(regexp: RegExp, unfolder: Unfolder[W]) -> TracedGraph[W]:
    graph = Graph(unfolder.type, weighting_override=unfolder.weighting)
    label = unfolder.unfold(regexp.expression)
    start, end = graph.new_state(), graph.new_state()
    graph.initial[start] = graph.operations.one
    graph.final[end] = graph.operations.one
    if label.constant != graph.operations.zero:
        graph.final[start] = label.constant
    _insert_label(graph, label, start, end)
    return TracedGraph(graph, [0] * len(graph.arcs))


def _insert_label(graph: Graph[W], label: UnfoldedLabel[W], source: int, target: int) -> None:
    """Copy the arcs of a label between two states. The caller sees to its constant term."""
    states = {ENTRY: source, EXIT: target}
    for inner_state in range(FIRST_INNER_STATE, label.state_count):
        states[inner_state] = graph.new_state()
    for arc_source, arc_target, words, weight in label.arcs:
        graph.arcs.append(GraphArc(states[arc_source], states[arc_target], words, weight))


class _EndArrows(Generic[W]):
    """Collects the weights of the initial arrows, or else those of the final arrows."""

    def __init__(self, graph: Graph[W], unfolder: Unfolder[W]) -> None:
        self._graph = graph
        self._unfolder = unfolder
        self.weights: dict[int, list[W]] = {}  # A state may have several arrows.
        self._outer_state: int | None = None

    def outer_state(self) -> int:
        """The added state where the words of initial labels start, or those of final ones end."""
        if self._outer_state is None:
            self._outer_state = self._graph.new_state()
            self.weights[self._outer_state] = [self._graph.operations.one]
        return self._outer_state

    def totals(self) -> Vector[W]:
        """The sum of each state's weights, unless that is zero."""
        zero = self._graph.operations.zero
        totals = {}
        for state, weights in self.weights.items():
            total = self._unfolder.total(weights)
            if total != zero:
                totals[state] = total
        return totals


class _AutomatonConverter(Generic[W]):
    """Makes the graph of one automaton."""

    def __init__(self, automaton: Automaton, unfolder: Unfolder[W]) -> None:
        self._arrows = automaton.structure.transitions.items
        self._unfolder = unfolder
        self._graph = Graph(unfolder.type, weighting_override=unfolder.weighting)
        self._graph.names += [state.id for state in automaton.states]
        self._state_numbers = dict(zip(self._graph.names, count()))

    def convert(self) -> TracedGraph[W]:
        graph, state_numbers, unfold = self._graph, self._state_numbers, self._unfolder.unfold
        arcs, empty, zero = graph.arcs, graph.empty, graph.operations.zero
        initials = _EndArrows(graph, self._unfolder)
        finals = _EndArrows(graph, self._unfolder)
        origins: list[int] = []
        missing_label = One()
        # Most labels become a single arc. That arc is kept by the label's id, to be copied.
        single_arcs: dict[int, GraphArc[W]] = {}
        new_tuple: Any = tuple.__new__  # This takes half the time of calling GraphArc.

        for position, arrow in enumerate(self._arrows):
            if type(arrow) is Transition and (arc := single_arcs.get(id(arrow.label))):
                source, target = state_numbers[arrow.source], state_numbers[arrow.target]
                arcs.append(new_tuple(GraphArc, (source, target, arc.words, arc.weight)))
                origins.append(position)
                continue
            try:
                label = unfold(arrow.label.expression if arrow.label else missing_label)
            except EvaluationError as error:
                raise type(error)(f"on {_describe_arrow(arrow)}, {error}") from None
            if isinstance(arrow, Transition):
                source, target = state_numbers[arrow.source], state_numbers[arrow.target]
                earlier_arcs = len(arcs)
                if label.constant != zero:
                    arcs.append(GraphArc(source, target, empty, label.constant))
                if label.state_count > FIRST_INNER_STATE:
                    _insert_label(graph, label, source, target)
                else:
                    for _, _, words, weight in label.arcs:
                        arcs.append(GraphArc(source, target, words, weight))
                    if len(arcs) == earlier_arcs + 1:
                        single_arcs[id(arrow.label)] = arcs[-1]
            elif isinstance(arrow, Initial):
                state = state_numbers[arrow.state]
                initials.weights.setdefault(state, []).append(label.constant)
                if label.arcs:
                    _insert_label(graph, label, initials.outer_state(), state)
            elif isinstance(arrow, Final):
                state = state_numbers[arrow.state]
                finals.weights.setdefault(state, []).append(label.constant)
                if label.arcs:
                    _insert_label(graph, label, state, finals.outer_state())
            else:
                assert_never(arrow)
            origins += [position] * (len(arcs) - len(origins))

        graph.initial = initials.totals()
        graph.final = finals.totals()
        return TracedGraph(graph, origins)


def _describe_arrow(arrow: Arrow) -> str:
    match arrow:
        case Transition():
            return f"the transition from {quote(arrow.source)} to {quote(arrow.target)}"
        case Initial():
            return f"the initial arrow of {quote(arrow.state)}"
        case Final():
            return f"the final arrow of {quote(arrow.state)}"
        case _:
            assert_never(arrow)


def automaton_from_graph(graph: Graph[W]) -> Automaton:
    """The automaton of a graph. Equal labels are one object.

    The objects are made a column at a time, so that no Python code runs for each arc.
    """
    ids = graph.ids()
    id_of = ids.__getitem__
    sources, targets, _, _ = _arc_columns(graph)
    labels = _arrow_labels(graph)  # Each of the three calls below takes its share of these.
    transitions = make_many(
        Transition,
        len(graph.arcs),
        source=map(id_of, sources),
        target=map(id_of, targets),
        label=labels,
    )
    arrows = WatchedList[Arrow](transitions)
    arrows += make_many(Initial, len(graph.initial), state=map(id_of, graph.initial), label=labels)
    arrows += make_many(Final, len(graph.final), state=map(id_of, graph.final), label=labels)
    return Automaton(
        value_type=value_type_of(graph.type),
        structure=AutomatonStruct(
            states=States(items=make_many(State, len(ids), id=ids)),
            transitions=Transitions(items=arrows),
        ),
    )


def _arc_columns(graph: Graph) -> list[Iterator[Any]]:
    """The sources, the targets, the words and the weights of the arcs."""
    return [map(itemgetter(column), graph.arcs) for column in range(len(GraphArc._fields))]


def _arrow_labels(graph: Graph[W]) -> Iterator[Label]:
    """The label of each arc, then of each initial state, and then of each final state."""
    _, _, words, weights = _arc_columns(graph)
    monomials = list(zip(words, weights, strict=True))
    empty = graph.empty
    monomials += [(empty, weight) for weight in graph.initial.values()]
    monomials += [(empty, weight) for weight in graph.final.values()]
    # A monomial is slow to hash, so it is hashed once and then known by its first position.
    first_position_of: dict[tuple[Words, W], int] = {}
    first_positions = list(map(first_position_of.setdefault, monomials, count()))
    distinct_labels = _make_labels(graph, first_position_of.keys())
    label_at = dict(zip(first_position_of.values(), distinct_labels, strict=True))
    return map(label_at.__getitem__, first_positions)


def _make_labels(graph: Graph[W], monomials: Collection[tuple[Words, W]]) -> list[Label]:
    """A label for each monomial, which is a word for each tape with a weight."""
    one, monoid = graph.operations.one, graph.type.monoid
    distinct_words = {words for words, _ in monomials}
    word_elements = {words: element_of(monoid, words) for words in distinct_words}
    distinct_weights = list({weight for _, weight in monomials} - {one})
    weight_elements = dict(
        zip(distinct_weights, graph.weighting.elements(distinct_weights), strict=True)
    )
    weighted_monomials = [(words, weight) for words, weight in monomials if weight != one]
    products = iter(
        make_many(
            LeftExtMul,
            len(weighted_monomials),
            weight=[weight_elements[weight] for _, weight in weighted_monomials],
            operand=[word_elements[words] for words, _ in weighted_monomials],
        )
    )
    expressions = [
        word_elements[words] if weight == one else next(products) for words, weight in monomials
    ]
    return make_many(Label, len(expressions), expression=expressions)
