"""Reads a 0.3 or 0.4 file as a document of FSM XML."""

from typing import cast

from fsmxml._core.base.findings import BROKEN, Place
from fsmxml._core.io.reading import Reading
from fsmxml._core.io.xml.prolog import Root
from fsmxml._core.mixins.watched import WatchedList
from fsmxml._core.rules.states import AutomatonRules
from fsmxml._core.rules.versions import new_document
from fsmxml._toolkit import compatibility
from fsmxml._toolkit.formats.old_xml.decoration_reader import (
    NO_DECORATION,
    Decoration,
    automaton_decoration_fields,
    decoration_fields,
)
from fsmxml._toolkit.formats.old_xml.elements import OldElement, read_elements, skip_broken
from fsmxml._toolkit.formats.old_xml.label_reader import LabelReader
from fsmxml._toolkit.formats.old_xml.label_type import upgrade_type
from fsmxml._toolkit.formats.old_xml.relay import Origin, RelayedFindings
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

# The places of <states> and <transitions> within an upgraded automaton.
_STATES_PLACE: Place = (None, "structure", 0), "states", 0
_ARROWS_PLACE: Place = (None, "structure", 0), "transitions", 0


def read_old(reading: Reading, root: Root, tool: compatibility.Tool | None = None) -> Document:
    """Read the document. It is sound only if the reading has not failed. Raises FatalReadError.

    With a tool and a valid file, also report what that tool would refuse in the upgraded file.
    """
    top = read_elements(reading, root)
    if top.name == "session":
        inherited = NO_DECORATION.within(top)
        session_name = top.attributes.get("name")
        upgrades = [
            _Upgrade(reading, element, inherited, session_name)
            for element in skip_broken(top.children_in("items"))
        ]
    else:
        upgrades = [_Upgrade(reading, top, NO_DECORATION, None)]
    if tool is not None and not reading.findings.failed:
        compatibility.report(compatibility.check_item_count(tool, len(upgrades)), reading.findings)
        for each in upgrades:
            found = compatibility.check_upgraded_automaton(tool, each.automaton)
            compatibility.report(found, RelayedFindings(reading, each.origin))
    return new_document(WatchedList(each.automaton for each in upgrades))


class _Upgrade:
    """One upgraded automaton, and where in the old file each piece of it comes from."""

    def __init__(
        self, reading: Reading, element: OldElement, inherited: Decoration, session_name: str | None
    ) -> None:
        self._reading = reading
        self._place = element.place
        self._type = upgrade_type(reading, element)
        self._state_elements: list[OldElement] = []
        self._arrow_elements: list[OldElement] = []
        decoration = inherited.within(element)
        content = element.child("content")
        if content is BROKEN:
            structure = BROKEN
        else:
            # The position of an automaton is not that of its states.
            content_decoration = decoration.without_position().within(content)
            structure = self._upgrade_content(content, content_decoration)
        self.automaton = Automaton(
            name=element.attributes.get("name"),
            value_type=self._type.value_type,
            structure=structure,
            **automaton_decoration_fields(decoration, session_name),
        )

    def _upgrade_content(self, content: OldElement, decoration: Decoration) -> AutomatonStruct:
        labels = LabelReader(self._reading, self._type)
        states: list[State] = []
        arrows: list[Transition | Initial | Final] = WatchedList()
        for field in "states", "transitions", "initials", "finals":
            wrapper = content.child(field)
            if wrapper is None or wrapper is BROKEN:
                continue
            inherited = decoration.within(wrapper)
            elements = wrapper.children_in("items")
            if field == "states":
                self._state_elements += elements
                states += [_upgrade_state(element, labels, inherited) for element in elements]
            else:
                self._arrow_elements += elements
                arrows += [_upgrade_arrow(element, labels, inherited) for element in elements]
        # These rules get no type for the labels, which were checked as they were read.
        rules = AutomatonRules(RelayedFindings(self._reading, self.origin).context)
        if content.child("states") is not BROKEN:
            rules.check_states(states, _STATES_PLACE)
        rules.check_arrows(arrows, _ARROWS_PLACE)
        return AutomatonStruct(states=States(items=states), transitions=Transitions(items=arrows))

    def origin(self, place: Place, attribute: str | None) -> Origin:
        """The innermost element of the old file that stands for a place in the automaton."""
        child_field = None  # the field by which the loop came up to `place`
        while place is not None:
            parent, field, index = place
            if parent in (_STATES_PLACE, _ARROWS_PLACE):
                elements = self._state_elements if parent == _STATES_PLACE else self._arrow_elements
                element = elements[index]
                if child_field == "geometric_data":
                    geometry = element.child("geometry")
                    if geometry not in (None, BROKEN):
                        element = geometry
                return Origin(element.place, attribute)
            if field in ("semiring", "monoid", "factors", "generators"):
                return Origin(self._type.origins.get(place) or self._place, attribute)
            place = parent
            child_field = field
        return Origin(self._place, attribute)


def _upgrade_state(element: OldElement, labels: LabelReader, inherited: Decoration) -> State:
    if element is BROKEN:
        return cast(State, BROKEN)
    attributes = element.attributes
    name = labels.read_state_label(element) if element.children else attributes.get("label")
    fields = decoration_fields(element, inherited)
    return State(id=attributes["name"], name=name, key=attributes.get("number"), **fields)


def _upgrade_arrow(
    element: OldElement, labels: LabelReader, inherited: Decoration
) -> Transition | Initial | Final:
    if element is BROKEN:
        return cast(Transition, BROKEN)
    attributes = element.attributes
    fields = decoration_fields(element, inherited)
    fields["label"] = labels.read_arrow_label(element)
    if element.name == "transition":
        return Transition(source=attributes["src"], target=attributes["dst"], **fields)
    if element.name == "initial":
        return Initial(state=attributes["state"], **fields)
    return Final(state=attributes["state"], **fields)
