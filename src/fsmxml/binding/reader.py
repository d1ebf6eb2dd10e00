"""Reads a document while lxml is still parsing it, and frees each part once it is read."""

from collections.abc import Callable, Iterator, Mapping
from functools import partial
from typing import Any, NamedTuple

from lxml import etree
from lxml.etree import _Element

from fsmxml._base.findings import BROKEN, Findings, Place
from fsmxml._base.lexical import BLANKS
from fsmxml.binding.builder import Builder, Kids
from fsmxml.binding.grammar import Entry, Plan, local_name
from fsmxml.binding.normal_form import NormalFormReader, bare_items
from fsmxml.binding.tables import Child

Repeat = Callable[
    [list[str], str, dict[str, Any], Callable[[str], Any], Callable[[int], Any]], list[Any]
]

_WORTH_REPEATING = 16  # children; fewer are read one by one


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

    @property
    def usual(self) -> Child:
        """The kind of child that a long list has most of."""
        return self.plan.tag.slots[0].children[0]

    @property
    def name(self) -> str:
        """That child's name, as this list spells it."""
        return ":".join(filter(None, (self.element.prefix, self.usual.name)))


class Reader:
    """Walks the tree that ``feed`` grows. ``feed`` returns False at the end of the input."""

    def __init__(
        self, builder: Builder, repeat: Mapping[type, Repeat], feed: Callable[[], bool]
    ) -> None:
        self._builder = builder
        self._repeat = repeat
        self._feed = feed
        self._ended = False
        own = Builder(builder.grammar, builder.build, Findings())
        own.shared = builder.shared
        self._by_text = NormalFormReader(own)
        builder.short_cut = self._by_text.element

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
        builder, tally, items = self._builder, opened.kids[0], []
        if ready >= _WORTH_REPEATING:
            if repeat is not None:
                return self._read_by_text(opened, ready, repeat)
            if bare := bare_items(
                opened.element, opened.name, builder.grammar.plan(opened.usual).tag
            ):
                tally.count += ready
                return bare[:ready]
        for child in opened.element[:ready]:
            entry = opened.plan.children.get(child.tag)  # type: ignore[arg-type]
            is_bare = not len(child) and child.text is None and not (child.tail or "").strip(BLANKS)
            if entry is None or not is_bare or entry[2].scalar:
                items += self._read_one(opened, child)
                continue
            _, field, plan = entry
            at = opened.place, field, tally.count
            no_kids: Kids = [[] for _ in plan.size]
            items.append(builder.build[plan.tag.cls](builder, child, at, no_kids))
            tally.count += 1
        return items

    def _read_by_text(self, opened: _Open, ready: int, repeat: Repeat) -> list[Any]:
        """Read a long list from libxml2's normal form, cut at the end tags into one piece each.

        An item with only its required attributes and children is built from its piece. Every other
        item is read element by element.
        """
        element, tally = opened.element, opened.kids[0]
        usual, name = opened.usual, opened.name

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

        def read(built: int) -> list[Any]:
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
            while position < ready:
                child = children[position]
                position += 1
                items += self._read_one(opened, child)
                if pieces and ends_a_piece(child):
                    break
            return items

        context = element.prefix, self._builder.grammar.plan(usual)
        learn = partial(self._by_text.required_children, *context, opened.depth + 1)
        items = repeat(pieces, f"<{name}", self._by_text.known(*context), learn, read)
        pieces.clear()
        return items + read(len(items))
