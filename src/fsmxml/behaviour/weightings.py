"""Weights as values to compute with: numbers, or expressions where the weights are series."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any, Generic, NamedTuple, Protocol, assert_never, cast

from fsmxml._base import limits
from fsmxml._base.quoting import brief
from fsmxml.algebra.numbers import Number, is_finite
from fsmxml.algebra.semirings import Laws, NumericalSemiring, SeriesSemiring, laws_of, parse_weight
from fsmxml.errors import EvaluationError
from fsmxml.expressions import trees
from fsmxml.expressions.operators import Basic, fold_operators
from fsmxml.expressions.printing import sketch
from fsmxml.mixins.node import bottom_up
from fsmxml.model import (
    Expression,
    LeftExtMul,
    MonElmt,
    MonGen,
    NumberSet,
    One,
    Operations,
    Product,
    RightExtMul,
    Star,
    Sum,
    Weight,
    Zero,
)

if TYPE_CHECKING:  # a default for a type variable needs Python 3.13 at run time
    from typing_extensions import TypeVar

    W = TypeVar("W", default=Any)
else:
    from typing import TypeVar

    W = TypeVar("W")
"""The type of the weights."""


class Weighting(Protocol[W]):
    """A semiring of values, and the way between those and ``weight`` elements."""

    laws: Laws
    numbers: NumericalSemiring

    def value(self, weight: Weight) -> W: ...

    def element(self, value: W) -> Weight: ...

    def number(self, value: W) -> Number:
        """The part of a value that decides whether it has a star."""


def weighting_of(weights: NumericalSemiring | SeriesSemiring) -> Weighting:
    return (
        SeriesWeighting(weights)
        if isinstance(weights, SeriesSemiring)
        else NumberWeighting(weights)
    )


def weighted(weighting: Weighting[W], value: W, operand: Expression) -> Expression:
    """The operand with a weight on its left, written as plainly as it can be."""
    if value == weighting.laws.zero:
        return Zero()
    if value == weighting.laws.one:
        return operand
    return LeftExtMul(weight=weighting.element(value), operand=operand)


def no_star(node: Star, numbers: NumericalSemiring, constant: Number) -> EvaluationError:
    return EvaluationError(
        f"{sketch(node)} has no value: the operand gives the empty word the weight "
        f"{brief(numbers.format(constant))}, which has no star in {numbers}"
    )


def is_idempotent(numbers: NumericalSemiring) -> bool:
    """Whether a sum is the better of its terms."""
    return bool(numbers.add(numbers.one, numbers.one) == numbers.one)


def is_boolean(numbers: NumericalSemiring) -> bool:
    """Whether a word is only accepted or rejected."""
    return numbers.set is NumberSet.B and is_idempotent(numbers)


def has_negatives(numbers: NumericalSemiring) -> bool:
    """Whether weights that are not zero can add up to zero."""
    if numbers.set is NumberSet.B:
        return not is_idempotent(numbers)
    return numbers.set is not NumberSet.N and numbers.operations is Operations.CLASSICAL


def is_exact(numbers: NumericalSemiring) -> bool:
    """Whether nothing is ever rounded."""
    return numbers.set in (NumberSet.B, NumberSet.N, NumberSet.Z, NumberSet.Q)


def representable(numbers: NumericalSemiring[W], number: W) -> W:
    """The number, unless floating point overflowed on the way to it."""
    if (
        isinstance(number, float | complex)
        and not is_finite(number)
        and number not in (numbers.zero, numbers.one)
    ):
        raise EvaluationError("a weight is outside the range of a double-precision number")
    return number


class NumberWeighting(Generic[W]):
    """The weights of a numerical semiring."""

    def __init__(self, numbers: NumericalSemiring[W]) -> None:
        self.numbers: NumericalSemiring = numbers
        self.laws = laws_of(numbers)

    def __reduce__(self) -> tuple[object, ...]:
        return NumberWeighting, (self.numbers,)

    def value(self, weight: Weight) -> W:
        value: W = parse_weight(self.numbers, weight.value or "")
        return value

    def element(self, value: W) -> Weight:
        return Weight(value=self.numbers.format(representable(self.numbers, value)))

    def number(self, value: W) -> W:
        return value


class ScaledExpression(NamedTuple):
    """The series ``{factor}node``. ``constant`` is the number that it gives the empty word."""

    factor: object
    node: Expression
    constant: Number


class SeriesWeighting:
    """The series of a type, as expressions. Only the plainest identities are applied."""

    def __init__(self, type_: SeriesSemiring) -> None:
        self._type = type_
        self.numbers = type_.numbers
        self.inner = weighting_of(type_.semiring)
        self._commutative = isinstance(type_.semiring, NumericalSemiring)
        inner, numbers = self.inner.laws, laws_of(self.numbers)
        self.laws = Laws(
            ScaledExpression(inner.zero, Zero(), numbers.zero),
            ScaledExpression(inner.one, One(), numbers.one),
            self._add,
            self._mul,
            self._star,
        )

    def __reduce__(self) -> tuple[object, ...]:
        return SeriesWeighting, (self._type,)

    def value(self, weight: Weight) -> ScaledExpression:
        assert weight.expression is not None
        return self.term(weight.expression)

    def element(self, value: ScaledExpression) -> Weight:
        return Weight(expression=self._node(value))

    def number(self, value: ScaledExpression) -> Number:
        return value.constant

    def term(self, node: Expression) -> ScaledExpression:
        constant = _constant(node, self.numbers)
        if isinstance(node, LeftExtMul):
            return self._term(self.inner.value(node.weight), node.operand, constant)
        return self._term(self.inner.laws.one, node, constant)

    def expression(self, term: ScaledExpression) -> Expression:
        """The term as a tidy tree."""
        node = self._node(term)
        if trees.size(node) > limits.MAX_EXPRESSION_SIZE:
            raise too_large()
        return trees.regrouped(node)

    def _node(self, term: ScaledExpression) -> Expression:
        return weighted(self.inner, term.factor, term.node)

    def _term(self, factor: object, node: Expression, constant: Any) -> ScaledExpression:
        zero: ScaledExpression = self.laws.zero
        is_zero = isinstance(node, Zero) or factor == zero.factor
        return zero if is_zero else ScaledExpression(factor, node, constant)

    def _add(self, left: ScaledExpression, right: ScaledExpression) -> ScaledExpression:
        if isinstance(left.node, Zero) or isinstance(right.node, Zero):
            return right if isinstance(left.node, Zero) else left
        constant = self.numbers.add(left.constant, right.constant)
        if hash(left.node) == hash(right.node) and left.node == right.node:
            return self._term(self.inner.laws.add(left.factor, right.factor), left.node, constant)
        node = Sum(operands=(self._node(left), self._node(right)))
        return ScaledExpression(self.inner.laws.one, node, constant)

    def _mul(self, left: ScaledExpression, right: ScaledExpression) -> ScaledExpression:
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

    def _star(self, term: ScaledExpression) -> ScaledExpression | None:
        constant = self.numbers.star(term.constant)
        if constant is None:
            return None
        if isinstance(term.node, Zero):
            return ScaledExpression(self.inner.laws.one, One(), constant)
        if isinstance(term.node, One):
            return ScaledExpression(self.inner.laws.star(term.factor), term.node, constant)
        return ScaledExpression(self.inner.laws.one, Star(operand=self._node(term)), constant)


def too_large() -> EvaluationError:
    return EvaluationError(
        f"the expression would have more than {limits.MAX_EXPRESSION_SIZE:,} nodes"
    )


def _constant(root: Expression, numbers: NumericalSemiring[W]) -> W:
    """The number that an expression gives the empty word on all tapes, its weights' included."""

    def of_weight(weight: Weight) -> W:
        if weight.expression is None:
            value: W = parse_weight(numbers, weight.value or "")
            return value
        return _constant(weight.expression, numbers)

    def visit(node: Basic, below: Sequence[W]) -> W:
        match node:
            case Zero():
                return numbers.zero
            case One() | MonElmt():
                has_letters = any(isinstance(each, MonGen) for each in bottom_up(node))
                return numbers.zero if has_letters else numbers.one
            case Sum():
                return numbers.add(*below)
            case Product():
                return numbers.multiply(*below)
            case LeftExtMul(weight) | RightExtMul(weight):
                return numbers.multiply(of_weight(weight), *below)
            case Star():
                if (value := numbers.star(*below)) is None:
                    raise no_star(node, numbers, cast(Number, below[0]))
                return value
            case _:
                assert_never(node)

    return fold_operators(root, visit)
