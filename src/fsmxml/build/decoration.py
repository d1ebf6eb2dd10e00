"""Positions, shapes and drawing data, from keyword arguments."""

from collections.abc import Mapping
from copy import deepcopy
from typing import Any, TypeAlias

from fsmxml._generated.tags import TAGS
from fsmxml.build.mistakes import wrong_type
from fsmxml.model import DrawingData, StateGeometry

Drawing: TypeAlias = Mapping[str, str | float] | DrawingData
"""The attributes of ``drawingData``, such as ``{"fillColor": "yellow"}``."""


def drawing_data(given: Drawing | None) -> DrawingData | None:
    if given is None or isinstance(given, DrawingData):
        return deepcopy(given)
    if not isinstance(given, Mapping):
        raise wrong_type("drawing", "a dict of attributes", given)
    texts: dict[str, Any] = {
        name: str(value) if type(value) in (int, float) else value for name, value in given.items()
    }
    declared = {
        each.field: texts.pop(each.name)
        for each in TAGS[DrawingData].attributes
        if each.name in texts
    }
    return DrawingData(**declared, extra_attributes=texts)


def geometry(cls: Any, **fields: object) -> Any:
    """An element of this class, unless no field is given."""
    return cls(**fields) if any(value is not None for value in fields.values()) else None


def positioned(old: StateGeometry | None, position: tuple[float, float]) -> StateGeometry:
    """A state's geometry at a new position. What an editor stored there is kept."""
    if not isinstance(position, tuple | list) or len(position) != 2:
        raise wrong_type("a position", "a pair (x, y)", position)
    new = deepcopy(old) or StateGeometry()
    new.x, new.y = position
    return new
