"""What a fixer is given: a place in the tree, and the types that hold there."""

from __future__ import annotations

from collections.abc import Callable
from functools import cached_property
from typing import NamedTuple, TypeAlias, TypeVar, cast

from fsmxml import model
from fsmxml._base.lexical import Unfit
from fsmxml.errors import ValidationError
from fsmxml.files import loads
from fsmxml.formats.xml.slips.slip import Remedy, Splice
from fsmxml.validation.fixes.editing import child_name
from fsmxml.validation.fixes.tree import Element, Tree, Written

_T = TypeVar("_T")


class Survey(Tree):
    """A tree, with what fixers ask about it. Each answer is worked out once."""

    def __init__(self, source: str, in_2008: bool) -> None:
        super().__init__(source, in_2008)
        self._answers: dict[object, object] = {}
        # The safe changes found so far. Labels are read in their type as it is about to become.
        self.certain: set[Splice] = set()

    def once(self, question: Callable[..., _T], *about: object) -> _T:
        """``question(self, *about)``. Thousands of faults may ask the same."""
        key = question, *about
        if key not in self._answers:
            self._answers[key] = question(self, *about)
        return cast(_T, self._answers[key])

    @cached_property
    def words(self) -> dict[Element, list[Element]]:
        """For each ``monoid``, the ``monElmt`` elements that are in it."""
        words: dict[Element, list[Element]] = {}
        for element in self.elements:
            if element.type is model.MonElmt and (monoid := self.monoid_of(element)):
                words.setdefault(monoid, []).append(element)
        return words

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

    def states_of(self, element: Element) -> dict[str, Element]:
        """By id, the states of the automaton that an element is in."""
        return self.once(_states, self.item_of(element))

    def list_in(self, element: Element, type_: type) -> Element | None:
        """The ``states`` or ``transitions`` of the automaton that an element is in."""
        structure = self.item_of(element).first(model.AutomatonStruct)
        return structure.first(type_) if structure else None


def _states(survey: Survey, item: Element) -> dict[str, Element]:
    states = survey.list_in(item, model.States)
    found = ((state.value("id"), state) for state in (states.all(model.State) if states else ()))
    return {name: state for name, state in found if name is not None}


def _with_safe_changes(survey: Survey, element: Element) -> str:
    pieces: list[str] = []
    at = element.start
    for splice in sorted(x for x in survey.certain if element.start < x.start < element.end):
        if splice.start >= at:
            pieces += survey.source[at : splice.start], splice.text
            at = splice.end
    return "".join(pieces) + survey.source[at : element.end]


def _loaded_type(survey: Survey, scope: Element) -> model.ValueType | None:
    root = survey.elements[0]
    written = survey.item_of(scope).first(model.ValueType)
    assert written is not None

    def element(parent: object, type_: type, content: str = "") -> str:
        name = root.prefix + child_name(survey, parent, type_)
        return f"<{name}>{content}</{name}>"

    lists = "".join(element(model.AutomatonStruct, x) for x in (model.States, model.Transitions))
    content = _with_safe_changes(survey, written) + element(
        model.Automaton, model.AutomatonStruct, lists
    )
    start_tag = survey.source[root.start : root.content_start]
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
    except Unfit:
        return None


def is_plain(element: Element) -> bool:
    """Whether rewriting an element from its declared parts would lose nothing."""
    return not element.text and all(each.declared for each in element.attributes)


class Site(NamedTuple):
    """Where a diagnostic points. For stray text, the element is the one that holds it."""

    tree: Survey
    element: Element
    attribute: Written | None


Fixer: TypeAlias = Callable[[Site], Remedy | None]
