"""An automaton as nodes and edges with attributes, for tools that know only graphs."""

from typing import Any, NamedTuple

from fsmxml._core.algebra.monoids import element_of
from fsmxml._core.algebra.semirings import NumericalSemiring
from fsmxml._core.expressions.printing import text_of
from fsmxml._core.expressions.syntax import Syntax
from fsmxml._core.rules.items import Item, reads_from_right
from fsmxml._toolkit.semantics.graph.elements import graph_of
from fsmxml._toolkit.semantics.graph.graphs import Graph
from fsmxml._toolkit.semantics.operations.equivalents import flatten
from fsmxml._toolkit.semantics.operations.forms import product_form
from fsmxml.model import Automaton, State

Attributes = dict[str, Any]
WEIGHT_ATTRIBUTES = ("weight", "initial_weight", "final_weight")


class Network(NamedTuple):
    semiring: NumericalSemiring
    attributes: Attributes  # of the whole graph
    nodes: dict[str, Attributes]  # by the id of the state
    edges: list[tuple[str, str, Attributes]]  # source, target and attributes, as NetworkX has them


def network_of(item: Item) -> Network:
    """Each edge has one word for each tape and a number, so other labels become several edges.

    The item must be valid. Raises EvaluationError.
    """
    item = product_form(item)
    graph = graph_of(item) if isinstance(item, Automaton) else flatten(item)
    ids = graph.ids()
    nodes = _make_nodes(graph, ids)
    if isinstance(item, Automaton):
        for state in item.states:
            nodes[state.id] |= _state_attributes(state)
    edges = _make_edges(graph, ids, Syntax.of(item.value_type))

    semiring = graph.type.numbers
    attributes: Attributes = {}
    if item.name is not None:
        attributes["name"] = item.name
    attributes["set"] = semiring.set.value
    attributes["operations"] = semiring.operations.value
    attributes["reading_dir"] = "right" if reads_from_right(item) else "left"
    return Network(semiring, attributes, nodes, edges)


def _make_nodes(graph: Graph, ids: list[str]) -> dict[str, Attributes]:
    nodes = {}
    for number, state_id in enumerate(ids):
        node: Attributes = {"label": state_id}
        node["initial"] = number in graph.initial
        if number in graph.initial:
            node["initial_weight"] = graph.initial[number]
        node["final"] = number in graph.final
        if number in graph.final:
            node["final_weight"] = graph.final[number]
        nodes[state_id] = node
    return nodes


def _state_attributes(state: State) -> Attributes:
    """The name, the key and the position of a state, as far as it has them."""
    attributes: Attributes = {}
    if state.name is not None:
        attributes["label"] = state.name
    if state.key is not None:
        attributes["key"] = state.key
    geometry = state.geometric_data
    if geometry is not None:
        if geometry.x is not None:
            attributes["x"] = float(geometry.x)
        if geometry.y is not None:
            attributes["y"] = float(geometry.y)
    return attributes


def _make_edges(graph: Graph, ids: list[str], syntax: Syntax) -> list[tuple[str, str, Attributes]]:
    monoid = graph.type.monoid
    distinct_words = {arc.words for arc in graph.arcs}
    labels = {words: text_of(element_of(monoid, words), syntax) for words in distinct_words}
    return [
        (ids[source], ids[target], {"label": labels[words], "weight": weight})
        for source, target, words, weight in graph.arcs
    ]
