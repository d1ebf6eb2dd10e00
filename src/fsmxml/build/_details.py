"""Positions, shapes and drawing data, from keyword arguments."""

from collections.abc import Mapping
from copy import deepcopy
from dataclasses import replace
from typing import Any, TypeAlias, TypeVar

from fsmxml._core.base.lexical import InvalidValue
from fsmxml._core.base.numpy_scalars import as_python
from fsmxml._core.base.quoting import brief, listing
from fsmxml._core.binding.schema_rules import INVALID_VALUE
from fsmxml._core.binding.supported_schema import FIELDS
from fsmxml._core.binding.xml_attributes import fields_for
from fsmxml._core.mixins.element import Element
from fsmxml._generated.tags import TAGS
from fsmxml.build._checks import check, invalid, wrong_type
from fsmxml.errors import UsageError
from fsmxml.model import DrawingData, StateGeometry

Drawing: TypeAlias = Mapping[str, str | float] | DrawingData | list[Any]
"""Drawing data is a dict such as ``{"fillColor": "yellow"}``, or a list of an editor's children."""
Fields: TypeAlias = Mapping[str, object]
"""This maps the Python names of an element's fields to their values.

It sets what a builder has no argument for, such as a field that a revised schema has added.
"""

_T = TypeVar("_T", bound=Element)


def drawing_data(given: Drawing | None) -> DrawingData | None:
    if given is None or isinstance(given, DrawingData):
        return deepcopy(given)
    if isinstance(given, list):
        return DrawingData(extra_elements=deepcopy(given))
    if not isinstance(given, Mapping):
        raise wrong_type("drawing", "a dict of attributes, or a list of children", given)
    texts: dict[str, Any] = {
        name: str(value) if type(value) in (int, float) else value
        for name, value in zip(given, map(as_python, given.values()), strict=True)
    }
    try:
        return DrawingData(**fields_for(DrawingData, texts))
    except InvalidValue as unfit:
        raise invalid(
            INVALID_VALUE, f"an attribute of the drawing {unfit.reason}", unfit.hint
        ) from None


def with_fields(obj: _T, fields: Fields | None, depth: int) -> _T:
    """A copy with fields that the builder has no argument for. Raises ValidationError."""
    if fields is None:
        return obj
    if not isinstance(fields, Mapping):
        raise wrong_type("fields", "a dict from names of fields to their values", fields)
    tag = TAGS[type(obj)]
    free = [name for name in tag.fields if name not in FIELDS[tag.cls]]
    for name in (each for each in fields if each not in free):
        raise UsageError(f"fields= cannot set {brief(repr(name))}; it takes {listing(free, 'and')}")
    values: dict[str, object] = {name: deepcopy(as_python(value)) for name, value in fields.items()}
    result = replace(obj, **values)
    check(result, depth=depth)
    return result


def geometry(cls: Any, **fields: object) -> Any:
    """An element of this class, unless no field is given."""
    return (
        cls(**{name: as_python(value) for name, value in fields.items()})
        if any(value is not None for value in fields.values())
        else None
    )


def positioned(old: StateGeometry | None, position: tuple[float, float]) -> StateGeometry:
    """A state's geometry at a new position. What an editor stored there is kept."""
    position = as_python(position)
    if not isinstance(position, tuple | list) or len(position) != 2:
        raise wrong_type("a position", "a pair (x, y)", position)
    new = deepcopy(old) or StateGeometry()
    new.x, new.y = map(as_python, position)
    return new
