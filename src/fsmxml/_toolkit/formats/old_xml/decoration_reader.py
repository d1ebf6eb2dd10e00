"""Upgrades ``geometry`` and ``drawing``. FSM XML inherits nothing: each object gets its own."""

from __future__ import annotations

from decimal import Decimal
from typing import Any, NamedTuple, TypeVar

from fsmxml._core.base.findings import BROKEN
from fsmxml._core.binding.xml_attributes import fields_for
from fsmxml._toolkit.formats.old_xml.elements import Part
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

_E = TypeVar("_E")

# What FSM XML has no attribute for is kept as an editor's own, under these names.
SESSION_NAME = "sessionName"
ARROW_ATTRIBUTES = {"name": "transitionName", "number": "transitionNumber"}
CURVE = {"shape": "curve"}

_LOOP_DIRECTION = 90  # FSM XML needs one
_SHOWINGS = {
    "circle": FinalMod.CIRCLE,
    "circled": FinalMod.CIRCLE,
    "transition": FinalMod.ARROW,
    "arrow": FinalMod.ARROW,
}
# A drawing property says by its prefix what it is for.
_NOT_FOR_STATES, _NOT_FOR_ARROWS = ("transition", "edge"), ("state",)


class Decoration(NamedTuple):
    """What holds within an element: its own properties, over those of its ancestors."""

    geometry: dict[str, object]
    drawing: dict[str, str]

    def within(self, part: Part) -> Decoration:
        if "geometry" not in part.children and "drawing" not in part.children:
            return self
        return Decoration(
            self.geometry | _own(part, "geometry"), self.drawing | _own(part, "drawing")
        )

    def unplaced(self) -> Decoration:
        """The position of an automaton is not that of its states."""
        return (
            Decoration(_without(self.geometry, "x", "y"), self.drawing) if self.geometry else self
        )


NO_DECORATION = Decoration({}, {})


def drawing_for(drawing: dict[str, str], name: str) -> dict[str, str]:
    """The inherited properties that concern an element of this name."""
    others = _NOT_FOR_STATES if name == "state" else _NOT_FOR_ARROWS
    return {key: value for key, value in drawing.items() if not key.startswith(others)}


def decorate_automaton(own: Decoration, session_name: str | None) -> dict[str, Any]:
    """The fields ``geometric_data`` and ``drawing_data``."""
    if session_name is None and not (own.geometry or own.drawing):
        return {}
    named = {} if session_name is None else {SESSION_NAME: session_name}
    return {
        "geometric_data": _made(AutomatonGeometry, **_position(own.geometry)),
        "drawing_data": _made(DrawingData, own.drawing | named),
    }


def decorate(part: Part, around: Decoration) -> dict[str, Any]:
    """The same fields, for a state or an arrow."""
    values = part.values
    is_named = part.name != "state" and not values.keys().isdisjoint(ARROW_ATTRIBUTES)
    if not (is_named or part.children or around.geometry or around.drawing):
        return {}
    kept = {new: str(values[k]) for k, new in ARROW_ATTRIBUTES.items() if is_named and k in values}
    drawing = drawing_for(around.drawing, part.name) | _own(part, "drawing") | kept
    own = _own(part, "geometry")
    geometry: object
    if part.name == "state":
        geometry = _made(StateGeometry, **_position(around.geometry | own))
    elif part.name == "transition":
        geometry = _transition(own, around.geometry, part.values["src"] == part.values["dst"])
    else:
        geometry = _end(own, around.geometry, part.name == "final")
    return {"geometric_data": geometry, "drawing_data": _made(DrawingData, drawing)}


def _own(part: Part, field: str) -> dict[str, Any]:
    child = part.one(field)
    return child.values if child not in (None, BROKEN) and child.is_sound() else {}


def _without(values: dict[str, object], *names: str) -> dict[str, object]:
    return {name: value for name, value in values.items() if name not in names}


def _made(cls: type[_E], by_name: dict[str, str] | None = None, **fields: object) -> _E | None:
    """An object, or None if it would be empty. The schema may or may not declare ``by_name``."""
    if not by_name and all(value is None for value in fields.values()):
        return None
    return cls(**fields_for(cls, by_name or {}), **fields)


def _position(values: dict[str, object]) -> dict[str, Any]:
    return {"x": values.get("x"), "y": values.get("y")}


def _direction(degrees: float | None) -> float | None:
    return None if degrees is None else degrees % 360 % 360  # just below 0 rounds to 360 first


def _label_pos(values: dict[str, object]) -> float | None:
    percent = values.get("labelPosition")
    return None if percent is None else float(Decimal(str(percent)) / 100)


def _transition(
    own: dict[str, object], around: dict[str, Any], is_loop: bool
) -> TransitionGeometry | None:
    """An inherited shape or direction holds only for the transitions that can have it."""
    if around.get("transitionType") != "curve" and is_loop != (
        around.get("transitionType") == "loop"
    ):
        around = _without(around, "transitionType")
    name = (around | own).get("transitionType")
    shape = SHAPES[name] if name else None
    if not is_loop or shape not in (None, TransitionType.LOOP):
        around = _without(around, "loopDirection")
    values = around | own
    default = _LOOP_DIRECTION if shape is TransitionType.LOOP else None
    return _made(
        TransitionGeometry,
        CURVE if name == "curve" else None,
        transition_type=shape,
        loop_dir=_direction(values.get("loopDirection", default)),
        label_pos=_label_pos(values),
    )


def _end(
    own: dict[str, Any], around: dict[str, Any], is_final: bool
) -> InitialGeometry | FinalGeometry | None:
    if "transitionAngle" in own and _SHOWINGS.get(around.get("typeShowing", "")) is FinalMod.CIRCLE:
        around = _without(around, "typeShowing")
    values = around | own
    showing = values.get("typeShowing")
    mode = _SHOWINGS.get(showing or "") if is_final else None
    angle = _direction((own if mode is FinalMod.CIRCLE else values).get("transitionAngle"))
    kept, position = {"typeShowing": showing} if showing and not mode else None, _label_pos(values)
    if is_final:
        return _made(FinalGeometry, kept, final_mod=mode, final_dir=angle, label_pos=position)
    return _made(InitialGeometry, kept, initial_dir=angle, label_pos=position)
