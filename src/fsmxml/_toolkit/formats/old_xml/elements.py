"""Reads the elements of a file as they stand. Their meaning is worked out afterwards."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from typing import Any, NamedTuple

from lxml.etree import _Element

from fsmxml._core.base.cache import BoundedCache
from fsmxml._core.base.findings import BROKEN, FatalReadError, Place
from fsmxml._core.base.lexical import BLANKS, InvalidValue
from fsmxml._core.binding.grammar import Grammar, Plan
from fsmxml._core.binding.scalars import Text
from fsmxml._core.binding.tables import Tag
from fsmxml._core.io.reading import NOT_FSMXML, Reading
from fsmxml._core.io.xml.locate import locate
from fsmxml._core.io.xml.parser import Parser
from fsmxml._core.io.xml.prolog import Root, report_namespace
from fsmxml._toolkit.formats.old_xml import DIALECT, NAMESPACE
from fsmxml._toolkit.formats.old_xml.schema_reporter import OldDepartures
from fsmxml._toolkit.formats.old_xml.vocabulary import VOCABULARY, class_for


@dataclass(slots=True)
class Part:
    """An element. A value or a child that is at fault is BROKEN."""

    name: str
    place: Place
    values: dict[str, Any]  # of the attributes that are given, under their names in 0.4
    children: dict[str, list[object]]  # of the slots that have any

    def all(self, field: str) -> list[Any]:
        return self.children.get(field, [])

    def one(self, field: str) -> Any:
        """The child, or None."""
        return self.children[field][0] if field in self.children else None

    def is_sound(self) -> bool:
        """Whether all its own values could be read."""
        return BROKEN not in self.values.values()


def given(parts: list[Any]) -> Iterator[Part]:
    """The parts that are not BROKEN."""
    return (part for part in parts if part is not BROKEN)


class _Member(NamedTuple):
    """A child that an element may have."""

    name: str
    field: str
    rules: _ElementRules


class _ElementRules:
    """The table of one kind of element, arranged for reading."""

    def __init__(self, tag: Tag) -> None:
        self.tag = tag
        self.max_depth = tag.max_depth
        self.required = {each.name for each in tag.attributes if each.required}
        self.texts = {each.name for each in tag.attributes if type(each.scalar) is Text}
        self.spelled = {name: each for each in tag.attributes for name in each.names}
        self.counted = [slot for slot in tag.slots if slot.min_occurs or slot.max_occurs]
        self.needs_children = any(slot.min_occurs for slot in tag.slots)
        self.members: dict[object, _Member] = {}  # by qualified name


class _Tables(NamedTuple):
    grammar: Grammar
    rules: dict[object, _ElementRules]


_BY_NAMESPACE: BoundedCache[str, _Tables] = BoundedCache(4)


def _tables(namespace: str) -> _Tables:
    if known := _BY_NAMESPACE.get(namespace):
        return known
    rules: dict[object, _ElementRules] = {k: _ElementRules(v) for k, v in VOCABULARY.tags.items()}
    prefix = f"{{{namespace}}}" if namespace else ""
    for each in rules.values():
        for slot in each.tag.slots:
            for child in slot.children:
                for name in child.name, *child.in_2008:  # the table's other spellings are 0.3's
                    each.members[prefix + name] = _Member(name, slot.field, rules[child.type])
    return _BY_NAMESPACE.keep(namespace, _Tables(Grammar(VOCABULARY, namespace, False), rules))


def plan_of(root: Root) -> Plan:
    """How to find the places under a root element."""
    return _tables(root.namespace).grammar.plans[class_for(root.name)]


def has_usual_namespace(root: Root) -> bool:
    """Real files are in Vaucanson's namespace, and the report's figures in none."""
    return root.namespace in ("", NAMESPACE)


def read_parts(reading: Reading, root: Root) -> Part:
    """The root element. Raises FatalReadError."""
    element = Parser(reading.source, root.name).whole()
    if root.name == "automaton" and next(element.iterchildren("{*}valueType"), None) is not None:
        message = "this <automaton> is written in FSM XML, and lacks the root element"
        raise FatalReadError(NOT_FSMXML, message, "put it inside <fsmxml>", root.offset)
    reading.dialect = DIALECT
    reading.locate = partial(locate, root=plan_of(root))
    if not has_usual_namespace(root):
        report_namespace(reading.findings, root.namespace)
    tables = _tables(root.namespace)
    departures = OldDepartures(tables.grammar, reading.findings)
    rules = tables.rules[class_for(root.name)]
    top = Part(root.name, None, _values(element, rules, None, departures), {})
    pending = [(element, rules, top, 1)]
    for element, rules, part, depth in pending:  # labels nest deeper than Python recurses
        pending += _read_children(element, rules, part, depth, departures)
    return top


def _read_children(
    element: _Element, rules: _ElementRules, part: Part, depth: int, departures: OldDepartures
) -> list[tuple[_Element, _ElementRules, Part, int]]:
    """Give the part its children. Returns those whose own children are still to be read."""
    unread, strangers = [], []
    children, members, place = part.children, rules.members, part.place
    texts = element.text or ""
    for child in element:
        texts += child.tail or ""
        member = members.get(child.tag)
        if member is None:
            strangers.append(child)
            continue
        name, field, inner = member
        siblings = children.setdefault(field, [])
        at = place, field, len(siblings)
        if field == "states" and not children.keys().isdisjoint(_AFTER_STATES):
            departures.late_states(at, next(each for each in _AFTER_STATES if each in children))
        if depth + 1 >= inner.max_depth and len(child):
            siblings.append(departures.too_deep(inner.max_depth, at))
            continue
        values: dict[str, object] = dict(child.items())
        if not inner.required <= values.keys() <= inner.texts:
            values = _values(child, inner, at, departures)
        siblings.append(below := Part(name, at, values, {}))
        if inner.needs_children or len(child) or child.text:
            unread.append((child, inner, below, depth + 1))
    if texts.strip(BLANKS):
        departures.stray_texts(element, rules.tag, place)
    if strangers:
        for field in departures.strangers(strangers, rules.tag, place, children):
            children.setdefault(field, []).append(BROKEN)
    for slot in rules.counted:
        count = len(children.get(slot.field, ()))
        if count < slot.min_occurs or count > (slot.max_occurs or count):
            found = departures.made_up(element, slot, part.all(slot.field), place)
            # Outside an expression, which of several is meant cannot be told.
            children[slot.field] = found if slot.field == "operands" else [BROKEN]
    return unread


_AFTER_STATES = "transitions", "initials", "finals"  # the one order that the report asks for


def _values(
    element: _Element, rules: _ElementRules, place: Place, departures: OldDepartures
) -> dict[str, object]:
    values: dict[str, object] = {}
    for name, text in element.items():
        attribute = rules.spelled.get(name)
        if attribute is None or attribute.name in values:
            return departures.values(element, rules.tag, place)
        try:
            values[attribute.name] = attribute.scalar.parse(text)
        except InvalidValue:
            return departures.values(element, rules.tag, place)
    return (
        values if rules.required <= values.keys() else departures.values(element, rules.tag, place)
    )
