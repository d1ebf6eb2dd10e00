"""GraphML, and NetworkX's graphs."""

from __future__ import annotations

import math
import re
import sys
from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING, Any

from fsmxml._core.base.lexical import escape, plain_digits
from fsmxml._core.io.options import WriteOptions
from fsmxml._core.rules.items import GivenItem, valid_item
from fsmxml._toolkit.formats.graphml.network import WEIGHTS, Attributes, Network, network_of
from fsmxml._toolkit.formats.shared.exporting import note_decoration, only_item
from fsmxml.errors import UnavailableError
from fsmxml.model import Document

if TYPE_CHECKING:
    import networkx

_ID = re.compile(r"[A-Za-z0-9_.:-]+")  # GraphML's ids are XML name tokens
_TYPES = {bool: "boolean", int: "long", float: "double", str: "string"}
_LONG = range(-(2**63), 2**63)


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
    note_decoration(item, "GraphML", kept=("the name", "state names", "keys", "the layout"))
    ids = {state: state for state in network.nodes}
    if not all(map(_ID.fullmatch, ids)):
        for number, (state, node) in enumerate(network.nodes.items()):
            ids[state], node["state"] = f"n{number}", state
    _fit_numbers(network)
    return _text(network, ids)


def _owners(network: Network) -> dict[str, Iterable[Attributes]]:
    edges = [attributes for _, _, attributes in network.edges]
    return {"graph": [network.attributes], "node": network.nodes.values(), "edge": edges}


def _fit_numbers(network: Network) -> None:
    """An attribute has one type, of 64 bits. Where that rounds a weight, its text goes along."""
    owners = [each for group in _owners(network).values() for each in group]
    if any(node.get("key", 0) not in _LONG for node in owners):
        for node in owners:
            if "key" in node:
                node["key"] = plain_digits(node["key"])
    places = [(owner, name) for owner in owners for name in WEIGHTS if name in owner]
    weights = {owner[name] for owner, name in places}
    if all(isinstance(k, int) and k in _LONG for k in weights):
        for owner, name in places:
            owner[name] = int(owner[name])
        return
    doubles = {k: _double(k) for k in weights}
    is_exact = all(k == double for k, double in doubles.items())
    for owner, name in places:
        weight = owner.pop(name)
        if doubles[weight] is not None:
            owner[name] = doubles[weight]
        if not is_exact:
            owner[f"{name}_text"] = network.numbers.format(weight)


def _double(weight: Any) -> float | None:
    if isinstance(weight, float):
        return weight
    return None if weight.imag or abs(weight.real) > sys.float_info.max else float(weight.real)


def _text(network: Network, ids: dict[str, str]) -> Iterator[str]:
    yield '<?xml version="1.0" encoding="UTF-8"?>\n'
    yield '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">\n'
    for kind, owners in _owners(network).items():
        types = {name: type(value) for owner in owners for name, value in owner.items()}
        for name, type_ in types.items():
            declared = f'attr.name="{name}" attr.type="{_TYPES[type_]}"'
            yield f'  <key id="{kind}_{name}" for="{kind}" {declared}/>\n'
    yield f'  <graph edgedefault="directed">\n{_data("graph", network.attributes, "    ")}'
    for state, node in network.nodes.items():
        yield f'    <node id="{ids[state]}">\n{_data("node", node)}    </node>\n'
    for source, target, edge in network.edges:
        ends = f'source="{ids[source]}" target="{ids[target]}"'
        yield f"    <edge {ends}>\n{_data('edge', edge)}    </edge>\n"
    yield "  </graph>\n</graphml>\n"


def _data(kind: str, attributes: Attributes, indent: str = "      ") -> str:
    return "".join(
        f'{indent}<data key="{kind}_{name}">{_value(value)}</data>\n'
        for name, value in attributes.items()
    )


def _value(value: bool | int | float | str) -> str:
    if isinstance(value, str):
        return escape(value)
    # GraphML's types are Java's.
    return repr(value).replace("inf", "Infinity") if math.isinf(value) else repr(value).lower()
