"""Slips, and changes to a text."""

from typing import NamedTuple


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


def insertion(at: int, text: str) -> Splice:
    return Splice(at, at, text)


def remedy(message: str, *splices: Splice, safe: bool) -> Remedy:
    return Remedy(message, safe, tuple(sorted(splices, key=lambda each: (each.start, each.end))))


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
