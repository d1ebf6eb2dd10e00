"""Fixers for states, and for the arrows that name them."""

from fsmxml import model
from fsmxml._core.base.quoting import quote
from fsmxml._core.base.suggestions import suggest_id
from fsmxml._core.binding.hints import END_NAMES
from fsmxml._toolkit.repair.fixers import editing
from fsmxml._toolkit.repair.fixers.labels import text_as_attribute
from fsmxml._toolkit.repair.fixers.tree import Site, Tree
from fsmxml._toolkit.repair.syntax.elements import Element
from fsmxml._toolkit.repair.syntax.splices import Remedy, remedy
from fsmxml._toolkit.repair.syntax.tokenizer import all_children

_TRUTHS = {"true": True, "1": True, "yes": True, "false": False, "0": False, "no": False}


def marked_state(site: Site) -> Remedy | None:
    """``<state initial="true"/>``, and ``<state><initial/></state>`` as JFLAP has it."""
    tree, element, attribute = site
    if attribute:
        state, word, truth = element, attribute.name, _TRUTHS.get(attribute.value.strip().lower())
        removal = editing.without(attribute)
    elif element.parent and not (element.attributes or element.children or element.text):
        state, word, truth = element.parent, element.name, True
        removal = editing.removed(tree, element)
    else:
        return None
    end = END_NAMES.get(word.lower())
    if state.type is not model.State or end is None or truth is None:
        return None
    name, arrows = state.value("id"), tree.list_in(state, model.Transitions)
    if name is None or arrows is None or (not arrows.children and arrows.text):
        return None
    if name in tree.once(_marked, arrows, end):
        return (
            remedy(f"remove `{word}`, which the transitions already say", removal, safe=True)
            if truth
            else None
        )
    if not truth:
        return remedy(f"remove `{word}`, which says nothing", removal, safe=True)
    lines = editing.lines_of(tree, arrows, end(state=name))
    message = f"write <{tree.child_name(arrows.type, end)}> among the transitions"
    return remedy(message, removal, editing.appended(tree, arrows, lines), safe=True)


def _marked(tree: Tree, arrows: Element, end: type) -> set[str]:
    marked = set()
    for arrow in (each for each in all_children(arrows) if each.type is end):
        state = arrow.attribute("state")
        # Its attribute may still be misspelt.
        marked |= {each.value for each in ([state] if state else arrow.attributes)}
    return marked


def unknown_state(site: Site) -> Remedy | None:
    tree, arrow, attribute = site
    declared = tree.list_in(arrow, model.States)
    if attribute is None or declared is None or not attribute.value.strip():
        return None
    name = attribute.value
    if meant := tree.once(_meant_state, declared, name):
        change = editing.with_value(attribute, meant)
        return remedy(f"write {attribute.name}={quote(meant)}", change, safe=False)
    if not tree.once(_all_have_ids, declared):  # the one that lacks it may be the one that is meant
        return None
    added = editing.appended(tree, declared, editing.lines_of(tree, declared, model.State(id=name)))
    return remedy(f"add the state {quote(name)}", added, safe=False)


def _meant_state(tree: Tree, declared: Element, name: str) -> str | None:
    return suggest_id(name, tree.states_of(declared)) or tree.once(_ids_by_name, declared).get(name)


def _ids_by_name(tree: Tree, declared: Element) -> dict[str | None, str]:
    return {name: id_ for id_, name in tree.states_of(declared).items()}


def _all_have_ids(tree: Tree, declared: Element) -> bool:
    return not declared.text and all(each.attribute("id") for each in declared.children)


def state_as_text(site: Site) -> Remedy | None:
    """``<final>q</final>``."""
    tree, arrow, _ = site
    if arrow.type not in (model.Initial, model.Final) or arrow.attributes or arrow.children:
        return None
    if not arrow.text:
        return None
    return text_as_attribute(tree, arrow, "state", safe=arrow.text in tree.states_of(arrow))
