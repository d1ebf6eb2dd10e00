"""Element paths, as XPath."""

from collections import Counter
from typing import TypeAlias

from fsmxml._core.base.findings import Place
from fsmxml._generated.tags import TAGS, VOCABULARY

Steps: TypeAlias = "tuple[Steps, str] | None"

_MOST_STEPS = 32


def step(name: str, number: int, repeats: bool) -> str:
    """One step. It has an index where the element may have siblings of its name."""
    return f"{name}[{number}]" if repeats or number > 1 else name


def joined(steps: Steps) -> str:
    """The path. The middle of a very deep one is left out, as XPath's ``//`` allows."""
    names = []
    while steps is not None:
        steps, name = steps
        names.append(name)
    if len(names) > _MOST_STEPS:
        names[_MOST_STEPS // 2 : -_MOST_STEPS // 2] = [""]
    return "".join(f"/{name}" for name in reversed(names))


class ObjectPaths:
    """The paths that places in an object would have in a file."""

    def __init__(self, root: object) -> None:
        children = (child for tag in TAGS.values() for slot in tag.slots for child in slot.children)
        name = next((c.name for c in children if c.type is type(root)), VOCABULARY.root.name)
        self._known: dict[int, tuple[Place, object, Steps]] = {id(None): (None, root, (None, name))}
        self._numbers: dict[int, list[int]] = {}

    def path(self, place: Place) -> str:
        unknown = []
        while id(place) not in self._known and place is not None:
            unknown.append(place)
            place = place[0]
        _, obj, steps = self._known[id(place)]
        for place in reversed(unknown):
            obj, name = self._child(obj, place[1], place[2])
            steps = steps, name
            self._known[id(place)] = place, obj, steps
        return joined(steps)

    def _child(self, parent: object, field: str, index: int) -> tuple[object, str]:
        slots = TAGS[type(parent)].slots if type(parent) in TAGS else ()
        slot = next((slot for slot in slots if slot.field == field), None)
        value = getattr(parent, field, None)
        if slot is not None and slot.max_occurs == 1:
            child, number = value, 1
        elif slot is not None and isinstance(value, list | tuple) and index < len(value):
            child, number = value[index], self._among_its_kind(value)[index]
        else:  # the items of a stream are gone, or the parent is at fault itself
            return None, f"*[{index + 1}]" if field == "items" else "*"
        name = next((c.name for c in slot.children if c.type is type(child)), None)
        return child, step(name or "*", number if name else index + 1, slot.max_occurs != 1)

    def _among_its_kind(self, items: list[object] | tuple[object, ...]) -> list[int]:
        if id(items) not in self._numbers:
            counts: Counter[type] = Counter()
            numbers = self._numbers[id(items)] = []
            for item in items:
                counts[type(item)] += 1
                numbers.append(counts[type(item)])
        return self._numbers[id(items)]
