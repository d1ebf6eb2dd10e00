"""Fixers for states, and for the arrows that name them."""

from fsmxml import model
from fsmxml._core.base.quoting import quote
from fsmxml._core.base.suggestions import suggest_id
from fsmxml._toolkit.repair.fixers import editing
from fsmxml._toolkit.repair.fixers.labels import move_text_into_attribute
from fsmxml._toolkit.repair.fixers.tree import FaultSite, Tree
from fsmxml._toolkit.repair.syntax.elements import Element
from fsmxml._toolkit.repair.syntax.splices import PendingFix, make_fix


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
    # Spaces count in an id, so the text may name one state with them and another without.
    ids_meant = tree.state_names_by_id(arrow).keys() & {arrow.text, arrow.unstripped_text}
    return move_text_into_attribute(tree, arrow, "state", safe=ids_meant == {arrow.text})
