"""Upgrades ``geometry`` and ``drawing``. FSM XML inherits nothing: each object gets its own."""

from __future__ import annotations

from decimal import Decimal
from typing import Any, NamedTuple, TypeVar

from fsmxml._core.base.findings import BROKEN
from fsmxml._core.binding.xml_attributes import fields_for
from fsmxml._toolkit.formats.old_xml.elements import OldElement
from fsmxml._toolkit.formats.old_xml.vocabulary import SHAPES
from fsmxml.model import (
    AutomatonGeometry,
    DrawingData,
    FinalGeometry,
    FinalMod,
    InitialGeometry,
    StateGeometry,
    TransitionGeometry,
    TransitionType,
)

_Data = TypeVar("_Data")

# What FSM XML has no attribute for is kept in an editor's own attributes, under these names.
SESSION_NAME = "sessionName"
ARROW_ATTRIBUTES = {"name": "transitionName", "number": "transitionNumber"}
SHAPE = "shape"

_DEFAULT_LOOP_DIRECTION = 90  # FSM XML requires a direction of every loop
# The meaning of each value of `typeShowing`.
_FINAL_MODES = {
    "circle": FinalMod.CIRCLE,
    "circled": FinalMod.CIRCLE,
    "transition": FinalMod.ARROW,
    "arrow": FinalMod.ARROW,
}
# A drawing property says by its prefix what it is for.
_ARROW_PREFIXES = ("transition", "edge")
_STATE_PREFIXES = ("state",)


class Decoration(NamedTuple):
    """The properties in force within an element. Its own override those of its ancestors."""

    geometry: dict[str, object]
    drawing: dict[str, str]

    def within(self, element: OldElement) -> Decoration:
        """The decoration within a child element."""
        if "geometry" not in element.children and "drawing" not in element.children:
            return self
        return Decoration(
            self.geometry | _own_properties(element, "geometry"),
            self.drawing | _own_properties(element, "drawing"),
        )

    def without_position(self) -> Decoration:
        if not self.geometry:
            return self
        return Decoration(_without(self.geometry, "x", "y"), self.drawing)


NO_DECORATION = Decoration({}, {})


def inherited_drawing(drawing: dict[str, str], element_name: str) -> dict[str, str]:
    """Those of an ancestor's drawing properties that concern an element of this name."""
    excluded = _ARROW_PREFIXES if element_name == "state" else _STATE_PREFIXES
    return {name: value for name, value in drawing.items() if not name.startswith(excluded)}


def automaton_decoration_fields(decoration: Decoration, session_name: str | None) -> dict[str, Any]:
    """The fields ``geometric_data`` and ``drawing_data`` of an automaton."""
    if session_name is None and not (decoration.geometry or decoration.drawing):
        return {}
    drawing = decoration.drawing
    if session_name is not None:
        drawing = drawing | {SESSION_NAME: session_name}
    return {
        "geometric_data": _make_unless_empty(AutomatonGeometry, **_position(decoration.geometry)),
        "drawing_data": _make_unless_empty(DrawingData, drawing),
    }


def decoration_fields(element: OldElement, inherited: Decoration) -> dict[str, Any]:
    """The fields ``geometric_data`` and ``drawing_data`` of a state or an arrow."""
    attributes = element.attributes
    is_state = element.name == "state"
    is_named_arrow = not is_state and not attributes.keys().isdisjoint(ARROW_ATTRIBUTES)
    if not (is_named_arrow or element.children or inherited.geometry or inherited.drawing):
        return {}

    drawing = inherited_drawing(inherited.drawing, element.name)
    drawing |= _own_properties(element, "drawing")
    if is_named_arrow:
        for old_name, new_name in ARROW_ATTRIBUTES.items():
            if old_name in attributes:
                drawing[new_name] = str(attributes[old_name])

    own = _own_properties(element, "geometry")
    geometry: object
    if is_state:
        geometry = _make_unless_empty(StateGeometry, **_position(inherited.geometry | own))
    elif element.name == "transition":
        is_loop = attributes["src"] == attributes["dst"]
        geometry = _transition_geometry(own, inherited.geometry, is_loop)
    else:
        geometry = _end_geometry(own, inherited.geometry, is_final=element.name == "final")
    return {"geometric_data": geometry, "drawing_data": _make_unless_empty(DrawingData, drawing)}


def _own_properties(element: OldElement, field: str) -> dict[str, Any]:
    """The attributes of the element's own ``geometry`` or ``drawing``, unless that is at fault."""
    child: OldElement | None = element.child(field)
    if child is None or child is BROKEN or not child.has_valid_attributes():
        return {}
    return child.attributes


def _without(properties: dict[str, object], *names: str) -> dict[str, object]:
    return {name: value for name, value in properties.items() if name not in names}


def _make_unless_empty(
    cls: type[_Data], by_xml_name: dict[str, str] | None = None, **fields: object
) -> _Data | None:
    """``by_xml_name`` has further attributes, which the schema may or may not declare."""
    if not by_xml_name and all(value is None for value in fields.values()):
        return None
    return cls(**fields_for(cls, by_xml_name or {}), **fields)


def _position(geometry: dict[str, object]) -> dict[str, Any]:
    return {"x": geometry.get("x"), "y": geometry.get("y")}


def _normalize_angle(degrees: float | None) -> float | None:
    if degrees is None:
        return None
    # For an angle just below 0, the first remainder is rounded to 360.
    return degrees % 360 % 360


def _label_position(geometry: dict[str, object]) -> float | None:
    percent = geometry.get("labelPosition")
    return None if percent is None else float(Decimal(str(percent)) / 100)


def _transition_geometry(
    own: dict[str, object], inherited: dict[str, Any], is_loop: bool
) -> TransitionGeometry | None:
    """An inherited shape or direction holds only for the transitions that can have it."""
    inherited_shape = inherited.get("transitionType")
    is_loop_shape = inherited_shape == "loop"
    # Any transition can be a curve.
    if inherited_shape != "curve" and is_loop_shape != is_loop:
        inherited = _without(inherited, "transitionType")
    shape_name = (inherited | own).get("transitionType")
    shape = SHAPES[shape_name] if shape_name else None
    if not is_loop or shape not in (None, TransitionType.LOOP):
        inherited = _without(inherited, "loopDirection")
    geometry = inherited | own
    default_direction = _DEFAULT_LOOP_DIRECTION if shape is TransitionType.LOOP else None
    return _make_unless_empty(
        TransitionGeometry,
        {SHAPE: "curve"} if shape_name == "curve" else None,
        transition_type=shape,
        loop_dir=_normalize_angle(geometry.get("loopDirection", default_direction)),
        label_pos=_label_position(geometry),
    )


def _end_geometry(
    own: dict[str, Any], inherited: dict[str, Any], is_final: bool
) -> InitialGeometry | FinalGeometry | None:
    """A circle has no angle. So neither of the two is inherited by an arrow that has the other."""
    inherits_circle = _FINAL_MODES.get(inherited.get("typeShowing", "")) is FinalMod.CIRCLE
    if inherits_circle and "transitionAngle" in own:
        inherited = _without(inherited, "typeShowing")
    geometry = inherited | own
    type_showing = geometry.get("typeShowing", "")
    mode = _FINAL_MODES.get(type_showing) if is_final else None
    if mode is FinalMod.CIRCLE:
        angle = _normalize_angle(own.get("transitionAngle"))
    else:
        angle = _normalize_angle(geometry.get("transitionAngle"))
    # A `typeShowing` that has no counterpart in FSM XML is kept as an editor's own attribute.
    extra = {"typeShowing": type_showing} if type_showing and mode is None else None
    label_pos = _label_position(geometry)
    if is_final:
        return _make_unless_empty(
            FinalGeometry, extra, final_mod=mode, final_dir=angle, label_pos=label_pos
        )
    return _make_unless_empty(InitialGeometry, extra, initial_dir=angle, label_pos=label_pos)
