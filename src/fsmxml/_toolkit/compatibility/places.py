"""Finds the parts of an automaton together with their places, which a finding needs."""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from fsmxml._core.algebra.value_types import sorts_of
from fsmxml._core.base.findings import Place
from fsmxml._core.binding.foreign import as_generic
from fsmxml._core.binding.tables import Slot
from fsmxml.model import Monoid, Semiring, Sort, ValueType


class ListedLetter(NamedTuple):
    """A letter of an alphabet, or one component of a letter that is a tuple."""

    text: str
    sort: Sort
    is_component: bool
    place: Place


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


def letters_in(monoid: Monoid, place: Place) -> Iterator[ListedLetter]:
    for index, generator in enumerate(monoid.generators):
        generator_place = place, "generators", index
        sorts = sorts_of(monoid)
        if generator.value is not None:
            yield ListedLetter(generator.value, sorts[0], False, generator_place)
        for position, component in enumerate(generator.components):
            component_place = generator_place, "components", position
            yield ListedLetter(component.value, sorts[position], True, component_place)


def element_and_descendants(editors_element: object) -> Iterator[Any]:
    """An editor's element and all those within it, each as xsdata's ``AnyElement``."""
    element: Any = as_generic(editors_element)
    yield element
    for child in element.children:
        yield from element_and_descendants(child)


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
