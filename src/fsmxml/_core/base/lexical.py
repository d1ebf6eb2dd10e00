"""The syntax of numbers and of XML's characters."""

import math
import re
from decimal import Decimal

from fsmxml._core.base import limits

BLANKS = " \t\n\r"
INTEGER = r"[+-]?[0-9]+"
UNSIGNED_REAL = r"(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[eE][+-]?[0-9]+)?"
REAL = rf"[+-]?{UNSIGNED_REAL}"
_NON_XML_CHARACTER = "[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]"
_ESCAPES = str.maketrans(
    {
        "&": "&amp;",
        "<": "&lt;",
        ">": "&gt;",
        '"': "&quot;",
        # A reader turns these into spaces unless they are written as references.
        "\t": "&#9;",
        "\n": "&#10;",
        "\r": "&#13;",
    }
)
_NEEDS_ESCAPE = re.compile(f"[{''.join(map(chr, _ESCAPES))}]").search
_IS_INTEGER = re.compile(INTEGER).fullmatch
IS_PLAIN_FRACTION = re.compile(r"-?[0-9]{1,99}+\.[0-9]{1,99}+").fullmatch
"""Whether a text is the usual kind of real number, which ``float`` reads and no limit refuses."""
_IS_REAL = re.compile(REAL).fullmatch
_INFINITIES = (math.inf, -math.inf)
# Python limits the digits that str() gives for an int, but that limit cannot be set this low.
_MAX_INT_FOR_STR = 10**600


class InvalidValue(Exception):
    """A value does not fit. ``reason`` completes a sentence whose subject is the value."""

    def __init__(self, reason: str, hint: str | None = None) -> None:
        super().__init__(reason)
        self.reason = reason
        self.hint = hint


class NumberTooLarge(InvalidValue):
    """A number is past the limits."""


def escape(text: str) -> str:
    """The text as it is written in an attribute or an element."""
    return text.translate(_ESCAPES) if _NEEDS_ESCAPE(text) else text


def check_characters(text: str) -> None:
    """Refuse text that no XML file can hold."""
    if text.isprintable():
        return
    forbidden = re.search(_NON_XML_CHARACTER, text)
    if forbidden:
        raise InvalidValue(f"holds U+{ord(forbidden[0]):04X}, which XML cannot carry")


def not_a_number_error(text: str, expected: str) -> InvalidValue:
    """The error for a text that is not the expected kind of number, with a hint if one fits."""
    hint = None
    if re.fullmatch(r"[+-]?[0-9.]*,[0-9][0-9.,]*", text):
        hint = "a number holds no comma: write a decimal point, and do not group digits"
    elif "\N{MINUS SIGN}" in text:
        hint = "write the minus sign as -"
    return InvalidValue(f"is not {expected}", hint)


def check_length(text: str) -> None:
    """Refuse a very long number, since converting it would take quadratic time."""
    if len(text) > limits.MAX_DIGITS:
        raise NumberTooLarge(f"is longer than {limits.MAX_DIGITS:,} digits")


def parse_integer(text: str) -> int:
    if not _IS_INTEGER(text):
        raise not_a_number_error(text, "an integer")
    check_length(text)
    return int(text)


def parse_real(text: str) -> float:
    if not _IS_REAL(text):
        raise not_a_number_error(text, "a decimal number")
    if len(text) > limits.MAX_DIGITS:  # testing this here saves a call for each weight
        check_length(text)
    value = float(text)
    # A number has underflowed if it became zero though a digit before its exponent is not zero.
    if value in _INFINITIES or (value == 0 and re.match(r"[^eE]*[1-9]", text)):
        raise NumberTooLarge("is outside the range of a double-precision number")
    return value


def format_without_exponent(value: float | Decimal) -> str:
    """The text of a number without an exponent, however long that makes it."""
    if type(value) is int and -_MAX_INT_FOR_STR < value < _MAX_INT_FOR_STR:
        return str(value)
    if type(value) is float and (1e-4 <= abs(value) < 1e16 or value == 0):
        return repr(value)  # in this range it has no exponent
    if isinstance(value, float):
        # The repr of a subclass, such as NumPy's, may be more than the digits.
        return format(Decimal(float.__repr__(value)), "f")
    return format(Decimal(value), "f")
