"""Makes the objects of the binding from parsed JSON values."""

from collections.abc import Generator, Iterable
from contextlib import suppress
from typing import Any, NamedTuple

from fsmxml._core.base import limits
from fsmxml._core.base.findings import Rule
from fsmxml._core.base.lexical import InvalidValue
from fsmxml._core.base.quoting import format_list, quote, shorten
from fsmxml._core.base.suggestions import closest
from fsmxml._core.binding import schema_rules
from fsmxml._core.binding.namespaces import element_name_from, without_declarations
from fsmxml._core.binding.simple_types import SimpleType
from fsmxml._core.binding.tables import Child, Slot
from fsmxml._core.binding.xml_attributes import move_declared
from fsmxml._core.mixins.watched import WatchedList
from fsmxml._toolkit.formats.json.keys import KEYS, STRING_FORM_KEY, Keys

# A bool is an int too, so it must come first.
_JSON_TYPE_NAMES = {
    bool: "true or false",
    int: "an integer",
    float: "a number",
    str: "a string",
    list: "an array",
    dict: "an object",
    type(None): "null",
}
# A foreign element is one that an editor has added, and that the schema says nothing about.
_FOREIGN_ELEMENT_KEYS = {
    "name": str,
    "attributes": dict,
    "text": str,
    "tail": str,
    "children": list,
}


class Member(NamedTuple):
    """Refers to a JSON value by its key in an object, or by its index in an array.

    A string or a number cannot know its own position in the file, but its container can.
    """

    container: Any
    key: str | int


class DecodeError(Exception):
    """A JSON value does not fit the schema. The reader finds out where ``member`` is."""

    def __init__(self, member: Member, rule: Rule, message: str, hint: str | None = None) -> None:
        super().__init__(message)
        self.member = member
        self.rule = rule
        self.message = message
        self.hint = hint


_ElementDecoding = Generator[tuple[Child, Member], object, object]
"""It yields each child of an element, is sent that child's object, and returns the element's."""

_CacheKey = tuple[type, str]
"""The class of an immutable element, and the ``repr`` of its JSON value."""


class Decoder:
    """Decodes elements. Equal immutable elements, such as labels, become one object.

    If it is given ``origins``, it shares no objects, and records there under the id of each
    object the member that it came from.
    """

    def __init__(self, origins: dict[int, Member] | None = None) -> None:
        self._origins = origins
        self._cache: dict[_CacheKey, object] = {}

    def decode(self, child: Child, member: Member) -> Any:
        """Make the object of an element. Raises DecodeError.

        Expressions nest deeper than Python recurses, so the open elements are kept on a stack.
        Each has its generator, the key to cache its object under, and whether it is immutable.
        """
        stack: list[tuple[_ElementDecoding, _CacheKey | None, bool]] = []
        while True:
            # Get the child's object at once, or else open the child as an element.
            result = None
            if isinstance(child.type, SimpleType):
                result = _decode_scalar(child.type, child.name, member)
            else:
                keys = KEYS[child.type]
                cache_key = None
                if keys.tag.frozen and self._origins is None:
                    # Only the outermost immutable element is cached, not each node inside it.
                    _, _, parent_is_frozen = stack[-1]
                    if not parent_is_frozen:
                        with suppress(RecursionError):
                            cache_key = child.type, repr(member.container[member.key])
                            result = self._cache.get(cache_key)
                if result is None:
                    decoding = self._decode_element(keys, child.name, member)
                    stack.append((decoding, cache_key, keys.tag.frozen))

            # Hand the result to the innermost open element, and close elements until one of them
            # asks for its next child.
            while True:
                decoding, cache_key, _ = stack[-1]
                try:
                    child, member = decoding.send(result)
                    break
                except StopIteration as finished:
                    result = finished.value
                    stack.pop()
                    if cache_key is not None:
                        self._cache[cache_key] = result
                    if not stack:
                        return result

    def _decode_element(self, keys: Keys, name: str, element: Member) -> _ElementDecoding:
        tag = keys.tag
        fields: dict[str, object] = {}
        for written_key, member in _members_of(keys, name, element):
            value = member.container[member.key]
            key = keys.current_names.get(written_key, written_key)
            if key in keys.attributes:
                attribute = keys.attributes[key]
                if attribute.field in fields:
                    message = f"`{name}` has `{key}` twice, under two of its names"
                    raise DecodeError(member, schema_rules.REPEATED_ATTRIBUTE, message)
                if value is not None:
                    fields[attribute.field] = _decode_scalar(attribute.simple_type, key, member)
            elif key in keys.children:
                slot, child = keys.children[key]
                if slot.field in fields:
                    choices = _list_keys(choice.name for choice in slot.children)
                    message = f"`{name}` takes only one of {choices}"
                    raise DecodeError(member, schema_rules.EXTRA_ELEMENT, message)
                if value is not None:
                    fields[slot.field] = yield child, member
            elif key in keys.lists:
                slot = keys.lists[key]
                _require_type(member, key, list)
                items: list[object] = WatchedList() if len(slot.children) > 1 else []
                for index in range(len(value)):
                    if slot.children:
                        item = yield _choose_child(slot, Member(value, index))
                    else:
                        item = _decode_foreign_element(Member(value, index))
                    items.append(item)
                fields[slot.field] = tuple(items) if tag.frozen else items
            elif key == keys.foreign_attributes_key and tag.any_attributes:
                fields[tag.any_attributes] = without_declarations(_require_texts(member, key))
            else:
                raise unknown_key_error(member, name, keys.names())

        move_declared(tag.cls, fields)
        for key, attribute in keys.attributes.items():
            if attribute.required and attribute.field not in fields:
                message = f"`{name}` lacks `{key}`"
                raise DecodeError(element, schema_rules.MISSING_ATTRIBUTE, message)
        for slot in tag.slots:
            if slot.min_occurs and slot.field not in fields:
                raise _missing_child_error(element, name, keys, slot)

        result = tag.cls(**fields)
        if self._origins is not None:
            self._origins[id(result)] = element
        return result


def _members_of(keys: Keys, name: str, element: Member) -> list[tuple[str, Member]]:
    """The members of an element with their keys. A short form is its own only member."""
    value = element.container[element.key]
    if isinstance(value, dict):
        return [(key, Member(value, key)) for key in value]
    has_string_form = STRING_FORM_KEY in keys.attributes or STRING_FORM_KEY in keys.current_names
    if has_string_form and isinstance(value, str):
        return [(STRING_FORM_KEY, element)]
    if keys.array_form_key and isinstance(value, list):
        return [(keys.array_form_key, element)]

    allowed_types: list[type] = []
    if has_string_form:
        allowed_types.append(str)
    if keys.array_form_key:
        allowed_types.append(list)
    allowed_types.append(dict)
    raise _wrong_type_error(element, name, allowed_types)


def _choose_child(slot: Slot, item: Member) -> tuple[Child, Member]:
    """Tell which kind of child an item of a list is, and which member has its content.

    In a list with several kinds, an item is wrapped as ``{"name": content}``. Only the first kind
    may also stand without that wrapper.
    """
    value = item.container[item.key]
    first_kind = slot.children[0]
    may_be_wrapper = len(slot.children) > 1 and isinstance(value, dict) and len(value) == 1
    if may_be_wrapper:
        (key,) = value
        for child in slot.children:
            if key == child.name or key in child.deviations:
                return child, Member(value, key)
        if isinstance(first_kind.type, SimpleType) or key not in KEYS[first_kind.type].names():
            names = [child.name for child in slot.children]
            raise unknown_key_error(Member(value, key), slot.field, names)
    return first_kind, item


def _decode_scalar(scalar: SimpleType, name: str, member: Member) -> object:
    value = member.container[member.key]
    if scalar.has_type(value):
        return value
    python_type = scalar.types[0]
    if python_type in _JSON_TYPE_NAMES:
        raise _wrong_type_error(member, name, [python_type])
    # JSON has no such type, so the value is a string with the text that it has in XML.
    try:
        return scalar.parse(_require_type(member, name, str))
    except InvalidValue as error:
        message = f"`{name}` is {quote(value)}, which {error.reason}"
        raise DecodeError(member, schema_rules.INVALID_VALUE, message, error.hint) from None


def _decode_foreign_element(element: Member, depth: int = 0) -> object:
    # This module is slow to import, and few files need it.
    from xsdata.formats.dataclass.models.generics import AnyElement

    if depth > limits.MAX_STRUCTURE_DEPTH:
        message, hint = schema_rules.describe_too_deep(limits.MAX_STRUCTURE_DEPTH)
        raise DecodeError(element, schema_rules.TOO_DEEP, message, hint)
    name = "an editor's element"
    value = _require_type(element, name, dict)
    for key in value:
        if key not in _FOREIGN_ELEMENT_KEYS:
            raise unknown_key_error(Member(value, key), name, list(_FOREIGN_ELEMENT_KEYS))
        is_null_text = key in ("text", "tail") and value[key] is None
        if not is_null_text:
            _require_type(Member(value, key), key, _FOREIGN_ELEMENT_KEYS[key])
    if "name" not in value:
        raise DecodeError(element, schema_rules.MISSING_ATTRIBUTE, f"{name} lacks `name`")

    attributes = {}
    if "attributes" in value:
        attributes = _require_texts(Member(value, "attributes"), "attributes")
    children = value.get("children", [])
    return AnyElement(
        qname=element_name_from(value["name"], value.get("attributes", {})),
        text=value.get("text", ""),
        tail=value.get("tail"),
        attributes=without_declarations(attributes, is_editors=True),
        children=[
            _decode_foreign_element(Member(children, index), depth + 1)
            for index in range(len(children))
        ],
    )


def _require_texts(member: Member, name: str) -> dict[str, str]:
    value = _require_type(member, name, dict)
    return {key: _require_type(Member(value, key), shorten(key), str) for key in value}


def _require_type(member: Member, name: str, expected_type: type) -> Any:
    """Return the member's value, or raise DecodeError if it has another type."""
    value = member.container[member.key]
    if not isinstance(value, expected_type):
        raise _wrong_type_error(member, name, [expected_type])
    return value


def _wrong_type_error(member: Member, name: str, allowed_types: Iterable[type]) -> DecodeError:
    value = member.container[member.key]
    found_type = next(json_type for json_type in _JSON_TYPE_NAMES if isinstance(value, json_type))
    allowed = format_list(_JSON_TYPE_NAMES[json_type] for json_type in allowed_types)
    message = f"`{name}` must be {allowed}, not {_JSON_TYPE_NAMES[found_type]}"
    return DecodeError(member, schema_rules.INVALID_VALUE, message)


def _missing_child_error(element: Member, name: str, keys: Keys, empty_slot: Slot) -> DecodeError:
    missing = [key for key, (slot, _) in keys.children.items() if slot is empty_slot]
    missing += [key for key, slot in keys.lists.items() if slot is empty_slot]
    message = f"`{name}` lacks {_list_keys(missing)}"
    return DecodeError(element, schema_rules.MISSING_ELEMENT, message)


def unknown_key_error(member: Member, parent_name: str, known_keys: list[str]) -> DecodeError:
    key = str(member.key)
    suggestion = closest(key, known_keys)
    if suggestion:
        hint = f"did you mean `{suggestion}`?"
    elif known_keys:
        hint = f"expected {_list_keys(known_keys)}"
    else:
        hint = None
    is_element = isinstance(member.container[member.key], dict | list)
    rule = schema_rules.UNKNOWN_ELEMENT if is_element else schema_rules.UNKNOWN_ATTRIBUTE
    return DecodeError(member, rule, f"`{shorten(key)}` does not belong in `{parent_name}`", hint)


def _list_keys(keys: Iterable[str]) -> str:
    return format_list(f"`{key}`" for key in keys)
