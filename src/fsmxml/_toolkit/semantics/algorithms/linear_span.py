"""Exact linear algebra on sparse vectors."""

import heapq
from fractions import Fraction
from typing import TypeAlias

from fsmxml._core.algebra.numbers import quotient
from fsmxml._toolkit.semantics.exact import bits
from fsmxml._toolkit.semantics.graph.budget import Budget

Scalar: TypeAlias = int | Fraction
ExactVector: TypeAlias = dict[int, Scalar]

_BITS_PER_STEP = 32  # arithmetic on long numbers costs more


class Span:
    """A growing subspace, over Q or the integers modulo a prime, by Gaussian elimination.

    Each vector of its basis is 1 at its lowest index, which is its key. To include a vector takes
    up to n² steps in n dimensions.
    """

    def __init__(self, characteristic: int | None, budget: Budget) -> None:
        self.basis: dict[int, ExactVector] = {}
        self._prime, self._budget = characteristic, budget

    def include(self, vector: ExactVector) -> ExactVector:
        """Extend the basis if that is needed, and return the vector's coordinates in it."""
        rest, queue, prime = dict(vector), sorted(vector), self._prime
        coordinates: ExactVector = {}
        while queue:
            key = heapq.heappop(queue)
            if not (factor := rest[key] % prime if prime else rest[key]):
                continue
            coordinates[key] = factor
            cost = 1 + bits(factor) // _BITS_PER_STEP + 3 * (not isinstance(factor, int))
            if key not in self.basis:
                self._budget.spend(len(rest) * cost)
                scaled = ((index, self._divide(value, factor)) for index, value in rest.items())
                self.basis[key] = {index: value for index, value in scaled if value}
                break
            self._budget.spend(len(self.basis[key]) * cost)
            for index, value in self.basis[key].items():
                if index not in rest:
                    heapq.heappush(queue, index)
                rest[index] = rest.get(index, 0) - factor * value
        return coordinates

    def _divide(self, value: Scalar, divisor: Scalar) -> Scalar:
        prime = self._prime
        return value * pow(int(divisor), -1, prime) % prime if prime else quotient(value, divisor)

    def grows_by(self, vector: ExactVector) -> bool:
        """Include a vector, and tell whether it was outside."""
        before = len(self.basis)
        self.include(vector)
        return len(self.basis) > before
