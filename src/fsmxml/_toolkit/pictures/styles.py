"""What ``drawingData`` asks for. Values are parsed, so none reaches a template as it was given."""

import re
from collections.abc import Callable
from typing import Any, Literal, NamedTuple

from fsmxml._core.base.quoting import quote
from fsmxml._core.binding.xml_attributes import attribute_texts
from fsmxml._toolkit.pictures.colours import HEX_BY_NAME
from fsmxml.model import DrawingData

_MIN_WIDTH = 0.25
_MAX_WIDTH = 6


class Style(NamedTuple):
    """How a state or an arrow is painted. A colour is six hexadecimal digits."""

    stroke: str | None = None
    fill: str | None = None
    width: float = 1  # times the usual
    dashes: str | None = None  # dashed or dotted

    @property
    def is_dark(self) -> bool:
        """Whether text on the fill has to be white."""
        red, green, blue = bytes.fromhex(self.fill or "ffffff")
        brightness = 0.299 * red + 0.587 * green + 0.114 * blue
        return brightness < 120


def _parse_colour(text: str) -> str | None:
    if re.fullmatch("#[0-9a-f]{6}", text):
        return text[1:]
    if re.fullmatch("#[0-9a-f]{3}", text):
        return "".join(2 * digit for digit in text[1:])
    return None if text == "none" else HEX_BY_NAME[text]


def _parse_width(text: str) -> float:
    width = float(text)
    if not width > 0:  # This refuses NaN too.
        raise ValueError(text)
    return min(max(width, _MIN_WIDTH), _MAX_WIDTH)


def _parse_dashes(text: str) -> str | None:
    return {"solid": None, "dashed": "dashed", "dotted": "dotted"}[text]


class _StyleAttribute(NamedTuple):
    name: str
    field: str  # of Style
    parse: Callable[[str], object]  # raises KeyError or ValueError for a text that it does not know


# Where two attributes set the same field, the later one prevails.
_STYLE_ATTRIBUTES = {
    "state": (
        _StyleAttribute("strokeColor", "stroke", _parse_colour),
        _StyleAttribute("stateLineColor", "stroke", _parse_colour),
        _StyleAttribute("fillColor", "fill", _parse_colour),
        _StyleAttribute("stateFillColor", "fill", _parse_colour),
        _StyleAttribute("strokeWidth", "width", _parse_width),
        _StyleAttribute("stateLineWidth", "width", _parse_width),
        _StyleAttribute("stateLineStyle", "dashes", _parse_dashes),
    ),
    "edge": (
        _StyleAttribute("strokeColor", "stroke", _parse_colour),
        _StyleAttribute("edgeLineColor", "stroke", _parse_colour),
        _StyleAttribute("strokeWidth", "width", _parse_width),
        _StyleAttribute("edgeLineWidth", "width", _parse_width),
        _StyleAttribute("edgeLineStyle", "dashes", _parse_dashes),
    ),
}


def read_style(
    part: Literal["state", "edge"],
    own: DrawingData | None,
    inherited: DrawingData | None,
    notes: list[str],
) -> Style:
    """The style of a state or an arrow. What its own data leave open comes from the automaton's."""
    fields: dict[str, Any] = {}
    for data in (inherited, own):
        if data is None:
            continue
        texts = attribute_texts(data)
        for name, field, parse in _STYLE_ATTRIBUTES[part]:
            if name in texts:
                try:
                    fields[field] = parse(texts[name].strip().lower())
                except (KeyError, ValueError):
                    notes.append(f"{name}={quote(texts[name])} is not understood, and is left out")
    return Style(**fields)
