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
    format_without_exponent,
    not_a_number_error,
    parse_integer,
    parse_real,
)

RealNumber = bool | int | Fraction | float
Number = RealNumber | complex
_MATCHES_NOTHING = "(?!)"
# The real part may be left out, as in 2i, and so may the factor of i, as in 1+i.
_COMPLEX_WITH_I = rf"(?:(?P<real>{REAL})(?=[+-]))?(?P<sign>[+-]?)(?P<factor>{UNSIGNED_REAL})?i"


class Numbers(NamedTuple):
    """A set of numbers.

    Attributes:
        python: The Python type of its members.
        accepts: The types whose values can be converted to that one.
        parse: Turns a file's text into a member, or raises InvalidValue.
        format: Turns a member into a file's text.
        plain: A pattern of usual spellings. A text that matches is valid without being parsed.
    """

    python: Callable[[Any], Any]
    accepts: tuple[type, ...]
    parse: Callable[[str], Any]
    format: Callable[[Any], str]
    plain: str = _MATCHES_NOTHING

    def only(self, test: Callable[[Any], bool], reason: str) -> "Numbers":
        """The subset that passes a test. ``reason`` is for the others, such as "is negative"."""

        def parse(text: str) -> Any:
            value = self.parse(text)
            if not test(value):
                raise InvalidValue(reason)
            return value

        return self._replace(parse=parse, plain=_MATCHES_NOTHING)


def _parse_boolean(text: str) -> bool:
    if text not in ("0", "1"):
        raise InvalidValue("is not 0 or 1")
    return text == "1"


def _parse_natural(text: str) -> int:
    value = parse_integer(text)
    if value < 0:
        raise InvalidValue("is negative", 'set="Z" has the negative integers')
    return value


def _parse_rational(text: str) -> Fraction:
    if not re.fullmatch(rf"[+-]?[0-9]+/[0-9]+|{REAL}", text):
        raise not_a_number_error(text, "a rational number, such as 1/2")
    check_length(text)
    _, _, exponent = text.lower().partition("e")
    if exponent and abs(int(exponent)) > limits.MAX_DIGITS:
        raise NumberTooLarge(f"has an exponent past {limits.MAX_DIGITS:,}")
    try:
        return Fraction(text)
    except ZeroDivisionError:
        raise InvalidValue("divides by zero") from None


def _parse_real(text: str) -> float:
    if "/" not in text:
        return parse_real(text)
    exact = _parse_rational(text)
    if exact != 0 and not Fraction(1, 10**323) <= abs(exact) <= 10**308:
        raise NumberTooLarge("is outside the range of a double-precision number")
    return float(exact)


def _parse_complex(text: str) -> complex:
    check_length(text)
    if re.fullmatch(REAL, text):
        return complex(parse_real(text))
    parts = re.fullmatch(_COMPLEX_WITH_I, text)
    if parts is None:
        raise not_a_number_error(text, "a complex number, such as 1+2i")
    real = parts["real"] or "0"
    factor = parts["factor"] or "1"
    return complex(parse_real(real), parse_real(parts["sign"] + factor))


def _format_rational(value: Fraction) -> str:
    numerator = format_without_exponent(value.numerator)
    if value.denominator == 1:
        return numerator
    return f"{numerator}/{format_without_exponent(value.denominator)}"


def _format_real(value: float | Fraction) -> str:
    if isinstance(value, Fraction) and value and not Fraction(1, 10**307) < abs(value) < 10**308:
        # No double holds this exact result, so it is written with a double's 17 digits.
        context = decimal.Context(prec=17, Emin=decimal.MIN_EMIN, Emax=decimal.MAX_EMAX)
        rounded = context.divide(value.numerator, value.denominator)
        return f"{rounded.normalize(context):e}"
    return repr(value + 0.0).removesuffix(".0")  # adding zero turns -0.0 into 0.0


def _format_complex(value: complex) -> str:
    if not value.imag:
        return _format_real(value.real)
    sign = "-" if value.imag < 0 else "+"
    return f"{_format_real(value.real)}{sign}{_format_real(abs(value.imag))}i"


_DIGITS = "[0-9]{1,99}+"  # so few that no limit refuses them

BOOLEANS = Numbers(
    python=bool,
    accepts=(numbers.Integral,),
    parse=_parse_boolean,
    format="{:d}".format,
)
NATURALS = Numbers(
    python=int,
    accepts=(numbers.Integral,),
    parse=_parse_natural,
    format=format_without_exponent,
    plain=_DIGITS,
)
INTEGERS = Numbers(
    python=int,
    accepts=(numbers.Integral,),
    parse=parse_integer,
    format=format_without_exponent,
    plain=f"-?{_DIGITS}",
)
RATIONALS = Numbers(
    python=Fraction,
    accepts=(numbers.Rational,),
    parse=_parse_rational,
    format=_format_rational,
    plain=f"-?{_DIGITS}(?:/(?!0){_DIGITS})?",
)
REALS = Numbers(
    python=float,
    accepts=(numbers.Real,),
    parse=_parse_real,
    format=_format_real,
    plain=rf"-?{_DIGITS}(?:\.{_DIGITS})?",
)
COMPLEX = Numbers(
    python=complex,
    accepts=(numbers.Complex,),
    parse=_parse_complex,
    format=_format_complex,
)


def quotient(a: Any, b: Any) -> Any:
    """a / b, which is exact for exact numbers. A whole result is an int, since ints are faster."""
    if b == 1:
        result = a
    elif isinstance(a, int):
        result = Fraction(a) / b
    else:
        result = a / b
    if isinstance(result, Fraction) and result.denominator == 1:
        return result.numerator
    return result


def is_finite(value: Number) -> bool:
    """Whether a number is neither infinite nor NaN. Exact numbers of any size are finite."""
    return not isinstance(value, float | complex) or cmath.isfinite(value)
