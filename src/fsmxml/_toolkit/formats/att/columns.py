"""Decides which columns of an arc are labels and which is the weight."""

from collections.abc import Callable
from typing import NamedTuple, TypeAlias

from fsmxml._core.base.option_names import option
from fsmxml._core.base.quoting import quote
from fsmxml._core.io.options import ReadOptions
from fsmxml._core.io.reading import Reading
from fsmxml._toolkit.formats.att.blocks import Block, between_blanks, between_tabs
from fsmxml._toolkit.formats.att.spellings import WEIGHT, WEIGHT_LIKE, WHOLE_NUMBER
from fsmxml._toolkit.formats.shared.importing import FORMAT_SYNTAX, refusal

Rows: TypeAlias = dict[int, list[str]]
"""The columns after the states, for each distinct tail, by its line."""


class Columns(NamedTuple):
    """The arcs of a file, cut up."""

    rows: Rows
    labels: int  # how many columns of a row are labels: 1 or 2
    reason: str | None = None  # for that number
    doubts: tuple[str, ...] = ()  # the notes to give if the file is read so


def rows_of(blocks: list[Block], split: Callable[[str], list[str]]) -> Rows:
    """Where weights all differ there is a row for each arc, so no loop here visits each."""
    rows: Rows = {}
    for block in blocks:
        how = str.split if _is_plain(block) else split
        rows.update(zip(block.distinct.values(), map(how, block.distinct), strict=True))
    return rows


def _is_plain(block: Block) -> bool:
    """Whether single tabs are its only white space, which every tool reads alike."""
    text = "".join(block.distinct)
    return "\t\t" not in text and text.replace("\t", "").isprintable() and " " not in text


def guessed_columns(blocks: list[Block], options: ReadOptions) -> Columns:
    """The columns of an unknown tool. Only tabs part them if some line makes sense only so."""
    odd = [
        (tail, line)
        for block in blocks
        if not _is_plain(block)
        for tail, line in block.distinct.items()
        if " " in tail or "\t\t" in tail
    ]
    has_tables = "isymbols" in options or "osymbols" in options
    if not has_tables and any("\t\t" in tail for tail, _ in odd):
        rows = rows_of(blocks, _up_to_weight)
        if _has_empty_labels(rows, blocks):
            return Columns(rows, 2, doubts=_weights_as_labels(rows))
    doubtful = []
    for tail, line in odd:
        if " " in tail and _is_arc(literal := between_tabs(tail)):
            loose = between_blanks(tail)
            if not _is_arc(loose) or not all(each.strip(" ") for each in literal):
                return counted_columns(rows_of(blocks, between_tabs), options)
            if loose != literal:
                doubtful.append(line)
    columns = counted_columns(rows_of(blocks, between_blanks), options)
    if not doubtful:
        return columns
    doubt = (
        f"on line {min(doubtful)}, spaces were read as separators; "
        f"with {option('flavour', 'foma', 'lttoolbox')} they are part of the symbols"
    )
    return columns._replace(doubts=(doubt, *columns.doubts))


def _up_to_weight(tail: str) -> list[str]:
    """The columns between tabs. Spaces after a last number are not part of it."""
    trimmed = between_tabs(tail.rstrip(" "))
    return trimmed if trimmed and WEIGHT.fullmatch(trimmed[-1]) else between_tabs(tail)


def _is_arc(row: list[str]) -> bool:
    return all(row) and (len(row) == 2 or (len(row) == 3 and bool(WEIGHT.fullmatch(row[-1]))))


def _has_empty_labels(rows: Rows, blocks: list[Block]) -> bool:
    """Whether two tabs in a row enclose a label, and do not just line the columns up."""
    gapped = [row for row in rows.values() if "" in row]
    if not gapped or not all(len(row) <= 3 and WEIGHT.fullmatch(row[-1]) for row in gapped):
        return False
    if all(WHOLE_NUMBER.fullmatch(text) for row in rows.values() for text in row if text):
        return False
    # Closing the gaps would leave an arc with no label, or with fewer columns than another.
    widths = {len(row) - row.count("") for row in rows.values()}
    if min(len(row) - row.count("") for row in gapped) == 1 or 3 in widths:
        return True
    finals = [each.weight for block in blocks for each in block.endings]
    return bool(finals) and all(each.endswith(".0") for each in finals) and widths == {2}


def with_copied_labels(blocks: list[Block]) -> Columns:
    """The columns of a tool that ends each arc with a weight, and may write x:x as one label."""
    rows = rows_of(blocks, _up_to_weight)
    return Columns(
        {
            line: [row[0], *row] if len(row) == 2 and WEIGHT_LIKE.fullmatch(row[-1]) else row
            for line, row in rows.items()
        },
        2,
    )


def counted_columns(rows: Rows, options: ReadOptions) -> Columns:
    """The columns of a tool whose arcs all have one label, or all have two."""
    acceptor = options.get("acceptor")
    if acceptor is False or (acceptor is None and "osymbols" in options):
        return Columns(rows, 2, f"{option('acceptor', True)} reads arcs with one label")
    weight = WEIGHT_LIKE if acceptor else WEIGHT  # a malformed one is refused later
    for line, row in rows.items():
        if len(row) == 1:
            return Columns(rows, 1, f"the arc on line {line} has one label, so all have")
        if len(row) > 2 or (row and not _may_be_weight(row, weight.fullmatch)):
            reason = f"the arc on line {line} has two labels, so all have"
            return Columns(rows, 2, reason, _weights_as_labels(rows))
    # Every arc has four columns, and the last is a number.
    if acceptor or not rows:
        return Columns(rows, 1 if acceptor else 2)
    pairs = [row for row in rows.values() if row]
    as_weight = f"with {option('acceptor', True)} it is a weight"
    if all(first == second for first, second in pairs) and "weights" not in options:
        labels, doubt = 2, f"a label, since it repeats the third; {as_weight}"
    elif options.keys() & {"isymbols", "weights"} or not all(
        WHOLE_NUMBER.fullmatch(second) for _, second in pairs
    ):
        labels, doubt = 1, f"a weight; with {option('acceptor', False)} it is an output label"
    else:
        labels, doubt = 2, f"an output label; {as_weight}"
    return Columns(rows, labels, doubts=(f"the fourth column was read as {doubt}",))


def _may_be_weight(row: list[str], matches: Callable[[str], object]) -> bool:
    first, second = row
    return bool(WEIGHT.fullmatch(second) or (first != second and matches(second)))


def _weights_as_labels(rows: Rows) -> tuple[str, ...]:
    """A note on the output label that most looks like a weight, if any does."""
    suspects = [
        (line, row[-1])
        for line, row in rows.items()
        if len(row) == 2
        and _may_be_weight(row, WEIGHT_LIKE.fullmatch)
        and not WHOLE_NUMBER.fullmatch(row[-1])
    ]
    if not suspects:
        return ()
    line, text = min(suspects, key=lambda suspect: bool(WEIGHT.fullmatch(suspect[-1])))
    if WEIGHT.fullmatch(text):
        cause = "a weight follows two labels, as other arcs have two"
    elif "," in text:
        cause = "a weight has a decimal point, not a decimal comma"
    else:
        cause = "a weight is a decimal number such as -0.5"
    return (
        f"on line {line}, {quote(text)} was read as an output label: {cause}; "
        f"{option('acceptor', False)} says that it is a label",
    )


def require_regular(reading: Reading, columns: Columns, empty_labels: bool) -> None:
    """Refuse a row that has too few or too many columns, or an empty one that means nothing."""
    labels, rows = columns.labels, columns.rows.values()
    if set(map(len, rows)) <= {labels, labels + 1} and all(map(all, rows)):
        return
    for line, row in columns.rows.items():
        fits = labels <= len(row) <= labels + 1
        if not fits or not (empty_labels or all(row)):
            expected = "a label" if labels == 1 else "two labels"
            found = f"has {len(row) + 2} columns" if all(row) else "has an empty column"
            message = f"the line {found}; an arc is two states, {expected} and perhaps a weight"
            spaces = f"with {option('flavour', 'foma', 'lttoolbox')}, a space is a symbol"
            hint = columns.reason if row else spaces
            raise refusal(reading, FORMAT_SYNTAX, line, message, hint)
