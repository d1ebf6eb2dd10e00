"""Letters and their sorts."""

from collections.abc import Callable
from typing import TypeAlias

from fsmxml._core.base.lexical import BLANKS, InvalidValue, parse_integer
from fsmxml._core.base.quoting import quote, shorten
from fsmxml.model import MonCompGen, MonGen, Sort

Letter: TypeAlias = str | int | tuple[str | int, ...]
"""A letter is an int in a monoid of integers, a tuple in one of tuples, and otherwise a str."""
Letters: TypeAlias = tuple[Letter, ...]
Words: TypeAlias = tuple[Letters, ...]
"""An element of a monoid: one word for each tape."""


def _parse_character(text: str) -> str:
    if not text:
        raise InvalidValue("is empty")
    if len(text) > 1:
        hint = 'the sorts "integers" and "symbols" have longer letters'
        raise InvalidValue("is not one character", hint)
    return text


def _parse_digit(text: str) -> str:
    text = text.strip(BLANKS)
    if len(text) != 1 or text not in "0123456789":
        raise InvalidValue("is not one digit")
    return text


def _parse_alphanum(text: str) -> str:
    text = text.strip(BLANKS)
    if len(text) != 1 or not text.isalnum():
        raise InvalidValue("is not one letter or digit")
    return text


def _parse_symbol(text: str) -> str:
    if not text:
        raise InvalidValue("is empty")
    return text


# For each sort, the function that turns a file's text into a letter or raises InvalidValue.
LETTER_PARSERS: dict[Sort, Callable[[str], str | int]] = {
    Sort.LETTERS: _parse_character,
    Sort.DIGITS: _parse_digit,
    Sort.ALPHANUMS: _parse_alphanum,
    Sort.INTEGERS: lambda text: parse_integer(text.strip(BLANKS)),
    Sort.SYMBOLS: _parse_symbol,
}


def letter_to_generator(letter: Letter) -> MonGen:
    """The ``monGen`` element for a letter."""
    if isinstance(letter, tuple):
        return MonGen(components=tuple(MonCompGen(value=str(part)) for part in letter))
    return MonGen(value=str(letter))


def show_letter(letter: Letter) -> str:
    """A letter for a message, quoted unless it is plain."""
    if isinstance(letter, tuple):
        return f"({','.join(map(show_letter, letter))})"
    if isinstance(letter, int) or letter.isalnum():
        return shorten(str(letter))
    return quote(letter)
