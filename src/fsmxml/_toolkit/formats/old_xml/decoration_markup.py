"""Writes ``geometry`` and ``drawing``, with only what the 0.4 XSD takes."""

import re
from decimal import Decimal
from typing import Any, TypeAlias, assert_never

from fsmxml._core.base.lexical import (
    BLANKS,
    REAL,
    InvalidValue,
    format_without_exponent,
    parse_real,
)
from fsmxml._core.base.notes import note
from fsmxml._core.binding.xml_attributes import attribute_texts
from fsmxml._toolkit.formats.old_xml.decoration_reader import SHAPE
from fsmxml._toolkit.formats.old_xml.markup import Markup
from fsmxml._toolkit.formats.old_xml.omissions import TARGET, Omissions
from fsmxml._toolkit.formats.old_xml.vocabulary import OLD_SHAPE_NAMES, TYPE_SHOWINGS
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

# The drawing properties that the XSD takes, those of them that are numbers, and its line styles.
_PROPERTIES = "stateFillColor", "stateLabelColor", "stateLineWidth", "stateLineStyle", "arcAngle"
_NUMERIC_PROPERTIES = "stateLineWidth", "arcAngle"
_LINE_STYLES = "solid", "dashed", "dotted", "none"
# VGI's names for the properties of a state, with the names that 0.4 has for them.
_STATE_PROPERTY_NAMES = {"fillColor": "stateFillColor", "strokeWidth": "stateLineWidth"}


def drawing_properties(data: DrawingData | None, omissions: Omissions) -> dict[str, str]:
    """The drawing properties, in a new dict."""
    if data is None:
        return {}
    omissions.add_children(data)
    return attribute_texts(data)


def rename_state_properties(drawing: dict[str, str], renamed: set[str]) -> dict[str, str]:
    """The properties under their 0.4 names. Each name that was replaced is added to ``renamed``."""
    new_names = {
        vgi_name: old_name
        for vgi_name, old_name in _STATE_PROPERTY_NAMES.items()
        if vgi_name in drawing and old_name not in drawing
    }
    renamed.update(new_names)
    return {new_names.get(name, name): text for name, text in drawing.items()}


def note_renamed_properties(renamed: set[str]) -> None:
    for name in sorted(renamed):
        note(f"in {TARGET}, the `{name}` of a state is written as `{_STATE_PROPERTY_NAMES[name]}`")


def decoration_markup(
    geometry: Geometry | None, drawing: dict[str, str], omissions: Omissions
) -> list[Markup]:
    """The children that give an element this ``geometricData`` and these drawing properties."""
    children = []
    if geometry is not None:
        geometry_attributes = _geometry_attributes(geometry, omissions)
        if geometry_attributes:
            children.append(Markup("geometry", geometry_attributes))
    if drawing:
        drawing_attributes = _drawing_attributes(drawing, omissions)
        if drawing_attributes:
            children.append(Markup("drawing", drawing_attributes))
    return children


def _drawing_attributes(drawing: dict[str, str], omissions: Omissions) -> dict[str, Any]:
    kept = {name: text for name, text in drawing.items() if name in _PROPERTIES}
    for name in kept.keys() & _NUMERIC_PROPERTIES:
        text = kept[name]
        try:
            number = parse_real(text)
            if "e" in text.lower():
                kept[name] = format_without_exponent(number)
        except InvalidValue:
            # An angle must be a number. A width may be other text, but not a number out of range.
            if name == "arcAngle" or re.fullmatch(REAL, text.strip(BLANKS)):
                del kept[name]
    if "stateLineStyle" in kept and kept["stateLineStyle"] not in _LINE_STYLES:
        del kept["stateLineStyle"]
    omissions.add_attributes(drawing.keys() - kept.keys())
    return kept


def _geometry_attributes(data: Geometry, omissions: Omissions) -> dict[str, object]:
    # Each attribute that has a counterpart is taken out of this dict. What remains is omitted.
    remaining = attribute_texts(data)
    attributes: dict[str, object] = {}
    match data:
        case AutomatonGeometry() | StateGeometry():
            attributes["x"] = remaining.pop("x", None)
            attributes["y"] = remaining.pop("y", None)
        case TransitionGeometry():
            attributes["transitionType"] = _take_shape(remaining, omissions)
            attributes["loopDirection"] = remaining.pop("loopDir", None)
        case InitialGeometry():
            attributes["typeShowing"] = remaining.pop("typeShowing", None)
            attributes["transitionAngle"] = remaining.pop("initialDir", None)
        case FinalGeometry():
            angle = remaining.pop("finalDir", None)
            if data.final_mod in TYPE_SHOWINGS:
                attributes["typeShowing"] = TYPE_SHOWINGS[data.final_mod]
                del remaining["finalMod"]
            elif angle is None:
                attributes["typeShowing"] = remaining.pop("typeShowing", None)
            attributes["transitionAngle"] = angle
        case _:
            assert_never(data)
    if not isinstance(data, AutomatonGeometry | StateGeometry) and "labelPos" in remaining:
        fraction = Decimal(remaining.pop("labelPos"))
        if 0 <= fraction <= 1:
            attributes["labelPosition"] = abs(fraction * 100).normalize()  # abs() turns -0 into 0
        else:
            omissions.add("label positions outside 0 to 1")
    omissions.add_attributes(remaining)
    omissions.add_children(data)
    return {name: value for name, value in attributes.items() if value is not None}


def _take_shape(remaining: dict[str, str], omissions: Omissions) -> str | None:
    """Remove the shape from the attributes and return its name in 0.4, if it has one there."""
    shape = remaining.get("transitionType")
    if shape is None:
        if remaining.get(SHAPE) == "curve":
            return remaining.pop(SHAPE)
        return None
    if shape == "EdgeR":
        omissions.add("the side of a line that its label is on")
        shape = "EdgeL"
    if shape not in OLD_SHAPE_NAMES:
        return None
    del remaining["transitionType"]
    return OLD_SHAPE_NAMES[shape]
