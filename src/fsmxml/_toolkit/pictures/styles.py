"""What ``drawingData`` asks for. Values are parsed, so none reaches a template as it was given."""

import re
from typing import Literal, NamedTuple

from fsmxml._core.base.quoting import quote
from fsmxml._core.binding.xml_attributes import attribute_texts
from fsmxml._toolkit.pictures.colours import NAMED
from fsmxml.model import DrawingData

_WIDEST = 6


class Style(NamedTuple):
    """Colours are six hexadecimal digits."""

    stroke: str | None = None
    fill: str | None = None
    width: float = 1  # times the usual
    dashes: str | None = None  # dashed or dotted

    @property
    def is_dark(self) -> bool:
        """Whether text on the fill has to be white."""
        red, green, blue = bytes.fromhex(self.fill or "ffffff")
        return 0.299 * red + 0.587 * green + 0.114 * blue < 120


def style_of(
    part: Literal["state", "edge"],
    own: DrawingData | None,
    inherited: DrawingData | None,
    notes: list[str],
) -> Style:
    """The style of a state or an arrow. The automaton's data stand for what its own leave open."""
    found: dict[str, str | float | None] = {}
    for data in filter(None, (inherited, own)):
        texts = attribute_texts(data)
        for field, names, parse in (
            ("stroke", ("strokeColor", f"{part}LineColor"), _colour),
            ("fill", ("fillColor", "stateFillColor") * (part == "state"), _colour),
            ("width", ("strokeWidth", f"{part}LineWidth"), _width),
            ("dashes", (f"{part}LineStyle",), _dashes),
        ):
            for name in filter(texts.__contains__, names):
                text = texts[name]
                try:
                    found[field] = parse(text.strip().lower())
                except (KeyError, ValueError):
                    notes.append(f"{name}={quote(text)} is not understood, and is left out")
    return Style(**found)  # type: ignore[arg-type]


def _colour(text: str) -> str | None:
    if re.fullmatch("#([0-9a-f]{3}){1,2}", text):
        return text[1:] if len(text) == 7 else "".join(2 * digit for digit in text[1:])
    return None if text == "none" else NAMED[text]


def _width(text: str) -> float:
    if not float(text) > 0:
        raise ValueError(text)
    return min(max(float(text), 0.25), _WIDEST)


def _dashes(text: str) -> str | None:
    return {"solid": None, "dashed": "dashed", "dotted": "dotted"}[text]
