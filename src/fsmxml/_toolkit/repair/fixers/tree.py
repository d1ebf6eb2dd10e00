"""What a fixer is given: a place in the tree, and the types that hold there."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Callable, Iterator
from functools import cached_property
from itertools import islice
from typing import NamedTuple, TypeAlias, TypeVar, cast

from fsmxml import model
from fsmxml._core.base.lexical import InvalidValue
from fsmxml._core.binding.tables import spellings
from fsmxml._core.io.files import loads
from fsmxml._toolkit.repair.syntax.elements import Element, Written
from fsmxml._toolkit.repair.syntax.names import children_of
from fsmxml._toolkit.repair.syntax.splices import Remedy, Splice, line_end_of
from fsmxml._toolkit.repair.syntax.tokenizer import all_children
from fsmxml.errors import ValidationError

_T = TypeVar("_T")
_SAMPLE = 1000  # elements that show the habits of a layout


class Tree:
    """A well-formed text, with what fixers ask about it. Each answer is worked out once."""

    def __init__(self, root: Element, in_2008: bool) -> None:
        self.root = root
        self.source = root.source
        self.in_2008 = in_2008
        self.line_end = line_end_of(self.source)
        self._answers: dict[object, object] = {}
        self.expected: dict[int, set[Splice]] = {}  # by the start of a valueType

    def once(self, question: Callable[..., _T], *about: object) -> _T:
        """``question(self, *about)``. Thousands of faults may ask the same."""
        key = question, *about
        if key not in self._answers:
            self._answers[key] = question(self, *about)
        return cast(_T, self._answers[key])

    def expect(self, at_fault: Element, safe: Remedy) -> None:
        """Labels are read in their type as it is about to become, once this is applied."""
        written = self.item_of(at_fault).first(model.ValueType)
        if written and written.start <= at_fault.start < written.end:
            inside = (x for x in safe.splices if written.start < x.start < written.end)
            self.expected.setdefault(written.start, set()).update(inside)

    @cached_property
    def indent_step(self) -> str:
        for element in islice(_walk(self.root), _SAMPLE):
            inner, outer = element.indent, element.parent.indent if element.parent else None
            if inner and outer is not None and inner.startswith(outer) and inner != outer:
                return inner.removeprefix(outer)
        return "  "

    @cached_property
    def spreads_labels(self) -> bool:
        """Whether the parts of a label stand on lines of their own."""
        inside = (x for x in _walk(self.root) if x.parent is not None and x.parent.tag.frozen)
        return next((each.indent is not None for each in inside), False)

    def element_at(self, index: int) -> Element:
        """The innermost element around an index, or the root."""
        element = self.root
        while before := bisect_right(element.children, index, key=_start):
            if element.children[before - 1].end <= index:
                break
            element = element.children[before - 1]
        return element

    def child_name(self, parent_type: object, type_: object) -> str:
        """The name of an element of this type, in the file's spelling."""
        child = next(each for each in children_of(parent_type) if each.type is type_)
        return spellings(child, self.in_2008)[0]

    def words_in(self, monoid: Element) -> Iterator[Element]:
        """The ``monElmt`` elements that are in a ``monoid``."""
        words = (each for each in _walk(self.item_of(monoid)) if each.type is model.MonElmt)
        return (each for each in words if self.monoid_of(each) is monoid)

    def item_of(self, element: Element) -> Element:
        """The automaton or expression that it is in."""
        while element.parent and element.parent.parent:
            element = element.parent
        return element

    def scope_of(self, element: Element) -> Element | None:
        """The ``valueType`` or series ``semiring`` of an expression that stands in the element."""
        scope = self.item_of(element).first(model.ValueType)
        for each in element, *element.ancestors():
            if scope and each.type is model.Weight:
                scope = scope.first(model.Semiring)
        return scope

    def monoid_of(self, word: Element) -> Element | None:
        """The ``monoid`` that a ``monElmt`` is in."""
        path = []
        while word.parent and word.parent.type is model.MonElmt:
            path.append((word, word.parent.children))
            word = word.parent
        scope = self.scope_of(word)
        monoid = scope.first(model.Monoid) if scope else None
        for part, parts in reversed(path):
            factors = monoid.all(model.Monoid) if monoid else []
            monoid = factors[parts.index(part)] if len(factors) == len(parts) else None
        return monoid

    def type_of(self, scope: Element) -> model.ValueType | None:
        """The scope as objects, unless it has faults that no safe fix mends."""
        return self.once(_loaded_type, scope)

    def states_of(self, element: Element) -> dict[str, str | None]:
        """By id, the names of the states of the automaton that an element is in."""
        return self.once(_states, self.item_of(element))

    def list_in(self, element: Element, type_: type) -> Element | None:
        """The ``states`` or ``transitions`` of the automaton that an element is in."""
        structure = self.item_of(element).first(model.AutomatonStruct)
        return structure.first(type_) if structure else None


def _start(element: Element) -> int:
    return element.start


def _walk(top: Element) -> Iterator[Element]:
    pending = [iter([top])]
    while pending:
        if element := next(pending[-1], None):
            yield element
            pending.append(all_children(element))
        else:
            pending.pop()


def _states(tree: Tree, item: Element) -> dict[str, str | None]:
    states = tree.list_in(item, model.States)
    found = ((x.value("id"), x.value("name")) for x in (all_children(states) if states else ()))
    return {id_: name for id_, name in found if id_ is not None}


def _with_safe_changes(tree: Tree, element: Element) -> str:
    pieces: list[str] = []
    at = element.start
    for splice in sorted(tree.expected.get(element.start, ())):
        if splice.start >= at:
            pieces += tree.source[at : splice.start], splice.text
            at = splice.end
    return "".join(pieces) + tree.source[at : element.end]


def _loaded_type(tree: Tree, scope: Element) -> model.ValueType | None:
    root, written = tree.root, tree.item_of(scope).first(model.ValueType)
    assert written is not None

    def element(parent: object, type_: type, content: str = "") -> str:
        name = root.prefix + tree.child_name(parent, type_)
        return f"<{name}>{content}</{name}>"

    lists = "".join(element(model.AutomatonStruct, x) for x in (model.States, model.Transitions))
    content = _with_safe_changes(tree, written) + element(
        model.Automaton, model.AutomatonStruct, lists
    )
    start_tag = tree.source[root.start : root.content_start]
    try:
        text = f"{start_tag}{element(root.type, model.Automaton, content)}</{root.qualified}>"
        value_type = loads(text).automata[0].value_type
    except ValidationError:
        return None
    for each in scope, *scope.ancestors():
        if each.type is model.Semiring:
            series = value_type.semiring
            if series.semiring is None or series.monoid is None:
                return None
            value_type = model.ValueType(semiring=series.semiring, monoid=series.monoid)
    return value_type


def parsed(attribute: Written | None, text: str | None = None) -> object:
    """The value of a declared attribute, or of other text in its place. None if it is unfit."""
    if attribute is None or attribute.declared is None:
        return None
    try:
        return attribute.declared.scalar.parse(attribute.value if text is None else text)
    except InvalidValue:
        return None


def is_plain(element: Element) -> bool:
    """Whether rewriting an element from its declared parts would lose nothing."""
    return not element.text and all(each.declared for each in element.attributes)


class Site(NamedTuple):
    """Where a diagnostic points. For stray text, the element is the one that holds it."""

    tree: Tree
    element: Element
    attribute: Written | None


Fixer: TypeAlias = Callable[[Site], Remedy | None]
