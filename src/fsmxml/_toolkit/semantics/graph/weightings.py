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
from fsmxml._core.base.quoting import brief
from fsmxml._core.expressions import trees
from fsmxml._core.expressions.operators import Basic, fold_operators
from fsmxml._core.expressions.printing import sketch
from fsmxml._core.mixins.bulk import many
from fsmxml._core.mixins.node import bottom_up
from fsmxml._toolkit.semantics.exact import OutOfRange, exact_operations, exactly, plainly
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
    """A semiring of values, and the way between those and ``weight`` elements."""

    operations: SemiringOperations[W]

    @property
    def finer(self) -> ExactWeighting | None:
        """For floating-point values, the weighting that computes with them exactly."""

    def value(self, weight: Weight) -> W: ...

    def elements(self, values: Sequence[W]) -> list[Weight]: ...

    def number(self, value: W) -> Any:
        """The part of a value that decides whether it has a star."""


def weighting_of(weights: NumericalSemiring | SeriesSemiring) -> Weighting:
    if isinstance(weights, SeriesSemiring):
        return SeriesWeighting(weights)
    return NumberWeighting(weights)


def weighted(weighting: Weighting[W], value: W, operand: Expression) -> Expression:
    """The operand with a weight on its left, written as plainly as it can be."""
    if value == weighting.operations.zero:
        return Zero()
    if value == weighting.operations.one:
        return operand
    return LeftExtMul(weight=weighting.elements([value])[0], operand=operand)


def no_star(node: Star, numbers: NumericalSemiring, constant: Number) -> EvaluationError:
    return EvaluationError(
        f"{sketch(node)} has no value: the operand gives the empty word the weight "
        f"{brief(numbers.format(as_result(numbers, constant)))}, which has no star in {numbers}"
    )


def as_weight(numbers: NumericalSemiring[W], number: Any) -> W:
    """A computed number in the semiring's own Python type. Raises OutOfRange."""
    zero: Any = numbers.zero
    if type(number) is float and isinstance(numbers.one, float) and math.isfinite(number):
        return cast(W, number)
    if number == zero or number == numbers.one:
        return numbers.zero if number == zero else numbers.one
    try:
        weight = declaration_of(numbers).numbers.python(plainly(number))
    except OverflowError:
        raise OutOfRange from None
    if weight == zero or not is_finite(weight):
        raise OutOfRange
    return cast(W, weight)


def as_result(numbers: NumericalSemiring[W], number: Any) -> W:
    """The same for a user, who gets a Fraction where no double can hold the number."""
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
    def finer(self) -> ExactWeighting | None:
        return ExactWeighting(self.numbers) if self.operations.rounds else None

    def value(self, weight: Weight) -> W:
        value: W = parse_weight(self.numbers, weight.value or "")
        return value

    def elements(self, values: Sequence[W]) -> list[Weight]:
        texts = [self.numbers.format(as_weight(self.numbers, value)) for value in values]
        return many(Weight, len(texts), value=texts)

    def number(self, value: W) -> W:
        return value


class ExactWeighting(NumberWeighting[Any]):
    """The same, with each floating-point weight as the decimal that it is written as."""

    finer = None

    def __init__(self, numbers: NumericalSemiring, positive: bool = False) -> None:
        self.numbers, self.operations = numbers, exact_operations(numbers)

    def value(self, weight: Weight) -> Any:
        return exactly(super().value(weight))


class PathCounting(NumberWeighting[int]):
    """Forgets the weights, and counts ways as none, one or many, which is 2."""

    finer = None

    def __init__(self, type_: SeriesSemiring) -> None:
        self._weighting = weighting_of(type_.semiring)
        self.operations = SemiringOperations(
            zero=0,
            one=1,
            add=lambda a, b: min(a + b, 2),
            multiply=lambda a, b: min(a * b, 2),
            star=lambda k: min(k + 1, 2),
        )

    def value(self, weight: Weight) -> int:
        return int(self._weighting.value(weight) != self._weighting.operations.zero)


class ScaledExpression(NamedTuple, Generic[W]):
    """The series ``{factor}node``. ``constant`` is the number that it gives the empty word."""

    factor: W
    node: Expression
    constant: Number


class SeriesWeighting(Generic[W]):
    """The series of a type, as expressions. Only the plainest identities are applied."""

    finer = None

    def __init__(self, type_: SeriesSemiring, inner: Weighting[W] | None = None) -> None:
        self._type = type_
        self.numbers = type_.numbers
        self.inner: Weighting[W] = inner or weighting_of(type_.semiring)
        self._commutative = isinstance(type_.semiring, NumericalSemiring)
        self.operations = SemiringOperations(
            zero=ScaledExpression(self.inner.operations.zero, Zero(), self.numbers.zero),
            one=ScaledExpression(self.inner.operations.one, One(), self.numbers.one),
            add=self._add,
            multiply=self._mul,
            star=self._star,
        )

    def __reduce__(self) -> tuple[object, ...]:
        return SeriesWeighting, (self._type,)

    def value(self, weight: Weight) -> ScaledExpression[W]:
        assert weight.expression is not None
        return self.term(weight.expression)

    def elements(self, values: Sequence[ScaledExpression[W]]) -> list[Weight]:
        return [Weight(expression=self._node(value)) for value in values]

    def number(self, value: ScaledExpression[W]) -> Number:
        return value.constant

    def term(self, node: Expression) -> ScaledExpression[W]:
        constant = _constant(node, self.numbers)
        if isinstance(node, LeftExtMul):
            return self._term(self.inner.value(node.weight), node.operand, constant)
        return self._term(self.inner.operations.one, node, constant)

    def expression(self, term: ScaledExpression[W]) -> Expression:
        """The term as a tidy tree."""
        node = self._node(term)
        if trees.size(node) > limits.MAX_EXPRESSION_SIZE:
            raise too_large()
        return trees.regrouped(node)

    def _node(self, term: ScaledExpression[W]) -> Expression:
        return weighted(self.inner, term.factor, term.node)

    def _term(self, factor: W, node: Expression, constant: Any) -> ScaledExpression[W]:
        zero = self.operations.zero
        is_zero = isinstance(node, Zero) or factor == zero.factor
        return zero if is_zero else ScaledExpression(factor, node, constant)

    def _add(self, left: ScaledExpression[W], right: ScaledExpression[W]) -> ScaledExpression[W]:
        if isinstance(left.node, Zero) or isinstance(right.node, Zero):
            return right if isinstance(left.node, Zero) else left
        constant = self.numbers.add(left.constant, right.constant)
        if hash(left.node) == hash(right.node) and left.node == right.node:
            return self._term(
                self.inner.operations.add(left.factor, right.factor), left.node, constant
            )
        node = Sum(operands=(self._node(left), self._node(right)))
        return ScaledExpression(self.inner.operations.one, node, constant)

    def _mul(self, left: ScaledExpression[W], right: ScaledExpression[W]) -> ScaledExpression[W]:
        if isinstance(left.node, Zero) or isinstance(right.node, Zero):
            return left if isinstance(left.node, Zero) else right
        rest: Expression
        if self._commutative or isinstance(left.node, One):
            factor, rest = self.inner.operations.multiply(left.factor, right.factor), right.node
        else:
            factor, rest = left.factor, self._node(right)
        factors = [each for each in (left.node, rest) if type(each) is not One] or [rest]
        constant = self.numbers.multiply(left.constant, right.constant)
        return self._term(factor, trees.chained(Product, factors), constant)

    def _star(self, term: ScaledExpression[W]) -> ScaledExpression[W] | None:
        constant = self.numbers.star(term.constant)
        if constant is None:
            return None
        if isinstance(term.node, Zero):
            return ScaledExpression(self.inner.operations.one, One(), constant)
        if isinstance(term.node, One):
            factor = self.inner.operations.star(term.factor)
            return None if factor is None else ScaledExpression(factor, term.node, constant)
        return ScaledExpression(self.inner.operations.one, Star(operand=self._node(term)), constant)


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
