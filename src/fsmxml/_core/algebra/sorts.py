"""The table of the sorts of letters.

Each entry declares its properties. No other code may infer those from the token ``genSort``.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal, TypeAlias

from fsmxml._core.base.lexical import BLANKS, InvalidValue, parse_integer
from fsmxml.model import Sort

LetterForm: TypeAlias = Literal["character", "integer", "symbol"]


@dataclass(frozen=True, kw_only=True)
class SortDeclaration:
    """A sort of letters: how they are read, and what may be assumed of them.

    Attributes:
        parse: Turns a file's text into a letter, or raises InvalidValue. It reads ``str(letter)``
            as that letter.
        form: Whether each letter is a str of one character, an int, or a str of any length. This
            decides how the letters of a word are kept apart in text.
        examples: The texts of two or more letters. The first fills an alphabet that would be empty.
        keeps_spaces: Whether the spaces in a file's text are part of the letter.
        is_numeric: Whether each letter is written as a plain integer.
        is_standard: Whether the 2008 reference has the sort, so that other tools may know it.
    """

    parse: Callable[[str], str | int]
    form: LetterForm
    examples: tuple[str, ...]
    keeps_spaces: bool = False
    is_numeric: bool = False
    is_standard: bool = False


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


def _parse_integer(text: str) -> int:
    return parse_integer(text.strip(BLANKS))


def _parse_symbol(text: str) -> str:
    if not text:
        raise InvalidValue("is empty")
    return text


SORTS: dict[Sort, SortDeclaration] = {
    Sort.LETTERS: SortDeclaration(
        parse=_parse_character,
        form="character",
        examples=("a", "b"),
        keeps_spaces=True,
        is_standard=True,
    ),
    Sort.DIGITS: SortDeclaration(
        parse=_parse_digit,
        form="character",
        examples=("0", "1"),
        is_numeric=True,
        is_standard=True,
    ),
    Sort.ALPHANUMS: SortDeclaration(
        parse=_parse_alphanum,
        form="character",
        examples=("a", "1"),
        is_standard=True,
    ),
    Sort.INTEGERS: SortDeclaration(
        parse=_parse_integer,
        form="integer",
        examples=("0", "-12"),
        is_numeric=True,
        is_standard=True,
    ),
    Sort.SYMBOLS: SortDeclaration(
        parse=_parse_symbol,
        form="symbol",
        examples=("a", "+Pl"),
        keeps_spaces=True,
    ),
}
