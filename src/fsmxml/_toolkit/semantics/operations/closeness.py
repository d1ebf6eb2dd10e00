"""Tells how far apart the weights are that two graphs give to a word."""

import math
from enum import Enum, auto
from fractions import Fraction
from functools import cached_property
from typing import Any

from fsmxml._core.algebra.letters import Words
from fsmxml._core.algebra.numbers import is_finite
from fsmxml._core.algebra.semirings import NumericalSemiring, declaration_of
from fsmxml._toolkit.semantics.algorithms.composition import label_lengths_of
from fsmxml._toolkit.semantics.algorithms.forward import forward_weight
from fsmxml._toolkit.semantics.exact import ROUNDING_NOISE, Rounded, to_exact, to_plain_number
from fsmxml._toolkit.semantics.graph.graphs import Graph, trim_graph
from fsmxml._toolkit.semantics.graph.reweighting import can_cancel, reweight
from fsmxml._toolkit.semantics.graph.stepping import Stepper

# The rounding in other programs may explain a difference of this part of a word's weight.
_ROUNDING_ERROR = Fraction(1, 10**9)
# A weight that was computed and then written to a file may be off by this part of itself.
_LAST_DIGITS_ERROR = Fraction(1, 10**15)


class Gap(Enum):
    """The size of the difference between two weights.

    It is small if it is within the tolerance. Without one, it is small if rounding may explain it.
    """

    NONE = auto()
    SMALL = auto()
    LARGE = auto()


class WeightComparer:
    """Weighs words in two exact graphs over one monoid, and compares the weights."""

    def __init__(
        self, graphs: tuple[Graph, Graph], common: NumericalSemiring | None, tolerance: float | None
    ) -> None:
        self._graphs = graphs
        self._common_semiring = common
        self._tolerance = tolerance
        self._declarations = [declaration_of(graph.type.numbers) for graph in graphs]
        self._has_floats = any(
            declaration.numbers.python in (float, complex) for declaration in self._declarations
        )

    def require_epsilon_sums(self) -> None:
        """Raise EvaluationError if the sum over a cycle of empty words does not exist."""
        self._steppers  # noqa: B018 - making the steppers computes those sums

    @cached_property
    def _steppers(self) -> list[Stepper]:
        return [Stepper(trim_graph(graph)) for graph in self._graphs]

    @cached_property
    def _shapes(self) -> list[tuple[int, ...]]:
        return sorted({shape for graph in self._graphs for shape in label_lengths_of(graph)})

    @cached_property
    def _absolute_steppers(self) -> list[Stepper]:
        """For each graph that adds numbers of both signs, a stepper with their absolute values."""
        absolute = []
        for stepper in self._steppers:
            graph = stepper.graph
            if stepper.operations.characteristic == 0 and can_cancel(graph):
                absolute.append(Stepper(reweight(graph, abs, graph.weighting)))
        return absolute

    @cached_property
    def _largest_weight(self) -> Any:
        """The largest finite absolute value of a weight in either graph."""
        sizes = []
        for stepper in self._steppers:
            sizes += [abs(to_plain_number(weight)) for weight in stepper.graph.weights()]
        return max(filter(is_finite, sizes), default=0)

    def weigh(self, words: Words) -> tuple[Any, Any]:
        """The weight of the words in the first graph and in the second."""
        first, second = self._steppers
        return (
            forward_weight(first, self._shapes, words),
            forward_weight(second, self._shapes, words),
        )

    def as_numbers(self, first_weight: Any, second_weight: Any) -> list[Any]:
        """A weight of each graph, in a form that can be compared although the semirings differ.

        True becomes the other semiring's one. Zero becomes None, since each semiring has its own.
        """
        one = declaration_of(self._common_semiring).one if self._common_semiring else None
        numbers: list[Any] = []
        weights = first_weight, second_weight
        for weight, declaration in zip(weights, self._declarations, strict=True):
            if weight == declaration.zero:
                numbers.append(None)
            elif declaration.is_boolean:
                numbers.append(to_exact(one))
            else:
                numbers.append(weight)
        return numbers

    def gap(self, words: Words, first_weight: Any, second_weight: Any) -> Gap:
        """How far apart the two weights of these words are."""
        first, second = self.as_numbers(first_weight, second_weight)
        if first == second:
            return Gap.NONE
        if not (self._has_floats or self._tolerance):
            return Gap.LARGE
        # A weight can be zero by accident only where weights cancel.
        if None in (first, second) and not self._absolute_steppers:
            return Gap.LARGE
        is_rounded = Rounded in (type(first), type(second))
        first = to_plain_number(first or 0)
        second = to_plain_number(second or 0)
        if not (is_finite(first) and is_finite(second)):
            return Gap.LARGE

        length = max(1, sum(map(len, words)))
        # Where weights cancel, an error grows with the terms, however small their sum is.
        size_of_terms = sum(
            forward_weight(stepper, self._shapes, words) for stepper in self._absolute_steppers
        )
        if self._tolerance:
            is_small = self._is_within(self._tolerance * length, first, second, size_of_terms)
        else:
            relative_error = _ROUNDING_ERROR * max(abs(first), abs(second))
            absolute_error = self._absolute_error(length, size_of_terms, is_rounded)
            is_small = abs(first - second) <= max(relative_error, absolute_error)
        return Gap.SMALL if is_small else Gap.LARGE

    def _is_within(self, max_distance: float, first: Any, second: Any, size_of_terms: Any) -> bool:
        semiring = self._common_semiring or self._graphs[0].type.numbers
        if declaration_of(semiring).distance(first, second) <= max_distance:
            return True
        if not size_of_terms:
            return False
        # The cap keeps an exact ratio within the range of a float.
        relative_difference = min(abs(first - second) / size_of_terms, 9)
        return math.log1p(relative_difference) <= max_distance

    def _absolute_error(self, length: int, size_of_terms: Any, is_rounded: bool) -> Any:
        """The difference that rounding may explain even if the two weights are near 0."""
        error = Fraction(0)
        # Where the product of weights is their sum, as for costs, an error does not shrink with
        # the result.
        if any(declaration.one == 0 for declaration in self._declarations):
            error = Fraction(ROUNDING_NOISE)
            if is_rounded:
                error *= max(1, self._largest_weight)
        # A path has a weight for each letter, an initial weight and a final weight.
        return error + _LAST_DIGITS_ERROR * (length + 2) * size_of_terms
