"""The symbols that expressions of one value type are written with."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from fsmxml._core.algebra.monoids import (
    FreeMonoid,
    MonoidKind,
    ProductMonoid,
    Tape,
    letter_form,
)
from fsmxml._core.algebra.semirings import NumericalSemiring, SeriesSemiring, parse_weight
from fsmxml._core.algebra.sorts import SORTS
from fsmxml._core.algebra.value_types import type_of
from fsmxml._core.base.lexical import InvalidValue
from fsmxml.model import Monoid, MonoidType, Semiring, ValueType

_PATTERN_OF_FORM = {"integer": re.compile(r"-?[0-9]+"), "symbol": re.compile(r"\w+")}
# Under these sorts a letter is a run of characters, so letters need something between them. Each
# pattern matches a letter that needs no quotes.
LONG_LETTER_PATTERNS = {
    sort: _PATTERN_OF_FORM[declaration.form]
    for sort, declaration in SORTS.items()
    if declaration.form != "character"
}
PUNCTUATION = ("(", ",", ")", "\\", "'")
"""The characters of tuples and of quoting, which ``writingData`` cannot change."""
_DEFAULT_SEPARATORS = {"character": "", "integer": "#", "symbol": " ", "tuple": ""}


class Operators(NamedTuple):
    """The signs of the operators. Each field is named as in ``ExpressionWritingData``."""

    plus_sym: str = "+"
    times_sym: str = "."
    star_sym: str = "*"
    weight_opening: str = "{"
    weight_closing: str = "}"
    open_par: str = "("
    close_par: str = ")"
    spaces_sym: str = " "


@dataclass(frozen=True)
class Spelling:
    """How the elements of a monoid are written."""

    one: str  # the name of the empty word
    alphabet: Tape | None = None  # only for a free monoid
    factors: tuple[Spelling, ...] = ()  # only for a product
    separator: str = ""  # what stands between the letters of a word

    @property
    def tapes(self) -> tuple[Tape, ...]:
        return tuple(part.alphabet for part in self.parts if part.alphabet is not None)

    @property
    def parts(self) -> tuple[Spelling, ...]:
        """The spelling of this monoid, and those of all the monoids in it."""
        parts = [self]
        for factor in self.factors:
            parts += factor.parts
        return tuple(parts)


@dataclass(frozen=True)
class Syntax:
    """How the expressions of one value type are written.

    Attributes:
        operators: The signs of the operators.
        zero: The name of the zero series.
        monoid: How words are written. With no type, it has neither an alphabet nor factors.
        weights: The semiring if weights are numbers, their own syntax if they are series, and
            None if there is no type.
        named_weights: Pairs of a weight's name and the text that it has in a file.
        synonyms: Pairs of a synonym and the token that it stands for.
        is_textbook: Whether it is the notation of textbooks, which people type in many variants.
    """

    operators: Operators
    zero: str
    monoid: Spelling
    weights: NumericalSemiring | Syntax | None
    named_weights: tuple[tuple[str, str], ...] = ()
    synonyms: tuple[tuple[str, str], ...] = ()
    is_textbook: bool = False

    @classmethod
    def of(cls, value_type: ValueType) -> Syntax:
        """What a valid type's ``writingData`` asks for, or the defaults if that is ambiguous."""
        type_ = type_of(value_type)
        data = value_type.writing_data
        signs = {}
        for name in Operators._fields:
            if sign := getattr(data, name, None):
                signs[name] = sign
        zero = data.zero_sym if data else None
        requested = _make_syntax(
            type_, Operators(**signs), value_type.semiring, value_type.monoid, zero
        )
        if requested._is_unambiguous():
            return requested
        return _make_syntax(type_, Operators())

    @classmethod
    def of_textbooks(cls, type_: SeriesSemiring) -> Syntax:
        """The syntax of textbooks, for numerical weights.

        Digits are letters in it, so ε is the empty word and ∅ is zero.
        """

        def with_epsilon(spelling: Spelling) -> Spelling:
            return replace(spelling, one="ε", factors=tuple(map(with_epsilon, spelling.factors)))

        synonyms = (("|", "+"), ("∪", "+"), ("·", "."), ("λ", "ε"), ("ϵ", "ε"))
        monoid = with_epsilon(_make_spelling(type_.monoid))
        return cls(Operators(), "∅", monoid, type_.numbers, synonyms=synonyms, is_textbook=True)

    def with_escaped_letters(self, letters: str) -> Syntax:
        """A copy that prints each of these letters with a backslash."""
        # As a synonym of itself a letter becomes a token, and the printer escapes those.
        new_synonyms = tuple((letter, letter) for letter in letters)
        return replace(self, synonyms=self.synonyms + new_synonyms)

    @property
    def all_tapes(self) -> tuple[Spelling, ...]:
        """The spellings of the free monoids, followed by those of the series weights."""
        tapes = tuple(part for part in self.monoid.parts if part.alphabet is not None)
        if isinstance(self.weights, Syntax):
            return tapes + self.weights.all_tapes
        return tapes

    @cached_property
    def tokens(self) -> frozenset[str]:
        """The reserved texts: all that a letter could be mistaken for."""
        tokens = {*self.operators, *PUNCTUATION, self.zero}
        for part in self.monoid.parts:
            tokens.update((part.one, part.separator))
        tokens.discard("")
        tokens.update(synonym for synonym, _ in self.synonyms)
        # With one tape and no tuples, a comma separates nothing, and so it can be a bare letter.
        alphabet = self.monoid.alphabet
        if isinstance(alphabet, FreeMonoid) and "," in alphabet.letters:
            tokens.discard(",")
        return frozenset(tokens)

    def _is_unambiguous(self) -> bool:
        """Whether every text that is printed with these symbols reads back as the same tree."""
        # The usual brackets are already in PUNCTUATION, and the usual space is no token.
        exempt = {"open_par": "(", "close_par": ")", "spaces_sym": " "}
        signs = [
            sign for name, sign in self.operators._asdict().items() if exempt.get(name) != sign
        ]
        parts = self.monoid.parts
        separators = {part.separator for part in parts if part.separator.strip()}
        ones = {part.one for part in parts}
        tokens = sorted([*signs, *separators, *ones, self.zero, *PUNCTUATION])

        # No token may start with another. If one does, two such are neighbours in sorted order.
        if any(later.startswith(earlier) for earlier, later in pairwise(tokens)):
            return False
        if any(re.search(r"\s", token) for token in tokens):
            return False
        # The end of a weight must not look like more of its number.
        first = self.operators.weight_closing[0]
        if first.isalnum() or first in "+-./":
            return False
        # Where a letter is a run of characters, no sign may look like more of that run.
        sorts = {sort for tape in self.monoid.tapes for sort in tape.sorts}
        has_runs = not sorts.isdisjoint(LONG_LETTER_PATTERNS)
        if has_runs and any(re.search(r"[\w-]", sign) for sign in (*signs, *separators)):
            return False
        if isinstance(self.weights, Syntax):
            return self.weights._is_unambiguous()
        return True


UNTYPED = Syntax(Operators(), zero="0", monoid=Spelling(one="1"), weights=None)
"""The syntax for printing an expression whose type is not known."""


def _make_syntax(
    type_: SeriesSemiring,
    operators: Operators,
    semiring: Semiring | None = None,
    monoid: Monoid | None = None,
    zero: str | None = None,
    one: str | None = None,
) -> Syntax:
    """Return the syntax of a type, with the ``writingData`` of its elements if they are given."""
    zero = zero or _first_non_letter(type_.monoid, "0", "z", "_z")
    spelling = _make_spelling(type_.monoid, monoid, one)

    data = semiring.writing_data if semiring else None
    zero_weight_name = data.zero_sym if data else None
    one_weight_name = data.identity_sym if data else None
    weights = type_.semiring
    if isinstance(weights, NumericalSemiring):
        named_weights = _name_weights(weights, zero_weight_name, one_weight_name, operators)
        return Syntax(operators, zero, spelling, weights, named_weights)
    syntax_of_weights = _make_syntax(
        weights,
        operators,
        semiring=semiring.semiring if semiring else None,
        monoid=semiring.monoid if semiring else None,
        zero=zero_weight_name,
        one=one_weight_name,
    )
    return Syntax(operators, zero, spelling, syntax_of_weights)


def _name_weights(
    semiring: NumericalSemiring, zero_name: str | None, one_name: str | None, operators: Operators
) -> tuple[tuple[str, str], ...]:
    """Pair the names of zero and one with those weights' texts, where the names can be used."""
    if zero_name == one_name:
        return ()
    pairs = []
    for name, weight in [(zero_name, semiring.zero), (one_name, semiring.one)]:
        if name and _is_usable_name(name, weight, semiring, operators):
            pairs.append((name, semiring.format(weight)))
    return tuple(pairs)


def _is_usable_name(
    name: str, weight: object, semiring: NumericalSemiring, operators: Operators
) -> bool:
    """Whether the name would read back as this weight."""
    if name != name.strip():
        return False
    try:
        number = parse_weight(semiring, name)
    except InvalidValue:
        return operators.weight_closing[0] not in name
    return bool(number == weight)


def _make_spelling(
    kind: MonoidKind, element: Monoid | None = None, one: str | None = None
) -> Spelling:
    """Return the spelling of a monoid. What its element's ``writingData`` says comes first."""
    data = element.writing_data if element else None
    if data and data.identity_sym:
        one = data.identity_sym
    elif not one:
        one = _first_non_letter(kind, "1", "e", "_e")

    if not isinstance(kind, Tape):
        factors = kind.factors if isinstance(kind, ProductMonoid) else ()
        # Only the type product is sure to have an element for each factor.
        factor_elements: Sequence[Monoid | None] = [None] * len(factors)
        if element and element.type is MonoidType.PRODUCT:
            factor_elements = element.factors
        return Spelling(one, factors=tuple(map(_make_spelling, factors, factor_elements)))

    if data and data.times_sym:
        separator = data.times_sym
    else:
        separator = _DEFAULT_SEPARATORS[letter_form(kind)]
    return Spelling(one, alphabet=kind, separator=separator)


def _first_non_letter(monoid: MonoidKind, *candidates: str) -> str:
    """The first candidate that is not a letter on any tape. If all are, this is the last one."""
    for candidate in candidates:
        if not any(_reads_as_letter(candidate, tape) for tape in monoid.tapes):
            return candidate
    return candidates[-1]


def _reads_as_letter(text: str, tape: Tape) -> bool:
    if text.isdigit() and letter_form(tape) == "integer":
        return True
    if not tape.is_listed:
        return text.isdigit() and isinstance(tape, FreeMonoid) and SORTS[tape.sort].is_numeric
    return text in tape
