"""The symbols that expressions of one value type are written with."""

from __future__ import annotations

import re
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from fsmxml._core.algebra.monoids import FreeMonoid, MonoidKind, ProductMonoid, Tape, TupleMonoid
from fsmxml._core.algebra.semirings import NumericalSemiring, SeriesSemiring, parse_weight
from fsmxml._core.algebra.value_types import type_of
from fsmxml._core.base.lexical import InvalidValue
from fsmxml.model import Monoid, Semiring, Sort, ValueType

# Under these sorts a letter is a run of characters, so letters need something between them.
RUNS = {Sort.INTEGERS: re.compile(r"-?[0-9]+"), Sort.SYMBOLS: re.compile(r"\w+")}
PUNCTUATION = ("(", ",", ")", "\\", "'")  # of tuples and of quoting; writingData cannot change it


class Operators(NamedTuple):
    """Each field has the name of its attribute in the model."""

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

    one: str
    alphabet: Tape | None = None  # of a free monoid
    factors: tuple[Spelling, ...] = ()
    separator: str = ""

    @property
    def tapes(self) -> tuple[Tape, ...]:
        return tuple(part.alphabet for part in self.parts if part.alphabet)

    @property
    def parts(self) -> tuple[Spelling, ...]:
        """This monoid and all those in it."""
        return (self, *(part for factor in self.factors for part in factor.parts))


@dataclass(frozen=True)
class Syntax:
    """With no type, the weights are None and the monoid has neither alphabet nor factors."""

    operators: Operators
    zero: str
    monoid: Spelling
    weights: NumericalSemiring | Syntax | None
    named_weights: tuple[tuple[str, str], ...] = ()  # each name with the weight's text in a file
    synonyms: tuple[tuple[str, str], ...] = ()  # each with the token that it stands for

    @classmethod
    def of(cls, valid: ValueType) -> Syntax:
        """What ``writingData`` asks for; or the defaults, if text would not read back."""
        type_, data = type_of(valid), valid.writing_data
        given = {name: value for name in Operators._fields if (value := getattr(data, name, None))}
        operators = Operators(**given)
        zero = data.zero_sym if data else None
        own = _syntax(type_, valid.semiring, valid.monoid, operators, zero)
        return own if own._is_sound() else _syntax(type_, None, None, Operators(), None)

    @classmethod
    def of_textbooks(cls, type_: SeriesSemiring) -> Syntax:
        """For numerical weights. Digits are letters, so ε is the empty word and ∅ is zero."""

        def spelling(own: Spelling) -> Spelling:
            return replace(own, one="ε", factors=tuple(map(spelling, own.factors)))

        synonyms: tuple[tuple[str, str], ...] = (
            ("|", "+"),
            ("∪", "+"),
            ("·", "."),
            ("λ", "ε"),
            ("ϵ", "ε"),
        )
        monoid = spelling(_spelling(type_.monoid, None))
        return cls(Operators(), "∅", monoid, type_.numbers, synonyms=synonyms)

    def escaping(self, letters: str) -> Syntax:
        """For printing: these letters get a backslash too."""
        return replace(self, synonyms=(*self.synonyms, *zip(letters, letters, strict=True)))

    @property
    def all_tapes(self) -> tuple[Spelling, ...]:
        """The free monoids, followed by those of the series weights."""
        own = tuple(part for part in self.monoid.parts if part.alphabet)
        return own + (self.weights.all_tapes if isinstance(self.weights, Syntax) else ())

    @cached_property
    def tokens(self) -> frozenset[str]:
        """All that a letter could be mistaken for."""
        monoids = (text for part in self.monoid.parts for text in (part.one, part.separator))
        tokens = frozenset(filter(None, (*self.operators, *PUNCTUATION, self.zero, *monoids)))
        tokens |= {synonym for synonym, _ in self.synonyms}
        tape = self.monoid.alphabet
        # With one tape and no tuples, a comma separates nothing.
        return tokens - {","} if isinstance(tape, FreeMonoid) and "," in tape.letters else tokens

    def _is_sound(self) -> bool:
        operators, parts = self.operators, self.monoid.parts
        defaults = {"open_par": "(", "close_par": ")", "spaces_sym": " "}
        own = [text for name, text in operators._asdict().items() if defaults.get(name) != text]
        separators = {part.separator for part in parts if part.separator.strip()}
        ones = {part.one for part in parts}
        texts = sorted([*own, *separators, *ones, self.zero, *PUNCTUATION])
        has_runs = any(sort in RUNS for p in parts if p.alphabet for sort in p.alphabet.sorts)
        return not (
            any(later.startswith(text) for text, later in pairwise(texts))
            or any(re.search(r"\s", text) for text in texts)
            or re.match(r"[\w+\-./]", operators.weight_closing.replace("_", "#"))
            or (has_runs and any(re.search(r"[\w-]", text) for text in (*own, *separators)))
            or (isinstance(self.weights, Syntax) and not self.weights._is_sound())
        )


UNTYPED = Syntax(Operators(), "0", Spelling("1"), None)


def _syntax(
    type_: SeriesSemiring,
    semiring: Semiring | None,
    monoid: Monoid | None,
    operators: Operators,
    zero: str | None,
    one: str | None = None,
) -> Syntax:
    data = semiring and semiring.writing_data
    names = (data.zero_sym, data.identity_sym) if data else (None, None)
    zero = zero or _unused(type_.monoid, "0", "z", "_z")
    syntax = Syntax(operators, zero, _spelling(type_.monoid, monoid, one), None)
    if isinstance(weights := type_.semiring, SeriesSemiring):
        inner = (semiring.semiring, semiring.monoid) if semiring else (None, None)
        return replace(syntax, weights=_syntax(weights, *inner, operators, *names))
    named = {
        name: weights.format(value)
        for name, value in zip(names, (weights.zero, weights.one), strict=True)
        if name and names[0] != names[1] and _can_name(name, weights, value, operators)
    }
    return replace(syntax, weights=weights, named_weights=tuple(named.items()))


def _can_name(name: str, numbers: NumericalSemiring, value: object, operators: Operators) -> bool:
    try:
        return bool(parse_weight(numbers, name) == value) and name == name.strip()
    except InvalidValue:
        return name == name.strip() and operators.weight_closing[0] not in name


def _spelling(shape: MonoidKind, monoid: Monoid | None, one: str | None = None) -> Spelling:
    data = monoid and monoid.writing_data
    one = (data and data.identity_sym) or one or _unused(shape, "1", "e", "_e")
    if not isinstance(shape, Tape):
        factors = shape.factors if isinstance(shape, ProductMonoid) else ()
        monoids = monoid.factors if monoid else [None] * len(factors)
        return Spelling(one, factors=tuple(map(_spelling, factors, monoids)))
    usual = (
        ""
        if isinstance(shape, TupleMonoid)
        else {Sort.INTEGERS: "#", Sort.SYMBOLS: " "}.get(shape.sorts[0], "")
    )
    return Spelling(one, shape, separator=(data and data.times_sym) or usual)


def _unused(shape: MonoidKind, *candidates: str) -> str:
    """The first candidate that is not a letter, or the last."""

    def is_letter(text: str, tape: Tape) -> bool:
        if text.isdigit() and tape.sorts == (Sort.INTEGERS,):
            return True
        if not tape.is_listed:
            return text.isdigit() and tape.sorts == (Sort.DIGITS,)
        return text in tape

    free = (c for c in candidates if not any(is_letter(c, tape) for tape in shape.tapes))
    return next(free, candidates[-1])
