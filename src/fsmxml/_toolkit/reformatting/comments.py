"""Carries comments over to a rewritten file, since a loaded document does not keep them.

A processing instruction counts as a comment here.
"""

from collections import Counter
from copy import copy
from typing import NamedTuple

from lxml import etree
from lxml.etree import _Element

from fsmxml._core.binding.grammar import ReadingPlan
from fsmxml._core.io.source import Source, as_binary_file, open_source
from fsmxml._core.io.xml.parser import Parser
from fsmxml.errors import ConversionError


class _PlannedElement(NamedTuple):
    element: _Element
    plan: ReadingPlan | None  # None for an element that the schema does not know


class _Match(NamedTuple):
    """An element of the old file, and the one that it became."""

    old: _PlannedElement
    new: _PlannedElement
    indent: str  # of the new one, with the line end before it


def has_comments(source: Source) -> bool:
    """Whether well-formed XML has a comment or a processing instruction."""
    root = Parser(source, comments=True).parse_all()
    return bool(root.xpath("boolean(//comment() | //processing-instruction())"))


def carry_comments(old: Source, text: str, plans: tuple[ReadingPlan, ReadingPlan] | None) -> str:
    """The new text with the old file's comments, each before the element that it stood before.

    ``plans`` are those of the old root and the new one. Without them, only what is outside the
    root can be kept. Raises ConversionError if something would be lost.
    """
    old_root = Parser(old, comments=True).parse_all()
    declaration, _, body = text.partition("\n")
    inner_comment = _first_comment(old_root)
    if inner_comment is not None:
        if plans is None:
            raise _lost_comment_error(inner_comment)
        old_plan, new_plan = plans
        with open_source(as_binary_file(text)) as new:
            new_root = Parser(new).parse_all()
        _copy_inner_comments(
            _PlannedElement(old_root, old_plan), _PlannedElement(new_root, new_plan)
        )
        body = f"{_serialize(new_root)}\n"

    prolog = [declaration]
    if doctype := _doctype_of(old_root.getroottree()):
        prolog.append(doctype)
    comments_before = list(old_root.itersiblings(preceding=True))  # the nearest comes first
    prolog += map(_serialize, reversed(comments_before))
    epilog = "".join(f"{_serialize(comment)}\n" for comment in old_root.itersiblings())
    return "\n".join([*prolog, body]) + epilog


def _doctype_of(tree: "etree._ElementTree") -> str:
    """The DOCTYPE, or the empty string. Raises ConversionError if it has an internal subset."""
    doctype = tree.docinfo.doctype
    if doctype:
        # lxml gives the DOCTYPE without its subset. In the whole text, " [" stands for its ">".
        _, _, rest = _serialize(tree).partition(doctype.removesuffix(">"))
        if "[" in rest[:2]:
            raise ConversionError("its DOCTYPE has an internal subset, which would be lost")
    return doctype


def _serialize(node: "_Element | etree._ElementTree") -> str:
    return etree.tostring(node, encoding=str, with_tail=False)


def _first_comment(element: _Element) -> _Element | None:
    return next(element.iter(etree.Comment, etree.PI), None)


def _lost_comment_error(comment: _Element) -> ConversionError:
    return ConversionError(f"the comment near line {comment.sourceline} would lose its place")


def _require_no_comments(element: _Element) -> None:
    comment = _first_comment(element)
    if comment is not None:
        raise _lost_comment_error(comment)


def _children_by_place(
    parent: _Element, plan: ReadingPlan
) -> dict[tuple[str, int], _PlannedElement]:
    """The children, by their field and their index in it."""
    counts: Counter[str] = Counter()
    children = {}
    for child in parent.iterchildren("*"):
        entry = plan.entry(str(child.tag))
        field = entry.field if entry else ""
        child_plan = entry.plan if entry else None
        children[field, counts[field]] = _PlannedElement(child, child_plan)
        counts[field] += 1
    return children


def _copy_inner_comments(old_root: _PlannedElement, new_root: _PlannedElement) -> None:
    stack = [_Match(old_root, new_root, "\n")]
    while stack:
        stack += _copy_comments_among_children(stack.pop())


def _copy_comments_among_children(parent: _Match) -> list[_Match]:
    """Copy the comments directly within an element. Returns the children to look into next."""
    old, old_plan = parent.old
    new, new_plan = parent.new
    if old_plan is None or new_plan is None or old_plan.text_type or old_plan.tag.text:
        # Spaces may matter within this element, so no comment can be laid out in it.
        _require_no_comments(old)
        return []
    child_indent = new.text or f"{parent.indent}  "
    new_children = _children_by_place(new, new_plan)
    matches = {
        old_child.element: _Match(old_child, new_children[place], child_indent)
        for place, old_child in _children_by_place(old, old_plan).items()
        if place in new_children
    }

    unvisited = []
    comments: list[_Element] = []  # copies of those since the last element that has a match
    for node in old:
        if node in matches:
            for comment in comments:
                matches[node].new.element.addprevious(comment)
            comments = []
            if len(node):
                unvisited.append(matches[node])
        elif isinstance(node.tag, str):
            # This is an element that the new text does not have.
            _require_no_comments(node)
        else:
            comment = copy(node)
            comment.tail = child_indent
            comments.append(comment)
    if comments:
        # No element follows these, so they go before the end tag.
        if len(new):
            new[-1].tail = child_indent
        new.text = child_indent
        comments[-1].tail = parent.indent
        new.extend(comments)
    return unvisited
