"""Vaucanson 1.4.1's limits on weights and letters."""

import math
from collections.abc import Iterator
from fractions import Fraction
from functools import partial

from fsmxml._core.algebra.numbers import is_finite
from fsmxml._core.algebra.semirings import NumericalSemiring, parse_weight
from fsmxml._core.algebra.value_types import sorts_of, type_of
from fsmxml._core.base.findings import Place
from fsmxml._core.base.quoting import quote
from fsmxml._core.mixins.node import Node
from fsmxml._generated.tags import TAGS
from fsmxml._toolkit.compatibility.profile_checks import to_labels, to_type
from fsmxml._toolkit.compatibility.profiles import VAUCANSON
from fsmxml._toolkit.compatibility.rules import (
    TOOL_MISREADS,
    TOOL_REFUSES,
    Objection,
    monoids_in,
    place_of_member,
    to_direction,
)
from fsmxml._toolkit.compatibility.shapes import Analysis
from fsmxml.model import Automaton, MonGen, RegExp, Sort, ValueType, Weight

NAME = VAUCANSON.name
_INTEGERS = range(-(2**31), 2**31)
_IN_32_BITS = f"keep them between {_INTEGERS[0]} and {_INTEGERS[-1]}"


def objections(item: Automaton | RegExp, place: Place) -> Iterator[Objection]:
    yield from _to_value_type(item.value_type, (place, "value_type", 0))
    if isinstance(item, Automaton):
        yield from to_direction(NAME, item, place)
        for index, arrow in enumerate(item.structure.transitions.items):
            if arrow.geometric_data and not 0 <= (arrow.geometric_data.label_pos or 0) <= 100:
                at = place_of_member(place, "transitions", index), "geometric_data", 0
                message = f"{NAME} cuts the automaton short at a `labelPos` outside 0 to 100"
                yield Objection(TOOL_MISREADS, at, message, "labelPos")
    numbers = type_of(item.value_type).numbers
    yield from to_labels(VAUCANSON, item, place, partial(_to_weights, numbers))


def _to_value_type(value_type: ValueType, place: Place) -> Iterator[Objection]:
    yield from to_type(VAUCANSON, value_type, place)
    if value_type.writing_data and len(value_type.writing_data.tapes) > 2:
        message = f"{NAME} takes at most two <writingData> in another"
        at: Place = place, "writing_data", 0
        yield Objection(TOOL_REFUSES, at, message, hint="leave the inner ones out")
    for monoid, at in monoids_in(value_type, place):
        found = (
            _to_letter(generator, sorts_of(monoid), (at, "generators", index))
            for index, generator in enumerate(monoid.generators)
        )
        if first := next(filter(None, found), None):
            yield first


def _to_letter(generator: MonGen, sorts: tuple[Sort, ...], place: Place) -> Objection | None:
    texts = [each.value for each in generator.components] or [generator.value or ""]
    for sort, text in zip(sorts, texts, strict=True):
        if not text.isascii():
            message = f"{NAME} does not read a letter outside ASCII, such as {quote(text)}"
            hint = "rename such letters, or number them and use the sort integers"
            return Objection(TOOL_REFUSES, place, message, "value", hint)
        if sort is Sort.INTEGERS and int(text) not in _INTEGERS:
            message = f"{NAME} keeps integers in 32 bits, so it misreads the letter {quote(text)}"
            return Objection(TOOL_MISREADS, place, message, "value", _IN_32_BITS)
    return None


def _to_weights(
    numbers: NumericalSemiring, label: Node, analysis: Analysis, place: Place
) -> Iterator[Objection]:
    """Those that are written, or else those that the label adds up to."""
    weights = ((parse_weight(numbers, text), at) for text, at in _weights_in(label, place))
    written = [each for weight, at in weights for each in _to_weight(weight, numbers, at)]
    yield from written
    for weight in () if written else (analysis.terms or {}).values():
        yield from _to_weight(weight, numbers, place)


def _weights_in(root: Node, place: Place) -> Iterator[tuple[str, Place]]:
    """Each distinct node is visited once, and in a loop, as expressions are shared and deep."""
    pending, seen = [(root, place)], set()
    while pending:
        node, place = pending.pop()
        if id(node) in seen:
            continue
        seen.add(id(node))
        if isinstance(node, Weight) and node.value is not None:
            yield node.value, place
        for slot in reversed(TAGS[type(node)].slots):
            held = getattr(node, slot.field)
            for index, child in reversed(list(enumerate(held if slot.max_occurs != 1 else [held]))):
                if isinstance(child, Node):
                    pending.append((child, (place, slot.field, index)))


def _to_weight(weight: object, numbers: NumericalSemiring, place: Place) -> Iterator[Objection]:
    if isinstance(weight, float) and not is_finite(weight):
        hint = "leave out what has the weight zero" if weight == numbers.zero else None
        message = f"{NAME} does not load a file with an infinite weight"
        yield Objection(TOOL_REFUSES, place, message, "value", hint)
    elif isinstance(weight, int | Fraction):
        shown = quote(numbers.format(weight))
        # It takes the integer that is nearest to an infinite zero for that zero.
        nearest = {math.inf: _INTEGERS[-1], -math.inf: _INTEGERS[0]}.get(numbers.zero)
        if weight.numerator not in _INTEGERS or weight.denominator >= 2**32:
            message = f"{NAME} keeps integers in 32 bits, so it misreads the weight {shown}"
            yield Objection(TOOL_MISREADS, place, message, "value", _IN_32_BITS)
        elif weight == nearest:
            message = f"{NAME} takes the weight {shown} for infinity"
            yield Objection(TOOL_MISREADS, place, message, "value", "write a smaller one")
