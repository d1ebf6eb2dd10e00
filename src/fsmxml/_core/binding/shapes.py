"""Makes the objects for items that differ only in the values of their attributes.

The *shape* of an item is its text without those values. A list of 100,000 transitions has a handful
of shapes, even if no two weights are alike. A ``Template`` is made from one item that was read in
full, and says which value goes into which field. Nothing here reports a fault: an item with a value
that is not plain, or does not fit its type, is just left to the general reader.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from itertools import repeat
from typing import Any, NamedTuple, TypeAlias

from lxml.etree import _Element

from fsmxml._core.base.lexical import InvalidValue
from fsmxml._core.binding import foreign
from fsmxml._core.binding.grammar import ReadingPlan
from fsmxml._core.binding.reader import ElementReader
from fsmxml._core.binding.simple_types import SimpleType, Text
from fsmxml._core.binding.tables import Slot, Tag
from fsmxml._core.mixins.bulk import make_many

Shape: TypeAlias = tuple[str, ...]
"""The parts of an item's text that lie outside the quotes of its values."""
Values: TypeAlias = Sequence[str]
"""The parts inside the quotes, in the order of the text."""
_Columns: TypeAlias = list[Sequence[object]]
"""For each value of a shape, what it is in each of several items."""
ShareFunctions: TypeAlias = Mapping[type, Callable[..., object]]
"""For each immutable class, the generated function that gives its one object with these fields."""

# A plain shape has only tags and white space. So it has no text, reference, comment or CDATA. Nor
# has it a name that starts with "xml", whose value means something to a parser, as that of xmlns or
# xml:id does. A value is written here as a NUL, which no XML text has.
_SPACE = r"[ \t\n]"
_NAME = r"(?!xml)[A-Za-z_][\w.:-]*+"
_START_TAG = rf"<{_NAME}(?:{_SPACE}++{_NAME}{_SPACE}*+={_SPACE}*+\0)*+{_SPACE}*+/?>"
_END_TAG = rf"</{_NAME}{_SPACE}*+>"
_PLAIN_SHAPE = re.compile(rf"(?:{_START_TAG}|{_END_TAG}|{_SPACE})++", re.ASCII)

# A parser refuses or replaces these characters in a value, and passes all others on as they are.
_NOT_PLAIN = re.compile("[<&\x00-\x1f\ufffe\uffff]")
_MAX_DEPTH = 24  # A template is applied by recursion.


class _Unsuitable(Exception):
    """The item has a part that only the general reader handles."""


class _Node(NamedTuple):
    """One element of a shape. A column is the position of a value among those of the item."""

    tag: Tag
    attribute_columns: dict[str, int]  # by the field
    extra_columns: dict[str, int]  # by the name of an editor's attribute
    children: dict[str, list[_Node]]  # by the field


def is_plain_shape(shape: Shape) -> bool:
    return "\0" not in "".join(shape) and _PLAIN_SHAPE.fullmatch("\0".join(shape)) is not None


def learn_template(
    reader: ElementReader,
    share: ShareFunctions,
    element: _Element,
    plan: ReadingPlan,
    values: Values,
    item: object,
) -> Template | None:
    """The template for a plain shape, from an element of it that the reader has made ``item`` of.

    There is none unless the template, given the same values, makes an equal item.
    """
    try:
        template = Template(reader, share, element, plan)
    except _Unsuitable:
        return None
    if template.sample_values != list(values) or template.make_items([values]) != [item]:
        return None
    return template


class Template:
    """Makes the items of one shape, a column of values at a time."""

    def __init__(
        self, reader: ElementReader, share: ShareFunctions, element: _Element, plan: ReadingPlan
    ) -> None:
        self._reader = reader
        self._share = share
        self.sample_values: list[str] = []
        # This has the simple type of each column, or None for that of an editor's attribute.
        self._column_types: list[SimpleType | None] = []
        self._root = self._describe(element, plan, 1)

    def _describe(self, element: _Element, plan: ReadingPlan, depth: int) -> _Node:
        if plan.text_type is not None or plan.tag.text is not None or depth > _MAX_DEPTH:
            raise _Unsuitable
        node = _Node(plan.tag, {}, {}, {})
        for name, text in element.items():
            column = len(self._column_types)
            if attribute := plan.attributes.get(name):
                node.attribute_columns[attribute.field] = column
                self._column_types.append(attribute.simple_type)
            elif plan.tag.admits_extra(name):
                extra_name, _ = foreign.read_attribute(name, text, element)
                node.extra_columns[extra_name] = column
                self._column_types.append(None)
            else:
                raise _Unsuitable
            self.sample_values.append(text)
        for child in element:
            entry = plan.children.get(str(child.tag))
            if entry is None:
                raise _Unsuitable
            described = self._describe(child, entry.plan, depth + 1)
            node.children.setdefault(entry.field, []).append(described)
        return node

    def make_items(self, rows: Sequence[Values]) -> list[object | None]:
        """The item for each row of values, or None for a row that the general reader must read."""
        columns: _Columns = []
        odd_rows: set[int] = set()
        for simple_type, texts in zip(self._column_types, zip(*rows, strict=True), strict=True):
            column, odd_texts = _read_column(simple_type, texts, self._reader.in_2008)
            columns.append(column)
            if odd_texts:
                odd_rows.update(row for row, text in enumerate(texts) if text in odd_texts)
        if not odd_rows:
            return list(self._make_objects(self._root, columns, len(rows)))

        plain_rows = [row for row in range(len(rows)) if row not in odd_rows]
        columns = [[column[row] for row in plain_rows] for column in columns]
        made = iter(self._make_objects(self._root, columns, len(plain_rows)))
        return [None if row in odd_rows else next(made) for row in range(len(rows))]

    def _make_objects(self, node: _Node, columns: _Columns, count: int) -> Iterable[object]:
        """The object that this element of the shape stands for, in each of ``count`` items."""
        if node.tag.frozen:
            return self._share_immutables(node, columns, count)
        return self._make_mutables(node, columns, count)

    def _make_mutables(self, node: _Node, columns: _Columns, count: int) -> list[Any]:
        tag = node.tag
        fields: dict[str, Iterable[object]] = {}
        for field, column in node.attribute_columns.items():
            fields[field] = columns[column]
        if tag.any_attributes and node.extra_columns:
            rows = zip(*[columns[column] for column in node.extra_columns.values()], strict=True)
            names = list(node.extra_columns)
            fields[tag.any_attributes] = [dict(zip(names, row, strict=True)) for row in rows]
        for slot in tag.slots:
            children = self._make_children(node, slot, columns, count)
            if children and slot.max_occurs == 1:
                fields[slot.field] = children[0]
            elif children:
                fields[slot.field] = map(list, zip(*children, strict=True))
        return make_many(tag.cls, count, **fields)

    def _share_immutables(self, node: _Node, columns: _Columns, count: int) -> Iterator[object]:
        """Equal objects are made only once, here and by the general reader alike."""
        arguments: list[Iterable[object]] = []  # for the fields, in the order of ``Tag.fields``
        for slot in node.tag.slots:
            children = self._make_children(node, slot, columns, count)
            if slot.max_occurs == 1:
                arguments.append(children[0] if children else repeat(None))
            else:
                arguments.append(zip(*children, strict=True) if children else repeat(()))
        for attribute in node.tag.attributes:
            column = node.attribute_columns.get(attribute.field)
            arguments.append(repeat(None) if column is None else columns[column])
        return map(self._share[node.tag.cls], repeat(self._reader.shared, count), *arguments)

    def _make_children(
        self, node: _Node, slot: Slot, columns: _Columns, count: int
    ) -> list[Iterable[object]]:
        """For each child that the shape has in this slot, its object in each item."""
        children: list[Iterable[object]] = []
        for child in node.children.get(slot.field, ()):
            children.append(self._make_objects(child, columns, count))
        return children


def _read_column(
    simple_type: SimpleType | None, texts: Sequence[str], in_2008: bool
) -> tuple[Sequence[object], set[str]]:
    """The values of one attribute in many items, and the texts that are left to the reader."""
    odd_texts: set[str] = set()
    if _NOT_PLAIN.search("".join(texts)):
        odd_texts.update(filter(_NOT_PLAIN.search, texts))
    if simple_type is None:
        # An editor's value with a colon may have a prefix, whose namespace the reader keeps.
        odd_texts.update(text for text in texts if ":" in text)
        return texts, odd_texts
    if type(simple_type) is Text:
        return texts, odd_texts

    values: dict[str, object] = {}
    for text in set(texts):
        try:
            values[text] = simple_type.parse(text)
        except InvalidValue:
            odd_texts.add(text)
            continue
        if simple_type.corrected_spelling(text, in_2008) is not None:
            odd_texts.add(text)
    return list(map(values.get, texts)), odd_texts
