"""Finds the byte offsets and the paths of places in an XML file, by parsing it with expat."""

from __future__ import annotations

from collections import Counter
from contextlib import suppress
from dataclasses import dataclass, field
from typing import NamedTuple
from xml.parsers import expat

from fsmxml._core.base.findings import STRAY_TEXT, UNKNOWN_CHILD, Place
from fsmxml._core.base.lexical import BLANKS
from fsmxml._core.base.quoting import shorten
from fsmxml._core.binding import paths
from fsmxml._core.binding.grammar import ReadingPlan, local_name
from fsmxml._core.io.source import Source


@dataclass(slots=True)
class WantedPlace:
    """A node in the tree of the places to look for. The search fills in all but ``children``."""

    # A child's key is the field that holds it, and its index in that field.
    children: dict[tuple[str, int], WantedPlace] = field(default_factory=dict)
    offset: int | None = None
    steps: paths.Steps = None
    plan: ReadingPlan | None = None


class _OpenElement(NamedTuple):
    """A wanted element whose end tag is still to come, and the numbers of its children so far."""

    node: WantedPlace
    count_by_field: Counter[str]
    count_by_name: Counter[str]


class _AllFound(Exception):
    """Stops expat, which has no other way to stop early."""


class PlaceSearch:
    """Call ``add`` for each place, and then ``run`` once.

    Without a plan for the root, every child counts as an UNKNOWN_CHILD.
    """

    def __init__(self, root_plan: ReadingPlan | None) -> None:
        self._root = WantedPlace(plan=root_plan)
        # The keys stay valid, because the caller's findings keep the places alive.
        self._node_by_place_id = {id(None): self._root}
        self._not_found_count = 1  # The root is always wanted.
        self._wants_stray_text = False

        self._parser = expat.ParserCreate("utf-8", namespace_separator="}")
        self._open_elements: list[_OpenElement] = []
        self._skipped_depth = 0  # How deep the parser is inside an element that is not wanted.
        self._in_stray_text = False

    def add(self, place: Place) -> WantedPlace:
        """Ask for a place, and so for its ancestors too. Returns the node that ``run`` fills in."""
        new_places = []
        while place is not None and id(place) not in self._node_by_place_id:
            new_places.append(place)
            place, _, _ = place
        node = self._node_by_place_id[id(place)]
        for place in reversed(new_places):
            _, field_name, index = place
            if (field_name, index) not in node.children:
                node.children[field_name, index] = WantedPlace()
                self._not_found_count += 1
                if field_name == STRAY_TEXT:
                    self._wants_stray_text = True
            node = node.children[field_name, index]
            self._node_by_place_id[id(place)] = node
        return node

    def run(self, source: Source) -> None:
        """Parse the file as far as the last wanted place."""
        parser = self._parser
        parser.ordered_attributes = True
        parser.StartElementHandler = self._on_start_tag
        parser.EndElementHandler = self._on_end_tag
        if self._wants_stray_text:
            parser.CharacterDataHandler = self._on_text
        # expat allows fewer characters in names than libxml2 does, and fails at the others.
        with suppress(_AllFound, expat.ExpatError):
            for chunk in source.chunks():
                parser.Parse(chunk, False)
            parser.Parse(b"", True)
        self._fill_in_places_not_found(stop_offset=max(0, parser.ErrorByteIndex))

    def _on_start_tag(self, name: str, attributes: object) -> None:
        self._in_stray_text = False
        if self._skipped_depth:
            self._skipped_depth += 1
            return
        short_name = local_name(name)
        if not self._open_elements:
            self._enter(self._root, (None, short_name))
            return

        parent, count_by_field, count_by_name = self._open_elements[-1]
        entry = None
        if parent.plan is not None:
            # expat gives namespace}name, where lxml and the plans have {namespace}name.
            entry = parent.plan.entry("{" + name if "}" in name else name)
        field_name = UNKNOWN_CHILD if entry is None else entry.field
        node = parent.children.get((field_name, count_by_field[field_name]))
        count_by_field[field_name] += 1
        count_by_name[short_name] += 1
        if node is None:
            self._skipped_depth = 1
            return

        may_repeat = False
        if parent.plan is not None and entry is not None:
            node.plan = entry.plan
            may_repeat = parent.plan.tag.slots[entry.slot_number].max_occurs != 1
        step = paths.format_step(shorten(short_name), count_by_name[short_name], may_repeat)
        self._enter(node, (parent.steps, step))

    def _on_end_tag(self, name: str) -> None:
        self._in_stray_text = False
        if self._skipped_depth:
            self._skipped_depth -= 1
        else:
            self._open_elements.pop()

    def _on_text(self, text: str) -> None:
        """expat may give one run of text in several pieces. The first that is not blank counts."""
        if self._skipped_depth or self._in_stray_text:
            return
        stripped = text.lstrip(BLANKS)
        if not stripped:
            return
        self._in_stray_text = True
        parent, count_by_field, _ = self._open_elements[-1]
        node = parent.children.get((STRAY_TEXT, count_by_field[STRAY_TEXT]))
        count_by_field[STRAY_TEXT] += 1
        if node is not None:
            leading_blanks = len(text) - len(stripped)
            self._mark_found(node, self._parser.CurrentByteIndex + leading_blanks, parent.steps)

    def _enter(self, node: WantedPlace, steps: paths.Steps) -> None:
        self._open_elements.append(_OpenElement(node, Counter(), Counter()))
        self._mark_found(node, self._parser.CurrentByteIndex, steps)

    def _mark_found(self, node: WantedPlace, offset: int, steps: paths.Steps) -> None:
        node.offset = offset
        node.steps = steps
        self._not_found_count -= 1
        if self._not_found_count == 0:
            raise _AllFound

    def _fill_in_places_not_found(self, stop_offset: int) -> None:
        """Give each of them the offset at which the search stopped, and its parent's path."""
        pending = [self._root]
        while pending:
            node = pending.pop()
            for child in node.children.values():
                if child.offset is None:
                    child.offset = stop_offset
                    child.steps = node.steps
                pending.append(child)
