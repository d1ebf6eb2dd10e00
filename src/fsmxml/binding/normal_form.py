"""Builds immutable objects from text, without visiting elements, which is what costs time.

libxml2 writes a parsed tree back in one call and in one normal form, where ``<`` only ever starts
a tag. A file has few distinct tags, so each is worked out once. This is a short cut for what is
plainly right: at anything else it gives up, and the element-by-element reader reports the fault.
"""

import re
from collections.abc import Iterator
from typing import Any

from lxml import etree

from fsmxml._base import limits
from fsmxml._base.lexical import BLANKS
from fsmxml.binding.builder import Builder, Kids
from fsmxml.binding.grammar import Plan
from fsmxml.binding.scalars import Text
from fsmxml.binding.tables import Tag

_ATTRIBUTE = re.compile(r' ((?!xmlns)\w+)="([^"]*)"')
_TAG = re.compile(r'(/?)(?:(\w+):)?(\w+)((?: (?!xmlns)\w+="[^"]*")*)(/?)>[ \t\n]*')
_REFERENCE = re.compile(r"&(#?)(\w+);")
_ENTITIES = {"amp": "&", "lt": "<", "gt": ">", "quot": '"'}
_END: Any = (None, None, None)
_SLICE = 2**16  # characters that are split at a time
_MOST_STEPS = 20_000  # for one parent
_MOST_KNOWN = 2**21  # characters


class _StartTag:
    """All that the generated functions ask of an element."""

    def __init__(self, tag: str, attributes: dict[str, str]) -> None:
        self.tag, self.items, self.keys = tag, attributes.items, attributes.keys


class NormalFormReader:
    """``builder`` is one of its own, whose findings are only counted."""

    def __init__(self, builder: Builder) -> None:
        self._builder = builder
        # For a prefix and a parent, each tag's slot, and its object or how to go on inside it.
        self._steps: dict[tuple[str | None, Plan], dict[str, Any]] = {}
        self._known: dict[tuple[str | None, Plan], dict[str, Any]] = {}
        self._known_size = 0

    def known(self, prefix: str | None, plan: Plan) -> dict[str, Any]:
        """What ``required_children`` has given for each text, as far as it is remembered."""
        return self._known.setdefault((prefix, plan), {})

    def required_children(self, prefix: str | None, plan: Plan, depth: int, text: str) -> Any:
        """One child for each required slot, from the text after a start tag's attributes."""
        kids = self._children(prefix, plan, depth, text)
        if kids is None or list(map(len, kids[:-2])) != plan.least:
            return None
        return self._remember(self.known(prefix, plan), text, [each[0] for each in kids if each])

    def element(self, element: etree._Element, plan: Plan, depth: int) -> Any:
        """The object for an immutable element, or None."""
        if element.keys():
            return None
        whole = etree.tostring(element, encoding=str, with_tail=False)
        text = whole[whole.index(">") : whole.rindex("<")]
        known, builder = self.known(element.prefix, plan), self._builder
        if text in known:
            return known[text]
        before = builder.findings.total
        kids = self._children(element.prefix, plan, depth, text)
        built = kids and builder.build[plan.tag.cls](builder, element, None, kids)
        sound = kids and builder.findings.total == before
        return self._remember(known, text, built) if sound else None

    def _remember(self, known: dict[str, Any], text: str, value: Any) -> Any:
        self._known_size += len(text)
        if self._known_size > _MOST_KNOWN:
            self._known_size = 0
            for each in self._known.values():
                each.clear()
        else:
            known[text] = value
        return value

    def _children(self, prefix: str | None, plan: Plan, depth: int, text: str) -> Kids | None:
        builder = self._builder
        builder.forget_if_full()
        before, room = builder.findings.total, limits.MAX_DEPTH - depth - 2
        if text[: text.find("<")].rstrip(BLANKS) != ">":
            return None
        stack: list[tuple[Any, Kids, int]] = []
        inside: Any = self._steps.setdefault((prefix, plan), {}), plan
        steps, last = inside[0], 0
        kids: Kids = [[] for _ in plan.size]
        for tags in _tags(text):
            for tag in tags:
                step = steps.get(tag) or self._learn(prefix, inside[1], tag)
                if step is None:
                    return None
                number, leaf, inner = step
                if number is None:
                    if not stack:
                        return None
                    built = inside[2](builder, inside[3], None, kids)
                    inside, kids, last = stack.pop()
                    steps = inside[0]
                    kids[last].append(built)
                elif number < last or len(stack) > room:
                    return None
                elif inner is None:
                    kids[number].append(leaf)
                    last = number
                else:
                    stack.append((inside, kids, number))
                    inside, steps, last = inner, inner[0], 0
                    kids = [[], [], []] if leaf <= 3 else [[] for _ in range(leaf)]
        return None if stack or builder.findings.total != before else kids

    def _learn(self, prefix: str | None, parent: Plan, tag: str) -> Any:
        builder, found = self._builder, _TAG.fullmatch(tag)
        if found is None or found[2] != prefix:
            return None
        step = _END
        if not found[1]:
            entry = parent.children.get(builder.grammar.prefix + found[3])
            if entry is None or not entry[2].tag.frozen:
                return None
            number, _, plan = entry
            attributes = {k: _REFERENCE.sub(_referred, v) for k, v in _ATTRIBUTE.findall(found[4])}
            build, start = builder.build[plan.tag.cls], _StartTag(found[3], attributes)
            if found[5]:
                before = builder.findings.total
                step = number, build(builder, start, None, [[] for _ in plan.size]), None  # type: ignore[arg-type]
                if builder.findings.total != before:
                    return None
            else:
                steps = self._steps.setdefault((prefix, plan), {})
                step = number, len(plan.size), (steps, plan, build, start)
        steps = self._steps[prefix, parent]
        if len(steps) > _MOST_STEPS:
            steps.clear()
        steps[tag] = step
        return step


def bare_items(parent: etree._Element, name: str, tag: Tag) -> list[Any] | None:
    """The children of a list, if each is this element with its one required attribute alone."""
    required = [each for each in tag.attributes if each.required]
    if [type(each.scalar) for each in required] != [Text] or any(s.least for s in tag.slots):
        return None
    text = etree.tostring(parent, encoding=str, with_tail=False)
    start = re.escape(f'<{name} {required[0].name}="')
    values = re.findall(rf'{start}([^"&]*)"/>[ \t\n]*(?=<)', text)
    if len(values) + 2 != text.count("<"):
        return None
    cls, field = tag.cls, required[0].field
    return [cls(**{field: value}) for value in values]


def _tags(text: str) -> Iterator[list[str]]:
    """What follows each ``<``, a slice at a time."""
    start = text.find("<")
    while (end := text.find("<", start + _SLICE)) > 0:
        yield text[start + 1 : end].split("<")
        start = end
    yield text[start + 1 :].split("<")


def _referred(reference: re.Match[str]) -> str:
    is_number, name = reference.groups()
    if not is_number:
        return _ENTITIES[name]
    return chr(int(name[1:], 16) if name.startswith("x") else int(name))
