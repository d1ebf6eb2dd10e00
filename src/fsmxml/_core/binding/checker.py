"""Checks objects in memory against the schema, as the reader checks a file.

The generated type tests say quickly that an object is well typed. Wherever one does not, the
``Checker`` walks the object by the schema's tables, and it alone decides what is at fault.

The height of an object is the number of levels of elements that it would have in a file.
"""

from collections.abc import Callable, Generator, Mapping, Sequence
from dataclasses import replace
from enum import Enum
from functools import partial
from typing import Any, NamedTuple, TypeAlias

from fsmxml._core.base.cache import BoundedCache
from fsmxml._core.base.findings import BROKEN, Findings, Place
from fsmxml._core.base.lexical import InvalidValue
from fsmxml._core.base.limits import MAX_DEPTH, MAX_STRUCTURE_DEPTH
from fsmxml._core.base.quoting import format_list, quote
from fsmxml._core.binding import foreign, schema_rules
from fsmxml._core.binding.simple_types import SimpleType
from fsmxml._core.binding.tables import Slot, Tag
from fsmxml._core.mixins.watched import WatchedList
from fsmxml.model import Label

MAX_TEST_LEVELS = 40  # how many levels below an object the generated tests recurse
LIST_TYPES = (list, WatchedList)

Passed: TypeAlias = dict[int, int]
"""The ids of immutable objects that are well typed, each with a bound on the levels below it."""
TypeTest: TypeAlias = Callable[[Any, Passed, int], bool]
"""A generated test of whether an object is well typed, and has at most so many levels below it."""

# The undeclared attributes that have been accepted, by class and name.
_ACCEPTED_EXTRAS: BoundedCache[tuple[type, str], None] = BoundedCache(10_000)


class _Result(NamedTuple):
    stand_in: object  # the object itself, or a copy with BROKEN in place of each fault
    height: int  # an upper bound


class _Child(NamedTuple):
    obj: object
    place: Place


_Visit: TypeAlias = Generator[_Child, _Result, _Result]
"""The check of one object. It yields each child, is sent its result, and returns its own."""


class _Frame(NamedTuple):
    obj: object
    visit: _Visit


def is_valid_value(simple_type: SimpleType, value: object) -> bool:
    try:
        if simple_type.has_type(value):
            simple_type.check(value)
            return True
    except InvalidValue:
        pass
    return False


def are_valid_extras(tag: Tag, extras: object) -> bool:
    """Whether these can be the undeclared attributes of such an element."""
    try:
        _check_extras(tag, extras)
    except (InvalidValue, TypeError):
        return False
    return True


def is_valid_editors_element(element: object, levels_left: int) -> bool:
    try:
        foreign.check_element(element, depth=MAX_STRUCTURE_DEPTH - levels_left + 1)
    except (InvalidValue, TypeError, foreign.TooDeep):
        return False
    return True


def _check_extras(tag: Tag, extras: Any) -> None:
    foreign.check_attributes(extras)
    for name in extras:
        if (tag.cls, name) not in _ACCEPTED_EXTRAS:
            is_declared = any(name in attribute.names for attribute in tag.attributes)
            if is_declared or not tag.admits_extra(name):
                raise InvalidValue(f"cannot hold the attribute {quote(name)}")
            _ACCEPTED_EXTRAS.keep((tag.cls, name), None, len(name))


class Checker:
    """Reports wrong types, values and numbers of children. It never changes an object."""

    def __init__(
        self, tags: Mapping[type, Tag], tests: Mapping[type, TypeTest], findings: Findings
    ) -> None:
        self._tags = tags
        self._tests = tests
        self._findings = findings

    def check(self, obj: object, place: Place, depth: int, first: int = 0) -> Any:
        """Return the object, or a copy with BROKEN for each fault, so that the rules can walk it.

        The items of a long list, such as the states, are numbered from ``first``.
        """
        passed: Passed = {}
        if self._height_if_well_typed(obj, depth, passed):
            return obj

        # Expressions nest deeper than Python recurses, so the visits are generators on a stack.
        stack = [_Frame(obj, self._visit(obj, place, depth, first))]
        ids_on_stack = {id(obj)}
        shared_results: dict[int, _Result] = {}  # of immutable objects, by their ids
        result: Any = None
        while stack:
            parent, visit = stack[-1]
            parent_tag = self._tags[type(parent)]
            try:
                child, child_place = visit.send(result)
            except StopIteration as stop:
                result = stop.value
                stack.pop()
                ids_on_stack.discard(id(parent))
                if parent_tag.frozen:
                    shared_results[id(parent)] = result
                continue

            child_depth = depth + len(stack)
            earlier_result = shared_results.get(id(child))
            if id(child) in ids_on_stack:
                message = f"a {type(child).__name__} contains itself"
                self._findings.add(schema_rules.TOO_DEEP, child_place, message)
                result = _Result(BROKEN, 1)
            elif child_depth > parent_tag.max_depth:
                schema_rules.report_too_deep(self._findings, parent_tag.max_depth, child_place)
                result = _Result(BROKEN, 1)
            elif earlier_result and child_depth + earlier_result.height - 1 <= MAX_DEPTH:
                result = earlier_result
            elif height := self._height_if_well_typed(child, child_depth, passed):
                result = _Result(child, height)
            else:
                stack.append(_Frame(child, self._visit(child, child_place, child_depth, first)))
                ids_on_stack.add(id(child))
                result = None  # which starts the new generator
        return result.stand_in

    def _height_if_well_typed(self, obj: object, depth: int, passed: Passed) -> int:
        """A bound on the height of an object that the generated test accepts, or else 0."""
        levels_left = min(MAX_TEST_LEVELS, self._tags[type(obj)].max_depth - depth)
        if levels_left >= 0 and self._tests[type(obj)](obj, passed, levels_left):
            return levels_left + 1
        return 0

    def _visit(self, obj: Any, place: Place, depth: int, first: int) -> _Visit:
        tag = self._tags[type(obj)]
        new_fields = self._check_attributes(obj, tag, place)
        first_index = first if tag.batched else 0
        height_below = 0
        for slot in tag.slots:
            items = self._check_container(getattr(obj, slot.field), tag, slot, place)
            new_items = {}
            for index, item in enumerate(items):
                item_place = (place, slot.field, first_index + index)
                if item is BROKEN or not self._check_item(item, tag, slot, item_place, depth):
                    new_items[index] = BROKEN
                elif type(item) in self._tags:
                    result = yield _Child(item, item_place)
                    height_below = max(height_below, result.height)
                    if result.stand_in is not item:
                        new_items[index] = result.stand_in
                else:
                    height_below = max(height_below, 1)
            if new_items:
                items = [new_items.get(index, item) for index, item in enumerate(items)]
                new_fields[slot.field] = items[0] if slot.max_occurs == 1 else items
        stand_in = replace(obj, **new_fields) if new_fields else obj
        return _Result(stand_in, height_below + 1)

    def _check_attributes(self, obj: object, tag: Tag, place: Place) -> dict[str, object]:
        """Returns what to put in place of each field that is at fault."""
        new_fields = {}
        for attribute in tag.values:
            value = getattr(obj, attribute.field)
            if value is None and not attribute.required:
                continue
            if not self._check_value(attribute.simple_type, value, tag, attribute.field, place):
                new_fields[attribute.field] = BROKEN
        if field := tag.any_attributes:
            check = partial(_check_extras, tag, getattr(obj, field))
            if not self._run_check(check, tag, field, place):
                new_fields[field] = {}
        return new_fields

    def _check_container(
        self, value: object, tag: Tag, slot: Slot, place: Place
    ) -> Sequence[object]:
        """Returns a slot's value as a sequence, with BROKEN if its type or length is wrong."""
        if slot.max_occurs == 1:
            if value is None and not slot.min_occurs:
                return ()
            return (value,)

        allowed_types = (tuple,) if tag.frozen else LIST_TYPES
        if type(value) not in allowed_types:
            expected = "a tuple" if tag.frozen else "a list"
            self._report_wrong_type(tag, slot.field, expected, value, place)
            return [BROKEN]
        items: Sequence[object] = value  # type: ignore[assignment]
        if len(items) < slot.min_occurs:
            rule = schema_rules.MISSING_ELEMENT
            bound = f"needs at least {slot.min_occurs}"
        elif slot.max_occurs is not None and len(items) > slot.max_occurs:
            rule = schema_rules.EXTRA_ELEMENT
            bound = f"takes at most {slot.max_occurs}"
        else:
            return items
        self._findings.add(rule, place, f"{_field_name(tag, slot.field)} {bound}, not {len(items)}")
        return [*items, BROKEN]

    def _check_item(
        self, item: object, tag: Tag, slot: Slot, item_place: Place, depth: int
    ) -> bool:
        """Returns whether the item may stand in the slot. An element's fields are checked later."""
        for child in slot.children:
            if child.type is type(item):
                return True

        assert item_place is not None
        place, _, index = item_place
        if not slot.children:
            check = partial(foreign.check_element, item, depth + 1)
            return self._run_check(check, tag, slot.field, place)
        first_type = slot.children[0].type
        if isinstance(first_type, SimpleType):
            return self._check_value(first_type, item, tag, slot.field, place)

        expected = format_list(getattr(child.type, "__name__", "") for child in slot.children)
        field = slot.field if slot.max_occurs == 1 else f"{slot.field}[{index}]"
        hint = None
        if first_type is Label:
            hint = "a builder makes one: see AutomatonBuilder.from_automaton"
        self._report_wrong_type(tag, field, expected, item, place, hint)
        return False

    def _check_value(
        self, simple_type: SimpleType, value: object, tag: Tag, field: str, place: Place
    ) -> bool:
        """Returns whether the value is one of the simple type."""
        if simple_type.has_type(value):
            return self._run_check(lambda: simple_type.check(value), tag, field, place)
        python_type = simple_type.types[0]
        type_name = python_type.__name__
        hint = None
        if issubclass(python_type, Enum):
            hint = "use " + format_list(f"{type_name}.{member.name}" for member in python_type)
        self._report_wrong_type(tag, field, type_name, value, place, hint)
        return False

    def _run_check(self, check: Callable[[], None], tag: Tag, field: str, place: Place) -> bool:
        """Report what the check raises. Returns whether it passed."""
        try:
            check()
        except InvalidValue as error:
            subject = _field_name(tag, field)
            schema_rules.report_invalid_value(
                self._findings, schema_rules.INVALID_VALUE, error, subject, place, None
            )
        except TypeError as error:
            message = f"{_field_name(tag, field)} must be {error}"
            self._findings.add(schema_rules.WRONG_TYPE, place, message)
        except foreign.TooDeep:
            schema_rules.report_too_deep(self._findings, MAX_STRUCTURE_DEPTH, place)
        else:
            return True
        return False

    def _report_wrong_type(
        self,
        tag: Tag,
        field: str,
        expected: str,
        value: object,
        place: Place,
        hint: str | None = None,
    ) -> None:
        found = "None" if value is None else type(value).__name__
        message = f"{_field_name(tag, field)} must be {expected}, not {found}"
        self._findings.add(schema_rules.WRONG_TYPE, place, message, hint=hint)


def _field_name(tag: Tag, field: str) -> str:
    return f"{tag.cls.__name__}.{field}"
