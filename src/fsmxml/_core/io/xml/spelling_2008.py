"""The dialect ``2008``: leaves out what the reference lacks, unless the meaning needs it."""

from dataclasses import replace
from typing import Any

from fsmxml._core.base.notes import note
from fsmxml._core.rules.portability import beyond_2008
from fsmxml._generated.tags import DIRECTION, TAGS
from fsmxml.model import Automaton, Document, Monoid, ValueType


class Narrowing:
    """Makes copies that the reference can hold, and keeps track of what they lack."""

    def __init__(self) -> None:
        self._lost: dict[str, None] = {}

    def document(self, document: Document) -> Document:
        items = []
        for item in document.items:
            item = replace(item, value_type=self._type(item.value_type))
            if isinstance(item, Automaton):
                states, arrows = item.structure.states, item.structure.transitions
                item.structure = replace(
                    item.structure,
                    states=replace(states, items=list(map(self.placed, states.items))),
                    transitions=replace(arrows, items=list(map(self.placed, arrows.items))),
                )
            items.append(item)
        return replace(document, items=items)

    def _type(self, part: Any) -> Any:
        data = part.writing_data
        if isinstance(part, Monoid):
            if data is not None and data.times_sym is not None:
                self._lost["`timesSym`"] = None
                data = replace(data, times_sym=None) if data.identity_sym is not None else None
            return replace(part, writing_data=data, factors=list(map(self._type, part.factors)))
        if isinstance(part, ValueType) and data is not None:
            self._lost["<writingData> in <valueType>"], data = None, None
        semiring, monoid = (x and self._type(x) for x in (part.semiring, part.monoid))
        return replace(part, writing_data=data, semiring=semiring, monoid=monoid)

    def placed(self, owner: Any) -> Any:
        """A state or an arrow."""
        if (geometry := owner.geometric_data) is None:
            return owner
        changes: dict[str, Any] = {}
        if geometry.extra_attributes or geometry.extra_elements:
            self._lost["editor's data in <geometricData>"] = None
            changes = {"extra_attributes": {}, "extra_elements": []}
        for each in TAGS[type(geometry)].attributes:
            value = getattr(geometry, each.field)
            if (
                each.simple_type is DIRECTION
                and isinstance(value, float)
                and not value.is_integer()
            ):
                self._lost["fraction of a degree in a direction"] = None
                changes[each.field] = float(round(value) % 360)
        return replace(owner, geometric_data=replace(geometry, **changes)) if changes else owner

    def tell(self, written: Document) -> None:
        for what in self._lost:
            note(f"the 2008 reference has no {what}, so that is left out")
        for message in beyond_2008(written):
            note(f"{message}; the meaning needs it, so it is written even so")
