"""Holds objects in memory against the schema, as the reader does for a file."""

from collections.abc import Callable, Generator, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from enum import Enum
from typing import Any

from fsmxml._base.findings import BROKEN, Findings, Place
from fsmxml._base.lexical import Unfit
from fsmxml._base.limits import MAX_STRUCTURE_DEPTH
from fsmxml._base.quoting import listing, quote
from fsmxml.binding import foreign, schema_rules
from fsmxml.binding.scalars import Scalar
from fsmxml.binding.tables import Slot, Tag
from fsmxml.mixins.watched import WatchedList

SHALLOW = 40  # the height up to which the generated short cuts recurse


class Heights(dict[int, int]):
    """The height of each shallow immutable object that is well typed, by its id."""

    def __init__(self) -> None:
        self.held: list[object] = []  # holding an object keeps its id unique


Measure = Callable[[Any, Heights, int], int]
"""Gives an object's height, or 0 if it is not plainly well typed or recursion has no room left."""
Sieve = Callable[[Sequence[Any], Heights], Iterator[int]]
"""Gives the indexes of a long list's items that are not plainly well typed."""
# A visit yields each child to check, and is sent the child's stand-in and height.
_Visit = Generator[tuple[Any, Place], tuple[Any, int], tuple[Any, int]]

_MOST_REMEMBERED = 200_000


class Checker:
    """Reports wrong types and counts. The object is not changed: faults are BROKEN in a copy."""

    def __init__(
        self,
        tags: Mapping[type, Tag],
        sieves: Mapping[type, Sieve],
        measures: Mapping[type, Measure],
        findings: Findings,
    ) -> None:
        self._tags = tags
        self._sieves = sieves
        self._measures = measures
        self._findings = findings
        self._seen: dict[int, tuple[Any, Any, int]] = {}  # holding an object keeps its id unique
        self._heights = Heights()
        self._first = 0

    def check(self, obj: Any, place: Place, depth: int, first: int = 0) -> Any:
        """The object, or a copy that the rules can walk. A long list is numbered from ``first``."""
        if len(self._seen) + len(self._heights) > _MOST_REMEMBERED:
            self._seen.clear()
            self._heights = Heights()
        self._first = first
        # Generators on a stack, as expressions nest deeper than Python recurses.
        stack = [(obj, self._visit(obj, place, depth))]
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
                    self._seen[id(parent)] = parent, *result
                continue
            level = depth + len(stack)
            limit = self._tags[type(parent)].max_depth
            seen = self._seen.get(id(child)) or self._short_cut(child)
            if seen is not None and level <= limit:
                limit = self._tags[type(child)].max_depth
            if id(child) in active:
                self._findings.add(
                    schema_rules.TOO_DEEP, at, f"a {type(child).__name__} contains itself"
                )
                result = BROKEN, 1
            elif level + (seen[2] - 1 if seen else 0) > limit:
                result = self._too_deep(limit, at), 1
            elif seen is not None:
                result = seen[1:]
            else:
                stack.append((child, self._visit(child, at, level)))
                active.add(id(child))
                result = None
        return result[0]

    def _short_cut(self, obj: Any) -> tuple[Any, Any, int] | None:
        measure = self._measures.get(type(obj))
        height = measure and (self._heights.get(id(obj)) or measure(obj, self._heights, SHALLOW))
        return (obj, obj, height) if height else None

    def _visit(self, obj: Any, place: Place, depth: int) -> _Visit:
        tag = self._tags[type(obj)]
        mended = self._attributes(obj, tag, place)
        height = 0
        for slot in tag.slots:
            value = getattr(obj, slot.field)
            items = self._items(value, tag, slot, place)
            changed = {}
            sieve = self._sieves.get(tag.cls)
            indexes: Iterable[int] = sieve(items, self._heights) if sieve else range(len(items))
            first = self._first if tag.batched else 0
            for index in indexes:
                item = items[index]
                at = place, slot.field, first + index
                if item is BROKEN or not self._fits(item, tag, slot, at, depth):
                    changed[index] = BROKEN
                elif type(item) in self._tags:
                    stand_in, below = yield item, at
                    height = max(height, below)
                    if stand_in is not item:
                        changed[index] = stand_in
                else:
                    height = max(height, 1)
            if changed:
                items = [changed.get(index, item) for index, item in enumerate(items)]
                mended[slot.field] = items[0] if slot.most == 1 else items
        return replace(obj, **mended) if mended else obj, height + 1

    def _attributes(self, obj: Any, tag: Tag, place: Place) -> dict[str, Any]:
        mended = {}
        for attribute in tag.attributes:
            value = getattr(obj, attribute.field)
            if (value is not None or attribute.required) and not self._scalar(
                attribute.scalar, value, tag, attribute.field, place
            ):
                mended[attribute.field] = BROKEN
        if (field := tag.any_attributes) and (extras := getattr(obj, field)) != {}:

            def check_extras() -> None:
                foreign.check_attributes(extras)
                for name in extras:
                    if not tag.admits_extra(name) or any(name in a.names for a in tag.attributes):
                        raise Unfit(f"cannot hold the attribute {quote(name)}")

            if not self._passes(check_extras, tag, field, place):
                mended[field] = {}
        return mended

    def _items(self, value: Any, tag: Tag, slot: Slot, place: Place) -> Sequence[Any]:
        """A slot's value as a sequence, which holds BROKEN if its type or length is wrong."""
        if slot.most == 1:
            return () if value is None and not slot.least else (value,)
        container = tuple if tag.frozen else list
        if type(value) is not container and (tag.frozen or type(value) is not WatchedList):
            self._wrong_type(tag, slot.field, f"a {container.__name__}", value, place)
            return [BROKEN]
        items: Sequence[Any] = value
        if len(items) < slot.least:
            rule, bound = schema_rules.MISSING_ELEMENT, f"needs at least {slot.least}"
        elif slot.most is not None and len(items) > slot.most:
            rule, bound = schema_rules.EXTRA_ELEMENT, f"takes at most {slot.most}"
        else:
            return items
        self._findings.add(rule, place, f"{_subject(tag, slot.field)} {bound}, not {len(items)}")
        return [*items, BROKEN]

    def _fits(self, item: Any, tag: Tag, slot: Slot, at: Place, depth: int) -> bool:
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
        field = slot.field if slot.most == 1 else f"{slot.field}[{at[2]}]"
        self._wrong_type(tag, field, expected, item, at[0])
        return False

    def _scalar(self, scalar: Scalar, value: Any, tag: Tag, field: str, place: Place) -> bool:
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
        except Unfit as unfit:
            subject = _subject(tag, field)
            schema_rules.report_unfit(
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
        self, tag: Tag, field: str, expected: str, value: Any, place: Place, hint: str | None = None
    ) -> None:
        found = "None" if value is None else type(value).__name__
        message = f"{_subject(tag, field)} must be {expected}, not {found}"
        self._findings.add(schema_rules.WRONG_TYPE, place, message, hint=hint)

    def _too_deep(self, limit: int, place: Place) -> Any:
        message, hint = schema_rules.too_deep(limit)
        self._findings.add(schema_rules.TOO_DEEP, place, message, hint=hint)
        return BROKEN


def _subject(tag: Tag, field: str) -> str:
    return f"{tag.cls.__name__}.{field}"
