"""Unfolds labels for people to read: an arc for each term, and no state that can be avoided."""

from collections.abc import Sequence
from operator import add
from typing import Generic, NamedTuple, TypeAlias, assert_never

from fsmxml._core.algebra.letters import Words
from fsmxml._core.algebra.monoids import words_of
from fsmxml._core.algebra.semiring_operations import W
from fsmxml._core.expressions.operators import Basic, fold_operators
from fsmxml._toolkit.semantics.graph.graphs import GraphArc
from fsmxml._toolkit.semantics.graph.unfolding import (
    ENTRY,
    EXIT,
    Analysed,
    Facts,
    Unfolded,
    Unfolder,
)
from fsmxml.model import Expression, LeftExtMul, MonElmt, One, Product, RightExtMul, Star, Sum, Zero

_FEW = 64  # terms; a product of two sums is multiplied out only if it has no more
_MOST_LETTERS = 10_000  # that multiplying out may add to a label


class _Term(NamedTuple, Generic[W]):
    words: Words
    weight: W


_Terms: TypeAlias = list[_Term[W]] | None


class TermUnfolder(Unfolder[W]):
    """A star that has no value is no error here: it becomes a cycle of empty words."""

    def star_without_value(self, node: Star, constant: W) -> Facts[W]:
        return Facts(self.operations.zero, proper=True)

    def unfold(self, root: Analysed[W]) -> Unfolded[W]:
        if root.facts.monomial or (terms := self._terms(root.node)) is None:
            return super().unfold(root)
        zero = self.operations.zero
        arcs = [GraphArc(ENTRY, EXIT, words, k) for words, k in terms if any(words) and k != zero]
        return Unfolded(root.facts.constant, arcs, 2)

    def _terms(self, root: Expression) -> _Terms[W]:
        """The label as a sum of weighted words, unless it has a star or would grow too much."""
        one, multiply = self.operations.one, self.operations.multiply
        spare = _MOST_LETTERS

        def letters(terms: list[_Term[W]]) -> int:
            return sum(len(word) for term in terms for word in term.words)

        def product(left: list[_Term[W]], right: list[_Term[W]]) -> _Terms[W]:
            nonlocal spare
            if min(len(left), len(right)) > 1 and len(left) * len(right) > _FEW:
                return None
            spare -= letters(left) * (len(right) - 1) + letters(right) * (len(left) - 1)
            if spare < 0:
                return None
            return [_Term(tuple(map(add, u, v)), multiply(j, k)) for u, j in left for v, k in right]

        def visit(node: Basic, operands: Sequence[_Terms[W]]) -> _Terms[W]:
            below = [each for each in operands if each is not None]
            if len(below) < len(operands):
                return None
            match node:
                case Zero():
                    return []
                case One() | MonElmt():
                    return [_Term(words_of(self.type.monoid, node), one)]
                case Sum():
                    return [term for terms in below for term in terms]
                case Product():
                    return product(*below)
                case LeftExtMul(weight) | RightExtMul(weight):  # numbers commute
                    factor = self.weighting.value(weight)
                    return [_Term(words, multiply(factor, k)) for words, k in below[0]]
                case Star():
                    return None
                case _:
                    assert_never(node)

        return fold_operators(root, visit)
