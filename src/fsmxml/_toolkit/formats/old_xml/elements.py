"""Reads the elements of an old file as they stand. Their meaning is worked out afterwards."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from typing import Any, NamedTuple

from lxml.etree import _Element

from fsmxml._core.base.cache import BoundedCache
from fsmxml._core.base.findings import BROKEN, FatalReadError, Place
from fsmxml._core.base.lexical import BLANKS, InvalidValue
from fsmxml._core.binding.grammar import Grammar, ReadingPlan
from fsmxml._core.binding.simple_types import Text
from fsmxml._core.binding.tables import Tag
from fsmxml._core.io.reading import NOT_FSMXML, Reading
from fsmxml._core.io.xml.locate import locate_elements
from fsmxml._core.io.xml.parser import Parser
from fsmxml._core.io.xml.prolog import Root, report_namespace
from fsmxml._toolkit.formats.old_xml import DIALECT, NAMESPACE
from fsmxml._toolkit.formats.old_xml.schema_reporter import OldSchemaReporter
from fsmxml._toolkit.formats.old_xml.vocabulary import VOCABULARY, class_for

# That these come after <states> is the only order of elements that the report asks for.
_AFTER_STATES = "transitions", "initials", "finals"


@dataclass(slots=True)
class OldElement:
    """An element of an old file. A value or a child whose fault has been reported is BROKEN."""

    name: str
    place: Place
    attributes: dict[str, Any]  # the parsed values of those that are given, by their 0.4 names
    children: dict[str, list[object]]  # by the field of their slot; an empty slot has no entry

    def children_in(self, field: str) -> list[Any]:
        return self.children.get(field, [])

    def child(self, field: str) -> Any:
        """The child in a slot that takes only one, or None."""
        return self.children[field][0] if field in self.children else None

    def has_valid_attributes(self) -> bool:
        return BROKEN not in self.attributes.values()


def skip_broken(elements: list[Any]) -> Iterator[OldElement]:
    return (element for element in elements if element is not BROKEN)


class _AllowedChild(NamedTuple):
    name: str
    field: str
    type: _ElementType


class _ElementType:
    """What the vocabulary says about one type of element, arranged for reading."""

    def __init__(self, tag: Tag) -> None:
        self.tag = tag
        self.max_depth = tag.max_depth
        self.required_attributes = {each.name for each in tag.attributes if each.required}
        self.text_attributes = {
            each.name for each in tag.attributes if type(each.simple_type) is Text
        }
        self.attributes_by_name = {name: each for each in tag.attributes for name in each.names}
        self.bounded_slots = [slot for slot in tag.slots if slot.min_occurs or slot.max_occurs]
        self.needs_children = any(slot.min_occurs for slot in tag.slots)
        self.allowed_children: dict[object, _AllowedChild] = {}  # by qualified name


class _Tables(NamedTuple):
    grammar: Grammar
    types: dict[object, _ElementType]  # by the class that stands for the type


_TABLES_BY_NAMESPACE: BoundedCache[str, _Tables] = BoundedCache(4)


def _tables_for(namespace: str) -> _Tables:
    if cached := _TABLES_BY_NAMESPACE.get(namespace):
        return cached
    types: dict[object, _ElementType] = {
        cls: _ElementType(tag) for cls, tag in VOCABULARY.tags.items()
    }
    prefix = f"{{{namespace}}}" if namespace else ""
    for parent_type in types.values():
        for slot in parent_type.tag.slots:
            for child in slot.children:
                # This vocabulary keeps the spellings of 0.3 in the field `in_2008`.
                for name in child.name, *child.in_2008:
                    allowed = _AllowedChild(name, slot.field, types[child.type])
                    parent_type.allowed_children[prefix + name] = allowed
    grammar = Grammar(VOCABULARY, namespace, False)
    return _TABLES_BY_NAMESPACE.keep(namespace, _Tables(grammar, types))


def plan_of(root: Root) -> ReadingPlan:
    """The plan of the root element, with which the places below it can be found."""
    return _tables_for(root.namespace).grammar.plans[class_for(root.name)]


def has_usual_namespace(root: Root) -> bool:
    """Real files are in Vaucanson's namespace, and the examples in the report are in none."""
    return root.namespace in ("", NAMESPACE)


def read_elements(reading: Reading, root: Root) -> OldElement:
    """Read the whole file, and return its root element. Raises FatalReadError."""
    root_node = Parser(reading.source, root.name).parse_all()
    if root.name == "automaton" and root_node.find("{*}valueType") is not None:
        message = "this <automaton> is written in FSM XML, and lacks the root element"
        raise FatalReadError(NOT_FSMXML, message, "put it inside <fsmxml>", root.offset)
    reading.dialect = DIALECT
    reading.locate = partial(locate_elements, root=plan_of(root))
    if not has_usual_namespace(root):
        report_namespace(reading.findings, root.namespace)

    tables = _tables_for(root.namespace)
    reporter = OldSchemaReporter(tables.grammar, reading.findings)
    root_type = tables.types[class_for(root.name)]
    attributes = _parse_attributes(root_node, root_type, None, reporter)
    root_element = OldElement(root.name, None, attributes, {})
    # Labels nest deeper than Python recurses, so this loop runs over a queue that grows.
    queue = [(root_node, root_type, root_element, 1)]
    for node, element_type, element, depth in queue:
        queue += _read_children(node, element_type, element, depth, reporter)
    return root_element


def _read_children(
    node: _Element,
    element_type: _ElementType,
    element: OldElement,
    depth: int,
    reporter: OldSchemaReporter,
) -> list[tuple[_Element, _ElementType, OldElement, int]]:
    """Give ``element`` the children of lxml's ``node``.

    Returns the first four arguments for each child whose own children are still to be read.
    """
    unread = []
    unknown_nodes = []
    children = element.children
    place = element.place
    allowed_children = element_type.allowed_children
    text_between_children = node.text or ""
    for child_node in node:
        text_between_children += child_node.tail or ""
        allowed = allowed_children.get(child_node.tag)
        if allowed is None:
            unknown_nodes.append(child_node)
            continue
        name, field, child_type = allowed
        siblings = children.setdefault(field, [])
        child_place = place, field, len(siblings)
        if field == "states":
            too_early = [other for other in _AFTER_STATES if other in children]
            if too_early:
                reporter.report_late_states(child_place, too_early[0])
        if depth + 1 >= child_type.max_depth and len(child_node):
            siblings.append(reporter.report_too_deep(child_type.max_depth, child_place))
            continue
        attributes: dict[str, object] = dict(child_node.items())
        # Usually no required attribute is missing and all are plain text, so none needs parsing.
        if not child_type.required_attributes <= attributes.keys() <= child_type.text_attributes:
            attributes = _parse_attributes(child_node, child_type, child_place, reporter)
        child = OldElement(name, child_place, attributes, {})
        siblings.append(child)
        if child_type.needs_children or len(child_node) or child_node.text:
            unread.append((child_node, child_type, child, depth + 1))

    tag = element_type.tag
    if text_between_children.strip(BLANKS):
        reporter.report_stray_texts(node, tag, place)
    if unknown_nodes:
        for field in reporter.report_unknown_children(unknown_nodes, tag, place, children):
            children.setdefault(field, []).append(BROKEN)
    for slot in element_type.bounded_slots:
        count = len(children.get(slot.field, ()))
        if count < slot.min_occurs or (slot.max_occurs is not None and count > slot.max_occurs):
            found = element.children_in(slot.field)
            reporter.check_children(node, slot, found, place)
            if slot.field == "operands":
                missing = max(0, slot.min_occurs - count)
                children[slot.field] = found + [BROKEN] * missing
            else:
                # Outside an expression, there is no telling which of several children is meant.
                children[slot.field] = [BROKEN]
    return unread


def _parse_attributes(
    node: _Element, element_type: _ElementType, place: Place, reporter: OldSchemaReporter
) -> dict[str, object]:
    """Parse the attributes. At anything unusual, the reporter reads them all again."""
    values: dict[str, object] = {}
    for name, text in node.items():
        attribute = element_type.attributes_by_name.get(name)
        if attribute is None or attribute.name in values:
            return reporter.read_unusual_attributes(node, element_type.tag, place)
        try:
            values[attribute.name] = attribute.simple_type.parse(text)
        except InvalidValue:
            return reporter.read_unusual_attributes(node, element_type.tag, place)
    if not element_type.required_attributes <= values.keys():
        return reporter.read_unusual_attributes(node, element_type.tag, place)
    return values
