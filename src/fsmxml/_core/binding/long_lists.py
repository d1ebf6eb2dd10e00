"""Reads the items of a list of states or of transitions, with the reader's one short cut.

On the general path, libxml2 parses an item and a generated function reads its element. Once an item
has gone that way and nothing was reported, later items of its shape are made straight from their
text by a template of ``shapes.py``, and libxml2 never sees them. Their objects still go through the
rules, as any others do.
"""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple, Protocol

from lxml.etree import _Element

from fsmxml._core.base.cache import BoundedCache
from fsmxml._core.base.findings import Place
from fsmxml._core.base.lexical import BLANKS
from fsmxml._core.binding.reader import ContentChecker, ElementReader
from fsmxml._core.binding.shapes import (
    Shape,
    ShareFunctions,
    Template,
    Values,
    is_plain_shape,
    learn_template,
)

_MAX_CHARACTERS_OF_SHAPES = 2**17  # The templates of a list are forgotten past this.
_FEWEST_FOR_A_TEMPLATE = 3  # A template costs about as much as reading two items in full.
# To start and stop the parser costs as much as it takes to read a few items in full. So fewer than
# these, between two items that need the parser, go to it too.
_SHORTEST_RUN = 4


class Batch(NamedTuple):
    """The next children of a streamed element, with the index of the first of them in its field.

    A child that is itself streamed comes empty, and later batches fill it.
    """

    owner: object
    place: Place
    field: str
    start: int
    items: list[Any]


class SkippingInput(Protocol):
    """A parser that lets its caller take text away, and parse only some of it."""

    def take_pieces(self, names: Sequence[str]) -> list[str]:
        """Take the next text, cut before each tag that starts with one of these names.

        Only the first piece need not start so. The caller must pass every piece to ``feed_pieces``,
        in order, except those that it knows to be whole elements in a place where they are allowed.
        """

    def feed_pieces(self, pieces: Sequence[str]) -> _Element | None:
        """Parse pieces, and return the element that the next piece stands directly inside."""


class _Group(NamedTuple):
    """The pieces of one shape, among those that were taken together."""

    shape: Shape
    indexes: list[int]
    rows: list[Values]


class ListReader:
    """Reads the children of one element that has a single, repeated slot."""

    def __init__(
        self,
        reader: ElementReader,
        share: ShareFunctions,
        owner: object,
        content: ContentChecker,
        depth: int,
    ) -> None:
        self._reader = reader
        self._share = share
        self._owner = owner
        self._content = content
        self._depth = depth
        self._templates: BoundedCache[Shape, Template] = BoundedCache(_MAX_CHARACTERS_OF_SHAPES)

    def read_children(self, children: Sequence[_Element]) -> Batch:
        """Read the next children, which are completely parsed, on the general path."""
        content, depth = self._content, self._depth + 1
        read, entry_of = self._reader.read_element, content.plan.children.get
        items: list[object] = []
        start = content.counts[0]
        for child in children:
            entry = entry_of(child.tag)  # type: ignore[arg-type]
            if entry is None:
                entry = content.admit(child)
            else:
                content.counts[0] += 1
            if entry is not None:
                place = content.place, entry.field, start + len(items)
                items.append(read(child, entry.plan, place, depth))
            if (tail := child.tail) and tail.strip(BLANKS):
                content.check_text(tail)
        return self._batch(start, items)

    def item_names(self) -> list[str]:
        """The names that an item may have in the text, with the prefix of the first child."""
        prefix = self._content.element[0].prefix
        names = self._reader.grammar.element_names(self._content.plan.tag.slots[0])
        return [f"{prefix}:{name}" if prefix else name for name in names]

    def read_pieces(self, parser: SkippingInput, pieces: list[str]) -> Iterator[Batch]:
        """Read text that was taken from the parser. What has no template goes back to it."""
        items: list[object | None] = [None] * len(pieces)
        samples: dict[int, _Group] = {}  # for each new shape, by the index of its first piece
        for group in _group_by_shape(pieces):
            if group.shape in self._templates:
                self._make_items(group, items)
            elif len(group.rows) >= _FEWEST_FOR_A_TEMPLATE and is_plain_shape(group.shape):
                samples[group.indexes[0]] = group

        element = self._content.element
        start = 0
        while start < len(pieces):
            # The first piece has no shape, so the parser has always said by now where it stands.
            if items[start] is not None:
                end = _end_of_made_run(items, start)
                first_index = self._content.counts[0]
                self._content.counts[0] += end - start
                yield self._batch(first_index, items[start:end])
                start = end
                continue
            end = start + 1 if start in samples else _end_of_parsed_run(items, samples, start)
            if parser.feed_pieces(pieces[start:end]) is not element:
                # The list has ended, or the next piece is inside one of its items.
                parser.feed_pieces(pieces[end:])
                return
            if start in samples:
                yield from self._read_sample(samples[start])
                if samples[start].shape in self._templates:
                    self._make_items(samples[start], items)
            elif len(element):
                yield self.read_children(element[:])
                del element[:]
            start = end

    def _read_sample(self, group: _Group) -> Iterator[Batch]:
        """Read the first item of a group. If nothing is reported, keep a template for it."""
        findings, children = self._reader.findings, self._content.element[:]
        findings_before = findings.total
        batch = self.read_children(children)
        template = None
        if len(children) == 1 and findings.total == findings_before:
            plan = self._content.plan.children[str(children[0].tag)].plan
            template = learn_template(
                self._reader, self._share, children[0], plan, group.rows[0], batch.items[0]
            )
        del self._content.element[:]
        yield batch  # The rules check it before this generator goes on.
        if template is not None and findings.total == findings_before:
            self._templates.keep(group.shape, template, sum(map(len, group.shape)))

    def _make_items(self, group: _Group, items: list[object | None]) -> None:
        made = self._templates[group.shape].make_items(group.rows)
        for index, item in zip(group.indexes, made, strict=True):
            items[index] = item

    def _batch(self, start: int, items: list[Any]) -> Batch:
        content = self._content
        return Batch(self._owner, content.place, content.plan.tag.slots[0].field, start, items)


def _group_by_shape(pieces: list[str]) -> list[_Group]:
    """Group all pieces but the first, which may start in the middle of an item."""
    # A file is expected to keep to one kind of quote. An item with the other has no plain shape.
    quote = '"' if '"' in pieces[-1] else "'"
    groups: dict[Shape, _Group] = {}
    for index in range(1, len(pieces)):
        parts = pieces[index].split(quote)
        if len(parts) % 2 == 0:
            continue  # A quote is not closed.
        shape = tuple(parts[::2])
        group = groups.get(shape)
        if group is None:
            group = groups[shape] = _Group(shape, [], [])
        group.indexes.append(index)
        group.rows.append(parts[1::2])
    return list(groups.values())


def _end_of_made_run(items: list[object | None], start: int) -> int:
    for index in range(start, len(items)):
        if items[index] is None:
            return index
    return len(items)


def _end_of_parsed_run(items: list[object | None], samples: dict[int, _Group], start: int) -> int:
    """Where the parser should stop: at a sample, or at enough items in a row that are made."""
    made_in_a_row = 0
    for index in range(start + 1, len(items)):
        if items[index] is not None:
            made_in_a_row += 1
            if made_in_a_row == _SHORTEST_RUN:
                return index + 1 - _SHORTEST_RUN
        elif index in samples:
            return index
        else:
            made_in_a_row = 0
    return len(items)
