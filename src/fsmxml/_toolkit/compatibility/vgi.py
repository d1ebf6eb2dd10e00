"""What the editor VGI needs in a file, although the format lets a file leave it out."""

import re
from collections.abc import Iterator
from itertools import islice

from fsmxml._core.algebra.value_types import type_of
from fsmxml._core.base.findings import Place
from fsmxml._core.base.lexical import BLANKS, REAL
from fsmxml._core.base.option_names import option
from fsmxml._core.base.quoting import listing, quote
from fsmxml._core.binding.xml_attributes import attribute_texts
from fsmxml._toolkit.compatibility.profile_checks import to_labels, to_type
from fsmxml._toolkit.compatibility.profiles import VGI
from fsmxml._toolkit.compatibility.rules import (
    TOOL_MISREADS,
    TOOL_REFUSES,
    Objection,
    monoids_in,
    place_of_member,
    to_direction,
)
from fsmxml._toolkit.compatibility.shapes import Shape, analysed
from fsmxml.model import (
    Automaton,
    Final,
    Initial,
    LeftExtMul,
    RegExp,
    RightExtMul,
    State,
    Transition,
    ValueType,
)

NAME = VGI.name
SYMBOLS = {
    "plusSym": "+",
    "timesSym": ".",
    "starSym": "*",
    "zeroSym": "0",
    "spacesSym": " ",
    "weightOpening": "{",
    "weightClosing": "}",
    "openPar": "(",
    "closePar": ")",
}
"""The attributes that it needs in a value type's ``writingData``, with its own values."""
STROKE_WIDTH = "strokeWidth"
_NUMBERS = STROKE_WIDTH, "width", "height", "x", "y", "labelOffsetX", "labelOffsetY"


def objections(item: Automaton | RegExp, place: Place) -> Iterator[Objection]:
    if isinstance(item, RegExp):
        message = f"{NAME} shows only automata, and passes over an expression"
        yield Objection(TOOL_MISREADS, place, message)
        return
    at = place, "value_type", 0
    yield from to_type(VGI, item.value_type, at)
    yield from _to_symbols(item.value_type, at)
    yield from to_direction(NAME, item, place)
    yield from _to_empty_words(item, at)
    yield from to_labels(VGI, item, place)
    for index, state in enumerate(item.states):
        member = place_of_member(place, "states", index)
        yield from _to_decoration(state, member)
        if (position := state.geometric_data) and None in (position.x, position.y):
            message = f"{NAME} needs both `x` and `y` in the <geometricData> of a state"
            yield _missing((member, "geometric_data", 0), message)
        if state.name is None and state.id != f"s{index}":
            message = f"{NAME} drops the ids of states, and numbers those that have no `name`"
            yield _missing(member, message)._replace(rule=TOOL_MISREADS)
    is_one_1 = type_of(item.value_type).numbers.one == 1
    for index, arrow in enumerate(item.structure.transitions.items):
        member = place_of_member(place, "transitions", index)
        yield from _to_decoration(arrow, member)
        if not (is_one_1 or isinstance(arrow, Transition) or has_weight(arrow)):
            message = f"{NAME} gives an initial or final arrow with no written weight the weight 1"
            yield _missing(member, message)._replace(rule=TOOL_MISREADS)


def has_weight(end: Initial | Final) -> bool:
    return end.label is not None and isinstance(end.label.expression, LeftExtMul | RightExtMul)


def _missing(place: Place, message: str) -> Objection:
    hint = f"writing with {option('dialect', 'vgi')} supplies it"
    return Objection(TOOL_REFUSES, place, message, hint=hint, is_supplied=True)


def _to_symbols(value_type: ValueType, place: Place) -> Iterator[Objection]:
    if value_type.writing_data is None:
        message = f"{NAME} needs a <writingData> in <valueType>"
        yield _missing(place, message)
        return
    given = attribute_texts(value_type.writing_data)
    if missing := [f"`{name}`" for name in SYMBOLS if not given.get(name)]:
        message = f"{NAME} needs {listing(missing, 'and')} in this <writingData>"
        yield _missing((place, "writing_data", 0), message)


def _to_empty_words(automaton: Automaton, place: Place) -> Iterator[Objection]:
    """It shows the empty word of a transition by the first tape's symbol, and has no default."""
    type_ = type_of(automaton.value_type)
    free = (pair for pair in monoids_in(automaton.value_type, place) if pair[0].generators)
    for monoid, at in islice(free, 1):
        if monoid.writing_data is None or monoid.writing_data.identity_sym is None:
            labels = {id(each.label): each.label for each in automaton.transitions}.values()
            if any(Shape.EMPTY_WORD in analysed(each, type_).shapes for each in labels):
                yield _missing(at, f"{NAME} needs `identitySym` in a monoid to show the empty word")


def _to_decoration(
    owner: State | Transition | Initial | Final, place: Place
) -> Iterator[Objection]:
    is_drawn = isinstance(owner, State | Transition)  # it passes over the drawing of the others
    for field in ("geometric_data", "drawing_data")[: 1 + is_drawn]:
        if (data := getattr(owner, field)) is None:
            continue
        at, texts = (place, field, 0), attribute_texts(data)
        if field == "drawing_data" and STROKE_WIDTH not in texts:
            where = "the <drawingData> of a state or a transition"
            yield _missing(at, f"{NAME} needs `{STROKE_WIDTH}` in {where}")
        for name in _NUMBERS:
            if not re.fullmatch(REAL, texts.get(name, "0").strip(BLANKS)):
                message = f"{NAME} needs a number as `{name}`, and {quote(texts[name])} is none"
                yield Objection(TOOL_REFUSES, at, message, name, 'write one such as "1.0"')
