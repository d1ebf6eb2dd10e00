"""Elements that know where each of their parts stands in the text."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cache
from typing import NamedTuple

from fsmxml._core.base.lexical import BLANKS
from fsmxml._core.binding.tables import Attribute, Slot, Tag
from fsmxml._generated.tags import TAGS
from fsmxml._toolkit.repair.syntax.splices import indent_at

ASIDE = re.compile(r"<!--.*?-->|<\?.*?\?>", re.DOTALL)
"""A comment or a processing instruction."""

_ATTRIBUTE = re.compile(r"""\s++(?P<name>[^\s=]++)\s*+=\s*+(?P<value>"[^"]*+"|'[^']*+')""")
_ESCAPED = re.compile(
    rf"{ASIDE.pattern}|<!\[CDATA\[(?P<cdata>.*?)\]\]>|&(?P<reference>[^;]++);", re.DOTALL
)
_NAMED = {"amp": "&", "lt": "<", "gt": ">", "quot": '"', "apos": "'"}
_UNKNOWN = Tag(object, (), ())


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
    """An element. Its ``type`` is None where the schema has no such element.

    In a long list, one whose ``is_run`` is set stands for many siblings that were not read.
    """

    source: str
    qualified: str
    name: str
    start: int
    attributes_end: int
    content_start: int
    content_end: int
    end: int
    is_empty_tag: bool
    type: object = None
    parent: Element | None = None
    children: list[Element] = field(default_factory=list)
    is_run: bool = False
    _attributes: list[Written] | None = None

    @property
    def prefix(self) -> str:
        """With its colon, or empty."""
        return self.qualified.removesuffix(self.name)

    @property
    def tag(self) -> Tag:
        return TAGS[self.type] if isinstance(self.type, type) else _UNKNOWN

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
        if self._attributes is None:
            self._attributes = list(self._read_attributes())
        return self._attributes

    def _read_attributes(self) -> Iterator[Written]:
        declared = _declared(self.type)
        at = self.start + 1 + len(self.qualified)
        while found := _ATTRIBUTE.match(self.source, at, self.attributes_end):
            name, value = found["name"], found["value"][1:-1]
            if "&" in value or not value.isprintable():
                value = _unescaped(re.sub(r"\r\n|[\t\r\n]", " ", value))
            start, value_start, end = found.start("name"), found.start("value") + 1, found.end()
            yield Written(name, value, declared.get(name), at, start, value_start, end)
            at = end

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


@cache
def _declared(type_: object) -> dict[str, Attribute]:
    attributes = TAGS[type_].attributes if isinstance(type_, type) else ()
    return {name: each for each in attributes for name in each.names}


def _unescaped(text: str) -> str:
    def meaning(found: re.Match[str]) -> str:
        name = found["reference"]
        if name is None:
            return found["cdata"] or ""
        return _NAMED.get(name) or chr(int(name[2:], 16) if name[1] == "x" else int(name[1:]))

    return _ESCAPED.sub(meaning, text)
