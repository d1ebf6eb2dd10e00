"""Whether a format can carry an automaton's weights."""

from collections.abc import Collection

from fsmxml._core.algebra.declarations import WeightKind
from fsmxml._core.algebra.semirings import declaration_of
from fsmxml._core.base.notes import note
from fsmxml._core.base.quoting import listing
from fsmxml._toolkit.semantics.graph.graphs import Graph
from fsmxml.errors import ConversionError


def kind_of_weights(graph: Graph, target: str, kinds: Collection[WeightKind]) -> WeightKind | None:
    """Tropical, log or real, or None if the graph needs no weights. Raises ConversionError."""
    numbers = graph.type.numbers
    if (laws := declaration_of(numbers)).is_boolean:
        return None
    kind = laws.kind
    if kind in kinds:
        return kind
    one = numbers.one
    # Where one plus one is one, a machine whose weights are all one only accepts or rejects.
    if laws.idempotent and graph.weights() <= {one}:
        note(f"every weight in {numbers} is {numbers.format(one)}, so none was written")
        return None
    has = f"only {listing(kinds, 'and')} weights" if kinds else "no weights"
    way = "AT&T text in the default flavour, XML and JSON" if kind else "XML and JSON"
    raise ConversionError(f"{target} has {has}, and these are in {numbers}; {way} carry them")
