"""Attribute values: from text, to text, and whether a Python value fits."""

import operator
import re
from collections.abc import Mapping
from decimal import Decimal
from enum import StrEnum
from typing import Any

from fsmxml._core.base import limits
from fsmxml._core.base.lexical import (
    BLANKS,
    REAL,
    InvalidValue,
    NumberTooLarge,
    check_characters,
    check_length,
    escape,
    not_a_number,
    parse_integer,
    parse_real,
    plain_digits,
)
from fsmxml._core.base.quoting import listing, quote
from fsmxml._core.base.suggestions import closest

_IS_SHORT_INTEGER = re.compile(r"[+-]?[0-9]{1,15}").fullmatch
_BOUNDS = {
    "min_inclusive": (operator.ge, "at least"),
    "min_exclusive": (operator.gt, "above"),
    "max_inclusive": (operator.le, "at most"),
    "max_exclusive": (operator.lt, "below"),
}


class Scalar:
    """A simple type of the schema."""

    types: tuple[type, ...] = (str,)

    def parse(self, text: str) -> object:
        """The value of the text. Raises InvalidValue."""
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
        """Raises InvalidValue for a value that has the right type and cannot be written."""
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
        raise InvalidValue(f"is not one of {listing(dict.fromkeys(self._members.values()))}", hint)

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
            raise InvalidValue("is not true or false")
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

    def convert(self, text: str) -> object:
        return parse_integer(text)

    def parse(self, text: str) -> object:
        text = text.strip(BLANKS)
        if self._words:
            if text in self._words:
                return self._words[text]
            if text.upper() in self._words:
                raise InvalidValue("is in the wrong case", f"did you mean `{text.upper()}`?")
        value = self.convert(text)
        self.check(value)
        return value

    def format(self, value: Any, in_2008: bool) -> str:
        return (in_2008 and self._word_for.get(value)) or plain_digits(value)

    def proper(self, text: str, in_2008: bool) -> str | None:
        number = None if in_2008 or not self._words else self._words.get(text.strip(BLANKS))
        return None if number is None else plain_digits(number)

    def check(self, value: Any) -> None:
        for name, bound in self._bounds.items():
            if not _BOUNDS[name][0](value, bound):
                allowed = (f"{_BOUNDS[name][1]} {bound}" for name, bound in self._bounds.items())
                raise InvalidValue(f"must be {listing(allowed, 'and')}")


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
        return int(text) if "." not in text and _IS_SHORT_INTEGER(text) else parse_real(text)

    def check(self, value: float) -> None:
        if not abs(value) <= 1.7976931348623157e308:
            raise InvalidValue("is not a finite number")
        if self._bounds:
            super().check(value)


class Exact(_Number):
    types = (Decimal,)

    def convert(self, text: str) -> Decimal:
        if not re.fullmatch(REAL, text) or "e" in text.lower():
            raise not_a_number(text, "a decimal number without an exponent")
        return Decimal(text)

    def check(self, value: Decimal) -> None:
        if not value.is_finite() or abs(value.adjusted()) > limits.MAX_DIGITS:
            raise NumberTooLarge("is not a finite number of a usual size")
        check_length(plain_digits(value))
        super().check(value)


def shown(name: str, text: str) -> str:
    """An attribute with its value, for a message."""
    return f"{name}={quote(text)}"


class Dated(Scalar):
    """A date, a time or a duration, as xsdata's class for it. libxml2 checks its syntax."""

    def __init__(self, cls: Any) -> None:
        self.types = (cls,)
        self._parse = getattr(cls, "from_string", cls)

    def parse(self, text: str) -> object:
        try:
            return self._parse(text.strip(BLANKS))
        except ValueError:
            raise InvalidValue(f"is not a value of {self.types[0].__name__}") from None

    def format(self, value: object, in_2008: bool) -> str:
        return escape(str(value))

    def check(self, value: object) -> None:
        try:
            str(value)
        except (TypeError, ValueError):
            raise InvalidValue("has a part that is not a number") from None


class Items(Scalar):
    """A list of values with blanks between them."""

    types = (tuple,)

    def __init__(self, item: Scalar) -> None:
        self._item = item

    def parse(self, text: str) -> tuple[object, ...]:
        items = []
        for each in re.findall(f"[^{BLANKS}]+", text):
            try:
                items.append(self._item.parse(each))
            except InvalidValue as unfit:
                raise InvalidValue(
                    f"has the item {quote(each)}, which {unfit.reason}", unfit.hint
                ) from None
        return tuple(items)

    def format(self, value: tuple[object, ...], in_2008: bool) -> str:
        return " ".join(self._item.format(each, in_2008) for each in value)

    def has_type(self, value: object) -> bool:
        return type(value) is tuple and all(map(self._item.has_type, value))

    def check(self, value: tuple[object, ...]) -> None:
        for each in value:
            self._item.check(each)
            if isinstance(each, str) and not re.fullmatch(f"[^{BLANKS}]+", each):
                raise InvalidValue("has an item that is empty or holds a blank")


def plain_text(scalar: Scalar, value: object) -> str:
    """The text of a value, before XML's escapes."""
    text = value if type(value) is str else scalar.format(value, False)
    if type(value) is str or "&" not in text:
        return text
    from html import unescape  # slow to import, and seldom needed

    return unescape(text)
