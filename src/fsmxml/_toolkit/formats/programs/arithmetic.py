"""A semiring as a program computes in it: a kind of number, and two named operations."""

from fractions import Fraction
from typing import NamedTuple

from fsmxml._core.algebra.semirings import NumericalSemiring, declaration_of
from fsmxml.errors import ConversionError

# What the templates call each type of number.
_CARRIERS: dict[object, str] = {
    bool: "boolean",
    int: "integer",
    Fraction: "rational",
    float: "real",
    complex: "complex",
}


class Arithmetic(NamedTuple):
    """``plus`` and ``times`` name the operations that a template defines on the carrier."""

    semiring: NumericalSemiring
    carrier: str
    plus: str
    times: str

    @property
    def has_infinity(self) -> bool:
        """Whether the semiring is one such as min-plus, whose weights include an infinity."""
        return self.times != "multiply"


def arithmetic_of(semiring: NumericalSemiring) -> Arithmetic:
    """Raises ConversionError for a semiring that declares no instructions."""
    declaration = declaration_of(semiring)
    if declaration.instructions is None:
        raise ConversionError(f"programs do not compute in {semiring}")
    plus, times = declaration.instructions
    return Arithmetic(semiring, _CARRIERS[declaration.numbers.python], plus, times)
