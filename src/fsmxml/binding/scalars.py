"""Attribute values: from text, to text, and whether a Python value fits."""

import math
import operator
import re
from collections.abc import Mapping
from decimal import Decimal
from enum import StrEnum
from typing import Any

from fsmxml import limits
from fsmxml.quoting import closest, listing, quote

BLANKS = " \t\n\r"
INTEGER = r"[+-]?[0-9]+"
UNSIGNED_REAL = r"(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[eE][+-]?[0-9]+)?"
REAL = rf"[+-]?{UNSIGNED_REAL}"

_NOT_XML = "[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]"
_ESCAPES = {
    **str.maketrans({"&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;"}),
    # A reader turns these into spaces unless they are written as references.
    **{ord(blank): f"&#{ord(blank)};" for blank in "\t\n\r"},
}
_BOUNDS = {
    "min_inclusive": (operator.ge, "at least"),
    "min_exclusive": (operator.gt, "above"),
    "max_inclusive": (operator.le, "at most"),
    "max_exclusive": (operator.lt, "below"),
}


class Unfit(Exception):
    """A value does not fit. ``reason`` completes a sentence whose subject is the value."""

    def __init__(self, reason: str, hint: str | None = None) -> None:
        super().__init__(reason)
        self.reason = reason
        self.hint = hint


class TooLarge(Unfit):
    """A number is past the limits."""


def escape(text: str) -> str:
    """The text as it is written in an attribute or an element."""
    return text if text.isalnum() else text.translate(_ESCAPES)


def check_characters(text: str) -> None:
    """Refuse text that no XML file can hold."""
    if not text.isprintable() and (found := re.search(_NOT_XML, text)):
        raise Unfit(f"holds U+{ord(found[0]):04X}, which XML cannot carry")


def not_a_number(text: str, expected: str) -> Unfit:
    """The fault of text that is not the expected kind of number."""
    hint = None
    if re.fullmatch(r"[+-]?[0-9.]*,[0-9][0-9.,]*", text):
        hint = "a number holds no comma: write a decimal point, and do not group digits"
    elif "\N{MINUS SIGN}" in text:
        hint = "write the minus sign as -"
    return Unfit(f"is not {expected}", hint)


def check_length(text: str) -> None:
    """Refuse a number before converting it costs quadratic time."""
    if len(text) > limits.MAX_DIGITS:
        raise TooLarge(f"is longer than {limits.MAX_DIGITS:,} digits")


def parse_integer(text: str) -> int:
    if not re.fullmatch(INTEGER, text):
        raise not_a_number(text, "an integer")
    check_length(text)
    return int(text)


def parse_real(text: str) -> float:
    if not re.fullmatch(REAL, text):
        raise not_a_number(text, "a decimal number")
    check_length(text)
    value = float(text)
    if math.isinf(value) or (value == 0 and re.match(r"[^eE]*[1-9]", text)):
        raise TooLarge("is outside the range of a double-precision number")
    return value


def plain_digits(value: float | Decimal) -> str:
    """A number without an exponent, however long."""
    return format(Decimal(float.__repr__(value) if isinstance(value, float) else value), "f")


class Scalar:
    """A simple type of the schema."""

    types: tuple[type, ...] = (str,)

    def parse(self, text: str) -> Any:
        """The value of the text. Raises Unfit."""
        return text

    def format(self, value: Any, in_2008: bool) -> str:
        """The escaped text of a value that fits."""
        return escape(value)

    def proper(self, text: str, in_2008: bool) -> str | None:
        """The dialect's own spelling, if the text is the other dialect's."""
        return None

    def has_type(self, value: object) -> bool:
        return type(value) in self.types

    def check(self, value: Any) -> None:
        """Raises Unfit for a value that has the right type and cannot be written."""
        check_characters(value)


class Text(Scalar):
    """Text in which every space counts."""


class Trimmed(Scalar):
    """Text without the spaces around it."""

    def parse(self, text: str) -> str:
        return text.strip(BLANKS)


class Tokens(Scalar):
    """An enumeration."""

    def __init__(self, enum: type[StrEnum], in_2008: Mapping[str, tuple[str, ...]]) -> None:
        self.types = (enum,)
        self._in_2008 = in_2008
        self._members = {text: m for m in enum for text in (*in_2008.get(m, ()), m.value)}

    def parse(self, text: str) -> StrEnum:
        token = text.strip(BLANKS)
        if token in self._members:
            return self._members[token]
        hint = None
        if near := closest(token, self._members):
            case = "tokens are case-sensitive: " if near.casefold() == token.casefold() else ""
            hint = f"{case}did you mean `{near}`?"
        raise Unfit(f"is not one of {listing(dict.fromkeys(self._members.values()))}", hint)

    def format(self, value: StrEnum, in_2008: bool) -> str:
        return escape(
            self._in_2008[value][0] if in_2008 and value in self._in_2008 else value.value
        )

    def proper(self, text: str, in_2008: bool) -> str | None:
        member = self.parse(text)
        own = self._in_2008.get(member, (member.value,)) if in_2008 else (member.value,)
        return None if text.strip(BLANKS) in own else own[0]


class Boolean(Scalar):
    types = (bool,)

    def parse(self, text: str) -> bool:
        token = text.strip(BLANKS)
        if token not in ("true", "false", "1", "0"):
            raise Unfit("is not true or false")
        return token in ("true", "1")

    def format(self, value: bool, in_2008: bool) -> str:
        return "true" if value else "false"

    def check(self, value: bool) -> None:
        """Both values fit."""


class _Number(Scalar):
    def __init__(self, words: Mapping[str, float] | None = None, **bounds: float) -> None:
        self._bounds = bounds
        self._words = words or {}
        self._word_for = {number: word for word, number in self._words.items() if word.isalpha()}

    def convert(self, text: str) -> Any:
        return parse_integer(text)

    def parse(self, text: str) -> Any:
        text = text.strip(BLANKS)
        if text in self._words:
            return self._words[text]
        if text.upper() in self._words:
            raise Unfit("is in the wrong case", f"did you mean `{text.upper()}`?")
        value = self.convert(text)
        self.check(value)
        return value

    def format(self, value: Any, in_2008: bool) -> str:
        return (in_2008 and self._word_for.get(value)) or plain_digits(value)

    def proper(self, text: str, in_2008: bool) -> str | None:
        number = None if in_2008 else self._words.get(text.strip(BLANKS))
        return None if number is None else plain_digits(number)

    def check(self, value: Any) -> None:
        for name, bound in self._bounds.items():
            if not _BOUNDS[name][0](value, bound):
                allowed = (f"{_BOUNDS[name][1]} {bound}" for name, bound in self._bounds.items())
                raise Unfit(f"must be {listing(allowed, 'and')}")


class Integer(_Number):
    types = (int,)

    def check(self, value: int) -> None:
        if value.bit_length() > 3 * limits.MAX_DIGITS:
            check_length(plain_digits(value))
        super().check(value)


class Real(_Number):
    types = (float, int)

    def has_type(self, value: object) -> bool:
        return isinstance(value, float) or type(value) is int

    def convert(self, text: str) -> float:
        # 10 stays an int, so that it is not written back as 10.0.
        return int(text) if re.fullmatch(r"[+-]?[0-9]{1,15}", text) else parse_real(text)

    def check(self, value: float) -> None:
        if not abs(value) <= 1.7976931348623157e308:
            raise Unfit("is not a finite number")
        super().check(value)


class Exact(_Number):
    types = (Decimal,)

    def convert(self, text: str) -> Decimal:
        if not re.fullmatch(REAL, text) or "e" in text.lower():
            raise not_a_number(text, "a decimal number without an exponent")
        return Decimal(text)

    def check(self, value: Decimal) -> None:
        if not value.is_finite() or abs(value.adjusted()) > limits.MAX_DIGITS:
            raise TooLarge("is not a finite number of a usual size")
        check_length(plain_digits(value))
        super().check(value)


def shown(name: str, text: str) -> str:
    """An attribute with its value, for a message."""
    return f"{name}={quote(text)}"
