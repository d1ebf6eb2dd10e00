"""Finds what an object holds besides its meaning, so that a writer can say what it leaves out.

The meaning is what decides the weights of words. All else is decoration: names, layout, an editor's
data. The fields come from the generated tables, and each that is not listed as meaning counts as
decoration. So a field that is added to the schema needs no line in this module.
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

# The fields of each class that every writer carries over, unless it refuses the object.
MEANING: dict[type, Container[str]] = {
    **FIELDS,
    # These two only describe the XML file, so nothing is lost without them.
    model.Document: (*FIELDS[model.Document], "version", "schema_hints"),
    # This class is looked into only for a format that keeps positions.
    model.StateGeometry: ("x", "y"),
}
# What a note calls a field. The second table holds in whichever class the field is.
_DESCRIPTIONS = {
    (model.Automaton, "name"): "the name",
    (model.RegExp, "name"): "the name",
    (model.State, "name"): "state names",
    (model.State, "key"): "keys",
}
_DESCRIPTIONS_IN_ANY_CLASS = {
    "geometric_data": _LAYOUT,
    "drawing_data": "drawing data",
    "writing_data": "writing data",
}


class _Field(NamedTuple):
    name: str
    slot: Slot | None  # None unless it holds elements
    default: object  # MISSING if it has none, or starts as an empty collection


def describe_decoration(root: Element, kept: Container[str] = ()) -> list[str]:
    """Describe each kind of decoration that the object holds, such as "state names".

    ``kept`` has the descriptions of what the writer does keep. To keep "the layout" is to keep the
    positions of states. The items of a document are not looked into.
    """
    omissions: list[str] = []
    seen_nodes: set[int] = set()
    # The objects of one class are examined together, which makes a large automaton cheap.
    pending: deque[tuple[type, Sequence[object]]] = deque([(type(root), [root])])
    while pending:
        cls, objects = pending.popleft()
        for field in _fields_of(cls):
            values = map(attrgetter(field.name), objects)
            description = _describe_if_decoration(cls, field, kept)
            if description is not None:
                is_new = description not in omissions and description not in kept
                if is_new and _is_any_given(values, field):
                    omissions.append(description)
            elif field.slot and cls is not model.Document and _slot_may_hold_decoration(field.slot):
                pending += _group_by_class(values, field.slot, seen_nodes).items()
    return omissions


@cache
def _fields_of(cls: type) -> list[_Field]:
    slots = {slot.field: slot for slot in TAGS[cls].slots}
    return [_Field(field.name, slots.get(field.name), field.default) for field in fields(cls)]


def _describe_if_decoration(cls: type, field: _Field, kept: Container[str]) -> str | None:
    """What a note calls the field. It is None for one that is written, but must be looked into."""
    if field.name in MEANING.get(cls, ()):
        return None
    description = _describe_field(cls, field)
    if description != _LAYOUT or _LAYOUT not in kept:
        return description
    # The writer keeps the positions of states, so the other parts of the layout are named singly.
    if cls is model.State:
        return None
    return "the origin" if cls is model.Automaton else "the shapes of arrows"


def _describe_field(cls: type, field: _Field) -> str:
    if (cls, field.name) in _DESCRIPTIONS:
        return _DESCRIPTIONS[cls, field.name]
    if field.name in _DESCRIPTIONS_IN_ANY_CLASS:
        return _DESCRIPTIONS_IN_ANY_CLASS[field.name]
    owner = element_name(cls)
    for attribute in TAGS[cls].attributes:
        if attribute.field == field.name:
            return f"the attribute {attribute.name} of <{owner}>"
    if field.slot and field.slot.children:
        elements = "/".join(f"<{child.name}>" for child in field.slot.children)
        return f"{elements} in <{owner}>"
    if field.slot or field.name == TAGS[cls].any_attributes:
        return f"an editor's data in <{owner}>"
    return f"the text of <{owner}>"


def _is_any_given(values: Iterable[object], field: _Field) -> bool:
    if field.default is None:
        return any(map(is_not, values, repeat(None)))  # so that no loop runs in Python
    return any(value not in (field.default, None, (), [], {}) for value in values)


def _classes_in(slot: Slot) -> list[type]:
    return [child.type for child in slot.children if isinstance(child.type, type)]


@cache
def _class_may_hold_decoration(start: type) -> bool:
    """Whether the schema allows decoration in or below this class. If not, no one need look."""
    reached = [start]
    for cls in reached:  # the list grows meanwhile
        for field in _fields_of(cls):
            if field.name not in MEANING.get(cls, ()):
                return True
            if field.slot:
                reached += [below for below in _classes_in(field.slot) if below not in reached]
    return False


def _slot_may_hold_decoration(slot: Slot) -> bool:
    return any(map(_class_may_hold_decoration, _classes_in(slot)))


def _group_by_class(
    values: Iterable[Any], slot: Slot, seen_nodes: set[int]
) -> dict[type, list[object]]:
    """The elements that these values of one field hold. A shared node is given only once."""
    elements = values if slot.max_occurs == 1 else chain.from_iterable(values)
    groups: defaultdict[type, list[object]] = defaultdict(list)
    for cls, run in groupby(elements, type):
        if cls not in TAGS:
            continue
        if TAGS[cls].frozen:
            new_nodes = {id(node): node for node in run if id(node) not in seen_nodes}
            seen_nodes.update(new_nodes)
            if new_nodes:
                groups[cls] += new_nodes.values()
        else:
            groups[cls] += run
    return groups
