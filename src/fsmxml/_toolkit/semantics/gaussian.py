"""Complex numbers with rational parts."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction
from math import isqrt
from typing import TypeAlias

_SCALE = 10**60


@dataclass(frozen=True)
class Gaussian:
    """A Gaussian rational that is not real. An operation whose result is real gives a Fraction."""

    real: Fraction
    imag: Fraction

    def __add__(self, other: Exact) -> Exact:
        return gaussian(self.real + other.real, self.imag + other.imag)

    def __mul__(self, other: Exact) -> Exact:
        a, b, c, d = self.real, self.imag, other.real, other.imag
        return gaussian(a * c - b * d, a * d + b * c)

    __radd__ = __add__
    __rmul__ = __mul__

    def __sub__(self, other: Exact) -> Exact:
        return self + other * -1

    def __rsub__(self, other: Exact) -> Exact:
        return self * -1 + other

    def __truediv__(self, other: Exact) -> Exact:
        return self * (Fraction(1) / other)

    def __rtruediv__(self, other: Exact) -> Exact:
        norm = self.real**2 + self.imag**2
        return Gaussian(self.real / norm, -self.imag / norm) * other

    def __abs__(self) -> Fraction:
        """The modulus, which is exact if it is rational, and otherwise right to 60 digits."""
        numerator, denominator = (self.real**2 + self.imag**2).as_integer_ratio()
        return Fraction(isqrt(numerator * denominator * _SCALE**2), denominator * _SCALE)

    def __complex__(self) -> complex:
        return complex(self.real, self.imag)


Exact: TypeAlias = int | Fraction | Gaussian


def gaussian(real: Fraction, imag: Fraction) -> Exact:
    """The number with these parts, which is a Fraction if it is real."""
    return Gaussian(real, imag) if imag else real
