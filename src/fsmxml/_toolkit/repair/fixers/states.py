"""Fixers for states, and for the arrows that name them."""

from fsmxml import model
from fsmxml._core.base.quoting import quote
from fsmxml._core.base.suggestions import suggest_id
from fsmxml._core.binding.hints import END_NAMES
from fsmxml._toolkit.repair.fixers import editing
from fsmxml._toolkit.repair.fixers.labels import move_text_into_attribute
from fsmxml._toolkit.repair.fixers.tree import FaultSite, Tree
from fsmxml._toolkit.repair.syntax.elements import Element
from fsmxml._toolkit.repair.syntax.splices import PendingFix, make_fix
from fsmxml._toolkit.repair.syntax.tokenizer import all_children

_BOOLEANS = {"true": True, "1": True, "yes": True, "false": False, "0": False, "no": False}


def convert_state_marker(site: FaultSite) -> PendingFix | None:
    """Makes an arrow of ``<state initial="true"/>`` or JFLAP's ``<state><initial/></state>``."""
    tree, element, attribute = site
    if attribute:
        state = element
        marker = attribute.name
        is_marked = _BOOLEANS.get(attribute.value.strip().lower())
        removal = editing.remove_attribute(attribute)
    elif element.parent and not (element.attributes or element.children or element.text):
        state = element.parent
        marker = element.name
        is_marked = True
        removal = editing.remove_element(tree, element)
    else:
        return None
    arrow_type = END_NAMES.get(marker.lower())
    if state.type is not model.State or arrow_type is None or is_marked is None:
        return None
    state_id = state.value_of("id")
    transitions = tree.find_list(state, model.Transitions)
    if state_id is None or transitions is None:
        return None
    if not transitions.children and transitions.text:  # A new child would replace the text.
        return None
    if state_id in tree.cached(_states_with_arrow, transitions, arrow_type):
        if not is_marked:  # The file contradicts itself.
            return None
        return make_fix(f"remove `{marker}`, which the transitions already say", removal, safe=True)
    if not is_marked:
        return make_fix(f"remove `{marker}`, which says nothing", removal, safe=True)
    addition = editing.append_object(tree, transitions, arrow_type(state=state_id))
    message = f"write <{tree.child_name(transitions.type, arrow_type)}> among the transitions"
    return make_fix(message, removal, addition, safe=True)


def _states_with_arrow(tree: Tree, transitions: Element, arrow_type: type) -> set[str]:
    """The ids of the initial states, or of the final ones."""
    state_ids = set()
    for arrow in all_children(transitions):
        if arrow.type is not arrow_type:
            continue
        if state := arrow.attribute("state"):
            state_ids.add(state.value)
        else:  # The name of the attribute may be misspelt.
            state_ids.update(attribute.value for attribute in arrow.attributes)
    return state_ids


def mend_unknown_state(site: FaultSite) -> PendingFix | None:
    """Writes the id of the state that seems to be meant, or else declares a new state."""
    tree, arrow, attribute = site
    states = tree.find_list(arrow, model.States)
    if attribute is None or states is None or not attribute.value.strip():
        return None
    unknown_id = attribute.value
    if meant_id := tree.cached(_suggest_state_id, states, unknown_id):
        change = editing.replace_value(attribute, meant_id)
        return make_fix(f"write {attribute.name}={quote(meant_id)}", change, safe=False)
    # A state that lacks its id may be the one that is meant.
    if not tree.cached(_all_states_have_ids, states):
        return None
    addition = editing.append_object(tree, states, model.State(id=unknown_id))
    return make_fix(f"add the state {quote(unknown_id)}", addition, safe=False)


def _suggest_state_id(tree: Tree, states: Element, unknown_id: str) -> str | None:
    """The id that is misspelt, or that of the state whose name was written in its place."""
    if similar_id := suggest_id(unknown_id, tree.state_names_by_id(states)):
        return similar_id
    return tree.cached(_state_ids_by_name, states).get(unknown_id)


def _state_ids_by_name(tree: Tree, states: Element) -> dict[str | None, str]:
    return {name: state_id for state_id, name in tree.state_names_by_id(states).items()}


def _all_states_have_ids(tree: Tree, states: Element) -> bool:
    return not states.text and all(state.attribute("id") for state in states.children)


def move_text_into_state(site: FaultSite) -> PendingFix | None:
    """Makes ``<final state="q"/>`` of ``<final>q</final>``."""
    tree, arrow, _ = site
    if arrow.type not in (model.Initial, model.Final):
        return None
    if arrow.attributes or arrow.children or not arrow.text:
        return None
    is_known_state = arrow.text in tree.state_names_by_id(arrow)
    return move_text_into_attribute(tree, arrow, "state", safe=is_known_state)
