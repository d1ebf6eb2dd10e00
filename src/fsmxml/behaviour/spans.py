"""Exact linear algebra on sparse vectors, over Q or the two-element field."""

import heapq
from fractions import Fraction
from typing import TypeAlias

from fsmxml.behaviour.budget import Budget

Scalar: TypeAlias = int | Fraction
ExactVector: TypeAlias = dict[int, Scalar]

_BITS_PER_STEP = 32  # arithmetic on long numbers costs more


class Span:
    """A growing subspace. Each vector of its basis is 1 at its lowest index, which is its key."""

    def __init__(self, modulo_two: bool, budget: Budget) -> None:
        self.basis: dict[int, ExactVector] = {}
        self._modulo_two = modulo_two
        self._budget = budget

    def include(self, vector: ExactVector) -> ExactVector:
        """Extend the basis if that is needed, and return the vector's coordinates in it."""
        rest = {index: value for index, value in vector.items() if value}
        queue = sorted(rest)
        coordinates: ExactVector = {}
        while queue:
            key = heapq.heappop(queue)
            if not (factor := rest.get(key)):
                continue
            coordinates[key] = factor
            size = (
                factor.numerator.bit_length() + factor.denominator.bit_length()
            ) // _BITS_PER_STEP
            cost = 1 + size + 3 * isinstance(factor, Fraction)
            if key not in self.basis:
                self._budget.spend(len(rest) * cost)
                self.basis[key] = {i: _quotient(x, factor) for i, x in rest.items() if x}
                break
            self._budget.spend(len(self.basis[key]) * cost)
            for index, value in self.basis[key].items():
                if index not in rest:
                    heapq.heappush(queue, index)
                difference = rest.get(index, 0) - factor * value
                rest[index] = difference % 2 if self._modulo_two else difference
        return coordinates

    def grows_by(self, vector: ExactVector) -> bool:
        """Include a vector, and tell whether it was outside."""
        before = len(self.basis)
        self.include(vector)
        return len(self.basis) > before


def _quotient(value: Scalar, divisor: Scalar) -> Scalar:
    quotient = value if divisor == 1 else Fraction(value) / divisor
    return quotient.numerator if quotient.denominator == 1 else quotient  # ints are faster
