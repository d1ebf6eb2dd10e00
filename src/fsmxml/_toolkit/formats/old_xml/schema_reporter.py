"""Reports where an old file departs from its vocabulary, in the words that FSM XML has for it."""

from collections.abc import Container

from lxml.etree import _Element

from fsmxml._core.base.findings import BROKEN, Place
from fsmxml._core.binding.reader import Content
from fsmxml._core.binding.schema_reporter import SchemaReporter, invalid_slots
from fsmxml._core.binding.schema_rules import ELEMENT_ORDER
from fsmxml._core.binding.tables import Slot, Tag


class OldDepartures(SchemaReporter):
    def deviant(self, found: str, own: str, place: Place, attribute: str | None) -> None:
        """The spellings of 0.3 are as right as those of 0.4."""

    def values(self, element: _Element, tag: Tag, place: Place) -> dict[str, object]:
        """The attributes of an element that has an unusual one. What is at fault is BROKEN."""
        extras: dict[str, str] = {}
        values = self.respelled(element, self.grammar.plans[tag.cls], place, extras)
        for each in tag.attributes:
            if each.name in values:
                values[each.name] = self.scalar(each.scalar, values[each.name], place, each.name)
            elif each.required:
                values[each.name] = self.missing(element, each.name, place)
        # Where to find the old schema is of no use after an upgrade.
        return values if tag.any_namespace else values | extras

    def late_states(self, place: Place, earlier: str) -> None:
        self.findings.add(ELEMENT_ORDER, place, f"<states> belongs before <{earlier}>")

    def stray_texts(self, element: _Element, tag: Tag, place: Place) -> None:
        content = Content(self, element, self.grammar.plans[tag.cls], place)
        for text in element.text, *(child.tail for child in element):
            content.text(text)

    def strangers(
        self, children: list[_Element], tag: Tag, place: Place, filled: Container[str]
    ) -> list[str]:
        """Report unknown children. Returns the fields that they may have been meant for."""
        plan = self.grammar.plans[tag.cls]
        guesses = [self.unknown_child(x, plan, place, index) for index, x in enumerate(children)]
        numbers = invalid_slots(guesses, [slot.field in filled for slot in tag.slots])
        return [tag.slots[number].field for number in numbers]

    def made_up(
        self, element: _Element, slot: Slot, found: list[object], place: Place
    ) -> list[object]:
        """Report too few or too many children. Returns them, with BROKEN for the missing ones."""
        self.miscount(element, slot, found, place)
        return found + [BROKEN] * (slot.min_occurs - len(found))
