"""The shapes of labels that the programs tell apart."""

from collections.abc import Sequence
from enum import Enum
from typing import Any, NamedTuple, assert_never

from fsmxml._core.algebra.letters import Words
from fsmxml._core.algebra.semirings import SeriesSemiring, parse_weight
from fsmxml._core.expressions.operators import Basic, operands
from fsmxml._core.mixins.node import Node, children, fold
from fsmxml._toolkit.semantics.graph.polynomials import Polynomial, PolynomialExpander, Term
from fsmxml.model import (
    Label,
    LeftExtMul,
    MonElmt,
    MonGen,
    One,
    Product,
    RightExtMul,
    Star,
    Sum,
    TypedRegExp,
    Weight,
    Zero,
)

_MAX_PRODUCT_TERMS = 10_000


class Shape(Enum):
    """Something that a label may have. Each value completes "a label with ..."."""

    WORD = "a word"
    EMPTY_WORD = "the empty word"
    LONG_INPUT = "several letters on the first tape"
    SEVERAL_PAIRS = "several pairs in one word"
    WEIGHT = "a weight"
    NESTED_WEIGHTS = "one weight inside another, as in {2}({3}a)"
    OPERATOR = "a sum, a product or <zero/>"
    STAR = "a star"
    SEVERAL_TERMS = "several terms"
    EQUAL_TO_ZERO = "the value zero"
    UNKNOWN = "too many terms to check, or an operator that it may lack"


class LabelAnalysis(NamedTuple):
    shapes: frozenset[Shape]
    terms: Polynomial[Any] | None  # None if the label could not be multiplied out


def analyse_label(label: Label | TypedRegExp, type_: SeriesSemiring) -> LabelAnalysis:
    """The shapes of a label, and the polynomial that it adds up to."""
    analyser = _LabelAnalyser(type_)
    terms = fold(label.expression, analyser.visit, _operands_of_any)
    if terms is not None:
        if not terms:
            analyser.shapes.add(Shape.EQUAL_TO_ZERO)
        elif len(terms) > 1:
            analyser.shapes.add(Shape.SEVERAL_TERMS)
    return LabelAnalysis(frozenset(analyser.shapes), terms)


def _operands_of_any(node: Node) -> Sequence[Node]:
    """An operator that a later schema adds is not replaced by its definition here.

    The programs get the label as it is written, and may not know that operator.
    """
    if isinstance(node, Basic):
        return operands(node)
    return [child for child in children(node) if not isinstance(child, Weight)]


class _LabelAnalyser(PolynomialExpander[Any]):
    """Multiplies one label out, and notes the shapes that it meets on the way."""

    def __init__(self, type_: SeriesSemiring) -> None:
        self._numbers = type_.numbers
        super().__init__(type_, self._numbers.one, self._numbers.multiply)
        self.shapes: set[Shape] = set()

    def visit(
        self, node: Node, operand_terms: Sequence[Polynomial[Any] | None]
    ) -> Polynomial[Any] | None:
        if isinstance(node, Basic):
            self.shapes.update(_shapes_of_node(node))
            return self.expand_node(node, operand_terms)
        if None not in operand_terms:  # Otherwise an operand has already given a shape to report.
            self.shapes.add(Shape.UNKNOWN)
        return None

    def weight_value(self, weight: Weight) -> Any:
        """A weight that is a series counts as one, unless it is ``zero``."""
        if weight.value is not None:
            return parse_weight(self._numbers, weight.value)
        return self._numbers.zero if isinstance(weight.expression, Zero) else self._numbers.one

    def allow_product(self, left: Polynomial[Any], right: Polynomial[Any]) -> bool:
        if len(left) * len(right) > _MAX_PRODUCT_TERMS:
            self.shapes.add(Shape.UNKNOWN)
            return False
        return True

    def simplify(self, terms: Polynomial[Any]) -> Polynomial[Any]:
        """Combine like terms, and drop those whose weight is zero."""
        numbers = self._numbers
        sums: dict[Words, Any] = {}
        for words, weight in terms:
            sums[words] = numbers.add(sums[words], weight) if words in sums else weight
        return [Term(words, weight) for words, weight in sums.items() if weight != numbers.zero]


def _shapes_of_node(node: Basic) -> list[Shape]:
    """The shapes that a node has by itself, whatever its operands have."""
    match node:
        case MonElmt():
            return _shapes_of_word(node)
        case One():
            return [Shape.EMPTY_WORD]
        case LeftExtMul() | RightExtMul():
            if isinstance(node.operand, LeftExtMul | RightExtMul):
                return [Shape.WEIGHT, Shape.NESTED_WEIGHTS]
            return [Shape.WEIGHT]
        case Sum() | Product() | Zero():
            return [Shape.OPERATOR]
        case Star():
            return [Shape.STAR]
        case _:
            assert_never(node)


def _shapes_of_word(word: MonElmt) -> list[Shape]:
    """The items of a word are its letters, or in a product monoid the words of its tapes."""
    shapes = [Shape.WORD]
    if any(isinstance(item, One) for item in word.items):
        shapes.append(Shape.EMPTY_WORD)
    first = word.items[0]
    if isinstance(first, MonElmt) and len(first.items) > 1:
        shapes.append(Shape.LONG_INPUT)
    if isinstance(first, MonGen) and first.components and len(word.items) > 1:
        shapes.append(Shape.SEVERAL_PAIRS)
    return shapes
