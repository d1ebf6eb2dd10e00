"""Carries comments and processing instructions over to a rewritten file. The classes have none."""

from collections import Counter
from copy import copy
from typing import NamedTuple

from lxml import etree
from lxml.etree import _Element

from fsmxml._core.binding.grammar import Plan
from fsmxml._core.io.source import Source, in_memory, opened
from fsmxml._core.io.xml.parser import Parser
from fsmxml.errors import ConversionError


class _Child(NamedTuple):
    element: _Element
    plan: Plan | None


class _Pair(NamedTuple):
    """An element of the old file, and the one that it became."""

    old: _Child
    new: _Child
    indent: str  # of the new one, with the line end before it


def has_comments(source: Source) -> bool:
    """Whether well-formed XML has a comment or a processing instruction."""
    root = Parser(source, comments=True).whole()
    return bool(root.xpath("boolean(//comment() | //processing-instruction())"))


def carry_comments(old: Source, text: str, plans: tuple[Plan, Plan] | None) -> str:
    """The new text with the old file's comments, each before the element that it stood before.

    ``plans`` are those of the two roots. Without them, only what is outside the root can be kept.
    """
    source = Parser(old, comments=True).whole()
    tree = source.getroottree()
    before = [*reversed(list(source.itersiblings(preceding=True)))]
    declaration, _, body = text.partition("\n")
    if (inner := next(source.iter(etree.Comment, etree.PI), None)) is not None:
        if plans is None:
            raise _no_place(inner)
        with opened(in_memory(text)) as new:
            target = Parser(new).whole()
        _carry(source, target, *plans)
        body = f"{_text(target)}\n"
    doctype = tree.docinfo.doctype
    if doctype and "[" in _text(tree).partition(doctype[:-1])[2][:2]:
        raise ConversionError("its DOCTYPE has an internal subset, which would be lost")
    head = [declaration, *filter(None, [doctype]), *map(_text, before)]
    return "\n".join([*head, body]) + "".join(f"{_text(each)}\n" for each in source.itersiblings())


def _text(node: "_Element | etree._ElementTree") -> str:
    return etree.tostring(node, encoding=str, with_tail=False)


def _no_place(comment: _Element) -> ConversionError:
    return ConversionError(f"the comment near line {comment.sourceline} would lose its place")


def _by_slot(parent: _Element, plan: Plan) -> dict[tuple[str, int], _Child]:
    """The children, by their field and their index in it."""
    counts: Counter[str] = Counter()
    children = {}
    for child in parent.iterchildren("*"):
        entry = plan.entry(str(child.tag))
        field, child_plan = (entry.field, entry.plan) if entry else ("", None)
        children[field, counts[field]] = _Child(child, child_plan)
        counts[field] += 1
    return children


def _require_no_comments(element: _Element) -> None:
    for comment in element.iter(etree.Comment, etree.PI):
        raise _no_place(comment)


def _carry(old_root: _Element, new_root: _Element, old_plan: Plan, new_plan: Plan) -> None:
    pending = [_Pair(_Child(old_root, old_plan), _Child(new_root, new_plan), "\n")]
    while pending:
        (old, was), (new, now), outer = pending.pop()
        if was is None or now is None or was.scalar or was.tag.text:  # its spaces may matter
            _require_no_comments(old)
            continue
        inner = new.text or f"{outer}  "
        twins = _by_slot(new, now)
        pairs = {
            child.element: _Pair(child, twins[key], inner)
            for key, child in _by_slot(old, was).items()
            if key in twins
        }
        waiting: list[_Element] = []
        for node in old:
            if node in pairs:
                for comment in waiting:
                    pairs[node].new.element.addprevious(comment)
                waiting = []
                if len(node):
                    pending.append(pairs[node])
            elif isinstance(node.tag, str):  # an element that the new text does not have
                _require_no_comments(node)
            else:
                waiting.append(copy(node))
                waiting[-1].tail = inner
        if waiting:
            if len(new):
                new[-1].tail = inner
            new.text, waiting[-1].tail = inner, outer
            new.extend(waiting)
