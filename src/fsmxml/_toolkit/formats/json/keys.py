"""The keys of each element type, from the schema's tables.

A short form has another JSON type than the long one, so both still open after the element gains
an attribute or a child.
"""

import re

from fsmxml._core.binding.tables import Attribute, Child, Slot, Tag
from fsmxml._generated.tags import TAGS

VERSION_KEY = "formatVersion"
VERSION = 1  # raise it only when an older release would misread a file, and keep reading all
TEXT_FORM = "value"  # a string is short for an element with only this attribute


class Keys:
    """An attribute or a single child goes by its name in XML, and a list by its field's name."""

    def __init__(self, tag: Tag) -> None:
        self.tag = tag
        self.attributes: dict[str, Attribute] = {each.name: each for each in tag.attributes}
        if tag.text:
            self.attributes[_camel_case(tag.text.field)] = tag.text
        # A file that was stored before an attribute or a child was renamed has its old name.
        single = (child for slot in tag.slots if slot.max_occurs == 1 for child in slot.children)
        named: list[Attribute | Child] = [*tag.attributes, *single]
        self.former = {old: each.name for each in named for old in each.deviations}
        self.extras = tag.any_attributes and _camel_case(tag.any_attributes)
        self.lists = {_camel_case(slot.field): slot for slot in tag.slots if slot.max_occurs != 1}
        self.children: dict[str, tuple[Slot, Child]] = {}
        for slot in tag.slots:
            for child in slot.children * (slot.max_occurs == 1):
                taken = child.name in self.names()
                self.children[_camel_case(slot.field) if taken else child.name] = slot, child
        # An array is short for an element with only this list.
        self.array = next((key for key, slot in self.lists.items() if slot.children), None)

    def names(self) -> list[str]:
        return [*self.attributes, *self.children, *self.lists, *filter(None, [self.extras])]


def _camel_case(field: str) -> str:
    return re.sub("_(.)", lambda found: found[1].upper(), field)


KEYS = {cls: Keys(tag) for cls, tag in TAGS.items()}
