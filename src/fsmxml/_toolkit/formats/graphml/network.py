"""An automaton as nodes and edges with attributes, for tools that know only graphs."""

from typing import Any, NamedTuple

from fsmxml._core.algebra.monoids import element_of
from fsmxml._core.algebra.semirings import NumericalSemiring
from fsmxml._core.expressions.printing import text_of
from fsmxml._core.expressions.syntax import Syntax
from fsmxml._core.rules.items import Item, reads_from_right
from fsmxml._toolkit.semantics.graph.elements import graph_of
from fsmxml._toolkit.semantics.operations.equivalents import flatten
from fsmxml._toolkit.semantics.operations.forms import product_form
from fsmxml.model import Automaton

Attributes = dict[str, Any]
WEIGHTS = ("weight", "initial_weight", "final_weight")


class Network(NamedTuple):
    numbers: NumericalSemiring
    attributes: Attributes
    nodes: dict[str, Attributes]
    edges: list[tuple[str, str, Attributes]]


def network_of(item: Item) -> Network:
    """Each edge has one word for each tape and a number, so other labels become several edges.

    The item must be valid. Raises EvaluationError.
    """
    item = product_form(item)
    graph = graph_of(item) if isinstance(item, Automaton) else flatten(item)
    ids, syntax = graph.ids(), Syntax.of(item.value_type)
    nodes: dict[str, Attributes] = {}
    for number, id_ in enumerate(ids):
        node = nodes[id_] = {"label": id_}
        for end, weights in ("initial", graph.initial), ("final", graph.final):
            node[end] = number in weights
            if number in weights:
                node[f"{end}_weight"] = weights[number]
    for state in item.states if isinstance(item, Automaton) else ():
        place = state.geometric_data
        x, y = (None, None) if place is None else (place.x, place.y)
        nodes[state.id] |= _present(label=state.name, key=state.key)
        nodes[state.id] |= {axis: float(at) for axis, at in _present(x=x, y=y).items()}
    every = {arc.words for arc in graph.arcs}
    labels = {words: text_of(element_of(graph.type.monoid, words), syntax) for words in every}
    edges = [
        (ids[p], ids[q], {"label": labels[words], "weight": k}) for p, q, words, k in graph.arcs
    ]
    numbers = graph.type.numbers
    attributes = _present(
        name=item.name,
        set=numbers.set.value,
        operations=numbers.operations.value,
        reading_dir="right" if reads_from_right(item) else "left",
    )
    return Network(numbers, attributes, nodes, edges)


def _present(**attributes: object) -> Attributes:
    return {name: value for name, value in attributes.items() if value is not None}
