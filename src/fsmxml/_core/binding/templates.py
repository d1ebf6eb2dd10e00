"""Learns a shape from one item that was read in full, and reads the values of the other items.

Nothing here reports a fault: an item with a value that is not plain, or does not fit its type, is
just left to the general reader.
"""

from __future__ import annotations

import re
from collections.abc import Sequence

from lxml.etree import _Element

from fsmxml._core.base.lexical import InvalidValue
from fsmxml._core.binding import foreign
from fsmxml._core.binding.columns import (
    MakeColumn,
    PendingColumn,
    ShapeElement,
    Table,
    make_mutables,
)
from fsmxml._core.binding.grammar import ReadingPlan
from fsmxml._core.binding.reader import ElementReader
from fsmxml._core.binding.simple_types import SimpleType

# A parser refuses or replaces these characters in a value, and passes all others on as they are.
_NOT_PLAIN = re.compile("[<&\x00-\x1f\ufffe\uffff]")
_MAX_DEPTH = 24  # A template is applied by recursion.

UNREAD = object()
"""Stands for a value that is left to the general reader, and for an item that has such a value."""


class _Unsuitable(Exception):
    """The item has a part that only the general reader handles."""


def learn_template(
    reader: ElementReader, element: _Element, plan: ReadingPlan, values: list[str], item: object
) -> Template | None:
    """The template for a plain shape, from an element of it that the reader has made ``item`` of.

    There is none unless the template, given the same values, makes an equal item.
    """
    try:
        template = Template(reader, element, plan)
    except _Unsuitable:
        return None
    if template.sample_values != values:
        return None
    remade = template.make_items(Table([[value] for value in values], 1), PendingColumn.make)
    return template if remade == [item] else None


class Template:
    """Says which value of a shape goes into which field."""

    def __init__(self, reader: ElementReader, element: _Element, plan: ReadingPlan) -> None:
        self._reader = reader
        self.sample_values: list[str] = []
        # This has the simple type of each column, or None for that of an editor's attribute.
        self._column_types: list[SimpleType | None] = []
        self._root = self._describe(element, plan, 1)

    def _describe(self, element: _Element, plan: ReadingPlan, depth: int) -> ShapeElement:
        if plan.text_type is not None or plan.tag.text is not None or depth > _MAX_DEPTH:
            raise _Unsuitable
        described = ShapeElement(plan.tag)
        first_column = len(self._column_types)
        for column, (name, text) in enumerate(element.items(), first_column):
            if attribute := plan.attributes.get(name):
                described.attribute_columns[attribute.field] = column
                self._column_types.append(attribute.simple_type)
            elif plan.tag.admits_extra(name):
                extra_name, _ = foreign.read_attribute(name, text, element)
                described.extra_columns[extra_name] = column
                self._column_types.append(None)
            else:
                raise _Unsuitable
            self.sample_values.append(text)
        for child in element:
            entry = plan.children.get(str(child.tag))
            if entry is None:
                raise _Unsuitable
            described_child = self._describe(child, entry.plan, depth + 1)
            described.children.setdefault(entry.field, []).append(described_child)
            described.size += described_child.size
        described.all_columns = range(first_column, len(self._column_types))
        return described

    def make_items(self, texts: Table, make_column: MakeColumn) -> list[object]:
        """The item for each row, or UNREAD for a row that the general reader must read."""
        columns = []
        odd_rows: set[int] = set()
        for simple_type, column in zip(self._column_types, texts.columns, strict=True):
            values = None
            if simple_type is not None and not _NOT_PLAIN.search("".join(column)):
                values = simple_type.parse_usual(column)
            if values is None:
                values = self._parse_each(simple_type, column)
                odd_rows.update([row for row, value in enumerate(values) if value is UNREAD])
            columns.append(values)
        if not odd_rows:
            return self._make(Table(columns, texts.row_count), make_column)

        plain_rows = [row for row in range(texts.row_count) if row not in odd_rows]
        columns = [[column[row] for row in plain_rows] for column in columns]
        made = iter(self._make(Table(columns, len(plain_rows)), make_column))
        return [UNREAD if row in odd_rows else next(made) for row in range(texts.row_count)]

    def _make(self, table: Table, make_column: MakeColumn) -> list[object]:
        return make_mutables(self._root, table, self._reader.shared, make_column)

    def _parse_each(self, simple_type: SimpleType | None, texts: Sequence[str]) -> list[object]:
        values = {text: self._parse(simple_type, text) for text in set(texts)}
        return list(map(values.__getitem__, texts))

    def _parse(self, simple_type: SimpleType | None, text: str) -> object:
        """The value of a text, or UNREAD."""
        if _NOT_PLAIN.search(text):
            return UNREAD
        if simple_type is None:
            # An editor's value with a colon may have a prefix, whose namespace the reader keeps.
            return UNREAD if ":" in text else text
        try:
            value = simple_type.parse(text)
        except InvalidValue:
            return UNREAD
        is_misspelt = simple_type.corrected_spelling(text, self._reader.in_2008) is not None
        return UNREAD if is_misspelt else value
