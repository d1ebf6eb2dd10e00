"""What Vaucanson 1.4.1 refuses or misreads."""

from collections.abc import Iterator
from fractions import Fraction

from fsmxml._base.findings import Place
from fsmxml._base.quoting import quote
from fsmxml._generated.tags import TAGS
from fsmxml.algebra.numbers import is_finite
from fsmxml.algebra.semirings import NumericalSemiring, parse_weight
from fsmxml.algebra.value_types import type_of
from fsmxml.mixins.node import Node
from fsmxml.model import Automaton, RegExp, Star, Transition, ValueType, Weight, Zero
from fsmxml.rules.tools.objections import (
    TOOL_MISREADS,
    TOOL_REFUSES,
    Objection,
    monoids_in,
    place_of_member,
    to_direction,
    to_type,
)

NAME = "Vaucanson"
_INTEGERS = range(-(2**31), 2**31)


def to_count(count: int, second: Place) -> Iterator[Objection]:
    """The objection to a file of so many automata and expressions."""
    if count != 1:
        message = f"{NAME} reads one automaton or expression from a file, and this has {count}"
        hint = "put each in a file of its own" if count else None
        yield Objection(TOOL_REFUSES, second if count else None, message, hint=hint)


def objections(item: Automaton | RegExp, place: Place) -> Iterator[Objection]:
    yield from _to_value_type(item.value_type, (place, "value_type", 0))
    numbers = type_of(item.value_type).numbers
    if isinstance(item, RegExp):
        yield from _to_nodes(item.typed_reg_exp, (place, "typed_reg_exp", 0), numbers, False)
        return
    yield from to_direction(NAME, item, place)
    passed: set[tuple[int, bool]] = set()  # labels are shared, and most have nothing against them
    for index, arrow in enumerate(item.structure.transitions.items):
        on_transition = isinstance(arrow, Transition)
        if arrow.label is None or (id(arrow.label), on_transition) in passed:
            continue
        at = place_of_member(place, "transitions", index), "label", 0
        found = list(_to_nodes(arrow.label, at, numbers, on_transition))
        if on_transition and isinstance(arrow.label.expression, Zero):
            message = f"{NAME} loads a transition labelled <zero/>, and aborts when it works on it"
            found.append(Objection(TOOL_REFUSES, at, message, hint="leave the transition out"))
        if not found:
            passed.add((id(arrow.label), on_transition))
        yield from found


def _to_value_type(value_type: ValueType, place: Place) -> Iterator[Objection]:
    yield from to_type(NAME, value_type, place)
    if value_type.writing_data and len(value_type.writing_data.tapes) > 2:
        message = f"{NAME} takes at most two <writingData> in another"
        at: Place = place, "writing_data", 0
        yield Objection(TOOL_REFUSES, at, message, hint="leave the inner ones out")
    for monoid, at in monoids_in(value_type, place):
        for index, generator in enumerate(monoid.generators):
            text = generator.value or ",".join(each.value for each in generator.components)
            if not text.isascii():
                message = f"{NAME} does not read a letter outside ASCII, such as {quote(text)}"
                hint = "rename such letters, or number them and use the sort integers"
                yield Objection(TOOL_REFUSES, (at, "generators", index), message, "value", hint)
                break


def _to_nodes(
    root: Node, place: Place, numbers: NumericalSemiring, on_transition: bool
) -> Iterator[Objection]:
    """Each distinct node is visited once, and in a loop, as expressions are shared and deep."""
    pending, seen = [(root, place)], set()
    while pending:
        node, place = pending.pop()
        if id(node) in seen:
            continue
        seen.add(id(node))
        if isinstance(node, Star) and on_transition:
            message = f"{NAME} does not read a star in the label of a transition"
            hint = "write it with a loop on a new state, as `fsmxml.letterize` does"
            yield Objection(TOOL_REFUSES, place, message, hint=hint)
        elif isinstance(node, Weight) and node.value is not None:
            yield from _to_weight(node.value, numbers, place)
        for slot in reversed(TAGS[type(node)].slots):
            held = getattr(node, slot.field)
            for index, child in reversed(list(enumerate(held if slot.most != 1 else [held]))):
                if isinstance(child, Node):
                    pending.append((child, (place, slot.field, index)))


def _to_weight(text: str, numbers: NumericalSemiring, place: Place) -> Iterator[Objection]:
    weight = parse_weight(numbers, text)
    if not is_finite(weight):
        hint = "leave out what has the weight zero" if weight == numbers.zero else None
        message = f"{NAME} does not load a file with an infinite weight"
        yield Objection(TOOL_REFUSES, place, message, "value", hint)
    elif isinstance(weight, int | Fraction) and not (
        weight.numerator in _INTEGERS and weight.denominator in _INTEGERS
    ):
        message = f"{NAME} keeps integers in 32 bits, so it misreads the weight {quote(text)}"
        hint = f"keep them between {_INTEGERS[0]} and {_INTEGERS[-1]}"
        yield Objection(TOOL_MISREADS, place, message, "value", hint)
