"""Positions, shapes and drawing data, from keyword arguments."""

from collections.abc import Mapping
from copy import deepcopy
from dataclasses import replace
from typing import Any, TypeAlias, TypeVar

from fsmxml._core.base.lexical import InvalidValue
from fsmxml._core.base.numpy_scalars import as_python
from fsmxml._core.base.quoting import format_list, shorten
from fsmxml._core.binding.schema_rules import INVALID_VALUE
from fsmxml._core.binding.supported_schema import FIELDS
from fsmxml._core.binding.xml_attributes import fields_for
from fsmxml._core.mixins.element import Element
from fsmxml._generated.tags import TAGS
from fsmxml.build._checks import check_element, rule_error, wrong_type_error
from fsmxml.errors import UsageError
from fsmxml.model import DrawingData, StateGeometry

Drawing: TypeAlias = Mapping[str, str | float] | DrawingData | list[Any]
"""Drawing data is a dict such as ``{"fillColor": "yellow"}``, or a list of an editor's children."""
Fields: TypeAlias = Mapping[str, object]
"""This maps the Python names of an element's fields to their values.

It sets what a builder has no argument for, such as a field that a revised schema has added.
"""

_T = TypeVar("_T", bound=Element)


def make_drawing_data(given: Drawing | None) -> DrawingData | None:
    """Turn a builder's ``drawing`` argument into a new element."""
    if given is None or isinstance(given, DrawingData):
        return deepcopy(given)
    if isinstance(given, list):
        return DrawingData(extra_elements=deepcopy(given))
    if not isinstance(given, Mapping):
        raise wrong_type_error("drawing", "a dict of attributes, or a list of children", given)
    attributes: dict[str, Any] = {}
    for name, given_value in given.items():
        value = as_python(given_value)
        attributes[name] = str(value) if type(value) in (int, float) else value
    try:
        return DrawingData(**fields_for(DrawingData, attributes))
    except InvalidValue as error:
        message = f"an attribute of the drawing {error.reason}"
        raise rule_error(INVALID_VALUE, message, error.hint) from None


def with_fields(element: _T, fields: Fields | None, depth: int) -> _T:
    """Apply a builder's ``fields`` argument to a copy of the element. Raises ValidationError.

    It may only set the fields that the handwritten code knows nothing about.
    """
    if fields is None:
        return element
    if not isinstance(fields, Mapping):
        raise wrong_type_error("fields", "a dict from names of fields to their values", fields)
    tag = TAGS[type(element)]
    settable = [name for name in tag.fields if name not in FIELDS[tag.cls]]
    for name in fields:
        if name not in settable:
            raise UsageError(
                f"fields= cannot set {shorten(repr(name))}; it takes {format_list(settable, 'and')}"
            )
    values: dict[str, object] = {name: deepcopy(as_python(value)) for name, value in fields.items()}
    result = replace(element, **values)
    check_element(result, depth=depth)
    return result


def make_geometry(cls: Any, **fields: object) -> Any:
    """Return a ``geometricData`` element of this class, or None if every field is None."""
    if all(value is None for value in fields.values()):
        return None
    return cls(**{name: as_python(value) for name, value in fields.items()})


def with_position(old: StateGeometry | None, position: tuple[float, float]) -> StateGeometry:
    """A copy of a state's geometry at a new position. What an editor stored there is kept."""
    position = as_python(position)
    if not isinstance(position, tuple | list) or len(position) != 2:
        raise wrong_type_error("a position", "a pair (x, y)", position)
    new = StateGeometry() if old is None else deepcopy(old)
    new.x, new.y = map(as_python, position)
    return new
