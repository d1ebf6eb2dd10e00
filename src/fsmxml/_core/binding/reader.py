"""What the generated functions need to turn complete elements into objects.

Each of them reads the children that stand as the schema has them. At the first that does not, it
hands over to ``finish``, which goes on by the schema's tables and reports what is wrong.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping
from itertools import chain
from typing import Any, NamedTuple, TypeAlias

from lxml.etree import _Element

from fsmxml._core.base.findings import BROKEN, UNKNOWN_CHILD, Findings, Place
from fsmxml._core.base.lexical import BLANKS
from fsmxml._core.base.limits import MAX_DEPTH, MAX_STRUCTURE_DEPTH
from fsmxml._core.binding import foreign, hints
from fsmxml._core.binding.grammar import Entry, Grammar, Plan, local_name
from fsmxml._core.binding.schema_reporter import SchemaReporter, invalid_slots

Read: TypeAlias = Callable[["ElementReader", _Element, Place, int], object]
"""Gives the object for an element at a place and a depth."""

MOST_SHARED = 50_000
_STEP = MAX_STRUCTURE_DEPTH  # levels that are read by recursion; MAX_DEPTH is a multiple of it


class _Located(NamedTuple):
    element: _Element
    plan: Plan
    place: Place
    depth: int


class Content:
    """What has been met so far inside one element, and the checks on what comes next."""

    __slots__ = ("_departures", "counts", "element", "guesses", "last", "place", "plan", "texts")

    def __init__(
        self, departures: SchemaReporter, element: _Element, plan: Plan, place: Place
    ) -> None:
        self._departures = departures
        self.element = element
        self.plan = plan
        self.place = place
        self.counts = [0] * len(plan.tag.slots)  # of the children in each slot
        self.last = 0  # the number of the furthest slot that has any
        self.guesses: list[int | None] = []  # the slot that each unknown child was meant for
        self.texts = 0  # runs of text where only elements belong

    def text(self, text: str | None) -> None:
        if text and text.strip(BLANKS):
            self._departures.stray_text(text, self.element, self.plan, self.place, self.texts)
            self.texts += 1

    def admit(self, child: _Element) -> Entry | None:
        """Count the next child. Returns None if the schema does not have it here."""
        plan, departures, qualified = self.plan, self._departures, str(child.tag)
        entry = plan.entry(qualified)
        if entry is None:
            if plan.wildcard is None:
                guess = departures.unknown_child(child, plan, self.place, len(self.guesses))
                self.guesses.append(guess)
            return None
        self.counts[entry.number] += 1
        if qualified not in plan.children:
            found = f"<{local_name(qualified)}>"
            departures.deviant(found, f"<{entry.name}>", self.latest(entry), None)
        if entry.number < self.last:
            slots = plan.tag.slots
            departures.out_of_order(
                child, slots[entry.number], slots[self.last], self.latest(entry)
            )
        else:
            self.last = entry.number
        return entry

    def latest(self, entry: Entry) -> Place:
        """The place of the child that was last admitted to this slot."""
        return self.place, entry.field, self.counts[entry.number] - 1


class ElementReader(SchemaReporter):
    """The state of reading one file."""

    def __init__(self, grammar: Grammar, read: Mapping[type, Read], findings: Findings) -> None:
        super().__init__(grammar, findings)
        self.in_2008 = grammar.in_2008
        self.plans = grammar.plans
        self.name_of: Callable[[Any], str | None] = grammar.schema_names.get
        self.shared: dict[object, object] = {}
        """Immutable objects by their contents, so that equal ones are built once.

        The generated functions empty it at ``MOST_SHARED``, since a call to a cache costs as much
        as making the object.
        """
        self.floor = _STEP  # the depth at which recursion hands over to ``deep``
        self._read = read
        self._read_ahead: dict[_Element, object] = {}

    def element(self, element: _Element, plan: Plan, place: Place, depth: int) -> Any:
        """The object for any element, or the value of one that holds only text."""
        if plan.scalar is None:
            return self._read[plan.tag.cls](self, element, place, depth)
        self.respelled(element, plan, place)
        self.refuse_children(element, plan, place)
        return self.scalar(plan.scalar, element.text or "", place, None)

    def refuse_children(self, element: _Element, plan: Plan, place: Place) -> None:
        """Report the children of an element that holds text."""
        for index, child in enumerate(element):
            self.unknown_child(child, plan, place, index)

    def finish(
        self,
        cls: type,
        element: _Element,
        child: _Element | None,
        place: Place,
        depth: int,
        *read: object,
    ) -> list[object]:
        """The value of each slot. ``read`` has what the children before ``child`` gave each."""
        plan = self.plans[cls]
        slots, content = plan.tag.slots, Content(self, element, plan, place)
        found = [x if type(x) is list else [] if x is None else [x] for x in read]
        content.counts = list(map(len, found))
        content.last = max((n for n, each in enumerate(found) if each), default=0)
        content.texts = int(bool(element.text and element.text.strip(BLANKS)))
        for each in () if child is None else chain([child], child.itersiblings()):
            if entry := content.admit(each):
                inner = self.element(each, entry.plan, content.latest(entry), depth + 1)
                found[entry.number].append(inner)
            elif plan.wildcard is not None:
                extras = found[plan.wildcard]
                extras.append(self._editors(each, (place, UNKNOWN_CHILD, len(extras)), depth + 1))
            content.text(each.tail)
        # Text, or an attribute of version 0.4, has been reported, and may be what is missing.
        excused = content.texts or hints.excuses_label(plan.tag, element.keys())
        for number in invalid_slots(content.guesses, found):
            found[number].append(BROKEN)
        values: list[object] = []
        for slot, items in zip(slots, found, strict=True):
            if len(items) > slot.min_occurs or (len(items) < slot.min_occurs and not excused):
                self.miscount(element, slot, items, place)
            items += [BROKEN] * (slot.min_occurs - len(items))
            values.append(items if slot.max_occurs != 1 else items[0] if items else None)
        return values

    def _editors(self, element: _Element, place: Place, depth: int) -> object:
        try:
            return foreign.read(element, self.grammar, depth)
        except foreign.TooDeep:
            return self.too_deep(MAX_STRUCTURE_DEPTH, place)

    def deep(self, cls: type, element: _Element, place: Place, depth: int) -> object:
        """Read an expression that may nest deeper than Python recurses.

        The elements at every ``_STEP``-th level are read first, from the deepest up, and the
        recursion above each finds it ready.
        """
        if element not in self._read_ahead:
            floor = self.floor
            for each in reversed(self._cuts(_Located(element, self.plans[cls], place, depth))):
                self.floor = each.depth + _STEP
                self._read_ahead[each.element] = (
                    self.element(*each)
                    if each.depth < MAX_DEPTH
                    else self.too_deep(MAX_DEPTH, each.place)
                )
            self.floor = floor
        return self._read_ahead.pop(element)

    @staticmethod
    def _cuts(top: _Located) -> list[_Located]:
        cuts, pending = [], [top]
        while pending:
            here = pending.pop()
            if (here.depth - top.depth) % _STEP == 0:
                cuts.append(here)
            counts = [0] * len(here.plan.tag.slots)
            for child in here.element if here.depth < MAX_DEPTH else ():
                if entry := here.plan.entry(str(child.tag)):
                    if len(child) and entry.plan.tag.slots:
                        place = here.place, entry.field, counts[entry.number]
                        pending.append(_Located(child, entry.plan, place, here.depth + 1))
                    counts[entry.number] += 1
        return cuts
