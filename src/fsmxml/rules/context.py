"""What every rule is given."""

from __future__ import annotations

from typing import NamedTuple, TypeAlias

from fsmxml._base.findings import Findings
from fsmxml.algebra.alphabets import Alphabet
from fsmxml.algebra.semirings import Numerical

KnownShape: TypeAlias = "Alphabet | tuple[KnownShape, ...] | None"
KnownLetters: TypeAlias = dict[int, dict[int, object]]
"""By the id of an alphabet, the generators that passed against it, by theirs."""


class Context(NamedTuple):
    findings: Findings
    in_2008: bool = False


class Scope:
    """As much of a value type as is sound. What is None is not checked against."""

    def __init__(self, weights: Numerical | Scope | None, shape: KnownShape) -> None:
        self.weights = weights
        self.shape = shape
        self.sound: dict[int, object] = {}  # nodes that passed; holding each keeps its id unique
        self.letters: KnownLetters = {}
