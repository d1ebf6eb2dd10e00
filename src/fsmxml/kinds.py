"""These small immutable classes say what a monoid or a semiring is. ``fsmxml.kind`` gives them.

In ``fsmxml.model``, most fields of a monoid may be None, since its ``type`` decides which it has.
Each class here has exactly its own fields, so a ``match`` on one needs no check for None.
"""

from typing import overload

from fsmxml._core.algebra.monoids import (
    FreeMonoid,
    MonoidKind,
    ProductMonoid,
    TupleMonoid,
    UnitMonoid,
)
from fsmxml._core.algebra.semirings import NumericalSemiring, SemiringKind, SeriesSemiring
from fsmxml._core.algebra.value_types import monoid_kind, semiring_kind, type_of
from fsmxml._core.rules.objects import validate_object
from fsmxml.errors import ValidationError
from fsmxml.model import Monoid, Semiring, ValueType

__all__ = [
    "FreeMonoid",
    "MonoidKind",
    "NumericalSemiring",
    "ProductMonoid",
    "SemiringKind",
    "SeriesSemiring",
    "TupleMonoid",
    "UnitMonoid",
]


@overload
def kind(part: Monoid) -> MonoidKind: ...
@overload
def kind(part: Semiring) -> SemiringKind: ...
@overload
def kind(part: ValueType) -> SeriesSemiring: ...
def kind(part: Monoid | Semiring | ValueType) -> MonoidKind | SemiringKind:
    """Return a monoid, a semiring or a value type as one of the classes of ``fsmxml.kinds``.

    Raises:
        ValidationError: The part is invalid.

    Examples:
        >>> match fsmxml.kind(build.digits("01")):
        ...     case kinds.FreeMonoid(sort, letters):
        ...         print(sort, letters)
        digits ('0', '1')
    """
    if not isinstance(part, Monoid | Semiring | ValueType):
        raise TypeError(f"expected a Monoid, a Semiring or a ValueType, not {type(part).__name__}")
    report = validate_object(part)
    if not report.ok:
        raise ValidationError(report)
    if isinstance(part, ValueType):
        return type_of(part)
    if isinstance(part, Monoid):
        return monoid_kind(part)
    return semiring_kind(part)
