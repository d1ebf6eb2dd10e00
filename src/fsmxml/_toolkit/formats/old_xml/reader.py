"""Reads a 0.3 or 0.4 file as a document of FSM XML."""

from typing import cast

from fsmxml._core.base.findings import BROKEN, Place
from fsmxml._core.io.reading import Reading
from fsmxml._core.io.xml.prolog import Root
from fsmxml._core.mixins.watched import WatchedList
from fsmxml._core.rules.states import AutomatonRules
from fsmxml._generated.tags import VERSION
from fsmxml._toolkit import compatibility
from fsmxml._toolkit.formats.old_xml.decoration_reader import (
    NO_DECORATION,
    Decoration,
    decorate,
    decorate_automaton,
)
from fsmxml._toolkit.formats.old_xml.elements import Part, given, read_parts
from fsmxml._toolkit.formats.old_xml.label_reader import LabelReader
from fsmxml._toolkit.formats.old_xml.label_type import upgrade_type
from fsmxml._toolkit.formats.old_xml.relay import Origin, Relay
from fsmxml.model import (
    Automaton,
    AutomatonStruct,
    Document,
    Final,
    Initial,
    State,
    States,
    Transition,
    Transitions,
)

_STATES: Place = (None, "structure", 0), "states", 0
_ARROWS: Place = (None, "structure", 0), "transitions", 0


def read_old(reading: Reading, root: Root, tool: compatibility.Tool | None = None) -> Document:
    """The document. It is sound only if the reading has not failed. Raises FatalReadError.

    With a tool, what that would still have against a valid file once it is upgraded is reported.
    """
    top = read_parts(reading, root)
    if top.name == "session":
        around, name = NO_DECORATION.within(top), top.values.get("name")
        upgrades = [_Upgrade(reading, each, around, name) for each in given(top.all("items"))]
    else:
        upgrades = [_Upgrade(reading, top, NO_DECORATION, None)]
    if tool is not None and not reading.findings.failed:
        compatibility.report(
            compatibility.objections_to_count(tool, len(upgrades)), reading.findings
        )
        for each in upgrades:
            found = compatibility.objections_to_item(tool, each.automaton, None)
            compatibility.report(
                (x for x in found if not x.is_supplied), Relay(reading, each.origin)
            )
    return Document(version=VERSION, items=WatchedList(each.automaton for each in upgrades))


class _Upgrade:
    """One automaton, and where each piece of it comes from."""

    def __init__(
        self, reading: Reading, part: Part, around: Decoration, session: str | None
    ) -> None:
        self._reading = reading
        self._place = part.place
        self._type = upgrade_type(reading, part)
        self._states: list[Part] = []
        self._arrows: list[Part] = []
        own = around.within(part)
        structure = content = part.one("content")
        if content is not BROKEN:
            structure = self._structure(content, own.unplaced().within(content))
        self.automaton = Automaton(
            name=part.values.get("name"),
            value_type=self._type.value_type,
            structure=structure,
            **decorate_automaton(own, session),
        )

    def _structure(self, content: Part, own: Decoration) -> AutomatonStruct:
        labels = LabelReader(self._reading, self._type)
        states: list[State] = []
        arrows: list[Transition | Initial | Final] = WatchedList()
        for field in "states", "transitions", "initials", "finals":
            wrapper = content.one(field)
            if wrapper is None or wrapper is BROKEN:
                continue
            around, members = own.within(wrapper), wrapper.all("items")
            if field == "states":
                self._states += members
                states += [_state(part, labels, around) for part in members]
            else:
                self._arrows += members
                arrows += [_arrow(part, labels, around) for part in members]
        rules = AutomatonRules(Relay(self._reading, self.origin).context)  # the labels are checked
        if content.one("states") is not BROKEN:
            rules.states(states, _STATES)
        rules.arrows(arrows, _ARROWS)
        return AutomatonStruct(states=States(items=states), transitions=Transitions(items=arrows))

    def origin(self, place: Place, attribute: str | None) -> Origin:
        """The innermost element of the old file that stands for a place in the automaton."""
        below = None
        while place is not None:
            parent, field, index = place
            if parent in (_STATES, _ARROWS):
                part = (self._states if parent == _STATES else self._arrows)[index]
                if below == "geometric_data" and part.one("geometry") not in (None, BROKEN):
                    part = part.one("geometry")
                return Origin(part.place, attribute)
            if field in ("semiring", "monoid", "factors", "generators"):
                return Origin(self._type.origins.get(place) or self._place, attribute)
            place, below = parent, field
        return Origin(self._place, attribute)


def _state(part: Part, labels: LabelReader, around: Decoration) -> State:
    if part is BROKEN:
        return cast(State, BROKEN)
    values = part.values
    name = labels.of_state(part) if part.children else values.get("label")
    return State(id=values["name"], name=name, key=values.get("number"), **decorate(part, around))


def _arrow(part: Part, labels: LabelReader, around: Decoration) -> Transition | Initial | Final:
    if part is BROKEN:
        return cast(Transition, BROKEN)
    values, fields = part.values, decorate(part, around)
    fields["label"] = labels.of_arrow(part)
    if part.name == "transition":
        return Transition(source=values["src"], target=values["dst"], **fields)
    return (Initial if part.name == "initial" else Final)(state=values["state"], **fields)
