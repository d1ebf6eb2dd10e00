"""The two rules, and the objections that Vaucanson and VGI have in common."""

from collections.abc import Iterator
from typing import NamedTuple

from fsmxml._base.findings import Place, Rule
from fsmxml.algebra.value_types import sorts_of
from fsmxml.diagnostics import Severity
from fsmxml.model import (
    Automaton,
    Monoid,
    MonoidType,
    ReadingDir,
    Semiring,
    Sort,
    ValueType,
)

TOOL_REFUSES = Rule(
    "tool-refuses",
    Severity.WARNING,
    "Only with `--for vaucanson` or `--for vgi`. The file is valid, but that program does not load "
    'it, or stops while working on it. Neither has `set="N"`, for example. '
    "[The format](format.md#writing-for-vaucanson) has the lists.",
    listed=1,
)
TOOL_MISREADS = Rule(
    "tool-misreads",
    Severity.WARNING,
    "Only with `--for vaucanson` or `--for vgi`. The file is valid, but that program goes on with "
    'another automaton than the file describes. Both ignore `readingDir="right"`, for example.',
    listed=1,
)

# The operations that both programs have on each set.
_SEMIRINGS = {
    "B": ("classical", "field"),
    "Z": ("classical", "minPlus", "maxPlus"),
    "Q": ("classical",),
    "R": ("classical",),
}


class Objection(NamedTuple):
    rule: Rule
    place: Place
    message: str
    attribute: str | None = None
    hint: str | None = None
    is_supplied: bool = False  # whether writing in the tool's dialect meets it


def semirings_in(pair: ValueType | Semiring, place: Place) -> Iterator[tuple[Semiring, Place]]:
    """The semiring of a type and those within it, down to the numbers."""
    while pair.semiring is not None:
        pair, place = pair.semiring, (place, "semiring", 0)
        yield pair, place


def monoids_in(value_type: ValueType, place: Place) -> Iterator[tuple[Monoid, Place]]:
    """Every monoid of a type, with the factors and those of series weights."""
    pairs: list[tuple[ValueType | Semiring, Place]] = [(value_type, place)]
    for pair, at in (*pairs, *semirings_in(value_type, place)):
        if pair.monoid is not None:
            yield from _with_factors(pair.monoid, (at, "monoid", 0))


def _with_factors(monoid: Monoid, place: Place) -> Iterator[tuple[Monoid, Place]]:
    yield monoid, place
    for index, factor in enumerate(monoid.factors):
        yield from _with_factors(factor, (place, "factors", index))


def to_type(name: str, value_type: ValueType, place: Place) -> Iterator[Objection]:
    """The numbers and the sorts that the program of this name lacks."""
    *_, (numbers, at) = semirings_in(value_type, place)
    if numbers.operations not in _SEMIRINGS.get(numbers.set or "", ()):
        hint = "it has classical on B, Z, Q and R, field on B, and minPlus and maxPlus on Z"
        if numbers.operations in _SEMIRINGS["Z"] and numbers.set != "C":
            hint = 'if the weights are whole numbers, write set="Z"'
        message = f"{name} has no semiring {numbers.operations} on {numbers.set}"
        attribute = "operations" if numbers.set in _SEMIRINGS else "set"
        yield Objection(TOOL_REFUSES, at, message, attribute, hint)
    for monoid, at in monoids_in(value_type, place):
        if monoid.type is MonoidType.FREE and Sort.SYMBOLS in sorts_of(monoid):
            hint = "number the symbols, and use the sort integers"
            yield Objection(TOOL_REFUSES, at, f"{name} has no sort symbols", "genSort", hint)


def to_direction(name: str, automaton: Automaton, place: Place) -> Iterator[Objection]:
    if automaton.reading_dir is ReadingDir.RIGHT:
        message = f'{name} ignores readingDir="right", so it reads every word mirrored'
        hint = "reverse the automaton, and leave the attribute out"
        yield Objection(TOOL_MISREADS, place, message, "readingDir", hint)


def place_of_member(automaton: Place, field: str, index: int) -> Place:
    """That of an item of ``states`` or of ``transitions``."""
    return ((automaton, "structure", 0), field, 0), "items", index
