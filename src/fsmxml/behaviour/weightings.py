"""Weights as values to compute with: numbers, or expressions where the weights are series."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, NamedTuple, Protocol

from fsmxml._base import limits
from fsmxml._base.quoting import brief
from fsmxml.algebra.numbers import is_finite
from fsmxml.algebra.semirings import Laws, NumericalSemiring, SeriesSemiring, laws_of, parse_weight
from fsmxml.errors import EvaluationError
from fsmxml.expressions import trees
from fsmxml.expressions.printing import sketch
from fsmxml.mixins.node import Node, bottom_up, children
from fsmxml.model import Expression, LeftExtMul, MonElmt, One, Product, Star, Sum, Weight, Zero


class Weighting(Protocol):
    """A semiring of values, and the way between those and ``weight`` elements."""

    laws: Laws
    numbers: NumericalSemiring

    def value(self, weight: Weight) -> Any: ...

    def element(self, value: Any) -> Weight: ...

    def number(self, value: Any) -> Any:
        """The part of a value that decides whether it has a star."""


def weighting_of(weights: NumericalSemiring | SeriesSemiring) -> Weighting:
    return Series(weights) if isinstance(weights, SeriesSemiring) else Numbers(weights)


def weighted(weighting: Weighting, value: Any, operand: Expression) -> Expression:
    """The operand with a weight on its left, written as plainly as it can be."""
    if value == weighting.laws.zero:
        return Zero()
    if value == weighting.laws.one:
        return operand
    return LeftExtMul(weight=weighting.element(value), operand=operand)


def no_star(node: Star, numbers: NumericalSemiring, constant: Any) -> EvaluationError:
    return EvaluationError(
        f"{sketch(node)} has no value: the operand gives the empty word the weight "
        f"{brief(numbers.format(constant))}, which has no star in {numbers}"
    )


def representable(numbers: NumericalSemiring, number: Any) -> Any:
    """The number, unless floating point overflowed on the way to it."""
    if not is_finite(number) and number not in (numbers.zero, numbers.one):
        raise EvaluationError("a weight is outside the range of a double-precision number")
    return number


class Numbers:
    """The weights of a numerical semiring."""

    def __init__(self, numbers: NumericalSemiring) -> None:
        self.numbers = numbers
        self.laws = laws_of(numbers)

    def __reduce__(self) -> tuple[Any, ...]:
        return Numbers, (self.numbers,)

    def value(self, weight: Weight) -> Any:
        return parse_weight(self.numbers, weight.value or "")

    def element(self, value: Any) -> Weight:
        return Weight(value=self.numbers.format(representable(self.numbers, value)))

    def number(self, value: Any) -> Any:
        return value


class Term(NamedTuple):
    """The series ``{factor}node``. ``constant`` is the number that it gives the empty word."""

    factor: Any
    node: Expression
    constant: Any


class Series:
    """The series of a type, as expressions. Only the plainest identities are applied."""

    def __init__(self, type_: SeriesSemiring) -> None:
        self._type = type_
        self.numbers = type_.numbers
        self.inner = weighting_of(type_.semiring)
        self._commutative = isinstance(type_.semiring, NumericalSemiring)
        inner, numbers = self.inner.laws, laws_of(self.numbers)
        self.laws = Laws(
            Term(inner.zero, Zero(), numbers.zero),
            Term(inner.one, One(), numbers.one),
            self._add,
            self._mul,
            self._star,
        )

    def __reduce__(self) -> tuple[Any, ...]:
        return Series, (self._type,)

    def value(self, weight: Weight) -> Term:
        assert weight.expression is not None
        return self.term(weight.expression)

    def element(self, value: Term) -> Weight:
        return Weight(expression=self._node(value))

    def number(self, value: Term) -> Any:
        return value.constant

    def term(self, node: Expression) -> Term:
        constant = _constant(node, self.numbers)
        if isinstance(node, LeftExtMul):
            return self._term(self.inner.value(node.weight), node.operand, constant)
        return self._term(self.inner.laws.one, node, constant)

    def expression(self, term: Term) -> Expression:
        """The term as a tidy tree."""
        node = self._node(term)
        if trees.size(node) > limits.MAX_EXPRESSION_SIZE:
            raise too_large()
        return trees.regrouped(node)

    def _node(self, term: Term) -> Expression:
        return weighted(self.inner, term.factor, term.node)

    def _term(self, factor: Any, node: Expression, constant: Any) -> Term:
        zero: Term = self.laws.zero
        is_zero = isinstance(node, Zero) or factor == zero.factor
        return zero if is_zero else Term(factor, node, constant)

    def _add(self, left: Term, right: Term) -> Term:
        if isinstance(left.node, Zero) or isinstance(right.node, Zero):
            return right if isinstance(left.node, Zero) else left
        constant = self.numbers.add(left.constant, right.constant)
        if hash(left.node) == hash(right.node) and left.node == right.node:
            return self._term(self.inner.laws.add(left.factor, right.factor), left.node, constant)
        node = Sum(operands=(self._node(left), self._node(right)))
        return Term(self.inner.laws.one, node, constant)

    def _mul(self, left: Term, right: Term) -> Term:
        if isinstance(left.node, Zero) or isinstance(right.node, Zero):
            return left if isinstance(left.node, Zero) else right
        rest: Expression
        if self._commutative or isinstance(left.node, One):
            factor, rest = self.inner.laws.multiply(left.factor, right.factor), right.node
        else:
            factor, rest = left.factor, self._node(right)
        factors = [each for each in (left.node, rest) if type(each) is not One] or [rest]
        constant = self.numbers.multiply(left.constant, right.constant)
        return self._term(factor, trees.chained(Product, factors), constant)

    def _star(self, term: Term) -> Term | None:
        constant = self.numbers.star(term.constant)
        if constant is None:
            return None
        if isinstance(term.node, Zero):
            return Term(self.inner.laws.one, One(), constant)
        if isinstance(term.node, One):
            return Term(self.inner.laws.star(term.factor), term.node, constant)
        return Term(self.inner.laws.one, Star(operand=self._node(term)), constant)


def too_large() -> EvaluationError:
    return EvaluationError(
        f"the expression would have more than {limits.MAX_EXPRESSION_SIZE:,} nodes"
    )


def _constant(root: Expression, numbers: NumericalSemiring) -> Any:
    """The number that an expression gives the empty word on all tapes, its weights' included."""
    laws = laws_of(numbers)
    found: dict[int, Any] = {}
    for node in bottom_up(root):
        below = [found[id(child)] for child in children(node)]
        combine: Callable[[Any, Any], Any] = laws.add if isinstance(node, Sum) else laws.multiply
        value = laws.one
        if isinstance(node, Weight) and node.value is not None:
            value = parse_weight(numbers, node.value)
        elif isinstance(node, Star):
            if (value := laws.star(below[0])) is None:
                raise no_star(node, numbers, below[0])
        elif _is_word(node) or isinstance(node, Zero):
            value = laws.zero
        elif below:
            value = below[0]
            for each in below[1:]:
                value = combine(value, each)
        found[id(node)] = value
    return found[id(root)]


def _is_word(node: Node) -> bool:
    return isinstance(node, MonElmt) and not isinstance(node.items[0], MonElmt | One)
