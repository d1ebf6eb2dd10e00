"""The sets of numbers: their text in a file, and their Python types."""

import cmath
import decimal
import numbers
import re
from collections.abc import Callable
from fractions import Fraction
from typing import Any, NamedTuple

from fsmxml._core.base import limits
from fsmxml._core.base.lexical import (
    REAL,
    UNSIGNED_REAL,
    InvalidValue,
    NumberTooLarge,
    check_length,
    not_a_number,
    parse_integer,
    parse_real,
    plain_digits,
)

RealNumber = bool | int | Fraction | float
Number = RealNumber | complex
_NO_TEXT = "(?!)"


class Numbers(NamedTuple):
    """A set of numbers. ``parse`` raises InvalidValue."""

    python: Callable[[Any], Any]  # the type of its members
    accepts: tuple[type, ...]  # the types whose values convert to that one
    parse: Callable[[str], Any]
    format: Callable[[Any], str]
    plain: str = _NO_TEXT  # a pattern of usual spellings, which need not be parsed to be checked

    def only(self, test: Callable[[Any], bool], otherwise: str) -> "Numbers":
        """Those that pass a test. ``otherwise`` says what is wrong, as in "is negative"."""

        def parse(text: str) -> Any:
            if not test(value := self.parse(text)):
                raise InvalidValue(otherwise)
            return value

        return self._replace(parse=parse, plain=_NO_TEXT)


def _parse_boolean(text: str) -> bool:
    if text not in ("0", "1"):
        raise InvalidValue("is not 0 or 1")
    return text == "1"


def _parse_natural(text: str) -> int:
    if (value := parse_integer(text)) < 0:
        raise InvalidValue("is negative", 'set="Z" has the negative integers')
    return value


def _parse_rational(text: str) -> Fraction:
    if not re.fullmatch(rf"[+-]?[0-9]+/[0-9]+|{REAL}", text):
        raise not_a_number(text, "a rational number, such as 1/2")
    check_length(text)
    if abs(int(text.lower().partition("e")[2] or 0)) > limits.MAX_DIGITS:
        raise NumberTooLarge(f"has an exponent past {limits.MAX_DIGITS:,}")
    try:
        return Fraction(text)
    except ZeroDivisionError:
        raise InvalidValue("divides by zero") from None


def _parse_real(text: str) -> float:
    if "/" not in text:
        return parse_real(text)
    exact = _parse_rational(text)
    if exact and not Fraction(1, 10**323) <= abs(exact) <= 10**308:
        raise NumberTooLarge("is outside the range of a double-precision number")
    return float(exact)


def _parse_complex(text: str) -> complex:
    check_length(text)
    if re.fullmatch(REAL, text):
        return complex(parse_real(text))
    found = re.fullmatch(rf"(?:({REAL})(?=[+-]))?([+-]?)({UNSIGNED_REAL})?i", text)
    if not found:
        raise not_a_number(text, "a complex number, such as 1+2i")
    return complex(parse_real(found[1] or "0"), parse_real(found[2] + (found[3] or "1")))


def _format_rational(value: Fraction) -> str:
    numerator = plain_digits(value.numerator)
    return numerator if value.denominator == 1 else f"{numerator}/{plain_digits(value.denominator)}"


def _format_real(value: float | Fraction) -> str:
    if isinstance(value, Fraction) and value and not Fraction(1, 10**307) < abs(value) < 10**308:
        digits = decimal.Context(prec=17, Emin=decimal.MIN_EMIN, Emax=decimal.MAX_EMAX)
        return f"{digits.divide(value.numerator, value.denominator).normalize(digits):e}"
    return repr(value + 0.0).removesuffix(".0")  # adding zero turns -0.0 into 0.0


def _format_complex(value: complex) -> str:
    if not value.imag:
        return _format_real(value.real)
    sign = "-" if value.imag < 0 else "+"
    return f"{_format_real(value.real)}{sign}{_format_real(abs(value.imag))}i"


_WHOLE, _DIGITS = (numbers.Integral,), "[0-9]{1,99}+"
BOOLEANS = Numbers(bool, _WHOLE, _parse_boolean, "{:d}".format)
NATURALS = Numbers(int, _WHOLE, _parse_natural, plain_digits, _DIGITS)
INTEGERS = Numbers(int, _WHOLE, parse_integer, plain_digits, f"-?{_DIGITS}")
RATIONALS = Numbers(
    Fraction,
    (numbers.Rational,),
    _parse_rational,
    _format_rational,
    f"-?{_DIGITS}(?:/(?!0){_DIGITS})?",
)
REALS = Numbers(float, (numbers.Real,), _parse_real, _format_real, rf"-?{_DIGITS}(?:\.{_DIGITS})?")
COMPLEX = Numbers(complex, (numbers.Complex,), _parse_complex, _format_complex)


def quotient(a: Any, b: Any) -> Any:
    """a / b, which is exact for exact numbers. A whole result is an int, since ints are faster."""
    exact = a if b == 1 else (Fraction(a) if isinstance(a, int) else a) / b
    return exact.numerator if isinstance(exact, Fraction) and exact.denominator == 1 else exact


def is_finite(value: Number) -> bool:
    """Whether a number is neither infinite nor NaN. Exact numbers of any size are finite."""
    return not isinstance(value, float | complex) or cmath.isfinite(value)
