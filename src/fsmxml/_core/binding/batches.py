"""Reads a document while lxml is still parsing it, and frees each part once it is read."""

from collections.abc import Callable, Iterator

from lxml.etree import _Element

from fsmxml._core.base.findings import BROKEN, Place
from fsmxml._core.binding.columns import MakeColumn
from fsmxml._core.binding.grammar import ReadingPlan
from fsmxml._core.binding.long_lists import Batch, ListReader, SkippingInput
from fsmxml._core.binding.reader import ContentChecker, ElementReader
from fsmxml._core.binding.schema_reporter import invalid_slots


class BatchReader:
    """Walks the tree that ``feed`` grows. ``feed`` returns False at the end of the input.

    ``skipping`` is the parser that ``feed`` belongs to, if the items of a long list may pass it by.
    """

    def __init__(
        self,
        reader: ElementReader,
        make_column: MakeColumn,
        feed: Callable[[], bool],
        skipping: SkippingInput | None,
    ) -> None:
        self._reader = reader
        self._make_column = make_column
        self._feed = feed
        self._skipping = skipping
        self._has_ended = False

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
        if depth == 1 and self._skipping is None:
            self._parse_more()  # A small file ends here, and then every element is complete.
        content = ContentChecker(self._reader, element, plan, place)
        while not len(element) and not self._is_complete(element):
            self._parse_more()
        content.check_text(element.text)
        if plan.tag.batched and len(plan.tag.slots) == 1:
            yield from self._read_list(owner, content, depth)
        else:
            yield from self._read_one_by_one(owner, content, depth)

        # An unknown child may be a misspelling of one that a slot lacks, so it stands in for that.
        guessed_slots = invalid_slots(content.guessed_slots, content.counts)
        for number, slot in enumerate(plan.tag.slots):
            if number in guessed_slots:
                stand_ins = [BROKEN] * guessed_slots.count(number)
                yield Batch(owner, place, slot.field, content.counts[number], stand_ins)
            else:
                self._reader.check_count(element, slot, content.counts[number], place)

    def _parse_more(self) -> None:
        if not self._has_ended:
            self._has_ended = not self._feed()

    def _is_complete(self, element: _Element) -> bool:
        """Whether the parser is past the element and the text after it."""
        if self._has_ended:
            return True
        return any(each.getnext() is not None for each in (element, *element.iterancestors()))

    def _read_one_by_one(
        self, owner: object, content: ContentChecker, depth: int
    ) -> Iterator[Batch]:
        element = content.element
        child = element[0] if len(element) else None
        while child is not None:
            entry = content.admit(child)
            is_streamed = entry is not None and entry.plan.tag.streamed
            while not is_streamed and not self._is_complete(child):
                self._parse_more()
            if entry is not None:
                place = content.place_of_latest(entry)
                index = content.counts[entry.slot_number] - 1
                item = self._reader.read_element(child, entry.plan, place, depth + 1)
                yield Batch(owner, content.place, entry.field, index, [item])
                if is_streamed:
                    yield from self.batches(item, child, entry.plan, place, depth + 1)
            content.check_text(child.tail)
            child = child.getnext()
            if not self._has_ended:
                del element[0]

    def _read_list(self, owner: object, content: ContentChecker, depth: int) -> Iterator[Batch]:
        element = content.element
        list_reader = ListReader(self._reader, self._make_column, owner, content, depth)
        skipping = None if self._is_complete(element) else self._skipping
        item_names = list_reader.item_names() if skipping else []
        while not self._is_complete(element):
            # The parser may still be in the last child.
            if complete_children := element[:-1]:
                yield list_reader.read_children(complete_children)
                del complete_children, element[:-1]
            chunks = list_reader.chunks_at_a_time()
            if skipping and (pieces := skipping.take_pieces(item_names, chunks)):
                yield from list_reader.read_pieces(skipping, pieces)
                del pieces  # They would otherwise stay in memory beside the next ones.
            else:
                self._parse_more()
        if len(element):
            batch = list_reader.read_children(element[:])
            if not self._has_ended:
                del element[:]
            yield batch
