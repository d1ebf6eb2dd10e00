"""Kleene-Schützenberger: a transducer over a product, or with series as its weights."""

from collections.abc import Callable, Iterator
from copy import deepcopy
from dataclasses import replace
from typing import overload

from fsmxml._core.algebra.monoids import element_of, product_of, words_of
from fsmxml._core.algebra.semirings import SeriesSemiring
from fsmxml._core.algebra.value_types import type_of, value_type_of
from fsmxml._core.mixins.element import Element
from fsmxml._core.rules.items import (
    GivenItem,
    Item,
    reads_from_right,
    valid_item,
)
from fsmxml._toolkit.semantics.graph.elements import graph_of
from fsmxml._toolkit.semantics.graph.graphs import Graph, reversed_graph
from fsmxml._toolkit.semantics.graph.weightings import ExactWeighting
from fsmxml._toolkit.semantics.operations.rewriting import (
    ItemT,
    all_expressions,
    from_leaves,
    note_unknown,
    relabelled,
)
from fsmxml.errors import ConversionError
from fsmxml.model import (
    Document,
    Expression,
    LeftExtMul,
    MonElmt,
    Monoid,
    MonoidType,
    One,
    Product,
    RightExtMul,
    Semiring,
    SemiringType,
    ValueType,
    Weight,
)


@overload
def to_product(item: ItemT) -> ItemT: ...
@overload
def to_product(item: Document) -> Item: ...
def to_product(item: GivenItem) -> Item:
    """Return an equivalent transducer whose weights are numbers, with series as further tapes.

    States, transitions and their geometry stay as they are. The result is a copy.
    """
    item = valid_item(item)
    result = deepcopy(product_form(item))
    if item.value_type.semiring.type is SemiringType.SERIES:
        note_unknown("to_product", _rewritten_parts(item))
    return result


@overload
def to_series(item: ItemT) -> ItemT: ...
@overload
def to_series(item: Document) -> Item: ...
def to_series(item: GivenItem) -> Item:
    """Return an equivalent transducer that reads the first tape, and has the rest as weights.

    States, transitions and their geometry stay as they are. The result is a copy.

    Raises:
        ConversionError: There is only one tape, so nothing can become a weight.

    Examples:
        Each weight is then a series, so the weight of an input is an expression of its outputs.

        >>> plural = fsmxml.to_series(fsmxml.load("docs/examples/plural.xml"))
        >>> print(fsmxml.evaluate(plural, "cat+"))
        cats
    """
    item = valid_item(item)
    if item.value_type.monoid.type is not MonoidType.PRODUCT:
        if item.value_type.semiring.type is SemiringType.SERIES:
            return deepcopy(item)
        raise ConversionError("the series form needs at least two tapes")
    note_unknown("to_series", _rewritten_parts(item))
    item = product_form(item)
    first, *others = item.value_type.monoid.factors
    semiring = Semiring(
        type=SemiringType.SERIES, semiring=item.value_type.semiring, monoid=_product(others)
    )
    return deepcopy(_retyped(item, semiring, first, _split))


def product_form(item: ItemT) -> ItemT:
    """``to_product`` of a valid item. The result shares parts with it, or is the item itself."""
    semiring, factors = item.value_type.semiring, _factors(item.value_type.monoid)
    if semiring.type is not SemiringType.SERIES:
        return item
    while semiring.semiring is not None and semiring.monoid is not None:
        factors = factors + _factors(semiring.monoid)
        semiring = semiring.semiring
    monoid, old = _product(factors), type_of(item.value_type)
    new = type_of(ValueType(semiring=semiring, monoid=monoid))
    return _retyped(item, semiring, monoid, lambda root: _merged(root, old, new, 0))


def flat_product_form(item: ItemT) -> ItemT:
    """``product_form``, in which no factor is a product itself."""
    item = product_form(item)
    old = type_of(item.value_type)
    new = replace(old, monoid=product_of(old.tapes))
    if new == old:
        return item
    flat = value_type_of(new)
    return _retyped(item, flat.semiring, flat.monoid, lambda root: _merged(root, old, new, 0))


def numerical_graph_of(item: Item, exact: bool = False) -> Graph:
    """The graph of a valid item over all its tapes, read from the left. Raises EvaluationError."""
    weighting = ExactWeighting(type_of(item.value_type).numbers) if exact else None
    graph = graph_of(product_form(item), weighting)
    return reversed_graph(graph) if reads_from_right(item) else graph


def _rewritten_parts(item: Item) -> Iterator[Element]:
    """What a change of form makes anew: expressions, and what joins the parts of the type."""
    yield all_expressions(item)
    semiring, monoids = item.value_type.semiring, [item.value_type.monoid]
    while semiring.semiring is not None and semiring.monoid is not None:
        yield replace(semiring, semiring=None, monoid=None)
        monoids.append(semiring.monoid)
        semiring = semiring.semiring
    yield from (replace(each, factors=[]) for each in monoids if each.type is not MonoidType.FREE)


def _factors(monoid: Monoid) -> list[Monoid]:
    return [monoid] if monoid.type is MonoidType.FREE else monoid.factors


def _product(factors: list[Monoid]) -> Monoid:
    if len(factors) == 1:
        return factors[0]
    return Monoid(type=MonoidType.PRODUCT, prod_dim=len(factors), factors=factors)


def _retyped(
    item: ItemT, semiring: Semiring, monoid: Monoid, change: Callable[[Expression], Expression]
) -> ItemT:
    data = item.value_type.writing_data
    value_type = replace(
        item.value_type,
        semiring=semiring,
        monoid=monoid,
        writing_data=data and replace(data, tapes=[]),
    )
    return relabelled(item, value_type, change)


def _merged(root: Expression, old: SeriesSemiring, new: SeriesSemiring, before: int) -> Expression:
    """An expression of ``old``, whose tapes come after ``before`` others, as one of ``new``."""
    after = len(new.tapes) - before - len(old.tapes)

    def times(left: Expression, right: Expression) -> Expression:
        if isinstance(left, LeftExtMul):  # a number commutes with everything
            if isinstance(left.operand, MonElmt | One):
                return replace(left, operand=times(left.operand, right))
        elif isinstance(right, LeftExtMul) and isinstance(right.operand, MonElmt | One):
            return replace(right, operand=times(left, right.operand))
        if isinstance(left, One) or isinstance(right, One):
            return right if isinstance(left, One) else left
        if isinstance(left, MonElmt) and isinstance(right, MonElmt):
            pairs = zip(words_of(new.monoid, left), words_of(new.monoid, right), strict=True)
            return element_of(new.monoid, tuple(u + v for u, v in pairs))
        return Product(operands=(left, right))

    def change(node: Expression) -> Expression:
        if isinstance(node, MonElmt):
            return element_of(
                new.monoid, ((),) * before + words_of(old.monoid, node) + ((),) * after
            )
        if isinstance(node, LeftExtMul | RightExtMul) and isinstance(old.semiring, SeriesSemiring):
            assert node.weight.expression is not None
            weight = _merged(node.weight.expression, old.semiring, new, before + len(old.tapes))
            if isinstance(node, LeftExtMul):
                return times(weight, node.operand)
            return times(node.operand, weight)
        return node

    return from_leaves(root, change)


def _split(root: Expression) -> Expression:
    def change(node: Expression) -> Expression:
        if isinstance(node, MonElmt):
            first, *others = (each for each in node.items if isinstance(each, MonElmt | One))
            if all(isinstance(each, One) for each in others):
                return first
            rest = others[0] if len(others) == 1 else MonElmt(items=tuple(others))
            return LeftExtMul(weight=Weight(expression=rest), operand=first)
        if isinstance(node, LeftExtMul | RightExtMul):
            series: Expression = One()
            operand = node.operand
            if isinstance(operand, LeftExtMul) and operand.weight.expression is not None:
                series, operand = operand.weight.expression, operand.operand
            weight = Weight(expression=LeftExtMul(weight=node.weight, operand=series))
            return LeftExtMul(weight=weight, operand=operand)
        return node

    return from_leaves(root, change)
