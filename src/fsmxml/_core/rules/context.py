"""What every rule is given."""

from __future__ import annotations

import re
from collections import defaultdict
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

_MOST_REMEMBERED = 100_000


class PartlyKnownProduct(NamedTuple):
    """A product with a faulty factor. Labels are still checked against the other factors."""

    factors: tuple[KnownMonoid, ...]


KnownMonoid: TypeAlias = MonoidKind | PartlyKnownProduct | None
"""As much of a monoid as is valid. It is None if nothing of it can be relied on."""


class Context(NamedTuple):
    """Where findings go, and the spelling of the file that they are about."""

    findings: Findings
    in_2008: bool = False
    names: DialectNames = SCHEMA_NAMES


class LabelType:
    """The type that labels are checked against, and the parts of labels that have passed.

    Attributes:
        weights: The semiring of numbers, or the type of the series that are the weights. It is None
            if the semiring is faulty, and weights are then not checked against it.
        monoid: The monoid, as far as it is valid.
        passed_nodes: The nodes that have passed, by their ids.
        passed_weights: The texts of the numbers that have passed.
        passed_letters: For the id of each tape, the letters that have passed on it. A simple letter
            is known by its text, and a tuple by its id.
    """

    def __init__(self, weights: NumericalSemiring | LabelType | None, monoid: KnownMonoid) -> None:
        self.weights = weights
        self.monoid = monoid
        plain_spelling = "(?!)"  # matches nothing
        if isinstance(weights, NumericalSemiring):
            plain_spelling = declaration_of(weights).numbers.plain
        self.is_plain_weight = re.compile(plain_spelling).fullmatch
        self.passed_nodes: BoundedCache[int, None] = BoundedCache(_MOST_REMEMBERED)
        self.passed_weights: BoundedCache[str, None] = BoundedCache(_MOST_REMEMBERED)
        self.passed_letters: defaultdict[int, BoundedCache[object, None]] = defaultdict(
            lambda: BoundedCache(_MOST_REMEMBERED)
        )

    def whole_type(self) -> SeriesSemiring | None:
        """The value type, if all of it is valid."""
        semiring: SemiringKind | None
        if isinstance(self.weights, LabelType):
            semiring = self.weights.whole_type()
        else:
            semiring = self.weights
        if semiring is None or not isinstance(self.monoid, MonoidKind):
            return None
        return SeriesSemiring(semiring, self.monoid)
