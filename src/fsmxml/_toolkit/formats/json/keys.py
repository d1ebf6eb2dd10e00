"""The JSON keys of each element type, which come from the schema's tables.

An element is an object, but two kinds of element also have a short form: a string for one with
only the attribute ``value``, and an array for one with only a list. A short form never is an
object, so files with either form still open after the element gains an attribute or a child.
"""

import re

from fsmxml._core.binding.tables import Attribute, Child, Slot, Tag
from fsmxml._generated.tags import TAGS

VERSION_KEY = "formatVersion"
# Raise this only when an older release would misread a file, and keep reading all earlier versions.
VERSION = 1
# A string is short for an object with only this key.
STRING_FORM_KEY = "value"


class Keys:
    """The keys that the object of one element type may have.

    An attribute or a single child goes by its name in XML, and a list by the name of its field.

    Attributes:
        attributes: The attribute for each key. The element's text counts as one.
        children: The slot and the child for each key of a child that occurs at most once.
        lists: The slot for each key of a list.
        foreign_attributes_key: The key for attributes that the schema leaves open, if it does.
        array_form_key: An array is short for an object with only this key.
        current_names: The new name of each attribute or child that was renamed, by its old name,
            which a file that was stored earlier still has.
    """

    def __init__(self, tag: Tag) -> None:
        self.tag = tag
        self.attributes: dict[str, Attribute] = {each.name: each for each in tag.attributes}
        if tag.text:
            self.attributes[_to_camel_case(tag.text.field)] = tag.text
        self.foreign_attributes_key: str | None = None
        if tag.any_attributes:
            self.foreign_attributes_key = _to_camel_case(tag.any_attributes)

        self.lists: dict[str, Slot] = {}
        self.array_form_key: str | None = None
        single_children: list[tuple[Slot, Child]] = []
        for slot in tag.slots:
            if slot.max_occurs == 1:
                single_children += [(slot, child) for child in slot.children]
            else:
                key = _to_camel_case(slot.field)
                self.lists[key] = slot
                if slot.children and self.array_form_key is None:
                    self.array_form_key = key

        # The children come last, since one whose name is taken goes by the name of its field.
        self.children: dict[str, tuple[Slot, Child]] = {}
        for slot, child in single_children:
            key = _to_camel_case(slot.field) if child.name in self.names() else child.name
            self.children[key] = slot, child

        self.current_names: dict[str, str] = {}
        for attribute in tag.attributes:
            self.current_names.update(dict.fromkeys(attribute.deviations, attribute.name))
        for _, child in single_children:
            self.current_names.update(dict.fromkeys(child.deviations, child.name))

    def names(self) -> list[str]:
        names = [*self.attributes, *self.children, *self.lists]
        if self.foreign_attributes_key:
            names.append(self.foreign_attributes_key)
        return names


def _to_camel_case(field: str) -> str:
    return re.sub("_(.)", lambda match: match[1].upper(), field)


KEYS = {cls: Keys(tag) for cls, tag in TAGS.items()}
