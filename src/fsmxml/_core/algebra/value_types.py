"""From the elements of a valid ``valueType`` to their kinds, and back."""

from typing import assert_never

from fsmxml import model
from fsmxml._core.algebra.letters import generator
from fsmxml._core.algebra.monoids import (
    FreeMonoid,
    MonoidKind,
    ProductMonoid,
    TupleMonoid,
    UnitMonoid,
    letter_of,
    tape_over,
)
from fsmxml._core.algebra.semirings import (
    NumericalSemiring,
    SemiringKind,
    SeriesSemiring,
    numerical,
)


def type_of(valid: model.ValueType | model.Semiring) -> SeriesSemiring:
    """The series that a value type describes, or that are the weights of a series semiring."""
    assert valid.semiring is not None and valid.monoid is not None
    return SeriesSemiring(semiring_kind(valid.semiring), monoid_kind(valid.monoid))


def semiring_kind(valid: model.Semiring) -> SemiringKind:
    match valid.type:
        case model.SemiringType.NUMERICAL:
            assert valid.set is not None and valid.operations is not None
            numbers = numerical(valid.set, valid.operations)
            assert numbers is not None
            return numbers
        case model.SemiringType.SERIES:
            return type_of(valid)
        case _:
            assert_never(valid.type)


def monoid_kind(valid: model.Monoid) -> MonoidKind:
    match valid.type:
        case model.MonoidType.UNIT:
            return UnitMonoid()
        case model.MonoidType.FREE:
            unlisted = tape_over(sorts_of(valid), None)
            if (listed := generators_of(valid)) is None:
                return unlisted
            return tape_over(unlisted.sorts, tuple(letter_of(unlisted, g) for g in listed))
        case model.MonoidType.PRODUCT:
            factors = map(monoid_kind, valid.factors)
            return ProductMonoid(tuple(x for x in factors if not isinstance(x, UnitMonoid)))
        case _:
            assert_never(valid.type)


def generators_of(free: model.Monoid) -> list[model.MonGen] | None:
    """The generators of a free monoid, or None if the file does not say which they are."""
    match free.gen_descrip:
        case model.GenDescrip.ENUM:
            return free.generators
        case model.GenDescrip.RANGE | model.GenDescrip.SET | None:
            return None
        case _:
            assert_never(free.gen_descrip)


def sorts_of(free: model.Monoid) -> tuple[model.Sort, ...]:
    """The sort of a free monoid's generators, or of each of their components."""
    match free.gen_kind:
        case model.GenKind.TUPLE:
            assert free.component_sorts is not None
            return tuple(each.value for each in free.component_sorts.items)
        case model.GenKind.SIMPLE | None:
            assert free.gen_sort is not None
            return (free.gen_sort,)
        case _:
            assert_never(free.gen_kind)


def value_type_of(type_: SeriesSemiring) -> model.ValueType:
    """A ``valueType`` with this meaning."""
    return model.ValueType(semiring=semiring_of(type_.semiring), monoid=monoid_of(type_.monoid))


def semiring_of(kind: SemiringKind) -> model.Semiring:
    """A ``semiring`` with this meaning."""
    match kind:
        case NumericalSemiring(numbers, operations):
            return model.Semiring(
                type=model.SemiringType.NUMERICAL, set=numbers, operations=operations
            )
        case SeriesSemiring(semiring, monoid):
            return model.Semiring(
                type=model.SemiringType.SERIES,
                semiring=semiring_of(semiring),
                monoid=monoid_of(monoid),
            )
        case _:
            assert_never(kind)


def monoid_of(kind: MonoidKind) -> model.Monoid:
    """A ``monoid`` with this meaning."""
    match kind:
        case UnitMonoid():
            return model.Monoid(type=model.MonoidType.UNIT)
        case ProductMonoid(factors):
            return model.Monoid(
                type=model.MonoidType.PRODUCT,
                prod_dim=len(factors),
                factors=[monoid_of(factor) for factor in factors],
            )
        case FreeMonoid(sort):
            free = _free(kind)
            free.gen_kind, free.gen_sort = model.GenKind.SIMPLE, sort
            return free
        case TupleMonoid(sorts):
            free = _free(kind)
            free.gen_kind, free.gen_dim = model.GenKind.TUPLE, len(sorts)
            free.component_sorts = model.GenSort(items=[model.GenCompSort(value=s) for s in sorts])
            return free
        case _:
            assert_never(kind)


def _free(tape: FreeMonoid | TupleMonoid) -> model.Monoid:
    return model.Monoid(
        type=model.MonoidType.FREE,
        gen_descrip=model.GenDescrip.ENUM if tape.is_listed else model.GenDescrip.SET,
        generators=[generator(letter) for letter in tape.letters],
    )
