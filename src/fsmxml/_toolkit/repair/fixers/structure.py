"""Fixers for elements that are missing, surplus or out of place."""

from collections.abc import Sequence
from itertools import pairwise

from fsmxml import model
from fsmxml._core.binding.hints import LABEL_ATTRIBUTES
from fsmxml._core.binding.tables import Slot
from fsmxml._generated.tags import TAGS, VERSION, VOCABULARY
from fsmxml._toolkit.repair.fixers import editing
from fsmxml._toolkit.repair.fixers.labels import takes_a_label
from fsmxml._toolkit.repair.fixers.tree import Site, Tree, is_plain
from fsmxml._toolkit.repair.syntax.elements import Element
from fsmxml._toolkit.repair.syntax.names import CONTENTS, children_of, types_in
from fsmxml._toolkit.repair.syntax.splices import Remedy, Splice, doubled_line, insertion, remedy
from fsmxml._toolkit.repair.syntax.tokenizer import headless_tag

_MOST_INDENTED = 2000  # characters of a sum that is laid out anew


def lost_bracket(site: Site) -> Remedy | None:
    """An empty element that has lost its ``<``, and so is text."""
    return site.tree.once(_lost_brackets, site.element)


def _lost_brackets(tree: Tree, parent: Element) -> Remedy | None:
    starts = [parent.content_start, *(child.end for child in parent.children)]
    tags = filter(None, (headless_tag(tree.source, at, parent.content_end) for at in starts))
    added = [
        insertion(each.start("tag"), "<") for each in tags if each["slash"] and not each["end"]
    ]
    return remedy("add the <", *added, safe=True) if added else None


def missing_wrapper(site: Site) -> Remedy | None:
    """An element whose place is one level down, as a ``monGen`` in a ``label``."""
    tree, element, _ = site
    parent = element.parent
    if parent is None or element.type is not None:
        return None
    wrappers = [
        child.type
        for child in children_of(parent.type)
        if element.name in types_in(child.type) and isinstance(child.type, type)
    ]
    if len(wrappers) != 1 or any(each.required for each in TAGS[wrappers[0]].attributes):
        return None
    (wrapper,) = wrappers
    slot = next(x for x in parent.tag.slots if any(c.type is wrapper for c in x.children))
    run = [element]
    if slot.max_occurs == 1:
        run = tree.once(_strays, parent, wrapper)
        if not run or slot in tree.once(_filled, parent):
            return None
    # Several letters may be a word or a choice, and more operands than fit may be either too.
    is_word = wrapper is model.MonElmt
    safe = not is_word or (len(run) == 1 and len(parent.children) <= _most_children(parent))
    name = tree.child_name(parent.type, wrapper)
    wrapping = tree.once(_wrapping, run[0], run[-1], name)
    return remedy(f"put it inside <{name}>", wrapping, safe=safe)


def _most_children(element: Element) -> int:
    return sum(slot.max_occurs or 0 for slot in element.tag.slots)


def _strays(tree: Tree, parent: Element, wrapper: type) -> list[Element]:
    """The children that belong in the wrapper, if they stand together."""
    places = [
        n for n, x in enumerate(parent.children) if not x.type and x.name in types_in(wrapper)
    ]
    run = parent.children[places[0] : places[-1] + 1]
    return run if len(run) == len(places) else []


def _filled(tree: Tree, parent: Element) -> set[Slot | None]:
    return {child.slot for child in parent.children}


def _wrapping(tree: Tree, first: Element, last: Element, name: str) -> Splice:
    return editing.wrapped(tree, [first, last], name)


def loose_weight(site: Site) -> Remedy | None:
    """A ``weight`` alone or beside an expression, with no multiplication around it."""
    tree, weight, _ = site
    parent = weight.parent
    if parent is None or types_in(model.LeftExtMul).get(weight.name) is not model.Weight:
        return None
    if model.LeftExtMul not in types_in(parent.type).values() or _most_children(parent) != 1:
        return None
    if parent.children == [weight] and not parent.text:
        (one,) = editing.lines_of(tree, parent, model.One())
        gap = "" if weight.indent is None else tree.line_end + weight.indent
        name = weight.prefix + tree.child_name(parent.type, model.LeftExtMul)
        text = editing.enclosed(tree, weight.written + gap + one.text, weight.indent, name)
        # Anywhere but on an end, the word that it weighs may have been lost.
        is_on_end = parent.parent is not None and parent.parent.type in (model.Initial, model.Final)
        change = Splice(weight.start, weight.end, text)
        return remedy("make it the weight of the empty word", change, safe=is_on_end)
    if len(parent.children) != 2 or all(child.type is None for child in parent.children):
        return None
    product = model.LeftExtMul if parent.children[0] is weight else model.RightExtMul
    name = tree.child_name(parent.type, product)
    return remedy(
        f"put both inside <{name}>", editing.wrapped(tree, parent.children, name), safe=True
    )


def misplaced_arrow(site: Site) -> Remedy | None:
    """A transition, or an initial or final arrow, that stands beside the ``transitions``."""
    strays, move = site.tree.once(_moved_arrows, site.tree.item_of(site.element))
    return move if site.element in strays else None


def _moved_arrows(tree: Tree, item: Element) -> tuple[set[Element], Remedy | None]:
    """They move together, as two equal arrows would otherwise be taken for one change."""
    arrows, states = (tree.list_in(item, each) for each in (model.Transitions, model.States))
    if arrows is None or arrows.parent is None or arrows.text:
        return set(), None
    around = (*item.children, *arrows.parent.children, *(states.children if states else ()))
    strays = [x for x in around if x.name in types_in(model.Transitions) and x.attributes]
    strays.sort(key=lambda each: each.start)
    added = editing.appended(tree, arrows, [editing.Line(0, x.written) for x in strays])
    removals = (editing.removed(tree, each)._replace(text="") for each in strays)
    return set(strays), remedy(f"move it into <{arrows.name}>", added, *removals, safe=True)


def missing_root(site: Site) -> Remedy | None:
    """An automaton or an expression of FSM XML that is the root of its file."""
    tree, item, _ = site
    if item.parent or item.name not in CONTENTS[VOCABULARY.root.name] or item.prefix:
        return None
    inside = {child.name for child in item.children}
    if not inside or not inside <= CONTENTS[item.name].keys():
        return None
    name = VOCABULARY.root.name
    text = editing.enclosed(tree, item.written, item.indent, name)
    start_tag = f'<{name} xmlns="{VOCABULARY.namespace}" version="{VERSION}">'
    whole = Splice(item.start, item.end, start_tag + text.removeprefix(f"<{name}>"))
    return remedy(f"put it inside <{name}>", whole, safe=True)


def many_operands(site: Site) -> Remedy | None:
    """A sum or a product of more than two. Both are associative, so any nesting will do.

    An operand that stands twice in a row may as well have been doubled.
    """
    tree, parent = site.tree, site.element.parent
    if parent is None or parent.type not in (model.Sum, model.Product):
        return None
    operands = parent.children
    if any(each.type is None for each in operands) or len(operands) < 3:
        return None
    message = "nest the operands two at a time"
    is_repeated = any(first.written == second.written for first, second in pairwise(operands))
    safe = not is_repeated and not any(doubled_line(tree.source, x.start) for x in operands)
    if parent.end - parent.start > _MOST_INDENTED:
        return remedy(message, *_nesting_tags(operands, parent.qualified), safe=safe)

    def pair(run: Sequence[Element]) -> str:
        middle = (len(run) + 1) // 2
        gap = tree.source[run[middle - 1].end : run[middle].start]
        return operand(run[:middle]) + gap + operand(run[middle:])

    def operand(run: Sequence[Element]) -> str:
        if len(run) == 1:
            return run[0].written
        return editing.enclosed(tree, pair(run), run[0].indent, parent.qualified)

    nested = Splice(operands[0].start, operands[-1].end, pair(operands))
    return remedy(message, nested, safe=safe)


def _nesting_tags(operands: Sequence[Element], name: str) -> list[Splice]:
    """The same nesting with no line moved, so that faults inside are mended in the same round."""
    tags: dict[int, str] = {}
    runs = [operands]
    for run in runs:
        middle = (len(run) + 1) // 2
        for half in filter(lambda each: len(each) > 1, (run[:middle], run[middle:])):
            tags[half[0].start] = tags.get(half[0].start, "") + f"<{name}>"
            tags[half[-1].end] = f"</{name}>" + tags.get(half[-1].end, "")
            runs.append(half)
    return [insertion(at, text) for at, text in tags.items()]


def missing_label(site: Site) -> Remedy | None:
    """A transition, a label or a word with nothing in it."""
    tree, element, _ = site
    if not is_plain(element) or any(x.type is None or x.tag.frozen for x in element.children):
        return None
    if element.type is model.MonElmt and element.parent:
        change = editing.replaced(
            tree, element, editing.lines_of(tree, element.parent, model.One())
        )
    elif element.type is model.Label and element.parent:
        if any(each.name in LABEL_ATTRIBUTES for each in element.parent.attributes):
            return None
        change = editing.appended(tree, element, editing.lines_of(tree, element, model.One()))
    elif takes_a_label(element):
        lines = editing.lines_of(tree, element, model.Label(expression=model.One()))
        change = editing.appended(tree, element, lines)
    else:
        return None
    return remedy("write the empty word", change, safe=False)


def order(site: Site) -> Remedy | None:
    tree, element, _ = site
    if element.parent is None or element.slot is None:
        return None
    slots = element.parent.tag.slots
    later = slots[slots.index(element.slot) + 1 :]
    sibling = next((child for child in element.parent.children if child.slot in later), None)
    if sibling is None or sibling.start > element.start:
        return None
    removal = editing.removed(tree, element)._replace(text="")  # its comments move with it
    moved = editing.inserted_before(tree, sibling, element.written)
    # A series that stands last may be meant to multiply on the right, which is not the same.
    safe = not (element.parent.type is model.LeftExtMul and element.children)
    return remedy(f"move it before <{sibling.name}>", moved, removal, safe=safe)
