"""Writes well-typed objects as JSON, with a line for each state, arrow and expression."""

import json
from collections.abc import Iterator
from itertools import islice
from typing import Any, NamedTuple

from fsmxml._core.binding.foreign import as_generic, with_declarations
from fsmxml._core.binding.scalars import Scalar, plain_text
from fsmxml._core.binding.tables import Slot
from fsmxml._generated.tags import TAGS, VOCABULARY
from fsmxml._toolkit.formats.json.keys import KEYS, TEXT_FORM, VERSION, VERSION_KEY

_WIDTH = 100
_BATCH = 512
_dumps = json.JSONEncoder(ensure_ascii=False).encode


class _Group(NamedTuple):
    """An object or an array. A member is its key's text, and text, a group or an element."""

    brackets: str
    members: list[tuple[str, object]]


class JsonWriter:
    def __init__(self) -> None:
        self._shared: dict[int, str] = {}

    def document(self, root: object) -> Iterator[str]:
        """The whole file, in pieces of moderate size."""
        members = [(_key(VERSION_KEY), str(VERSION)), (_key(VOCABULARY.root.name), root)]
        pieces = self._block(_Group("{}", members), "", 0)
        while text := "".join(islice(pieces, _BATCH)):
            yield text
        yield "\n"

    def _block(self, value: Any, indent: str, column: int) -> Iterator[str]:
        """A value on one line if it fits or is an expression, and else a member to a line."""
        tag = TAGS.get(type(value))
        if type(value) is str or (tag and tag.frozen):
            yield self._line(value)
            return
        if indent and not _is_long(value) and len(line := self._line(value)) < _WIDTH - column:
            yield line
            return
        group = _shape(value) if tag else value
        if isinstance(group, str) or not group.members:
            yield self._line(group)
            return
        opening, closing = group.brackets[0], group.brackets[1]
        if len(group.members) == 1 and opening == "{" and not tag:  # a list's item with its name
            key, member = group.members[0]
            yield f"{{{key}"
            yield from self._block(member, indent, _WIDTH)
            yield "}"
            return
        inner = f"{indent}  "
        for number, (key, member) in enumerate(group.members):
            yield f"{',' if number else opening}\n{inner}{key}"
            if tag and tag.batched:
                yield self._line(member)
            else:
                yield from self._block(member, inner, len(inner + key))
        yield f"\n{indent}{closing}"

    def _line(self, root: object, may_share: bool = True) -> str:
        """A loop, as expressions nest deeper than Python recurses."""
        pieces, pending = [], [root]
        while pending:
            value = pending.pop()
            if type(value) is str:
                pieces.append(value)
            elif type(value) is _Group:
                pending.append(value.brackets[1])
                for key, member in reversed(value.members):
                    pending += member, key, ", "
                if value.members:
                    pending.pop()
                pieces.append(value.brackets[0])
            elif may_share and TAGS[type(value)].frozen:
                if id(value) not in self._shared:
                    self._shared[id(value)] = self._line(value, may_share=False)
                pieces.append(self._shared[id(value)])
            else:
                pending.append(_shape(value))
        return "".join(pieces)


def _is_long(value: object) -> bool:
    """Whether it may hold all of an automaton, which is not worth trying on one line."""
    if type(value) is _Group:
        return any(_is_long(member) for _, member in value.members)
    return type(value) in TAGS and TAGS[type(value)].streamed


def _key(name: str) -> str:
    return f'"{name}": '


def _shape(obj: object) -> _Group | str:
    """An element, one level deep."""
    keys = KEYS[type(obj)]
    tag, members = keys.tag, dict[str, Any]()
    for key, attribute in keys.attributes.items():
        if (value := getattr(obj, attribute.field)) is not None:
            members[key] = _scalar(attribute.scalar, value)
    if keys.extras and tag.any_attributes and (extras := getattr(obj, tag.any_attributes)):
        members[keys.extras] = _dumps(with_declarations(extras))
    for key, (slot, child) in keys.children.items():
        if (value := getattr(obj, slot.field)) is not None:
            if isinstance(child.type, Scalar):
                members[key] = _scalar(child.type, value)
            elif type(value) is child.type:
                members[key] = value
    for key, slot in keys.lists.items():
        if (items := getattr(obj, slot.field)) or tag.batched:
            members[key] = _Group("[]", [("", _item(slot, item)) for item in items])
    short: _Group | str
    if len(members) == 1:
        ((key, short),) = members.items()
        if key == TEXT_FORM and isinstance(short, str) and short[0] == '"':
            return short
        if key == keys.array and not tag.attributes:
            return short
    return _Group("{}", [(_key(key), member) for key, member in members.items()])


def _item(slot: Slot, item: object) -> object:
    if not slot.children:
        return _dumps(_foreign(item))
    if isinstance(kind := slot.children[0].type, Scalar):
        return _scalar(kind, item)
    if len(slot.children) == 1:
        return item
    child = next(child for child in slot.children if child.type is type(item))
    may_be_text = child is slot.children[0] and TEXT_FORM in KEYS[type(item)].attributes
    if may_be_text and type(text := _shape(item)) is str:
        return text
    return _Group("{}", [(_key(child.name), item)])


def _scalar(scalar: Scalar, value: object) -> str:
    """What JSON has no type for, such as a date, is a string with its text in XML."""
    return _dumps(value if isinstance(value, str | int | float) else plain_text(scalar, value))


def _foreign(given: object) -> dict[str, object]:
    element = as_generic(given)
    members = {"name": element.qname}
    if attributes := with_declarations(element.attributes, element.qname):
        members["attributes"] = attributes
    if element.text != "":
        members["text"] = element.text
    if element.children:
        members["children"] = list(map(_foreign, element.children))
    if element.tail is not None:
        members["tail"] = element.tail
    return members
