"""Reads the attributes of an element, and reports where a file breaks the schema.

What happens to an attribute depends on its name, and ``read_attributes`` decides it:

- The name that the file's dialect has for it is read.
- Another spelling that the schema lists, such as ``src`` for ``source``, is read too, with the
  warning ``deviant-spelling``.
- On ``geometricData`` and ``drawingData``, an undeclared name is kept as an editor's own, even if
  it is a typo. ``rules/portability.py`` warns of those that are close to a name of the geometry.
- Any other name, such as the misspelt ``sorce``, is the error ``unknown-attribute``. Its hint names
  the attribute that was most likely meant, and that one is then not reported as missing too.

A value that has been reported becomes ``BROKEN``, which later checks pass over.
"""

from collections.abc import Sequence
from typing import Any

from lxml.etree import _Element

from fsmxml._core.base.findings import BROKEN, STRAY_TEXT, UNKNOWN_CHILD, Findings, Place
from fsmxml._core.base.lexical import BLANKS, InvalidValue
from fsmxml._core.base.quoting import format_count, quote, shorten
from fsmxml._core.base.suggestions import closest
from fsmxml._core.binding import foreign, hints, schema_rules
from fsmxml._core.binding.grammar import Grammar, ReadingPlan, local_name, namespace_of
from fsmxml._core.binding.simple_types import SimpleType, quote_attribute
from fsmxml._core.binding.tables import Attribute, Slot, spellings


class SchemaReporter:
    """Adds a finding for each fault against the schema, in the spelling of the file's dialect."""

    def __init__(self, grammar: Grammar, findings: Findings) -> None:
        self.grammar = grammar
        self.findings = findings

    # Attributes

    def read_attributes(
        self,
        element: _Element,
        plan: ReadingPlan,
        place: Place,
        extras: dict[str, str] | None = None,
    ) -> dict[str, Any]:
        """The text of each attribute, by the schema's name. An editor's own go to ``extras``."""
        texts: dict[str, object] = {}
        unknown_names = []
        for name, text in element.items():
            attribute = plan.attributes.get(name)
            if attribute is None:
                if extras is not None and plan.tag.admits_extra(name):
                    extra_name, extra_text = foreign.read_attribute(name, text, element)
                    extras[extra_name] = extra_text
                else:
                    unknown_names.append(name)
            elif attribute.name in texts:
                self._report_repeated_attribute(element, attribute, name, place)
            else:
                texts[attribute.name] = text
                right_names = spellings(attribute, self.grammar.in_2008)
                if name not in right_names:
                    message = self.describe_spelling(
                        f"`{name}`", f"`{right_names[0]}`", name, attribute.old_names
                    )
                    self.warn_of_spelling(message, place, name)

        for name in unknown_names:
            absent = self._absent_attributes(plan, texts)
            meant = hints.guess_attribute(
                local_name(name), absent, is_only_unknown=len(unknown_names) == 1
            )
            self._report_unknown_attribute(name, meant, plan, place)
            if meant:
                texts[absent[meant].name] = BROKEN  # so that it is not reported as missing too
        return texts

    def _absent_attributes(
        self, plan: ReadingPlan, given: dict[str, object]
    ) -> dict[str, Attribute]:
        """The declared attributes that are not given, by their names in the file's dialect."""
        return {
            spellings(attribute, self.grammar.in_2008)[0]: attribute
            for attribute in plan.tag.attributes
            if attribute.name not in given
        }

    def _report_unknown_attribute(
        self, name: str, meant: str | None, plan: ReadingPlan, place: Place
    ) -> None:
        message = f"unknown attribute `{shorten(name, 80)}`"
        hint = hints.for_unknown_attribute(name, meant, plan, self.grammar)
        self.findings.add(schema_rules.UNKNOWN_ATTRIBUTE, place, message, attribute=name, hint=hint)

    def _report_repeated_attribute(
        self, element: _Element, attribute: Attribute, name: str, place: Place
    ) -> None:
        first_name = next(given for given in element.attrib if given in attribute.names)
        message = f"`{name}` and `{first_name}` are one attribute; give only one of them"
        self.findings.add(schema_rules.REPEATED_ATTRIBUTE, place, message, attribute=name)

    def report_missing_attribute(self, element: _Element, name: str, place: Place) -> object:
        """Returns BROKEN, to stand for the value."""
        message = f"<{_name_of(element)}> lacks the attribute `{name}`"
        self.findings.add(schema_rules.MISSING_ATTRIBUTE, place, message)
        return BROKEN

    def read_value(
        self, simple_type: SimpleType, text: str, place: Place, name: str | None
    ) -> object:
        """The value of the attribute ``name``, or of the element's text if ``name`` is None."""
        if text is BROKEN:
            return BROKEN
        try:
            value = simple_type.parse(text)
        except InvalidValue as error:
            subject = quote_attribute(name, text) if name else f"the text {quote(text)}"
            reworded = hints.reword_for_dialect(error, simple_type, text, self.grammar)
            schema_rules.report_invalid_value(
                self.findings, schema_rules.INVALID_VALUE, reworded, subject, place, name
            )
            return BROKEN
        right_text = simple_type.corrected_spelling(text, self.grammar.in_2008)
        if right_text is not None:
            message = self.describe_spelling(quote(text), quote(right_text), text, old_names=())
            self.warn_of_spelling(message, place, name)
        return value

    def describe_spelling(self, found: str, right: str, name: str, old_names: Sequence[str]) -> str:
        """Say why ``right`` is right. ``found`` is the file's ``name`` as a message shows it."""
        if self.grammar.in_2008:
            return f"{found} is read as {right}, which is the 2008 spelling"
        if name in old_names:
            return f"{found} is an old name of {right}"
        if old_names:  # Vaucanson has never seen the new name.
            return f"{found} is read as {right}, which is its present name"
        return f"{found} is read as {right}, which is Vaucanson's spelling"

    def warn_of_spelling(self, message: str, place: Place, attribute: str | None) -> None:
        """Warn of a name or a token that is understood, but is not the dialect's own."""
        hint = hints.ROOT_DECIDES_THE_SPELLING if self.grammar.in_2008 else None
        self.findings.add(
            schema_rules.DEVIANT_SPELLING, place, message, attribute=attribute, hint=hint
        )

    # Children and text

    def report_stray_text(
        self, text: str, parent: _Element, plan: ReadingPlan, place: Place, index: int
    ) -> None:
        """``index`` counts the runs of text in the parent that are not blank."""
        message = f"<{_name_of(parent)}> holds the text {quote(text.strip(BLANKS))}"
        hint = hints.for_stray_text(plan.tag)
        self.findings.add(schema_rules.STRAY_TEXT, (place, STRAY_TEXT, index), message, hint=hint)

    def report_unknown_child(
        self, child: _Element, plan: ReadingPlan, place: Place, index: int
    ) -> int | None:
        """Returns the number of the slot that the child was most likely meant for, if any.

        The plan and the place are the parent's, and ``index`` counts its unknown children.
        """
        parent = child.getparent()
        assert parent is not None
        name = _name_of(child)
        slot_numbers = {
            local_name(known_name): entry.slot_number for known_name, entry in plan.children.items()
        }
        closest_name = closest(name, slot_numbers)
        if closest_name == name:  # so only its namespace is wrong
            found = _describe_namespace(namespace_of(str(child.tag)))
            expected = _describe_namespace(self.grammar.namespace)
            hint = f"it is in {found}, the root in {expected}"
        else:
            hint = hints.for_unknown_child(name, closest_name, plan, self.grammar)
        message = f"<{shorten(name)}> does not belong in <{_name_of(parent)}>"
        child_place = (place, UNKNOWN_CHILD, index)
        self.findings.add(schema_rules.UNKNOWN_ELEMENT, child_place, message, hint=hint)
        return slot_numbers[closest_name] if closest_name else None

    def report_out_of_order(
        self, child: _Element, slot: Slot, later_slot: Slot, place: Place
    ) -> None:
        """The child, which belongs in ``slot``, stands after one of ``later_slot``."""
        names = self.grammar.element_names(later_slot)
        sibling = f"<{names[0]}>" if len(names) == 1 else f"the {later_slot.field}"
        rule = schema_rules.LATE_ELEMENT if slot.late else schema_rules.ELEMENT_ORDER
        self.findings.add(rule, place, f"<{_name_of(child)}> belongs before {sibling}")

    def report_too_deep(self, limit: int, place: Place) -> object:
        """Returns BROKEN, to stand for the element."""
        schema_rules.report_too_deep(self.findings, limit, place)
        return BROKEN

    def check_children(
        self, element: _Element, slot: Slot, children: Sequence[object], place: Place
    ) -> None:
        """Report too few or too many children in a slot, unless a BROKEN one explains it."""
        if len(children) > slot.min_occurs or not any(child is BROKEN for child in children):
            sound_count = sum(child is not BROKEN for child in children)
            self.check_count(element, slot, sound_count, place)

    def check_count(self, element: _Element, slot: Slot, count: int, place: Place) -> None:
        """Report it if the slot cannot have this many children."""
        if slot.min_occurs <= count and (slot.max_occurs is None or count <= slot.max_occurs):
            return
        parent_name = _name_of(element)
        names = self.grammar.element_names(slot)
        if len(names) == 1:
            has_some = f"<{parent_name}> has {count} <{names[0]}>"
            has_none = f"<{parent_name}> lacks <{names[0]}>"
        else:
            noun = hints.noun_for(slot)
            has_some = f"<{parent_name}> has {format_count(count, noun)}"
            has_none = f"<{parent_name}> has no {noun}"

        if count < slot.min_occurs:
            if slot.min_occurs == 1:
                message = has_none
            else:
                message = f"{has_some}, and needs {slot.min_occurs}"
            hint = hints.for_missing_child(slot)
            self.findings.add(schema_rules.MISSING_ELEMENT, place, message, hint=hint)
        else:
            assert slot.max_occurs is not None
            message = f"{has_some}, and takes only {slot.max_occurs}"
            hint = hints.for_extra_child(slot, parent_name)
            first_extra = (place, slot.field, slot.max_occurs)
            self.findings.add(schema_rules.EXTRA_ELEMENT, first_extra, message, hint=hint)


def invalid_slots(guesses: Sequence[int | None], is_filled: Sequence[object]) -> list[int]:
    """The numbers of the slots that unknown children may have been meant for.

    ``guesses`` has a slot's number for each such child, or None if it may be meant for any empty
    slot. ``is_filled`` has a true value for each slot that has children.
    """
    numbers = [number for number in guesses if number is not None]
    if None in guesses:
        for number, has_children in enumerate(is_filled):
            if not has_children and number not in numbers:
                numbers.append(number)
    return numbers


def _name_of(element: _Element) -> str:
    return local_name(str(element.tag))


def _describe_namespace(uri: str) -> str:
    return f"the namespace {shorten(uri, 80)}" if uri else "no namespace"
