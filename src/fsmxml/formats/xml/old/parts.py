"""Reads the elements of a file, and reports those that the format does not have."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache, partial
from typing import Any

from lxml.etree import _Element

from fsmxml._base.findings import BROKEN, Place, Refusal
from fsmxml.binding.builder import Builder, Kids
from fsmxml.binding.grammar import Grammar, Plan, local_name
from fsmxml.binding.tables import Tag
from fsmxml.formats.xml.locate import locate
from fsmxml.formats.xml.old import DIALECT
from fsmxml.formats.xml.old.vocabulary import VOCABULARY, kind
from fsmxml.formats.xml.parser import Parser
from fsmxml.formats.xml.prolog import Root, report_namespace
from fsmxml.sources.reading import NOT_FSMXML, Reading


@dataclass(slots=True)
class Part:
    """An element. A value or a child that is at fault is BROKEN."""

    name: str
    place: Place
    values: dict[str, Any]  # of the attributes that are given, under their names in 0.4
    children: dict[str, list[Any]]  # of the slots that have any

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


class _Builder(Builder):
    def deviant(self, found: str, own: str, place: Place, attribute: str | None) -> None:
        """The spellings of 0.3 are as right as those of 0.4."""

    def out_of_order(self, child: _Element, plan: Plan, number: int, last: int, at: Place) -> None:
        if not plan.tag.slots[number].late:
            super().out_of_order(child, plan, number, last, at)


def _part(
    tag: Tag, names: set[str], builder: Builder, element: _Element, place: Place, kids: Kids
) -> Part:
    values: dict[str, Any] = dict(element.items())
    if not values.keys() <= names:
        extras: dict[str, str] = {}
        values = builder.respell(tag, values, place, extras)
        if not tag.any_namespace:  # where to find the old schema is of no use after an upgrade
            values.update(extras)
    for name, _, scalar, required, _, _ in tag.attributes:
        if name in values:
            values[name] = builder.scalar(scalar, values[name], place, name)
        elif required:
            values[name] = builder.missing(element, name, place)
    children = {}
    for slot, found in zip(tag.slots, kids, strict=False):
        if len(found) < slot.least or len(found) > (slot.most or len(found)):
            builder.miscount(element, slot, found, place)
            if slot.field != "operands":  # which of several is meant cannot be told
                found = [BROKEN]
        if found:
            children[slot.field] = found
    return Part(local_name(str(element.tag)), place, values, children)


_BUILD = {
    cls: partial(_part, tag, {each.name for each in tag.attributes})
    for cls, tag in VOCABULARY.tags.items()
}


@lru_cache(maxsize=4)
def _grammar(namespace: str) -> Grammar:
    return Grammar(VOCABULARY, namespace, in_2008=False)


def plan_of(root: Root) -> Plan:
    """How to read a root element."""
    return _grammar(root.namespace).plans[kind(root.name)]


def has_usual_namespace(root: Root) -> bool:
    """Real files are in Vaucanson's namespace, and the report's figures in none."""
    return root.namespace in ("", VOCABULARY.namespace)


def read_parts(reading: Reading, root: Root) -> Part:
    """The root element. Raises Refusal."""
    element = Parser(reading.source, root.name).whole()
    if root.name == "automaton" and element.find("{*}valueType") is not None:
        message = "this <automaton> is written in FSM XML, and lacks the root element"
        raise Refusal(NOT_FSMXML, message, "put it inside <fsmxml>", root.offset)
    reading.dialect = DIALECT
    reading.locate = partial(locate, root=plan_of(root))
    if not has_usual_namespace(root):
        report_namespace(reading.findings, root.namespace)
    builder = _Builder(_grammar(root.namespace), _BUILD, reading.findings)
    part: Part = builder.element(element, plan_of(root), None, 1)
    return part
