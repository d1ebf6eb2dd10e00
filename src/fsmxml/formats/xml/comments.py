"""Carries comments and processing instructions over to a rewritten file. The classes have none."""

from collections import Counter
from copy import copy

from lxml import etree
from lxml.etree import _Element

from fsmxml.binding.grammar import Plan
from fsmxml.errors import ConversionError
from fsmxml.formats.xml.parser import Parser
from fsmxml.sources.source import Source, in_memory, opened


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


def _by_slot(parent: _Element, plan: Plan) -> dict[tuple[str, int], tuple[_Element, Plan | None]]:
    counts: Counter[str] = Counter()
    children = {}
    for child in parent.iterchildren("*"):
        entry = plan.entry(str(child.tag))
        field = entry[1] if entry else ""
        children[field, counts[field]] = child, entry[2] if entry else None
        counts[field] += 1
    return children


def _carry(old_root: _Element, new_root: _Element, old_plan: Plan, new_plan: Plan) -> None:
    pending: list[tuple[_Element, _Element, Plan | None, Plan | None, str]]
    pending = [(old_root, new_root, old_plan, new_plan, "\n")]
    while pending:
        old, new, was, now, outer = pending.pop()
        if was is None or now is None or was.scalar:  # its spaces are its own, and may matter
            for comment in old.iter(etree.Comment, etree.PI):
                raise _no_place(comment)
            continue
        inner = new.text or f"{outer}  "
        twins = _by_slot(new, now)
        twin_of = {child: (plan, *twins[key]) for key, (child, plan) in _by_slot(old, was).items()}
        waiting: list[_Element] = []
        for child in old:
            if child not in twin_of:
                waiting.append(copy(child))
                waiting[-1].tail = inner
                continue
            plan, twin, twin_plan = twin_of[child]
            while waiting:
                twin.addprevious(waiting.pop(0))
            if len(child):
                pending.append((child, twin, plan, twin_plan, inner))
        if waiting:
            if len(new):
                new[-1].tail = inner
            new.text, waiting[-1].tail = inner, outer
            new.extend(waiting)
