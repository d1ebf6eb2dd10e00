"""Turns the literal words that users give into ``monElmt`` elements.

This checks the shape of a word: its Python types, and its number of tapes. Whether its letters are
in the alphabet is checked afterwards, by ``LabelMaker``.
"""

from collections.abc import Sequence
from itertools import islice
from numbers import Integral
from typing import assert_never

from fsmxml._core.algebra.monoids import (
    FreeMonoid,
    MonoidKind,
    ProductMonoid,
    Tape,
    TupleMonoid,
    UnitMonoid,
    letter_form,
)
from fsmxml._core.base.numpy_scalars import as_python
from fsmxml._core.base.quoting import format_count, shorten
from fsmxml._core.rules.dimensions import DIMENSION_MISMATCH
from fsmxml._core.rules.unit_monoid import WORD_OVER_UNIT
from fsmxml.build._alphabets import make_generator
from fsmxml.build._checks import check_element, rule_error, wrong_type_error
from fsmxml.model import MonElmt, MonGen, One


class WordMaker:
    """Makes the words of one builder. All occurrences of a letter share one ``monGen``."""

    def __init__(self) -> None:
        # The key is the text of a letter, or the texts of a tuple's components.
        self._generators: dict[object, MonGen] = {}

    def make_word(self, given: object, monoid: MonoidKind) -> MonElmt | One:
        """Return the element of the monoid for a literal word. Raises ValidationError."""
        # A view gives a tuple with a word for each tape, even if there is only one tape. Over an
        # alphabet of tuples, a longer tuple is not that, but a letter or a word.
        if isinstance(given, tuple) and isinstance(monoid, Tape):
            if len(given) == 1:
                given = given[0]
            elif len(given) > 1 and isinstance(monoid, FreeMonoid):
                shown = shorten(repr(given))
                message = f"there is one tape here, and {shown} has a word for {len(given)}"
                raise rule_error(DIMENSION_MISMATCH, message, "a word of several letters is a list")
        return self._make_element(given, monoid)

    def _make_element(self, given: object, monoid: MonoidKind) -> MonElmt | One:
        given = as_python(given)
        if isinstance(given, str | list | tuple) and not given:
            return One()
        match monoid:
            case FreeMonoid() | TupleMonoid():
                letters = _split_into_letters(given, monoid)
                generators = [self._get_generator(letter, monoid) for letter in letters]
                return MonElmt(items=tuple(generators))
            case ProductMonoid():
                return self._make_product_element(given, monoid)
            case UnitMonoid():
                message = "the unit monoid has no words"
                raise rule_error(WORD_OVER_UNIT, message, "give only a weight")
            case _:
                assert_never(monoid)

    def _make_product_element(self, given: object, monoid: ProductMonoid) -> MonElmt | One:
        """``given`` has an item for each factor, or for each tape if some factors are products."""
        tapes_per_factor = [len(factor.tapes) for factor in monoid.factors]
        factor_count = len(tapes_per_factor)
        tape_count = sum(tapes_per_factor)
        if not isinstance(given, tuple) or len(given) not in (factor_count, tape_count):
            message = (
                f"the monoid has {format_count(tape_count, 'tape')}, "
                f"so a label is a tuple of as many words, not {shorten(repr(given))}"
            )
            raise rule_error(DIMENSION_MISMATCH, message, 'the empty word is ""')
        if len(given) > factor_count:
            given = _group_by_factor(given, tapes_per_factor)
        items = tuple(map(self._make_element, given, monoid.factors))
        if all(type(item) is One for item in items):
            return One()
        return MonElmt(items=items)

    def _get_generator(self, letter: object, tape: Tape) -> MonGen:
        expects_tuple = isinstance(tape, TupleMonoid)
        if type(letter) is str and not expects_tuple and letter in self._generators:
            return self._generators[letter]
        generator = make_generator(letter, expects_tuple)
        key = generator.value or tuple(component.value for component in generator.components)
        if key not in self._generators:
            check_element(generator)
            self._generators[key] = generator
        return self._generators[key]


def _group_by_factor(words: tuple[object, ...], tapes_per_factor: list[int]) -> list[object]:
    """Turn a word for each tape into an item for each factor of a nested product."""
    remaining = iter(words)
    items = []
    for tape_count in tapes_per_factor:
        if tape_count == 1:
            items.append(next(remaining))
        else:
            items.append(tuple(islice(remaining, tape_count)))
    return items


def _split_into_letters(word: object, tape: Tape) -> Sequence[object]:
    """Return the letters of a word that is not empty."""
    if isinstance(word, str):
        # Only where letters are single characters can a str hold several of them.
        if letter_form(tape) != "character":
            return [word]
        return list(word)
    if isinstance(word, list):
        return word
    if isinstance(word, tuple):
        is_one_letter = isinstance(tape, TupleMonoid) and not isinstance(word[0], tuple)
        return [word] if is_one_letter else word
    if isinstance(word, Integral):
        return [word]
    raise wrong_type_error("a label", "a word or an expression", word)
