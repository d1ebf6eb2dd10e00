"""Vaucanson 1.4.1's limits on weights and letters."""

import math
from collections.abc import Iterator
from fractions import Fraction
from functools import partial

from fsmxml._core.algebra.numbers import is_finite
from fsmxml._core.algebra.semirings import NumericalSemiring, parse_weight
from fsmxml._core.algebra.value_types import sorts_of, type_of
from fsmxml._core.base.findings import Finding, Place
from fsmxml._core.base.quoting import quote
from fsmxml._core.mixins.node import Node
from fsmxml._generated.tags import TAGS
from fsmxml._toolkit.compatibility.places import monoids_in, place_of_arrow, slot_members
from fsmxml._toolkit.compatibility.profile_checks import (
    check_labels,
    check_reading_direction,
    check_type,
)
from fsmxml._toolkit.compatibility.profiles import VAUCANSON
from fsmxml._toolkit.compatibility.rules import TOOL_MISREADS, TOOL_REFUSES
from fsmxml._toolkit.compatibility.shapes import LabelAnalysis
from fsmxml.model import Automaton, MonGen, Monoid, RegExp, Sort, ValueType, Weight

NAME = VAUCANSON.name
_MIN_INT32 = -(2**31)
_MAX_INT32 = 2**31 - 1
_MAX_UINT32 = 2**32 - 1
_INT32_HINT = f"keep them between {_MIN_INT32} and {_MAX_INT32}"
# Where a semiring's zero is infinite, Vaucanson stores it as the nearest integer.
_INTEGER_FOR_INFINITY = {math.inf: _MAX_INT32, -math.inf: _MIN_INT32}


def check_item(item: Automaton | RegExp, place: Place) -> Iterator[Finding]:
    yield from _check_value_type(item.value_type, (place, "value_type", 0))
    if isinstance(item, Automaton):
        yield from check_reading_direction(VAUCANSON, item, place)
        yield from _check_label_positions(item, place)
    numbers = type_of(item.value_type).numbers
    yield from check_labels(VAUCANSON, item, place, partial(_check_label_weights, numbers))


def _check_label_positions(automaton: Automaton, place: Place) -> Iterator[Finding]:
    for index, arrow in enumerate(automaton.structure.transitions.items):
        geometry = arrow.geometric_data
        if geometry is None or geometry.label_pos is None:
            continue
        if not 0 <= geometry.label_pos <= 100:
            geometry_place = place_of_arrow(place, index), "geometric_data", 0
            message = f"{NAME} cuts the automaton short at a `labelPos` outside 0 to 100"
            yield Finding(TOOL_MISREADS, message, geometry_place, "labelPos")


def _check_value_type(value_type: ValueType, place: Place) -> Iterator[Finding]:
    yield from check_type(VAUCANSON, value_type, place)
    if value_type.writing_data and len(value_type.writing_data.tapes) > 2:
        message = f"{NAME} takes at most two <writingData> in another"
        hint = "leave the inner ones out"
        yield Finding(TOOL_REFUSES, message, (place, "writing_data", 0), hint=hint)
    for monoid, monoid_place in monoids_in(value_type, place):
        yield from _check_alphabet(monoid, monoid_place)


def _check_alphabet(monoid: Monoid, place: Place) -> Iterator[Finding]:
    """Only the first letter that Vaucanson cannot read is reported."""
    for index, generator in enumerate(monoid.generators):
        finding = _check_letter(generator, sorts_of(monoid), (place, "generators", index))
        if finding is not None:
            yield finding
            return


def _check_letter(generator: MonGen, sorts: tuple[Sort, ...], place: Place) -> Finding | None:
    if generator.components:
        texts = [component.value for component in generator.components]
    else:
        texts = [generator.value or ""]
    for sort, text in zip(sorts, texts, strict=True):
        if not text.isascii():
            message = f"{NAME} does not read a letter outside ASCII, such as {quote(text)}"
            hint = "rename such letters, or number them and use the sort integers"
            return Finding(TOOL_REFUSES, message, place, "value", hint)
        if sort is Sort.INTEGERS and not _MIN_INT32 <= int(text) <= _MAX_INT32:
            message = f"{NAME} keeps integers in 32 bits, so it misreads the letter {quote(text)}"
            return Finding(TOOL_MISREADS, message, place, "value", _INT32_HINT)
    return None


def _check_label_weights(
    numbers: NumericalSemiring, label: Node, analysis: LabelAnalysis, place: Place
) -> Iterator[Finding]:
    """Check the weights as they are written and, if those pass, the weights that they add up to."""
    findings: list[Finding] = []
    for text, weight_place in _written_weights(label, place):
        findings += _check_weight(parse_weight(numbers, text), numbers, weight_place)
    if findings:
        yield from findings
    elif analysis.terms is not None:
        for term in analysis.terms:
            yield from _check_weight(term.weight, numbers, place)


def _written_weights(root: Node, place: Place) -> Iterator[tuple[str, Place]]:
    """The text and the place of each numerical weight.

    Expressions share nodes and nest deeply, so this visits each node once and does not recurse.
    """
    pending = [(root, place)]
    seen = set()
    while pending:
        node, place = pending.pop()
        if id(node) in seen:
            continue
        seen.add(id(node))
        if isinstance(node, Weight) and node.value is not None:
            yield node.value, place
        for slot in reversed(TAGS[type(node)].slots):
            members = slot_members(node, slot)
            for index in reversed(range(len(members))):
                if isinstance(members[index], Node):
                    pending.append((members[index], (place, slot.field, index)))


def _check_weight(weight: object, numbers: NumericalSemiring, place: Place) -> Iterator[Finding]:
    if isinstance(weight, float) and not is_finite(weight):
        hint = "leave out what has the weight zero" if weight == numbers.zero else None
        message = f"{NAME} does not load a file with an infinite weight"
        yield Finding(TOOL_REFUSES, message, place, "value", hint)
    elif isinstance(weight, int | Fraction):
        quoted = quote(numbers.format(weight))
        if not _MIN_INT32 <= weight.numerator <= _MAX_INT32 or weight.denominator > _MAX_UINT32:
            message = f"{NAME} keeps integers in 32 bits, so it misreads the weight {quoted}"
            yield Finding(TOOL_MISREADS, message, place, "value", _INT32_HINT)
        elif weight == _INTEGER_FOR_INFINITY.get(numbers.zero):
            message = f"{NAME} takes the weight {quoted} for infinity"
            yield Finding(TOOL_MISREADS, message, place, "value", "write a smaller one")
