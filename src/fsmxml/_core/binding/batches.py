"""Reads a document while lxml is still parsing it, and frees each part once it is read."""

from collections.abc import Callable, Iterator, Mapping
from typing import Any, NamedTuple

from lxml.etree import _Element

from fsmxml._core.base.findings import BROKEN, Place
from fsmxml._core.base.lexical import BLANKS
from fsmxml._core.binding.grammar import ReadingPlan
from fsmxml._core.binding.reader import ContentChecker, ElementReader
from fsmxml._core.binding.repeats import Repeatable, Repeats
from fsmxml._core.binding.schema_reporter import invalid_slots


class Batch(NamedTuple):
    """Children of a streamed element. A streamed child comes first, and is filled afterwards."""

    owner: object
    place: Place
    field: str
    start: int
    items: list[Any]


class BatchReader:
    """Walks the tree that ``feed`` grows. ``feed`` returns False at the end of the input."""

    def __init__(
        self, reader: ElementReader, repeatable: Mapping[type, Repeatable], feed: Callable[[], bool]
    ) -> None:
        self._reader = reader
        self._repeatable = repeatable
        self._feed = feed
        self._ended = False

    def batches(
        self,
        owner: object,
        element: _Element,
        plan: ReadingPlan,
        place: Place = None,
        depth: int = 1,
    ) -> Iterator[Batch]:
        """The children of a streamed element, and of the streamed elements within it.

        ``owner`` is its object, which has only the attributes so far.
        """
        if depth == 1:
            self._pull()  # a small file ends here, which spares all waiting
        content = ContentChecker(self._reader, element, plan, place)
        while not len(element) and not self._is_complete(element):
            self._pull()
        content.check_text(element.text)
        if plan.tag.batched and len(plan.tag.slots) == 1:
            yield from self._list(owner, content, depth)
        else:
            yield from self._one_by_one(owner, content, depth)
        guessed = invalid_slots(content.guessed_slots, content.counts)
        for number, slot in enumerate(plan.tag.slots):
            if number in guessed:
                broken = [BROKEN] * guessed.count(number)
                yield Batch(owner, place, slot.field, content.counts[number], broken)
            else:
                self._reader.check_count(element, slot, content.counts[number], place)

    def _pull(self) -> None:
        self._ended = self._ended or not self._feed()

    def _is_complete(self, element: _Element) -> bool:
        """Whether the parser is past the element and the text after it."""
        return self._ended or any(
            each.getnext() is not None for each in (element, *element.iterancestors())
        )

    def _one_by_one(self, owner: object, content: ContentChecker, depth: int) -> Iterator[Batch]:
        element = content.element
        child = element[0] if len(element) else None
        while child is not None:
            entry = content.admit(child)
            if entry is None or not entry.plan.tag.streamed:
                while not self._is_complete(child):
                    self._pull()
            if entry:
                at, start = content.place_of_latest(entry), content.counts[entry.slot_number] - 1
                item = self._reader.read_element(child, entry.plan, at, depth + 1)
                yield Batch(owner, content.place, entry.field, start, [item])
                if entry.plan.tag.streamed:
                    yield from self.batches(item, child, entry.plan, at, depth + 1)
            content.check_text(child.tail)
            child = child.getnext()
            if not self._ended:
                del element[0]

    def _list(self, owner: object, content: ContentChecker, depth: int) -> Iterator[Batch]:
        element, (slot,) = content.element, content.plan.tag.slots
        item = self._repeatable.get(content.plan.tag.cls)
        repeats = item and Repeats(self._reader, item)
        element.text = None
        while True:
            complete = self._is_complete(element)
            ready = len(element) if complete else len(element) - 1
            if ready > 0:
                start = content.counts[0]
                items = self._repeated(repeats, content, ready, depth) if repeats else []
                if len(items) < ready:
                    items += self._items(content, element[len(items) : ready], depth)
                if not self._ended:
                    del element[:ready]
                yield Batch(owner, content.place, slot.field, start, items)
            if complete:
                return
            self._pull()

    def _repeated(
        self, repeats: Repeats, content: ContentChecker, ready: int, depth: int
    ) -> list[object]:
        start = content.counts[0]

        def read_one(child: _Element, index: int) -> object:
            content.counts[0] = start + index
            (item,) = self._items(content, [child], depth)
            return item

        items = repeats.read(content.element, ready, read_one)
        content.counts[0] = start + len(items)
        return items

    def _items(self, content: ContentChecker, children: list[_Element], depth: int) -> list[object]:
        """Read some children of a list in full."""
        read, place, entry_of = self._reader.read_element, content.place, content.plan.children.get
        items: list[object] = []
        start = content.counts[0]
        for child in children:
            index = start + len(items)
            entry = entry_of(child.tag)  # type: ignore[arg-type]
            if entry is None:
                content.counts[0] = index
                entry = content.admit(child)
            if entry is not None:
                items.append(read(child, entry.plan, (place, entry.field, index), depth + 1))
            if (tail := child.tail) and tail.strip(BLANKS):
                content.check_text(tail)
        content.counts[0] = start + len(items)
        return items
