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
from fsmxml._toolkit.repair.syntax.lines import indent_at
from fsmxml._toolkit.repair.syntax.references import PREDEFINED_ENTITIES, character_of

COMMENT_OR_INSTRUCTION = re.compile(r"<!--.*?-->|<\?.*?\?>", re.DOTALL)

_ATTRIBUTE = re.compile(r"""\s++(?P<name>[^\s=]++)\s*+=\s*+(?P<value>"[^"]*+"|'[^']*+')""")
_MARKUP_IN_TEXT = re.compile(
    rf"{COMMENT_OR_INSTRUCTION.pattern}|<!\[CDATA\[(?P<cdata>.*?)\]\]>|&(?P<reference>[^;]++);",
    re.DOTALL,
)
_UNKNOWN_TAG = Tag(object, (), ())


class WrittenAttribute(NamedTuple):
    """An attribute as it stands in a start tag."""

    name: str
    value: str
    declaration: Attribute | None  # None if the schema has no such attribute on this element
    gap_start: int  # where the spaces before it start
    start: int
    value_start: int  # after the opening quote
    end: int


@dataclass(slots=True, eq=False, repr=False)
class Element:
    """An element. Its ``type`` is None where the schema has no such element.

    In a long list, one whose ``is_skipped_run`` is set stands for many siblings that were not read.
    """

    source: str  # the whole text, which the indexes refer to
    qualified_name: str
    name: str  # without a prefix
    start: int
    attributes_end: int
    content_start: int
    content_end: int
    end: int
    is_empty_tag: bool
    type: object = None
    parent: Element | None = None
    children: list[Element] = field(default_factory=list)
    is_skipped_run: bool = False
    _attributes: list[WrittenAttribute] | None = None

    @property
    def prefix(self) -> str:
        """The namespace prefix with its colon, or an empty string."""
        return self.qualified_name.removesuffix(self.name)

    @property
    def name_end(self) -> int:
        """The index after the name in the start tag."""
        return self.start + 1 + len(self.qualified_name)

    @property
    def tag(self) -> Tag:
        """What the schema declares about this element."""
        return TAGS[self.type] if isinstance(self.type, type) else _UNKNOWN_TAG

    @property
    def markup(self) -> str:
        """The whole element as it is written."""
        return self.source[self.start : self.end]

    @property
    def indent(self) -> str | None:
        """The spaces before the element, or None if it does not start a line."""
        return indent_at(self.source, self.start)

    @property
    def slot(self) -> Slot | None:
        """The slot of its parent that this element fills."""
        return self.parent.slot_for(self.type) if self.parent else None

    def slot_for(self, child_type: object) -> Slot | None:
        for slot in self.tag.slots:
            for child in slot.children:
                if child.type is child_type:
                    return slot
        return None

    @property
    def attributes(self) -> list[WrittenAttribute]:
        if self._attributes is None:
            self._attributes = list(self._read_attributes())
        return self._attributes

    def _read_attributes(self) -> Iterator[WrittenAttribute]:
        declarations = _attribute_declarations(self.type)
        gap_start = self.name_end
        while match := _ATTRIBUTE.match(self.source, gap_start, self.attributes_end):
            name = match["name"]
            value = match["value"][1:-1]
            if "&" in value or not value.isprintable():
                # XML reads a tab or a line end inside a value as a space.
                value = _unescape(re.sub(r"\r\n|[\t\r\n]", " ", value))
            start = match.start("name")
            value_start = match.start("value") + 1
            end = match.end()
            yield WrittenAttribute(
                name, value, declarations.get(name), gap_start, start, value_start, end
            )
            gap_start = end

    @property
    def text(self) -> str:
        """The text outside its children, without the spaces around it."""
        return self.unstripped_text.strip(BLANKS)

    @property
    def unstripped_text(self) -> str:
        pieces = []
        start = self.content_start
        for child in self.children:
            pieces.append(_unescape(self.source[start : child.start]))
            start = child.end
        pieces.append(_unescape(self.source[start : self.content_end]))
        return "".join(pieces)

    def attribute(self, field: str) -> WrittenAttribute | None:
        """The attribute that fills this field of the class."""
        for attribute in self.attributes:
            if attribute.declaration and attribute.declaration.field == field:
                return attribute
        return None

    def value_of(self, field: str) -> str | None:
        attribute = self.attribute(field)
        return attribute.value if attribute else None

    def find_all(self, type_: object) -> list[Element]:
        """The children of this type."""
        return [child for child in self.children if child.type is type_]

    def find(self, type_: object) -> Element | None:
        """The first child of this type."""
        for child in self.children:
            if child.type is type_:
                return child
        return None

    def self_and_ancestors(self) -> Iterator[Element]:
        element: Element | None = self
        while element is not None:
            yield element
            element = element.parent


@cache
def _attribute_declarations(type_: object) -> dict[str, Attribute]:
    """The attributes of a type, under all of their spellings."""
    attributes = TAGS[type_].attributes if isinstance(type_, type) else ()
    return {name: attribute for attribute in attributes for name in attribute.names}


def _unescape(text: str) -> str:
    return _MARKUP_IN_TEXT.sub(_characters_of_markup, text)


def _characters_of_markup(match: re.Match[str]) -> str:
    """What a reference or a CDATA section stands for. A comment or an instruction is nothing."""
    reference = match["reference"]
    if reference is None:
        return match["cdata"] or ""
    return PREDEFINED_ENTITIES.get(reference) or character_of(reference)
