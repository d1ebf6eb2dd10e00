"""Text in a picture. It is kept in pieces, to tell our own signs from users' characters."""

import math
import unicodedata
from collections.abc import Callable, Iterable
from typing import Literal, NamedTuple, TypeAlias

FONT_SIZE = 14  # points, like every length in a picture
LINE_HEIGHT = 17
MAX_CHARACTERS = 1000

_MIN_LINE_LENGTH = 24  # characters, up to which a text stays on one line
_NARROW_CHARACTERS = frozenset(" !'(),-./:;I[]fijlrt|⟨⟩")
_WIDE_CHARACTERS = frozenset("mwMW%@∞…")
_ASCII_SPELLINGS = {
    "ε": "eps",
    "∅": "{}",
    "⟨": "<",
    "⟩": ">",
    "∞": "oo",
    "·": ".",
    "…": "...",
    "␣": "' '",
}


class Piece(NamedTuple):
    kind: Literal["sign", "number", "letter", "name"]
    text: str


Line: TypeAlias = tuple[Piece, ...]
Caption: TypeAlias = tuple[Line, ...]

COMMA = Piece("sign", ", ")
PLUS = Piece("sign", " + ")
SPACE = Piece("sign", " ")
ELLIPSIS = Piece("sign", "…")


def truncate(pieces: Iterable[Piece]) -> Line:
    """The pieces, or their first ``MAX_CHARACTERS`` characters followed by ``ELLIPSIS``."""
    kept: list[Piece] = []
    room = MAX_CHARACTERS
    for piece in pieces:
        if len(piece.text) > room:
            if room > 0 and piece.kind != "sign":
                kept.append(piece._replace(text=piece.text[:room]))
            kept.append(ELLIPSIS)
            break
        kept.append(piece)
        room -= len(piece.text)
    return tuple(kept)


def wrap(line: Line) -> Caption:
    """The pieces as a block that is wider than high, broken after commas, pluses and spaces."""
    total_length = sum(len(piece.text) for piece in line)
    line_length = max(_MIN_LINE_LENGTH, 2.5 * math.sqrt(total_length))
    line_count = math.ceil(total_length / line_length)
    lines: list[list[Piece]] = [[]]
    length_so_far = 0
    for piece in line:
        lines[-1].append(piece)
        length_so_far += len(piece.text)
        lines_have_their_share = length_so_far * line_count >= total_length * len(lines)
        if lines_have_their_share and piece in (COMMA, PLUS, SPACE):
            lines.append([])
    return tuple(tuple(pieces) for pieces in lines if pieces)


def plain_text(line: Line) -> str:
    return "".join(piece.text for piece in line).rstrip(" ")


def ascii_text(line: Line) -> str:
    """The text with our signs spelled for viewers that are older than Unicode."""
    return "".join(_ASCII_SPELLINGS.get(character, character) for character in plain_text(line))


def replace_missing_glyphs(
    text: Caption, has_glyph: Callable[[str], bool], missing: set[str]
) -> Caption:
    """Writes users' characters that a font lacks as code points, and adds them to ``missing``."""

    def replace_in(piece: Piece) -> Piece:
        if piece.kind in ("sign", "number"):
            return piece
        characters = []
        for character in piece.text:
            if has_glyph(character):
                characters.append(character)
            else:
                missing.add(character)
                characters.append(f"[U+{ord(character):04X}]")
        return piece._replace(text="".join(characters))

    return tuple(tuple(map(replace_in, line)) for line in text)


def text_size(text: Caption) -> complex:
    """The width and the height. This is an estimate, since each format brings its own font."""
    widths = [sum(map(_width_in_ems, plain_text(line))) for line in text]
    return complex(max(widths, default=0) * FONT_SIZE, len(text) * LINE_HEIGHT)


def _width_in_ems(character: str) -> float:
    if character in _NARROW_CHARACTERS:
        return 0.36
    if character in _WIDE_CHARACTERS or unicodedata.east_asian_width(character) in ("W", "F"):
        return 0.95
    return 0.54 if character.islower() or character.isdigit() else 0.74
