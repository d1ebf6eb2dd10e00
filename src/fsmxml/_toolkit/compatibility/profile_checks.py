"""Checks an automaton or an expression against the profile of a program."""

from collections.abc import Callable, Iterator
from functools import cache
from typing import Any, TypeAlias, assert_never

from fsmxml._core.algebra.monoids import FreeMonoid, ProductMonoid, Tape, TupleMonoid, UnitMonoid
from fsmxml._core.algebra.semirings import NumericalSemiring, SeriesSemiring
from fsmxml._core.algebra.value_types import type_of
from fsmxml._core.base.findings import Finding, Place
from fsmxml._core.base.quoting import format_list, shorten
from fsmxml._core.binding.grammar import local_name
from fsmxml._core.binding.simple_types import plain_text
from fsmxml._core.binding.tables import Slot
from fsmxml._generated.tags import TAGS
from fsmxml._toolkit.compatibility.places import (
    element_and_descendants,
    place_of_arrow,
    semirings_in,
    slot_members,
)
from fsmxml._toolkit.compatibility.profiles import Profile
from fsmxml._toolkit.compatibility.rules import (
    TOOL_MISREADS,
    TOOL_REFUSES,
    TOOL_UNPROVEN,
    MendableFinding,
)
from fsmxml._toolkit.compatibility.shapes import LabelAnalysis, Shape, analyse_label
from fsmxml.model import (
    Automaton,
    Document,
    Label,
    ReadingDir,
    RegExp,
    Sort,
    Transition,
    TypedRegExp,
    ValueType,
)

LabelCheck: TypeAlias = Callable[[Label | TypedRegExp, LabelAnalysis, Place], Iterator[Finding]]
"""One program's own check of a label, for what its shapes do not show."""

_SORT_DESCRIPTIONS = {
    Sort.LETTERS: "characters",
    Sort.DIGITS: "characters",
    Sort.ALPHANUMS: "characters",
    Sort.INTEGERS: "integers",
}
_EDITORS_ATTRIBUTES = "*"  # In a profile's fields, this allows an editor's own attributes.


def describe_monoids(type_: SeriesSemiring) -> str:
    """The monoid of a type, and those of its weights, in the words that the profiles use."""
    match type_.monoid:
        case UnitMonoid():
            description = "the unit monoid"
        case ProductMonoid(factors):
            tapes = []
            for factor in factors:
                if isinstance(factor, ProductMonoid):
                    tapes.append("a tape of several")
                else:
                    tapes.append(f"a tape of {_describe_letters(factor)}")
            description = " and ".join(tapes)
        case FreeMonoid() | TupleMonoid():
            description = _describe_letters(type_.monoid)
        case _:
            assert_never(type_.monoid)
    if isinstance(type_.semiring, SeriesSemiring):
        description += f", weighted by series over {describe_monoids(type_.semiring)}"
    return description


def _describe_letters(tape: Tape) -> str:
    description = " and ".join(_SORT_DESCRIPTIONS.get(sort, sort.value) for sort in tape.sorts)
    if isinstance(tape, TupleMonoid):
        noun = "pairs" if len(tape.sorts) == 2 else "tuples"
        description = f"{noun} of {description}"
    if not tape.is_listed:
        description += " that are not listed"
    return description


def check_type(profile: Profile, value_type: ValueType, place: Place) -> Iterator[Finding]:
    """The program must have the semiring, the monoid, and the two together."""
    type_ = type_of(value_type)
    monoids = describe_monoids(type_)
    _, numbers_place = list(semirings_in(value_type, place))[-1]
    yield from _check_semiring(profile, type_.numbers, monoids, numbers_place)
    if monoids not in profile.types:
        message = f"{profile.name} has no type over {monoids}"
        yield Finding(TOOL_REFUSES, message, (place, "monoid", 0), hint=_hint_for_monoids(monoids))


def _check_semiring(
    profile: Profile, numbers: NumericalSemiring, monoids: str, place: Place
) -> Iterator[Finding]:
    semiring = f"{numbers.operations} on {numbers.set}"
    all_semirings = _all_semirings(profile)
    if semiring not in all_semirings:
        if f"{numbers.operations} on Z" in all_semirings and numbers.set != "C":
            hint = 'if the weights are whole numbers, write set="Z"'
        else:
            hint = f"it has {format_list(all_semirings, 'and')}"
        has_the_set = any(known.endswith(f" {numbers.set}") for known in all_semirings)
        attribute = "operations" if has_the_set else "set"
        message = f"{profile.name} has no semiring {semiring}"
        yield Finding(TOOL_REFUSES, message, place, attribute, hint)
    elif monoids in profile.types and semiring not in profile.types[monoids]:
        message = f"{profile.name} has no semiring {semiring} for {monoids}"
        hint = f"it has {format_list(profile.types[monoids])}"
        yield Finding(TOOL_REFUSES, message, place, "set", hint)


def _all_semirings(profile: Profile) -> list[str]:
    """The semirings that the program has for any monoid, in the order of its profile."""
    semirings: list[str] = []
    for semirings_of_monoid in profile.types.values():
        semirings += semirings_of_monoid
    return list(dict.fromkeys(semirings))


def _hint_for_monoids(monoids: str) -> str | None:
    if "symbols" in monoids:
        return "number the symbols, and use the sort integers"
    if "not listed" in monoids:
        return 'write genDescrip="enum", and list the letters'
    if "series" in monoids:
        return "`fsmxml.to_product` moves them to a second tape"
    return None


def check_reading_direction(
    profile: Profile, automaton: Automaton, place: Place
) -> Iterator[Finding]:
    if automaton.reading_dir is ReadingDir.RIGHT:
        message = f'{profile.name} ignores readingDir="right", so it reads every word mirrored'
        hint = "reverse the automaton, and leave the attribute out"
        yield Finding(TOOL_MISREADS, message, place, "readingDir", hint)


def check_labels(
    profile: Profile, item: Automaton | RegExp, place: Place, own_check: LabelCheck | None = None
) -> Iterator[Finding]:
    """Each label must pass the program's own check, and then have only shapes that are allowed."""
    type_ = type_of(item.value_type)
    # Labels are shared and most are fine, so one that has passed is not analysed again.
    passed: set[tuple[int, str]] = set()
    for label, label_place, owner, allowed_shapes in _labels_of(profile, item, place):
        if (id(label), owner) in passed:
            continue
        analysis = analyse_label(label, type_)
        if own_check and (findings := list(own_check(label, analysis, label_place))):
            yield from findings
        elif forbidden_shapes := analysis.shapes - allowed_shapes:
            # Only one shape is reported, which is the last in the order of their declaration.
            shape = max(forbidden_shapes, key=list(Shape).index)
            yield _forbidden_shape_finding(profile, shape, owner, label_place)
        else:
            passed.add((id(label), owner))


def _labels_of(
    profile: Profile, item: Automaton | RegExp, place: Place
) -> Iterator[tuple[Label | TypedRegExp, Place, str, frozenset[Shape]]]:
    """Each label, with its place, a description of its owner, and the shapes allowed there."""
    match item:
        case RegExp():
            label_place: Place = place, "typed_reg_exp", 0
            yield item.typed_reg_exp, label_place, "an expression", profile.in_expressions
        case Automaton():
            for index, arrow in enumerate(item.structure.transitions.items):
                label_place = place_of_arrow(place, index), "label", 0
                if isinstance(arrow, Transition):
                    yield arrow.label, label_place, "a transition", profile.on_transitions
                elif arrow.label is not None:
                    yield arrow.label, label_place, "an initial or final arrow", profile.on_ends
        case _:
            assert_never(item)


def _forbidden_shape_finding(profile: Profile, shape: Shape, owner: str, place: Place) -> Finding:
    subject = f"{owner} with {shape.value}"
    if shape is Shape.UNKNOWN:
        return unproven_finding(profile, place, subject)
    hint = "leave it out" if shape is Shape.EQUAL_TO_ZERO else profile.shape_hint
    if shape in profile.stops_at:
        return Finding(TOOL_REFUSES, f"{profile.name} stops at {subject}", place, hint=hint)
    finding_class = MendableFinding if profile.has_a_dialect else Finding
    return finding_class(TOOL_MISREADS, f"{profile.name} misreads {subject}", place, hint=hint)


def check_fields(profile: Profile, root: Any, root_name: str, place: Place) -> Iterator[Finding]:
    """Report each attribute, token and element, in ``root`` or below it, that the profile lacks.

    It does not go into the items of a document, which need calls of their own.
    """
    pending = [(root, root_name, place)]
    seen = set()  # The nodes of expressions are shared, and each is checked only once.
    while pending:
        obj, name, place = pending.pop()
        if id(obj) in seen:
            continue
        seen.add(id(obj))
        tag = TAGS[type(obj)]
        allowed = _parse_fields(profile.fields.get(name, ""))

        for attribute in tag.values:
            value = getattr(obj, attribute.field)
            if value is None:
                continue
            if attribute.name not in allowed:
                subject = f"`{attribute.name}` on <{name}>"
                yield unproven_finding(profile, place, subject, attribute.name)
            elif allowed_tokens := allowed[attribute.name]:
                token = plain_text(attribute.simple_type, value)
                if token not in allowed_tokens:
                    subject = f'{attribute.name}="{token}"'
                    yield unproven_finding(profile, place, subject, attribute.name)
        has_editors_attributes = tag.any_attributes and getattr(obj, tag.any_attributes)
        if has_editors_attributes and _EDITORS_ATTRIBUTES not in allowed:
            yield unproven_finding(profile, place, f"an editor's attributes on <{name}>")

        # The children go onto the stack in reverse, so that they come off in document order.
        for slot in reversed(tag.slots):
            members = slot_members(obj, slot)
            for index in reversed(range(len(members))):
                member = members[index]
                if not slot.children:  # This slot holds an editor's own elements.
                    yield from _check_editors_element(profile, member, name, place)
                    continue
                member_name = _element_name(slot, member)
                member_place = place, slot.field, index
                if member_name not in allowed:
                    yield unproven_finding(profile, member_place, f"<{member_name}> in <{name}>")
                elif type(member) in TAGS and not isinstance(obj, Document):
                    pending.append((member, member_name, member_place))


def _check_editors_element(
    profile: Profile, child: object, parent_name: str, place: Place
) -> Iterator[Finding]:
    """Report the first element, the child or one within it, that the profile lacks."""
    allowed = _parse_fields(profile.fields.get(parent_name, ""))
    for element in element_and_descendants(child):
        name = f"<{shorten(local_name(element.qname))}>"
        if name not in allowed:
            subject = f"an editor's {name} in <{parent_name}>"
            yield unproven_finding(profile, place, subject, hint=profile.editors_element_hint)
            return


def _element_name(slot: Slot, member: object) -> str:
    for child in slot.children:
        if child.type is type(member):
            return child.name
    return slot.children[0].name  # An element that holds only text has no class of its own.


@cache
def _parse_fields(fields: str) -> dict[str, list[str]]:
    """Each name in an entry of ``Profile.fields``, with its tokens. No tokens means any value."""
    tokens_of = {}
    for field in fields.split():
        name, _, tokens = field.partition("=")
        tokens_of[name] = tokens.split(",") if tokens else []
    return tokens_of


def unproven_finding(
    profile: Profile,
    place: Place,
    subject: str,
    attribute: str | None = None,
    hint: str | None = None,
) -> Finding:
    message = f"{profile.name} was never seen to handle {subject}"
    return Finding(TOOL_UNPROVEN, message, place, attribute, hint)
