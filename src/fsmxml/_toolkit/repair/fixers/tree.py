"""What a fixer is given: a place in the tree, and the types that hold there.

Two terms recur. An *item* is an automaton or an expression directly in the root. A *type element*
declares the type of an expression: it is the item's ``valueType``, or, for an expression inside a
weight, the series ``semiring`` in that.
"""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Callable, Iterator
from functools import cached_property
from itertools import islice
from operator import attrgetter
from typing import NamedTuple, TypeVar, cast

from fsmxml import model
from fsmxml._core.base.lexical import InvalidValue
from fsmxml._core.binding.tables import spellings
from fsmxml._core.io.files import loads
from fsmxml._toolkit.repair.syntax.elements import Element, WrittenAttribute
from fsmxml._toolkit.repair.syntax.lines import line_end_of
from fsmxml._toolkit.repair.syntax.names import allowed_children
from fsmxml._toolkit.repair.syntax.splices import PendingFix, Splice
from fsmxml._toolkit.repair.syntax.tokenizer import all_children
from fsmxml.errors import ValidationError

_T = TypeVar("_T")
_INDENT_SAMPLE_SIZE = 1000  # elements that are searched for one that shows how the file indents
_START = attrgetter("start")


class FaultSite(NamedTuple):
    """Where a diagnostic points. For stray text, the element is the one that holds it."""

    tree: Tree
    element: Element
    attribute: WrittenAttribute | None


class Tree:
    """The elements of a well-formed text, with the answers to what fixers ask about them."""

    def __init__(self, root: Element, in_2008: bool) -> None:
        self.root = root
        self.source = root.source
        self.in_2008 = in_2008
        self.line_end = line_end_of(self.source)
        self._cache: dict[object, object] = {}
        self._safe_splices_by_value_type: dict[Element, set[Splice]] = {}

    def cached(self, function: Callable[..., _T], *arguments: object) -> _T:
        """``function(self, *arguments)``, computed once, since thousands of faults may need it."""
        key = (function, *arguments)
        if key not in self._cache:
            self._cache[key] = function(self, *arguments)
        return cast(_T, self._cache[key])

    def record_safe_fix(self, faulty: Element, fix: PendingFix) -> None:
        """If the fix mends a ``valueType``, labels are read in the type as it will then be."""
        value_type = self.item_of(faulty).find(model.ValueType)
        if value_type is None or not value_type.start <= faulty.start < value_type.end:
            return
        recorded = self._safe_splices_by_value_type.setdefault(value_type, set())
        for splice in fix.splices:
            if value_type.start < splice.start < value_type.end:
                recorded.add(splice)

    def markup_after_safe_fixes(self, value_type: Element) -> str:
        pieces = []
        index = value_type.start
        for splice in sorted(self._safe_splices_by_value_type.get(value_type, ())):
            if splice.start >= index:
                pieces.append(self.source[index : splice.start])
                pieces.append(splice.text)
                index = splice.end
        pieces.append(self.source[index : value_type.end])
        return "".join(pieces)

    @cached_property
    def indent_step(self) -> str:
        """The spaces by which this file indents each level."""
        for element in islice(_walk(self.root), _INDENT_SAMPLE_SIZE):
            inner = element.indent
            outer = element.parent.indent if element.parent else None
            if inner and outer is not None and inner.startswith(outer) and inner != outer:
                return inner.removeprefix(outer)
        return "  "

    @cached_property
    def has_multiline_labels(self) -> bool:
        """Whether the parts of a label stand on lines of their own. The first label decides."""
        for element in _walk(self.root):
            # The frozen classes are those of labels and expressions.
            if element.parent is not None and element.parent.tag.frozen:
                return element.indent is not None
        return False

    def element_at(self, index: int) -> Element:
        """The innermost element around an index, or the root."""
        element = self.root
        while started_count := bisect_right(element.children, index, key=_START):
            last_started = element.children[started_count - 1]
            if last_started.end <= index:
                break
            element = last_started
        return element

    def child_name(self, parent_type: object, child_type: object) -> str:
        """The name of a child of this type, in the file's spelling."""
        child = next(each for each in allowed_children(parent_type) if each.type is child_type)
        return spellings(child, self.in_2008)[0]

    def item_of(self, element: Element) -> Element:
        """The automaton or expression that an element is in."""
        while element.parent and element.parent.parent:
            element = element.parent
        return element

    def type_element_of(self, element: Element) -> Element | None:
        """The type element of an expression that stands in this element."""
        type_element = self.item_of(element).find(model.ValueType)
        for ancestor in element.self_and_ancestors():
            if type_element and ancestor.type is model.Weight:
                type_element = type_element.find(model.Semiring)
        return type_element

    def value_type_of(
        self, type_element: Element, factor_path: tuple[int, ...] = ()
    ) -> model.ValueType | None:
        """A type element as objects, or None if it has faults that no safe fix mends.

        With a ``factor_path``, its monoid is the factor that those indexes lead to.
        """
        value_type = self.cached(_load_value_type, type_element)
        for index in factor_path:
            if value_type is None or index >= len(value_type.monoid.factors):
                return None
            factor = value_type.monoid.factors[index]
            value_type = model.ValueType(semiring=value_type.semiring, monoid=factor)
        return value_type

    def monoid_of(self, word: Element) -> Element | None:
        """The ``monoid`` of which a ``monElmt`` is an element."""
        # A word in a tuple belongs to the factor at its position, at each level of nesting.
        levels = []
        while word.parent and word.parent.type is model.MonElmt:
            levels.append((word, word.parent.children))
            word = word.parent
        type_element = self.type_element_of(word)
        monoid = type_element.find(model.Monoid) if type_element else None
        for component, components in reversed(levels):
            factors = monoid.find_all(model.Monoid) if monoid else []
            if len(factors) != len(components):
                return None
            monoid = factors[components.index(component)]
        return monoid

    def words_of(self, monoid: Element) -> Iterator[Element]:
        """Each ``monElmt`` that is an element of a ``monoid``."""
        for element in _walk(self.item_of(monoid)):
            if element.type is model.MonElmt and self.monoid_of(element) is monoid:
                yield element

    def find_list(self, element: Element, list_type: type) -> Element | None:
        """The ``states`` or ``transitions`` of the automaton that an element is in."""
        structure = self.item_of(element).find(model.AutomatonStruct)
        return structure.find(list_type) if structure else None

    def state_names_by_id(self, element: Element) -> dict[str, str | None]:
        """The states of the automaton that an element is in."""
        return self.cached(_read_state_names, self.item_of(element))


def _walk(top: Element) -> Iterator[Element]:
    """An element and all that is in it, in the order of the text."""
    stack = [iter([top])]
    while stack:
        element = next(stack[-1], None)
        if element is None:
            stack.pop()
        else:
            yield element
            stack.append(all_children(element))


def _read_state_names(tree: Tree, automaton: Element) -> dict[str, str | None]:
    states = tree.find_list(automaton, model.States)
    if states is None:
        return {}
    names_by_id = {}
    for state in all_children(states):
        state_id = state.value_of("id")
        if state_id is not None:
            names_by_id[state_id] = state.value_of("name")
    return names_by_id


def _load_value_type(tree: Tree, type_element: Element) -> model.ValueType | None:
    outermost = tree.item_of(type_element).find(model.ValueType)
    assert outermost is not None
    text = _file_with_empty_automaton(tree, tree.markup_after_safe_fixes(outermost))
    try:
        value_type = loads(text).automata[0].value_type
    except ValidationError:
        return None
    for element in type_element.self_and_ancestors():
        if element.type is model.Semiring:
            series = value_type.semiring
            if series.semiring is None or series.monoid is None:
                return None
            value_type = model.ValueType(semiring=series.semiring, monoid=series.monoid)
    return value_type


def _file_with_empty_automaton(tree: Tree, value_type_markup: str) -> str:
    """A file with the tree's own root tag, in which the ordinary reader can load a value type."""
    root = tree.root

    def markup(parent_type: object, child_type: type, content: str = "") -> str:
        name = root.prefix + tree.child_name(parent_type, child_type)
        return f"<{name}>{content}</{name}>"

    states = markup(model.AutomatonStruct, model.States)
    transitions = markup(model.AutomatonStruct, model.Transitions)
    structure = markup(model.Automaton, model.AutomatonStruct, states + transitions)
    automaton = markup(root.type, model.Automaton, value_type_markup + structure)
    start_tag = tree.source[root.start : root.content_start]
    return f"{start_tag}{automaton}</{root.qualified_name}>"


def parse_value(attribute: WrittenAttribute | None, text: str | None = None) -> object:
    """The value of a declared attribute, or of other text in its place. None if it is invalid."""
    if attribute is None or attribute.declaration is None:
        return None
    if text is None:
        text = attribute.value
    try:
        return attribute.declaration.simple_type.parse(text)
    except InvalidValue:
        return None


def is_plain(element: Element) -> bool:
    """Whether an element has no text and no unknown attribute, which rewriting it would lose."""
    return not element.text and all(attribute.declaration for attribute in element.attributes)


def is_plain_throughout(top: Element) -> bool:
    """Whether all in an element is known. If not, a later fix may add to what it holds."""
    return all(element.type is not None and is_plain(element) for element in _walk(top))


def has_unknown_child(element: Element) -> bool:
    return any(child.type is None for child in element.children)


def can_hold(element: Element, child_type: type) -> bool:
    return element.slot_for(child_type) is not None


def is_arrow(element: Element) -> bool:
    """Whether it is a transition, or an initial or final arrow. These are what can have a label."""
    return can_hold(element, model.Label)
