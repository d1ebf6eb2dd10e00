"""Letters and their sorts."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import TypeAlias

from fsmxml._base.lexical import BLANKS, Unfit, parse_integer
from fsmxml._base.quoting import brief, quote, some
from fsmxml.model import MonCompGen, MonGen, Sort

Letter: TypeAlias = str | int | tuple[str | int, ...]
"""An int under the sort ``integers``, a tuple for a tuple generator, and otherwise a str."""
Word: TypeAlias = tuple[Letter, ...]


def _character(text: str) -> str:
    if len(text) != 1:
        hint = 'the sorts "integers" and "symbols" have longer letters' if text else None
        raise Unfit("is not one character" if text else "is empty", hint)
    return text


def _digit(text: str) -> str:
    text = text.strip(BLANKS)
    if len(text) != 1 or text not in "0123456789":
        raise Unfit("is not one digit")
    return text


def _alphanum(text: str) -> str:
    text = text.strip(BLANKS)
    if len(text) != 1 or not text.isalnum():
        raise Unfit("is not one letter or digit")
    return text


def _symbol(text: str) -> str:
    if not text:
        raise Unfit("is empty")
    return text


# The letter that a file's text stands for under each sort. Each raises Unfit.
SORTS: dict[Sort, Callable[[str], str | int]] = {
    Sort.LETTERS: _character,
    Sort.DIGITS: _digit,
    Sort.ALPHANUMS: _alphanum,
    Sort.INTEGERS: lambda text: parse_integer(text.strip(BLANKS)),
    Sort.SYMBOLS: _symbol,
}


@dataclass(frozen=True)
class Alphabet:
    """The generators of a free monoid: one tape."""

    sorts: tuple[Sort, ...]  # several for tuple generators
    letters: tuple[Letter, ...] | None  # None where the file does not list them

    @property
    def has_tuples(self) -> bool:
        return len(self.sorts) > 1

    @cached_property
    def _members(self) -> frozenset[Letter]:
        return frozenset(self.letters or ())

    @cached_property
    def lengths(self) -> frozenset[int]:
        """The lengths of the listed letters' texts."""
        return frozenset(len(str(letter)) for letter in self.letters or ())

    def __contains__(self, letter: Letter) -> bool:
        return self.letters is None or letter in self._members

    def __str__(self) -> str:
        return "{...}" if self.letters is None else f"{{{some(map(show_letter, self.letters))}}}"

    def letter(self, generator: MonGen) -> Letter:
        """The letter of a generator that has this alphabet's shape. Raises Unfit."""
        if generator.value is not None:
            return SORTS[self.sorts[0]](generator.value)
        pairs = zip(self.sorts, generator.components, strict=True)
        return tuple(SORTS[sort](component.value) for sort, component in pairs)


def generator(letter: Letter) -> MonGen:
    """The element for a letter."""
    if isinstance(letter, tuple):
        return MonGen(components=tuple(MonCompGen(value=str(each)) for each in letter))
    return MonGen(value=str(letter))


def show_letter(letter: Letter) -> str:
    """A letter for a message, quoted unless it is plain."""
    if isinstance(letter, tuple):
        return f"({','.join(map(show_letter, letter))})"
    return brief(str(letter)) if isinstance(letter, int) or letter.isalnum() else quote(letter)
