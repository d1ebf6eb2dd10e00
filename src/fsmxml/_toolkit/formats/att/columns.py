"""Decides which columns of an arc are labels and which is the weight."""

import re
from collections.abc import Callable
from itertools import chain
from typing import NamedTuple, TypeAlias

from fsmxml._core.base.option_names import option
from fsmxml._core.base.quoting import quote
from fsmxml._core.io.options import ReadOptions
from fsmxml._core.io.reading import Reading
from fsmxml._toolkit.formats.att.blocks import Block, split_at_blanks, split_at_tabs
from fsmxml._toolkit.formats.att.spellings import WEIGHT, WEIGHT_LIKE, WHOLE_NUMBER
from fsmxml._toolkit.formats.shared.importing import FORMAT_SYNTAX, fatal_error_at

Rows: TypeAlias = dict[int, list[str]]
"""Each distinct tail, split into its columns. The key is the first line that has the tail."""


class Columns(NamedTuple):
    """The columns of a file's arcs, and how they are to be read.

    Attributes:
        label_count: How many columns of a row are labels: 1 or 2. A further one is the weight.
        reason: Why there are that many, as a hint for the error about a row that does not fit.
        notes: What to tell the user of the guesses that were made, if the file is read this way.
    """

    rows: Rows
    label_count: int
    reason: str | None = None
    notes: tuple[str, ...] = ()


def split_tails(blocks: list[Block], split: Callable[[str], list[str]]) -> Rows:
    """Split each distinct tail into its columns.

    If all weights differ, there are as many tails as arcs, so this has no loop over them in Python.
    """
    rows: Rows = {}
    for block in blocks:
        split_tail = str.split if _has_only_single_tabs(block) else split
        rows.update(zip(block.tails.values(), map(split_tail, block.tails), strict=True))
    return rows


def _has_only_single_tabs(block: Block) -> bool:
    """Whether its tails have no other white space, so that every tool splits them alike."""
    text = "".join(block.tails)
    return "\t\t" not in text and text.replace("\t", "").isprintable() and " " not in text


def guess_columns(blocks: list[Block], options: ReadOptions) -> Columns:
    """The columns of a file from an unknown tool.

    Spaces separate columns as tabs do, unless some line makes sense only if they do not.
    """
    ambiguous = _ambiguous_tails(blocks)
    has_tables = "isymbols" in options or "osymbols" in options
    if not has_tables and any("\t\t" in tail for tail in ambiguous.values()):
        rows = split_tails(blocks, _split_weighted_tail)
        if _has_empty_labels(rows, blocks):
            return Columns(rows, label_count=2, notes=_notes_on_weight_like_labels(rows))

    doubtful_lines = []
    for line, tail in ambiguous.items():
        if " " not in tail:
            continue
        row_by_tabs = split_at_tabs(tail)
        if not _is_transducer_arc(row_by_tabs):
            continue
        row_by_blanks = split_at_blanks(tail)
        if not _is_transducer_arc(row_by_blanks) or _has_blank_label(row_by_tabs):
            return count_labels(split_tails(blocks, split_at_tabs), options)
        if row_by_blanks != row_by_tabs:
            doubtful_lines.append(line)

    columns = count_labels(split_tails(blocks, split_at_blanks), options)
    if not doubtful_lines:
        return columns
    message = (
        f"on line {min(doubtful_lines)}, spaces were read as separators; "
        f"with {option('flavour', 'foma', 'lttoolbox')} they are part of the symbols"
    )
    return columns._replace(notes=(message, *columns.notes))


def _ambiguous_tails(blocks: list[Block]) -> dict[int, str]:
    """The tails that tools may split differently, by their lines."""
    ambiguous = {}
    for block in blocks:
        if _has_only_single_tabs(block):
            continue
        for tail, line in block.tails.items():
            if " " in tail or "\t\t" in tail:
                ambiguous[line] = tail
    return ambiguous


def _split_weighted_tail(tail: str) -> list[str]:
    """Split at tabs. Spaces at the end are dropped if they follow a weight, and kept otherwise."""
    row = split_at_tabs(tail.rstrip(" "))
    if row and WEIGHT.fullmatch(row[-1]):
        return row
    return split_at_tabs(tail)


def _is_transducer_arc(row: list[str]) -> bool:
    """Whether the row is two labels and perhaps a weight, with no empty column."""
    if not all(row):
        return False
    if len(row) == 3:
        return WEIGHT.fullmatch(row[-1]) is not None
    return len(row) == 2


def _has_blank_label(row: list[str]) -> bool:
    return not all(column.strip(" ") for column in row)


def _has_empty_labels(rows: Rows, blocks: list[Block]) -> bool:
    """Whether two tabs in a row enclose an empty label, and do not just line the columns up."""
    rows_with_gap = [row for row in rows.values() if "" in row]
    if not rows_with_gap:
        return False
    # pyfoma, which writes empty labels, ends every arc in a weight.
    if not all(len(row) <= 3 and WEIGHT.fullmatch(row[-1]) for row in rows_with_gap):
        return False
    # A file that has nothing but whole numbers is taken to have numbered labels.
    filled_columns = filter(None, chain.from_iterable(rows.values()))
    if all(map(WHOLE_NUMBER.fullmatch, filled_columns)):
        return False
    # Closing the gaps must not leave an arc with no label, or with fewer columns than another.
    filled_counts = {len(row) - row.count("") for row in rows.values()}
    if 3 in filled_counts or any(len(row) - row.count("") == 1 for row in rows_with_gap):
        return True
    # What is left to go by is whether the final weights are spelled as Python's floats are.
    final_weights = [final.weight for block in blocks for final in block.finals]
    if not final_weights or filled_counts != {2}:
        return False
    return all(weight.endswith(".0") for weight in final_weights)


def always_weighted_columns(blocks: list[Block]) -> Columns:
    """The columns of a tool that ends each arc with a weight, and may write x:x as one label."""
    rows = split_tails(blocks, _split_weighted_tail)
    for line, row in rows.items():
        if len(row) == 2 and WEIGHT_LIKE.fullmatch(row[-1]):
            label, weight = row
            rows[line] = [label, label, weight]
    return Columns(rows, label_count=2)


def count_labels(rows: Rows, options: ReadOptions) -> Columns:
    """Decide whether the arcs all have one label or all have two. The first clear row decides."""
    acceptor = options.get("acceptor")
    if acceptor is False or (acceptor is None and "osymbols" in options):
        reason = f"{option('acceptor', True)} reads arcs with one label"
        return Columns(rows, label_count=2, reason=reason)
    # In an acceptor, even a malformed weight counts as a weight here, and is refused later.
    weight_pattern = WEIGHT_LIKE if acceptor else WEIGHT
    for line, row in rows.items():
        if len(row) == 1:
            reason = f"the arc on line {line} has one label, so all have"
            return Columns(rows, label_count=1, reason=reason)
        if len(row) > 2 or (row and not _may_be_label_and_weight(row, weight_pattern)):
            reason = f"the arc on line {line} has two labels, so all have"
            notes = _notes_on_weight_like_labels(rows)
            return Columns(rows, label_count=2, reason=reason, notes=notes)
    if acceptor:
        return Columns(rows, label_count=1)
    if not rows:
        return Columns(rows, label_count=2)
    return _guess_fourth_column(rows, options)


def _guess_fourth_column(rows: Rows, options: ReadOptions) -> Columns:
    """Every line has four columns and ends in a number, which may be a weight or a label."""
    pairs = [row for row in rows.values() if row]
    how_to_get_weight = f"with {option('acceptor', True)} it is a weight"
    if "weights" not in options and all(third == fourth for third, fourth in pairs):
        label_count = 2
        guess = f"a label, since it repeats the third; {how_to_get_weight}"
    elif (
        "isymbols" in options
        or "weights" in options
        or not all(WHOLE_NUMBER.fullmatch(fourth) for _, fourth in pairs)
    ):
        label_count = 1
        guess = f"a weight; with {option('acceptor', False)} it is an output label"
    else:
        label_count = 2
        guess = f"an output label; {how_to_get_weight}"
    return Columns(rows, label_count, notes=(f"the fourth column was read as {guess}",))


def _may_be_label_and_weight(row: list[str], weight_pattern: re.Pattern[str]) -> bool:
    """A column that is not a well-formed weight counts only if it does not repeat the label."""
    label, last = row
    if WEIGHT.fullmatch(last):
        return True
    return label != last and weight_pattern.fullmatch(last) is not None


def _notes_on_weight_like_labels(rows: Rows) -> tuple[str, ...]:
    """One note if some output label looks like a weight, and otherwise none."""
    suspects = {
        line: row[-1]
        for line, row in rows.items()
        if len(row) == 2
        and _may_be_label_and_weight(row, WEIGHT_LIKE)
        and not WHOLE_NUMBER.fullmatch(row[-1])
    }
    if not suspects:
        return ()
    # A malformed weight is named first, since it may be why the arcs were read with two labels.
    malformed_lines = [line for line, text in suspects.items() if not WEIGHT.fullmatch(text)]
    line = min(malformed_lines or suspects)
    text = suspects[line]
    if not malformed_lines:
        cause = "a weight follows two labels, as other arcs have two"
    elif "," in text:
        cause = "a weight has a decimal point, not a decimal comma"
    else:
        cause = "a weight is a decimal number such as -0.5"
    message = (
        f"on line {line}, {quote(text)} was read as an output label: {cause}; "
        f"{option('acceptor', False)} says that it is a label"
    )
    return (message,)


def require_well_formed_rows(reading: Reading, columns: Columns, allows_empty_labels: bool) -> None:
    """Refuse a row that has too few or too many columns, or an empty column that means nothing."""
    rows = columns.rows
    allowed_lengths = {columns.label_count, columns.label_count + 1}
    # This settles the usual case without a loop in Python.
    if set(map(len, rows.values())) <= allowed_lengths and all(map(all, rows.values())):
        return
    for line, row in rows.items():
        if len(row) in allowed_lengths and (allows_empty_labels or all(row)):
            continue
        labels = "a label" if columns.label_count == 1 else "two labels"
        fault = f"has {len(row) + 2} columns" if all(row) else "has an empty column"
        message = f"the line {fault}; an arc is two states, {labels} and perhaps a weight"
        if row:
            hint = columns.reason
        else:
            hint = f"with {option('flavour', 'foma', 'lttoolbox')}, a space is a symbol"
        raise fatal_error_at(reading, FORMAT_SYNTAX, line, message, hint)
