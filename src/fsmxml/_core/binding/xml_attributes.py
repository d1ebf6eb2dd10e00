"""Attributes by their XML names, whether the schema declares them or an editor adds them.

A revision of the schema may declare an editor's attribute, which then moves into a field.
"""

from collections.abc import Mapping
from contextlib import suppress
from typing import Any

from fsmxml._core.base.lexical import InvalidValue
from fsmxml._core.binding.scalars import plain_text
from fsmxml._generated.tags import TAGS, VOCABULARY


def attribute_texts(obj: object) -> dict[str, str]:
    """Every attribute that the object has, in a new dict."""
    tag = TAGS[type(obj)]
    declared = {
        each.name: plain_text(each.scalar, value)
        for each in tag.attributes
        if (value := getattr(obj, each.field)) is not None
    }
    return declared | (getattr(obj, tag.any_attributes) if tag.any_attributes else {})


def fields_for(cls: type, texts: Mapping[str, str]) -> dict[str, Any]:
    """The arguments that give an object of the class these attributes. Raises InvalidValue."""
    tag, extras = TAGS[cls], dict(texts)
    fields = {
        each.field: each.scalar.parse(extras.pop(each.name))
        for each in tag.attributes
        if isinstance(extras.get(each.name), str)
    }
    return {**fields, tag.any_attributes: extras} if tag.any_attributes else fields


def move_declared(cls: type, fields: dict[str, object]) -> None:
    """In stored fields, move each editor's attribute that the schema now declares to its field.

    One whose text does not fit stays where it is, and validation reports it.
    """
    tag = TAGS[cls]
    extras = fields.get(tag.any_attributes or "")
    for each in tag.attributes if isinstance(extras, dict) and extras else ():
        assert isinstance(extras, dict)
        if fields.get(each.field) is None and isinstance(text := extras.get(each.name), str):
            with suppress(InvalidValue):
                fields[each.field] = each.scalar.parse(text)
                del extras[each.name]


def element_name(cls: type) -> str:
    """The name of the element that a class stands for."""
    children = (child for tag in TAGS.values() for slot in tag.slots for child in slot.children)
    return next((each.name for each in children if each.type is cls), VOCABULARY.root.name)
