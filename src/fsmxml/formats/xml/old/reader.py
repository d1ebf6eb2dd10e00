"""Reads a 0.3 or 0.4 file as a document of FSM XML."""

from typing import Any

from fsmxml._base.findings import BROKEN, Place
from fsmxml.formats.xml.old.decoration_reader import (
    NO_PROPERTIES,
    Properties,
    decorate,
    decorate_automaton,
)
from fsmxml.formats.xml.old.label_reader import Labels
from fsmxml.formats.xml.old.label_type import upgrade_type
from fsmxml.formats.xml.old.parts import Part, given, read_parts
from fsmxml.formats.xml.old.relay import Origin, Relay
from fsmxml.formats.xml.prolog import Root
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
from fsmxml.rules.states import AutomatonRules
from fsmxml.sources.reading import Reading

_OLD_NAMES = {
    "id": "name",
    "source": "src",
    "target": "dst",
    "loopDir": "loopDirection",
    "finalDir": "transitionAngle",
}
_STATES: Place = None, "states", 0
_ARROWS: Place = None, "transitions", 0


def read_old(reading: Reading, root: Root, tool: str | None = None) -> Document:
    """The document. It is sound only if the reading has not failed. Raises Refusal."""
    top = read_parts(reading, root)
    if top.name != "session":
        return Document(version="1.0", items=[_automaton(reading, top, NO_PROPERTIES, None)])
    around, name = NO_PROPERTIES.within(top), top.values.get("name")
    return Document(
        version="1.0", items=[_automaton(reading, x, around, name) for x in given(top.all("items"))]
    )


def _automaton(reading: Reading, part: Part, around: Properties, session: str | None) -> Automaton:
    own = around.within(part)
    type_ = upgrade_type(reading, part)
    structure = content = part.one("content")
    if content is not BROKEN:
        labels = Labels(reading, type_)
        structure = _structure(reading, content, labels, own.unplaced().within(content))
    return Automaton(
        name=part.values.get("name"),
        value_type=type_.value_type,
        structure=structure,
        **decorate_automaton(own, session),
    )


def _structure(reading: Reading, content: Part, labels: Labels, own: Properties) -> AutomatonStruct:
    parts = {
        _STATES: _members(content, own, "states"),
        _ARROWS: _members(content, own, "transitions", "initials", "finals"),
    }
    states = [_state(part, labels, around) for part, around in parts[_STATES]]
    arrows = [_arrow(part, labels, around) for part, around in parts[_ARROWS]]

    def trace(place: Place, attribute: str | None) -> Origin:
        assert place is not None
        in_geometry = place[1] == "geometric_data"
        member = place[0] if in_geometry else place
        assert member is not None
        part = parts[member[0]][member[2]][0]
        if in_geometry and part.one("geometry") not in (None, BROKEN):
            part = part.one("geometry")
        return Origin(part.place, _OLD_NAMES.get(attribute or "", attribute))

    rules = AutomatonRules(Relay(reading, trace).context)  # Labels has checked the labels
    if content.one("states") is not BROKEN:
        rules.states(states, _STATES)
    rules.arrows(arrows, _ARROWS)
    return AutomatonStruct(states=States(items=states), transitions=Transitions(items=arrows))


def _members(content: Part, own: Properties, *fields: str) -> list[tuple[Part, Properties]]:
    members = []
    for wrapper in given([each for field in fields for each in content.all(field)]):
        around = own.within(wrapper)
        members += [(each, around) for each in wrapper.all("items")]
    return members


def _state(part: Part, labels: Labels, around: Properties) -> Any:
    if part is BROKEN:
        return BROKEN
    name, key = labels.of_state(part), part.values.get("number")
    return State(id=part.values["name"], name=name, key=key, **decorate(part, around))


def _arrow(part: Part, labels: Labels, around: Properties) -> Any:
    if part is BROKEN:
        return BROKEN
    fields = {"label": labels.of_arrow(part), **decorate(part, around)}
    if part.name == "transition":
        return Transition(source=part.values["src"], target=part.values["dst"], **fields)
    return (Initial if part.name == "initial" else Final)(state=part.values["state"], **fields)
