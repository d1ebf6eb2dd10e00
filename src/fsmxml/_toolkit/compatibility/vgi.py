"""What the editor VGI needs in a file, although the format lets a file leave it out."""

import re
from collections.abc import Iterator, Mapping

from fsmxml._core.algebra.value_types import type_of
from fsmxml._core.base.findings import Finding, Place, Rule
from fsmxml._core.base.lexical import BLANKS, REAL
from fsmxml._core.base.option_names import option
from fsmxml._core.base.quoting import format_list, quote
from fsmxml._core.binding.xml_attributes import attribute_texts
from fsmxml._toolkit.compatibility.places import monoids_in, place_of_arrow, place_of_state
from fsmxml._toolkit.compatibility.profile_checks import (
    check_labels,
    check_reading_direction,
    check_type,
)
from fsmxml._toolkit.compatibility.profiles import VGI
from fsmxml._toolkit.compatibility.rules import TOOL_MISREADS, TOOL_REFUSES, MendableFinding
from fsmxml._toolkit.compatibility.shapes import Shape, analyse_label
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
REQUIRED_SYMBOLS = {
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
"""The attributes that VGI needs in a value type's ``writingData``, with its own values."""
STROKE_WIDTH = "strokeWidth"
_NUMERIC_ATTRIBUTES = STROKE_WIDTH, "width", "height", "x", "y", "labelOffsetX", "labelOffsetY"


def check_item(item: Automaton | RegExp, place: Place) -> Iterator[Finding]:
    if isinstance(item, RegExp):
        message = f"{NAME} shows only automata, and passes over an expression"
        yield Finding(TOOL_MISREADS, message, place)
        return
    type_place = place, "value_type", 0
    yield from check_type(VGI, item.value_type, type_place)
    yield from _check_symbols(item.value_type, type_place)
    yield from check_reading_direction(VGI, item, place)
    yield from _check_empty_word_symbol(item, type_place)
    yield from check_labels(VGI, item, place)
    yield from _check_states(item, place)
    yield from _check_arrows(item, place)


def has_written_weight(arrow: Initial | Final) -> bool:
    return arrow.label is not None and isinstance(arrow.label.expression, LeftExtMul | RightExtMul)


def _mendable_finding(rule: Rule, message: str, place: Place) -> Finding:
    """A finding about something missing that the dialect ``vgi`` supplies."""
    hint = f"writing with {option('dialect', 'vgi')} supplies it"
    return MendableFinding(rule, message, place, hint=hint)


def _check_symbols(value_type: ValueType, place: Place) -> Iterator[Finding]:
    if value_type.writing_data is None:
        message = f"{NAME} needs a <writingData> in <valueType>"
        yield _mendable_finding(TOOL_REFUSES, message, place)
        return
    given = attribute_texts(value_type.writing_data)
    missing = [f"`{name}`" for name in REQUIRED_SYMBOLS if not given.get(name)]
    if missing:
        message = f"{NAME} needs {format_list(missing, 'and')} in this <writingData>"
        yield _mendable_finding(TOOL_REFUSES, message, (place, "writing_data", 0))


def _check_empty_word_symbol(automaton: Automaton, type_place: Place) -> Iterator[Finding]:
    """VGI shows the empty word of a transition by the first tape's symbol, and has no default."""
    for monoid, place in monoids_in(automaton.value_type, type_place):
        if not monoid.generators:
            continue
        has_symbol = monoid.writing_data and monoid.writing_data.identity_sym is not None
        if not has_symbol and _has_transition_with_empty_word(automaton):
            message = f"{NAME} needs `identitySym` in a monoid to show the empty word"
            yield _mendable_finding(TOOL_REFUSES, message, place)
        return  # The first monoid that lists its letters is the first tape.


def _has_transition_with_empty_word(automaton: Automaton) -> bool:
    type_ = type_of(automaton.value_type)
    labels = {id(transition.label): transition.label for transition in automaton.transitions}
    return any(Shape.EMPTY_WORD in analyse_label(label, type_).shapes for label in labels.values())


def _check_states(automaton: Automaton, automaton_place: Place) -> Iterator[Finding]:
    for index, state in enumerate(automaton.states):
        place = place_of_state(automaton_place, index)
        yield from _check_decoration(state, place)
        position = state.geometric_data
        if position is not None and (position.x is None or position.y is None):
            message = f"{NAME} needs both `x` and `y` in the <geometricData> of a state"
            yield _mendable_finding(TOOL_REFUSES, message, (place, "geometric_data", 0))
        if state.name is None and state.id != f"s{index}":
            message = f"{NAME} drops the ids of states, and numbers those that have no `name`"
            yield _mendable_finding(TOOL_MISREADS, message, place)


def _check_arrows(automaton: Automaton, automaton_place: Place) -> Iterator[Finding]:
    # VGI's default weight is the number 1, which is not the one of a tropical semiring.
    default_is_wrong = type_of(automaton.value_type).numbers.one != 1
    for index, arrow in enumerate(automaton.structure.transitions.items):
        place = place_of_arrow(automaton_place, index)
        yield from _check_decoration(arrow, place)
        if default_is_wrong and not isinstance(arrow, Transition) and not has_written_weight(arrow):
            message = f"{NAME} gives an initial or final arrow with no written weight the weight 1"
            yield _mendable_finding(TOOL_MISREADS, message, place)


def _check_decoration(
    owner: State | Transition | Initial | Final, place: Place
) -> Iterator[Finding]:
    """Check the ``geometricData`` and the ``drawingData`` of a state or an arrow."""
    if owner.geometric_data is not None:
        texts = attribute_texts(owner.geometric_data)
        yield from _check_numeric_attributes(texts, (place, "geometric_data", 0))
    # VGI ignores the drawing data of initial and final arrows.
    if owner.drawing_data is not None and isinstance(owner, State | Transition):
        texts = attribute_texts(owner.drawing_data)
        drawing_place = place, "drawing_data", 0
        if STROKE_WIDTH not in texts:
            where = "the <drawingData> of a state or a transition"
            message = f"{NAME} needs `{STROKE_WIDTH}` in {where}"
            yield _mendable_finding(TOOL_REFUSES, message, drawing_place)
        yield from _check_numeric_attributes(texts, drawing_place)


def _check_numeric_attributes(texts: Mapping[str, str], place: Place) -> Iterator[Finding]:
    for name in _NUMERIC_ATTRIBUTES:
        if name in texts and not re.fullmatch(REAL, texts[name].strip(BLANKS)):
            message = f"{NAME} needs a number as `{name}`, and {quote(texts[name])} is none"
            yield Finding(TOOL_REFUSES, message, place, name, 'write one such as "1.0"')
