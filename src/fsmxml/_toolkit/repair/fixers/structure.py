"""Fixers for elements that are missing, surplus or out of place."""

from collections.abc import Sequence
from itertools import pairwise

from fsmxml import model
from fsmxml._core.binding.tables import Slot
from fsmxml._core.rules.versions import LENIENT_VERSION
from fsmxml._generated.tags import TAGS, VOCABULARY
from fsmxml._toolkit.repair.fixers import editing
from fsmxml._toolkit.repair.fixers.labels import has_label_attribute
from fsmxml._toolkit.repair.fixers.spelling import has_content_of
from fsmxml._toolkit.repair.fixers.tree import (
    FaultSite,
    Tree,
    can_hold,
    has_unknown_child,
    is_arrow,
    is_plain,
)
from fsmxml._toolkit.repair.syntax.elements import Element
from fsmxml._toolkit.repair.syntax.lines import find_doubled_line
from fsmxml._toolkit.repair.syntax.names import (
    CHILD_SLOTS_BY_NAME,
    allowed_children,
    child_types_by_name,
)
from fsmxml._toolkit.repair.syntax.splices import PendingFix, Splice, insertion, make_fix
from fsmxml._toolkit.repair.syntax.tokenizer import match_tag_without_bracket

_MAX_REINDENTED_LENGTH = 2000  # characters of a sum or a product that is laid out anew


def restore_lost_brackets(site: FaultSite) -> PendingFix | None:
    """Mends empty elements that have lost their ``<``, and so are text."""
    return site.tree.cached(_restore_brackets_in, site.element)


def _restore_brackets_in(tree: Tree, parent: Element) -> PendingFix | None:
    text_starts = [parent.content_start, *(child.end for child in parent.children)]
    additions = []
    for start in text_starts:
        tag = match_tag_without_bracket(tree.source, start, parent.content_end)
        if tag and tag["slash"] and not tag["end_slash"]:
            additions.append(insertion(tag.start("tag"), "<"))
    return make_fix("add the <", *additions, safe=True) if additions else None


def add_missing_wrapper(site: FaultSite) -> PendingFix | None:
    """Mends an element whose place is one level down, such as a ``monGen`` in a ``label``."""
    tree, element, _ = site
    parent = element.parent
    if parent is None or element.type is not None:
        return None
    wrapper_types = [
        child.type
        for child in allowed_children(parent.type)
        if isinstance(child.type, type) and element.name in child_types_by_name(child.type)
    ]
    if len(wrapper_types) != 1:
        return None
    (wrapper_type,) = wrapper_types
    if any(declaration.required for declaration in TAGS[wrapper_type].attributes):
        return None
    slot = parent.slot_for(wrapper_type)
    assert slot is not None
    content = [element]
    if slot.max_occurs == 1:  # There can be only one wrapper, so it has to take them all.
        content = tree.cached(_children_that_belong_in, parent, wrapper_type)
        if not content or slot in tree.cached(_filled_slots, parent):
            return None
    safe = True
    if wrapper_type is model.MonElmt:
        # Several letters may be a word or a choice, and so may more operands than the parent takes.
        safe = len(content) == 1 and len(parent.children) <= _max_children(parent)
    name = tree.child_name(parent.type, wrapper_type)
    wrapping = tree.cached(_wrap_range, content[0], content[-1], name)
    return make_fix(f"put it inside <{name}>", wrapping, safe=safe)


def _max_children(element: Element) -> int:
    """How many children an element can have, not counting slots that have no bound."""
    return sum(slot.max_occurs or 0 for slot in element.tag.slots)


def _children_that_belong_in(tree: Tree, parent: Element, wrapper_type: type) -> list[Element]:
    """The misplaced children that a wrapper can hold, or none if they do not stand together."""
    names = child_types_by_name(wrapper_type)
    positions = [
        position
        for position, child in enumerate(parent.children)
        if child.type is None and child.name in names
    ]
    children = parent.children[positions[0] : positions[-1] + 1]
    return children if len(children) == len(positions) else []


def _filled_slots(tree: Tree, parent: Element) -> set[Slot | None]:
    return {child.slot for child in parent.children}


def _wrap_range(tree: Tree, first: Element, last: Element, name: str) -> Splice:
    """``wrap_elements`` with arguments that can be the key of a cache."""
    return editing.wrap_elements(tree, [first, last], name)


def wrap_loose_weight(site: FaultSite) -> PendingFix | None:
    """Mends a ``weight`` alone or beside an expression, with no multiplication around it."""
    tree, weight, _ = site
    parent = weight.parent
    if parent is None or child_types_by_name(model.LeftExtMul).get(weight.name) is not model.Weight:
        return None
    if not can_hold(parent, model.LeftExtMul) or _max_children(parent) != 1:
        return None
    if parent.children == [weight] and not parent.text:
        return _multiply_empty_word(tree, parent, weight)
    if len(parent.children) != 2 or all(child.type is None for child in parent.children):
        return None
    multiplication = model.LeftExtMul if parent.children[0] is weight else model.RightExtMul
    name = tree.child_name(parent.type, multiplication)
    wrapping = editing.wrap_elements(tree, parent.children, name)
    return make_fix(f"put both inside <{name}>", wrapping, safe=True)


def _multiply_empty_word(tree: Tree, parent: Element, weight: Element) -> PendingFix:
    (one,) = editing.serialize(tree, parent, model.One())
    operands = weight.markup + editing.sibling_separator(tree, weight) + one.text
    name = weight.prefix + tree.child_name(parent.type, model.LeftExtMul)
    change = Splice(weight.start, weight.end, editing.enclose(tree, operands, weight.indent, name))
    # Anywhere but on an initial or final arrow, the word that had this weight may have been lost.
    arrow = parent.parent
    safe = arrow is not None and arrow.type in (model.Initial, model.Final)
    return make_fix("make it the weight of the empty word", change, safe=safe)


def move_misplaced_arrow(site: FaultSite) -> PendingFix | None:
    """Mends a transition, or an initial or final arrow, that stands beside the ``transitions``."""
    tree, element, _ = site
    fixes_by_arrow = tree.cached(_move_misplaced_arrows, tree.item_of(element))
    return fixes_by_arrow.get(element)


def _move_misplaced_arrows(tree: Tree, automaton: Element) -> dict[Element, PendingFix]:
    """All share one fix. Two equal arrows with a fix each would be taken for one insertion."""
    transitions = tree.find_list(automaton, model.Transitions)
    if transitions is None or transitions.parent is None or transitions.text:
        return {}
    candidates = automaton.children + transitions.parent.children
    if states := tree.find_list(automaton, model.States):
        candidates += states.children
    arrow_names = child_types_by_name(model.Transitions)
    arrows = [each for each in candidates if each.name in arrow_names and each.attributes]
    arrows.sort(key=lambda arrow: arrow.start)
    lines = [editing.Line(0, arrow.markup) for arrow in arrows]
    addition = editing.append_children(tree, transitions, lines)
    removals = [editing.cut_element(tree, arrow) for arrow in arrows]
    fix = make_fix(f"move it into <{transitions.name}>", addition, *removals, safe=True)
    return dict.fromkeys(arrows, fix)


def add_missing_root(site: FaultSite) -> PendingFix | None:
    """Mends an automaton or an expression of FSM XML that is the root of its file."""
    tree, item, _ = site
    root_name = VOCABULARY.root.name
    if item.parent or item.prefix or item.name not in CHILD_SLOTS_BY_NAME[root_name]:
        return None
    if not has_content_of(item, item.name):
        return None
    markup = editing.enclose(tree, item.markup, item.indent, root_name)
    start_tag = f'<{root_name} xmlns="{VOCABULARY.namespace}" version="{LENIENT_VERSION}">'
    change = Splice(item.start, item.end, start_tag + markup.removeprefix(f"<{root_name}>"))
    return make_fix(f"put it inside <{root_name}>", change, safe=True)


def nest_operands(site: FaultSite) -> PendingFix | None:
    """Mends a sum or a product of more than two. Both are associative, so any nesting will do."""
    tree, element, _ = site
    parent = element.parent
    if parent is None or parent.type not in (model.Sum, model.Product):
        return None
    operands = parent.children
    if len(operands) < 3 or has_unknown_child(parent):
        return None
    if parent.end - parent.start > _MAX_REINDENTED_LENGTH:
        changes = _insert_nesting_tags(operands, parent.qualified_name)
    else:
        markup = _markup_of_halves(tree, operands, parent.qualified_name)
        changes = [Splice(operands[0].start, operands[-1].end, markup)]
    safe = not _may_have_doubled_operand(tree, operands)
    return make_fix("nest the operands two at a time", *changes, safe=safe)


def _may_have_doubled_operand(tree: Tree, operands: Sequence[Element]) -> bool:
    """An operand or a line that stands twice in a row may have been pasted twice by mistake."""
    if any(first.markup == second.markup for first, second in pairwise(operands)):
        return True
    return any(find_doubled_line(tree.source, operand.start) for operand in operands)


def _halves(operands: Sequence[Element]) -> tuple[Sequence[Element], Sequence[Element]]:
    middle = (len(operands) + 1) // 2
    return operands[:middle], operands[middle:]


def _markup_of_halves(tree: Tree, operands: Sequence[Element], name: str) -> str:
    """Two or more operands, written as exactly two."""
    left, right = _halves(operands)
    between = tree.source[left[-1].end : right[0].start]
    return _markup_as_operand(tree, left, name) + between + _markup_as_operand(tree, right, name)


def _markup_as_operand(tree: Tree, operands: Sequence[Element], name: str) -> str:
    if len(operands) == 1:
        return operands[0].markup
    return editing.enclose(tree, _markup_of_halves(tree, operands, name), operands[0].indent, name)


def _insert_nesting_tags(operands: Sequence[Element], name: str) -> list[Splice]:
    """The same nesting with no line moved, so that faults inside are mended in the same round."""
    tags_by_index: dict[int, str] = {}
    groups = [operands]
    for group in groups:  # The list grows as groups are halved.
        for half in _halves(group):
            if len(half) > 1:
                start, end = half[0].start, half[-1].end
                tags_by_index[start] = tags_by_index.get(start, "") + f"<{name}>"
                tags_by_index[end] = f"</{name}>" + tags_by_index.get(end, "")
                groups.append(half)
    return [insertion(index, tags) for index, tags in tags_by_index.items()]


def fill_with_empty_word(site: FaultSite) -> PendingFix | None:
    """Mends a transition, a label or a word with nothing in it."""
    tree, element, _ = site
    parent = element.parent
    has_expression = any(child.tag.frozen for child in element.children)
    if has_expression or has_unknown_child(element) or not is_plain(element):
        return None
    if element.type is model.MonElmt and parent:
        change = editing.replace_element(
            tree, element, editing.serialize(tree, parent, model.One())
        )
    elif element.type is model.Label and parent:
        if has_label_attribute(parent):
            return None
        change = editing.append_object(tree, element, model.One())
    elif is_arrow(element):
        change = editing.append_object(tree, element, model.Label(expression=model.One()))
    else:
        return None
    return make_fix("write the empty word", change, safe=False)


def restore_order(site: FaultSite) -> PendingFix | None:
    """Moves an element before the first sibling that the schema puts after it."""
    tree, element, _ = site
    parent = element.parent
    if parent is None or element.slot is None:
        return None
    slots = parent.tag.slots
    later_slots = slots[slots.index(element.slot) + 1 :]
    sibling = next((child for child in parent.children if child.slot in later_slots), None)
    if sibling is None or sibling.start > element.start:
        return None
    addition = editing.insert_before(tree, sibling, element.markup)
    removal = editing.cut_element(tree, element)
    # A series that stands last may be meant to multiply on the right, which is not the same.
    is_series_weight = parent.type is model.LeftExtMul and bool(element.children)
    message = f"move it before <{sibling.name}>"
    return make_fix(message, addition, removal, safe=not is_series_weight)
