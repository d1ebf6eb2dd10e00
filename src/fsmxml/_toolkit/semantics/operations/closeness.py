"""How far apart the two weights of a word are."""

import math
from enum import Enum, auto
from fractions import Fraction
from functools import cached_property
from typing import Any

from fsmxml._core.algebra.letters import Words
from fsmxml._core.algebra.numbers import is_finite
from fsmxml._core.algebra.semirings import NumericalSemiring, declaration_of
from fsmxml._toolkit.semantics.algorithms.composition import shapes_of
from fsmxml._toolkit.semantics.algorithms.forward import forward_weight
from fsmxml._toolkit.semantics.exact import NOISE, Rounded, exactly, plainly
from fsmxml._toolkit.semantics.graph.graphs import Graph, trimmed
from fsmxml._toolkit.semantics.graph.rounding import can_cancel, reweighted
from fsmxml._toolkit.semantics.graph.stepping import Stepper

_ROUNDING = Fraction(1, 10**9)  # of a word's weight, which rounding in other programs may explain
_LAST_DIGITS = Fraction(1, 10**15)  # of a weight that was computed and then written


class Gap(Enum):
    NONE = auto()
    SMALL = auto()  # within the tolerance, or without one, what rounding might do
    LARGE = auto()


class Scales:
    """Weighs words in two exact graphs over one monoid."""

    def __init__(
        self, graphs: tuple[Graph, Graph], common: NumericalSemiring | None, tolerance: float | None
    ) -> None:
        self._graphs, self._common, self._tolerance = graphs, common, tolerance
        self._own = [declaration_of(graph.type.numbers) for graph in graphs]
        self.has_floats = any(each.numbers.python in (float, complex) for each in self._own)

    @cached_property
    def steppers(self) -> list[Stepper]:
        """Raises EvaluationError."""
        return [Stepper(trimmed(graph)) for graph in self._graphs]

    @cached_property
    def _shapes(self) -> list[tuple[int, ...]]:
        return sorted({shape for graph in self._graphs for shape in shapes_of(graph)})

    @cached_property
    def _absolute(self) -> list[Stepper]:
        """The graphs in which numbers of both signs are added, with their absolute values."""
        graphs = [each.graph for each in self.steppers if each.operations.characteristic == 0]
        return [Stepper(reweighted(g, abs, g.weighting)) for g in graphs if can_cancel(g)]

    @cached_property
    def _largest(self) -> Any:
        weights = (plainly(k) for each in self.steppers for k in each.graph.weights())
        return max(filter(is_finite, map(abs, weights)), default=0)

    def weights(self, words: Words) -> tuple[Any, Any]:
        x, y = (forward_weight(each, self._shapes, words) for each in self.steppers)
        return x, y

    def as_numbers(self, x: Any, y: Any) -> tuple[Any, Any]:
        """True is the other semiring's one. Zero is None, since each semiring has its own."""
        one = declaration_of(self._common).one if self._common else None
        x, y = (
            None if k == laws.zero else exactly(one) if laws.is_boolean else k
            for k, laws in zip((x, y), self._own, strict=True)
        )
        return x, y

    def gap(self, words: Words, x: Any, y: Any) -> Gap:
        x, y = self.as_numbers(x, y)
        if x == y:
            return Gap.NONE
        if not (self.has_floats or self._tolerance):
            return Gap.LARGE
        if None in (x, y) and not self._absolute:
            return Gap.LARGE
        is_rounded = Rounded in (type(x), type(y))
        x, y = plainly(x or 0), plainly(y or 0)
        if not (is_finite(x) and is_finite(y)):
            return Gap.LARGE
        letters, difference = max(1, sum(map(len, words))), abs(x - y)
        size = sum(forward_weight(each, self._shapes, words) for each in self._absolute)
        if self._tolerance:
            allowed = self._tolerance * letters
            distance = declaration_of(self._common or self._graphs[0].type.numbers).distance
            is_small = distance(x, y) <= allowed or (
                size and math.log1p(min(difference / size, 9)) <= allowed
            )
        else:
            # Where a product is a sum, an error is not small beside a weight that is near 0.
            noise = Fraction(NOISE) * any(laws.one == 0 for laws in self._own)
            noise *= max(1, self._largest) if is_rounded else 1
            noise += _LAST_DIGITS * (letters + 2) * size
            is_small = difference <= max(_ROUNDING * max(abs(x), abs(y)), noise)
        return Gap.SMALL if is_small else Gap.LARGE
