"""Whether a format can carry an automaton's weights."""

from collections.abc import Collection
from typing import Literal, TypeAlias

from fsmxml._base.notes import note
from fsmxml._base.quoting import listing
from fsmxml.algebra.numbers import RealNumber
from fsmxml.behaviour.graphs import Graph
from fsmxml.errors import ConversionError
from fsmxml.model import NumberSet, Operations

WeightKind: TypeAlias = Literal["tropical", "log", "real"]

_KINDS: dict[Operations, WeightKind] = {
    Operations.MIN_PLUS: "tropical",
    Operations.LOG: "log",
    Operations.CLASSICAL: "real",
}


def kind_of_weights(graph: Graph, target: str, kinds: Collection[WeightKind]) -> WeightKind | None:
    """Tropical, log or real, or None if the graph needs no weights. Raises ConversionError."""
    numbers = graph.type.numbers
    if numbers.set is NumberSet.B and numbers.operations is Operations.CLASSICAL:
        return None
    kind = _KINDS.get(numbers.operations) if numbers.set is not NumberSet.C else None
    if kind in kinds:
        return kind
    one = numbers.one
    # Where one plus one is one, a machine whose weights are all one only accepts or rejects.
    if numbers.add(one, one) == one and weights_in(graph) <= {one}:
        note(f"every weight in {numbers} is {numbers.format(one)}, so none was written")
        return None
    has = f"only {listing(kinds, 'and')} weights" if kinds else "no weights"
    way = "AT&T text in the default flavour, XML and JSON" if kind else "XML and JSON"
    raise ConversionError(f"{target} has {has}, and these are in {numbers}; {way} carry them")


def weights_in(graph: Graph) -> set[RealNumber]:
    on_arcs = {weight for _, _, _, weight in graph.arcs}
    return on_arcs.union(graph.initial.values(), graph.final.values())
