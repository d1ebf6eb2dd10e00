"""Converts between the two forms of a transducer, by the Kleene-Schützenberger theorem.

In the product form, each label has a word for every tape, and the weights are numbers. In the
series form, a label reads the first tape, and its weight is a series over the other tapes.
"""

from collections.abc import Callable, Iterator
from copy import deepcopy
from dataclasses import replace
from typing import overload

from fsmxml._core.algebra.monoids import element_of, monoid_with_tapes, words_of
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
from fsmxml._toolkit.semantics.graph.graphs import Graph, reverse_graph
from fsmxml._toolkit.semantics.graph.weightings import ExactWeighting
from fsmxml._toolkit.semantics.operations.rewriting import (
    ItemT,
    all_expressions,
    note_unknown_fields,
    relabel,
    rewrite_bottom_up,
    with_basic_monoids,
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
        note_unknown_fields("to_product", _rewritten_parts(item))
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
    item = with_basic_monoids(valid_item(item))
    if item.value_type.monoid.type is not MonoidType.PRODUCT:
        if item.value_type.semiring.type is SemiringType.SERIES:
            return deepcopy(item)
        raise ConversionError("the series form needs at least two tapes")
    note_unknown_fields("to_series", _rewritten_parts(item))
    item = product_form(item)
    input_monoid, *output_monoids = item.value_type.monoid.factors
    semiring = Semiring(
        type=SemiringType.SERIES,
        semiring=item.value_type.semiring,
        monoid=_product_monoid(output_monoids),
    )
    return deepcopy(_change_type(item, semiring, input_monoid, _to_series_expression))


def product_form(item: ItemT) -> ItemT:
    """``to_product`` of a valid item. The result shares parts with it, or is the item itself."""
    if item.value_type.semiring.type is not SemiringType.SERIES:
        return item
    item = with_basic_monoids(item)
    semiring = item.value_type.semiring
    factors = list(_factors_of(item.value_type.monoid))
    while semiring.semiring is not None and semiring.monoid is not None:
        factors += _factors_of(semiring.monoid)
        semiring = semiring.semiring
    monoid = _product_monoid(factors)
    old_type = type_of(item.value_type)
    new_type = type_of(ValueType(semiring=semiring, monoid=monoid))
    return _change_type(
        item, semiring, monoid, lambda root: _to_product_expression(root, old_type, new_type)
    )


def flat_product_form(item: ItemT) -> ItemT:
    """The product form of a valid item, in which no factor is a product itself."""
    item = product_form(item)
    old_type = type_of(item.value_type)
    new_type = replace(old_type, monoid=monoid_with_tapes(old_type.tapes))
    if new_type == old_type:
        return item
    flat = value_type_of(new_type)
    return _change_type(
        item,
        flat.semiring,
        flat.monoid,
        lambda root: _to_product_expression(root, old_type, new_type),
    )


def numerical_graph_of(item: Item, exact: bool = False) -> Graph:
    """The graph of a valid item over all its tapes, read from the left. Raises EvaluationError."""
    weighting = ExactWeighting(type_of(item.value_type).numbers) if exact else None
    graph = graph_of(product_form(item), weighting)
    return reverse_graph(graph) if reads_from_right(item) else graph


def _rewritten_parts(item: Item) -> Iterator[Element]:
    """The elements that a change of form replaces, each without the children that are kept.

    Those are the expressions, the semirings of series, and the monoids that are not free.
    """
    yield all_expressions(item)
    semiring = item.value_type.semiring
    monoids = [item.value_type.monoid]
    while semiring.semiring is not None and semiring.monoid is not None:
        yield replace(semiring, semiring=None, monoid=None)
        monoids.append(semiring.monoid)
        semiring = semiring.semiring
    for monoid in monoids:
        if monoid.type is not MonoidType.FREE:
            yield replace(monoid, factors=[])


def _factors_of(monoid: Monoid) -> list[Monoid]:
    return [monoid] if monoid.type is MonoidType.FREE else monoid.factors


def _product_monoid(factors: list[Monoid]) -> Monoid:
    if len(factors) == 1:
        return factors[0]
    return Monoid(type=MonoidType.PRODUCT, prod_dim=len(factors), factors=factors)


def _change_type(
    item: ItemT, semiring: Semiring, monoid: Monoid, rewrite: Callable[[Expression], Expression]
) -> ItemT:
    """The item over another semiring and monoid, with each expression rewritten to fit them."""
    writing_data = item.value_type.writing_data
    if writing_data is not None:
        # What it says about each tape was for the tapes of the old monoid.
        writing_data = replace(writing_data, tapes=[])
    value_type = replace(
        item.value_type, semiring=semiring, monoid=monoid, writing_data=writing_data
    )
    return relabel(item, value_type, rewrite)


def _to_product_expression(
    root: Expression, old_type: SeriesSemiring, new_type: SeriesSemiring, tapes_before: int = 0
) -> Expression:
    """Rewrite an expression of the old type as one of the new, whose monoid has all the tapes.

    Among those, the old type's own tapes come after ``tapes_before`` others.
    """
    first_weight_tape = tapes_before + len(old_type.tapes)
    empty_before = ((),) * tapes_before
    empty_after = ((),) * (len(new_type.tapes) - first_weight_tape)

    def rewrite(node: Expression) -> Expression:
        if isinstance(node, MonElmt):
            words = empty_before + words_of(old_type.monoid, node) + empty_after
            return element_of(new_type.monoid, words)
        weight_type = old_type.semiring
        if isinstance(node, LeftExtMul | RightExtMul) and isinstance(weight_type, SeriesSemiring):
            assert node.weight.expression is not None
            weight = _to_product_expression(
                node.weight.expression, weight_type, new_type, first_weight_tape
            )
            if isinstance(node, LeftExtMul):
                return _multiply(weight, node.operand, new_type)
            return _multiply(node.operand, weight, new_type)
        return node

    return rewrite_bottom_up(root, rewrite)


def _multiply(left: Expression, right: Expression, type_: SeriesSemiring) -> Expression:
    """The product of two expressions, in which two elements of the monoid are joined into one."""
    # A number commutes with everything, so it moves to the front and lets the elements meet.
    if isinstance(left, LeftExtMul):
        if isinstance(left.operand, MonElmt | One):
            return replace(left, operand=_multiply(left.operand, right, type_))
    elif isinstance(right, LeftExtMul) and isinstance(right.operand, MonElmt | One):
        return replace(right, operand=_multiply(left, right.operand, type_))
    if isinstance(left, One):
        return right
    if isinstance(right, One):
        return left
    if isinstance(left, MonElmt) and isinstance(right, MonElmt):
        by_tape = zip(words_of(type_.monoid, left), words_of(type_.monoid, right), strict=True)
        return element_of(type_.monoid, tuple(prefix + suffix for prefix, suffix in by_tape))
    return Product(operands=(left, right))


def _to_series_expression(root: Expression) -> Expression:
    """Rewrite an expression over a product as one over its first factor, with series as weights."""
    return rewrite_bottom_up(root, _to_series_node)


def _to_series_node(node: Expression) -> Expression:
    if isinstance(node, MonElmt):
        input_word, *outputs = (item for item in node.items if isinstance(item, MonElmt | One))
        if all(isinstance(word, One) for word in outputs):
            return input_word
        output = outputs[0] if len(outputs) == 1 else MonElmt(items=tuple(outputs))
        return LeftExtMul(weight=Weight(expression=output), operand=input_word)
    if isinstance(node, LeftExtMul | RightExtMul):
        # The number must become a series. It multiplies the operand's own series, if it has one.
        series: Expression = One()
        operand = node.operand
        if isinstance(operand, LeftExtMul) and operand.weight.expression is not None:
            series = operand.weight.expression
            operand = operand.operand
        weight = Weight(expression=LeftExtMul(weight=node.weight, operand=series))
        return LeftExtMul(weight=weight, operand=operand)
    return node
