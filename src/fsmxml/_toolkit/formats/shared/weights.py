"""Whether a format can carry an automaton's weights."""

from collections.abc import Collection

from fsmxml._core.algebra.declarations import WeightKind
from fsmxml._core.algebra.semirings import declaration_of
from fsmxml._core.base.notes import note
from fsmxml._core.base.quoting import format_list
from fsmxml._toolkit.semantics.graph.graphs import Graph
from fsmxml.errors import ConversionError


def kind_of_weights(
    graph: Graph, target: str, supported: Collection[WeightKind]
) -> WeightKind | None:
    """Tropical, log or real, or None if the graph needs no weights.

    Raises ConversionError if the graph needs a kind that the target format does not support.
    """
    numbers = graph.type.numbers
    declaration = declaration_of(numbers)
    if declaration.is_boolean:
        return None
    if declaration.kind in supported:
        return declaration.kind
    # Where one plus one is one, a machine whose weights are all one only accepts or rejects.
    if declaration.idempotent and graph.weights() <= {numbers.one}:
        note(f"every weight in {numbers} is {numbers.format(numbers.one)}, so none was written")
        return None
    target_has = f"only {format_list(supported, 'and')} weights" if supported else "no weights"
    alternatives = "XML and JSON"
    if declaration.kind:
        alternatives = "AT&T text in the default flavour, XML and JSON"
    raise ConversionError(
        f"{target} has {target_has}, and these are in {numbers}; {alternatives} carry them"
    )
