"""A semiring as a program computes in it: a kind of number, and two named operations."""

from typing import NamedTuple

from fsmxml.algebra.semirings import NumericalSemiring
from fsmxml.errors import ConversionError
from fsmxml.model import NumberSet, Operations

_CARRIERS = {
    NumberSet.B: "boolean",
    NumberSet.N: "integer",
    NumberSet.Z: "integer",
    NumberSet.Q: "rational",
    NumberSet.R: "real",
    NumberSet.C: "complex",
}
_OPERATIONS = {
    Operations.CLASSICAL: ("add", "multiply"),
    Operations.FIELD: ("xor", "multiply"),
    Operations.MIN_PLUS: ("min", "add"),
    Operations.MAX_PLUS: ("max", "add"),
    Operations.MIN_MAX: ("min", "max"),
    Operations.LOG: ("log_add", "add"),
}


class Arithmetic(NamedTuple):
    """``plus`` and ``times`` name the operations that a template defines on the carrier."""

    semiring: NumericalSemiring
    carrier: str
    plus: str
    times: str

    @property
    def has_infinity(self) -> bool:
        return self.times != "multiply"


def arithmetic_of(semiring: NumericalSemiring) -> Arithmetic:
    """Raises ConversionError for a token that was added to the schema and not here."""
    if semiring.set not in _CARRIERS or semiring.operations not in _OPERATIONS:
        raise ConversionError(f"programs do not compute in {semiring}")
    return Arithmetic(semiring, _CARRIERS[semiring.set], *_OPERATIONS[semiring.operations])
