"""XSD's simple types: how the value of an attribute is parsed, written and checked."""

import operator
import re
import sys
from collections.abc import Callable, Mapping, Sequence
from decimal import Decimal
from enum import StrEnum
from itertools import repeat
from typing import Any, NamedTuple

from fsmxml._core.base import limits
from fsmxml._core.base.lexical import (
    BLANKS,
    IS_PLAIN_FRACTION,
    REAL,
    InvalidValue,
    NumberTooLarge,
    check_characters,
    check_length,
    escape,
    format_without_exponent,
    not_a_number_error,
    parse_integer,
    parse_real,
)
from fsmxml._core.base.quoting import format_list, quote
from fsmxml._core.base.suggestions import closest

_IS_SHORT_INTEGER = re.compile(r"[+-]?[0-9]{1,15}").fullmatch
_LARGEST_DOUBLE = sys.float_info.max


class _BoundKind(NamedTuple):
    is_within: Callable[[Any, float], bool]  # takes the value and the bound
    wording: str


_BOUND_KINDS = {
    "min_inclusive": _BoundKind(operator.ge, "at least"),
    "min_exclusive": _BoundKind(operator.gt, "above"),
    "max_inclusive": _BoundKind(operator.le, "at most"),
    "max_exclusive": _BoundKind(operator.lt, "below"),
}


class SimpleType:
    """A simple type of the schema. This base class takes any text as it is."""

    types: tuple[type, ...] = (str,)  # the Python types of its values, with the usual one first

    def parse(self, text: str) -> object:
        """The value of the text. Raises InvalidValue."""
        return text

    def parse_usual(self, texts: Sequence[str]) -> Sequence[object] | None:
        """The values of many texts, if it is quick to see that all are valid and rightly spelt."""
        return None

    def format(self, value: Any, in_2008: bool) -> str:
        """The text of a valid value, with XML's escapes."""
        return escape(value)

    def corrected_spelling(self, text: str, in_2008: bool) -> str | None:
        """The dialect's own spelling if the text is the other dialect's, and otherwise None."""
        return None

    def has_type(self, value: object) -> bool:
        return type(value) in self.types

    def check(self, value: Any) -> None:
        """Raises InvalidValue for a value that has the right type and cannot be written."""
        check_characters(value)


class Text(SimpleType):
    """Text in which every space counts."""

    def parse_usual(self, texts: Sequence[str]) -> Sequence[str]:
        return texts


class Trimmed(SimpleType):
    """Text without the spaces around it."""

    def parse(self, text: str) -> str:
        return text.strip(BLANKS)

    def parse_usual(self, texts: Sequence[str]) -> list[str]:
        return list(map(str.strip, texts, repeat(BLANKS)))


class Tokens(SimpleType):
    """An enumeration. ``in_2008`` has the 2008 spellings of the tokens that have others there."""

    def __init__(self, enum: type[StrEnum], in_2008: Mapping[str, tuple[str, ...]]) -> None:
        self.types = (enum,)
        self._spellings_2008 = in_2008
        self._members: dict[str, StrEnum] = {}  # by every spelling
        for member in enum:
            for token in (*in_2008.get(member, ()), member.value):
                self._members[token] = member

    def parse(self, text: str) -> StrEnum:
        token = text.strip(BLANKS)
        if token in self._members:
            return self._members[token]
        hint = None
        if closest_token := closest(token, self._members):
            hint = f"did you mean `{closest_token}`?"
            if closest_token.casefold() == token.casefold():
                hint = f"tokens are case-sensitive: {hint}"
        distinct_members = dict.fromkeys(self._members.values())
        raise InvalidValue(f"is not one of {format_list(distinct_members)}", hint)

    def format(self, value: StrEnum, in_2008: bool) -> str:
        if in_2008 and value in self._spellings_2008:
            return escape(self._spellings_2008[value][0])
        return escape(value.value)

    def corrected_spelling(self, text: str, in_2008: bool) -> str | None:
        member = self.parse(text)
        if in_2008 and member in self._spellings_2008:
            right_tokens = self._spellings_2008[member]
        else:
            right_tokens = (member.value,)
        return None if text.strip(BLANKS) in right_tokens else right_tokens[0]


class Boolean(SimpleType):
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


class _Number(SimpleType):
    """A number within bounds, which are named as in ``_BOUND_KINDS``.

    ``words`` has the words that the 2008 spelling has for certain numbers, such as ``N`` for north.
    """

    def __init__(self, words: Mapping[str, float] | None = None, **bounds: float) -> None:
        self._bounds = bounds
        self._words = words or {}
        self._word_for = {number: word for word, number in self._words.items() if word.isalpha()}

    def _parse_digits(self, text: str) -> object:
        return parse_integer(text)

    def parse(self, text: str) -> object:
        text = text.strip(BLANKS)
        if self._words:
            if text in self._words:
                return self._words[text]
            if text.upper() in self._words:
                raise InvalidValue("is in the wrong case", f"did you mean `{text.upper()}`?")
            if text.isalpha() and self._word_for:
                words = format_list(self._word_for.values())
                raise InvalidValue(f"is neither a number nor one of {words}")
        value = self._parse_digits(text)
        self.check(value)
        return value

    def format(self, value: Any, in_2008: bool) -> str:
        if in_2008 and value in self._word_for:
            return self._word_for[value]
        return format_without_exponent(value)

    def corrected_spelling(self, text: str, in_2008: bool) -> str | None:
        if in_2008 or not self._words:
            return None
        number = self._words.get(text.strip(BLANKS))
        return None if number is None else format_without_exponent(number)

    def check(self, value: Any) -> None:
        for kind, bound in self._bounds.items():
            if not _BOUND_KINDS[kind].is_within(value, bound):
                raise InvalidValue(f"must be {self._describe_bounds()}")

    def _describe_bounds(self) -> str:
        bounds = [f"{_BOUND_KINDS[kind].wording} {bound}" for kind, bound in self._bounds.items()]
        return format_list(bounds, "and")


class Integer(_Number):
    types = (int,)

    def check(self, value: int) -> None:
        # A digit takes more than three bits, so a shorter number need not be written out.
        if value.bit_length() > 3 * limits.MAX_DIGITS:
            check_length(format_without_exponent(value))
        super().check(value)


class Real(_Number):
    types = (float, int)

    def has_type(self, value: object) -> bool:
        return isinstance(value, float) or type(value) is int

    def parse_usual(self, texts: Sequence[str]) -> list[float] | None:
        if self._bounds or self._words or not all(map(IS_PLAIN_FRACTION, texts)):
            return None
        return list(map(float, texts))

    def _parse_digits(self, text: str) -> float:
        if "." not in text and _IS_SHORT_INTEGER(text):
            return int(text)  # so that 10 is not written back as 10.0
        return parse_real(text)

    def check(self, value: float) -> None:
        if not abs(value) <= _LARGEST_DOUBLE:  # NaN fails every comparison
            raise InvalidValue("is not a finite number")
        if self._bounds:
            super().check(value)


class Exact(_Number):
    """An ``xs:decimal``, which is never rounded."""

    types = (Decimal,)

    def _parse_digits(self, text: str) -> Decimal:
        if not re.fullmatch(REAL, text) or "e" in text.lower():
            raise not_a_number_error(text, "a decimal number without an exponent")
        return Decimal(text)

    def check(self, value: Decimal) -> None:
        if not value.is_finite() or abs(value.adjusted()) > limits.MAX_DIGITS:
            raise NumberTooLarge("is not a finite number of a usual size")
        check_length(format_without_exponent(value))
        super().check(value)


class DateOrTime(SimpleType):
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


class ListOf(SimpleType):
    """A list of values with blanks between them."""

    types = (tuple,)

    def __init__(self, item_type: SimpleType) -> None:
        self._item_type = item_type

    def parse(self, text: str) -> tuple[object, ...]:
        items = []
        for item in re.findall(f"[^{BLANKS}]+", text):
            try:
                items.append(self._item_type.parse(item))
            except InvalidValue as error:
                reason = f"has the item {quote(item)}, which {error.reason}"
                raise InvalidValue(reason, error.hint) from None
        return tuple(items)

    def format(self, value: tuple[object, ...], in_2008: bool) -> str:
        return " ".join(self._item_type.format(item, in_2008) for item in value)

    def has_type(self, value: object) -> bool:
        return type(value) is tuple and all(map(self._item_type.has_type, value))

    def check(self, value: tuple[object, ...]) -> None:
        for item in value:
            self._item_type.check(item)
            if isinstance(item, str) and not re.fullmatch(f"[^{BLANKS}]+", item):
                raise InvalidValue("has an item that is empty or holds a blank")


def plain_text(simple_type: SimpleType, value: object) -> str:
    """The text of a value, without XML's escapes."""
    if type(value) is str:
        return value
    text = simple_type.format(value, False)
    if "&" not in text:
        return text
    from html import unescape  # slow to import, and seldom needed

    return unescape(text)


def quote_attribute(name: str, text: str) -> str:
    """An attribute with its value, for a message."""
    return f"{name}={quote(text)}"
