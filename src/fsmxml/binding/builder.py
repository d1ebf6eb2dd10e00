"""Turns a complete element into its object, and reports where it departs from the schema."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sized
from typing import Any

from lxml.etree import _Element

from fsmxml._base.findings import BROKEN, STRAY_TEXT, UNKNOWN_CHILD, Findings, Place
from fsmxml._base.lexical import BLANKS, Unfit
from fsmxml._base.limits import MAX_STRUCTURE_DEPTH
from fsmxml._base.quoting import brief, closest, listing, quote
from fsmxml.binding import foreign, schema_rules
from fsmxml.binding.grammar import Entry, Grammar, Plan, local_name, namespace_of
from fsmxml.binding.scalars import Scalar, shown
from fsmxml.binding.tables import Slot, Tag, spellings

Kids = list[list[Any]]
"""The objects in each slot; then the guessed slot of each unknown child; then stray texts."""
Build = Callable[["Builder", _Element, Place, Kids], object]

_MOST_SHARED = 50_000


class Builder:
    """Builds an object for every known element. What is at fault becomes BROKEN."""

    def __init__(self, grammar: Grammar, build: Mapping[type, Build], findings: Findings) -> None:
        self.grammar = grammar
        self.build = build
        self.findings = findings
        self.shared: dict[object, Any] = {}  # equal immutable objects are built once
        self.short_cut: Callable[[_Element, Plan, int], Any] | None = None  # for those objects

    def forget_if_full(self) -> None:
        if len(self.shared) > _MOST_SHARED:
            self.shared.clear()

    def element(self, element: _Element, plan: Plan, place: Place, depth: int) -> Any:
        """The object for an element. A loop, as expressions nest deeper than Python recurses."""
        self.forget_if_full()
        build = self.build
        stack: list[tuple[_Element, Plan, Place, Kids, Iterator[_Element], int, list[Any]]] = []
        kids: Kids = [[] for _ in plan.size]
        self.text(element.text, plan, place, kids)
        children = iter(element)
        last = 0
        while True:
            for child in children:
                entry = plan.children.get(child.tag)  # type: ignore[arg-type]
                if entry is None:
                    entry = self.stranger(child, plan, place, kids, depth + len(stack) + 1)
                text = child.tail
                if text and text.strip(BLANKS):
                    self.text(text, plan, place, kids)
                if entry is None:
                    continue
                number, field, inner = entry
                siblings = kids[number]
                at = place, field, len(siblings)
                if number < last:
                    self.out_of_order(child, plan, number, last, at)
                else:
                    last = number
                if inner.tag.frozen and not plan.tag.frozen and self.short_cut and len(child):
                    built = self.short_cut(child, inner, depth + len(stack) + 1)
                    if built is not None:
                        siblings.append(built)
                        continue
                inner_kids: Kids = [[] for _ in inner.size]
                text = child.text
                if text and text.strip(BLANKS):
                    self.text(text, inner, at, inner_kids)
                if not len(child) and inner.scalar is None:
                    siblings.append(build[inner.tag.cls](self, child, at, inner_kids))
                elif depth + len(stack) + 1 >= inner.max_depth:
                    siblings.append(self.too_deep(inner.max_depth, at))
                else:
                    stack.append((element, plan, place, kids, children, last, siblings))
                    element, plan, place, kids = child, inner, at, inner_kids
                    children, last = iter(child), 0
                    break
            else:
                if kids[-2]:
                    for number in self.spoiled(kids[-2], kids[:-2]):
                        kids[number].append(BROKEN)
                if plan.scalar is None:
                    built = build[plan.tag.cls](self, element, place, kids)
                else:
                    self.respell(plan.tag, dict(element.items()), place)
                    built = self.scalar(plan.scalar, element.text or "", place, None)
                if not stack:
                    return built
                element, plan, place, kids, children, last, siblings = stack.pop()
                siblings.append(built)

    @staticmethod
    def spoiled(guesses: list[int | None], slots: list[Any]) -> list[int]:
        """The slots that unknown children may have been meant for."""
        numbers = [number for number in guesses if number is not None]
        if None in guesses:
            numbers += [n for n, slot in enumerate(slots) if not slot and n not in numbers]
        return numbers

    def text(self, text: str | None, plan: Plan, place: Place, kids: Kids) -> None:
        if text and plan.scalar is None and (text := text.strip(BLANKS)):
            at = place, STRAY_TEXT, len(kids[-1])
            kids[-1].append(None)
            message = f"the text {quote(text)} stands where only elements belong"
            self.findings.add(schema_rules.STRAY_TEXT, at, message)

    def stranger(
        self, child: _Element, plan: Plan, place: Place, kids: Kids, depth: int
    ) -> Entry | None:
        """Deal with a child that the dialect does not have here. Returns its entry if known."""
        qualified = str(child.tag)
        name = local_name(qualified)
        if qualified in plan.aliases:
            entry, own = plan.aliases[qualified]
            self.deviant(f"<{name}>", f"<{own}>", (place, entry[1], len(kids[entry[0]])), None)
            return entry
        if plan.wildcard is not None:
            extras = kids[plan.wildcard]
            try:
                extras.append(foreign.read(child, self.grammar, depth))
            except foreign.TooDeep:
                at = place, UNKNOWN_CHILD, len(extras)
                extras.append(self.too_deep(MAX_STRUCTURE_DEPTH, at))
            return None
        numbers = {local_name(known): entry[0] for known, entry in plan.children.items()}
        near = closest(name, numbers)
        if near == name:
            own = self.grammar.namespace
            hint = f"it is in {_namespace(namespace_of(qualified))}, the root in {_namespace(own)}"
        elif near:
            hint = _did_you_mean(name, near)
        else:
            hint = f"expected {_elements(list(numbers))}" if numbers else "no child belongs here"
        parent = child.getparent()
        assert parent is not None
        message = f"<{brief(name)}> does not belong in <{_name(parent)}>"
        at = place, UNKNOWN_CHILD, len(kids[-2])
        self.findings.add(schema_rules.UNKNOWN_ELEMENT, at, message, hint=hint)
        kids[-2].append(numbers[near] if near else None)
        return None

    def out_of_order(self, child: _Element, plan: Plan, number: int, last: int, at: Place) -> None:
        slots = plan.tag.slots
        later = self.grammar.names(slots[last])
        before = f"<{later[0]}>" if len(later) == 1 else f"the {slots[last].field}"
        rule = schema_rules.LATE_ELEMENT if slots[number].late else schema_rules.ELEMENT_ORDER
        self.findings.add(rule, at, f"<{_name(child)}> belongs before {before}")

    def too_deep(self, limit: int, place: Place) -> Any:
        message, hint = schema_rules.too_deep(limit)
        self.findings.add(schema_rules.TOO_DEEP, place, message, hint=hint)
        return BROKEN

    def miscount(self, element: _Element, slot: Slot, found: list[Any], place: Place) -> None:
        """Report too few or too many children in a slot, and make up the number."""
        if len(found) > slot.least or BROKEN not in found:
            self.report_count(element, slot, [each for each in found if each is not BROKEN], place)
        found += [BROKEN] * (slot.least - len(found))

    def report_count(self, element: _Element, slot: Slot, found: Sized, place: Place) -> None:
        names = self.grammar.names(slot)
        what = f"<{names[0]}>" if len(names) == 1 else "child" if slot.most == 1 else "children"
        hint = None if len(names) == 1 else f"that counts {_elements(names)}"
        if len(found) < slot.least:
            message = f"<{_name(element)}> needs {slot.least} {what} and has {len(found)}"
            if slot.least == 1:
                message = f"<{_name(element)}> lacks {_elements(names)}"
                hint = None
            self.findings.add(schema_rules.MISSING_ELEMENT, place, message, hint=hint)
        elif slot.most is not None and len(found) > slot.most:
            message = f"<{_name(element)}> takes only {slot.most} {what} and has {len(found)}"
            self.findings.add(
                schema_rules.EXTRA_ELEMENT, (place, slot.field, slot.most), message, hint=hint
            )

    def respell(
        self, tag: Tag, given: dict[str, str], place: Place, extras: dict[str, str] | None = None
    ) -> dict[str, Any]:
        """The attributes under the schema's names. An editor's own go to ``extras``."""
        declared = {name: attribute for attribute in tag.attributes for name in attribute.names}
        known: dict[str, Any] = {}
        unknown = []
        for name, text in given.items():
            attribute = declared.get(name)
            if attribute is None:
                if extras is not None and tag.admits_extra(name):
                    extras[name] = text
                else:
                    unknown.append(name)
            elif attribute.name in known:
                other = next(each for each in given if each in attribute.names)
                message = f"`{name}` and `{other}` are one attribute; give only one of them"
                self.findings.add(schema_rules.REPEATED_ATTRIBUTE, place, message, attribute=name)
            else:
                known[attribute.name] = text
                if name not in (own := spellings(attribute, self.grammar.in_2008)):
                    self.deviant(f"`{name}`", f"`{own[0]}`", place, name)
        for name in unknown:
            own_names = [spellings(each, self.grammar.in_2008)[0] for each in tag.attributes]
            absent = [each for each in own_names if declared[each].name not in known]
            if near := closest(local_name(name), absent):
                known[declared[near].name] = BROKEN
                hint = _did_you_mean(name, near)
            elif own_names:
                hint = f"this element takes {listing((f'`{n}`' for n in own_names), 'and')}"
            else:
                hint = "this element takes none"
            message = f"unknown attribute `{brief(name, 80)}`"
            self.findings.add(
                schema_rules.UNKNOWN_ATTRIBUTE, place, message, attribute=name, hint=hint
            )
        return known

    def deviant(self, found: str, own: str, place: Place, attribute: str | None) -> None:
        dialect = "the 2008" if self.grammar.in_2008 else "Vaucanson's"
        message = f"{found} is read as {own}, which is {dialect} spelling"
        self.findings.add(schema_rules.DEVIANT_SPELLING, place, message, attribute=attribute)

    def missing(self, element: _Element, name: str, place: Place) -> Any:
        message = f"<{_name(element)}> lacks the attribute `{name}`"
        self.findings.add(schema_rules.MISSING_ATTRIBUTE, place, message)
        return BROKEN

    def scalar(self, scalar: Scalar, text: str, place: Place, name: str | None) -> Any:
        """The value of the attribute ``name``, or with None of the element's text."""
        if text is BROKEN:
            return BROKEN
        try:
            value = scalar.parse(text)
        except Unfit as unfit:
            subject = shown(name, text) if name else f"the text {quote(text)}"
            schema_rules.report_unfit(
                self.findings, schema_rules.INVALID_VALUE, unfit, subject, place, name
            )
            return BROKEN
        if (own := scalar.proper(text, self.grammar.in_2008)) is not None:
            self.deviant(quote(text), quote(own), place, name)
        return value


def _name(element: _Element) -> str:
    return local_name(str(element.tag))


def _elements(names: list[str]) -> str:
    return listing(f"<{name}>" for name in names)


def _namespace(uri: str) -> str:
    return f"the namespace {brief(uri, 80)}" if uri else "no namespace"


def _did_you_mean(name: str, near: str) -> str:
    case = "names are case-sensitive: " if name.casefold() == near.casefold() else ""
    return f"{case}did you mean `{near}`?"
