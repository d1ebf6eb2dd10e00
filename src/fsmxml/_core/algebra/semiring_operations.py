"""What an algorithm may know about its weights."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Generic, TypeVar

from fsmxml._core.algebra.numbers import RealNumber

if TYPE_CHECKING:  # a default for a type variable needs Python 3.13 at run time
    import typing_extensions

    W = typing_extensions.TypeVar("W", default=Any)
else:
    W = TypeVar("W")
"""The type of the weights."""

_K = TypeVar("_K")


@dataclass(frozen=True, kw_only=True, eq=False)
class SemiringOperations(Generic[W]):
    """The operations of a semiring, and the properties that it declares.

    A property that is left out is not assumed: an algorithm then takes its general method, or
    refuses. The product of numbers commutes, and that of series need not.

    Attributes:
        star: The sum of all powers of a weight, or None where it does not exist.
        idempotent: Whether k + k is k.
        positive: Whether weights never cancel: if a and b are not zero, neither are a + b and ab.
        cost: A number that is lower for the better of two weights. If the semiring is idempotent
            too, then a sum is the better of its terms.
        divide: Undoes a product with a weight that is not zero. The quotient may lie in a larger
            set on which the same operations work, as a fraction does for the integers.
        characteristic: The characteristic of a field that contains the semiring. It is 0 if the
            operations are the usual ones on numbers, and a prime p for the integers modulo p.
        distance: How far apart two weights are, to compare with a tolerance. Two products are at
            most as far apart as the distances of their factors add up to. Two sums whose terms do
            not cancel are no further apart than the furthest pair of corresponding terms.
        rounds: Whether an operation may round its result.
    """

    zero: W
    one: W
    add: Callable[[W, W], W]
    multiply: Callable[[W, W], W]
    star: Callable[[W], W | None]
    idempotent: bool = False
    positive: bool = False
    cost: Callable[[W], RealNumber] | None = None
    divide: Callable[[W, W], W] | None = None
    characteristic: int | None = None
    distance: Callable[[W, W], float] = lambda a, b: 0 if a == b else math.inf
    rounds: bool = True

    @property
    def is_selective(self) -> bool:
        """Whether a sum is the better of its terms."""
        return self.idempotent and self.cost is not None

    @property
    def in_exact_field(self) -> bool:
        """Whether linear algebra on the weights gives exact answers."""
        return self.characteristic is not None and not self.rounds

    def accumulate(self, vector: dict[_K, W], key: _K, weight: W) -> None:
        """Add a weight to one entry of a sparse vector."""
        vector[key] = self.add(vector[key], weight) if key in vector else weight
