"""What the editor VGI refuses or misreads."""

import re
from collections.abc import Iterator

from fsmxml._base.advice import option
from fsmxml._base.findings import Place
from fsmxml._base.lexical import BLANKS, REAL
from fsmxml._base.quoting import listing, quote
from fsmxml.algebra.value_types import sorts_of, type_of
from fsmxml.binding.by_name import attribute_texts
from fsmxml.model import (
    Automaton,
    DrawingData,
    GenDescrip,
    MonoidType,
    RegExp,
    SemiringType,
    Transition,
    ValueType,
)
from fsmxml.rules.tools import objections as common
from fsmxml.rules.tools.objections import TOOL_MISREADS, TOOL_REFUSES, Objection, place_of_member

NAME = "VGI"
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


def objections(item: Automaton | RegExp, place: Place) -> Iterator[Objection]:
    if isinstance(item, RegExp):
        message = f"{NAME} shows only automata, and passes over an expression"
        yield Objection(TOOL_MISREADS, place, message)
        return
    at = place, "value_type", 0
    yield from to_type(item.value_type, at)
    yield from _to_symbols(item.value_type, at)
    yield from common.to_direction(NAME, item, place)
    for index, state in enumerate(item.states):
        member = place_of_member(place, "states", index)
        yield from _to_drawing(state.drawing_data, member)
        if (position := state.geometric_data) and None in (position.x, position.y):
            message = f"{NAME} needs both `x` and `y` in the <geometricData> of a state"
            yield _missing((member, "geometric_data", 0), message)
    for index, arrow in enumerate(item.structure.transitions.items):
        if isinstance(arrow, Transition):
            yield from _to_drawing(arrow.drawing_data, place_of_member(place, "transitions", index))


def to_type(value_type: ValueType, place: Place) -> Iterator[Objection]:
    """What it lacks of a type, which no writer can make up for."""
    yield from common.to_type(NAME, value_type, place)
    if value_type.semiring.type is SemiringType.SERIES:
        hint = "`fsmxml.to_product` moves them to a second tape"
        message = f"{NAME} has no series as weights"
        yield Objection(TOOL_REFUSES, (place, "semiring", 0), message, "type", hint)
    if len(type_of(value_type).tapes) > 2:
        yield Objection(TOOL_MISREADS, (place, "monoid", 0), f"{NAME} has at most two tapes")
    for monoid, at in common.monoids_in(value_type, place):
        if monoid.type is MonoidType.UNIT:
            yield Objection(TOOL_REFUSES, at, f"{NAME} has no unit monoid", "type")
        elif monoid.type is MonoidType.FREE:
            if len(sorts_of(monoid)) > 2:
                yield Objection(TOOL_REFUSES, at, f"{NAME} has no tuples but pairs", "genDim")
            if monoid.gen_descrip is not GenDescrip.ENUM:
                message = f"{NAME} knows only the letters that an alphabet lists"
                hint = 'write genDescrip="enum", and list them'
                yield Objection(TOOL_MISREADS, at, message, "genDescrip", hint)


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


def _to_drawing(data: DrawingData | None, owner: Place) -> Iterator[Objection]:
    if data is None:
        return
    at, width = (owner, "drawing_data", 0), attribute_texts(data).get(STROKE_WIDTH)
    if width is None:
        message = f"{NAME} needs `{STROKE_WIDTH}` in the <drawingData> of a state or a transition"
        yield _missing(at, message)
    elif not re.fullmatch(REAL, width.strip(BLANKS)):
        message = f"{NAME} needs a number as `{STROKE_WIDTH}`, and {quote(width)} is none"
        yield Objection(TOOL_REFUSES, at, message, STROKE_WIDTH, 'write one such as "1.0"')
