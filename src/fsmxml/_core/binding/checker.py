"""Holds objects in memory against the schema, as the reader does for a file."""

from collections.abc import Callable, Generator, Mapping, Sequence
from dataclasses import replace
from enum import Enum
from functools import partial
from typing import Any, NamedTuple, TypeAlias

from fsmxml._core.base.cache import BoundedCache
from fsmxml._core.base.findings import BROKEN, Findings, Place
from fsmxml._core.base.lexical import InvalidValue
from fsmxml._core.base.limits import MAX_DEPTH, MAX_STRUCTURE_DEPTH
from fsmxml._core.base.quoting import listing, quote
from fsmxml._core.binding import foreign, schema_rules
from fsmxml._core.binding.scalars import Scalar
from fsmxml._core.binding.tables import Slot, Tag
from fsmxml._core.mixins.watched import WatchedList
from fsmxml.model import Label

SHALLOW = 40  # the height up to which the generated tests recurse
LISTS = (list, WatchedList)

Passed: TypeAlias = dict[int, int]
"""By the id of an immutable object that is well typed, a height that it does not exceed."""
TypeTest: TypeAlias = Callable[[Any, Passed, int], bool]
"""Whether an object is well typed, and has at most so many levels below it."""


class _Checked(NamedTuple):
    stand_in: object  # the object, or a copy with BROKEN for each fault
    height: int  # or a number above it


class _Child(NamedTuple):
    obj: object
    place: Place


_Visit: TypeAlias = Generator[_Child, _Checked, _Checked]


class _Open(NamedTuple):
    obj: object
    visit: _Visit


def holds(scalar: Scalar, value: object) -> bool:
    """Whether a value is one of a simple type."""
    try:
        if scalar.has_type(value):
            scalar.check(value)
            return True
    except InvalidValue:
        pass
    return False


def holds_extras(tag: Tag, extras: object) -> bool:
    """Whether these can be the attributes that the schema leaves open."""
    try:
        _check_extras(tag, extras)
    except (InvalidValue, TypeError):
        return False
    return True


def is_editors_element(element: object, room: int) -> bool:
    try:
        foreign.check(element, MAX_STRUCTURE_DEPTH - room + 1)
    except (InvalidValue, TypeError, foreign.TooDeep):
        return False
    return True


def _check_extras(tag: Tag, extras: Any) -> None:
    foreign.check_attributes(extras)
    for name in extras:
        if (tag.cls, name) not in _ADMITTED:
            if not tag.admits_extra(name) or any(name in each.names for each in tag.attributes):
                raise InvalidValue(f"cannot hold the attribute {quote(name)}")
            _ADMITTED.keep((tag.cls, name), None, len(name))


_ADMITTED: BoundedCache[tuple[type, str], None] = BoundedCache(10_000)


class Checker:
    """Reports wrong types and counts. The object is not changed: faults are BROKEN in a copy.

    The generated tests pass over what is well typed. This class walks the rest by the schema's
    tables, and alone decides that something is at fault.
    """

    def __init__(
        self, tags: Mapping[type, Tag], tests: Mapping[type, TypeTest], findings: Findings
    ) -> None:
        self._tags = tags
        self._tests = tests
        self._findings = findings

    def check(self, obj: object, place: Place, depth: int, first: int = 0) -> Any:
        """The object, or a copy that the rules can walk. A long list is numbered from ``first``."""
        passed: Passed = {}
        if self._height(obj, depth, passed):
            return obj
        seen: dict[int, _Checked] = {}
        # Generators on a stack, as expressions nest deeper than Python recurses.
        stack = [_Open(obj, self._visit(obj, place, depth, first))]
        active = {id(obj)}
        result: Any = None
        while stack:
            parent, visit = stack[-1]
            try:
                child, at = visit.send(result)
            except StopIteration as stop:
                result = stop.value
                stack.pop()
                active.discard(id(parent))
                if self._tags[type(parent)].frozen:
                    seen[id(parent)] = result
                continue
            level = depth + len(stack)
            limit = self._tags[type(parent)].max_depth
            known = seen.get(id(child))
            if id(child) in active:
                message = f"a {type(child).__name__} contains itself"
                self._findings.add(schema_rules.TOO_DEEP, at, message)
                result = _Checked(BROKEN, 1)
            elif level > limit:
                result = _Checked(self._too_deep(limit, at), 1)
            elif known and level + known.height - 1 <= MAX_DEPTH:
                result = known
            elif height := self._height(child, level, passed):
                result = _Checked(child, height)
            else:
                stack.append(_Open(child, self._visit(child, at, level, first)))
                active.add(id(child))
                result = None
        return result.stand_in

    def _height(self, obj: object, level: int, passed: Passed) -> int:
        """A bound on the height of an object that the generated test accepts, or else 0."""
        room = min(SHALLOW, self._tags[type(obj)].max_depth - level)
        return room + 1 if room >= 0 and self._tests[type(obj)](obj, passed, room) else 0

    def _visit(self, obj: Any, place: Place, depth: int, first: int) -> _Visit:
        tag = self._tags[type(obj)]
        mended = self._attributes(obj, tag, place)
        height = 0
        for slot in tag.slots:
            items = self._items(getattr(obj, slot.field), tag, slot, place)
            changed = {}
            for index, item in enumerate(items):
                at = place, slot.field, first * tag.batched + index
                if item is BROKEN or not self._fits(item, tag, slot, at, depth):
                    changed[index] = BROKEN
                elif type(item) in self._tags:
                    checked = yield _Child(item, at)
                    height = max(height, checked.height)
                    if checked.stand_in is not item:
                        changed[index] = checked.stand_in
                else:
                    height = max(height, 1)
            if changed:
                items = [changed.get(index, item) for index, item in enumerate(items)]
                mended[slot.field] = items[0] if slot.max_occurs == 1 else items
        return _Checked(replace(obj, **mended) if mended else obj, height + 1)

    def _attributes(self, obj: object, tag: Tag, place: Place) -> dict[str, object]:
        mended = {}
        for attribute in tag.values:
            value = getattr(obj, attribute.field)
            if (value is not None or attribute.required) and not self._scalar(
                attribute.scalar, value, tag, attribute.field, place
            ):
                mended[attribute.field] = BROKEN
        if field := tag.any_attributes:
            check = partial(_check_extras, tag, getattr(obj, field))
            if not self._passes(check, tag, field, place):
                mended[field] = {}
        return mended

    def _items(self, value: object, tag: Tag, slot: Slot, place: Place) -> Sequence[object]:
        """A slot's value as a sequence, which holds BROKEN if its type or length is wrong."""
        if slot.max_occurs == 1:
            return () if value is None and not slot.min_occurs else (value,)
        container = tuple if tag.frozen else list
        if type(value) is not container and (tag.frozen or type(value) is not WatchedList):
            self._wrong_type(tag, slot.field, f"a {container.__name__}", value, place)
            return [BROKEN]
        items: Sequence[object] = value
        if len(items) < slot.min_occurs:
            rule, bound = schema_rules.MISSING_ELEMENT, f"needs at least {slot.min_occurs}"
        elif slot.max_occurs is not None and len(items) > slot.max_occurs:
            rule, bound = schema_rules.EXTRA_ELEMENT, f"takes at most {slot.max_occurs}"
        else:
            return items
        self._findings.add(rule, place, f"{_subject(tag, slot.field)} {bound}, not {len(items)}")
        return [*items, BROKEN]

    def _fits(self, item: object, tag: Tag, slot: Slot, at: Place, depth: int) -> bool:
        for child in slot.children:
            if child.type is type(item):
                return True
        assert at is not None
        if not slot.children:
            return self._passes(lambda: foreign.check(item, depth + 1), tag, slot.field, at[0])
        kind = slot.children[0].type
        if isinstance(kind, Scalar):
            return self._scalar(kind, item, tag, slot.field, at[0])
        expected = listing(getattr(child.type, "__name__", "") for child in slot.children)
        field = slot.field if slot.max_occurs == 1 else f"{slot.field}[{at[2]}]"
        hint = "a builder makes one: see AutomatonBuilder.from_automaton" if kind is Label else None
        self._wrong_type(tag, field, expected, item, at[0], hint)
        return False

    def _scalar(self, scalar: Scalar, value: object, tag: Tag, field: str, place: Place) -> bool:
        if scalar.has_type(value):
            return self._passes(lambda: scalar.check(value), tag, field, place)
        kind = scalar.types[0]
        hint = None
        if issubclass(kind, Enum):
            hint = "use " + listing(f"{kind.__name__}.{member.name}" for member in kind)
        self._wrong_type(tag, field, kind.__name__, value, place, hint)
        return False

    def _passes(self, check: Callable[[], None], tag: Tag, field: str, place: Place) -> bool:
        try:
            check()
        except InvalidValue as unfit:
            subject = _subject(tag, field)
            schema_rules.report_invalid_value(
                self._findings, schema_rules.INVALID_VALUE, unfit, subject, place, None
            )
        except TypeError as error:
            self._findings.add(
                schema_rules.WRONG_TYPE, place, f"{_subject(tag, field)} must be {error}"
            )
        except foreign.TooDeep:
            self._too_deep(MAX_STRUCTURE_DEPTH, place)
        else:
            return True
        return False

    def _wrong_type(
        self,
        tag: Tag,
        field: str,
        expected: str,
        value: object,
        place: Place,
        hint: str | None = None,
    ) -> None:
        found = "None" if value is None else type(value).__name__
        message = f"{_subject(tag, field)} must be {expected}, not {found}"
        self._findings.add(schema_rules.WRONG_TYPE, place, message, hint=hint)

    def _too_deep(self, limit: int, place: Place) -> object:
        message, hint = schema_rules.too_deep(limit)
        self._findings.add(schema_rules.TOO_DEEP, place, message, hint=hint)
        return BROKEN


def _subject(tag: Tag, field: str) -> str:
    return f"{tag.cls.__name__}.{field}"
