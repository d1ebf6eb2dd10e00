"""Exact arithmetic on floating-point weights, each taken as the decimal that it is written as."""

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

UNDERFLOW_THRESHOLD = 1e-290
"""Below this, a product of doubles soon loses digits."""
ROUNDING_NOISE = 1e-12
"""The error that a few roundings may leave in a number near 1."""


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
    derivation: bytes  # a hash of the operation and of its operands


def to_exact(weight: Any) -> Any:
    """The shortest decimal that a double stands for. Any other weight stays as it is."""
    if isinstance(weight, complex):
        return gaussian(Fraction(to_exact(weight.real)), Fraction(to_exact(weight.imag)))
    if not isinstance(weight, float) or math.isinf(weight):
        return weight
    numerator, denominator = Decimal(repr(weight)).as_integer_ratio()
    if denominator == 1:
        return numerator  # An int is faster than a Fraction.
    return Fraction(numerator, denominator)


def to_plain_number(weight: Any) -> Any:
    """A result of ``exact_operations`` as an ordinary number, even if it is a ``Rounded``."""
    return to_exact(weight.value) if isinstance(weight, Rounded) else weight


def size_in_bits(weight: object) -> int:
    """The size of an exact number, which measures the cost of arithmetic on it. Others have 0."""
    if isinstance(weight, int | Fraction):
        return weight.numerator.bit_length() + weight.denominator.bit_length()
    if isinstance(weight, Gaussian):
        return size_in_bits(weight.real) + size_in_bits(weight.imag)
    return 0


def is_near_star_boundary(operations: SemiringOperations, weight: Any, margin: float) -> bool:
    """Whether some weights within the margin of this one have a star, and others have none."""
    neighbours = weight - margin, weight + margin, weight * (1 - margin), weight * (1 + margin)
    has_star = [operations.star(neighbour) is not None for neighbour in neighbours]
    return any(has_star) and not all(has_star)


@cache
def exact_operations(numbers: NumericalSemiring) -> SemiringOperations:
    """The operations on exact weights. Each result is either exact or a ``Rounded``."""
    declared = declaration_of(numbers)
    if declared.exact_on:
        return SEMIRINGS[declared.exact_on, numbers.operations]
    if not declared.rounds:
        return replace(declared, zero=to_exact(declared.zero), one=to_exact(declared.one))
    return _operations_that_record_rounding(declared)


def _operations_that_record_rounding(declared: SemiringOperations) -> SemiringOperations:
    """For a semiring that has no exact form. Operations with zero and one still stay exact."""
    zero, one = to_exact(declared.zero), to_exact(declared.one)

    def add(left: Any, right: Any) -> Any:
        if left == zero:
            return right
        if right == zero:
            return left
        return _apply_and_record(declared.add, left, right, commutes=True)

    def multiply(left: Any, right: Any) -> Any:
        if zero in (left, right):
            return zero
        if left == one:
            return right
        if right == one:
            return left
        product = _apply_and_record(declared.multiply, left, right, commutes=True)
        # Where weights can multiply to zero, that is not an underflow.
        may_vanish = not declared.positive and Rounded not in (type(left), type(right))
        if may_vanish and to_plain_number(product) == zero:
            return zero
        return product

    def divide(dividend: Any, divisor: Any) -> Any:
        assert declared.divide is not None
        if divisor == one:
            return dividend
        if dividend == divisor:
            return one
        return _apply_and_record(declared.divide, dividend, divisor)

    def star(weight: Any) -> Any:
        if isinstance(weight, Rounded) and is_near_star_boundary(
            declared, weight.value, ROUNDING_NOISE
        ):
            return None
        result = declared.star(to_plain_number(weight))
        if result is None:
            return None
        if weight == zero or (declared.idempotent and result == one):
            return one
        return _apply_and_record(declared.star, weight)

    return replace(
        declared,
        zero=zero,
        one=one,
        add=add,
        multiply=multiply,
        star=star,
        divide=divide if declared.divide else None,
        # These two would allow linear algebra and a search for the best path, and both of those
        # would trust rounded numbers.
        characteristic=None,
        cost=None,
    )


def _apply_and_record(operation: Callable[..., Any], *operands: Any, commutes: bool = False) -> Any:
    """Apply an operation. If the result may not be exact, record how it was derived."""
    try:
        result = operation(*map(to_plain_number, operands))
        if not isinstance(result, float) and Rounded not in map(type, operands):
            return result
        value = float(result)
    except OverflowError:
        raise OutOfRange from None
    operand_texts = []
    for operand in operands:
        if isinstance(operand, Rounded):
            operand_texts.append(operand.derivation.hex())
        else:
            operand_texts.append(f"{operand.numerator:x}/{operand.denominator:x}")
    if commutes:
        operand_texts.sort()
    derivation = " ".join([str(id(operation)), *operand_texts])
    return Rounded(value, hashlib.blake2b(derivation.encode(), digest_size=16).digest())
