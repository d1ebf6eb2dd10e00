"""Changes to elements and attributes, laid out as the text around them is."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from fsmxml._core.base.lexical import escape
from fsmxml._core.binding.tables import spellings
from fsmxml._generated.tags import TAGS
from fsmxml._toolkit.repair.fixers.tree import Tree
from fsmxml._toolkit.repair.syntax.elements import ASIDE, Element, Written
from fsmxml._toolkit.repair.syntax.splices import Splice, indent_at, insertion

_MOST_INDENT = 40  # levels, or a deep expression would grow with its depth squared


class Line(NamedTuple):
    """A tag to write, and how deep it stands among the others."""

    depth: int
    text: str


def attribute_name(tree: Tree, element: Element, field: str) -> str:
    declared = next(each for each in element.tag.attributes if each.field == field)
    return spellings(declared, tree.in_2008)[0]


def lines_of(tree: Tree, parent: Element, obj: object, inside: object = None) -> list[Line]:
    """The tags of an object that is to be a child of ``parent``, or of a new element in it."""
    lines: list[Line] = []
    # A loop, as expressions nest deeper than Python recurses.
    pending: list[Line | tuple[int, object, object]] = [(0, inside or parent.type, obj)]
    while pending:
        if isinstance(top := pending.pop(), Line):
            lines.append(top)
            continue
        depth, parent_type, obj = top
        tag, name = TAGS[type(obj)], parent.prefix + tree.child_name(parent_type, type(obj))
        attributes = "".join(
            f' {spellings(each, tree.in_2008)[0]}="{each.scalar.format(value, tree.in_2008)}"'
            for each in tag.attributes
            if (value := getattr(obj, each.field)) is not None
        )
        held = (getattr(obj, slot.field) for slot in tag.slots)
        children = [
            x for each in held for x in (each if isinstance(each, list | tuple) else [each])
        ]
        children = [child for child in children if child is not None]
        lines.append(Line(depth, f"<{name}{attributes}{'' if children else '/'}>"))
        if children:
            pending.append(Line(depth, f"</{name}>"))
            pending += [(depth + 1, type(obj), child) for child in reversed(children)]
    return lines


def _joined(tree: Tree, lines: Sequence[Line], indent: str | None) -> str:
    """With an indent, each tag but the first starts a line."""
    if indent is None:
        return "".join(line.text for line in lines)
    steps = (tree.indent_step * min(line.depth, _MOST_INDENT) + line.text for line in lines)
    return (tree.line_end + indent).join(steps)


def _asides(tree: Tree, start: int, end: int) -> str:
    return "".join(ASIDE.findall(tree.source, start, end))


def renamed(element: Element, name: str) -> list[Splice]:
    skipped = len(element.prefix)
    starts = [element.start + 1] + [element.content_end + 2] * (not element.is_empty_tag)
    return [Splice(at + skipped, at + len(element.qualified), name) for at in starts]


def replaced(tree: Tree, element: Element, lines: Sequence[Line]) -> Splice:
    """The comments inside the element come to stand before what replaces it."""
    kept = _asides(tree, element.start, element.end)
    return Splice(element.start, element.end, kept + _joined(tree, lines, element.indent))


def removed(tree: Tree, element: Element) -> Splice:
    """Its line goes too, if nothing else is on it."""
    kept = _asides(tree, element.start, element.end)
    rest = re.compile(r"[ \t]*(?:\r\n?|\n)").match(tree.source, element.end)
    if element.indent is not None and rest and not kept:
        return Splice(element.start - len(element.indent), rest.end(), "")
    return Splice(element.start, element.end, kept)


def inserted_before(tree: Tree, sibling: Element, text: str) -> Splice:
    gap = "" if sibling.indent is None else tree.line_end + sibling.indent
    return insertion(sibling.start, text + gap)


def appended(tree: Tree, parent: Element, lines: Sequence[Line]) -> Splice:
    """New last children. The text of a parent with no children goes, and its comments stay."""
    spreads = tree.spreads_labels or not any(line.depth for line in lines)
    if parent.children:
        last = parent.children[-1]
        gap = "" if last.indent is None else tree.line_end + last.indent
        return insertion(last.end, gap + _joined(tree, lines, last.indent if spreads else None))
    inner = _joined(tree, lines, None)
    was_spread = parent.content_end > parent.content_start and (
        indent_at(tree.source, parent.content_end) is not None
    )
    if parent.indent is not None and (tree.spreads_labels or was_spread):
        indent = parent.indent + tree.indent_step
        inner = tree.line_end + indent + _joined(tree, lines, indent if spreads else None)
        inner += tree.line_end + parent.indent
    if parent.is_empty_tag:
        return Splice(parent.attributes_end, parent.end, f">{inner}</{parent.qualified}>")
    kept = _asides(tree, parent.content_start, parent.content_end)
    return Splice(parent.content_start, parent.content_end, kept + inner)


def emptied(tree: Tree, element: Element) -> Splice:
    """Without its text. It has no children."""
    if kept := _asides(tree, element.content_start, element.content_end):
        return Splice(element.content_start, element.content_end, kept)
    return Splice(element.content_start - 1, element.end, "/>")


def enclosed(tree: Tree, text: str, indent: str | None, name: str, first: str = "") -> str:
    """Elements inside a new one. ``first`` is a tag to put before them."""
    if indent is None:
        return f"<{name}>{first}{text}</{name}>"
    inner = tree.line_end + indent + tree.indent_step
    # Only lines that start with a tag move, since spaces count inside a value.
    text = re.sub(r"([\r\n][ \t]*+)(?=<)", lambda found: found[1] + tree.indent_step, text)
    return f"<{name}>{inner}{first and first + inner}{text}{tree.line_end}{indent}</{name}>"


def wrapped(tree: Tree, run: Sequence[Element], name: str, first: str = "") -> Splice:
    start, end = run[0].start, run[-1].end
    text = enclosed(tree, tree.source[start:end], run[0].indent, run[0].prefix + name, first)
    return Splice(start, end, text)


def with_attribute(element: Element, name: str, value: str) -> Splice:
    return insertion(element.attributes_end, f' {name}="{escape(value)}"')


def with_name(attribute: Written, name: str) -> Splice:
    return Splice(attribute.start, attribute.start + len(attribute.name), name)


def with_value(attribute: Written, value: str) -> Splice:
    return Splice(attribute.value_start, attribute.end - 1, escape(value).replace("'", "&apos;"))


def without(attribute: Written) -> Splice:
    return Splice(attribute.gap_start, attribute.end, "")
