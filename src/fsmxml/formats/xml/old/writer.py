"""Writes a document in the 0.4 format, with only the forms that its report describes."""

import re
from collections.abc import Iterator
from functools import cache
from itertools import chain
from typing import Any

from fsmxml._base.lexical import BLANKS
from fsmxml._base.quoting import listing
from fsmxml.algebra.monoids import MonoidKind, ProductMonoid, Tape, TupleMonoid
from fsmxml.algebra.semirings import SeriesSemiring
from fsmxml.algebra.value_types import type_of
from fsmxml.behaviour.items import Item
from fsmxml.formats.shared.notes import note
from fsmxml.formats.xml.old.decoration_markup import decoration_markup, drawing_of
from fsmxml.formats.xml.old.decoration_reader import ARROW_ATTRIBUTES, SESSION_NAME, drawing_for
from fsmxml.formats.xml.old.label_markup import label_markup, letter_text
from fsmxml.formats.xml.old.markup import DECLARATION, Markup, lines
from fsmxml.formats.xml.old.restating import TARGET, restated
from fsmxml.formats.xml.old.vocabulary import RANGES, VOCABULARY
from fsmxml.model import Automaton, Document, Label, Monoid, Semiring, Sort, Transition, ValueType

_SYMBOLS = "the symbols of writingData"


def write_old(document: Document) -> list[str]:
    """The text of a valid document, in pieces. Raises ConversionError."""
    lost: set[str] = set()
    sessions = {_session_name(item) for item in document.items}
    session = sessions.pop() if len(sessions) == 1 else None
    automata = [_automaton(item, session is not None, lost) for item in document.items]
    is_alone = len(automata) == 1 and session is None
    root = automata[0] if is_alone else Markup("session", {"name": session}, automata)
    root = root._replace(attributes={"xmlns": VOCABULARY.namespace, **root.attributes})
    pieces = [DECLARATION, *lines(root)]
    if lost:
        note(f"{TARGET} has no place for {listing(sorted(lost))}, which the meaning does not need")
    return pieces


def _session_name(item: Item) -> str | None:
    data = item.drawing_data if isinstance(item, Automaton) else None
    return data.extra_attributes.get(SESSION_NAME) if data else None


def _automaton(item: Item, in_named_session: bool, lost: set[str]) -> Markup:
    automaton, sides = restated(item)
    type_ = type_of(automaton.value_type)
    drawing = drawing_of(automaton.drawing_data, lost)
    if in_named_session:
        del drawing[SESSION_NAME]

    def decoration(owner: Any, name: str, own: dict[str, str]) -> list[Markup]:
        inherited = drawing_for(drawing, name).items()
        own = {key: value for key, value in own.items() if (key, value) not in inherited}
        return decoration_markup(owner.geometric_data, own, lost)

    @cache
    def label(label: Label | None, on_end: bool) -> tuple[dict[str, Any], list[Markup]]:
        return label_markup(sides[label], type_, on_end)

    def states() -> Iterator[Markup]:
        for state in automaton.states:
            attributes = {"name": state.id, "label": state.name, "number": state.key}
            own = drawing_of(state.drawing_data, lost)
            yield Markup("state", attributes, decoration(state, "state", own))

    def arrows() -> Iterator[Markup]:
        for arrow in automaton.structure.transitions.items:
            name, own = type(arrow).__name__.lower(), drawing_of(arrow.drawing_data, lost)
            attributes: dict[str, Any]
            if isinstance(arrow, Transition):
                attributes = {"src": arrow.source, "dst": arrow.target}
                attributes["name"] = own.pop(ARROW_ATTRIBUTES["name"], None)
            else:
                attributes = {"state": arrow.state}
            if re.fullmatch("-?[0-9]{1,100}", own.get(ARROW_ATTRIBUTES["number"], "")):
                attributes["number"] = own.pop(ARROW_ATTRIBUTES["number"])
            texts, elements = label(arrow.label, name != "transition")
            yield Markup(name, attributes | texts, chain(elements, decoration(arrow, name, own)))

    if automaton.value_type.writing_data:
        lost.add(_SYMBOLS)
    content = [Markup("states", {}, states()), Markup("transitions", {}, arrows())]
    children = [
        *decoration_markup(automaton.geometric_data, drawing, lost),
        Markup("labelType", {}, _type(automaton.value_type, type_, lost)),
        Markup("content", {}, content),
    ]
    return Markup("automaton", {"name": automaton.name}, children)


def _type(pair: ValueType | Semiring, type_: SeriesSemiring, lost: set[str]) -> list[Markup]:
    assert pair.semiring is not None and pair.monoid is not None
    if pair.semiring.writing_data:
        lost.add(_SYMBOLS)
    if isinstance(weights := type_.semiring, SeriesSemiring):
        semiring = Markup("numericalSemiring", {}, _type(pair.semiring, weights, lost))
    else:
        semiring = Markup("semiring", {"set": weights.set, "operations": weights.operations})
    return [_monoid(pair.monoid, type_.monoid, lost), semiring]


def _monoid(monoid: Monoid, shape: MonoidKind, lost: set[str]) -> Markup:
    attributes: dict[str, Any] = {"type": monoid.type}
    if isinstance(shape, Tape):
        is_digits = shape.sorts[0] in (Sort.DIGITS, Sort.INTEGERS)
        sort = "pair" if isinstance(shape, TupleMonoid) else "digits" if is_digits else "letters"
        attributes["generators"], children = sort, _generators(shape)
    else:
        factors = shape.factors if isinstance(shape, ProductMonoid) else ()
        children = [_monoid(*pair, lost) for pair in zip(monoid.factors, factors, strict=True)]
    if data := monoid.writing_data:
        identity = data.identity_sym if _is_no_word(data.identity_sym, shape) else None
        attributes["identitySymbol"] = identity
        if identity != data.identity_sym or data.times_sym is not None:
            lost.add(_SYMBOLS)
    return Markup("monoid", attributes, children)


def _generators(alphabet: Tape) -> list[Markup]:
    texts = [letter_text(letter) for letter in alphabet.letters]
    for name, letters in RANGES.items():
        if texts == list(letters):
            return [Markup("generator", {"range": name})]
    return [Markup("generator", {"value": text}) for text in texts]


def _is_no_word(symbol: str | None, shape: MonoidKind) -> bool:
    """Whether no label could be taken for this name of the empty word."""
    used = {c for tape in shape.tapes for x in tape.letters for c in letter_text(x)}
    return symbol is not None and symbol == symbol.strip(BLANKS) and not set(symbol) <= used
