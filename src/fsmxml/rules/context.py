"""What every rule is given."""

from __future__ import annotations

from typing import NamedTuple, TypeAlias

from fsmxml._base.findings import Findings
from fsmxml.algebra.monoids import MonoidKind
from fsmxml.algebra.semirings import NumericalSemiring
from fsmxml.rules.terms import TERMS, Terms


class PartlyKnownProduct(NamedTuple):
    """A product with a faulty factor. Labels are still held against the other factors."""

    factors: tuple[KnownMonoid, ...]


KnownMonoid: TypeAlias = MonoidKind | PartlyKnownProduct | None
KnownLetters: TypeAlias = dict[int, dict[int, object]]
"""By the id of an alphabet, the generators that passed against it, by theirs."""


class Context(NamedTuple):
    findings: Findings
    in_2008: bool = False
    terms: Terms = TERMS  # how messages spell the parts of this file


class Scope:
    """As much of a value type as is sound. What is None is not checked against."""

    def __init__(self, weights: NumericalSemiring | Scope | None, shape: KnownMonoid) -> None:
        self.weights = weights
        self.shape = shape
        self.sound: dict[int, object] = {}  # nodes that passed; holding each keeps its id unique
        self.letters: KnownLetters = {}
