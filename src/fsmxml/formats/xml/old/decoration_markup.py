"""Writes ``geometry`` and ``drawing``, and keeps track of what they cannot carry."""

from decimal import Decimal
from typing import Any

from fsmxml.formats.xml.old.decoration_reader import CURVE
from fsmxml.formats.xml.old.markup import Markup
from fsmxml.formats.xml.old.vocabulary import SHAPES
from fsmxml.model import DrawingData, FinalGeometry, FinalMod, InitialGeometry, TransitionGeometry

_SHAPE_NAMES = {shape: name for name, shape in SHAPES.items() if shape}
_SHOWINGS = {FinalMod.CIRCLE: "circle", FinalMod.ARROW: "transition"}


def drawing_of(data: DrawingData | None, lost: set[str]) -> dict[str, str]:
    """The drawing properties, in a new dict."""
    if data is None:
        return {}
    if data.extra_elements:
        lost.add("editors' own elements")
    own = {} if data.drawing_class is None else {"drawingClass": data.drawing_class}
    return own | data.extra_attributes


def decoration_markup(geometry: Any, drawing: dict[str, str], lost: set[str]) -> list[Markup]:
    """The children that give an element this ``geometricData`` and these drawing properties."""
    values = {} if geometry is None else _geometry(geometry, lost)
    return [Markup(k, v) for k, v in (("geometry", values), ("drawing", drawing)) if v]


def _geometry(data: Any, lost: set[str]) -> dict[str, Any]:
    extras = dict(getattr(data, "extra_attributes", {}))
    values: dict[str, Any]
    if isinstance(data, TransitionGeometry):
        shape = data.transition_type and _SHAPE_NAMES.get(data.transition_type, "line")
        if data.transition_type and data.transition_type not in _SHAPE_NAMES:
            lost.add("the side of a line that its label is on")
        if shape is None and CURVE.items() <= extras.items():
            shape = extras.pop(*CURVE)
        values = {"transitionType": shape, "loopDirection": data.loop_dir}
    elif isinstance(data, FinalGeometry):
        showing = _SHOWINGS[data.final_mod] if data.final_mod else None
        if showing is None and data.final_dir is None:
            showing = extras.pop("typeShowing", None)
        values = {"typeShowing": showing, "transitionAngle": data.final_dir}
    elif isinstance(data, InitialGeometry):
        values = {"typeShowing": extras.pop("typeShowing", None)}
        values["transitionAngle"] = data.initial_dir
    else:
        values = {"x": data.x, "y": data.y}
    if (position := getattr(data, "label_pos", None)) is not None:
        if 0 <= position <= 1:
            values["labelPosition"] = (Decimal(str(position)) * 100).normalize()
        else:
            lost.add("label positions outside 0 to 1")
    if getattr(data, "label_dist", None) is not None:
        lost.add("label distances")
    if extras or getattr(data, "extra_elements", None):
        lost.add("editors' own geometry")
    return {name: value for name, value in values.items() if value is not None}
