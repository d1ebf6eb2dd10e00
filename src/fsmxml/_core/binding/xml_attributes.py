"""Attributes by their XML names, whether the schema declares them or an editor adds them.

A revision of the schema may declare an editor's attribute, which then moves into a field. It may
also rename an attribute. Other programs and formats keep the first name, so that is the one here.
"""

from collections.abc import Mapping
from contextlib import suppress
from typing import Any

from fsmxml._core.base.lexical import InvalidValue
from fsmxml._core.binding.simple_types import plain_text
from fsmxml._core.binding.tables import Attribute
from fsmxml._generated.tags import TAGS, VOCABULARY


def _first_name(attribute: Attribute) -> str:
    return attribute.old_names[0] if attribute.old_names else attribute.name


def attribute_texts(obj: object) -> dict[str, str]:
    """The text of every attribute that the object has, in a new dict."""
    tag = TAGS[type(obj)]
    texts = {}
    for attribute in tag.attributes:
        value = getattr(obj, attribute.field)
        if value is not None:
            texts[_first_name(attribute)] = plain_text(attribute.simple_type, value)
    if tag.any_attributes:
        texts.update(getattr(obj, tag.any_attributes))
    return texts


def fields_for(cls: type, texts: Mapping[str, str]) -> dict[str, Any]:
    """The arguments that give an object of the class these attributes. Raises InvalidValue."""
    tag = TAGS[cls]
    undeclared = dict(texts)
    fields = {}
    for attribute in tag.attributes:
        for name in (*attribute.old_names, attribute.name):
            if isinstance(undeclared.get(name), str):
                fields[attribute.field] = attribute.simple_type.parse(undeclared.pop(name))
    if tag.any_attributes:
        fields[tag.any_attributes] = undeclared
    return fields


def move_declared(cls: type, fields: dict[str, object]) -> None:
    """Move each editor's attribute that the schema has come to declare into its own field.

    ``fields`` is from a pickle or a JSON file. An attribute whose text does not fit its new type
    stays where it is, and validation reports it.
    """
    tag = TAGS[cls]
    extras = fields.get(tag.any_attributes or "")
    if not isinstance(extras, dict) or not extras:
        return
    for attribute in tag.attributes:
        text = extras.get(attribute.name)
        if fields.get(attribute.field) is None and isinstance(text, str):
            with suppress(InvalidValue):
                fields[attribute.field] = attribute.simple_type.parse(text)
                del extras[attribute.name]


def element_name(cls: type) -> str:
    """The name of the element that a class stands for."""
    for tag in TAGS.values():
        for slot in tag.slots:
            for child in slot.children:
                if child.type is cls:
                    return child.name
    return VOCABULARY.root.name  # only the root is no element's child
