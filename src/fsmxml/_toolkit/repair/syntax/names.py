"""The schema's names, and what an element can hold if only its name is known."""

from collections.abc import Iterable
from functools import cache

from fsmxml._core.binding.tables import Child, Slot
from fsmxml._generated.tags import TAGS, VOCABULARY

ROOT_NAMES = frozenset((VOCABULARY.root.name, *VOCABULARY.root.in_2008))
ATTRIBUTE_NAMES = frozenset(
    name for tag in TAGS.values() for each in tag.attributes for name in each.names
)


def children_of(type_: object) -> list[Child]:
    """The elements that one of this type can hold."""
    slots = TAGS[type_].slots if isinstance(type_, type) else ()
    return [child for slot in slots for child in slot.children]


@cache
def types_in(type_: object) -> dict[str, object]:
    """The type of each child that an element of this type can have, by its names."""
    return {name: child.type for child in children_of(type_) for name in child.names}


def _contents() -> dict[str, dict[str, Slot]]:
    contents: dict[str, dict[str, Slot]] = {}
    for child in VOCABULARY.root, *(each for type_ in TAGS for each in children_of(type_)):
        slots = TAGS[child.type].slots if isinstance(child.type, type) else ()
        held = {name: slot for slot in slots for each in slot.children for name in each.names}
        for name in child.names:
            contents.setdefault(name, {}).update(held)
    return contents


CONTENTS = _contents()
"""For the name of each element, the children that it can have anywhere, each with its slot."""


def content_sizes(slots: dict[str, Slot], children: Iterable[str]) -> range:
    """Each number of the first children that would be the whole content of an element."""
    counts: dict[str, int] = {}
    lacking = sum({slot.field: slot.min_occurs for slot in slots.values()}.values())
    taken, least = 0, 0
    for name in children:
        if (slot := slots.get(name)) is None or (
            count := counts.get(slot.field, 0)
        ) == slot.max_occurs:
            break
        counts[slot.field] = count + 1
        taken += 1
        if count < slot.min_occurs:
            lacking, least = lacking - 1, taken
    return range(taken + 1 if lacking else least, taken + 1)
