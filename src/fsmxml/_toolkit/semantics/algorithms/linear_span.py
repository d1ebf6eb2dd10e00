"""Exact linear algebra on sparse vectors."""

import heapq
from fractions import Fraction
from typing import TypeAlias

from fsmxml._core.algebra.numbers import quotient
from fsmxml._toolkit.semantics.exact import size_in_bits
from fsmxml._toolkit.semantics.graph.budget import Budget

Scalar: TypeAlias = int | Fraction
ExactVector: TypeAlias = dict[int, Scalar]

_BITS_PER_STEP = 32  # Arithmetic on a long number costs one more step for each run of so many bits.
_FRACTION_STEPS = 3  # Arithmetic on a Fraction costs this many more steps than that on an int.


class Span:
    """A growing subspace, over Q or the integers modulo a prime, by Gaussian elimination.

    To include a vector takes up to n² steps in n dimensions.

    Attributes:
        basis: The vectors of a basis, each under its pivot. The pivot is the lowest index at which
            the vector is not 0, and the vector is 1 there.
    """

    def __init__(self, characteristic: int | None, budget: Budget) -> None:
        self.basis: dict[int, ExactVector] = {}
        self._prime = characteristic  # It is 0 for the rationals.
        self._budget = budget

    def include(self, vector: ExactVector) -> ExactVector:
        """Extend the basis if that is needed, and return the vector's coordinates in it."""
        prime = self._prime
        remainder = dict(vector)
        indexes = sorted(vector)  # This is a heap of the indexes that are still to be cleared.
        coordinates: ExactVector = {}
        while indexes:
            pivot = heapq.heappop(indexes)
            factor = remainder[pivot]
            if prime:
                factor %= prime
            if not factor:
                continue
            coordinates[pivot] = factor
            steps_per_entry = 1 + size_in_bits(factor) // _BITS_PER_STEP
            if not isinstance(factor, int):
                steps_per_entry += _FRACTION_STEPS

            if pivot not in self.basis:
                self._budget.spend(len(remainder) * steps_per_entry)
                self.basis[pivot] = self._divide(remainder, factor)
                break
            self._budget.spend(len(self.basis[pivot]) * steps_per_entry)
            for index, value in self.basis[pivot].items():
                if index not in remainder:
                    heapq.heappush(indexes, index)
                remainder[index] = remainder.get(index, 0) - factor * value
        return coordinates

    def _divide(self, vector: ExactVector, divisor: Scalar) -> ExactVector:
        """The vector divided by a scalar, without its zeros."""
        if prime := self._prime:
            inverse = pow(int(divisor), -1, prime)
            quotients = {index: value * inverse % prime for index, value in vector.items()}
        else:
            quotients = {index: quotient(value, divisor) for index, value in vector.items()}
        return {index: value for index, value in quotients.items() if value}

    def grows_by(self, vector: ExactVector) -> bool:
        """Include a vector, and tell whether it was outside the subspace."""
        old_dimension = len(self.basis)
        self.include(vector)
        return len(self.basis) > old_dimension
