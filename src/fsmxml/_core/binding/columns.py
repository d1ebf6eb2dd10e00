"""Makes the objects for many items of one shape, from the columns of their values."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple, TypeAlias

from fsmxml._core.binding.reader import MAX_SHARED_NODES, SharedNodes
from fsmxml._core.binding.tables import Tag
from fsmxml._core.mixins.bulk import make_many


class Table(NamedTuple):
    """The values of items of one shape. Each item is a row, and each attribute a column."""

    columns: Sequence[Sequence[Any]]
    row_count: int


@dataclass(eq=False, slots=True)
class ShapeElement:
    """One element of a shape.

    Attributes:
        tag: Its type.
        attribute_columns: For the field of each attribute that it has, the number of its column.
        extra_columns: The same for an editor's attributes, by their names.
        children: Its children, by their fields.
        all_columns: The columns of its own attributes and of those of every element inside it.
        size: How many elements it has, with itself.
    """

    tag: Tag
    attribute_columns: dict[str, int] = field(default_factory=dict)
    extra_columns: dict[str, int] = field(default_factory=dict)
    children: dict[str, list[ShapeElement]] = field(default_factory=dict)
    all_columns: range = range(0)
    size: int = 1


class PendingColumn(NamedTuple):
    """The immutable objects, such as labels, still to be made for one field of each row."""

    owner: type
    field_name: str
    element: ShapeElement
    table: Table
    shared: SharedNodes

    def make(self) -> list[Any]:
        return _share_immutables(self.element, self.table, self.shared)


MakeColumn: TypeAlias = Callable[[PendingColumn], list[Any]]
"""``PendingColumn.make``, or a function of the rules that also checks labels by the column."""
_Children: TypeAlias = dict[str, list[list[Any]]]
"""For each field, and for each child that the shape has in it, that child's object in each row."""


def make_mutables(
    element: ShapeElement, table: Table, shared: SharedNodes, make_column: MakeColumn
) -> list[Any]:
    """A new object for this element in each row."""
    owner = element.tag.cls
    children: _Children = {}
    for field_name, child_elements in element.children.items():
        children[field_name] = []
        for child in child_elements:
            if child.tag.frozen:
                objects = make_column(PendingColumn(owner, field_name, child, table, shared))
            else:
                objects = make_mutables(child, table, shared, make_column)
            children[field_name].append(objects)
    return _make_objects(element, table, children)


def _share_immutables(element: ShapeElement, table: Table, shared: SharedNodes) -> list[Any]:
    """Equal objects are one object, whether they are made here or by the general reader."""
    children: _Children = {}
    for field_name, child_elements in element.children.items():
        children[field_name] = [_share_immutables(child, table, shared) for child in child_elements]
    known = shared[element.tag.cls]
    keys = _sharing_keys(element, table, children)
    found = list(map(known.get, keys))
    if all(found):
        return found
    if len(known) >= MAX_SHARED_NODES:
        shared.clear()
    return list(map(known.setdefault, keys, _make_objects(element, table, children)))


def _sharing_keys(element: ShapeElement, table: Table, children: _Children) -> Sequence[object]:
    """The key of each row's object, in the form that ``SharedNodes`` describes."""
    parts: list[Sequence[object]] = []
    for attribute in element.tag.attributes:
        column = element.attribute_columns.get(attribute.field)
        parts.append([None] * table.row_count if column is None else table.columns[column])
    slots_in_key = element.tag.slots if children else ()
    for slot in slots_in_key:
        ids = [map(id, objects) for objects in children.get(slot.field, ())]
        if not ids:
            parts.append([id(None) if slot.max_occurs == 1 else ()] * table.row_count)
        elif slot.max_occurs == 1:
            parts.append(list(ids[0]))
        else:
            parts.append(list(zip(*ids, strict=True)))
    if not parts:
        return [()] * table.row_count
    return parts[0] if len(parts) == 1 else list(zip(*parts, strict=True))


def _make_objects(element: ShapeElement, table: Table, children: _Children) -> list[Any]:
    tag = element.tag
    fields: dict[str, Iterable[object]] = {}
    for field_name, column in element.attribute_columns.items():
        fields[field_name] = table.columns[column]
    if tag.any_attributes and element.extra_columns:
        names = list(element.extra_columns)
        columns = [table.columns[column] for column in element.extra_columns.values()]
        rows = zip(*columns, strict=True)
        fields[tag.any_attributes] = [dict(zip(names, row, strict=True)) for row in rows]
    for slot in tag.slots:
        if slot.field not in children:
            continue
        if slot.max_occurs == 1:
            fields[slot.field] = children[slot.field][0]
        else:
            tuples = zip(*children[slot.field], strict=True)
            fields[slot.field] = tuples if tag.frozen else map(list, tuples)
    return make_many(tag.cls, table.row_count, **fields)
