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
from fsmxml._core.algebra.value_types import type_of
from fsmxml._core.base.lexical import BLANKS
from fsmxml._core.binding.xml_attributes import attribute_texts
from fsmxml._core.rules.items import Item
from fsmxml._toolkit.formats.old_xml import NAMESPACE
from fsmxml._toolkit.formats.old_xml.decoration_markup import (
    as_for_a_state,
    decoration_markup,
    drawing_of,
    tell_renamed,
)
from fsmxml._toolkit.formats.old_xml.decoration_reader import (
    ARROW_ATTRIBUTES,
    SESSION_NAME,
    drawing_for,
)
from fsmxml._toolkit.formats.old_xml.label_markup import label_markup, letter_text
from fsmxml._toolkit.formats.old_xml.markup import DECLARATION, Markup, lines
from fsmxml._toolkit.formats.old_xml.omissions import Omissions
from fsmxml._toolkit.formats.old_xml.writable_form import restated
from fsmxml.model import (
    Automaton,
    Document,
    Final,
    Initial,
    Label,
    Monoid,
    Semiring,
    Sort,
    State,
    Transition,
    ValueType,
)

_SYMBOLS = "the symbols of writingData"


def write_old(document: Document) -> list[str]:
    """The text of a valid document, in pieces. Raises ConversionError."""
    omissions, renamed = Omissions(), set[str]()
    sessions = {_session_name(item) for item in document.items}
    session = sessions.pop() if len(sessions) == 1 else None
    automata = [
        _automaton(item, session is not None, omissions, renamed) for item in document.items
    ]
    is_alone = len(automata) == 1 and session is None
    root = automata[0] if is_alone else Markup("session", {"name": session}, automata)
    root = root._replace(attributes={"xmlns": NAMESPACE, **root.attributes})
    pieces = [DECLARATION, *lines(root)]
    tell_renamed(renamed)
    omissions.tell(document)
    return pieces


def _session_name(item: Item) -> str | None:
    data = item.drawing_data if isinstance(item, Automaton) else None
    return attribute_texts(data).get(SESSION_NAME) if data else None


def _automaton(
    item: Item, in_named_session: bool, omissions: Omissions, renamed: set[str]
) -> Markup:
    automaton, sides = restated(item, omissions)
    type_ = type_of(automaton.value_type)
    drawing = as_for_a_state(drawing_of(automaton.drawing_data, omissions), renamed)
    if in_named_session:
        del drawing[SESSION_NAME]

    def decoration(
        owner: State | Transition | Initial | Final, name: str, own: dict[str, str]
    ) -> list[Markup]:
        inherited = drawing_for(drawing, name).items()
        own = {key: value for key, value in own.items() if (key, value) not in inherited}
        return decoration_markup(owner.geometric_data, own, omissions)

    @cache
    def label(label: Label | None, on_end: bool) -> tuple[dict[str, object], list[Markup]]:
        return label_markup(sides[label], type_, on_end)

    def states() -> Iterator[Markup]:
        for state in automaton.states:
            attributes = {"name": state.id, "label": state.name, "number": state.key}
            own = as_for_a_state(drawing_of(state.drawing_data, omissions), renamed)
            yield Markup("state", attributes, decoration(state, "state", own))

    def arrows() -> Iterator[Markup]:
        ordered: list[Transition | Initial | Final]
        ordered = [*automaton.transitions, *automaton.initials, *automaton.finals]
        for arrow in ordered:
            name, own = type(arrow).__name__.lower(), drawing_of(arrow.drawing_data, omissions)
            attributes: dict[str, object]
            if isinstance(arrow, Transition):
                attributes = {"src": arrow.source, "dst": arrow.target}
                attributes["name"] = own.pop(ARROW_ATTRIBUTES["name"], None)
            else:
                attributes = {"state": arrow.state}
            texts, elements = label(arrow.label, name != "transition")
            yield Markup(name, attributes | texts, decoration(arrow, name, own) + elements)

    if automaton.value_type.writing_data:
        omissions.add(_SYMBOLS)
    content = [Markup("states", {}, states()), Markup("transitions", {}, arrows())]
    children = [
        Markup("labelType", {}, _type(automaton.value_type, type_, omissions)),
        Markup("content", {}, content),
        *decoration_markup(automaton.geometric_data, drawing, omissions),
    ]
    return Markup("automaton", {"name": automaton.name}, children)


def _type(pair: ValueType | Semiring, type_: SeriesSemiring, omissions: Omissions) -> list[Markup]:
    assert pair.semiring is not None and pair.monoid is not None
    if pair.semiring.writing_data:
        omissions.add(_SYMBOLS)
    if isinstance(weights := type_.semiring, SeriesSemiring):
        semiring = Markup("numericalSemiring", {}, _type(pair.semiring, weights, omissions))
    else:
        semiring = Markup("semiring", {"set": weights.set, "operations": weights.operations})
    return [_monoid(pair.monoid, type_.monoid, omissions), semiring]


def _monoid(monoid: Monoid, shape: MonoidKind, omissions: Omissions) -> Markup:
    attributes: dict[str, object] = {"type": monoid.type}
    match shape:
        case FreeMonoid(sort):
            is_digits = sort in (Sort.DIGITS, Sort.INTEGERS)
            attributes["generatorType"] = "digits" if is_digits else "letters"
            children = _generators(shape)
        case TupleMonoid():
            attributes["generatorType"] = "pair"
            children = _generators(shape)
        case ProductMonoid(factors):
            pairs = zip(monoid.factors, factors, strict=True)
            children = [_monoid(*pair, omissions) for pair in pairs]
        case UnitMonoid():
            children = []
        case _:
            assert_never(shape)
    if data := monoid.writing_data:
        identity = data.identity_sym if _is_no_word(data.identity_sym, shape) else None
        attributes["identitySymbol"] = identity
        omissions.add_children(data)
        if identity != data.identity_sym or attribute_texts(data).keys() - {"identitySym"}:
            omissions.add(_SYMBOLS)
    return Markup("monoid", attributes, children)


def _generators(tape: Tape) -> list[Markup]:
    return [Markup("generator", {"value": letter_text(each)}) for each in tape.letters]


def _is_no_word(symbol: str | None, shape: MonoidKind) -> bool:
    """Whether no label could be taken for this name of the empty word."""
    used = {c for tape in shape.tapes for x in tape.letters for c in letter_text(x)}
    return symbol is not None and symbol == symbol.strip(BLANKS) and not set(symbol) <= used
