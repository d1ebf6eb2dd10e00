"""Decides which columns of an arc are labels and which is the weight."""

import re
from collections.abc import Callable
from typing import TypeAlias

from fsmxml._base.lexical import INTEGER, REAL
from fsmxml.formats.att.blocks import Block, between_blanks, between_tabs
from fsmxml.formats.att.flavours import FLAVOURS
from fsmxml.formats.options import ReadOptions
from fsmxml.formats.shared.importing import FORMAT_SYNTAX, refusal
from fsmxml.formats.shared.notes import note
from fsmxml.sources.reading import Reading

Rows: TypeAlias = dict[int, list[str]]
"""The columns after the states, for each distinct tail, by its line."""

INFINITY = re.compile(r"\+?inf(?:inity)?", re.IGNORECASE)
_WEIGHT = re.compile(rf"{REAL}|{INFINITY.pattern}", re.IGNORECASE)


def rows_of(blocks: list[Block], options: ReadOptions) -> Rows:
    split: Callable[[str], list[str]]
    if "flavour" in options:
        split = between_tabs if FLAVOURS[options["flavour"]].literal_spaces else between_blanks
    else:
        split = _guess_separator(blocks)
    return {line: split(tail) for block in blocks for tail, line in block.distinct.items()}


def _guess_separator(blocks: list[Block]) -> Callable[[str], list[str]]:
    """Spaces are symbols if a line makes sense only so."""
    doubtful = None
    for block in blocks:
        for tail, line in block.distinct.items():
            if " " not in tail or not _is_arc(literal := between_tabs(tail)):
                continue
            loose = between_blanks(tail)
            if not _is_arc(loose) or not all(each.strip(" ") for each in literal):
                return between_tabs
            if loose != literal:
                doubtful = doubtful or line
    if doubtful:
        note(
            f"on line {doubtful}, spaces were read as separators; "
            "with --flavour foma or lttoolbox they are part of the symbols"
        )
    return between_blanks


def _is_arc(row: list[str]) -> bool:
    return all(row) and (len(row) == 2 or (len(row) == 3 and bool(_WEIGHT.fullmatch(row[2]))))


def label_columns(reading: Reading, rows: Rows, options: ReadOptions) -> int:
    """How many labels an arc has: 1 or 2. A row that does not agree is refused."""
    labels, why = _label_columns(rows, options)
    for line, row in rows.items():
        if not labels <= len(row) <= labels + 1 or not all(row):
            expected = "a label" if labels == 1 else "two labels"
            found = f"has {len(row) + 2} columns" if all(row) else "has an empty column"
            message = f"the line {found}; an arc is two states, {expected} and perhaps a weight"
            if not row:
                why = "with --flavour foma or lttoolbox, a space is a symbol"
            raise refusal(reading, FORMAT_SYNTAX, line, message, why)
    return labels


def _label_columns(rows: Rows, options: ReadOptions) -> tuple[int, str | None]:
    """The number, and the reason for it."""
    acceptor, flavour = options.get("acceptor"), options.get("flavour", "openfst")
    if flavour != "openfst":
        return 2, f"{FLAVOURS[flavour].tool} gives every arc two labels"
    if acceptor is False or (acceptor is None and "osymbols" in options):
        return 2, "--acceptor reads arcs with one label"
    for line, row in rows.items():
        if len(row) == 1:
            return 1, f"the arc on line {line} has one label, so all have"
        if len(row) > 2 or (row and not _WEIGHT.fullmatch(row[1])):
            return 2, f"the arc on line {line} has two labels, so all have"
    # Every arc has four columns, and the last is a number.
    if acceptor or not rows:
        return (1 if acceptor else 2), None
    pairs = [row for row in rows.values() if row]
    if all(first == second for first, second in pairs) and "weights" not in options:
        note(
            "the fourth column was read as a label, since it repeats the third; "
            "with --acceptor it is a weight"
        )
        return 2, None
    fractions = any(not re.fullmatch(INTEGER, second) for _, second in pairs)
    if fractions or "isymbols" in options or "weights" in options:
        note("the fourth column was read as a weight; with --no-acceptor it is an output label")
        return 1, None
    note("the fourth column was read as an output label; with --acceptor it is a weight")
    return 2, None
