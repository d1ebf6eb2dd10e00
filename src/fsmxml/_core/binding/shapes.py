"""Sorts the items of a long list by their shapes.

The *shape* of an item is its text without the values of its attributes. A list of 100,000
transitions has a handful of shapes, even if no two weights are alike. The items of one shape make a
table, with a row for each item and a column for each attribute.
"""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple, TypeAlias

Shape: TypeAlias = tuple[str, ...]
"""The parts of an item's text that lie outside the quotes of its values, without its first <."""

# A plain shape has only tags and white space. So it has no text, reference, comment or CDATA. Nor
# has it a name that starts with "xml", whose value means something to a parser, as that of xmlns or
# xml:id does. A value is written here as a NUL, which no XML text has.
_SPACE = r"[ \t\n]"
_NAME = r"(?!xml)[A-Za-z_][\w.:-]*+"
_START_TAG = rf"<{_NAME}(?:{_SPACE}++{_NAME}{_SPACE}*+={_SPACE}*+\0)*+{_SPACE}*+/?>"
_END_TAG = rf"</{_NAME}{_SPACE}*+>"
_PLAIN_SHAPE = re.compile(rf"(?:{_START_TAG}|{_END_TAG}|{_SPACE})++", re.ASCII)


class Group(NamedTuple):
    """The pieces of text that have one shape.

    Attributes:
        shape: What they have in common.
        indexes: Where each of them is among all the pieces.
        columns: For each attribute, in the order of the text, its value in each of them.
    """

    shape: Shape
    indexes: Sequence[int]
    columns: Sequence[Sequence[str]]


def is_plain_shape(shape: Shape) -> bool:
    if "\0" in "".join(shape):
        return False
    return _PLAIN_SHAPE.fullmatch("<" + "\0".join(shape)) is not None


def group_by_shape(pieces: list[str]) -> Iterator[Group]:
    """Group all pieces but the first, which may start in the middle of an item."""
    # A file is expected to keep to one kind of quote. An item with the other has no plain shape.
    quote = '"' if '"' in pieces[-1] else "'"
    rows = [piece.split(quote) for piece in pieces]
    # Pieces with equally many quotes nearly always have one shape, and that is quick to confirm.
    indexes_by_length = defaultdict(list)
    for index in range(1, len(rows)):
        indexes_by_length[len(rows[index])].append(index)
    for length, indexes in indexes_by_length.items():
        if length % 2 == 1:  # Otherwise a quote is not closed.
            yield from _split_by_shape(rows, indexes)


def _split_by_shape(rows: list[list[str]], indexes: list[int]) -> Iterator[Group]:
    """The rows at these indexes are equally long. Their parts are markup and values in turn."""
    parts = _transpose(rows, indexes)
    differing_markup = [part for part in parts[::2] if part.count(part[0]) < len(part)]
    if not differing_markup:
        yield Group(tuple(rows[indexes[0]][::2]), indexes, parts[1::2])
        return
    indexes_by_markup = defaultdict(list)
    for index, markup in zip(indexes, zip(*differing_markup, strict=True), strict=True):
        indexes_by_markup[markup].append(index)
    for alike in indexes_by_markup.values():
        yield Group(tuple(rows[alike[0]][::2]), alike, _transpose(rows, alike)[1::2])


def _transpose(rows: list[list[str]], indexes: list[int]) -> list[tuple[str, ...]]:
    return list(zip(*map(rows.__getitem__, indexes), strict=True))
