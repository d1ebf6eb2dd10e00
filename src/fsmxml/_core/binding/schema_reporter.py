"""Reports where an element departs from the schema. What is at fault becomes BROKEN."""

from collections.abc import Sequence
from typing import Any

from lxml.etree import _Element

from fsmxml._core.base.findings import BROKEN, STRAY_TEXT, UNKNOWN_CHILD, Findings, Place
from fsmxml._core.base.lexical import BLANKS, InvalidValue
from fsmxml._core.base.quoting import brief, counted, quote
from fsmxml._core.base.suggestions import closest
from fsmxml._core.binding import hints, schema_rules
from fsmxml._core.binding.foreign import attribute_of
from fsmxml._core.binding.grammar import Grammar, Plan, local_name, namespace_of
from fsmxml._core.binding.scalars import Scalar, shown
from fsmxml._core.binding.tables import Slot, spellings


class SchemaReporter:
    """Each method reports one kind of departure, in the spelling of the grammar's dialect."""

    def __init__(self, grammar: Grammar, findings: Findings) -> None:
        self.grammar = grammar
        self.findings = findings

    def stray_text(self, text: str, parent: _Element, plan: Plan, place: Place, index: int) -> None:
        """The text is the element's ``index``-th run of more than blanks."""
        message = f"<{_name(parent)}> holds the text {quote(text.strip(BLANKS))}"
        hint = hints.for_text(plan.tag)
        self.findings.add(schema_rules.STRAY_TEXT, (place, STRAY_TEXT, index), message, hint=hint)

    def unknown_child(self, child: _Element, plan: Plan, place: Place, index: int) -> int | None:
        """Returns the number of the slot that it was most likely meant for."""
        qualified, parent = str(child.tag), child.getparent()
        assert parent is not None
        name = local_name(qualified)
        numbers = {local_name(known): entry.number for known, entry in plan.children.items()}
        near = closest(name, numbers)
        if near == name:
            own = self.grammar.namespace
            hint = f"it is in {_namespace(namespace_of(qualified))}, the root in {_namespace(own)}"
        else:
            hint = hints.for_element(name, near, plan, self.grammar)
        message = f"<{brief(name)}> does not belong in <{_name(parent)}>"
        at = place, UNKNOWN_CHILD, index
        self.findings.add(schema_rules.UNKNOWN_ELEMENT, at, message, hint=hint)
        return numbers[near] if near else None

    def out_of_order(self, child: _Element, slot: Slot, later: Slot, at: Place) -> None:
        names = self.grammar.names(later)
        before = f"<{names[0]}>" if len(names) == 1 else f"the {later.field}"
        rule = schema_rules.LATE_ELEMENT if slot.late else schema_rules.ELEMENT_ORDER
        self.findings.add(rule, at, f"<{_name(child)}> belongs before {before}")

    def too_deep(self, limit: int, place: Place) -> object:
        message, hint = schema_rules.too_deep(limit)
        self.findings.add(schema_rules.TOO_DEEP, place, message, hint=hint)
        return BROKEN

    def miscount(
        self, element: _Element, slot: Slot, found: Sequence[object], place: Place
    ) -> None:
        """Report too few or too many children in a slot, unless a BROKEN one explains it."""
        if len(found) > slot.min_occurs or not any(each is BROKEN for each in found):
            self.count(element, slot, sum(each is not BROKEN for each in found), place)

    def count(self, element: _Element, slot: Slot, found: int, place: Place) -> None:
        """Report it if the slot cannot have this many children."""
        if slot.min_occurs <= found and (slot.max_occurs is None or found <= slot.max_occurs):
            return
        name, names = _name(element), self.grammar.names(slot)
        noun = f"<{names[0]}>" if len(names) == 1 else hints.noun_for(slot)
        has = f"{found} {noun}" if len(names) == 1 else counted(found, noun)
        if found < slot.min_occurs:
            message = f"<{name}> has {has}, and needs {slot.min_occurs}"
            if slot.min_occurs == 1:
                message = f"<{name}> lacks {noun}" if len(names) == 1 else f"<{name}> has no {noun}"
            hint = hints.for_missing(slot)
            self.findings.add(schema_rules.MISSING_ELEMENT, place, message, hint=hint)
        else:
            assert slot.max_occurs is not None
            message = f"<{name}> has {has}, and takes only {slot.max_occurs}"
            at, hint = (place, slot.field, slot.max_occurs), hints.for_surplus(slot, name)
            self.findings.add(schema_rules.EXTRA_ELEMENT, at, message, hint=hint)

    def respelled(
        self, element: _Element, plan: Plan, place: Place, extras: dict[str, str] | None = None
    ) -> dict[str, Any]:
        """The attributes under the schema's names. An editor's own go to ``extras``."""
        known: dict[str, object] = {}
        unknown = []
        for name, text in element.items():
            attribute = plan.attributes.get(name)
            if attribute is None:
                if extras is not None and plan.tag.admits_extra(name):
                    extras.update([attribute_of(name, text, element)])
                else:
                    unknown.append(name)
            elif attribute.name in known:
                other = next(each for each in element.attrib if each in attribute.names)
                message = f"`{name}` and `{other}` are one attribute; give only one of them"
                self.findings.add(schema_rules.REPEATED_ATTRIBUTE, place, message, attribute=name)
            else:
                known[attribute.name] = text
                if name not in (own := spellings(attribute, self.grammar.in_2008)):
                    self.deviant(f"`{name}`", f"`{own[0]}`", place, name)
        for name in unknown:
            self._unknown_attribute(name, len(unknown), plan, known, place)
        return known

    def _unknown_attribute(
        self, name: str, unknown: int, plan: Plan, known: dict[str, object], place: Place
    ) -> None:
        absent = {
            spellings(each, self.grammar.in_2008)[0]: each
            for each in plan.tag.attributes
            if each.name not in known
        }
        meant = hints.meant_attribute(local_name(name), absent, alone=unknown == 1)
        if meant:
            known[absent[meant].name] = BROKEN  # so that it is not reported as missing too
        hint = hints.for_attribute(name, meant, plan, self.grammar)
        message = f"unknown attribute `{brief(name, 80)}`"
        self.findings.add(schema_rules.UNKNOWN_ATTRIBUTE, place, message, attribute=name, hint=hint)

    def deviant(self, found: str, own: str, place: Place, attribute: str | None) -> None:
        dialect = "the 2008" if self.grammar.in_2008 else "Vaucanson's"
        message = f"{found} is read as {own}, which is {dialect} spelling"
        hint = hints.FOR_2008_BY_MISTAKE if self.grammar.in_2008 else None
        self.findings.add(
            schema_rules.DEVIANT_SPELLING, place, message, attribute=attribute, hint=hint
        )

    def missing(self, element: _Element, name: str, place: Place) -> object:
        message = f"<{_name(element)}> lacks the attribute `{name}`"
        self.findings.add(schema_rules.MISSING_ATTRIBUTE, place, message)
        return BROKEN

    def scalar(self, scalar: Scalar, text: str, place: Place, name: str | None) -> object:
        """The value of the attribute ``name``, or with None of the element's text."""
        if text is BROKEN:
            return BROKEN
        try:
            value = scalar.parse(text)
        except InvalidValue as unfit:
            subject = shown(name, text) if name else f"the text {quote(text)}"
            rule, worded = (
                schema_rules.INVALID_VALUE,
                hints.in_dialect(unfit, scalar, text, self.grammar),
            )
            schema_rules.report_invalid_value(self.findings, rule, worded, subject, place, name)
            return BROKEN
        if (own := scalar.proper(text, self.grammar.in_2008)) is not None:
            self.deviant(quote(text), quote(own), place, name)
        return value


def invalid_slots(guesses: Sequence[int | None], filled: Sequence[object]) -> list[int]:
    """The slots that unknown children may have been meant for. None stands for any empty one."""
    numbers = [number for number in guesses if number is not None]
    if None in guesses:
        numbers += [n for n, slot in enumerate(filled) if not slot and n not in numbers]
    return numbers


def _name(element: _Element) -> str:
    return local_name(str(element.tag))


def _namespace(uri: str) -> str:
    return f"the namespace {brief(uri, 80)}" if uri else "no namespace"
