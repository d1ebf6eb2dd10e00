"""Puts users' text into messages: short, on one line, and harmless to a terminal."""

from collections.abc import Iterable
from itertools import islice


def printable(text: str) -> str:
    """The text with control and invisible characters written as escapes."""
    if text.isprintable():
        return text
    return "".join(
        character if character.isprintable() else character.encode("unicode_escape").decode()
        for character in text
    )


def shorten(text: str, max_length: int = 48) -> str:
    """The printable text, without its middle if it is long."""
    if len(text) > max_length:
        ending = "..." + text[-9:]
        text = text[: max_length - len(ending)] + ending
    return printable(text)


def quote(text: str) -> str:
    """The brief text, in double quotes."""
    return f'"{shorten(text)}"'


def single_quote(text: str) -> str:
    """The whole text in single quotes, with a backslash before each quote and backslash in it."""
    escaped = text.replace("\\", "\\\\").replace("'", "\\'")
    return f"'{escaped}'"


def first_few(items: Iterable[str], max_count: int = 12) -> str:
    """The first few items, with commas between them, and dots if there are more."""
    shown = list(islice(items, max_count + 1))
    if len(shown) > max_count:
        shown[-1] = "..."
    return ", ".join(shown)


def format_list(items: Iterable[str], conjunction: str = "or") -> str:
    """One or more items as in a sentence: ``a, b or c``."""
    *others, last = items
    if not others:
        return last
    return f"{', '.join(others)} {conjunction} {last}"


def format_count(number: int, noun: str) -> str:
    """A number with its noun, as in ``1 state`` and ``2,000 states``."""
    ending = "" if number == 1 else "s"
    return f"{number:,} {noun}{ending}"
