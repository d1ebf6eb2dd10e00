"""Writes a series that is zero as ``<zero/>``, which is the one expression that is false."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any, NamedTuple, assert_never

from fsmxml._core.algebra.letters import Letters, Words
from fsmxml._core.algebra.monoids import words_of
from fsmxml._core.algebra.semirings import SeriesSemiring
from fsmxml._core.algebra.value_types import type_of
from fsmxml._core.expressions.operators import Basic, fold_operators
from fsmxml._toolkit.semantics.graph.weightings import NumberWeighting
from fsmxml._toolkit.semantics.operations.enumeration import list_words
from fsmxml._toolkit.semantics.operations.preparation import PreparedGraph
from fsmxml.errors import EvaluationError
from fsmxml.model import (
    Expression,
    LeftExtMul,
    MonElmt,
    One,
    Product,
    RegExp,
    RightExtMul,
    Star,
    Sum,
    Weight,
    Zero,
)


def simplify_if_zero(series: RegExp) -> None:
    """Make the expression of a valid series ``<zero/>``, if it is proved to weigh no word."""
    if isinstance(series.expression, Zero):
        return
    # The least term takes linear time to find, and shows of nearly every series that it has a word.
    if _LeastTerms(type_of(series.value_type)).find(series.expression) is not None:
        return
    try:
        prepared = PreparedGraph(series, for_listing=True)
        has_words = bool(list_words(prepared, (), prepared.graph, "shortest", None))
    except EvaluationError:
        return  # The search gave up. The expression is still right, so that is no error.
    if not has_words:
        series.typed_reg_exp = replace(series.typed_reg_exp, expression=Zero())


class _Term(NamedTuple):
    words: Words  # one for each tape, those of series weights included
    number: Any  # their weight, which is not zero


class _LeastTerms:
    """Finds the least word that has a weight in a series, with that weight.

    Words are ordered tape by tape, by their length and then as in a dictionary. Concatenation keeps
    that order, so the least term of a product is the product of the least terms. Where a part is
    zero or least terms cancel, nothing is known, and the result is None.
    """

    def __init__(self, type_: SeriesSemiring) -> None:
        self._type = type_
        self._weighting: NumberWeighting[Any] = NumberWeighting(type_.numbers)
        if not self._weighting.operations.positive:
            # Rounding must not decide whether weights cancel.
            self._weighting = self._weighting.exact or self._weighting
        self._operations = self._weighting.operations
        self._empty_words: Words = ((),) * len(type_.all_tapes)

    def find(self, expression: Expression) -> _Term | None:
        return fold_operators(expression, self._visit)

    def _visit(self, node: Basic, results: Sequence[_Term | None]) -> _Term | None:
        operands = [term for term in results if term is not None]
        if len(operands) < len(results):
            return None
        match node:
            case Zero():
                return None
            case One() | MonElmt():
                words = words_of(self._type.monoid, node)
                return _Term(words + self._empty_words[len(words) :], self._operations.one)
            case Sum():
                return self._add(*operands)
            case Product():
                return self._multiply(*operands)
            case LeftExtMul(weight):
                return self._multiply(self._term_of_weight(weight), operands[0])
            case RightExtMul(weight):
                return self._multiply(operands[0], self._term_of_weight(weight))
            case Star():
                (operand,) = operands
                constant = self._operations.zero if any(operand.words) else operand.number
                return self._make_term(self._empty_words, self._operations.star(constant))
            case _:
                assert_never(node)

    def _term_of_weight(self, weight: Weight) -> _Term | None:
        if weight.expression is None:
            return self._make_term(self._empty_words, self._weighting.value(weight))
        assert isinstance(self._type.semiring, SeriesSemiring)
        term = _LeastTerms(self._type.semiring).find(weight.expression)
        if term is None:
            return None
        return _Term(self._empty_words[: len(self._type.tapes)] + term.words, term.number)

    def _add(self, left: _Term, right: _Term) -> _Term | None:
        if left.words != right.words:
            return min(left, right, key=_order_of)
        return self._make_term(left.words, self._operations.add(left.number, right.number))

    def _multiply(self, left: _Term | None, right: _Term | None) -> _Term | None:
        if left is None or right is None:
            return None
        words = tuple(first + second for first, second in zip(left.words, right.words, strict=True))
        return self._make_term(words, self._operations.multiply(left.number, right.number))

    def _make_term(self, words: Words, number: Any) -> _Term | None:
        if number is None or number == self._operations.zero:
            return None
        return _Term(words, number)


def _order_of(term: _Term) -> list[tuple[int, Letters]]:
    return [(len(word), word) for word in term.words]
