"""The values in ``geometricData`` and ``drawingData`` that VGI was seen to open, paint and save.

VGI finds attributes and elements by their local names, whatever their namespace. It passes over an
attribute whose name is not in these tables.
"""

import re
from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any, NamedTuple, TypeAlias, TypeVar

from fsmxml._core.base.findings import Finding, Place
from fsmxml._core.base.lexical import BLANKS, REAL
from fsmxml._core.base.quoting import format_list, quote
from fsmxml._core.binding.grammar import local_name
from fsmxml._core.binding.xml_attributes import attribute_texts
from fsmxml._generated.tags import TAGS
from fsmxml._toolkit.compatibility.places import element_and_descendants
from fsmxml._toolkit.compatibility.profiles import VGI
from fsmxml._toolkit.compatibility.rules import TOOL_REFUSES, TOOL_UNPROVEN
from fsmxml.model import Automaton, Final, Initial, State, Transition

_Owner = TypeVar("_Owner", bound=Automaton | State | Transition | Initial | Final)


class _Numbers(NamedTuple):
    least: int
    greatest: int

    def has(self, text: str) -> bool:
        return _is_number(text) and self.least <= float(text) <= self.greatest

    def describe(self) -> str:
        return f"a number from {self.least} to {self.greatest}"


class _Names(NamedTuple):
    names: tuple[str, ...]

    def has(self, text: str) -> bool:
        return text in self.names

    def describe(self) -> str:
        return format_list(self.names)


class _Colours(_Names):
    def has(self, text: str) -> bool:
        return text in self.names or re.fullmatch("#[0-9A-Fa-f]{6}", text) is not None

    def describe(self) -> str:
        return format_list(("#rrggbb", *self.names))


_SeenValues: TypeAlias = Mapping[str, _Numbers | _Names]

# VGI runs out of memory on a drawing that is much larger than these ranges allow.
_COORDINATES = _Numbers(-10_000, 10_000)
_OFFSETS = _Numbers(-1000, 1000)
_SIZES = _Numbers(0, 1000)
_COLOURS = _Colours(("black", "blue", "gray", "green", "orange", "pink", "red", "white", "yellow"))
_ARROWHEADS = ("block", "classic", "diamond", "open", "oval")
_SHAPES = (
    "actor",
    "cloud",
    "cylinder",
    "doubleEllipse",
    "ellipse",
    "hexagon",
    "rectangle",
    "rhombus",
    "triangle",
)
_IN_GEOMETRY: _SeenValues = {
    "x": _COORDINATES,
    "y": _COORDINATES,
    "width": _SIZES,
    "height": _SIZES,
    "shape": _Names(_SHAPES),
    "labelPos": _Numbers(-100, 100),
    "labelDist": _OFFSETS,
    "labelOffsetX": _OFFSETS,
    "labelOffsetY": _OFFSETS,
}
_IN_DRAWING: _SeenValues = {
    "fillColor": _COLOURS,
    "strokeColor": _COLOURS,
    "strokeWidth": _Numbers(0, 100),
    "startArrow": _Names((*_ARROWHEADS, "none")),
    "endArrow": _Names(_ARROWHEADS),
}
_CONTROL_POINT = "controlPoint"
_IN_CONTROL_POINT: _SeenValues = {"x": _COORDINATES, "y": _COORDINATES}

_FORMAT_ELEMENTS = {"fsmxml"} | {
    child.name for tag in TAGS.values() for slot in tag.slots for child in slot.children
}


def check_decoration_values(
    owner: State | Transition | Initial | Final, place: Place
) -> Iterator[Finding]:
    """Each value that VGI reads in the decoration must be one that it was seen to handle."""
    for field, seen_values in _extensible_fields(owner).items():
        data = getattr(owner, field)
        if data is None:
            continue
        data_place = place, field, 0
        yield from _check_values(attribute_texts(data), seen_values, data_place)
        for child in data.extra_elements:
            for finding in _check_control_points(child):
                message = f"in a <{_CONTROL_POINT}>, {finding.message}"
                yield Finding(finding.rule, message, data_place, hint=finding.hint)


def without_risky_data(owner: _Owner, omissions: list[str]) -> _Owner:
    """Leave out any editor's data on which VGI may fail, and describe it in ``omissions``."""
    changes: dict[str, Any] = {}
    for field, seen_values in _extensible_fields(owner).items():
        data = getattr(owner, field)
        if data is None:
            continue
        attributes = dict(data.extra_attributes)
        for name in _unseen_attributes(data.extra_attributes, seen_values):
            omissions.append(f"{_describe_limit(name, seen_values)}, so other values are left out")
            del attributes[name]
        elements = []
        for child in data.extra_elements:
            if risk := _describe_risk(child):
                omissions.append(f"{risk}, so that element is left out")
            else:
                elements.append(child)
        changes[field] = replace(data, extra_attributes=attributes, extra_elements=elements)
    return replace(owner, **changes)


def _extensible_fields(owner: object) -> dict[str, _SeenValues]:
    """The fields that may hold an editor's data, each with the attributes that VGI reads there."""
    if isinstance(owner, Automaton):
        return {"drawing_data": {}}
    if isinstance(owner, Initial | Final):
        return {"geometric_data": _IN_GEOMETRY, "drawing_data": {}}
    return {"geometric_data": _IN_GEOMETRY, "drawing_data": _IN_DRAWING}


def _unseen_attributes(texts: Mapping[str, str], seen_values: _SeenValues) -> Iterator[str]:
    for name, text in texts.items():
        values = seen_values.get(local_name(name))
        if values is not None and not values.has(text):
            yield name


def _check_values(
    texts: Mapping[str, str], seen_values: _SeenValues, place: Place
) -> Iterator[Finding]:
    for name in _unseen_attributes(texts, seen_values):
        local, text = local_name(name), texts[name]
        if isinstance(seen_values[local], _Numbers) and not _is_number(text):
            message = f"{VGI.name} needs a number as `{local}`, and {quote(text)} is none"
            yield Finding(TOOL_REFUSES, message, place, name, 'write one such as "1.0"')
        else:
            hint = "other values can crash it, or leave the file that it saves empty"
            yield Finding(TOOL_UNPROVEN, _describe_limit(name, seen_values), place, name, hint)


def _check_control_points(child: object) -> Iterator[Finding]:
    for element in element_and_descendants(child):
        if local_name(element.qname) == _CONTROL_POINT:
            yield from _check_values(element.attributes, _IN_CONTROL_POINT, None)


def _describe_limit(attribute: str, seen_values: _SeenValues) -> str:
    name = local_name(attribute)
    return f"{VGI.name} was seen to handle `{name}` only as {seen_values[name].describe()}"


def _describe_risk(child: object) -> str | None:
    """Why VGI would not just pass over an editor's element, or None if it would."""
    for element in element_and_descendants(child):
        name = local_name(element.qname)
        if name in _FORMAT_ELEMENTS:
            return f"{VGI.name} may take an editor's <{name}> for the format's own"
    if any(_check_control_points(child)):
        return f"{VGI.name} needs {_COORDINATES.describe()} for each coordinate of a <controlPoint>"
    return None


def _is_number(text: str) -> bool:
    return re.fullmatch(REAL, text.strip(BLANKS)) is not None
