"""Cuts AT&T text into machines, lines and columns, before any of it has a meaning."""

import re
from dataclasses import dataclass, field
from typing import NamedTuple

from fsmxml.documents.reading import Reading
from fsmxml.formats.faults import FORMAT_SYNTAX
from fsmxml.formats.importing import refusal
from fsmxml.quoting import quote

_LINE = re.compile(r"^[ \t]*([^ \t\n]*)[ \t]*([^ \t\n]*)(.*)", re.MULTILINE)
_STATE = re.compile(r"[0-9]{1,20}")


class Ending(NamedTuple):
    """A line for a final state. The weight is empty if there is none."""

    state: str
    weight: str
    line: int


@dataclass
class Block:
    """The lines of one machine.

    An arc's *tail* is the text after its states. Few tails differ, and each is worked on once.
    """

    states: dict[str, str] = field(default_factory=dict)  # by spelling, in order of appearance
    sources: list[str] = field(default_factory=list)
    targets: list[str] = field(default_factory=list)
    tails: list[int] = field(default_factory=list)  # each arc's, as the line where it first stands
    distinct: dict[str, int] = field(default_factory=dict)  # that line, by the text
    endings: list[Ending] = field(default_factory=list)

    @property
    def first_state(self) -> str | None:
        return next(iter(self.states.values()), None)


def blocks_of(reading: Reading, text: str) -> list[Block]:
    """The machines of a file. There is one more than there are lines ``--``."""

    def new_state(name: str) -> str:
        if not _STATE.fullmatch(name):
            column = found.start(1 if name is first else 2) - found.start() + 1
            message = f"the state {quote(name)} is not a number from 0 up"
            hint = "an arc is: source, target, labels; a final state stands alone or with a weight"
            raise refusal(reading, FORMAT_SYNTAX, line, message, hint, column)
        plain = name.lstrip("0") or "0"
        block.states[name] = block.states.setdefault(plain, plain)
        return block.states[name]

    block = Block()
    blocks, known = [block], block.states.get
    for line, found in enumerate(_LINE.finditer(text), 1):
        first, second, tail = found.groups()
        if tail.strip(" \t") or (tail and _is_two_spaces(tail)):
            block.sources.append(known(first) or new_state(first))
            block.targets.append(known(second) or new_state(second))
            block.tails.append(block.distinct.setdefault(tail, line))
        elif first == "--" and not second:
            blocks.append(block := Block())
            known = block.states.get
        elif first:
            block.endings.append(Ending(known(first) or new_state(first), second, line))
    return blocks


def _is_two_spaces(tail: str) -> bool:
    return tail.startswith("\t \t ")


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
