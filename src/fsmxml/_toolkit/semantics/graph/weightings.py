"""Weights as values to compute with: numbers, or expressions where the weights are series."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from typing import Any, Generic, NamedTuple, Protocol, assert_never, cast

from fsmxml._core.algebra.numbers import Number, is_finite
from fsmxml._core.algebra.semiring_operations import SemiringOperations, W
from fsmxml._core.algebra.semirings import (
    NumericalSemiring,
    SeriesSemiring,
    declaration_of,
    parse_weight,
)
from fsmxml._core.base import limits
from fsmxml._core.base.quoting import shorten
from fsmxml._core.expressions import trees
from fsmxml._core.expressions.operators import Basic, fold_operators
from fsmxml._core.expressions.printing import short_text_of
from fsmxml._core.mixins.bulk import make_many
from fsmxml._core.mixins.node import bottom_up
from fsmxml._toolkit.semantics.exact import OutOfRange, exact_operations, to_exact, to_plain_number
from fsmxml._toolkit.semantics.gaussian import Gaussian
from fsmxml.errors import EvaluationError
from fsmxml.model import (
    Expression,
    LeftExtMul,
    MonElmt,
    MonGen,
    One,
    Product,
    RightExtMul,
    Star,
    Sum,
    Weight,
    Zero,
)


class Weighting(Protocol[W]):
    """A semiring of values, with the conversions between its values and ``weight`` elements."""

    operations: SemiringOperations[W]

    @property
    def exact(self) -> ExactWeighting | None:
        """If the values are floating-point numbers, the weighting that treats them exactly."""

    def value(self, weight: Weight) -> W:
        """The value of a ``weight`` element."""

    def elements(self, values: Sequence[W]) -> list[Weight]:
        """A ``weight`` element for each value."""

    def number(self, value: W) -> Any:
        """The number that decides whether a value has a star. For a series it is the constant."""


def weighting_of(weights: NumericalSemiring | SeriesSemiring) -> Weighting:
    if isinstance(weights, SeriesSemiring):
        return SeriesWeighting(weights)
    return NumberWeighting(weights)


def apply_weight(weighting: Weighting[W], value: W, operand: Expression) -> Expression:
    """The operand with a weight on its left, written as plainly as it can be."""
    if value == weighting.operations.zero:
        return Zero()
    if value == weighting.operations.one:
        return operand
    return LeftExtMul(weight=weighting.elements([value])[0], operand=operand)


def no_star_error(node: Star, numbers: NumericalSemiring, constant: Number) -> EvaluationError:
    return EvaluationError(
        f"{short_text_of(node)} has no value: the operand gives the empty word the weight "
        f"{shorten(numbers.format(as_result(numbers, constant)))}, which has no star in {numbers}"
    )


def as_weight(numbers: NumericalSemiring[W], number: Any) -> W:
    """A computed number in the semiring's own Python type. Raises OutOfRange."""
    zero: Any = numbers.zero
    if type(number) is float and isinstance(numbers.one, float) and math.isfinite(number):
        return cast(W, number)
    if number == zero:
        return numbers.zero
    if number == numbers.one:
        return numbers.one
    try:
        weight = declaration_of(numbers).numbers.python(to_plain_number(number))
    except OverflowError:
        raise OutOfRange from None
    if weight == zero or not is_finite(weight):
        raise OutOfRange
    return cast(W, weight)


def as_result(numbers: NumericalSemiring[W], number: Any) -> W:
    """Like ``as_weight``, but an exact number that no double can hold is returned as it is."""
    try:
        return as_weight(numbers, number)
    except OutOfRange:
        if isinstance(number, Gaussian):
            return cast(W, number)
        if not isinstance(number, int | Fraction):
            raise
        return cast(W, Fraction(number))


class NumberWeighting(Generic[W]):
    """The weights of a numerical semiring. ``positive`` says that none of those in use cancel."""

    def __init__(self, numbers: NumericalSemiring[W], positive: bool = False) -> None:
        self.numbers: NumericalSemiring = numbers
        self.operations: SemiringOperations[W] = declaration_of(numbers)
        if positive:
            self.operations = replace(self.operations, positive=True)

    def __reduce__(self) -> tuple[object, ...]:
        return type(self), (self.numbers, self.operations.positive)

    @property
    def exact(self) -> ExactWeighting | None:
        return ExactWeighting(self.numbers) if self.operations.rounds else None

    def value(self, weight: Weight) -> W:
        value: W = parse_weight(self.numbers, weight.value or "")
        return value

    def elements(self, values: Sequence[W]) -> list[Weight]:
        texts = [self.numbers.format(as_weight(self.numbers, value)) for value in values]
        return make_many(Weight, len(texts), value=texts)

    def number(self, value: W) -> W:
        return value


class ExactWeighting(NumberWeighting[Any]):
    """Numerical weights, with each floating-point one as the decimal that it is written as."""

    exact = None

    def __init__(self, numbers: NumericalSemiring, positive: bool = False) -> None:
        self.numbers = numbers
        self.operations = exact_operations(numbers)

    def value(self, weight: Weight) -> Any:
        return to_exact(super().value(weight))


class PathCounting(NumberWeighting[int]):
    """Counts paths and ignores their weights. The counts are 0, 1, and 2 for two or more."""

    exact = None

    def __init__(self, type_: SeriesSemiring) -> None:
        self._weighting = weighting_of(type_.semiring)
        self.operations = SemiringOperations(
            zero=0,
            one=1,
            add=lambda left, right: min(left + right, 2),
            multiply=lambda left, right: min(left * right, 2),
            star=lambda paths: min(paths + 1, 2),
        )

    def value(self, weight: Weight) -> int:
        is_zero = self._weighting.value(weight) == self._weighting.operations.zero
        return 0 if is_zero else 1


class ScaledExpression(NamedTuple, Generic[W]):
    """The series ``{factor}node``. ``constant`` is the number that it gives the empty word."""

    factor: W
    node: Expression
    constant: Number


class SeriesWeighting(Generic[W]):
    """The series of a type, as expressions. Only the simplest identities are applied to them.

    Attributes:
        inner: The weighting of the series' own coefficients.
    """

    exact = None

    def __init__(self, type_: SeriesSemiring, inner: Weighting[W] | None = None) -> None:
        self._type = type_
        self.numbers = type_.numbers
        self.inner: Weighting[W] = inner or weighting_of(type_.semiring)
        self._commutative = isinstance(type_.semiring, NumericalSemiring)
        self.operations = SemiringOperations(
            zero=ScaledExpression(self.inner.operations.zero, Zero(), self.numbers.zero),
            one=ScaledExpression(self.inner.operations.one, One(), self.numbers.one),
            add=self._add,
            multiply=self._multiply,
            star=self._star,
        )

    def __reduce__(self) -> tuple[object, ...]:
        return SeriesWeighting, (self._type,)

    def value(self, weight: Weight) -> ScaledExpression[W]:
        assert weight.expression is not None
        return self.term(weight.expression)

    def elements(self, values: Sequence[ScaledExpression[W]]) -> list[Weight]:
        return [Weight(expression=self._to_expression(value)) for value in values]

    def number(self, value: ScaledExpression[W]) -> Number:
        return value.constant

    def term(self, node: Expression) -> ScaledExpression[W]:
        """An expression as a value. Its leading weight, if it has one, becomes the factor."""
        constant = _constant_term(node, self.numbers)
        if isinstance(node, LeftExtMul):
            return self._scale(self.inner.value(node.weight), node.operand, constant)
        return self._scale(self.inner.operations.one, node, constant)

    def expression(self, term: ScaledExpression[W]) -> Expression:
        """A value as an expression whose sums and products are regrouped, for a user to see."""
        node = self._to_expression(term)
        if trees.count_elements(node) > limits.MAX_EXPRESSION_SIZE:
            raise too_large_error()
        return trees.regroup(node)

    def _to_expression(self, term: ScaledExpression[W]) -> Expression:
        return apply_weight(self.inner, term.factor, term.node)

    def _scale(self, factor: W, node: Expression, constant: Any) -> ScaledExpression[W]:
        """Make a value. All ways to write zero give the same one."""
        zero = self.operations.zero
        if isinstance(node, Zero) or factor == zero.factor:
            return zero
        return ScaledExpression(factor, node, constant)

    def _add(self, left: ScaledExpression[W], right: ScaledExpression[W]) -> ScaledExpression[W]:
        if isinstance(left.node, Zero):
            return right
        if isinstance(right.node, Zero):
            return left
        constant = self.numbers.add(left.constant, right.constant)
        # Comparing the hashes first spares most comparisons of whole trees.
        if hash(left.node) == hash(right.node) and left.node == right.node:
            factor = self.inner.operations.add(left.factor, right.factor)
            return self._scale(factor, left.node, constant)
        node = Sum(operands=(self._to_expression(left), self._to_expression(right)))
        return ScaledExpression(self.inner.operations.one, node, constant)

    def _multiply(
        self, left: ScaledExpression[W], right: ScaledExpression[W]
    ) -> ScaledExpression[W]:
        if isinstance(left.node, Zero):
            return left
        if isinstance(right.node, Zero):
            return right
        right_node: Expression
        if self._commutative or isinstance(left.node, One):
            # The right factor can move to the front, and join the left one.
            factor = self.inner.operations.multiply(left.factor, right.factor)
            right_node = right.node
        else:
            factor = left.factor
            right_node = self._to_expression(right)
        operands = [node for node in (left.node, right_node) if type(node) is not One]
        if not operands:
            operands = [right_node]
        constant = self.numbers.multiply(left.constant, right.constant)
        return self._scale(factor, trees.left_nested_tree(Product, operands), constant)

    def _star(self, term: ScaledExpression[W]) -> ScaledExpression[W] | None:
        constant = self.numbers.star(term.constant)
        if constant is None:
            return None
        if isinstance(term.node, Zero):
            return ScaledExpression(self.inner.operations.one, One(), constant)
        if isinstance(term.node, One):
            factor = self.inner.operations.star(term.factor)
            if factor is None:
                return None
            return ScaledExpression(factor, term.node, constant)
        node = Star(operand=self._to_expression(term))
        return ScaledExpression(self.inner.operations.one, node, constant)


def too_large_error() -> EvaluationError:
    return EvaluationError(
        f"the expression would have more than {limits.MAX_EXPRESSION_SIZE:,} nodes"
    )


def _constant_term(root: Expression, numbers: NumericalSemiring[W]) -> W:
    """The number that an expression gives the empty word.

    A weight that is itself a series counts as its own constant term.
    """

    def constant_of_weight(weight: Weight) -> W:
        if weight.expression is None:
            value: W = parse_weight(numbers, weight.value or "")
            return value
        return _constant_term(weight.expression, numbers)

    def visit(node: Basic, operands: Sequence[W]) -> W:
        match node:
            case Zero():
                return numbers.zero
            case One() | MonElmt():
                has_letters = any(isinstance(part, MonGen) for part in bottom_up(node))
                return numbers.zero if has_letters else numbers.one
            case Sum():
                return numbers.add(*operands)
            case Product():
                return numbers.multiply(*operands)
            case LeftExtMul(weight) | RightExtMul(weight):
                return numbers.multiply(constant_of_weight(weight), operands[0])
            case Star():
                star = numbers.star(operands[0])
                if star is None:
                    raise no_star_error(node, numbers, cast(Number, operands[0]))
                return star
            case _:
                assert_never(node)

    return fold_operators(root, visit)
