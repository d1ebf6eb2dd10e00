"""Converts between the elements of a ``valueType`` and the classes of ``fsmxml.kinds``.

The elements must be valid. The assertions here only restate what the rules have checked.
"""

from dataclasses import replace
from typing import assert_never

from fsmxml import model
from fsmxml._core.algebra.letters import letter_to_generator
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
    numerical_semiring,
)
from fsmxml.errors import ConversionError

_BASIC_MONOID_TYPES = (model.MonoidType.UNIT, model.MonoidType.FREE, model.MonoidType.PRODUCT)


def type_of(element: model.ValueType | model.Semiring) -> SeriesSemiring:
    """The semiring of series that a ``valueType``, or a ``semiring`` of series, describes."""
    assert element.semiring is not None and element.monoid is not None
    return SeriesSemiring(semiring_kind(element.semiring), monoid_kind(element.monoid))


def semiring_kind(semiring: model.Semiring) -> SemiringKind:
    match semiring.type:
        case model.SemiringType.NUMERICAL:
            assert semiring.set is not None and semiring.operations is not None
            kind = numerical_semiring(semiring.set, semiring.operations)
            assert kind is not None
            return kind
        case model.SemiringType.SERIES:
            return type_of(semiring)
        case _:
            assert_never(semiring.type)


def monoid_kind(monoid: model.Monoid) -> MonoidKind:
    match monoid.type:
        case model.MonoidType.UNIT:
            return UnitMonoid()
        case model.MonoidType.FREE:
            unlisted_tape = tape_over(sorts_of(monoid), None)
            generators = generators_of(monoid)
            if generators is None:
                return unlisted_tape
            letters = tuple(letter_of(unlisted_tape, element) for element in generators)
            return tape_over(unlisted_tape.sorts, letters)
        case model.MonoidType.PRODUCT:
            kinds = map(monoid_kind, monoid.factors)
            return ProductMonoid(tuple(kind for kind in kinds if not isinstance(kind, UnitMonoid)))
        case _:
            assert_never(monoid.type)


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
            return tuple(item.value for item in free.component_sorts.items)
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
            monoid = _free_monoid_without_sorts(kind)
            monoid.gen_kind = model.GenKind.SIMPLE
            monoid.gen_sort = sort
            return monoid
        case TupleMonoid(sorts):
            monoid = _free_monoid_without_sorts(kind)
            monoid.gen_kind = model.GenKind.TUPLE
            monoid.gen_dim = len(sorts)
            component_sorts = [model.GenCompSort(value=sort) for sort in sorts]
            monoid.component_sorts = model.GenSort(items=component_sorts)
            return monoid
        case _:
            assert_never(kind)


def basic_monoid(monoid: model.Monoid) -> model.Monoid:
    """The same monoid, written with only the types that all code knows. Raises ConversionError.

    Only then is there one free monoid among its elements for each tape.
    """
    if monoid.type not in _BASIC_MONOID_TYPES:
        rewritten = monoid_of(monoid_kind(monoid))
        if rewritten.type not in _BASIC_MONOID_TYPES:
            raise ConversionError(
                f"this needs free monoids and their products, not one of the type {monoid.type}"
            )
        monoid = rewritten
    return replace(monoid, factors=[basic_monoid(factor) for factor in monoid.factors])


def _free_monoid_without_sorts(tape: FreeMonoid | TupleMonoid) -> model.Monoid:
    return model.Monoid(
        type=model.MonoidType.FREE,
        gen_descrip=model.GenDescrip.ENUM if tape.is_listed else model.GenDescrip.SET,
        generators=[letter_to_generator(letter) for letter in tape.letters],
    )
