"""Cuts AT&T text into machines, lines and columns, before any of it has a meaning."""

import re
from typing import NamedTuple

from fsmxml._base.quoting import quote
from fsmxml.formats.shared.importing import FORMAT_SYNTAX, refusal
from fsmxml.sources.reading import Reading

_LINE = re.compile(r"^[ \t]*([^ \t\n]*)[ \t]*([^ \t\n]*)(.*)")
_MOST_DIGITS = 20
_ONLY_SPACES = re.compile(r"\t +\t ")  # an arc that reads and writes spaces


class Ending(NamedTuple):
    """A line for a final state. The weight is empty if there is none."""

    state: str
    weight: str
    line: int


class Block(NamedTuple):
    """The lines of one machine.

    An arc's *tail* is the text after its states. Few tails differ, and each is worked on once.
    """

    states: dict[str, str]  # by spelling, in order of appearance
    sources: list[str]
    targets: list[str]
    tails: list[int]  # each arc's, as the line where it first stands
    distinct: dict[str, int]  # that line, by the text
    endings: list[Ending]

    @property
    def first_state(self) -> str | None:
        return next(iter(self.states.values()), None)


def blocks_of(reading: Reading, text: str) -> list[Block]:
    """The machines of a file. There is one more than there are lines ``--``."""

    def new_state(name: str) -> str:
        if not (name.isascii() and name.isdigit() and len(name) <= _MOST_DIGITS):
            column = row.find(name, row.find(first) + len(first) if name != first else 0) + 1
            message = f"the state {quote(name)} is not a number from 0 up"
            hint = "an arc is: source, target, labels; a final state stands alone or with a weight"
            raise refusal(reading, FORMAT_SYNTAX, line, message, hint, column)
        states[name] = states.setdefault(plain := name.lstrip("0") or "0", plain)
        return states[name]

    blocks = [Block({}, [], [], [], {}, [])]
    states, sources, targets, tails, distinct, endings = blocks[-1]
    separator = "\t" if "\t" in text else " "
    for line, row in enumerate(text.split("\n"), 1):
        parts = row.split(separator, 2)
        if len(parts) == 3 and parts[0].isdigit() and parts[1].isdigit():  # quicker than _LINE
            first, second, tail = parts
            tail = separator + tail
        else:
            first, second, tail = _LINE.findall(row)[0]
        if tail in distinct or tail.strip(" \t") or _ONLY_SPACES.match(tail):
            sources.append(states.get(first) or new_state(first))
            targets.append(states.get(second) or new_state(second))
            tails.append(distinct.setdefault(tail, line))
        elif first == "--" and not second:
            blocks.append(Block({}, [], [], [], {}, []))
            states, sources, targets, tails, distinct, endings = blocks[-1]
        elif first:
            endings.append(Ending(states.get(first) or new_state(first), second, line))
    return blocks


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
