"""What every rule is given."""

from __future__ import annotations

import re
from typing import NamedTuple, TypeAlias

from fsmxml._core.algebra.monoids import MonoidKind
from fsmxml._core.algebra.semirings import (
    NumericalSemiring,
    SemiringKind,
    SeriesSemiring,
    declaration_of,
)
from fsmxml._core.base.cache import BoundedCache
from fsmxml._core.base.findings import Findings
from fsmxml._core.rules.dialect_names import SCHEMA_NAMES, DialectNames

_MOST_PASSED = 100_000


class PartlyKnownProduct(NamedTuple):
    """A product with a faulty factor. Labels are still held against the other factors."""

    factors: tuple[KnownMonoid, ...]


KnownMonoid: TypeAlias = MonoidKind | PartlyKnownProduct | None


class Context(NamedTuple):
    findings: Findings
    in_2008: bool = False
    names: DialectNames = SCHEMA_NAMES  # how messages spell the parts of this file


class LabelType:
    """As much of a value type as is sound, and what has passed against it.

    What is None is not checked against.
    """

    def __init__(self, weights: NumericalSemiring | LabelType | None, monoid: KnownMonoid) -> None:
        self.weights = weights
        self.monoid = monoid
        plain = (
            declaration_of(weights).numbers.plain
            if isinstance(weights, NumericalSemiring)
            else "(?!)"
        )
        self.is_plain_weight = re.compile(plain).fullmatch
        self.passed_nodes: BoundedCache[int, None] = BoundedCache(_MOST_PASSED)  # by their ids
        self.passed_weights: BoundedCache[str, None] = BoundedCache(_MOST_PASSED)
        # For the id of each tape, simple letters by their text and tuples by their ids.
        self.passed_letters: dict[int, BoundedCache[object, None]] = {}

    def letters_on(self, tape: object) -> BoundedCache[object, None]:
        if id(tape) not in self.passed_letters:
            self.passed_letters[id(tape)] = BoundedCache(_MOST_PASSED)
        return self.passed_letters[id(tape)]

    def whole_type(self) -> SeriesSemiring | None:
        """The value type, if all of it is sound."""
        inner = self.weights
        semiring: SemiringKind | None = (
            inner.whole_type() if isinstance(inner, LabelType) else inner
        )
        if semiring is None or not isinstance(self.monoid, MonoidKind):
            return None
        return SeriesSemiring(semiring, self.monoid)
