"""Slips, and changes to a text."""

import re
from operator import itemgetter
from typing import NamedTuple

_LINE = re.compile(r"[^\r\n]*+(?:\r\n?|\n)")
_LONGEST_LINE = 4000  # characters that are searched for the end of one


class Splice(NamedTuple):
    """The text to write between two indexes."""

    start: int
    end: int
    text: str


class Remedy(NamedTuple):
    """A ``Fix`` that has no lines yet."""

    message: str
    safe: bool
    splices: tuple[Splice, ...]


class Slip(NamedTuple):
    """A fault in the syntax, at an index of the text."""

    start: int
    message: str
    hint: str | None = None
    remedy: Remedy | None = None

    def doubted(self) -> "Slip":
        return self._replace(remedy=self.remedy and self.remedy._replace(safe=False))


def insertion(at: int, text: str) -> Splice:
    return Splice(at, at, text)


def remedy(message: str, *splices: Splice, safe: bool) -> Remedy:
    return Remedy(message, safe, tuple(sorted(splices, key=itemgetter(0, 1))))


def indent_at(text: str, at: int) -> str | None:
    """The spaces before an index, or None if something else stands before it on its line."""
    start = at
    while start and text[start - 1] in " \t":
        start -= 1
    return text[start:at] if not start or text[start - 1] in "\r\n" else None


def line_end_of(text: str) -> str:
    """What ends the first line."""
    feed, back = text.find("\n"), text.find("\r")
    return "\n" if back < 0 or 0 <= feed < back else "\r\n" if feed == back + 1 else "\r"


def doubled_line(text: str, at: int) -> tuple[Splice, Splice] | None:
    """If the line around an index equals the one before or after it, the removal of each."""
    low = max(0, at - _LONGEST_LINE)
    start = max(text.rfind("\n", low, at), text.rfind("\r", low, at)) + 1
    found = _LINE.match(text, start, at + _LONGEST_LINE) if start or not low else None
    if found is None:
        return None
    line, end = found[0], found.end()
    if text.startswith(line, end):
        return Splice(start, end, ""), Splice(end, end + len(line), "")
    before = start - len(line)
    if before >= 0 and text.startswith(line, before) and indent_at(text, before) == "":
        return Splice(start, end, ""), Splice(before, start, "")
    return None
