"""The dialect ``vgi``: Vaucanson's spelling, with all that the editor VGI needs."""

from dataclasses import replace
from typing import TypeVar

from fsmxml._base.notes import note
from fsmxml.binding.by_name import attribute_texts, fields_for
from fsmxml.errors import ConversionError
from fsmxml.expressions.syntax import Syntax
from fsmxml.model import (
    Automaton,
    Document,
    DrawingData,
    ExpressionWritingData,
    State,
    Transition,
    ValueType,
)
from fsmxml.rules.tools import objections_to
from fsmxml.rules.tools.vgi import NAME, STROKE_WIDTH, SYMBOLS, to_type

_Drawn = TypeVar("_Drawn", State, Transition)
_USUAL_WIDTH = "1.0"


def for_vgi(document: Document) -> Document:
    """A copy of a valid document that VGI opens. Raises ConversionError."""
    items = [_automaton(x) if isinstance(x, Automaton) else x for x in document.items]
    supplied = replace(document, items=items)
    for message in dict.fromkeys(each.message for each in objections_to("vgi", supplied)):
        note(message)
    return supplied


def _automaton(automaton: Automaton) -> Automaton:
    if lacking := list(to_type(automaton.value_type, None)):
        texts = ("; ".join(filter(None, (each.message, each.hint))) for each in lacking)
        raise ConversionError(". ".join(dict.fromkeys(texts)))
    states, arrows = automaton.structure.states, automaton.structure.transitions
    placed = [_with_position(state) for state in states.items]
    if any(new is not old for new, old in zip(placed, states.items, strict=True)):
        note(f"{NAME} needs both coordinates of a state, so a missing one is written as 0")
    drawn = [_with_width(x) if isinstance(x, Transition) else x for x in arrows.items]
    structure = replace(
        automaton.structure,
        states=replace(states, items=[_with_width(state) for state in placed]),
        transitions=replace(arrows, items=drawn),
    )
    return replace(automaton, value_type=_with_symbols(automaton.value_type), structure=structure)


def _with_symbols(value_type: ValueType) -> ValueType:
    # Where 0 is a letter, zero has another name, as it has in the files that Vaucanson writes.
    usual = SYMBOLS | {"zeroSym": Syntax.of(replace(value_type, writing_data=None)).zero}

    def completed(data: ExpressionWritingData) -> ExpressionWritingData:
        given = attribute_texts(data)
        missing = {name: text for name, text in usual.items() if not given.get(name)}
        tapes = [completed(each) for each in data.tapes]
        return replace(data, tapes=tapes, **fields_for(ExpressionWritingData, missing))

    data = completed(value_type.writing_data or ExpressionWritingData())
    return replace(value_type, writing_data=data)


def _with_position(state: State) -> State:
    position = state.geometric_data
    if position is None or None not in (position.x, position.y):
        return state
    return replace(state, geometric_data=replace(position, x=position.x or 0, y=position.y or 0))


def _with_width(owner: _Drawn) -> _Drawn:
    data = owner.drawing_data
    if data is None or STROKE_WIDTH in attribute_texts(data):
        return owner
    fields = fields_for(DrawingData, data.extra_attributes | {STROKE_WIDTH: _USUAL_WIDTH})
    return replace(owner, drawing_data=replace(data, **fields))
