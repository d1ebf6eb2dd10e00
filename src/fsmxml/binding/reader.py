"""Reads a document while lxml is still parsing it, and frees each part once it is read."""

from collections.abc import Callable, Iterator, Mapping
from typing import Any, NamedTuple

from lxml import etree
from lxml.etree import _Element

from fsmxml.binding.builder import Builder, Kids
from fsmxml.binding.grammar import Entry, Plan, local_name
from fsmxml.findings import BROKEN, Place

Repeat = Callable[[list[str], str, dict[str, Any], Callable[[int, str | None], Any]], list[Any]]

_WORTH_REPEATING = 16  # children; fewer are read one by one
_MOST_KNOWN = 4 * 2**20  # characters of text remembered per list


class Batch(NamedTuple):
    """Children of a streamed element. A streamed child comes first, and is filled afterwards."""

    owner: Any
    place: Place
    field: str
    start: int
    items: list[Any]


class _Tally:
    """Stands in for the list of a slot whose items are not kept."""

    def __init__(self) -> None:
        self.count = 0

    def __len__(self) -> int:
        return self.count


class _Open:
    """A streamed element that is being read."""

    def __init__(self, element: _Element, plan: Plan, place: Place, depth: int) -> None:
        self.element = element
        self.plan = plan
        self.place = place
        self.depth = depth
        self.kids: list[Any] = [*(_Tally() for _ in plan.tag.slots), [], []]
        self.last = 0
        self.known: dict[str, Any] = {}
        self.known_size = 0


class Reader:
    """Walks the tree that ``feed`` grows. ``feed`` returns False at the end of the input."""

    def __init__(
        self, builder: Builder, repeat: Mapping[type, Repeat], feed: Callable[[], bool]
    ) -> None:
        self._builder = builder
        self._repeat = repeat
        self._feed = feed
        self._ended = False

    def open(self, element: _Element, plan: Plan, place: Place) -> Any:
        """The object of a streamed element, with its attributes and without children."""
        no_kids: Kids = []
        return self._builder.build[plan.tag.cls](self._builder, element, place, no_kids)

    def batches(
        self, owner: Any, element: _Element, plan: Plan, place: Place = None, depth: int = 1
    ) -> Iterator[Batch]:
        """The children of a streamed element, and of the streamed elements within it."""
        builder = self._builder
        opened = _Open(element, plan, place, depth)
        while not len(element) and not self._is_complete(element):
            self._pull()
        builder.text(element.text, plan, place, opened.kids)
        element.text = None
        while True:
            complete = self._is_complete(element)
            ready = len(element) if complete else len(element) - 1
            if plan.tag.batched and len(plan.tag.slots) == 1:
                if ready > 0:
                    start = len(opened.kids[0])
                    items = self._read_many(opened, ready)
                    del element[:ready]
                    yield Batch(owner, place, plan.tag.slots[0].field, start, items)
            elif ready > 0 or (len(element) and self._is_streamed(element[0], plan)):
                yield from self._read_first(owner, opened)
                del element[0]
                continue
            if complete:
                break
            self._pull()
        spoiled = builder.spoiled(opened.kids[-2], opened.kids[:-2])
        for number, slot in enumerate(plan.tag.slots):
            if number in spoiled:
                broken = [BROKEN] * spoiled.count(number)
                yield Batch(owner, place, slot.field, len(opened.kids[number]), broken)
            else:
                builder.report_count(element, slot, opened.kids[number], place)

    def _pull(self) -> None:
        self._ended = not self._feed()

    def _is_complete(self, element: _Element) -> bool:
        """Whether the parser is past the element and the text after it."""
        lineage = element, *element.iterancestors()
        return self._ended or any(each.getnext() is not None for each in lineage)

    @staticmethod
    def _is_streamed(child: _Element, plan: Plan) -> bool:
        entry = plan.entry(str(child.tag))
        return entry is not None and entry[2].tag.streamed

    def _admit(self, opened: _Open, child: _Element) -> tuple[Entry, Place] | None:
        plan, builder = opened.plan, self._builder
        entry = plan.children.get(str(child.tag)) or builder.stranger(
            child, plan, opened.place, opened.kids, opened.depth + 1
        )
        if entry is None:
            return None
        number, field, _ = entry
        tally = opened.kids[number]
        at = opened.place, field, tally.count
        tally.count += 1
        if number < opened.last:
            builder.out_of_order(child, plan, number, opened.last, at)
        else:
            opened.last = number
        return entry, at

    def _read_first(self, owner: Any, opened: _Open) -> Iterator[Batch]:
        child = opened.element[0]
        if admitted := self._admit(opened, child):
            (number, field, plan), at = admitted
            start = len(opened.kids[number]) - 1
            if plan.tag.streamed:
                inner = self.open(child, plan, at)
                yield Batch(owner, opened.place, field, start, [inner])
                yield from self.batches(inner, child, plan, at, opened.depth + 1)
            else:
                item = self._builder.element(child, plan, at, opened.depth + 1)
                yield Batch(owner, opened.place, field, start, [item])
        self._builder.text(child.tail, opened.plan, opened.place, opened.kids)

    def _read_one(self, opened: _Open, child: _Element) -> list[Any]:
        admitted = self._admit(opened, child)
        self._builder.text(child.tail, opened.plan, opened.place, opened.kids)
        if admitted is None:
            return []
        return [self._builder.element(child, admitted[0][2], admitted[1], opened.depth + 1)]

    def _read_many(self, opened: _Open, ready: int) -> list[Any]:
        repeat = self._repeat.get(opened.plan.tag.cls)
        if repeat is not None and ready >= _WORTH_REPEATING:
            return self._read_by_text(opened, ready, repeat)
        return [item for child in opened.element[:ready] for item in self._read_one(opened, child)]

    def _read_by_text(self, opened: _Open, ready: int, repeat: Repeat) -> list[Any]:
        """Read a long list without visiting its elements, which is what costs time in Python.

        libxml2 writes the parsed list back as text, in one call and in one normal form. Cut at
        the end tags, that gives a piece for each item. The same text in the same list means the
        same, so an item whose text was seen before, apart from its required attributes, shares
        the children of the earlier one. Every other item is read element by element.
        """
        element, tally, findings = opened.element, opened.kids[0], self._builder.findings
        usual = opened.plan.tag.slots[0].children[0]
        name = f"{element.prefix}:{usual.name}" if element.prefix else usual.name

        def ends_a_piece(child: _Element) -> bool:
            same = local_name(str(child.tag)) == usual.name and child.prefix == element.prefix
            return same and bool(len(child) or child.text)

        text = etree.tostring(element, encoding=str, with_tail=False)
        pieces = text[text.index(">") + 1 :].split(f"</{name}>")[:-1]
        if ready < len(element) and ends_a_piece(element[-1]):
            pieces.pop()  # the parser is still inside this one
        children: list[_Element] = []
        first = tally.count
        position = 0  # of the next child, if no item was built from text since the last call

        def read(built: int, key: str | None) -> list[Any]:
            nonlocal position
            if first + built > tally.count:
                position += first + built - tally.count
                tally.count = first + built
                tail = (children or element)[position - 1].tail
                self._builder.text(tail, opened.plan, opened.place, opened.kids)
            if not children and position < ready:
                children.extend(element[:ready])
                pattern = f"{{*}}{usual.name}"
                if len(list(element.iter(pattern))) != len(element.findall(pattern)):
                    pieces.clear()  # one is inside another, so pieces and items do not line up
            items: list[Any] = []
            before = findings.total
            while position < ready:
                child = children[position]
                position += 1
                items += self._read_one(opened, child)
                if pieces and ends_a_piece(child):
                    break
            if key and pieces and findings.total == before and len(items) == 1:
                self._remember(opened, key, items[0])
            return items

        items = repeat(pieces, f"<{name}", opened.known, read)
        pieces.clear()
        return items + read(len(items), None)

    def _remember(self, opened: _Open, key: str, item: Any) -> None:
        tag = self._builder.grammar.plans[type(item)].tag
        optional = [each.field for each in tag.attributes if not each.required]
        optional += [slot.field for slot in tag.slots if not slot.least]
        optional += [tag.any_attributes] if tag.any_attributes else []
        if all(getattr(item, field) in (None, [], {}) for field in optional):
            opened.known_size += len(key)
            if opened.known_size > _MOST_KNOWN:
                opened.known.clear()
                opened.known_size = len(key)
            opened.known[key] = {s.field: getattr(item, s.field) for s in tag.slots if s.least}
