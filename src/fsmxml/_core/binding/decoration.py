"""Finds what an object holds besides its meaning, so that a writer can say what it leaves out.

The generated tables say what there is. Whatever is not known here as meaning is named, so a field
that is added to the schema needs no line in this module.
"""

from collections import defaultdict, deque
from collections.abc import Container, Iterable, Sequence
from dataclasses import fields
from functools import cache
from itertools import chain, groupby, repeat
from operator import attrgetter, is_not
from typing import Any, NamedTuple

from fsmxml import model
from fsmxml._core.binding.supported_schema import FIELDS
from fsmxml._core.binding.tables import Slot
from fsmxml._core.binding.xml_attributes import element_name
from fsmxml._core.mixins.element import Element
from fsmxml._generated.tags import TAGS

_LAYOUT = "the layout"

# Every writer carries these over, or refuses.
MEANING: dict[type, Container[str]] = {
    **FIELDS,
    model.Document: (*FIELDS[model.Document], "version", "schema_hints"),  # about the XML file
    model.StateGeometry: ("x", "y"),  # looked into only for a format that has positions
}
_WORDS = {
    (model.Automaton, "name"): "the name",
    (model.RegExp, "name"): "the name",
    (model.State, "name"): "state names",
    (model.State, "key"): "keys",
}
_WORDS_ANYWHERE = {
    "geometric_data": _LAYOUT,
    "drawing_data": "drawing data",
    "writing_data": "writing data",
}


class _Field(NamedTuple):
    name: str
    slot: Slot | None  # if it holds elements
    default: object  # MISSING if it has none, or starts as an empty collection


def left_out(root: Element, kept: Container[str] = ()) -> list[str]:
    """In words, all that the object holds apart from its meaning and from what is ``kept``.

    ``kept`` is in the same words. To keep "the layout" is to keep the positions of states. The
    items of a document are not looked into.
    """
    found: dict[str, None] = {}
    seen: set[int] = set()
    # Objects of one class are asked together, which is what makes a large automaton cheap.
    pending: deque[tuple[type, Sequence[object]]] = deque([(type(root), [root])])
    while pending:
        cls, objects = pending.popleft()
        for field in _fields_of(cls):
            values = map(attrgetter(field.name), objects)
            is_meaning = field.name in MEANING.get(cls, ())
            words = "" if is_meaning else _words_for(cls, field)
            if words == _LAYOUT and words in kept:
                is_meaning = cls is model.State
                words = "the origin" if cls is model.Automaton else "the shapes of arrows"
            if not is_meaning:
                if words not in found and words not in kept and _any_given(values, field):
                    found[words] = None
            elif field.slot and cls is not model.Document and _may_hold_more(field.slot):
                pending += _by_class(values, field.slot, seen).items()
    return list(found)


@cache
def _fields_of(cls: type) -> list[_Field]:
    slots = {slot.field: slot for slot in TAGS[cls].slots}
    return [_Field(each.name, slots.get(each.name), each.default) for each in fields(cls)]


def _words_for(cls: type, field: _Field) -> str:
    if words := _WORDS.get((cls, field.name)) or _WORDS_ANYWHERE.get(field.name):
        return words
    owner = element_name(cls)
    for attribute in TAGS[cls].attributes:
        if attribute.field == field.name:
            return f"the attribute {attribute.name} of <{owner}>"
    if field.slot and field.slot.children:
        return f"{'/'.join(f'<{each.name}>' for each in field.slot.children)} in <{owner}>"
    is_foreign = field.slot or field.name == TAGS[cls].any_attributes
    return f"an editor's data in <{owner}>" if is_foreign else f"the text of <{owner}>"


def _any_given(values: Iterable[object], field: _Field) -> bool:
    if field.default is None:
        return any(map(is_not, values, repeat(None)))
    return any(value not in (field.default, None, (), [], {}) for value in values)


def _classes_in(slot: Slot) -> list[type]:
    return [child.type for child in slot.children if isinstance(child.type, type)]


@cache
def _may_hold_more_than_meaning(cls: type) -> bool:
    """Whether the schema allows decoration in or below this class. If not, no one need look."""
    reached = [cls]
    for each in reached:
        for field in _fields_of(each):
            if field.name not in MEANING.get(each, ()):
                return True
            if field.slot:
                reached += [below for below in _classes_in(field.slot) if below not in reached]
    return False


def _may_hold_more(slot: Slot) -> bool:
    return any(map(_may_hold_more_than_meaning, _classes_in(slot)))


def _by_class(values: Iterable[Any], slot: Slot, seen: set[int]) -> dict[type, list[object]]:
    """The elements that these values of one field hold. A shared node is given only once."""
    groups: defaultdict[type, list[object]] = defaultdict(list)
    for cls, run in groupby(values if slot.max_occurs == 1 else chain.from_iterable(values), type):
        if cls in TAGS and TAGS[cls].frozen:
            new = {id(node): node for node in run if id(node) not in seen}
            seen.update(new)
            if new:
                groups[cls] += new.values()
        elif cls in TAGS:
            groups[cls] += run
    return groups
