"""What the editor VGI needs in a file beyond what the format does, and its limits on text."""

import re
from collections.abc import Iterator

from fsmxml._core.algebra.value_types import type_of
from fsmxml._core.base.findings import Finding, Place, Rule
from fsmxml._core.base.option_names import option
from fsmxml._core.base.quoting import format_list
from fsmxml._core.binding.xml_attributes import attribute_texts
from fsmxml._toolkit.compatibility.places import (
    ListedLetter,
    letters_in,
    monoids_in,
    place_of_arrow,
    place_of_state,
)
from fsmxml._toolkit.compatibility.profile_checks import (
    check_labels,
    check_reading_direction,
    check_type,
)
from fsmxml._toolkit.compatibility.profiles import VGI
from fsmxml._toolkit.compatibility.rules import TOOL_MISREADS, TOOL_REFUSES, MendableFinding
from fsmxml._toolkit.compatibility.shapes import Shape, analyse_label
from fsmxml._toolkit.compatibility.vgi_decoration import check_decoration_values
from fsmxml.model import (
    Automaton,
    Final,
    Initial,
    LeftExtMul,
    RegExp,
    RightExtMul,
    Sort,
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
# VGI was run on every character from the space up. Below it, XML has only tabs and line breaks.
_KEPT_TEXT = re.compile(r"[ -\U0010ffff]*")
# Where VGI has room for one character, it keeps one unit of UTF-16.
_KEPT_CHARACTER = re.compile(r"[ -\uffff]")
_JAVA_INTEGERS = range(-(2**31), 2**31)


def check_item(item: Automaton | RegExp, place: Place) -> Iterator[Finding]:
    if isinstance(item, RegExp):
        message = f"{NAME} shows only automata, and passes over an expression"
        yield Finding(TOOL_MISREADS, message, place)
        return
    type_place = place, "value_type", 0
    yield from check_type(VGI, item.value_type, type_place)
    yield from _check_symbols(item.value_type, type_place)
    yield from _check_monoids(item.value_type, type_place)
    yield from check_reading_direction(VGI, item, place)
    yield from _check_empty_word_symbol(item, type_place)
    yield from check_labels(VGI, item, place)
    yield from _check_states(item, place)
    yield from _check_arrows(item, place)


def has_written_weight(arrow: Initial | Final) -> bool:
    return arrow.label is not None and isinstance(arrow.label.expression, LeftExtMul | RightExtMul)


def keeps_text(text: str) -> bool:
    """Whether VGI saves a name, a letter or a monoid's symbol as it was."""
    return _KEPT_TEXT.fullmatch(text) is not None


def keeps_character(text: str) -> bool:
    """Whether VGI saves one of the ``REQUIRED_SYMBOLS``, or a character in a pair, as it was."""
    return _KEPT_CHARACTER.fullmatch(text) is not None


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
    for name in REQUIRED_SYMBOLS:
        if given.get(name) and not keeps_character(given[name]):
            message = f"{NAME} keeps `{name}` only if it is one character from U+0020 to U+FFFF"
            yield _replaceable_symbol_finding(message, place, name)


def _replaceable_symbol_finding(message: str, owner_place: Place, attribute: str) -> Finding:
    hint = f"writing with {option('dialect', 'vgi')} replaces it"
    place = owner_place, "writing_data", 0
    return MendableFinding(TOOL_MISREADS, message, place, attribute, hint)


def _check_monoids(value_type: ValueType, type_place: Place) -> Iterator[Finding]:
    for monoid, place in monoids_in(value_type, type_place):
        if monoid.writing_data is not None:
            for name, text in attribute_texts(monoid.writing_data).items():
                if not keeps_text(text):
                    message = f"{NAME} does not keep a tab or a line break in `{name}`"
                    yield _replaceable_symbol_finding(message, place, name)
        for letter in letters_in(monoid, place):
            yield from _check_letter(letter)


def _check_letter(letter: ListedLetter) -> Iterator[Finding]:
    hint = "rename such letters"
    if letter.sort is Sort.INTEGERS:
        if letter.is_component and int(letter.text) not in _JAVA_INTEGERS:
            message = f"{NAME} does not read an integer past 32 bits in a pair"
            yield Finding(TOOL_REFUSES, message, letter.place, "value", hint)
    elif not keeps_text(letter.text):
        message = f"{NAME} saves a space for a letter that is a tab or a line break, or crashes"
        yield Finding(TOOL_MISREADS, message, letter.place, "value", hint)
    elif letter.is_component and not keeps_character(letter.text):
        message = f"{NAME} leaves the file empty when it saves a pair with a character past U+FFFF"
        yield Finding(TOOL_REFUSES, message, letter.place, "value", hint)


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
        if state.name is not None and not keeps_text(state.name):
            message = f"{NAME} saves a space for a tab or a line break in the name of a state"
            yield Finding(TOOL_MISREADS, message, place, "name")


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
    yield from check_decoration_values(owner, place)
    # VGI ignores the drawing data of initial and final arrows.
    if owner.drawing_data is None or isinstance(owner, Initial | Final):
        return
    if STROKE_WIDTH not in attribute_texts(owner.drawing_data):
        message = f"{NAME} needs `{STROKE_WIDTH}` in the <drawingData> of a state or a transition"
        yield _mendable_finding(TOOL_REFUSES, message, (place, "drawing_data", 0))
