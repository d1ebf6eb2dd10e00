"""Vaucanson 1.4.1's limits on weights, letters and names."""

import math
from collections.abc import Iterator
from fractions import Fraction
from functools import partial

from fsmxml._core.algebra.numbers import is_finite
from fsmxml._core.algebra.semirings import NumericalSemiring, parse_weight
from fsmxml._core.algebra.value_types import type_of
from fsmxml._core.base.findings import Finding, Place
from fsmxml._core.base.quoting import quote
from fsmxml._core.binding.xml_attributes import attribute_texts
from fsmxml._core.mixins.node import Node
from fsmxml._generated.tags import TAGS
from fsmxml._toolkit.compatibility.places import (
    ListedLetter,
    letters_in,
    monoids_in,
    place_of_arrow,
    place_of_state,
    semirings_in,
    slot_members,
)
from fsmxml._toolkit.compatibility.profile_checks import (
    check_labels,
    check_reading_direction,
    check_type,
    unproven_finding,
)
from fsmxml._toolkit.compatibility.profiles import VAUCANSON
from fsmxml._toolkit.compatibility.rules import TOOL_MISREADS, TOOL_REFUSES
from fsmxml._toolkit.compatibility.shapes import LabelAnalysis
from fsmxml.model import Automaton, Monoid, RegExp, Sort, ValueType, Weight

NAME = VAUCANSON.name
_MIN_INT32 = -(2**31)
_MAX_INT32 = 2**31 - 1
_MAX_UINT32 = 2**32 - 1
_INT32_HINT = f"keep them between {_MIN_INT32} and {_MAX_INT32}"
_RENAMING_HINT = "rename such letters, or number them and use the sort integers"
# Where a semiring's zero is infinite, Vaucanson stores it as the nearest integer.
_INTEGER_FOR_INFINITY = {math.inf: _MAX_INT32, -math.inf: _MIN_INT32}


def check_item(item: Automaton | RegExp, place: Place) -> Iterator[Finding]:
    yield from _check_value_type(item.value_type, (place, "value_type", 0))
    yield from _check_texts(item, place)
    if isinstance(item, Automaton):
        for index, state in enumerate(item.states):
            yield from _check_texts(state, place_of_state(place, index))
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
    yield from _check_texts(value_type.writing_data, (place, "writing_data", 0))
    for semiring, semiring_place in semirings_in(value_type, place):
        yield from _check_texts(semiring.writing_data, (semiring_place, "writing_data", 0))
    for monoid, monoid_place in monoids_in(value_type, place):
        yield from _check_texts(monoid.writing_data, (monoid_place, "writing_data", 0))
        yield from _check_alphabet(monoid, monoid_place)


def _check_texts(obj: object | None, place: Place) -> Iterator[Finding]:
    """The ids, names and symbols in an element's attributes must be printable ASCII."""
    if obj is None:
        return
    for name, text in attribute_texts(obj).items():
        if not (text.isascii() and text.isprintable()):
            subject = f"a character outside printable ASCII in `{name}`"
            yield unproven_finding(VAUCANSON, place, subject, name)


def _check_alphabet(monoid: Monoid, place: Place) -> Iterator[Finding]:
    """Only the first letter that Vaucanson cannot read is reported, or else the first in doubt."""
    letters = list(letters_in(monoid, place))
    for letter in letters:
        if finding := _check_letter(letter):
            yield finding
            return
    for letter in letters:
        # Vaucanson's manual has a comma as a letter.
        if letter.sort is Sort.LETTERS and not (letter.text.isalnum() or letter.text == ","):
            subject = f"the letter {quote(letter.text)}"
            yield unproven_finding(VAUCANSON, letter.place, subject, "value", _RENAMING_HINT)
            return


def _check_letter(letter: ListedLetter) -> Finding | None:
    text, place = letter.text, letter.place
    if not text.isascii():
        message = f"{NAME} does not read a letter outside ASCII, such as {quote(text)}"
        return Finding(TOOL_REFUSES, message, place, "value", _RENAMING_HINT)
    if letter.is_component and text == ",":
        message = f"{NAME} does not read a comma in a pair"
        return Finding(TOOL_REFUSES, message, place, "value", _RENAMING_HINT)
    if letter.sort is Sort.INTEGERS and not _MIN_INT32 <= int(text) <= _MAX_INT32:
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
