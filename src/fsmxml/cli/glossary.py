"""What the schema says of an element or an attribute, as text for a terminal."""

import re
import textwrap
from collections.abc import Iterator
from typing import NamedTuple

from fsmxml._core.base.quoting import listing
from fsmxml._core.binding.tables import Attribute, Child, Slot, Tag
from fsmxml._generated.documentation import FIELDS, TOKENS, TYPES
from fsmxml._generated.tags import TAGS, VOCABULARY

_WIDTH = 79
_SECTION = re.compile(r" \[[0-9.]+\]")  # of the 2008 reference, which is not at hand here


class _Use(NamedTuple):
    """A child, and the field that holds it."""

    child: Child
    owner: Tag
    slot: Slot


_USES = [_Use(x, tag, slot) for tag in TAGS.values() for slot in tag.slots for x in slot.children]
_ELEMENTS = list(dict.fromkeys([VOCABULARY.root, *(use.child for use in _USES)]))


def element_names() -> list[str]:
    return sorted({each.name for each in _ELEMENTS})


def names() -> list[str]:
    """Those of elements and attributes, in the spelling that is written."""
    attributes = (each.name for tag in TAGS.values() for each in tag.attributes)
    return sorted({*element_names(), *attributes})


def entries(name: str) -> list[str]:
    """An entry for each thing that has this name in any spelling. There may be none."""
    elements = [_element(each) for each in _ELEMENTS if name in each.names]
    owners: dict[str, list[Tag]] = {}
    for tag in TAGS.values():
        for each in tag.attributes:
            if name in each.names:
                owners.setdefault("\n".join(_attribute(tag, each)), []).append(tag)
    attributes = [f"An attribute of {_tags_of(tags)}:\n{text}" for text, tags in owners.items()]
    return elements + attributes


def _element(element: Child) -> str:
    uses = [use for use in _USES if use.child == element]
    place = f"in {_tags_of([use.owner for use in uses])}" if uses else "the root"
    title = textwrap.fill(f"<{element.name}>{_in_2008(element)}, {place}", _WIDTH)
    if not isinstance(element.type, type):  # it holds only text
        about = " ".join(dict.fromkeys(FIELDS[use.owner.cls][use.slot.field] for use in uses))
        return f"{title}\n\n{textwrap.fill(about or 'It holds text.', _WIDTH)}"
    tag = TAGS[element.type]
    about = f"{_SECTION.sub('', TYPES[tag.cls])} In Python it is fsmxml.model.{tag.cls.__name__}."
    attributes = [line for each in tag.attributes for line in _attribute(tag, each)]
    if tag.any_attributes:
        attributes += _item("other attributes", FIELDS[tag.cls][tag.any_attributes])
    content = [line for slot in tag.slots for line in _slot(tag, slot)]
    if tag.text:
        content += _item("text", FIELDS[tag.cls][tag.text.field])
    in_order = ", in this order" * (len(tag.slots) > 1)
    lists = ("Attributes:", attributes), (f"Content{in_order}:", content)
    sections = ("\n".join([heading, *lines]) for heading, lines in lists if lines)
    return "\n\n".join([title, textwrap.fill(about, _WIDTH), *sections])


def _attribute(owner: Tag, attribute: Attribute) -> Iterator[str]:
    need = "required" if attribute.required else "optional"
    head = f"{attribute.name}{_in_2008(attribute)}, {need}"
    yield from _item(head, FIELDS[owner.cls][attribute.field])
    for kind in attribute.scalar.types:
        for token, about in TOKENS.get(kind, {}).items():
            yield _indented(f'"{token}": {about}'.removesuffix(": "), 6, hanging=2)


def _slot(owner: Tag, slot: Slot) -> Iterator[str]:
    choices = [f"<{each.name}>{_in_2008(each)}" for each in slot.children]
    more = (
        " or more"
        if slot.max_occurs is None
        else f" to {slot.max_occurs}" * (slot.max_occurs != slot.min_occurs)
    )
    head = f"{listing(choices) if choices else 'other elements'}, {slot.min_occurs}{more}"
    return _item(head, FIELDS[owner.cls][slot.field])


def _item(head: str, about: str) -> Iterator[str]:
    yield _indented(head, 2)
    if about:
        yield _indented(about, 6)


def _indented(text: str, depth: int, hanging: int = 0) -> str:
    first, later = " " * depth, " " * (depth + hanging)
    return textwrap.fill(text, _WIDTH, initial_indent=first, subsequent_indent=later)


def _in_2008(named: Child | Attribute) -> str:
    return f" ({named.in_2008[0]} in the 2008 spelling)" if named.in_2008 else ""


def _tags_of(tags: list[Tag]) -> str:
    found = (f"<{each.name}>" for tag in tags for each in _ELEMENTS if each.type is tag.cls)
    return listing(dict.fromkeys(found))
