"""The shapes of labels that the programs tell apart."""

from collections.abc import Sequence
from enum import Enum
from typing import Any, NamedTuple, TypeAlias

from fsmxml._core.algebra.letters import Words
from fsmxml._core.algebra.monoids import words_of
from fsmxml._core.algebra.semirings import SeriesSemiring, parse_weight
from fsmxml._core.mixins.node import Node, children, fold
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

_MOST_TERMS = 10_000
_Polynomial: TypeAlias = dict[Words, Any]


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


class Analysis(NamedTuple):
    shapes: frozenset[Shape]
    terms: _Polynomial | None  # the weight of each word, unless they were not computed


def analysed(label: Label | TypedRegExp, type_: SeriesSemiring) -> Analysis:
    """A series that is a weight counts as the weight one, unless it is ``zero``."""
    numbers, shapes = type_.numbers, set()
    empty = tuple(() for _ in type_.tapes)

    def summed(terms: Sequence[tuple[Words, Any]]) -> _Polynomial:
        sums: _Polynomial = {}
        for words, k in terms:
            sums[words] = numbers.add(sums[words], k) if words in sums else k
        return {words: k for words, k in sums.items() if k != numbers.zero}

    def visit(node: Node, below: Sequence[_Polynomial | None]) -> _Polynomial | None:
        shapes.update(_own_shapes(node))
        parts = [each for each in below if each is not None]
        if len(parts) < len(below):
            return None
        if isinstance(node, One | MonElmt):
            return {words_of(type_.monoid, node): numbers.one}
        if isinstance(node, Weight):
            if node.value is not None:
                return summed([(empty, parse_weight(numbers, node.value))])
            return {} if isinstance(node.expression, Zero) else {empty: numbers.one}
        if isinstance(node, Sum | Zero | Label | TypedRegExp):
            return summed([term for part in parts for term in part.items()])
        is_product = isinstance(node, Product | LeftExtMul | RightExtMul)
        if is_product and len(parts[0]) * len(parts[1]) <= _MOST_TERMS:
            pairs = ((*x, *y) for x in parts[0].items() for y in parts[1].items())
            return summed([(_joined(u, v), numbers.multiply(j, k)) for u, j, v, k in pairs])
        shapes.add(Shape.STAR if isinstance(node, Star) else Shape.UNKNOWN)
        return None

    def operands(node: Node) -> list[Node]:
        return [] if isinstance(node, MonElmt | Weight) else children(node)

    terms = fold(label, visit, operands)
    if terms is not None and len(terms) != 1:
        shapes.add(Shape.SEVERAL_TERMS if terms else Shape.EQUAL_TO_ZERO)
    return Analysis(frozenset(shapes), terms)


def _joined(first: Words, second: Words) -> Words:
    return tuple(u + v for u, v in zip(first, second, strict=True))


def _own_shapes(node: Node) -> list[Shape]:
    if isinstance(node, MonElmt):
        first = node.items[0]
        has = {
            Shape.WORD: True,
            Shape.EMPTY_WORD: any(isinstance(each, One) for each in node.items),
            Shape.LONG_INPUT: isinstance(first, MonElmt) and len(first.items) > 1,
            Shape.SEVERAL_PAIRS: isinstance(first, MonGen) and first.components and node.items[1:],
        }
        return [shape for shape, holds in has.items() if holds]
    if isinstance(node, LeftExtMul | RightExtMul):
        is_nested = isinstance(node.operand, LeftExtMul | RightExtMul)
        return [Shape.WEIGHT, *[Shape.NESTED_WEIGHTS] * is_nested]
    if isinstance(node, Sum | Product | Zero):
        return [Shape.OPERATOR]
    return [Shape.EMPTY_WORD] * isinstance(node, One) + [Shape.STAR] * isinstance(node, Star)
