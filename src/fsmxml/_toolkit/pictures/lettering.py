"""Text in a picture. Its pieces keep our signs apart from users' characters."""

import math
import unicodedata
from collections.abc import Callable, Iterable
from typing import Literal, NamedTuple, TypeAlias

FONT_SIZE = 14  # points, like every length in a picture
LINE_HEIGHT = 17
MOST_CHARACTERS = 1000

_LEAST_LINE = 24  # characters, before a line is broken
_NARROW = frozenset(" !'(),-./:;I[]fijlrt|⟨⟩")
_ASCII = {"ε": "eps", "∅": "{}", "⟨": "<", "⟩": ">", "∞": "oo", "·": ".", "…": "...", "␣": "' '"}


class Piece(NamedTuple):
    kind: Literal["sign", "number", "letter", "name"]
    text: str


Line: TypeAlias = tuple[Piece, ...]
Caption: TypeAlias = tuple[Line, ...]

COMMA, PLUS, SPACE, CUT = (Piece("sign", text) for text in (", ", " + ", " ", "…"))


def cut(pieces: Iterable[Piece]) -> Line:
    """The pieces, or as many as can be read followed by ``CUT``."""
    kept: list[Piece] = []
    room = MOST_CHARACTERS
    for piece in pieces:
        if len(piece.text) > room:
            start = [piece._replace(text=piece.text[:room])] * (room > 0 and piece.kind != "sign")
            return (*kept, *start, CUT)
        kept.append(piece)
        room -= len(piece.text)
    return tuple(kept)


def wrapped(line: Line) -> Caption:
    """The pieces as a block that is wider than high, broken after commas, sums and spaces."""
    total = sum(len(piece.text) for piece in line)
    count = math.ceil(total / max(_LEAST_LINE, 2.5 * math.sqrt(total)))
    lines: list[list[Piece]] = [[]]
    length = 0
    for piece in line:
        lines[-1].append(piece)
        length += len(piece.text)
        if piece in (COMMA, PLUS, SPACE) and length * count >= total * len(lines):
            lines.append([])
    return tuple(tuple(each) for each in lines if each)


def plain(line: Line) -> str:
    return "".join(piece.text for piece in line).rstrip(" ")


def in_ascii(line: Line) -> str:
    """With our signs spelled for viewers that are older than Unicode."""
    return "".join(_ASCII.get(c, c) for c in plain(line))


def with_code_points(text: Caption, has_glyph: Callable[[str], bool], lacking: set[str]) -> Caption:
    """The text for a font that lacks some of users' characters, which are added to the set."""

    def spelled(piece: Piece) -> Piece:
        if piece.kind in ("sign", "number"):
            return piece
        lacking.update(c for c in piece.text if not has_glyph(c))
        parts = (f"[U+{ord(c):04X}]" if c in lacking else c for c in piece.text)
        return piece._replace(text="".join(parts))

    return tuple(tuple(map(spelled, line)) for line in text)


def size(text: Caption) -> complex:
    """The width and the height. An estimate, since each format brings its own font."""
    widest = max((sum(map(_ems, plain(line))) for line in text), default=0)
    return complex(widest * FONT_SIZE, len(text) * LINE_HEIGHT)


def _ems(c: str) -> float:
    if c in _NARROW:
        return 0.36
    if c in "mwMW%@∞…" or unicodedata.east_asian_width(c) in "WF":
        return 0.95
    return 0.54 if c.islower() or c.isdigit() else 0.74
