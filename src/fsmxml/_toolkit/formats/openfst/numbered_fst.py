"""An FST that has been read and checked, and whose labels are still numbers."""

import math
from collections.abc import Sequence
from typing import NamedTuple, TypeAlias

from fsmxml._core.algebra.declarations import WeightKind
from fsmxml._core.base.quoting import quote
from fsmxml._toolkit.formats.openfst.contents import Contents
from fsmxml._toolkit.formats.openfst.numbering import shortest_decimal
from fsmxml._toolkit.formats.shared.arc_columns import ArcColumns
from fsmxml.errors import ConversionError

WEIGHT_KIND_OF_ARC_TYPE: dict[str, WeightKind] = {
    "standard": "tropical",
    "log": "log",
    "log64": "log",
}
TAPES = (0, 1)

LabelPair: TypeAlias = tuple[int, int]
"""The input and the output label of an arc. The label 0 is the empty word."""


class NumberedFst(NamedTuple):
    """In every semiring that OpenFst has here, zero is infinity and one is 0.

    Attributes:
        start: The start state, or -1 if there is none.
        arc_weights: The weight of each arc.
        final_weights: The final weight of each state, which is infinity if it is not final.
        original_states: Each state's number in the file or object, or None if it was added later.
    """

    start: int
    arcs: ArcColumns[LabelPair]
    arc_weights: list[float]
    final_weights: list[float]
    original_states: Sequence[int | None]


def check_contents(contents: Contents) -> NumberedFst:
    """Raises ConversionError for contents that are inconsistent or have no meaning in FSM XML."""
    arc_type = contents.arc_type
    if arc_type not in WEIGHT_KIND_OF_ARC_TYPE:
        raise ConversionError(f"arcs of the type {quote(arc_type)} have no semiring in FSM XML")
    state_count = len(contents.finals)
    if (
        not -1 <= contents.start < state_count
        or min(contents.targets, default=0) < 0
        or max(contents.targets, default=-1) >= state_count
    ):
        raise ConversionError("the FST refers to a state that it does not have")
    if min(contents.inputs + contents.outputs, default=0) < 0:
        raise ConversionError("the FST has a negative label")

    distinct_weights = {*contents.finals, *contents.weights}
    decimals = {weight: _to_decimal(weight, arc_type) for weight in distinct_weights}
    labels = list(zip(contents.inputs, contents.outputs, strict=True))
    return NumberedFst(
        start=contents.start,
        arcs=ArcColumns(contents.sources, contents.targets, labels),
        arc_weights=list(map(decimals.__getitem__, contents.weights)),
        final_weights=list(map(decimals.__getitem__, contents.finals)),
        original_states=range(state_count),
    )


def _to_decimal(weight: float, arc_type: str) -> float:
    """The decimal that a weight of 32 bits stands for. A weight of 64 bits stays as it is."""
    if not weight > -math.inf:  # This is true of NaN too.
        text = "BadNumber" if math.isnan(weight) else "-Infinity"
        kind = WEIGHT_KIND_OF_ARC_TYPE[arc_type]
        raise ConversionError(f"the weight {text} is not in the {kind} semiring")
    if arc_type == "log64" or abs(weight) > 3.4e38:
        return weight
    return shortest_decimal(weight)
