"""Values as source text. All of it is ASCII, so no compiler's encoding matters."""

import math
import re
from collections.abc import Callable, Iterable, Iterator
from fractions import Fraction
from typing import Any

from fsmxml._core.base.lexical import format_without_exponent
from fsmxml._core.base.quoting import shorten
from fsmxml._toolkit.formats.programs.arithmetic import Arithmetic
from fsmxml.errors import ConversionError

_LINE_WIDTH = 92
_MAX_COMMENT_LENGTH = 60
_MAX_C_STRING_BYTES = 4095  # the longest string literal that every compiler must take
# A constant in a class file has at most 65,535 bytes, and a character takes at most 6 of them.
_MAX_JAVA_STRING_LENGTH = 10_000
# A long Java string is broken only between these pieces, and so never within an escape.
_JAVA_STRING_PIECE = re.compile(r"\\u.{4}|\\...|[^\\]{1,8}")

_INT64_MIN = -(2**63)
_INT64_MAX = 2**63 - 1
# Minus infinity and plus infinity in C, for each carrier that has them.
_C_INFINITIES = {
    "integer": ("INT64_MIN", "INT64_MAX"),
    "rational": ("{-1, 0}", "{1, 0}"),
    "real": ("-HUGE_VAL", "HUGE_VAL"),
}


def comment(text: str) -> str:
    """Text for a comment. No character in it can end one, or start an escape or a trigraph."""
    return re.sub(
        r"[^A-Za-z0-9 _.,:;+()'-]",
        lambda unsafe: f"<U+{ord(unsafe[0]):04X}>",
        text[:_MAX_COMMENT_LENGTH],
    )


def fill_lines(items: Iterable[object], indent: int = 4) -> str:
    """The items with commas after them, as many to a line as fit."""
    lines = _wrap((f"{item}, " for item in items), _LINE_WIDTH)
    return "\n".join(" " * indent + line.rstrip() for line in lines)


def _wrap(pieces: Iterable[str], width: int) -> Iterator[str]:
    """Join the pieces into lines of at most this width, without breaking any piece."""
    line = ""
    for piece in pieces:
        if line and len(line) + len(piece) > width:
            yield line
            line = ""
        line += piece
    yield line


def _escape(text: str, escape_code: Callable[[int], str], special: str) -> str:
    """Escape the backslash, the ``special`` characters, and all that is not printable ASCII."""
    return re.sub(rf"[^ -~]|[\\{special}]", lambda found: escape_code(ord(found[0])), text)


def c_string(text: str) -> str:
    """A string literal that holds the text in UTF-8."""
    one_character_per_byte = text.encode().decode("latin-1")
    # An octal escape stops after three digits, where a hexadecimal one would run on.
    # The question mark is escaped because it could start a trigraph.
    escaped = _escape(one_character_per_byte, "\\{:03o}".format, '"?')
    return f'"{escaped}"'


def c_texts(texts: Iterable[str], name: str) -> str:
    """The definition of an array of ``fsm_text``. A text too long for a literal is an array."""
    char_arrays = ""
    entries = []
    for number, text in enumerate(texts):
        data = text.encode()
        if len(data) <= _MAX_C_STRING_BYTES:
            pointer = c_string(text)
        else:
            pointer = f"{name}_{number}"
            characters = fill_lines(f"'\\{byte:o}'" for byte in data)
            char_arrays += f"static const char {pointer}[] = {{\n{characters}\n}};\n"
        entries.append(f"{{{pointer}, {len(data)}}}")
    return f"{char_arrays}static const fsm_text {name}[] = {{\n{fill_lines(entries)}\n}};"


def c_weight(weight: Any, arithmetic: Arithmetic) -> str:
    """Raises ConversionError for an exact number that does not fit."""
    carrier = arithmetic.carrier
    if carrier == "complex":
        return f"{{{weight.real!r}, {weight.imag!r}}}"
    if weight in (math.inf, -math.inf):
        negative, positive = _C_INFINITIES[carrier]
        return positive if weight > 0 else negative
    if carrier in ("boolean", "real"):
        return repr(weight).lower()
    minimum, maximum = _c_integer_range(arithmetic)
    if not (minimum <= weight.numerator <= maximum and weight.denominator <= maximum):
        raise ConversionError(
            f"the weight {shorten(arithmetic.semiring.format(weight))} does not fit the 64-bit "
            "integers of C and C++; Java and Prolog carry it"
        )
    if carrier == "rational":
        return f"{{{weight.numerator}, {weight.denominator}}}"
    # C reads a negative literal as a negated positive one, which for the minimum would overflow.
    return "INT64_MIN" if weight == _INT64_MIN else str(weight)


def _c_integer_range(arithmetic: Arithmetic) -> tuple[int, int]:
    """The least and the greatest integer that a finite weight may hold."""
    if arithmetic.carrier == "rational":
        # It must be possible to negate a numerator.
        return _INT64_MIN + 1, _INT64_MAX
    if arithmetic.has_infinity:
        # The two extreme integers stand for the infinities.
        return _INT64_MIN + 1, _INT64_MAX - 1
    return _INT64_MIN, _INT64_MAX


def _java_escape(code: int) -> str:
    # ASCII is escaped in octal, because the compiler turns \u000a into a line break before it
    # looks for the string's end.
    if code < 0x80:
        return f"\\{code:03o}"
    code_units = chr(code).encode("utf-16-be").hex(" ", 2).split()
    return "".join(f"\\u{unit}" for unit in code_units)


def java_string(text: str) -> str:
    return '"' + _escape(text, _java_escape, '"') + '"'


def java_strings(items: Iterable[object], ending: str) -> str:
    """String arguments that together spell the items, each with the ending after it.

    Tables are given as text because an array's initialiser is code, and a method holds only 64 KB.
    """
    text = "".join(f"{item}{ending}" for item in items)
    if not text:
        return '""'
    arguments = []
    for start in range(0, len(text), _MAX_JAVA_STRING_LENGTH):
        escaped = _escape(text[start : start + _MAX_JAVA_STRING_LENGTH], _java_escape, '"')
        lines = _wrap(_JAVA_STRING_PIECE.findall(escaped), _LINE_WIDTH - 4)
        arguments.append("\n        + ".join(f'"{line}"' for line in lines))
    return ",\n        ".join(arguments)


def java_weight(weight: Any, arithmetic: Arithmetic) -> str:
    """The text that the template's ``parse`` takes."""
    if isinstance(weight, complex):
        return f"{weight.real!r},{weight.imag!r}"
    if weight in (math.inf, -math.inf):
        infinity = "Infinity" if arithmetic.carrier == "real" else "1/0"
        return infinity if weight > 0 else f"-{infinity}"
    return arithmetic.semiring.format(weight)


def prolog_atom(text: str) -> str:
    return "'" + _escape(text, "\\x{:x}\\".format, "'") + "'"


def prolog_codes(text: str) -> str:
    return str([ord(character) for character in text])


def prolog_weight(weight: Any) -> str:
    if isinstance(weight, complex):
        return f"complex({prolog_weight(weight.real)}, {prolog_weight(weight.imag)})"
    if isinstance(weight, float):
        # Prolog wants a decimal point before an exponent, as in 1.0e+22.
        return re.sub(r"^(-?\d+)e", r"\1.0e", repr(weight))
    numerator, denominator = Fraction(weight).as_integer_ratio()
    if denominator == 1:
        return format_without_exponent(numerator)
    return f"{format_without_exponent(numerator)}r{format_without_exponent(denominator)}"


def lengths(texts: Iterable[str], encoding: str, bytes_per_unit: int) -> list[int]:
    """The distinct lengths of texts, in a language's code units. The list is never empty."""
    distinct = {len(text.encode(encoding)) // bytes_per_unit for text in texts if text}
    return sorted(distinct) or [1]


# The filters of the templates.
FILTERS: dict[str, Callable[..., object]] = {
    "comment": comment,
    "filled": fill_lines,
    "lengths": lengths,
    "c_string": c_string,
    "c_texts": c_texts,
    "c_weight": c_weight,
    "java_string": java_string,
    "java_strings": java_strings,
    "java_weight": java_weight,
    "prolog_atom": prolog_atom,
    "prolog_codes": prolog_codes,
    "prolog_weight": prolog_weight,
}
