"""The table of numerical semirings. Nothing else tells their nature from their tokens."""

import math
import operator
from collections.abc import Callable
from dataclasses import dataclass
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
    """The sum and the product, among the operations that generated programs define."""

    plus: Literal["add", "xor", "min", "max", "log_add"]
    times: Literal["multiply", "add", "max"]


@dataclass(frozen=True, kw_only=True, eq=False)
class SemiringDeclaration(SemiringOperations[Any]):
    """A semiring of numbers: its laws, and how it is written.

    Attributes:
        numbers: The weights, apart from a zero or a one that is infinite.
        part_of: A larger set on which the same token gives the same sum and product.
        exact_on: For one that rounds, the set whose entry computes the same exactly.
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
        return _entry, next(key for key, entry in SEMIRINGS.items() if entry is self)


def _entry(numbers: NumberSet, operations: Operations) -> SemiringDeclaration:
    return SEMIRINGS[numbers, operations]


def _difference(a: Any, b: Any) -> float:
    if not (is_finite(a) and is_finite(b)):
        return 0 if a == b else math.inf
    try:
        return float(abs(a - b))
    except OverflowError:
        return math.inf


def _log_ratio(a: Any, b: Any) -> float:
    """For numbers that are close, this is their relative difference."""
    if not (smaller := min(abs(a), abs(b))):
        return 0 if a == b else math.inf
    return math.log1p(_difference(quotient(a - b, smaller), 0))


def _classical(numbers: Numbers, part_of: NumberSet | None) -> SemiringDeclaration:
    zero, one, is_real = numbers.python(0), numbers.python(1), numbers is not COMPLEX
    return SemiringDeclaration(
        numbers=numbers,
        zero=zero,
        one=one,
        add=operator.add,
        multiply=operator.mul,
        star=lambda k: one if k == 0 else one / (one - k) if abs(k) < 1 else None,
        positive=numbers is NATURALS,
        cost=operator.neg if is_real else None,
        divide=quotient,
        characteristic=0,
        distance=_log_ratio,
        rounds=(rounds := numbers in (REALS, COMPLEX)),
        exact_on=NumberSet.Q if rounds else None,
        part_of=part_of,
        kind="real" if is_real else None,
        instructions=Instructions("add", "multiply"),
    )


def _tropical(
    numbers: Numbers, part_of: NumberSet | None, sign: Literal[1, -1]
) -> SemiringDeclaration:
    """Min-plus, or with a negative sign max-plus."""
    zero, one = sign * math.inf, numbers.python(0)

    def multiply(a: Any, b: Any) -> Any:
        # Adding an infinity would turn a large exact number into a float, or overflow.
        return zero if a == zero or b == zero else a + b

    return SemiringDeclaration(
        numbers=numbers,
        zero=zero,
        one=one,
        add=min if sign > 0 else max,
        multiply=operator.add if numbers is REALS else multiply,
        star=lambda k: one if sign * k >= 0 else None,
        idempotent=True,
        positive=True,
        cost=operator.pos if sign > 0 else operator.neg,
        divide=operator.sub,
        distance=_difference,
        rounds=numbers is REALS,
        exact_on=NumberSet.Q if numbers is REALS else None,
        part_of=part_of,
        kind="tropical" if sign > 0 else None,
        instructions=Instructions("min" if sign > 0 else "max", "add"),
    )


def _min_max(numbers: Numbers, part_of: NumberSet | None) -> SemiringDeclaration:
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
        distance=_difference,
        rounds=False,
        part_of=part_of,
        instructions=Instructions("min", "max"),
    )


def _log_add(a: float, b: float) -> float:
    low, high = min(a, b), max(a, b)
    return low if high == math.inf else low - math.log1p(math.exp(low - high))


def _on_ordered_sets(
    operations: Operations, declare: Callable[[Numbers, NumberSet | None], SemiringDeclaration]
) -> dict[tuple[NumberSet, Operations], SemiringDeclaration]:
    return {
        (NumberSet.N, operations): declare(NATURALS, NumberSet.Z),
        (NumberSet.Z, operations): declare(INTEGERS, NumberSet.Q),
        (NumberSet.Q, operations): declare(RATIONALS, NumberSet.R),
        (NumberSet.R, operations): declare(REALS, None),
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
    **_on_ordered_sets(Operations.CLASSICAL, lambda k, wider: _classical(k, wider or NumberSet.C)),
    (NumberSet.C, Operations.CLASSICAL): _classical(COMPLEX, None),
    **_on_ordered_sets(Operations.MIN_PLUS, lambda k, wider: _tropical(k, wider, 1)),
    **_on_ordered_sets(Operations.MAX_PLUS, lambda k, wider: _tropical(k, wider, -1)),
    **_on_ordered_sets(Operations.MIN_MAX, _min_max),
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
        distance=_difference,
        kind="log",
        instructions=Instructions("log_add", "add"),
    ),
}
