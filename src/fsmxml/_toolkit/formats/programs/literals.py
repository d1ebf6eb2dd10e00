"""Values as source text. All of it is ASCII, so no compiler's encoding matters."""

import math
import re
from collections.abc import Callable, Iterable, Iterator
from fractions import Fraction
from typing import Any

from fsmxml._core.base.lexical import plain_digits
from fsmxml._core.base.quoting import brief
from fsmxml._toolkit.formats.programs.arithmetic import Arithmetic
from fsmxml.errors import ConversionError

_WIDTH = 92
_C_STRING = 4095  # the bytes in a string literal that every compiler must take
_JAVA_STRING = 10_000  # characters, of at most 6 bytes each in a constant of at most 65,535


def comment(text: str) -> str:
    """Only characters that can neither end a comment nor start an escape or a trigraph."""
    return re.sub(r"[^A-Za-z0-9 _.,:;+()'-]", lambda c: f"<U+{ord(c[0]):04X}>", text[:60])


def filled(items: Iterable[object], indent: int = 4) -> str:
    """The items with commas after them, as many to a line as fit."""
    lines = _lines((f"{item}, " for item in items), _WIDTH)
    return "\n".join(" " * indent + line.rstrip() for line in lines)


def _lines(pieces: Iterable[str], width: int) -> Iterator[str]:
    line = ""
    for piece in pieces:
        if line and len(line) + len(piece) > width:
            yield line
            line = ""
        line += piece
    yield line


def _escaped(text: str, escape: Callable[[int], str], quotes: str) -> str:
    return re.sub(rf"[^ -~]|[\\{quotes}]", lambda found: escape(ord(found[0])), text)


def c_string(text: str) -> str:
    """A question mark could start a trigraph. Unlike hexadecimal, octal stops at three digits."""
    return '"' + _escaped(text.encode().decode("latin-1"), "\\{:03o}".format, '"?') + '"'


def c_texts(texts: Iterable[str], name: str) -> str:
    """The definition of an array of ``fsm_text``. A text too long for a literal is an array."""
    arrays, rows = "", []
    for number, text in enumerate(texts):
        data, literal = text.encode(), c_string(text)
        if len(data) > _C_STRING:
            literal = f"{name}_{number}"
            characters = filled(f"'\\{byte:o}'" for byte in data)
            arrays += f"static const char {literal}[] = {{\n{characters}\n}};\n"
        rows.append(f"{{{literal}, {len(data)}}}")
    return f"{arrays}static const fsm_text {name}[] = {{\n{filled(rows)}\n}};"


def c_weight(weight: Any, arithmetic: Arithmetic) -> str:
    """Raises ConversionError for an exact number that does not fit."""
    carrier = arithmetic.carrier
    if carrier == "complex":
        return f"{{{weight.real!r}, {weight.imag!r}}}"
    if weight in (math.inf, -math.inf):
        spellings = {
            "integer": ("INT64_MIN", "INT64_MAX"),
            "rational": ("{-1, 0}", "{1, 0}"),
            "real": ("-HUGE_VAL", "HUGE_VAL"),
        }
        return spellings[carrier][weight > 0]
    if carrier in ("boolean", "real"):
        return repr(weight).lower()
    least, most = c_range(arithmetic)
    if not (least <= weight.numerator <= most and weight.denominator <= most):
        raise ConversionError(
            f"the weight {brief(arithmetic.semiring.format(weight))} does not fit the 64-bit "
            "integers of C and C++; Java and Prolog carry it"
        )
    if carrier == "rational":
        return f"{{{weight.numerator}, {weight.denominator}}}"
    return "INT64_MIN" if weight == -(2**63) else str(weight)


def c_range(arithmetic: Arithmetic) -> tuple[int, int]:
    """A numerator must have an opposite, and the extreme integers may stand for the infinities."""
    if arithmetic.carrier == "rational":
        return 1 - 2**63, 2**63 - 1
    return arithmetic.has_infinity - 2**63, 2**63 - 1 - arithmetic.has_infinity


def _java_escape(code: int) -> str:
    # The compiler turns \u000a into a line break before it looks for the string's end.
    if code < 0x80:
        return f"\\{code:03o}"
    units = chr(code).encode("utf-16-be").hex(" ", 2)
    return "".join(f"\\u{unit}" for unit in units.split())


def java_string(text: str) -> str:
    return '"' + _escaped(text, _java_escape, '"') + '"'


def java_strings(items: Iterable[object], ending: str) -> str:
    """Arguments that together spell the items, each with the ending after it.

    Tables travel as text because an array's initialiser is code, and a method holds only 64 KB.
    """
    text = "".join(f"{item}{ending}" for item in items)
    constants = (text[at : at + _JAVA_STRING] for at in range(0, len(text) or 1, _JAVA_STRING))
    return ",\n        ".join(
        "\n        + ".join(
            f'"{line}"'
            for line in _lines(re.findall(r"\\u.{4}|\\...|[^\\]{1,8}", quoted[1:-1]), _WIDTH - 4)
        )
        for quoted in map(java_string, constants)
    )


def java_weight(weight: Any, arithmetic: Arithmetic) -> str:
    """The text that the template's ``parse`` takes."""
    if isinstance(weight, complex):
        return f"{weight.real!r},{weight.imag!r}"
    if weight in (math.inf, -math.inf):
        size = "Infinity" if arithmetic.carrier == "real" else "1/0"
        return size if weight > 0 else f"-{size}"
    return arithmetic.semiring.format(weight)


def prolog_atom(text: str) -> str:
    return "'" + _escaped(text, "\\x{:x}\\".format, "'") + "'"


def prolog_codes(text: str) -> str:
    return str([ord(character) for character in text])


def prolog_weight(weight: Any) -> str:
    if isinstance(weight, complex):
        return f"complex({prolog_weight(weight.real)}, {prolog_weight(weight.imag)})"
    if isinstance(weight, float):
        return re.sub(r"^(-?\d+)e", r"\1.0e", repr(weight))
    parts = Fraction(weight).as_integer_ratio()
    return "r".join(map(plain_digits, parts)).removesuffix("r1")


def lengths(texts: Iterable[str], encoding: str, unit: int) -> list[int]:
    """The distinct lengths of texts, in a language's code units. Never an empty list."""
    return sorted({len(text.encode(encoding)) // unit for text in texts if text}) or [1]


FILTERS: dict[str, Callable[..., object]] = {
    each.__name__: each
    for each in (
        comment,
        filled,
        lengths,
        c_string,
        c_texts,
        c_weight,
        java_string,
        java_strings,
        java_weight,
        prolog_atom,
        prolog_codes,
        prolog_weight,
    )
}
