"""Attributes by their XML names, whether the schema declares them or an editor adds them.

A revision of the schema may declare an editor's attribute, which then moves into a field.
"""

from collections.abc import Mapping
from html import unescape
from typing import Any

from fsmxml._generated.tags import TAGS


def attribute_texts(obj: object) -> dict[str, str]:
    """Every attribute that the object has, in a new dict."""
    tag = TAGS[type(obj)]
    declared = {
        each.name: value if type(value) is str else unescape(each.scalar.format(value, False))
        for each in tag.attributes
        if (value := getattr(obj, each.field)) is not None
    }
    return declared | (getattr(obj, tag.any_attributes) if tag.any_attributes else {})


def fields_for(cls: type, texts: Mapping[str, str]) -> dict[str, Any]:
    """The arguments that give an object of the class these attributes. Raises Unfit."""
    tag, extras = TAGS[cls], dict(texts)
    fields = {
        each.field: each.scalar.parse(extras.pop(each.name))
        for each in tag.attributes
        if each.name in extras
    }
    return {**fields, tag.any_attributes: extras} if tag.any_attributes else fields
