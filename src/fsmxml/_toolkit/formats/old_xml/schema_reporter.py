"""Reports where an old file departs from its vocabulary, in the same words as for FSM XML."""

from collections.abc import Container

from lxml.etree import _Element

from fsmxml._core.base.findings import Place
from fsmxml._core.binding.reader import ContentChecker
from fsmxml._core.binding.schema_reporter import SchemaReporter, invalid_slots
from fsmxml._core.binding.schema_rules import ELEMENT_ORDER
from fsmxml._core.binding.tables import Tag


class OldSchemaReporter(SchemaReporter):
    def warn_of_spelling(self, message: str, place: Place, attribute: str | None) -> None:
        """Warn of nothing, because the spellings of 0.3 are as right as those of 0.4."""

    def read_unusual_attributes(self, node: _Element, tag: Tag, place: Place) -> dict[str, object]:
        """Read the attributes and report their faults. A value that is at fault is BROKEN."""
        undeclared: dict[str, str] = {}
        values = self.read_attributes(node, self.grammar.plans[tag.cls], place, undeclared)
        for attribute in tag.attributes:
            name = attribute.name
            if name in values:
                values[name] = self.read_value(attribute.simple_type, values[name], place, name)
            elif attribute.required:
                values[name] = self.report_missing_attribute(node, name, place)
        if tag.any_namespace:
            # These only say where to find the old schema, which is of no use after an upgrade.
            return values
        return values | undeclared

    def report_late_states(self, place: Place, earlier_name: str) -> None:
        self.findings.add(ELEMENT_ORDER, place, f"<states> belongs before <{earlier_name}>")

    def report_stray_texts(self, node: _Element, tag: Tag, place: Place) -> None:
        content = ContentChecker(self, node, self.grammar.plans[tag.cls], place)
        content.check_text(node.text)
        for child in node:
            content.check_text(child.tail)

    def report_unknown_children(
        self, children: list[_Element], tag: Tag, place: Place, filled_fields: Container[str]
    ) -> list[str]:
        """Returns the fields that the children may have been meant for."""
        plan = self.grammar.plans[tag.cls]
        guessed_slots = [
            self.report_unknown_child(child, plan, place, index)
            for index, child in enumerate(children)
        ]
        is_filled = [slot.field in filled_fields for slot in tag.slots]
        return [tag.slots[number].field for number in invalid_slots(guessed_slots, is_filled)]
