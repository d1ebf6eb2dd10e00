"""Positions, shapes and drawing data, from keyword arguments."""

from collections.abc import Mapping
from copy import deepcopy
from dataclasses import replace
from typing import Any, TypeAlias, TypeVar, cast, get_args

from fsmxml._core.base.lexical import InvalidValue
from fsmxml._core.base.numpy_scalars import as_python
from fsmxml._core.base.quoting import format_list, shorten
from fsmxml._core.binding.checker import is_valid_value
from fsmxml._core.binding.further_meaning import BASIC_FIELDS
from fsmxml._core.binding.schema_rules import INVALID_VALUE
from fsmxml._core.binding.xml_attributes import fields_for
from fsmxml._core.mixins.element import Element
from fsmxml._generated.tags import DIRECTION, TAGS
from fsmxml._generated.tokens import DirectionToken
from fsmxml.build._checks import check_element, parse_token, rule_error, wrong_type_error
from fsmxml.errors import UsageError
from fsmxml.model import (
    AutomatonGeometry,
    DrawingData,
    FinalGeometry,
    FinalMod,
    StateGeometry,
    TransitionGeometry,
    TransitionType,
)

Drawing: TypeAlias = Mapping[str, str | float] | DrawingData | list[Any]
"""Drawing data is a dict such as ``{"fillColor": "yellow"}``, or a list of an editor's children."""
Fields: TypeAlias = Mapping[str, object]
"""This maps the Python names of an element's fields to their values.

It sets what a builder has no argument for, such as a field that a revised schema has added.
"""

_T = TypeVar("_T", bound=Element)

_COMPASS_POINTS = get_args(DirectionToken)
_FULL_TURN = 360
_ANY_DIRECTION = f"a number of degrees from 0 to {_FULL_TURN}, or {format_list(_COMPASS_POINTS)}"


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
        attributes[as_python(name)] = str(value) if type(value) in (int, float) else value
    try:
        return DrawingData(**fields_for(DrawingData, attributes))
    except InvalidValue as error:
        message = f"an attribute of the drawing {error.reason}"
        raise rule_error(INVALID_VALUE, message, error.hint) from None


def with_fields(element: _T, fields: Fields | None, depth: int) -> _T:
    """Apply a builder's ``fields`` argument to a copy of the element. Raises ValidationError.

    It may only set the fields that the builders know nothing about.
    """
    if fields is None:
        return element
    if not isinstance(fields, Mapping):
        raise wrong_type_error("fields", "a dict from names of fields to their values", fields)
    tag = TAGS[type(element)]
    settable = [name for name in tag.fields if name not in BASIC_FIELDS[tag.cls]]
    for name in fields:
        if name not in settable:
            raise UsageError(
                f"fields= cannot set {shorten(repr(name))}; it takes {format_list(settable, 'and')}"
            )
    values: dict[str, object] = {name: deepcopy(as_python(value)) for name, value in fields.items()}
    result = replace(element, **values)
    check_element(result, depth=depth)
    return result


def with_geometry(old: _T | None, cls: type[_T], **fields: object) -> _T | None:
    """A copy of a ``geometricData``, or a new one, with those fields set that are not None."""
    given = {name: as_python(value) for name, value in fields.items() if value is not None}
    if not given:
        return old
    return cls(**given) if old is None else replace(old, **given)


def with_position(old: StateGeometry | None, position: tuple[float, float]) -> StateGeometry:
    """A copy of a state's geometry at a new position. What an editor stored there is kept."""
    new = StateGeometry() if old is None else deepcopy(old)
    new.x, new.y = _parse_point(position, "a position")
    return new


def make_origin(origin: tuple[float, float] | None) -> AutomatonGeometry | None:
    if origin is None:
        return None
    x, y = _parse_point(origin, "the origin")
    return AutomatonGeometry(x=x, y=y)


def _parse_point(given: object, subject: str) -> tuple[float, float]:
    point = as_python(given)
    if not isinstance(point, tuple | list) or len(point) != 2:
        raise wrong_type_error(subject, "a pair (x, y)", point)
    x, y = map(as_python, point)
    return x, y


def parse_direction(given: object, subject: str) -> float | None:
    """Return a direction as the model holds it, in degrees below 360. Raises ValidationError."""
    direction = as_python(given)
    if direction is None:
        return None
    if not (isinstance(direction, str) or DIRECTION.has_type(direction)):
        raise wrong_type_error(subject, _ANY_DIRECTION, direction)
    if direction in _COMPASS_POINTS:
        return cast(float, DIRECTION.parse(direction))
    if direction == _FULL_TURN:
        return 0
    if is_valid_value(DIRECTION, direction):
        return cast(float, direction)
    message = f"{subject} is {_ANY_DIRECTION}, not {shorten(repr(direction))}"
    raise rule_error(INVALID_VALUE, message)


def make_transition_geometry(
    shape: object, loop_dir: object, label_pos: object, label_dist: object
) -> TransitionGeometry | None:
    return with_geometry(
        None,
        TransitionGeometry,
        transition_type=None if shape is None else parse_token(TransitionType, shape, "shape"),
        loop_dir=parse_direction(loop_dir, "loop_dir"),
        label_pos=label_pos,
        label_dist=label_dist,
    )


def with_final_shape(
    old: FinalGeometry | None, shape: FinalMod | None, direction: float | None
) -> FinalGeometry | None:
    """A copy with a new shape or direction. Where the two conflict, the old one gives way."""
    if old is not None:
        if shape is FinalMod.CIRCLE:
            old = replace(old, final_dir=None)
        elif direction is not None and old.final_mod is FinalMod.CIRCLE:
            old = replace(old, final_mod=FinalMod.ARROW)
    return with_geometry(old, FinalGeometry, final_mod=shape, final_dir=direction)
