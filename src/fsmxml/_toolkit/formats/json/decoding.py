"""Plain values to binding objects."""

from collections.abc import Generator, Iterable
from contextlib import suppress
from typing import Any, NamedTuple

from fsmxml._core.base import limits
from fsmxml._core.base.findings import Rule
from fsmxml._core.base.lexical import InvalidValue
from fsmxml._core.base.quoting import brief, listing, quote
from fsmxml._core.base.suggestions import closest
from fsmxml._core.binding import schema_rules
from fsmxml._core.binding.foreign import declarations_in, with_prefix, without_declarations
from fsmxml._core.binding.scalars import Scalar
from fsmxml._core.binding.tables import Child, Slot
from fsmxml._core.binding.xml_attributes import move_declared
from fsmxml._core.mixins.watched import WatchedList
from fsmxml._toolkit.formats.json.keys import KEYS, TEXT_FORM, Keys

_KINDS = {bool: "true or false", int: "an integer", float: "a number", str: "a string"}
_KINDS |= {list: "an array", dict: "an object", type(None): "null"}
_FOREIGN = {"name": str, "attributes": dict, "text": str, "tail": str, "children": list}


class Member(NamedTuple):
    """A value, as its key in an object or its index in an array."""

    container: Any
    key: str | int


class PlacedRefusal(Exception):
    """A value has no object."""

    def __init__(self, spot: Member, rule: Rule, message: str, hint: str | None = None) -> None:
        super().__init__(message)
        self.spot, self.rule, self.message, self.hint = spot, rule, message, hint


# A visit yields each child to decode, and is sent its object.
_Visit = Generator[tuple[Child, Member], object, object]


class Decoder:
    """With ``spots``, it records there where each object came from, and shares none."""

    def __init__(self, spots: dict[int, Member] | None = None) -> None:
        self._spots = spots
        self._shared: dict[tuple[type, str], object] = {}

    def decode(self, child: Child, spot: Member) -> Any:
        """The element's object. A loop, as expressions nest deeper than Python recurses."""
        stack: list[tuple[_Visit, tuple[type, str] | None, bool]] = []
        while True:
            result = key = None
            if isinstance(child.type, Scalar):
                result = _scalar(child.type, child.name, spot)
            else:
                keys = KEYS[child.type]
                if keys.tag.frozen and self._spots is None and not stack[-1][2]:
                    with suppress(RecursionError):
                        key = child.type, repr(spot.container[spot.key])
                        result = self._shared.get(key)
                if result is None:
                    stack.append((self._visit(keys, child.name, spot), key, keys.tag.frozen))
            while True:
                try:
                    child, spot = stack[-1][0].send(result)
                    break
                except StopIteration as stop:
                    result, key = stop.value, stack.pop()[1]
                    if key is not None:
                        self._shared[key] = result
                    if not stack:
                        return result

    def _visit(self, keys: Keys, name: str, spot: Member) -> _Visit:
        tag, fields = keys.tag, dict[str, object]()
        for key, at in _members(keys, name, spot):
            value = at.container[at.key]
            key = keys.former.get(key, key)
            if key in keys.attributes:
                attribute = keys.attributes[key]
                if attribute.field in fields:
                    message = f"`{name}` has `{key}` twice, under two of its names"
                    raise PlacedRefusal(at, schema_rules.REPEATED_ATTRIBUTE, message)
                if value is not None:
                    fields[attribute.field] = _scalar(attribute.scalar, key, at)
            elif key in keys.children:
                slot, child = keys.children[key]
                if slot.field in fields:
                    message = f"`{name}` takes only one of {_listed(c.name for c in slot.children)}"
                    raise PlacedRefusal(at, schema_rules.EXTRA_ELEMENT, message)
                if value is not None:
                    fields[slot.field] = yield child, at
            elif key in keys.lists:
                slot = keys.lists[key]
                items: list[object] = WatchedList() if len(slot.children) > 1 else []
                for index in range(len(_require(at, key, list))):
                    item = Member(value, index)
                    items.append((yield _chosen(slot, item)) if slot.children else _foreign(item))
                fields[slot.field] = tuple(items) if tag.frozen else items
            elif key == keys.extras and tag.any_attributes:
                fields[tag.any_attributes] = _attributes(at, key)
            else:
                raise unknown_key(at, name, keys.names())
        move_declared(tag.cls, fields)
        for key, attribute in keys.attributes.items():
            if attribute.required and attribute.field not in fields:
                raise PlacedRefusal(spot, schema_rules.MISSING_ATTRIBUTE, f"`{name}` lacks `{key}`")
        for slot in tag.slots:
            if slot.min_occurs and slot.field not in fields:
                names = [key for key, each in keys.children.items() if each[0] is slot]
                names += [key for key, each in keys.lists.items() if each is slot]
                raise PlacedRefusal(
                    spot, schema_rules.MISSING_ELEMENT, f"`{name}` lacks {_listed(names)}"
                )
        built = tag.cls(**fields)
        if self._spots is not None:
            self._spots[id(built)] = spot
        return built


def _members(keys: Keys, name: str, spot: Member) -> list[tuple[str, Member]]:
    value = spot.container[spot.key]
    if isinstance(value, dict):
        return [(key, Member(value, key)) for key in value]
    forms = {str: TEXT_FORM if TEXT_FORM in keys.attributes else None, list: keys.array}
    for kind, key in forms.items():
        if key and isinstance(value, kind):
            return [(key, spot)]
    raise _wrong_kind(spot, name, [*(kind for kind, key in forms.items() if key), dict])


def _chosen(slot: Slot, spot: Member) -> tuple[Child, Member]:
    """An item of a list. Where the list has several kinds, all but the first need their name."""
    item, first = spot.container[spot.key], slot.children[0]
    if len(slot.children) > 1 and isinstance(item, dict) and len(item) == 1:
        (key,) = item
        for child in slot.children:
            if key in (child.name, *child.deviations):
                return child, Member(item, key)
        if isinstance(first.type, Scalar) or key not in KEYS[first.type].names():
            raise unknown_key(Member(item, key), slot.field, [each.name for each in slot.children])
    return first, spot


def _scalar(scalar: Scalar, name: str, spot: Member) -> object:
    value = spot.container[spot.key]
    if scalar.has_type(value):
        return value
    if scalar.types[0] in _KINDS:
        raise _wrong_kind(spot, name, scalar.types[:1])
    try:
        return scalar.parse(_require(spot, name, str))
    except InvalidValue as unfit:
        message = f"`{name}` is {quote(value)}, which {unfit.reason}"
        raise PlacedRefusal(spot, schema_rules.INVALID_VALUE, message, unfit.hint) from None


def _foreign(spot: Member, depth: int = 0) -> object:
    from xsdata.formats.dataclass.models.generics import AnyElement  # slow to import, and rare

    if depth > limits.MAX_STRUCTURE_DEPTH:
        raise PlacedRefusal(
            spot, schema_rules.TOO_DEEP, *schema_rules.too_deep(limits.MAX_STRUCTURE_DEPTH)
        )
    value = _require(spot, "an editor's element", dict)
    for key in value:
        if key not in _FOREIGN:
            raise unknown_key(Member(value, key), "an editor's element", list(_FOREIGN))
        if value[key] is not None or key not in ("text", "tail"):
            _require(Member(value, key), key, _FOREIGN[key])
    if "name" not in value:
        raise PlacedRefusal(
            spot, schema_rules.MISSING_ATTRIBUTE, "an editor's element lacks `name`"
        )
    children = value.get("children", [])
    attributes = _attributes(Member(value, "attributes"), "") if "attributes" in value else {}
    return AnyElement(
        qname=with_prefix(value["name"], declarations_in(value.get("attributes", {}))),
        text=value.get("text", ""),
        tail=value.get("tail"),
        attributes=attributes,
        children=[_foreign(Member(children, index), depth + 1) for index in range(len(children))],
    )


def _attributes(spot: Member, name: str) -> dict[str, str]:
    value = _require(spot, name, dict)
    return without_declarations(
        {key: _require(Member(value, key), brief(key), str) for key in value}
    )


def _require(spot: Member, name: str, kind: type) -> Any:
    if not isinstance(value := spot.container[spot.key], kind):
        raise _wrong_kind(spot, name, [kind])
    return value


def _wrong_kind(spot: Member, name: str, kinds: Iterable[type]) -> PlacedRefusal:
    value = spot.container[spot.key]
    found = next(text for kind, text in _KINDS.items() if isinstance(value, kind))
    message = f"`{name}` must be {listing(_KINDS[kind] for kind in kinds)}, not {found}"
    return PlacedRefusal(spot, schema_rules.INVALID_VALUE, message)


def unknown_key(spot: Member, owner: str, known: list[str]) -> PlacedRefusal:
    near = closest(str(spot.key), known)
    hint = f"did you mean `{near}`?" if near else f"expected {_listed(known)}" if known else None
    is_element = isinstance(spot.container[spot.key], dict | list)
    rule = schema_rules.UNKNOWN_ELEMENT if is_element else schema_rules.UNKNOWN_ATTRIBUTE
    return PlacedRefusal(spot, rule, f"`{brief(str(spot.key))}` does not belong in `{owner}`", hint)


def _listed(names: Iterable[str]) -> str:
    return listing(f"`{name}`" for name in names)
