"""Cuts AT&T text into machines, lines and columns, before any of it has a meaning.

The *tail* of an arc is the text after its two states: its labels, and perhaps a weight. Most files
have few distinct tails, so the later steps handle each tail once, and not once for each arc. A tail
is known by the number of the first line of its machine that has it, which errors also need.
"""

import re
from collections.abc import Iterator
from itertools import compress, count
from operator import not_
from typing import NamedTuple

from fsmxml._core.base.findings import FatalReadError
from fsmxml._core.base.quoting import quote
from fsmxml._core.io.reading import Reading
from fsmxml._toolkit.formats.shared.arc_columns import ArcColumns
from fsmxml._toolkit.formats.shared.importing import FORMAT_SYNTAX, fatal_error_at

# One line, with the line break before it. Only an arc has a tail.
_LINE = re.compile(
    r"""
    \n [ \t]*+ (?P<first>[^ \t\n]*+) [ \t]*+ (?P<second>[^ \t\n]*+)
    (?: (?P<tail> [ \t]++.++
                | \t[ ]+\t[ ].*+    # a tail whose two labels are spaces
        )
      | [ \t]*+
    )
    """,
    re.VERBOSE,
)
_MACHINE_SEPARATOR = re.compile(r"\n[ \t]*+--[ \t]*+(?![^\n])")
_CHUNK_LENGTH = 1 << 14
_MAX_STATE_DIGITS = 20


class FinalLine(NamedTuple):
    """A line for a final state. The weight is "" if there is none."""

    state: int
    weight: str
    line: int


class Block(NamedTuple):
    """The lines of one machine.

    Attributes:
        first_state: The state that its first line starts with.
        arcs: The label of an arc is the first line that has the same tail.
        tails: Each distinct tail, with the first line that has it.
    """

    states: set[int]
    first_state: int
    arcs: ArcColumns[int]
    tails: dict[str, int]
    finals: list[FinalLine]


def split_into_blocks(reading: Reading, text: str) -> list[Block]:
    """The machines of a file. There is one more than there are lines ``--``."""
    machines = ["\n" + text]
    if "--" in text:
        machines = _MACHINE_SEPARATOR.split(machines[0])
    blocks = []
    first_line = 1
    for machine in machines:
        try:
            blocks.append(_parse_block(machine, first_line))
        except ValueError:
            raise _bad_state_error(reading, text) from None
        first_line += machine.count("\n") + 1
    return blocks


def _parse_block(text: str, first_line: int) -> Block:
    """Parse one machine, in which a line break stands before each line.

    Arcs are most of a file, so they are handled a column at a time, with no loop in Python.
    Raises ValueError if a state is not a number.
    """
    first_word = re.search(r"[^ \t\n]+", text)
    first_state = int(first_word[0]) if first_word else 0
    states: set[int] = set()
    arcs: ArcColumns[int] = ArcColumns([], [], [])
    line_of_tail: dict[str, int] = {}
    finals = []
    for chunk in _chunks(text):
        # split() gives four items for each line: the empty text before it, and the three groups.
        parts = _LINE.split(chunk)
        firsts, seconds, tails = parts[1::4], parts[2::4], parts[3::4]
        lines = range(first_line, first_line + len(tails))
        first_line += len(tails)

        # compress(column, tails) selects the lines that have a tail, which are the arcs.
        sources = _parse_states(list(compress(firsts, tails)))
        targets = _parse_states(list(compress(seconds, tails)))
        arcs.sources += sources
        arcs.targets += targets
        arcs.labels += map(line_of_tail.setdefault, filter(None, tails), compress(lines, tails))

        # Any other line is blank or a final state.
        other_indexes = compress(count(), map(not_, tails))
        final_indexes = [index for index in other_indexes if firsts[index]]
        final_states = _parse_states([firsts[index] for index in final_indexes])
        for index, state in zip(final_indexes, final_states, strict=True):
            finals.append(FinalLine(state, seconds[index], lines[index]))
        states.update(targets, sources, final_states)
    if max(states, default=0) >= 10**_MAX_STATE_DIGITS:
        raise ValueError
    return Block(states, first_state, arcs, line_of_tail, finals)


def _parse_states(texts: list[str]) -> list[int]:
    """Raises ValueError unless all are ASCII digits. int() alone would take "-1" and "1_0"."""
    digits = "".join(texts)
    if digits and not (digits.isascii() and digits.isdigit()):
        raise ValueError
    return list(map(int, texts))


def _chunks(text: str) -> Iterator[str]:
    """Runs of whole lines, so short that their columns stay in the processor's cache."""
    start = 0
    while (end := text.find("\n", start + _CHUNK_LENGTH)) >= 0:
        yield text[start:end]
        start = end
    yield text[start:]


def _bad_state_error(reading: Reading, text: str) -> FatalReadError:
    """Go through the file again, line by line, to find the first state that is not a number."""
    hint = "an arc is: source, target, labels; a final state stands alone or with a weight"
    for line, match in enumerate(_LINE.finditer("\n" + text), 1):
        is_separator = match["first"] == "--" and not match["second"]
        if not match["first"] or is_separator:
            continue
        state_groups = ["first", "second"] if match["tail"] else ["first"]
        for group in state_groups:
            if not re.fullmatch(f"[0-9]{{1,{_MAX_STATE_DIGITS}}}", match[group]):
                message = f"the state {quote(match[group])} is not a number from 0 up"
                column = match.start(group) - match.start()
                return fatal_error_at(reading, FORMAT_SYNTAX, line, message, hint, column)
    raise AssertionError("every state is a number")


def split_at_blanks(tail: str) -> list[str]:
    """The columns of a tail, for a tool that separates them by tabs or spaces."""
    # str.split() would also cut at a no-break space, which is a symbol like any other.
    columns = tail.replace("\t", " ").strip(" ").split(" ")
    if "" in columns:
        return [column for column in columns if column]
    return columns


def split_at_tabs(tail: str) -> list[str]:
    """The columns of a tail, for a tool in whose symbols a space is a character like any other."""
    if not tail.startswith("\t"):
        return split_at_blanks(tail)  # This line separates its columns by spaces after all.
    columns = tail[1:].rstrip("\t").split("\t")
    if " " in tail:
        # Only the two labels can hold a space. After them, it separates columns.
        return columns[:2] + split_at_blanks(" ".join(columns[2:]))
    return columns
