"""Fixers for states, and for the arrows that name them."""

import re

from fsmxml import model
from fsmxml._base.quoting import quote
from fsmxml.binding.hints import END_NAMES
from fsmxml.formats.xml.slips.misspellings import meant_by
from fsmxml.formats.xml.slips.slip import Remedy, remedy
from fsmxml.validation.fixes import editing
from fsmxml.validation.fixes.label_fixers import text_as_attribute
from fsmxml.validation.fixes.site import Site, Survey
from fsmxml.validation.fixes.tree import Element, Written

_TRUTHS = {"true": True, "1": True, "yes": True, "false": False, "0": False, "no": False}
_MOST_CANDIDATES = 200  # states to search for a near miss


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
    message = f"write <{editing.child_name(tree, arrows.type, end)}> among the transitions"
    return remedy(message, removal, editing.appended(tree, arrows, lines), safe=True)


def _marked(tree: Survey, arrows: Element, end: type) -> set[str]:
    marked = set()
    for arrow in arrows.all(end):
        state = arrow.attribute("state")
        # Its attribute may still be misspelt.
        marked |= {each.value for each in ([state] if state else arrow.attributes)}
    return marked


def unknown_state(site: Site) -> Remedy | None:
    tree, arrow, attribute = site
    declared = tree.list_in(arrow, model.States)
    if attribute is None or declared is None or not attribute.value.strip():
        return None
    name, states = attribute.value, tree.states_of(arrow)
    if meant := tree.once(_meant_state, declared, name):
        change = editing.with_value(attribute, meant)
        return remedy(f"write {attribute.name}={quote(meant)}", change, safe=False)
    if len(parts := re.split(r"\s*[,;\s]\s*", name.strip())) > 1 and set(parts) <= states.keys():
        return _one_arrow_each(tree, arrow, attribute, parts)
    if len(states) < len(declared.children) or (not declared.children and declared.text):
        return None
    added = editing.appended(tree, declared, editing.lines_of(tree, declared, model.State(id=name)))
    return remedy(f"add the state {quote(name)}", added, safe=False)


def _one_arrow_each(tree: Survey, arrow: Element, attribute: Written, ids: list[str]) -> Remedy:
    """``<final state="p,q"/>``."""
    before = tree.source[arrow.start : attribute.value_start]
    after = tree.source[attribute.end - 1 : arrow.end]
    copies = [
        editing.Line(0, before + editing.with_value(attribute, each).text + after) for each in ids
    ]
    change = editing.replaced(tree, arrow, copies)
    return remedy(f"write one <{arrow.name}> for each state", change, safe=False)


def state_as_text(site: Site) -> Remedy | None:
    """``<final>q</final>``."""
    tree, arrow, _ = site
    if arrow.type not in (model.Initial, model.Final) or arrow.attributes or arrow.children:
        return None
    if not arrow.text:
        return None
    return text_as_attribute(tree, arrow, "state", safe=arrow.text in tree.states_of(arrow))


def name_for_id(site: Site) -> Remedy | None:
    """``<state name="q"/>``, as version 0.4 has it."""
    tree, state, _ = site
    name = state.attribute("name")
    if state.type is not model.State or name is None or state.attribute("id") or state.text:
        return None
    if not all(each.declared for each in state.attributes) or name.value in tree.states_of(state):
        return None
    added = editing.with_attribute(state, editing.attribute_name(tree, state, "id"), name.value)
    return remedy("give it its name as its id", added, safe=False)


def _meant_state(tree: Survey, declared: Element, name: str) -> str | None:
    states = tree.states_of(declared)
    if len(alike := tree.once(_by_loose_name, declared).get(name.strip().casefold(), set())) == 1:
        return next(iter(alike))
    # q3 is no misspelling of q2.
    if len(states) <= _MOST_CANDIDATES and not any(map(str.isdigit, name)):
        meant = meant_by(name, states)
        return meant.name if meant and meant.certain else None
    return None


def _by_loose_name(tree: Survey, declared: Element) -> dict[str, set[str]]:
    """The ids of the states that have an id or a name, whatever its case."""
    ids: dict[str, set[str]] = {}
    for id_, state in tree.states_of(declared).items():
        for each in id_, state.value("name") or id_:
            ids.setdefault(each.strip().casefold(), set()).add(id_)
    return ids
