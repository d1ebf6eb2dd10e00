"""The schema's names, and what an element can hold if only its name is known."""

from collections.abc import Iterable
from functools import cache
from typing import TypeAlias

from fsmxml._core.binding.tables import Child, Slot, Vocabulary
from fsmxml._generated.tags import TAGS, VOCABULARY

Contents: TypeAlias = dict[str, dict[str, Slot]]
"""For the name of each element, the children that it can have anywhere, each with its slot."""


def _slots_of(type_: object, vocabulary: Vocabulary = VOCABULARY) -> tuple[Slot, ...]:
    return vocabulary.tags[type_].slots if isinstance(type_, type) else ()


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


def collect_contents(vocabulary: Vocabulary) -> Contents:
    elements = [vocabulary.root]
    for tag in vocabulary.tags.values():
        for slot in tag.slots:
            elements += slot.children
    contents: Contents = {}
    for element in elements:
        slots_by_child_name: dict[str, Slot] = {}
        for slot in _slots_of(element.type, vocabulary):
            for child in slot.children:
                slots_by_child_name.update(dict.fromkeys(child.names, slot))
        for name in element.names:
            contents.setdefault(name, {}).update(slots_by_child_name)
    return contents


ROOT_NAMES = frozenset((VOCABULARY.root.name, *VOCABULARY.root.in_2008))
ATTRIBUTE_NAMES = _collect_attribute_names()
CHILD_SLOTS_BY_NAME = collect_contents(VOCABULARY)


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
