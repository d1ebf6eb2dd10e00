"""Floating-point weights as the decimals that they are written as, and arithmetic on those."""

import hashlib
import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from decimal import Decimal
from fractions import Fraction
from functools import cache
from typing import Any

from fsmxml._core.algebra.declarations import SEMIRINGS
from fsmxml._core.algebra.semiring_operations import SemiringOperations
from fsmxml._core.algebra.semirings import NumericalSemiring, declaration_of
from fsmxml._toolkit.semantics.gaussian import Gaussian, gaussian
from fsmxml.errors import EvaluationError

LEAST_NORMAL = 1e-290
"""Below this, a product of doubles soon loses digits."""
NOISE = 1e-12
"""What a few roundings may do to a number near 1."""


class OutOfRange(EvaluationError):
    """A weight is too large or too small for floating point."""

    def __init__(self, text: str = "a weight is outside the range of a double-precision number"):
        super().__init__(text)


@dataclass(frozen=True)
class Rounded:
    """The result of an operation that has no exact form, such as a sum in the log semiring.

    Two are equal only if they were computed in the same way from the same numbers.
    """

    value: float
    origin: bytes


def exactly(weight: Any) -> Any:
    """The shortest decimal that a double stands for. Any other weight stays as it is."""
    if isinstance(weight, complex):
        return gaussian(Fraction(exactly(weight.real)), Fraction(exactly(weight.imag)))
    if not isinstance(weight, float) or math.isinf(weight):
        return weight
    top, bottom = Decimal(repr(weight)).as_integer_ratio()
    return top if bottom == 1 else Fraction(top, bottom)  # ints are faster


def plainly(weight: Any) -> Any:
    """A weight of the exact laws as a number."""
    return exactly(weight.value) if isinstance(weight, Rounded) else weight


def bits(weight: object) -> int:
    """The size of an exact number, by which arithmetic on it costs more."""
    if isinstance(weight, int | Fraction):
        return weight.numerator.bit_length() + weight.denominator.bit_length()
    return bits(weight.real) + bits(weight.imag) if isinstance(weight, Gaussian) else 0


def is_near_edge(laws: SemiringOperations, weight: Any, margin: float) -> bool:
    """Whether a change within the margin decides if a floating-point weight has a star."""
    nearby = weight - margin, weight + margin, weight * (1 - margin), weight * (1 + margin)
    return len({laws.star(each) is None for each in nearby}) > 1


@cache
def exact_operations(numbers: NumericalSemiring) -> SemiringOperations:
    """The laws for what ``exactly`` gives. A result is exact, or else it is a ``Rounded``."""
    laws = declaration_of(numbers)
    if laws.exact_on:
        return SEMIRINGS[laws.exact_on, numbers.operations]
    zero, one = exactly(laws.zero), exactly(laws.one)
    if not laws.rounds:
        return replace(laws, zero=zero, one=one)

    def add(a: Any, b: Any) -> Any:
        return b if a == zero else a if b == zero else _traced(laws.add, a, b, commutes=True)

    def multiply(a: Any, b: Any) -> Any:
        if zero in (a, b):
            return zero
        return b if a == one else a if b == one else _traced(laws.multiply, a, b, commutes=True)

    def divide(a: Any, b: Any) -> Any:
        assert laws.divide is not None
        return a if b == one else one if a == b else _traced(laws.divide, a, b)

    def star(k: Any) -> Any:
        if isinstance(k, Rounded) and is_near_edge(laws, k.value, NOISE):
            return None
        if (result := laws.star(plainly(k))) is None:
            return None
        return one if k == zero or (laws.idempotent and result == one) else _traced(laws.star, k)

    # Linear algebra and a search for the best path would both trust rounded numbers.
    known = replace(laws, zero=zero, one=one, characteristic=None, cost=None)
    return replace(known, add=add, multiply=multiply, star=star, divide=laws.divide and divide)


def _traced(operation: Callable[..., Any], *operands: Any, commutes: bool = False) -> Any:
    try:
        result = operation(*map(plainly, operands))
        if not isinstance(result, float) and Rounded not in map(type, operands):
            return result
        value = float(result)
    except OverflowError:
        raise OutOfRange from None
    names = [
        x.origin.hex() if isinstance(x, Rounded) else f"{x.numerator:x}/{x.denominator:x}"
        for x in operands
    ]
    text = " ".join([str(id(operation)), *(sorted(names) if commutes else names)])
    return Rounded(value, hashlib.blake2b(text.encode(), digest_size=16).digest())
