"""Puts users' text into messages: short, on one line, and harmless to a terminal."""

from collections.abc import Iterable
from itertools import islice


def printable(text: str) -> str:
    """The text with control and invisible characters written as escapes."""
    if text.isprintable():
        return text
    return "".join(c if c.isprintable() else c.encode("unicode_escape").decode() for c in text)


def brief(text: str, most: int = 48) -> str:
    """The printable text, without its middle if it is long."""
    if len(text) > most:
        text = f"{text[: most - 12]}...{text[-9:]}"
    return printable(text)


def quote(text: str) -> str:
    """The brief text, in double quotes."""
    return f'"{brief(text)}"'


def single_quote(text: str) -> str:
    """The whole text in single quotes, with a backslash before each quote and backslash in it."""
    escaped = text.replace("\\", "\\\\").replace("'", "\\'")
    return f"'{escaped}'"


def first_few(items: Iterable[str], most: int = 12) -> str:
    """The first few items, with commas between them."""
    shown = list(islice(items, most + 1))
    return ", ".join(shown if len(shown) <= most else [*shown[:most], "..."])


def listing(items: Iterable[str], conjunction: str = "or") -> str:
    """``a, b or c``."""
    *others, last = items
    return f"{', '.join(others)} {conjunction} {last}" if others else last


def counted(number: int, noun: str) -> str:
    """``1 state``, ``2,000 states``."""
    return f"{number:,} {noun}{'' if number == 1 else 's'}"
