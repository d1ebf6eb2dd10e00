"""Writes a network as GraphML, or hands it to NetworkX."""

from __future__ import annotations

import math
import re
import sys
from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING, Any

from fsmxml._core.base.lexical import escape, format_without_exponent
from fsmxml._core.io.options import WriteOptions
from fsmxml._core.rules.items import GivenItem, valid_item
from fsmxml._toolkit.formats.graphml.network import (
    WEIGHT_ATTRIBUTES,
    Attributes,
    Network,
    network_of,
)
from fsmxml._toolkit.formats.shared.exporting import note_dropped_decoration, only_item
from fsmxml.errors import UnavailableError
from fsmxml.model import Document

if TYPE_CHECKING:
    import networkx

_VALID_ID = re.compile(r"[A-Za-z0-9_.:-]+")  # GraphML's ids are XML name tokens
_TYPE_NAMES = {bool: "boolean", int: "long", float: "double", str: "string"}
_LONG_RANGE = range(-(2**63), 2**63)


def to_networkx(item: GivenItem) -> networkx.MultiDiGraph:
    """Return the automaton as a NetworkX graph whose nodes are the ids of the states.

    Its attributes are those of our GraphML, which the manual lists.

    Each edge has a word as its ``label`` and a number as its ``weight``, so a label that is a
    larger expression becomes several edges.

    Raises:
        UnavailableError: NetworkX is not installed.
        EvaluationError: A star in a label does not exist.
    """
    item = valid_item(item)
    try:
        import networkx
    except ImportError:
        raise UnavailableError("this needs the extra `networkx`: pip install networkx") from None
    network = network_of(item)
    graph = networkx.MultiDiGraph(**network.attributes)
    graph.add_nodes_from(network.nodes.items())
    graph.add_edges_from(network.edges)
    return graph


def write(document: Document, options: WriteOptions) -> Iterable[str]:
    item = only_item(document, "GraphML")
    network = network_of(item)
    note_dropped_decoration(item, "GraphML", kept=("the name", "state names", "keys", "the layout"))
    node_ids = _assign_node_ids(network)
    _convert_keys(network)
    _convert_weights(network)
    return _write_network(network, node_ids)


def _assign_node_ids(network: Network) -> dict[str, str]:
    """The id of each state's node.

    If GraphML forbids the id of any state, all nodes are numbered, and get the attribute ``state``.
    """
    if all(map(_VALID_ID.fullmatch, network.nodes)):
        return {state_id: state_id for state_id in network.nodes}
    node_ids = {}
    for number, (state_id, node) in enumerate(network.nodes.items()):
        node_ids[state_id] = f"n{number}"
        node["state"] = state_id
    return node_ids


def _attributes_by_domain(network: Network) -> dict[str, Iterable[Attributes]]:
    """The attributes of the graph, of each node and of each edge."""
    edges = [attributes for _, _, attributes in network.edges]
    return {"graph": [network.attributes], "node": network.nodes.values(), "edge": edges}


def _convert_keys(network: Network) -> None:
    """An attribute has one type, so all keys become text if one is too large for a long."""
    nodes = [node for node in network.nodes.values() if "key" in node]
    if any(node["key"] not in _LONG_RANGE for node in nodes):
        for node in nodes:
            node["key"] = format_without_exponent(node["key"])


def _convert_weights(network: Network) -> None:
    """Make all weights longs, or else doubles. If that changes any, all get their text as well."""
    places = []  # each weight, as the attributes that hold it and its name among them
    for owners in _attributes_by_domain(network).values():
        for owner in owners:
            for name in WEIGHT_ATTRIBUTES:
                if name in owner:
                    places.append((owner, name))
    weights = {owner[name] for owner, name in places}
    if all(isinstance(weight, int) and weight in _LONG_RANGE for weight in weights):
        for owner, name in places:
            owner[name] = int(owner[name])  # it may be a bool
        return
    doubles = {weight: _nearest_double(weight) for weight in weights}
    are_exact = all(weight == double for weight, double in doubles.items())
    for owner, name in places:
        weight = owner.pop(name)
        if doubles[weight] is not None:
            owner[name] = doubles[weight]
        if not are_exact:
            owner[f"{name}_text"] = network.semiring.format(weight)


def _nearest_double(weight: Any) -> float | None:
    """None for a weight that is not real, or is too large."""
    if isinstance(weight, float):
        return weight
    if weight.imag or abs(weight.real) > sys.float_info.max:
        return None
    return float(weight.real)


def _write_network(network: Network, node_ids: dict[str, str]) -> Iterator[str]:
    yield '<?xml version="1.0" encoding="UTF-8"?>\n'
    yield '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">\n'
    for domain, owners in _attributes_by_domain(network).items():
        types = {name: type(value) for owner in owners for name, value in owner.items()}
        for name, python_type in types.items():
            declaration = f'attr.name="{name}" attr.type="{_TYPE_NAMES[python_type]}"'
            yield f'  <key id="{domain}_{name}" for="{domain}" {declaration}/>\n'
    graph_data = _write_data("graph", network.attributes, indent="    ")
    yield f'  <graph edgedefault="directed">\n{graph_data}'
    for state_id, node in network.nodes.items():
        yield f'    <node id="{node_ids[state_id]}">\n{_write_data("node", node)}    </node>\n'
    for source, target, edge in network.edges:
        ends = f'source="{node_ids[source]}" target="{node_ids[target]}"'
        yield f"    <edge {ends}>\n{_write_data('edge', edge)}    </edge>\n"
    yield "  </graph>\n</graphml>\n"


def _write_data(domain: str, attributes: Attributes, indent: str = "      ") -> str:
    return "".join(
        f'{indent}<data key="{domain}_{name}">{_write_value(value)}</data>\n'
        for name, value in attributes.items()
    )


def _write_value(value: bool | int | float | str) -> str:
    """GraphML's types are Java's, which spells ``Infinity``, ``true`` and ``false``."""
    if isinstance(value, str):
        return escape(value)
    if math.isinf(value):
        return "Infinity" if value > 0 else "-Infinity"
    return repr(value).lower()
