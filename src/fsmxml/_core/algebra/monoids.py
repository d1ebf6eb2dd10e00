"""The kinds of monoid, and their elements."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Literal, TypeAlias, assert_never

from fsmxml._core.algebra.letters import (
    Letter,
    Letters,
    Words,
    letter_to_generator,
    show_letter,
)
from fsmxml._core.algebra.sorts import SORTS, LetterForm
from fsmxml._core.base.quoting import first_few
from fsmxml.model import MonElmt, MonGen, One, Sort


@dataclass(frozen=True)
class UnitMonoid:
    """The unit monoid has only the empty word. An automaton over it is a weighted graph."""

    @property
    def tapes(self) -> tuple[Tape, ...]:
        """It has no tapes."""
        return ()

    def __str__(self) -> str:
        return "1"


@dataclass(frozen=True)
class FreeMonoid:
    """A free monoid has the words over an alphabet of simple letters.

    Attributes:
        sort: What the letters are. They are ints under ``integers``, and otherwise strs.
        letters: The alphabet, in the order of the file.
        is_listed: False if the file does not list the alphabet. Then ``letters`` is empty, and
            every letter of the sort belongs to it.
    """

    sort: Sort
    letters: tuple[str | int, ...]
    is_listed: bool = True

    @property
    def sorts(self) -> tuple[Sort, ...]:
        """This is a tuple of the one sort, to match the ``sorts`` of a ``TupleMonoid``."""
        return (self.sort,)

    @cached_property
    def _lengths(self) -> frozenset[int]:
        return frozenset(len(str(letter)) for letter in self.letters)

    @property
    def tapes(self) -> tuple[Tape, ...]:
        """It is its own one tape."""
        return (self,)

    @cached_property
    def _places(self) -> dict[Letter, int]:
        """The index of each letter in the alphabet."""
        return {letter: index for index, letter in enumerate(self.letters)}

    def __contains__(self, letter: Letter) -> bool:
        return letter in self._places or not self.is_listed

    def __str__(self) -> str:
        return f"{show_alphabet(self)}*"


@dataclass(frozen=True)
class TupleMonoid:
    """This monoid has the words over an alphabet of tuples. It is one tape, unlike a product.

    Attributes:
        sorts: The sort of each component of a letter.
        letters: The alphabet, in the order of the file.
        is_listed: As for ``FreeMonoid``.
    """

    sorts: tuple[Sort, ...]
    letters: tuple[tuple[str | int, ...], ...]
    is_listed: bool = True

    @property
    def tapes(self) -> tuple[Tape, ...]:
        """It is its own one tape."""
        return (self,)

    @cached_property
    def _places(self) -> dict[Letter, int]:
        """The index of each letter in the alphabet."""
        return {letter: index for index, letter in enumerate(self.letters)}

    def __contains__(self, letter: Letter) -> bool:
        return letter in self._places or not self.is_listed

    def __str__(self) -> str:
        return f"{show_alphabet(self)}*"


@dataclass(frozen=True)
class ProductMonoid:
    """This is the product of two or more monoids, as a transducer has.

    Attributes:
        factors: The monoids, of which some may be products themselves.
    """

    factors: tuple[Tape | ProductMonoid, ...]

    @cached_property
    def tapes(self) -> tuple[Tape, ...]:
        """These are the free monoids in it, from left to right."""
        return tuple(tape for factor in self.factors for tape in factor.tapes)

    def __str__(self) -> str:
        texts = [
            f"({factor})" if isinstance(factor, ProductMonoid) else str(factor)
            for factor in self.factors
        ]
        return " x ".join(texts)


Tape: TypeAlias = FreeMonoid | TupleMonoid
"""A monoid of words over one alphabet."""
MonoidKind: TypeAlias = UnitMonoid | FreeMonoid | TupleMonoid | ProductMonoid
"""A ``<monoid>`` means one of these four."""


def tape_over(sorts: tuple[Sort, ...], letters: tuple[Letter, ...] | None) -> Tape:
    """The tape with these letters, which have these sorts. None leaves the alphabet unlisted."""
    is_listed = letters is not None
    if letters is None:
        letters = ()
    if len(sorts) > 1:
        tuples = tuple(letter for letter in letters if isinstance(letter, tuple))
        return TupleMonoid(sorts, tuples, is_listed)
    simple_letters = tuple(letter for letter in letters if not isinstance(letter, tuple))
    return FreeMonoid(sorts[0], simple_letters, is_listed)


def monoid_with_tapes(tapes: tuple[Tape, ...]) -> MonoidKind:
    """The monoid with these tapes, however many they are."""
    if not tapes:
        return UnitMonoid()
    if len(tapes) == 1:
        return tapes[0]
    return ProductMonoid(tapes)


def dictionary_order(tapes: tuple[Tape, ...]) -> Callable[[Words], Any]:
    """Return the key that sorts words as a dictionary does, one tape after another.

    Letters rank as their alphabet lists them, or by their own order if it is not listed. Words on
    any further tapes are ignored.
    """
    rankers = [tape._places.__getitem__ if tape.is_listed else _identity for tape in tapes]

    def key(words: Words) -> list[list[Any]]:
        return [[*map(rank, word)] for rank, word in zip(rankers, words, strict=False)]

    return key


def _identity(letter: Letter) -> Letter:
    return letter


def show_alphabet(tape: Tape) -> str:
    """The first letters, for a message."""
    if not tape.is_listed:
        return "{...}"
    return "{" + first_few(map(show_letter, tape.letters)) + "}"


def letter_form(tape: Tape) -> LetterForm | Literal["tuple"]:
    """What the letters of a tape are, as its sort declares."""
    if isinstance(tape, TupleMonoid):
        return "tuple"
    return SORTS[tape.sort].form


def letter_lengths(tape: Tape) -> frozenset[int]:
    """The lengths of the texts of the listed simple letters."""
    return tape._lengths if isinstance(tape, FreeMonoid) else frozenset()


def letter_of(tape: Tape, element: MonGen) -> Letter:
    """The letter of a generator that has the tape's number of components. Raises InvalidValue."""
    if element.value is not None:
        return SORTS[tape.sorts[0]].parse(element.value)
    pairs = zip(tape.sorts, element.components, strict=True)
    return tuple(SORTS[sort].parse(component.value) for sort, component in pairs)


def words_of(monoid: MonoidKind, element: MonElmt | One | MonGen) -> Words:
    """A valid element of the monoid, as one word for each tape."""
    if not isinstance(element, MonElmt):
        return ((),) * len(monoid.tapes)
    match monoid:
        case FreeMonoid() | TupleMonoid():
            word = [letter_of(monoid, item) for item in element.items if isinstance(item, MonGen)]
            return (tuple(word),)
        case ProductMonoid(factors):
            words: list[Letters] = []
            for factor, item in zip(factors, element.items, strict=True):
                words += words_of(factor, item)
            return tuple(words)
        case UnitMonoid():
            return ()
        case _:
            assert_never(monoid)


def element_of(monoid: MonoidKind, words: Words) -> MonElmt | One:
    """The element of the monoid with one word for each tape."""
    if not any(words):
        return One()
    match monoid:
        case FreeMonoid() | TupleMonoid():
            return MonElmt(items=tuple(map(letter_to_generator, words[0])))
        case ProductMonoid(factors):
            items = []
            for factor in factors:
                tape_count = len(factor.tapes)
                items.append(element_of(factor, words[:tape_count]))
                words = words[tape_count:]
            return MonElmt(items=tuple(items))
        case UnitMonoid():
            return One()
        case _:
            assert_never(monoid)
