"""The rules about other programs, and the places that their checks share."""

from collections.abc import Iterator
from typing import NamedTuple

from fsmxml._core.base.findings import Place, Rule
from fsmxml.diagnostics import Severity
from fsmxml.model import (
    Automaton,
    Monoid,
    ReadingDir,
    Semiring,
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

TOOL_UNPROVEN = Rule(
    "tool-unproven",
    Severity.WARNING,
    "Only with `--for vaucanson` or `--for vgi`. The file is valid, but it has something that the "
    "program was never seen to handle, such as an attribute that a later schema added.",
    listed=1,
)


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


def to_direction(name: str, automaton: Automaton, place: Place) -> Iterator[Objection]:
    if automaton.reading_dir is ReadingDir.RIGHT:
        message = f'{name} ignores readingDir="right", so it reads every word mirrored'
        hint = "reverse the automaton, and leave the attribute out"
        yield Objection(TOOL_MISREADS, place, message, "readingDir", hint)


def place_of_member(automaton: Place, field: str, index: int) -> Place:
    """That of an item of ``states`` or of ``transitions``."""
    return ((automaton, "structure", 0), field, 0), "items", index
