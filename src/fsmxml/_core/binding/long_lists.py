"""Reads the items of a list of states or of transitions, with the reader's one short cut.

On the general path, libxml2 parses an item and a generated function reads its element. Once an item
has gone that way and nothing was reported, later items of its shape are made straight from their
text by a template, and libxml2 never sees them. The rules check them all the same.
"""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple, Protocol

from lxml.etree import _Element

from fsmxml._core.base.cache import BoundedCache
from fsmxml._core.base.findings import Place
from fsmxml._core.base.lexical import BLANKS
from fsmxml._core.binding.columns import MakeColumn, Table
from fsmxml._core.binding.reader import ContentChecker, ElementReader
from fsmxml._core.binding.shapes import Group, Shape, group_by_shape, is_plain_shape
from fsmxml._core.binding.templates import UNREAD, Template, learn_template

_MAX_CHARACTERS_OF_SHAPES = 2**17  # The templates of a list are forgotten past this.
_FEWEST_FOR_A_TEMPLATE = 3  # A template costs about as much as reading two items in full.
# To start and stop the parser costs as much as it takes to read a few items in full. So fewer than
# these, between two items that need the parser, go to it too.
_SHORTEST_RUN = 4
# Each group has a fixed cost, so a list with many shapes is taken several chunks at a time.
_SHAPES_PER_CHUNK = 3
_MOST_CHUNKS = 16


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

    def take_pieces(self, names: Sequence[str], chunks: int) -> list[str]:
        """Take so many chunks of text, split at the ``<`` of each tag that starts with a name.

        The caller must pass all of the text to ``feed_text``, in order, except the pieces that it
        knows to be whole elements in a place where they are allowed.
        """

    def feed_text(self, text: str) -> _Element | None:
        """Parse text, and return the element that the next piece stands directly inside."""


class ListReader:
    """Reads the children of one element that has a single, repeated slot."""

    def __init__(
        self,
        reader: ElementReader,
        make_column: MakeColumn,
        owner: object,
        content: ContentChecker,
        depth: int,
    ) -> None:
        self._reader = reader
        self._make_column = make_column
        self._owner = owner
        self._content = content
        self._depth = depth
        self._templates: BoundedCache[Shape, Template] = BoundedCache(_MAX_CHARACTERS_OF_SHAPES)
        self._shapes_in_use = 0  # how many of those templates the latest pieces used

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

    def chunks_at_a_time(self) -> int:
        """How much text to take next."""
        return min(1 + self._shapes_in_use // _SHAPES_PER_CHUNK, _MOST_CHUNKS)

    def read_pieces(self, parser: SkippingInput, pieces: list[str]) -> Iterator[Batch]:
        """Read text that was taken from the parser. What has no template goes back to it."""
        items: list[object | None] = [None] * len(pieces)  # None is a piece with no template.
        samples: dict[int, Group] = {}  # for each new shape, by the index of its first piece
        self._shapes_in_use = 0
        for group in group_by_shape(pieces):
            if group.shape in self._templates:
                self._shapes_in_use += 1
                self._make_items(group, items)
            elif len(group.indexes) >= _FEWEST_FOR_A_TEMPLATE and is_plain_shape(group.shape):
                samples[group.indexes[0]] = group

        element = self._content.element
        start = 0
        while start < len(pieces):
            # The first piece always goes to the parser, so here we know that we are in the list.
            if items[start] is not None:
                end = _end_of_run_with_templates(items, start)
                yield self._read_run_with_templates(parser, pieces[start:end], items[start:end])
                start = end
                continue
            end = start + 1 if start in samples else _end_of_parsed_run(items, samples, start)
            if parser.feed_text(_text_of(pieces, start, end)) is not element:
                # The list has ended, or the next piece is inside one of its items.
                parser.feed_text(_text_of(pieces, end, len(pieces)))
                return
            if start in samples:
                yield from self._read_sample(samples[start])
                if samples[start].shape in self._templates:
                    self._make_items(samples[start], items)
            elif len(element):
                yield self.read_children(element[:])
                del element[:]
            start = end

    def _read_run_with_templates(
        self, parser: SkippingInput, pieces: list[str], items: list[object]
    ) -> Batch:
        """The batch for pieces that all have templates. Its UNREAD items take the general path.

        The shape of such a piece shows that it is one whole item, unless libxml2 refuses one of its
        values. So those pieces are parsed together, without the pieces between them.
        """
        content = self._content
        start = content.counts[0]
        content.counts[0] += len(items)
        unread = [index for index, item in enumerate(items) if item is UNREAD]
        if unread:
            parser.feed_text("".join([f"<{pieces[index]}" for index in unread]))
            for index, child in zip(unread, content.element[:], strict=True):
                entry = content.plan.children[str(child.tag)]
                place = content.place, entry.field, start + index
                items[index] = self._reader.read_element(child, entry.plan, place, self._depth + 1)
            del content.element[:]
        return self._batch(start, items)

    def _read_sample(self, group: Group) -> Iterator[Batch]:
        """Read the first item of a group. If nothing is reported, keep a template for it."""
        findings, children = self._reader.findings, self._content.element[:]
        findings_before = findings.total
        batch = self.read_children(children)
        template = None
        if len(children) == 1 and findings.total == findings_before:
            plan = self._content.plan.children[str(children[0].tag)].plan
            values = [column[0] for column in group.columns]
            template = learn_template(self._reader, children[0], plan, values, batch.items[0])
        del self._content.element[:]
        # The caller runs the rules during this yield. ``rules/label_columns.py`` relies on there
        # being no template for a sample that they find fault with.
        yield batch
        if template is not None and findings.total == findings_before:
            self._templates.keep(group.shape, template, sum(map(len, group.shape)))

    def _make_items(self, group: Group, items: list[object | None]) -> None:
        template = self._templates[group.shape]
        made = template.make_items(Table(group.columns, len(group.indexes)), self._make_column)
        for index, item in zip(group.indexes, made, strict=True):
            items[index] = item

    def _batch(self, start: int, items: list[Any]) -> Batch:
        content = self._content
        return Batch(self._owner, content.place, content.plan.tag.slots[0].field, start, items)


def _text_of(pieces: list[str], start: int, end: int) -> str:
    """The text of these pieces. Each but the very first piece has lost its ``<`` to the split."""
    if start == 0:
        return "<".join(pieces[:end])
    return "".join([f"<{piece}" for piece in pieces[start:end]])


def _end_of_run_with_templates(items: list[object | None], start: int) -> int:
    for index in range(start, len(items)):
        if items[index] is None:
            return index
    return len(items)


def _end_of_parsed_run(items: list[object | None], samples: dict[int, Group], start: int) -> int:
    """Where the parser should stop: at a sample, or at enough pieces in a row with templates."""
    with_templates = 0
    for index in range(start + 1, len(items)):
        if items[index] is not None:
            with_templates += 1
            if with_templates == _SHORTEST_RUN:
                return index + 1 - _SHORTEST_RUN
        elif index in samples:
            return index
        else:
            with_templates = 0
    return len(items)
