"""Fixes a marker: an attribute or a child by which a state calls itself initial or final."""

from typing import NamedTuple

from fsmxml import model
from fsmxml._core.binding.hints import END_NAMES
from fsmxml._toolkit.repair.fixers import editing
from fsmxml._toolkit.repair.fixers.ambiguity import second_readings_in
from fsmxml._toolkit.repair.fixers.tree import FaultSite, Tree, has_unknown_child
from fsmxml._toolkit.repair.syntax.elements import Element, WrittenAttribute
from fsmxml._toolkit.repair.syntax.splices import PendingFix, make_fix
from fsmxml._toolkit.repair.syntax.tokenizer import all_children

_BOOLEANS = {"true": True, "1": True, "yes": True, "false": False, "0": False, "no": False}


class _Marker(NamedTuple):
    name: str
    arrow_type: type[model.Initial | model.Final]
    value: str

    @property
    def is_set(self) -> bool | None:
        """This is None if the value says neither yes nor no."""
        return _BOOLEANS.get(self.value)


def convert_state_marker(site: FaultSite) -> PendingFix | None:
    """Makes an arrow of ``<state initial="true"/>`` or JFLAP's ``<state><initial/></state>``."""
    tree, element, attribute = site
    state = element if attribute else element.parent
    marker = _read_marker(attribute or element)
    if state is None or state.type is not model.State or marker is None or marker.is_set is None:
        return None
    state_id = state.value_of("id")
    transitions = tree.find_list(state, model.Transitions)
    if state_id is None or transitions is None:
        return None
    if not transitions.children and transitions.text:  # A new child would replace the text.
        return None
    if attribute:
        removal = editing.remove_attribute(attribute)
    else:
        removal = editing.remove_element(tree, element)
    safe = not _may_be_weight(tree, state, marker) and not _is_contradicted(state, marker)
    if state_id in tree.cached(_states_with_arrow, transitions, marker.arrow_type):
        if not marker.is_set:  # The file contradicts itself.
            return None
        message = f"remove `{marker.name}`, which the transitions already say"
        return make_fix(message, removal, safe=safe)
    # The state may have an arrow that another fix has yet to bring to light.
    if tree.cached(_may_hide_arrow, transitions):
        safe = False
    if not marker.is_set:
        message = f"remove `{marker.name}`, which is taken to say no"
        return make_fix(message, removal, safe=safe)
    addition = editing.append_object(tree, transitions, marker.arrow_type(state=state_id))
    name = tree.child_name(transitions.type, marker.arrow_type)
    return make_fix(f"write <{name}> among the transitions", removal, addition, safe=safe)


def _read_marker(part: WrittenAttribute | Element) -> _Marker | None:
    """The marker that an attribute or a child of a state is, if it is one."""
    arrow_type = END_NAMES.get(part.name.lower())
    if arrow_type is None:
        return None
    if isinstance(part, WrittenAttribute):
        return _Marker(part.name, arrow_type, part.value.strip().lower())
    if part.attributes or part.children or part.text:
        return None
    return _Marker(part.name, arrow_type, "true")


def _may_be_weight(tree: Tree, state: Element, marker: _Marker) -> bool:
    """Whether a 0 or a 1 means something else as a weight, as it does where weights are costs."""
    if not marker.value.isdigit():
        return False
    readings = second_readings_in(tree, tree.type_element_of(state))
    if readings is None:
        return True
    as_label = model.One() if marker.is_set else model.Zero()
    return readings.may_be_other_weight(marker.value, as_label, marker.arrow_type)


def _is_contradicted(state: Element, marker: _Marker) -> bool:
    """Whether the state has a marker of the same kind that says something else."""
    parts: list[WrittenAttribute | Element] = [*state.attributes, *state.children]
    for part in parts:
        other = _read_marker(part)
        if other and other.arrow_type is marker.arrow_type and other.is_set != marker.is_set:
            return True
    return False


def _states_with_arrow(tree: Tree, transitions: Element, arrow_type: type) -> set[str | None]:
    """The ids of the initial states, or of the final ones."""
    arrows = (arrow for arrow in all_children(transitions) if arrow.type is arrow_type)
    return {arrow.value_of("state") for arrow in arrows}


def _may_hide_arrow(tree: Tree, transitions: Element) -> bool:
    """Whether an initial or final arrow may be misspelt, out of place, or unclear in its state."""
    states = tree.find_list(transitions, model.States)
    if states is None:
        return True
    for holder in (states, transitions, transitions.parent, tree.item_of(transitions)):
        if holder is None or holder.text or has_unknown_child(holder):
            return True
    state_ids = tree.state_names_by_id(transitions).keys()
    for arrow_type in (model.Initial, model.Final):
        if not tree.cached(_states_with_arrow, transitions, arrow_type) <= state_ids:
            return True
    return False
