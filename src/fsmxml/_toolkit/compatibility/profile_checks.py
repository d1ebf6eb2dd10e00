"""Holds an automaton or an expression against the table of a program."""

from collections.abc import Callable, Iterator
from functools import cache
from typing import Any, TypeAlias, assert_never

from fsmxml._core.algebra.monoids import FreeMonoid, ProductMonoid, Tape, TupleMonoid, UnitMonoid
from fsmxml._core.algebra.semirings import SeriesSemiring
from fsmxml._core.algebra.value_types import type_of
from fsmxml._core.base.findings import Place
from fsmxml._core.base.quoting import listing
from fsmxml._core.binding.scalars import plain_text
from fsmxml._generated.tags import TAGS
from fsmxml._toolkit.compatibility.profiles import Profile
from fsmxml._toolkit.compatibility.rules import (
    TOOL_MISREADS,
    TOOL_REFUSES,
    TOOL_UNPROVEN,
    Objection,
    place_of_member,
    semirings_in,
)
from fsmxml._toolkit.compatibility.shapes import Analysis, Shape, analysed
from fsmxml.model import (
    Automaton,
    Document,
    Label,
    RegExp,
    Sort,
    Transition,
    TypedRegExp,
    ValueType,
)

Further: TypeAlias = Callable[[Label | TypedRegExp, Analysis, Place], Iterator[Objection]]
"""What one program has against a label besides its shape."""

_KINDS = {
    **dict.fromkeys((Sort.LETTERS, Sort.DIGITS, Sort.ALPHANUMS), "characters"),
    Sort.INTEGERS: "integers",
}


def kind_of(type_: SeriesSemiring) -> str:
    """All of a type but its numbers, in the words of the tables."""
    match type_.monoid:
        case UnitMonoid():
            kind = "the unit monoid"
        case ProductMonoid(factors):
            parts = ("several" if isinstance(x, ProductMonoid) else _letters(x) for x in factors)
            kind = " and ".join(f"a tape of {each}" for each in parts)
        case FreeMonoid() | TupleMonoid():
            kind = _letters(type_.monoid)
        case _:
            assert_never(type_.monoid)
    if isinstance(type_.semiring, SeriesSemiring):
        return f"{kind}, weighted by series over {kind_of(type_.semiring)}"
    return kind


def _letters(tape: Tape) -> str:
    kinds = " and ".join(_KINDS.get(sort, sort.value) for sort in tape.sorts)
    if isinstance(tape, TupleMonoid):
        kinds = f"{'pairs' if len(tape.sorts) == 2 else 'tuples'} of {kinds}"
    return kinds if tape.is_listed else f"{kinds} that are not listed"


def to_type(profile: Profile, value_type: ValueType, place: Place) -> Iterator[Objection]:
    type_ = type_of(value_type)
    numbers, kind = type_.numbers, kind_of(type_)
    semiring = f"{numbers.operations} on {numbers.set}"
    *_, (_, at) = semirings_in(value_type, place)
    known = list(dict.fromkeys(each for own in profile.types.values() for each in own))
    if semiring not in known:
        hint = f"it has {listing(known, 'and')}"
        if f"{numbers.operations} on Z" in known and numbers.set != "C":
            hint = 'if the weights are whole numbers, write set="Z"'
        has_set = any(each.endswith(f" {numbers.set}") for each in known)
        message = f"{profile.name} has no semiring {semiring}"
        yield Objection(TOOL_REFUSES, at, message, "operations" if has_set else "set", hint)
    elif semiring not in profile.types.get(kind, [semiring]):
        message = f"{profile.name} has no semiring {semiring} for {kind}"
        yield Objection(TOOL_REFUSES, at, message, "set", f"it has {listing(profile.types[kind])}")
    if kind not in profile.types:
        hints = {
            "symbols": "number the symbols, and use the sort integers",
            "not listed": 'write genDescrip="enum", and list the letters',
            "series": "`fsmxml.to_product` moves them to a second tape",
        }
        advice = next((hint for words, hint in hints.items() if words in kind), None)
        message = f"{profile.name} has no type over {kind}"
        yield Objection(TOOL_REFUSES, (place, "monoid", 0), message, hint=advice)


def to_labels(
    profile: Profile, item: Automaton | RegExp, place: Place, further: Further | None = None
) -> Iterator[Objection]:
    type_ = type_of(item.value_type)
    passed: set[tuple[int, str]] = set()  # labels are shared, and most have nothing against them
    for label, at, where, allowed in _labels_of(profile, item, place):
        if (id(label), where) in passed:
            continue
        analysis = analysed(label, type_)
        found = list(further(label, analysis, at) if further else ())
        shape = next((x for x in reversed(Shape) if x in analysis.shapes - allowed), None)
        if shape and not found:
            found.append(_to_shape(profile, shape, where, at))
        if not found:
            passed.add((id(label), where))
        yield from found


def _labels_of(
    profile: Profile, item: Automaton | RegExp, place: Place
) -> Iterator[tuple[Label | TypedRegExp, Place, str, frozenset[Shape]]]:
    match item:
        case RegExp():
            at: Place = place, "typed_reg_exp", 0
            yield item.typed_reg_exp, at, "an expression", profile.in_expressions
        case Automaton():
            for index, arrow in enumerate(item.structure.transitions.items):
                at = place_of_member(place, "transitions", index), "label", 0
                if isinstance(arrow, Transition):
                    yield arrow.label, at, "a transition", profile.on_transitions
                elif arrow.label is not None:
                    yield arrow.label, at, "an initial or final arrow", profile.on_ends
        case _:
            assert_never(item)


def _to_shape(profile: Profile, shape: Shape, where: str, place: Place) -> Objection:
    what = f"{where} with {shape.value}"
    if shape is Shape.UNKNOWN:
        return _unproven(profile, place, what)
    hint = "leave it out" if shape is Shape.EQUAL_TO_ZERO else profile.remedy
    if shape in profile.stops_at:
        return Objection(TOOL_REFUSES, place, f"{profile.name} stops at {what}", hint=hint)
    message = f"{profile.name} misreads {what}"
    return Objection(TOOL_MISREADS, place, message, hint=hint, is_supplied=profile.has_a_dialect)


def to_fields(profile: Profile, root: Any, name: str, place: Place) -> Iterator[Objection]:
    """Each attribute, token and element that the table lacks, in ``root`` and below it.

    A document's items are left to calls of their own.
    """
    pending, seen = [(root, name, place)], set()
    while pending:
        obj, name, place = pending.pop()
        tag, known = TAGS[type(obj)], _parsed(profile.fields.get(name, ""))
        if id(obj) in seen:  # the nodes of expressions are shared
            continue
        seen.add(id(obj))
        for each in tag.values:
            if (value := getattr(obj, each.field)) is not None:
                tokens = known.get(each.name)
                if tokens is None:
                    yield _unproven(profile, place, f"`{each.name}` on <{name}>", each.name)
                elif tokens and (text := plain_text(each.scalar, value)) not in tokens:
                    yield _unproven(profile, place, f'{each.name}="{text}"', each.name)
        if tag.any_attributes and getattr(obj, tag.any_attributes) and "*" not in known:
            yield _unproven(profile, place, f"an editor's attributes on <{name}>")
        for slot in reversed(tag.slots):
            held = getattr(obj, slot.field)
            members = held if slot.max_occurs != 1 else [] if held is None else [held]
            for index, member in reversed(list(enumerate(members))):
                names = (x.name for x in slot.children if x.type is type(member))
                inner = next(names, slot.children[0].name if slot.children else "*")
                at = (place, slot.field, index) if slot.children else place
                if inner not in known:
                    what = f"<{inner}>" if slot.children else "an editor's elements"
                    yield _unproven(profile, at, f"{what} in <{name}>")
                elif slot.children and type(member) in TAGS and not isinstance(obj, Document):
                    pending.append((member, inner, at))


@cache
def _parsed(fields: str) -> dict[str, list[str]]:
    pairs = (each.partition("=") for each in fields.split())
    return {name: tokens.split(",") if tokens else [] for name, _, tokens in pairs}


def _unproven(profile: Profile, place: Place, what: str, attribute: str | None = None) -> Objection:
    message = f"{profile.name} was never seen to handle {what}"
    return Objection(TOOL_UNPROVEN, place, message, attribute)
