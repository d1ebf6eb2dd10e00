"""Finds the parts of an automaton together with their places, which a finding needs."""

from collections.abc import Iterator, Sequence
from typing import Any

from fsmxml._core.base.findings import Place
from fsmxml._core.binding.tables import Slot
from fsmxml.model import Monoid, Semiring, ValueType


def semirings_in(value_type: ValueType, place: Place) -> Iterator[tuple[Semiring, Place]]:
    """The semiring of a type and those within it. The last is the numerical one."""
    semiring: Semiring | None = value_type.semiring
    while semiring is not None:
        place = place, "semiring", 0
        yield semiring, place
        semiring = semiring.semiring


def monoids_in(value_type: ValueType, place: Place) -> Iterator[tuple[Monoid, Place]]:
    """Every monoid of a type, with the factors and the monoids of series weights."""
    yield from _monoid_and_factors(value_type.monoid, (place, "monoid", 0))
    for semiring, semiring_place in semirings_in(value_type, place):
        if semiring.monoid is not None:
            yield from _monoid_and_factors(semiring.monoid, (semiring_place, "monoid", 0))


def _monoid_and_factors(monoid: Monoid, place: Place) -> Iterator[tuple[Monoid, Place]]:
    yield monoid, place
    for index, factor in enumerate(monoid.factors):
        yield from _monoid_and_factors(factor, (place, "factors", index))


def place_of_state(automaton: Place, index: int) -> Place:
    structure = automaton, "structure", 0
    return (structure, "states", 0), "items", index


def place_of_arrow(automaton: Place, index: int) -> Place:
    """The place of a transition, or of an initial or final arrow."""
    structure = automaton, "structure", 0
    return (structure, "transitions", 0), "items", index


def slot_members(obj: object, slot: Slot) -> Sequence[Any]:
    """The children that an object has in one slot, whether the slot takes one or many."""
    value: Any = getattr(obj, slot.field)
    if slot.max_occurs != 1:
        members: Sequence[Any] = value
        return members
    return () if value is None else (value,)
