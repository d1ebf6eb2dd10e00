"""The paths of elements in diagnostics, which are written as XPath."""

from collections import Counter
from typing import NamedTuple, TypeAlias

from fsmxml._core.base.findings import Place
from fsmxml._core.binding.tables import Slot
from fsmxml._core.binding.xml_attributes import element_name
from fsmxml._generated.tags import TAGS

Steps: TypeAlias = "tuple[Steps, str] | None"
"""A path as a linked list: the steps to the parent, and the last step."""

_MAX_STEPS = 32


def format_step(name: str, number: int, repeats: bool) -> str:
    """One step. It has an index where the element may have siblings of its name."""
    return f"{name}[{number}]" if repeats or number > 1 else name


def join_steps(steps: Steps) -> str:
    """The path. The middle of a very deep one is left out, as XPath's ``//`` allows."""
    names = []
    while steps is not None:
        steps, name = steps
        names.append(name)
    if len(names) > _MAX_STEPS:
        half = _MAX_STEPS // 2
        names = [*names[:half], "", *names[-half:]]
    return "".join(f"/{name}" for name in reversed(names))


class _Resolved(NamedTuple):
    place: Place  # it is kept so that its id stays unique
    obj: object
    steps: Steps


class ObjectPaths:
    """The paths that places in an object would have in a file."""

    def __init__(self, root: object) -> None:
        root_steps = (None, element_name(type(root)))
        # A place is nested as deeply as its element, so it is looked up by its id and not hashed.
        self._resolved = {id(None): _Resolved(None, root, root_steps)}
        self._sibling_numbers: dict[int, list[int]] = {}  # by the id of a list of children

    def path(self, place: Place) -> str:
        # Go up to the nearest ancestor that has been resolved before, and then down again.
        unresolved = []
        while id(place) not in self._resolved and place is not None:
            unresolved.append(place)
            place, _, _ = place
        _, obj, steps = self._resolved[id(place)]
        for place in reversed(unresolved):
            _, field, index = place
            obj, last_step = self._find_child(obj, field, index)
            steps = (steps, last_step)
            self._resolved[id(place)] = _Resolved(place, obj, steps)
        return join_steps(steps)

    def _find_child(self, parent: object, field: str, index: int) -> tuple[object, str]:
        """The child, or None if it is not there, and the step that leads to it."""
        slot = _find_slot(type(parent), field)
        value = getattr(parent, field, None)
        if slot is not None and slot.max_occurs == 1:
            child = value
            number = 1
        elif slot is not None and isinstance(value, list | tuple) and index < len(value):
            child = value[index]
            number = self._number_siblings(value)[index]
        elif field == "items":  # those of a stream are gone by now
            return None, f"*[{index + 1}]"
        else:  # the parent is at fault itself
            return None, "*"

        repeats = slot.max_occurs != 1
        for declared in slot.children:
            if declared.type is type(child):
                return child, format_step(declared.name, number, repeats)
        return child, format_step("*", index + 1, repeats)

    def _number_siblings(self, items: list[object] | tuple[object, ...]) -> list[int]:
        """The number of each item among those of its own class, from 1, as XPath counts."""
        if id(items) not in self._sibling_numbers:
            counts: Counter[type] = Counter()
            numbers = []
            for item in items:
                counts[type(item)] += 1
                numbers.append(counts[type(item)])
            self._sibling_numbers[id(items)] = numbers
        return self._sibling_numbers[id(items)]


def _find_slot(cls: type, field: str) -> Slot | None:
    if cls in TAGS:
        for slot in TAGS[cls].slots:
            if slot.field == field:
                return slot
    return None
