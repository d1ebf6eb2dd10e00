"""Writes well-typed objects as JSON, with a line for each state, arrow and expression.

A value that is still to be written is one of three things: a str, which is finished JSON text; a
``_Container``; or an element of the binding, which is expanded when its turn comes.
"""

import json
from collections.abc import Iterator
from itertools import islice
from typing import Any, NamedTuple

from fsmxml._core.binding.foreign import as_generic
from fsmxml._core.binding.namespaces import with_declarations
from fsmxml._core.binding.simple_types import SimpleType, plain_text
from fsmxml._core.binding.tables import Slot
from fsmxml._generated.tags import TAGS, VOCABULARY
from fsmxml._toolkit.formats.json.keys import KEYS, STRING_FORM_KEY, VERSION, VERSION_KEY

_LINE_WIDTH = 100
_PIECES_PER_CHUNK = 512
_to_json = json.JSONEncoder(ensure_ascii=False).encode


class _Container(NamedTuple):
    """An object or an array.

    Attributes:
        brackets: "{}" or "[]".
        members: Each value with the text in front of it, which is its key or, in an array, "".
    """

    brackets: str
    members: list[tuple[str, object]]


class JsonWriter:
    def __init__(self) -> None:
        # An immutable element, such as a label, is often shared, and is formatted only once.
        self._frozen_texts_by_id: dict[int, str] = {}

    def write_document(self, root: object) -> Iterator[str]:
        """Yield the whole file, in chunks of moderate size."""
        members = [
            (_format_key(VERSION_KEY), str(VERSION)),
            (_format_key(VOCABULARY.root.name), root),
        ]
        pieces = self._write_indented(_Container("{}", members), indent="", column=0)
        while chunk := "".join(islice(pieces, _PIECES_PER_CHUNK)):
            yield chunk
        yield "\n"

    def _write_indented(self, value: Any, indent: str, column: int) -> Iterator[str]:
        """Write a value that starts in this column.

        It goes on one line if it fits or is an expression. Otherwise each member gets a line.
        """
        tag = TAGS.get(type(value))
        if type(value) is str or (tag and tag.frozen):
            yield self._format_line(value)
            return
        is_outermost = not indent
        if not is_outermost and not _may_hold_automaton(value):
            line = self._format_line(value)
            if column + len(line) < _LINE_WIDTH:
                yield line
                return
        container = _expand_element(value) if tag else value
        if isinstance(container, str) or not container.members:
            yield self._format_line(container)
            return

        opening, closing = container.brackets[0], container.brackets[1]
        # The wrapper {"name": content} around an item of a list gets no lines of its own.
        is_wrapper = not tag and opening == "{" and len(container.members) == 1
        if is_wrapper:
            key, content = container.members[0]
            yield opening + key
            # The wrapper did not fit on one line, so the content is given no room for one.
            yield from self._write_indented(content, indent, column=_LINE_WIDTH)
            yield closing
            return

        member_indent = indent + "  "
        separator = opening
        for key, member in container.members:
            yield f"{separator}\n{member_indent}{key}"
            separator = ","
            if tag and tag.batched:  # A state or an arrow gets one line, however long it is.
                yield self._format_line(member)
            else:
                yield from self._write_indented(member, member_indent, len(member_indent + key))
        yield f"\n{indent}{closing}"

    def _format_line(self, root: object, use_cache: bool = True) -> str:
        """Format a value on one line. Expressions nest deeper than Python recurses, so it loops."""
        pieces = []
        stack = [root]
        while stack:
            value = stack.pop()
            if type(value) is str:
                pieces.append(value)
            elif type(value) is _Container:
                pieces.append(value.brackets[0])
                # The rest goes on the stack backwards, so that it comes off in order.
                stack.append(value.brackets[1])
                for key, member in reversed(value.members):
                    stack += member, key, ", "
                if value.members:
                    stack.pop()  # The first member has no comma in front of it.
            elif use_cache and TAGS[type(value)].frozen:
                if id(value) not in self._frozen_texts_by_id:
                    self._frozen_texts_by_id[id(value)] = self._format_line(value, use_cache=False)
                pieces.append(self._frozen_texts_by_id[id(value)])
            else:
                stack.append(_expand_element(value))
        return "".join(pieces)


def _may_hold_automaton(value: object) -> bool:
    """Whether a value may have all of an automaton's states or arrows, and so be very long."""
    if type(value) is _Container:
        return any(_may_hold_automaton(member) for _, member in value.members)
    return type(value) in TAGS and TAGS[type(value)].streamed


def _format_key(name: str) -> str:
    return f'"{name}": '


def _expand_element(element: object) -> _Container | str:
    """Turn an element into JSON, in its short form if it has one. Its children stay elements."""
    keys = KEYS[type(element)]
    tag = keys.tag
    members: dict[str, Any] = {}
    for key, attribute in keys.attributes.items():
        value = getattr(element, attribute.field)
        if value is not None:
            members[key] = _format_scalar(attribute.simple_type, value)
    if keys.foreign_attributes_key and tag.any_attributes:
        foreign_attributes = getattr(element, tag.any_attributes)
        if foreign_attributes:
            members[keys.foreign_attributes_key] = _to_json(with_declarations(foreign_attributes))
    for key, (slot, child) in keys.children.items():
        value = getattr(element, slot.field)
        if value is not None:
            if isinstance(child.type, SimpleType):
                members[key] = _format_scalar(child.type, value)
            elif type(value) is child.type:  # A slot may have a key for each of several types.
                members[key] = value
    for key, slot in keys.lists.items():
        items = getattr(element, slot.field)
        if items or tag.batched:
            members[key] = _Container("[]", [("", _wrap_list_item(slot, item)) for item in items])

    if len(members) == 1:
        only_value: _Container | str
        ((key, only_value),) = members.items()
        if key == STRING_FORM_KEY and isinstance(only_value, str) and only_value[0] == '"':
            return only_value
        if key == keys.array_form_key and not tag.attributes:
            return only_value
    return _Container("{}", [(_format_key(key), member) for key, member in members.items()])


def _wrap_list_item(slot: Slot, item: object) -> object:
    """In a list with several kinds of element, an item is wrapped as ``{"name": content}``."""
    if not slot.children:
        return _to_json(_foreign_element_as_dict(item))
    first_kind = slot.children[0]
    if isinstance(first_kind.type, SimpleType):
        return _format_scalar(first_kind.type, item)
    if len(slot.children) == 1:
        return item
    kind = next(child for child in slot.children if child.type is type(item))
    # An item of the first kind needs no wrapper if its short form is a string.
    if kind is first_kind and STRING_FORM_KEY in KEYS[type(item)].attributes:
        expanded = _expand_element(item)
        if type(expanded) is str:
            return expanded
    return _Container("{}", [(_format_key(kind.name), item)])


def _format_scalar(scalar: SimpleType, value: object) -> str:
    """What JSON has no type for, such as a date, becomes a string with its text in XML."""
    if isinstance(value, str | int | float):
        return _to_json(value)
    return _to_json(plain_text(scalar, value))


def _foreign_element_as_dict(foreign: object) -> dict[str, object]:
    element = as_generic(foreign)
    members = {"name": element.qname}
    attributes = with_declarations(element.attributes, element.qname)
    if attributes:
        members["attributes"] = attributes
    if element.text != "":
        members["text"] = element.text
    if element.children:
        members["children"] = list(map(_foreign_element_as_dict, element.children))
    if element.tail is not None:
        members["tail"] = element.tail
    return members
