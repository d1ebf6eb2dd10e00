"""Writes ``geometry`` and ``drawing``, with only what the 0.4 XSD takes."""

import re
from decimal import Decimal
from typing import Any, TypeAlias, assert_never

from fsmxml._core.base.lexical import BLANKS, REAL, InvalidValue, parse_real, plain_digits
from fsmxml._core.base.notes import note
from fsmxml._core.binding.xml_attributes import attribute_texts
from fsmxml._toolkit.formats.old_xml.decoration_reader import CURVE
from fsmxml._toolkit.formats.old_xml.markup import Markup
from fsmxml._toolkit.formats.old_xml.omissions import TARGET, Omissions
from fsmxml._toolkit.formats.old_xml.vocabulary import SHAPES, SHOWINGS
from fsmxml.model import (
    AutomatonGeometry,
    DrawingData,
    FinalGeometry,
    InitialGeometry,
    StateGeometry,
    TransitionGeometry,
)

Geometry: TypeAlias = (
    AutomatonGeometry | StateGeometry | TransitionGeometry | InitialGeometry | FinalGeometry
)

_SHAPE_NAMES = {shape.value: name for name, shape in SHAPES.items() if shape}
_DRAWING = "stateFillColor", "stateLabelColor", "stateLineWidth", "stateLineStyle", "arcAngle"
_NUMBERS = "stateLineWidth", "arcAngle"
_FOR_STATES = {"fillColor": "stateFillColor", "strokeWidth": "stateLineWidth"}  # VGI's names


def drawing_of(data: DrawingData | None, omissions: Omissions) -> dict[str, str]:
    """The drawing properties, in a new dict."""
    if data is None:
        return {}
    omissions.add_children(data)
    return attribute_texts(data)


def as_for_a_state(drawing: dict[str, str], renamed: set[str]) -> dict[str, str]:
    """The properties under the names that 0.4 has for them. Those that change join ``renamed``."""
    names = {k: v for k, v in _FOR_STATES.items() if k in drawing and v not in drawing}
    renamed.update(names)
    return {names.get(name, name): text for name, text in drawing.items()}


def tell_renamed(renamed: set[str]) -> None:
    for name in sorted(renamed):
        note(f"in {TARGET}, the `{name}` of a state is written as `{_FOR_STATES[name]}`")


def decoration_markup(
    geometry: Geometry | None, drawing: dict[str, str], omissions: Omissions
) -> list[Markup]:
    """The children that give an element this ``geometricData`` and these drawing properties."""
    children = {
        "geometry": {} if geometry is None else _geometry(geometry, omissions),
        "drawing": _drawing(drawing, omissions) if drawing else {},
    }
    return [Markup(name, values) for name, values in children.items() if values]


def _drawing(drawing: dict[str, str], omissions: Omissions) -> dict[str, Any]:
    kept = {name: text for name, text in drawing.items() if name in _DRAWING}
    for name in kept.keys() & _NUMBERS:
        try:
            number = parse_real(kept[name])
            kept[name] = plain_digits(number) if "e" in kept[name].lower() else kept[name]
        except InvalidValue:
            if name == "arcAngle" or re.fullmatch(REAL, kept[name].strip(BLANKS)):
                del kept[name]
    if kept.get("stateLineStyle", "none") not in ("solid", "dashed", "dotted", "none"):
        del kept["stateLineStyle"]
    omissions.add_attributes(drawing.keys() - kept.keys())
    return kept


def _geometry(data: Geometry, omissions: Omissions) -> dict[str, object]:
    """Each attribute that has a counterpart is taken from the texts. The rest are left out."""
    texts = attribute_texts(data)
    values: dict[str, object]
    match data:
        case AutomatonGeometry() | StateGeometry():
            values = {name: texts.pop(name, None) for name in ("x", "y")}
        case TransitionGeometry():
            shape = _shape(texts, omissions)
            values = {"transitionType": shape, "loopDirection": texts.pop("loopDir", None)}
        case InitialGeometry():
            showing = texts.pop("typeShowing", None)
            values = {"typeShowing": showing, "transitionAngle": texts.pop("initialDir", None)}
        case FinalGeometry():
            showing, angle = None, texts.pop("finalDir", None)
            if data.final_mod in SHOWINGS:
                showing = SHOWINGS[data.final_mod]
                del texts["finalMod"]
            elif angle is None:
                showing = texts.pop("typeShowing", None)
            values = {"typeShowing": showing, "transitionAngle": angle}
        case _:
            assert_never(data)
    if not isinstance(data, AutomatonGeometry | StateGeometry) and "labelPos" in texts:
        if 0 <= (position := Decimal(texts.pop("labelPos"))) <= 1:
            values["labelPosition"] = abs(position * 100).normalize()
        else:
            omissions.add("label positions outside 0 to 1")
    omissions.add_attributes(texts)
    omissions.add_children(data)
    return {name: value for name, value in values.items() if value is not None}


def _shape(texts: dict[str, str], omissions: Omissions) -> str | None:
    shape = texts.get("transitionType")
    if shape is None:
        return texts.pop(*CURVE) if CURVE.items() <= texts.items() else None
    if shape == "EdgeR":
        omissions.add("the side of a line that its label is on")
        shape = "EdgeL"
    if shape in _SHAPE_NAMES:
        del texts["transitionType"]
    return _SHAPE_NAMES.get(shape)
