"""The schema's names, and what an element can hold if only its name is known."""

from collections.abc import Iterable
from functools import cache

from fsmxml._core.binding.tables import Child, Slot
from fsmxml._generated.tags import TAGS, VOCABULARY


def _slots_of(type_: object) -> tuple[Slot, ...]:
    return TAGS[type_].slots if isinstance(type_, type) else ()


def allowed_children(type_: object) -> list[Child]:
    """The elements that an element of this type can hold."""
    return [child for slot in _slots_of(type_) for child in slot.children]


@cache
def child_types_by_name(type_: object) -> dict[str, object]:
    """The type of each child that an element of this type can hold, under all of its spellings."""
    return {name: child.type for child in allowed_children(type_) for name in child.names}


def _collect_attribute_names() -> frozenset[str]:
    names: set[str] = set()
    for tag in TAGS.values():
        for attribute in tag.attributes:
            names.update(attribute.names)
    return frozenset(names)


def _collect_contents() -> dict[str, dict[str, Slot]]:
    elements = [VOCABULARY.root]
    for type_ in TAGS:
        elements += allowed_children(type_)
    contents: dict[str, dict[str, Slot]] = {}
    for element in elements:
        slots_by_child_name: dict[str, Slot] = {}
        for slot in _slots_of(element.type):
            for child in slot.children:
                slots_by_child_name.update(dict.fromkeys(child.names, slot))
        for name in element.names:
            contents.setdefault(name, {}).update(slots_by_child_name)
    return contents


ROOT_NAMES = frozenset((VOCABULARY.root.name, *VOCABULARY.root.in_2008))
ATTRIBUTE_NAMES = _collect_attribute_names()

CHILD_SLOTS_BY_NAME = _collect_contents()
"""For the name of each element, the children that it can have anywhere, each with its slot."""


def complete_prefix_lengths(slots: dict[str, Slot], child_names: Iterable[str]) -> range:
    """Each ``n`` for which the first ``n`` children would be the complete content of an element.

    If there is none, the range is empty, and its ``stop - 1`` is still the most children that fit.
    """
    min_occurs_by_field = {slot.field: slot.min_occurs for slot in slots.values()}
    still_required = sum(min_occurs_by_field.values())
    counts_by_field: dict[str, int] = {}
    shortest = 0
    longest = 0
    for name in child_names:
        slot = slots.get(name)
        if slot is None:
            break
        count = counts_by_field.get(slot.field, 0)
        if count == slot.max_occurs:
            break
        counts_by_field[slot.field] = count + 1
        longest += 1
        if count < slot.min_occurs:
            still_required -= 1
            shortest = longest
    if still_required:
        return range(longest + 1, longest + 1)
    return range(shortest, longest + 1)
