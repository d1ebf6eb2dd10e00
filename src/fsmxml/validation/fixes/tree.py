"""A tree of well-formed XML that knows where each of its parts stands in the text."""

from __future__ import annotations

import re
from bisect import bisect_right
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cache, cached_property
from typing import NamedTuple

from fsmxml._base.lexical import BLANKS
from fsmxml._generated.tags import TAGS, VOCABULARY
from fsmxml.binding.tables import Attribute, Slot, Tag
from fsmxml.formats.xml.slips.misspellings import ROOT_NAMES, children_of, names_of
from fsmxml.formats.xml.slips.scanner import DOCTYPE
from fsmxml.formats.xml.slips.slip import indent_at, line_end_of

ASIDE = re.compile(r"<!--.*?-->|<\?.*?\?>", re.DOTALL)
"""A comment or a processing instruction."""

_CDATA = r"<!\[CDATA\[(?P<cdata>.*?)\]\]>"
_MARKUP = re.compile(
    rf"""<(?P<name>[^\s/>!?]++)(?:[^>"']++|"[^"]*+"|'[^']*+')*+>|(?P<end></[^>]*+>)"""
    rf"|{ASIDE.pattern}|{_CDATA}|{DOCTYPE}",
    re.DOTALL,
)
_ATTRIBUTE = re.compile(r"""\s++(?P<name>[^\s=]++)\s*+=\s*+(?P<value>"[^"]*+"|'[^']*+')""")
_ESCAPED = re.compile(rf"{ASIDE.pattern}|{_CDATA}|&(?P<reference>[^;]++);", re.DOTALL)
_NAMED = {"amp": "&", "lt": "<", "gt": ">", "quot": '"', "apos": "'"}


class Written(NamedTuple):
    """An attribute as it stands in a start tag."""

    name: str
    value: str
    declared: Attribute | None
    gap_start: int  # of the spaces before it
    start: int
    value_start: int  # after the opening quote
    end: int


@dataclass(slots=True, eq=False, repr=False)
class Element:
    """An element. Its ``type`` is None where the schema has no such element."""

    source: str
    qualified: str
    type: object
    parent: Element | None
    start: int
    content_start: int
    content_end: int
    end: int
    children: list[Element] = field(default_factory=list)

    @property
    def name(self) -> str:
        return self.qualified.rpartition(":")[2]

    @property
    def prefix(self) -> str:
        """With its colon, or empty."""
        return self.qualified.removesuffix(self.name)

    @property
    def tag(self) -> Tag:
        return TAGS[self.type] if isinstance(self.type, type) else _UNKNOWN

    @property
    def is_empty_tag(self) -> bool:
        return self.content_start == self.end

    @property
    def written(self) -> str:
        return self.source[self.start : self.end]

    @property
    def indent(self) -> str | None:
        """None unless it starts a line."""
        return indent_at(self.source, self.start)

    @property
    def slot(self) -> Slot | None:
        slots = self.parent.tag.slots if self.parent else ()
        return next((x for x in slots if any(self.type is c.type for c in x.children)), None)

    @property
    def attributes(self) -> list[Written]:
        declared = {name: each for each in self.tag.attributes for name in each.names}
        attributes, at = [], self.start + 1 + len(self.qualified)
        while found := _ATTRIBUTE.match(self.source, at, self.content_start):
            value = _unescaped(re.sub(r"\r\n|[\t\r\n]", " ", found["value"][1:-1]))
            name, start, value_start = found["name"], found.start("name"), found.start("value") + 1
            attributes.append(
                Written(name, value, declared.get(name), at, start, value_start, found.end())
            )
            at = found.end()
        return attributes

    @property
    def text(self) -> str:
        """Its own text, without the spaces around it."""
        starts = [self.content_start, *(child.end for child in self.children)]
        ends = [*(child.start for child in self.children), self.content_end]
        runs = (_unescaped(self.source[a:b]) for a, b in zip(starts, ends, strict=True))
        return "".join(runs).strip(BLANKS)

    def attribute(self, field: str) -> Written | None:
        """The attribute that fills this field of the class."""
        return next((x for x in self.attributes if x.declared and x.declared.field == field), None)

    def value(self, field: str) -> str | None:
        found = self.attribute(field)
        return found.value if found else None

    def all(self, type_: object) -> list[Element]:
        return [child for child in self.children if child.type is type_]

    def first(self, type_: object) -> Element | None:
        return next((child for child in self.children if child.type is type_), None)

    def ancestors(self) -> Iterator[Element]:
        element = self.parent
        while element is not None:
            yield element
            element = element.parent


_UNKNOWN = Tag(object, (), ())


def _unescaped(text: str) -> str:
    def meaning(found: re.Match[str]) -> str:
        name = found["reference"]
        if name is None:
            return found["cdata"] or ""
        return _NAMED.get(name) or chr(int(name[2:], 16) if name[1] == "x" else int(name[1:]))

    return _ESCAPED.sub(meaning, text)


@cache
def types_in(type_: object) -> dict[str, object]:
    """The type of each child that an element of this type can have, by its names."""
    return {name: child.type for child in children_of(type_) for name in names_of(child)}


class Tree:
    """The elements of a text, and the habits of its layout."""

    def __init__(self, source: str, in_2008: bool) -> None:
        self.source = source
        self.in_2008 = in_2008
        self.line_end = line_end_of(source)
        self.elements: list[Element] = []
        parent: Element | None = None
        for found in _MARKUP.finditer(source):
            start, end = found.span()
            if name := found["name"]:
                local = name.rpartition(":")[2]
                if parent is None:
                    type_: object = VOCABULARY.root.type if local in ROOT_NAMES else None
                else:
                    type_ = types_in(parent.type).get(local)
                element = Element(source, name, type_, parent, start, end, end, end)
                self.elements.append(element)
                if parent is not None:
                    parent.children.append(element)
                if source[end - 2] != "/":
                    parent = element
            elif found["end"] and parent is not None:
                parent.content_end, parent.end = start, end
                parent = parent.parent

    @cached_property
    def indent_step(self) -> str:
        for element in self.elements[:100]:
            inner, outer = element.indent, element.parent.indent if element.parent else None
            if inner and outer is not None and inner.startswith(outer) and inner != outer:
                return inner.removeprefix(outer)
        return "  "

    @cached_property
    def spreads_labels(self) -> bool:
        """Whether the parts of a label stand on lines of their own."""
        inside = (x for x in self.elements if x.parent is not None and x.parent.tag.frozen)
        return next((each.indent is not None for each in inside), False)

    def element_at(self, index: int) -> Element | None:
        """The innermost element around an index."""
        before = bisect_right(self.elements, index, key=lambda each: each.start)
        element = self.elements[before - 1] if before else None
        while element is not None and element.end <= index:
            element = element.parent
        return element
