"""Writes a document in the 0.4 format, with only the forms that its XSD takes."""

from collections.abc import Iterator
from functools import cache
from typing import assert_never

from fsmxml._core.algebra.monoids import (
    FreeMonoid,
    MonoidKind,
    ProductMonoid,
    Tape,
    TupleMonoid,
    UnitMonoid,
)
from fsmxml._core.algebra.semirings import SeriesSemiring
from fsmxml._core.algebra.sorts import SORTS
from fsmxml._core.algebra.value_types import type_of
from fsmxml._core.base.lexical import BLANKS
from fsmxml._core.binding.xml_attributes import attribute_texts
from fsmxml._core.rules.items import Item
from fsmxml._toolkit.formats.old_xml import NAMESPACE
from fsmxml._toolkit.formats.old_xml.decoration_markup import (
    decoration_markup,
    drawing_properties,
    note_renamed_properties,
    rename_state_properties,
)
from fsmxml._toolkit.formats.old_xml.decoration_reader import (
    ARROW_ATTRIBUTES,
    SESSION_NAME,
    inherited_drawing,
)
from fsmxml._toolkit.formats.old_xml.label_markup import label_markup, letter_text
from fsmxml._toolkit.formats.old_xml.markup import DECLARATION, Markup, write_lines
from fsmxml._toolkit.formats.old_xml.omissions import Omissions
from fsmxml._toolkit.formats.old_xml.writable_form import make_writable
from fsmxml.model import (
    Automaton,
    Document,
    Final,
    Initial,
    Label,
    Monoid,
    Semiring,
    State,
    Transition,
    ValueType,
)

_WRITING_SYMBOLS = "the symbols of writingData"


def write_old(document: Document) -> list[str]:
    """The text of a valid document, in pieces. Raises ConversionError."""
    omissions = Omissions()
    renamed_properties: set[str] = set()
    # The session gets a name only if all the items agree on it.
    session_names = {_session_name(item) for item in document.items}
    session_name = session_names.pop() if len(session_names) == 1 else None
    automata = [
        _automaton_markup(item, session_name is not None, omissions, renamed_properties)
        for item in document.items
    ]
    if len(automata) == 1 and session_name is None:
        root = automata[0]
    else:
        root = Markup("session", {"name": session_name}, automata)
    root = root._replace(attributes={"xmlns": NAMESPACE, **root.attributes})
    # States and arrows are made only as they are written, so the notes must wait until then.
    pieces = [DECLARATION, *write_lines(root)]
    note_renamed_properties(renamed_properties)
    omissions.give_notes(document)
    return pieces


def _session_name(item: Item) -> str | None:
    if isinstance(item, Automaton) and item.drawing_data:
        return attribute_texts(item.drawing_data).get(SESSION_NAME)
    return None


def _automaton_markup(
    item: Item, in_named_session: bool, omissions: Omissions, renamed_properties: set[str]
) -> Markup:
    automaton, split_labels = make_writable(item, omissions)
    series = type_of(automaton.value_type)
    automaton_drawing = drawing_properties(automaton.drawing_data, omissions)
    automaton_drawing = rename_state_properties(automaton_drawing, renamed_properties)
    if in_named_session:
        del automaton_drawing[SESSION_NAME]

    def decoration_of(
        owner: State | Transition | Initial | Final, element_name: str, drawing: dict[str, str]
    ) -> list[Markup]:
        """The geometry, and the drawing properties that the owner does not inherit anyway."""
        inherited = inherited_drawing(automaton_drawing, element_name)
        own = {name: text for name, text in drawing.items() if inherited.get(name) != text}
        return decoration_markup(owner.geometric_data, own, omissions)

    @cache
    def markup_of(label: Label | None, is_end: bool) -> tuple[dict[str, object], list[Markup]]:
        return label_markup(split_labels[label], series, is_end)

    def states() -> Iterator[Markup]:
        for state in automaton.states:
            attributes = {"name": state.id, "label": state.name, "number": state.key}
            drawing = drawing_properties(state.drawing_data, omissions)
            drawing = rename_state_properties(drawing, renamed_properties)
            yield Markup("state", attributes, decoration_of(state, "state", drawing))

    def arrows() -> Iterator[Markup]:
        ordered: list[Transition | Initial | Final]
        ordered = [*automaton.transitions, *automaton.initials, *automaton.finals]
        for arrow in ordered:
            element_name = type(arrow).__name__.lower()
            drawing = drawing_properties(arrow.drawing_data, omissions)
            attributes: dict[str, object]
            if isinstance(arrow, Transition):
                attributes = {"src": arrow.source, "dst": arrow.target}
                attributes["name"] = drawing.pop(ARROW_ATTRIBUTES["name"], None)
            else:
                attributes = {"state": arrow.state}
            is_end = element_name != "transition"
            label_attributes, label_children = markup_of(arrow.label, is_end)
            children = decoration_of(arrow, element_name, drawing) + label_children
            yield Markup(element_name, attributes | label_attributes, children)

    if automaton.value_type.writing_data:
        omissions.add(_WRITING_SYMBOLS)
    content = [Markup("states", {}, states()), Markup("transitions", {}, arrows())]
    children = [
        Markup("labelType", {}, _series_markup(automaton.value_type, series, omissions)),
        Markup("content", {}, content),
        *decoration_markup(automaton.geometric_data, automaton_drawing, omissions),
    ]
    return Markup("automaton", {"name": automaton.name}, children)


def _series_markup(
    parent: ValueType | Semiring, series: SeriesSemiring, omissions: Omissions
) -> list[Markup]:
    """The monoid and the semiring within ``parent``, whose meaning is ``series``."""
    assert parent.semiring is not None and parent.monoid is not None
    if parent.semiring.writing_data:
        omissions.add(_WRITING_SYMBOLS)
    weights = series.semiring
    if isinstance(weights, SeriesSemiring):
        # In spite of its name, this is the element for a semiring of series.
        children = _series_markup(parent.semiring, weights, omissions)
        semiring = Markup("numericalSemiring", {}, children)
    else:
        semiring = Markup("semiring", {"set": weights.set, "operations": weights.operations})
    return [_monoid_markup(parent.monoid, series.monoid, omissions), semiring]


def _monoid_markup(monoid: Monoid, kind: MonoidKind, omissions: Omissions) -> Markup:
    attributes: dict[str, object] = {"type": monoid.type}
    match kind:
        case FreeMonoid(sort):
            attributes["generatorType"] = "digits" if SORTS[sort].is_numeric else "letters"
            children = _generators_markup(kind)
        case TupleMonoid():
            attributes["generatorType"] = "pair"
            children = _generators_markup(kind)
        case ProductMonoid(factor_kinds):
            children = [
                _monoid_markup(factor, factor_kind, omissions)
                for factor, factor_kind in zip(monoid.factors, factor_kinds, strict=True)
            ]
        case UnitMonoid():
            children = []
        case _:
            assert_never(kind)
    if writing_data := monoid.writing_data:
        identity = writing_data.identity_sym
        if identity is not None:
            if _can_name_empty_word(identity, kind):
                attributes["identitySymbol"] = identity
            else:
                omissions.add(_WRITING_SYMBOLS)
        if attribute_texts(writing_data).keys() - {"identitySym"}:
            omissions.add(_WRITING_SYMBOLS)
        omissions.add_children(writing_data)
    return Markup("monoid", attributes, children)


def _generators_markup(tape: Tape) -> list[Markup]:
    return [Markup("generator", {"value": letter_text(letter)}) for letter in tape.letters]


def _can_name_empty_word(symbol: str, kind: MonoidKind) -> bool:
    """Whether the symbol would be read back as it is, and no word could be taken for it."""
    characters: set[str] = set()
    for tape in kind.tapes:
        for letter in tape.letters:
            characters.update(letter_text(letter))
    return symbol == symbol.strip(BLANKS) and not characters.issuperset(symbol)
