"""What the schema says of an element or an attribute, as text for a terminal."""

import re
import textwrap
from collections.abc import Iterator
from typing import NamedTuple

from fsmxml._core.base.quoting import format_list
from fsmxml._core.binding.tables import Attribute, Child, Slot, Tag
from fsmxml._generated.documentation import FIELDS, TOKENS, TYPES
from fsmxml._generated.tags import TAGS, VOCABULARY

_WIDTH = 79
# The schema cites sections of the 2008 reference, which a user at a terminal does not have.
_SECTION_NUMBER = re.compile(r" \[[0-9.]+\]")


class _Occurrence(NamedTuple):
    """A place in the schema where an element may occur."""

    element: Child
    parent: Tag
    slot: Slot


def _find_occurrences() -> Iterator[_Occurrence]:
    for tag in TAGS.values():
        for slot in tag.slots:
            for child in slot.children:
                yield _Occurrence(child, tag, slot)


_OCCURRENCES = list(_find_occurrences())
_ELEMENTS = list(dict.fromkeys([VOCABULARY.root, *(each.element for each in _OCCURRENCES)]))


def element_names() -> list[str]:
    return sorted({element.name for element in _ELEMENTS})


def all_names() -> list[str]:
    """The names of the elements and the attributes, in the spelling that is written."""
    attribute_names = (attribute.name for tag in TAGS.values() for attribute in tag.attributes)
    return sorted({*element_names(), *attribute_names})


def entries_for(name: str) -> list[str]:
    """An entry for each element and attribute that has this name in any spelling, if any does."""
    entries = [_describe_element(element) for element in _ELEMENTS if name in element.names]
    # An attribute that is the same in several elements gets one entry.
    owners_by_description: dict[str, list[Tag]] = {}
    for tag in TAGS.values():
        for attribute in tag.attributes:
            if name in attribute.names:
                description = "\n".join(_attribute_lines(tag, attribute))
                owners_by_description.setdefault(description, []).append(tag)
    for description, owners in owners_by_description.items():
        entries.append(f"An attribute of {_list_elements_of_types(owners)}:\n{description}")
    return entries


def _describe_element(element: Child) -> str:
    occurrences = [each for each in _OCCURRENCES if each.element == element]
    if occurrences:
        where = f"in {_list_elements_of_types([each.parent for each in occurrences])}"
    else:
        where = "the root"
    title = textwrap.fill(f"<{element.name}>{_remark_on_2008(element)}, {where}", _WIDTH)

    if not isinstance(element.type, type):  # It has a simple type, so it holds only text.
        field_texts = [FIELDS[each.parent.cls][each.slot.field] for each in occurrences]
        description = " ".join(dict.fromkeys(field_texts)) or "It holds text."
        return f"{title}\n\n{textwrap.fill(description, _WIDTH)}"

    tag = TAGS[element.type]
    description = _SECTION_NUMBER.sub("", TYPES[tag.cls])
    description += f" In Python it is fsmxml.model.{tag.cls.__name__}."
    paragraphs = [title, textwrap.fill(description, _WIDTH)]
    if attribute_lines := list(_all_attribute_lines(tag)):
        paragraphs.append("\n".join(["Attributes:", *attribute_lines]))
    if content_lines := list(_content_lines(tag)):
        heading = "Content, in this order:" if len(tag.slots) > 1 else "Content:"
        paragraphs.append("\n".join([heading, *content_lines]))
    return "\n\n".join(paragraphs)


def _all_attribute_lines(tag: Tag) -> Iterator[str]:
    for attribute in tag.attributes:
        yield from _attribute_lines(tag, attribute)
    if tag.any_attributes:
        yield from _list_item_lines("other attributes", FIELDS[tag.cls][tag.any_attributes])


def _attribute_lines(owner: Tag, attribute: Attribute) -> Iterator[str]:
    use = "required" if attribute.required else "optional"
    heading = f"{attribute.name}{_remark_on_2008(attribute)}, {use}"
    yield from _list_item_lines(heading, FIELDS[owner.cls][attribute.field])
    for value_class in attribute.simple_type.types:
        for token, description in TOKENS.get(value_class, {}).items():
            text = f'"{token}": {description}' if description else f'"{token}"'
            yield _wrap(text, indent=6, hanging_indent=2)


def _content_lines(tag: Tag) -> Iterator[str]:
    for slot in tag.slots:
        choices = [f"<{child.name}>{_remark_on_2008(child)}" for child in slot.children]
        elements = format_list(choices) if choices else "other elements"
        heading = f"{elements}, {_how_many(slot)}"
        yield from _list_item_lines(heading, FIELDS[tag.cls][slot.field])
    if tag.text:
        yield from _list_item_lines("text", FIELDS[tag.cls][tag.text.field])


def _how_many(slot: Slot) -> str:
    if slot.max_occurs is None:
        return f"{slot.min_occurs} or more"
    if slot.max_occurs == slot.min_occurs:
        return str(slot.min_occurs)
    return f"{slot.min_occurs} to {slot.max_occurs}"


def _list_item_lines(heading: str, description: str) -> Iterator[str]:
    yield _wrap(heading, indent=2)
    if description:
        yield _wrap(description, indent=6)


def _wrap(text: str, indent: int, hanging_indent: int = 0) -> str:
    return textwrap.fill(
        text, _WIDTH, initial_indent=" " * indent, subsequent_indent=" " * (indent + hanging_indent)
    )


def _remark_on_2008(declaration: Child | Attribute) -> str:
    return f" ({declaration.in_2008[0]} in the 2008 spelling)" if declaration.in_2008 else ""


def _list_elements_of_types(tags: list[Tag]) -> str:
    names = []
    for tag in tags:
        names += [f"<{element.name}>" for element in _ELEMENTS if element.type is tag.cls]
    return format_list(dict.fromkeys(names))
