"""The kinds of semiring: numbers with a sum, a product and a partial star, and series."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cache, cached_property
from typing import Any, Generic, TypeAlias

from fsmxml._core.algebra.declarations import SEMIRINGS, SemiringDeclaration
from fsmxml._core.algebra.monoids import MonoidKind, Tape
from fsmxml._core.algebra.numbers import Number, is_finite
from fsmxml._core.algebra.semiring_operations import W
from fsmxml._core.base.lexical import BLANKS, InvalidValue, NumberTooLarge
from fsmxml._core.base.numpy_scalars import as_python
from fsmxml.errors import UsageError
from fsmxml.model import NumberSet, Operations

_INFINITIES = {
    "oo": math.inf,
    "+oo": math.inf,
    "-oo": -math.inf,
    "inf": math.inf,
    "+inf": math.inf,
    "-inf": -math.inf,
}


@dataclass(frozen=True)
class NumericalSemiring(Generic[W]):
    """This semiring has numbers as weights. The type in brackets is theirs.

    Attributes:
        set: The set of numbers.
        operations: Which operations are the sum and the product.
        zero: The weight of what is rejected.
        one: The weight that changes no product.
        add: The sum of two weights.
        multiply: The product of two weights.
        star: The sum of all powers of a weight, or None where it does not exist.

    Examples:
        >>> tropical = fsmxml.kind(build.min_plus(build.Z).semiring)
        >>> tropical.add(2, 3), tropical.multiply(2, 3), tropical.format(tropical.zero)
        (2, 5, '+oo')
    """

    set: NumberSet
    operations: Operations
    zero: W = field(init=False, compare=False, repr=False)
    one: W = field(init=False, compare=False, repr=False)
    add: Callable[[W, W], W] = field(init=False, compare=False, repr=False)
    multiply: Callable[[W, W], W] = field(init=False, compare=False, repr=False)
    star: Callable[[W], W | None] = field(init=False, compare=False, repr=False)
    _declaration: SemiringDeclaration = field(init=False, compare=False, repr=False)

    def __post_init__(self) -> None:
        declaration = SEMIRINGS.get((self.set, self.operations))
        if declaration is None:
            raise UsageError(f"the operations {self.operations} are not defined on {self.set}")
        # The class is frozen, so its fields cannot be assigned to.
        vars(self).update(
            zero=declaration.zero,
            one=declaration.one,
            add=declaration.add,
            multiply=declaration.multiply,
            star=declaration.star,
            _declaration=declaration,
        )

    def __str__(self) -> str:
        if self.operations is Operations.CLASSICAL:
            return self.set.value
        return f"({self.set}, {self.operations})"

    def __reduce__(self) -> tuple[object, ...]:
        return NumericalSemiring, (self.set, self.operations)

    def format(self, weight: Number) -> str:
        """Return the text of a weight, as a file has it."""
        if weight in (math.inf, -math.inf):
            return "+oo" if weight == math.inf else "-oo"
        return self._declaration.numbers.format(weight)


@dataclass(frozen=True)
class SeriesSemiring:
    """A series gives a weight to each word of a monoid, and this is the semiring of such series.

    A value type is one, and so are the weights of some transducers.

    Attributes:
        semiring: What the coefficients are: numbers, or series again.
        monoid: What the coefficients are given to.
    """

    semiring: SemiringKind
    monoid: MonoidKind

    def __str__(self) -> str:
        return f"{self.semiring}<<{self.monoid}>>"

    @property
    def tapes(self) -> tuple[Tape, ...]:
        """These are the tapes of the monoid."""
        return self.monoid.tapes

    @cached_property
    def all_tapes(self) -> tuple[Tape, ...]:
        """These are the tapes of the monoid, followed by those of the coefficients."""
        if isinstance(self.semiring, SeriesSemiring):
            return self.tapes + self.semiring.all_tapes
        return self.tapes

    @property
    def numbers(self) -> NumericalSemiring:
        """This is the innermost semiring."""
        if isinstance(self.semiring, SeriesSemiring):
            return self.semiring.numbers
        return self.semiring


SemiringKind: TypeAlias = NumericalSemiring | SeriesSemiring
"""A ``<semiring>`` means one of these two."""


@cache
def numerical_semiring(numbers: NumberSet, operations: Operations) -> NumericalSemiring | None:
    """The semiring, or None if the operations do not go with the set."""
    if (numbers, operations) not in SEMIRINGS:
        return None
    return NumericalSemiring(numbers, operations)


def declaration_of(semiring: NumericalSemiring) -> SemiringDeclaration:
    """The semiring's entry in the table, which the public class keeps private."""
    return semiring._declaration


def parse_weight(semiring: NumericalSemiring, text: str) -> Any:
    """The weight that a file's text stands for. Raises InvalidValue."""
    text = text.strip(BLANKS)
    if text in _INFINITIES:
        return _require_infinity(semiring, _INFINITIES[text])
    try:
        return semiring._declaration.numbers.parse(text)
    except InvalidValue as error:
        infinity = respell_infinity(text)
        if infinity is None:
            raise
        # Our spelling is only suggested if the semiring has that infinity.
        _require_infinity(semiring, _INFINITIES[infinity])
        raise InvalidValue(error.reason, f"write {infinity}") from None


def respell_infinity(text: str) -> str | None:
    """If the text is another program's spelling of an infinity, return the format's own."""
    if len(text) > len("+infinity") or text.lower().lstrip("+-") not in ("infinity", "inf", "∞"):
        return None
    return "-oo" if text.startswith("-") else "+oo"


def coerce_weight(semiring: NumericalSemiring, value: Any) -> Any:
    """The weight that a Python number stands for. Raises InvalidValue."""
    numbers = semiring._declaration.numbers
    value = as_python(value)
    if isinstance(value, float) and math.isinf(value):
        return _require_infinity(semiring, value)
    if not isinstance(value, numbers.accepts):
        raise InvalidValue(
            f"is a {type(value).__name__}, and {semiring.set} needs {numbers.python.__name__}"
        )
    if numbers.python is bool and value not in (0, 1):
        raise InvalidValue("is not 0 or 1")
    try:
        weight = numbers.python(value)
    except OverflowError:
        raise NumberTooLarge("is outside the range of a double-precision number") from None
    if not is_finite(weight):
        raise InvalidValue("is not a number")
    # Reading its text back applies every check that a file gets, such as the sign in N.
    return numbers.parse(numbers.format(weight))


def _require_infinity(semiring: NumericalSemiring, value: float) -> float:
    """Return an infinite value if it is the semiring's zero or one. Raises InvalidValue."""
    if value not in (semiring.zero, semiring.one):
        raise InvalidValue("is an infinity that this semiring does not have")
    return value
