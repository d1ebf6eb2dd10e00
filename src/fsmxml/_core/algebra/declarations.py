"""The table of numerical semirings.

Each entry declares its operations and its properties. No other code may infer those from the
tokens ``set`` and ``operations``.
"""

import math
import operator
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Any, Literal, NamedTuple, TypeAlias

from fsmxml._core.algebra.numbers import (
    BOOLEANS,
    COMPLEX,
    INTEGERS,
    NATURALS,
    RATIONALS,
    REALS,
    Numbers,
    is_finite,
    quotient,
)
from fsmxml._core.algebra.semiring_operations import SemiringOperations
from fsmxml.model import NumberSet, Operations

WeightKind: TypeAlias = Literal["tropical", "log", "real"]


class Instructions(NamedTuple):
    """Which of the operations that a generated program defines are the sum and the product."""

    plus: Literal["add", "xor", "min", "max", "log_add"]
    times: Literal["multiply", "add", "max"]


@dataclass(frozen=True, kw_only=True, eq=False)
class SemiringDeclaration(SemiringOperations[Any]):
    """A semiring of numbers: its operations, its properties, and how it is written.

    Attributes:
        numbers: The weights, apart from a zero or a one that is infinite.
        part_of: A larger set on which the same ``operations`` give the same sum and product.
        exact_on: If this semiring rounds, the set whose entry computes the same without rounding.
        kind: What OpenFst and the formats like it call such weights.
        instructions: How a generated program computes with them.
    """

    numbers: Numbers
    part_of: NumberSet | None = None
    exact_on: NumberSet | None = None
    kind: WeightKind | None = None
    instructions: Instructions | None = None

    @property
    def is_boolean(self) -> bool:
        """Whether a word is only accepted or rejected."""
        return self.idempotent and self.numbers is BOOLEANS

    def __reduce__(self) -> tuple[object, ...]:
        # An entry holds lambdas, which cannot be pickled, so it is pickled as its key in the table.
        key = next(key for key, entry in SEMIRINGS.items() if entry is self)
        return _look_up, key


def _look_up(numbers: NumberSet, operations: Operations) -> SemiringDeclaration:
    return SEMIRINGS[numbers, operations]


def _absolute_difference(a: Any, b: Any) -> float:
    if not (is_finite(a) and is_finite(b)):
        return 0 if a == b else math.inf
    try:
        return float(abs(a - b))
    except OverflowError:
        return math.inf


def _log_ratio(a: Any, b: Any) -> float:
    """For numbers that are close, this is their relative difference."""
    smaller = min(abs(a), abs(b))
    if smaller == 0:
        return 0 if a == b else math.inf
    relative_difference = _absolute_difference(quotient(a - b, smaller), 0)
    return math.log1p(relative_difference)


def _declare_classical(numbers: Numbers, part_of: NumberSet | None) -> SemiringDeclaration:
    """The usual sum and product."""
    zero = numbers.python(0)
    one = numbers.python(1)
    is_real = numbers is not COMPLEX
    rounds = numbers in (REALS, COMPLEX)

    def star(weight: Any) -> Any:
        """The geometric series, where it converges."""
        if weight == 0:
            return one  # dividing would turn an int into a float
        if abs(weight) < 1:
            return one / (one - weight)
        return None

    return SemiringDeclaration(
        numbers=numbers,
        zero=zero,
        one=one,
        add=operator.add,
        multiply=operator.mul,
        star=star,
        positive=numbers is NATURALS,
        cost=operator.neg if is_real else None,
        divide=quotient,
        characteristic=0,
        distance=_log_ratio,
        rounds=rounds,
        exact_on=NumberSet.Q if rounds else None,
        part_of=part_of,
        kind="real" if is_real else None,
        instructions=Instructions("add", "multiply"),
    )


def _declare_tropical(
    numbers: Numbers, part_of: NumberSet | None, *, is_min: bool
) -> SemiringDeclaration:
    """Min-plus, or else max-plus."""
    zero = math.inf if is_min else -math.inf
    one = numbers.python(0)

    def multiply_exactly(a: Any, b: Any) -> Any:
        # Adding an infinity would turn a large exact number into a float, or overflow.
        return zero if a == zero or b == zero else a + b

    def star(weight: Any) -> Any:
        """It exists unless each further power is better than the last."""
        is_bounded = weight >= 0 if is_min else weight <= 0
        return one if is_bounded else None

    return SemiringDeclaration(
        numbers=numbers,
        zero=zero,
        one=one,
        add=min if is_min else max,
        multiply=operator.add if numbers is REALS else multiply_exactly,
        star=star,
        idempotent=True,
        positive=True,
        cost=operator.pos if is_min else operator.neg,
        divide=operator.sub,
        distance=_absolute_difference,
        rounds=numbers is REALS,
        exact_on=NumberSet.Q if numbers is REALS else None,
        part_of=part_of,
        kind="tropical" if is_min else None,
        instructions=Instructions("min" if is_min else "max", "add"),
    )


def _declare_min_max(numbers: Numbers, part_of: NumberSet | None) -> SemiringDeclaration:
    least = 0 if numbers is NATURALS else -math.inf
    return SemiringDeclaration(
        numbers=numbers,
        zero=math.inf,
        one=least,
        add=min,
        multiply=max,
        star=lambda k: least,
        idempotent=True,
        positive=True,
        cost=operator.pos,
        distance=_absolute_difference,
        rounds=False,
        part_of=part_of,
        instructions=Instructions("min", "max"),
    )


def _log_add(a: float, b: float) -> float:
    """Return -log(exp(-a) + exp(-b)), in a form that does not overflow."""
    low, high = min(a, b), max(a, b)
    if high == math.inf:
        return low
    return low - math.log1p(math.exp(low - high))


def _on_ordered_sets(
    operations: Operations,
    declare: Callable[[Numbers, NumberSet | None], SemiringDeclaration],
    reals_are_part_of: NumberSet | None = None,
) -> dict[tuple[NumberSet, Operations], SemiringDeclaration]:
    """The entries of these operations on N, Z, Q and R, each of which is part of the next."""
    return {
        (NumberSet.N, operations): declare(NATURALS, NumberSet.Z),
        (NumberSet.Z, operations): declare(INTEGERS, NumberSet.Q),
        (NumberSet.Q, operations): declare(RATIONALS, NumberSet.R),
        (NumberSet.R, operations): declare(REALS, reals_are_part_of),
    }


# A set and operations that have no entry here do not go together.
SEMIRINGS: dict[tuple[NumberSet, Operations], SemiringDeclaration] = {
    (NumberSet.B, Operations.CLASSICAL): SemiringDeclaration(
        numbers=BOOLEANS,
        zero=False,
        one=True,
        add=operator.or_,
        multiply=operator.and_,
        star=lambda k: True,
        idempotent=True,
        positive=True,
        cost=operator.not_,
        divide=operator.and_,
        rounds=False,
        instructions=Instructions("add", "multiply"),
    ),
    (NumberSet.B, Operations.FIELD): SemiringDeclaration(
        numbers=BOOLEANS,
        zero=False,
        one=True,
        add=operator.xor,
        multiply=operator.and_,
        star=lambda k: None if k else True,
        cost=operator.not_,
        divide=operator.and_,
        characteristic=2,
        rounds=False,
        instructions=Instructions("xor", "multiply"),
    ),
    **_on_ordered_sets(Operations.CLASSICAL, _declare_classical, reals_are_part_of=NumberSet.C),
    (NumberSet.C, Operations.CLASSICAL): _declare_classical(COMPLEX, part_of=None),
    **_on_ordered_sets(Operations.MIN_PLUS, partial(_declare_tropical, is_min=True)),
    **_on_ordered_sets(Operations.MAX_PLUS, partial(_declare_tropical, is_min=False)),
    **_on_ordered_sets(Operations.MIN_MAX, _declare_min_max),
    (NumberSet.R, Operations.LOG): SemiringDeclaration(
        numbers=REALS,
        zero=math.inf,
        one=0.0,
        add=_log_add,
        multiply=operator.add,
        star=lambda k: math.log(-math.expm1(-k)) if k > 0 else None,
        positive=True,
        cost=operator.pos,
        divide=operator.sub,
        distance=_absolute_difference,
        kind="log",
        instructions=Instructions("log_add", "add"),
    ),
}
