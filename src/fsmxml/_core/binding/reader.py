"""What the generated functions need to turn complete elements into objects.

A generated function handles only what stands exactly as the schema has it. At any other attribute
it calls ``read_attributes``, which is in ``schema_reporter``, and at any other child it calls
``read_remaining_children``. Both go on by the schema's tables, and report what is wrong.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Mapping
from itertools import chain
from typing import Any, NamedTuple, TypeAlias

from lxml.etree import _Element

from fsmxml._core.base.findings import BROKEN, UNKNOWN_CHILD, Findings, Place
from fsmxml._core.base.lexical import BLANKS
from fsmxml._core.base.limits import MAX_DEPTH, MAX_STRUCTURE_DEPTH
from fsmxml._core.binding import foreign, hints
from fsmxml._core.binding.grammar import Entry, Grammar, ReadingPlan, local_name
from fsmxml._core.binding.schema_reporter import SchemaReporter, invalid_slots

ReadFunction: TypeAlias = Callable[["ElementReader", _Element, Place, int], object]
"""A generated function, which gives the object for an element at a place and a depth."""

SharedNodes: TypeAlias = defaultdict[type, dict[object, Any]]
"""For each immutable class, its objects by their contents, so that equal ones are built once.

A key has a part for each attribute and, if the object has any child, a part for each slot. Children
are shared already, so that is the id of the slot's value, or a tuple of ids for a repeated slot.
The key is the tuple of these parts, or the part itself if there is only one.

Whoever finds a table at ``MAX_SHARED_NODES`` drops all the tables, since the objects of one keep
those of the others alive. A call to a ``BoundedCache`` would cost as much as making the object.
"""

MAX_SHARED_NODES = 20_000
# A deep expression is read by recursion over this many levels at a time. It divides MAX_DEPTH.
_LEVELS_AT_A_TIME = MAX_STRUCTURE_DEPTH


class _Subtree(NamedTuple):
    element: _Element
    plan: ReadingPlan
    place: Place
    depth: int


class ContentChecker:
    """Checks the children and the text of one element, as they come, and keeps count of them."""

    __slots__ = (
        "_reporter",
        "counts",
        "element",
        "furthest_slot",
        "guessed_slots",
        "place",
        "plan",
        "stray_text_count",
    )

    def __init__(
        self, reporter: SchemaReporter, element: _Element, plan: ReadingPlan, place: Place
    ) -> None:
        self._reporter = reporter
        self.element = element
        self.plan = plan
        self.place = place
        self.counts = [0] * len(plan.tag.slots)  # how many children each slot has so far
        self.furthest_slot = 0  # the number of the last slot that has any
        self.guessed_slots: list[int | None] = []  # the slot that each unknown child was meant for
        self.stray_text_count = 0

    def check_text(self, text: str | None) -> None:
        """Report text before, between or after the children, unless it is blank."""
        if text and text.strip(BLANKS):
            self._reporter.report_stray_text(
                text, self.element, self.plan, self.place, self.stray_text_count
            )
            self.stray_text_count += 1

    def admit(self, child: _Element) -> Entry | None:
        """Count the next child, and report a wrong name or a wrong order.

        Returns None if the schema does not declare the child here.
        """
        plan = self.plan
        qualified_name = str(child.tag)
        entry = plan.entry(qualified_name)
        if entry is None:
            if plan.wildcard_slot is None:
                index = len(self.guessed_slots)
                guess = self._reporter.report_unknown_child(child, plan, self.place, index)
                self.guessed_slots.append(guess)
            return None

        self.counts[entry.slot_number] += 1
        if qualified_name not in plan.children:
            name = local_name(qualified_name)
            message = self._reporter.describe_spelling(
                f"<{name}>", f"<{entry.name}>", name, entry.old_names
            )
            self._reporter.warn_of_spelling(message, self.place_of_latest(entry), None)
        if entry.slot_number < self.furthest_slot:
            slot = plan.tag.slots[entry.slot_number]
            later_slot = plan.tag.slots[self.furthest_slot]
            self._reporter.report_out_of_order(child, slot, later_slot, self.place_of_latest(entry))
        else:
            self.furthest_slot = entry.slot_number
        return entry

    def place_of_latest(self, entry: Entry) -> Place:
        """The place of the child that was last admitted to the entry's slot."""
        return self.place, entry.field, self.counts[entry.slot_number] - 1


class ElementReader(SchemaReporter):
    """The state of reading one file."""

    def __init__(
        self, grammar: Grammar, read_functions: Mapping[type, ReadFunction], findings: Findings
    ) -> None:
        super().__init__(grammar, findings)
        self.in_2008 = grammar.in_2008
        self.plans = grammar.plans
        self.schema_name_of: Callable[[Any], str | None] = grammar.schema_names.get
        self.shared: SharedNodes = defaultdict(dict)
        self.recursion_limit = _LEVELS_AT_A_TIME
        """The depth at which the generated functions call ``read_deep_expression``."""
        self._read_functions = read_functions
        self._read_ahead: dict[_Element, object] = {}

    def read_element(self, element: _Element, plan: ReadingPlan, place: Place, depth: int) -> Any:
        """The object for any element, or the value of one that holds only text."""
        if plan.text_type is None:
            return self._read_functions[plan.tag.cls](self, element, place, depth)
        self.read_attributes(element, plan, place)  # it may have none, so this reports each
        self.refuse_children(element, plan, place)
        return self.read_value(plan.text_type, element.text or "", place, None)

    def refuse_children(self, element: _Element, plan: ReadingPlan, place: Place) -> None:
        """Report the children of an element that holds text."""
        for index, child in enumerate(element):
            self.report_unknown_child(child, plan, place, index)

    def read_remaining_children(
        self,
        cls: type,
        element: _Element,
        first_unread: _Element | None,
        place: Place,
        depth: int,
        *values_so_far: object,
    ) -> list[object]:
        """Go on where a generated function has stopped, and return the value of each slot.

        ``values_so_far`` has what the children before ``first_unread`` gave each slot. If they
        have all been read, and only their number is wrong, ``first_unread`` is None.
        """
        plan = self.plans[cls]
        content = ContentChecker(self, element, plan, place)
        if element.text and element.text.strip(BLANKS):
            content.stray_text_count = 1  # the generated function has reported it

        items_by_slot: list[list[object]] = []
        for slot_number, value in enumerate(values_so_far):
            if type(value) is list:
                items = value
            elif value is None:
                items = []
            else:
                items = [value]
            items_by_slot.append(items)
            if items:
                content.counts[slot_number] = len(items)
                content.furthest_slot = slot_number

        if first_unread is not None:
            for child in chain([first_unread], first_unread.itersiblings()):
                if entry := content.admit(child):
                    child_place = content.place_of_latest(entry)
                    item = self.read_element(child, entry.plan, child_place, depth + 1)
                    items_by_slot[entry.slot_number].append(item)
                elif plan.wildcard_slot is not None:
                    extras = items_by_slot[plan.wildcard_slot]
                    child_place = (place, UNKNOWN_CHILD, len(extras))
                    extras.append(self._read_editors_element(child, child_place, depth + 1))
                content.check_text(child.tail)
        return self._complete_slots(content, items_by_slot)

    def _complete_slots(
        self, content: ContentChecker, items_by_slot: list[list[object]]
    ) -> list[object]:
        """Report each slot that has too few or too many children, and return the slots' values."""
        element = content.element
        tag = content.plan.tag
        # Stray text, or a label in an attribute as version 0.4 has it, has been reported already.
        # It may be what the author wrote for a missing child, which is then not reported too.
        is_lack_explained = content.stray_text_count > 0 or hints.has_label_as_attribute(
            tag, element.keys()
        )
        for slot_number in invalid_slots(content.guessed_slots, items_by_slot):
            items_by_slot[slot_number].append(BROKEN)

        values: list[object] = []
        for slot, items in zip(tag.slots, items_by_slot, strict=True):
            if len(items) > slot.min_occurs:
                self.check_children(element, slot, items, content.place)
            elif len(items) < slot.min_occurs:
                if not is_lack_explained:
                    self.check_children(element, slot, items, content.place)
                items += [BROKEN] * (slot.min_occurs - len(items))

            if slot.max_occurs != 1:
                values.append(items)
            elif items:
                values.append(items[0])
            else:
                values.append(None)
        return values

    def _read_editors_element(self, element: _Element, place: Place, depth: int) -> object:
        try:
            return foreign.read_element(element, self.grammar, depth)
        except foreign.TooDeep:
            return self.report_too_deep(MAX_STRUCTURE_DEPTH, place)

    def read_deep_expression(
        self, cls: type, element: _Element, place: Place, depth: int
    ) -> object:
        """Read an expression that may nest deeper than Python recurses.

        The tree is cut at every ``_LEVELS_AT_A_TIME`` levels, and the pieces are read from the
        deepest up. When the recursion in one piece reaches a cut, it calls this method again, which
        finds the piece below already read.
        """
        if element not in self._read_ahead:
            outer_limit = self.recursion_limit
            whole = _Subtree(element, self.plans[cls], place, depth)
            for piece in reversed(_cut_into_pieces(whole)):
                self.recursion_limit = piece.depth + _LEVELS_AT_A_TIME
                if piece.depth < MAX_DEPTH:
                    node = self.read_element(piece.element, piece.plan, piece.place, piece.depth)
                else:
                    node = self.report_too_deep(MAX_DEPTH, piece.place)
                self._read_ahead[piece.element] = node
            self.recursion_limit = outer_limit
        return self._read_ahead.pop(element)


def _cut_into_pieces(whole: _Subtree) -> list[_Subtree]:
    """The subtrees that start at every ``_LEVELS_AT_A_TIME`` levels, each before those in it."""
    pieces = []
    pending = [whole]
    while pending:
        subtree = pending.pop()
        if (subtree.depth - whole.depth) % _LEVELS_AT_A_TIME == 0:
            pieces.append(subtree)
        if subtree.depth >= MAX_DEPTH:
            continue
        counts = [0] * len(subtree.plan.tag.slots)
        for child in subtree.element:
            if entry := subtree.plan.entry(str(child.tag)):
                if len(child) and entry.plan.tag.slots:
                    place = (subtree.place, entry.field, counts[entry.slot_number])
                    pending.append(_Subtree(child, entry.plan, place, subtree.depth + 1))
                counts[entry.slot_number] += 1
    return pieces
