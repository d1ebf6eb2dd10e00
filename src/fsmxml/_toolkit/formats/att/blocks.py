"""Cuts AT&T text into machines, lines and columns, before any of it has a meaning."""

import re
from collections.abc import Iterator
from itertools import compress, count
from operator import not_
from typing import NamedTuple

from fsmxml._core.base.findings import FatalReadError
from fsmxml._core.base.quoting import quote
from fsmxml._core.io.reading import Reading
from fsmxml._toolkit.formats.shared.importing import FORMAT_SYNTAX, refusal

# A line, with the break before it. It has a tail if it is an arc, whose labels may be two spaces.
_LINE = re.compile(r"\n[ \t]*+([^ \t\n]*+)[ \t]*+([^ \t\n]*+)(?:([ \t]++.++|\t +\t .*+)|[ \t]*+)")
_DIVIDER = re.compile(r"\n[ \t]*+--[ \t]*+(?![^\n])")
_PIECE = 1 << 14
_MOST_DIGITS = 20


class Ending(NamedTuple):
    """A line for a final state. The weight is empty if there is none."""

    state: int
    weight: str
    line: int


class Block(NamedTuple):
    """The lines of one machine.

    An arc's *tail* is the text after its states. Few tails differ, and each is worked on once.
    """

    states: set[int]
    first_state: int  # that of the first line
    sources: list[int]
    targets: list[int]
    tails: list[int]  # each arc's, as the line where it first stands
    distinct: dict[str, int]  # that line, by the text
    endings: list[Ending]


def blocks_of(reading: Reading, text: str) -> list[Block]:
    """The machines of a file. There is one more than there are lines ``--``."""
    blocks, line = [], 0
    for machine in _DIVIDER.split("\n" + text) if "--" in text else ["\n" + text]:
        try:
            blocks.append(_block(machine, line))
        except ValueError:
            raise _first_bad_state(reading, text) from None
        line += machine.count("\n") + 1
    return blocks


def _block(text: str, line: int) -> Block:
    """The machine that starts after this line. A line break stands before each of its lines.

    Arcs are most of a file, so one call cuts many out, and no loop here visits each.
    Raises ValueError if a state is no number.
    """
    first = re.search(r"[^ \t\n]+", text)
    block = Block(set(), int(first[0]) if first else 0, [], [], [], {}, [])

    def states(texts: list[str]) -> list[int]:
        digits = "".join(texts) or "0"
        if not (digits.isascii() and digits.isdigit()):
            raise ValueError
        numbers = list(map(int, texts))
        block.states.update(numbers)
        return numbers

    for piece in _pieces(text):
        parts = _LINE.split(piece)
        firsts, seconds, tails = (parts[n::4] for n in (1, 2, 3))
        lines = range(line + 1, line + 1 + len(tails))
        line += len(tails)
        block.targets.extend(states(list(compress(seconds, tails))))
        block.sources.extend(states(list(compress(firsts, tails))))
        block.tails.extend(
            map(block.distinct.setdefault, filter(None, tails), compress(lines, tails))
        )
        ends = [n for n in compress(count(), map(not_, tails)) if firsts[n]]
        for n, state in zip(ends, states([firsts[n] for n in ends]), strict=True):
            block.endings.append(Ending(state, seconds[n], lines[n]))
    if max(block.states, default=0) >= 10**_MOST_DIGITS:
        raise ValueError
    return block


def _pieces(text: str) -> Iterator[str]:
    """Runs of whole lines, so short that their columns stay in the processor's cache."""
    start = 0
    while (end := text.find("\n", start + _PIECE)) >= 0:
        yield text[start:end]
        start = end
    yield text[start:]


def _first_bad_state(reading: Reading, text: str) -> FatalReadError:
    hint = "an arc is: source, target, labels; a final state stands alone or with a weight"
    for line, found in enumerate(_LINE.finditer("\n" + text), 1):
        first, second, tail = found.groups()
        if first and (first != "--" or second):
            for column in (1, 2) if tail else (1,):
                if not re.fullmatch(f"[0-9]{{1,{_MOST_DIGITS}}}", found[column]):
                    message = f"the state {quote(found[column])} is not a number from 0 up"
                    at = found.start(column) - found.start()
                    return refusal(reading, FORMAT_SYNTAX, line, message, hint, at)
    raise AssertionError("every state is a number")


def between_blanks(tail: str) -> list[str]:
    """The columns, where tabs and spaces both separate them."""
    # str.split() would also cut at a no-break space, which is a symbol like any other.
    columns = tail.replace("\t", " ").strip(" ").split(" ")
    return [each for each in columns if each] if "" in columns else columns


def between_tabs(tail: str) -> list[str]:
    """The columns, where a space is part of a symbol. A line without tabs has no such symbol."""
    if not tail.startswith("\t"):
        return between_blanks(tail)
    columns = tail[1:].rstrip("\t").split("\t")
    return columns[:2] + between_blanks(" ".join(columns[2:])) if " " in tail else columns
