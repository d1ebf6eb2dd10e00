"""Multiplies an expression out into a polynomial, which is a sum of weighted words."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from operator import add
from typing import Generic, NamedTuple, TypeAlias, assert_never

from fsmxml._core.algebra.letters import Words
from fsmxml._core.algebra.monoids import words_of
from fsmxml._core.algebra.semiring_operations import W
from fsmxml._core.algebra.semirings import SeriesSemiring
from fsmxml._core.expressions.operators import Basic
from fsmxml.model import LeftExtMul, MonElmt, One, Product, RightExtMul, Star, Sum, Weight, Zero


class Term(NamedTuple, Generic[W]):
    """A word for each tape, with a weight."""

    words: Words
    weight: W


Polynomial: TypeAlias = list[Term[W]]


class PolynomialExpander(ABC, Generic[W]):
    """Expands the nodes of one expression from the leaves up. The weights must commute.

    A subclass says what a weight is worth, how large a product may grow, and whether like terms
    are combined.
    """

    def __init__(self, type_: SeriesSemiring, one: W, multiply: Callable[[W, W], W]) -> None:
        self._monoid = type_.monoid
        self._empty: Words = ((),) * len(type_.tapes)
        self._one = one
        self._multiply = multiply

    @abstractmethod
    def weight_value(self, weight: Weight) -> W:
        """The value of a ``weight`` element."""

    @abstractmethod
    def allow_product(self, left: Polynomial[W], right: Polynomial[W]) -> bool:
        """Decide whether a product is small enough to be multiplied out."""

    def simplify(self, terms: Polynomial[W]) -> Polynomial[W]:
        """This is applied to each sum and product. By default, every term stays as it is."""
        return terms

    def expand_node(
        self, node: Basic, operands: Sequence[Polynomial[W] | None]
    ) -> Polynomial[W] | None:
        """The polynomial of a node, given those of its operands.

        It is None if the node is or contains a star, or a product that was not allowed.
        """
        polynomials = [operand for operand in operands if operand is not None]
        if len(polynomials) < len(operands):
            return None
        match node:
            case Zero():
                return []
            case One() | MonElmt():
                return [Term(words_of(self._monoid, node), self._one)]
            case Sum():
                left, right = polynomials
                return self.simplify(left + right)
            case Product():
                left, right = polynomials
                return self._expand_product(left, right)
            case LeftExtMul(weight) | RightExtMul(weight):
                (operand,) = polynomials
                scalar = self.simplify([Term(self._empty, self.weight_value(weight))])
                return self._expand_product(scalar, operand)
            case Star():
                return None
            case _:
                assert_never(node)

    def _expand_product(self, left: Polynomial[W], right: Polynomial[W]) -> Polynomial[W] | None:
        if not self.allow_product(left, right):
            return None
        terms = []
        for left_words, left_weight in left:
            for right_words, right_weight in right:
                words = tuple(map(add, left_words, right_words))
                terms.append(Term(words, self._multiply(left_weight, right_weight)))
        return self.simplify(terms)
