"""Letters and words."""

from typing import TypeAlias

from fsmxml._core.base.quoting import quote, shorten
from fsmxml.model import MonCompGen, MonGen

Letter: TypeAlias = str | int | tuple[str | int, ...]
"""A letter is an int in a monoid of integers, a tuple in one of tuples, and otherwise a str."""
Letters: TypeAlias = tuple[Letter, ...]
Words: TypeAlias = tuple[Letters, ...]
"""An element of a monoid: one word for each tape."""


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
