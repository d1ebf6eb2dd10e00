"""Does the work of ``map_weights``."""

from collections.abc import Callable, Sequence
from copy import deepcopy
from dataclasses import replace
from typing import Any

from fsmxml._core.algebra.semirings import NumericalSemiring, coerce_weight, parse_weight
from fsmxml._core.algebra.value_types import type_of
from fsmxml._core.base.garbage_collector import collector_paused, collector_resumed
from fsmxml._core.base.lexical import InvalidValue
from fsmxml._core.base.quoting import shorten
from fsmxml._core.expressions.operators import with_operands
from fsmxml._core.mixins.node import Node, bottom_up, fold, rebuild
from fsmxml._core.rules.items import (
    Item,
)
from fsmxml._toolkit.semantics.operations.rewriting import (
    nested_semirings,
    relabel,
)
from fsmxml.errors import UsageError
from fsmxml.model import (
    Expression,
    Label,
    LeftExtMul,
    One,
    RegExp,
    RightExtMul,
    Sum,
    ValueType,
    Weight,
    Zero,
)


class WeightMapper:
    """Copies a valid item, with a function applied to each of its numbers."""

    def __init__(
        self, item: Item, function: Callable[[Any], object], new_numbers: NumericalSemiring
    ) -> None:
        self._item = item
        self._function = function
        self._old_numbers = type_of(item.value_type).numbers
        self._new_numbers = new_numbers
        # How many semirings of series lie around the numbers.
        self._series_depth = len(nested_semirings(item.value_type)) - 1
        self._images: dict[Any, Any] = {}

    def make_copy(self) -> Item:
        value_type = self._new_value_type()
        with collector_paused():
            default_label = self._label_for_unlabelled_arrows()
            return deepcopy(relabel(self._item, value_type, self._map_expression, default_label))

    def _new_value_type(self) -> ValueType:
        value_type = deepcopy(self._item.value_type)
        if self._new_numbers != self._old_numbers:
            numerical = nested_semirings(value_type)[-1]
            numerical.set = self._new_numbers.set
            numerical.operations = self._new_numbers.operations
            numerical.writing_data = None  # The names of the old zero and one would mislead.
        return value_type

    def _label_for_unlabelled_arrows(self) -> Label | None:
        """An arrow with no label has the weight one. It needs a label if that weight changes."""
        if isinstance(self._item, RegExp):
            return None
        if all(arrow.label is not None for arrow in self._item.structure.transitions.items):
            return None
        expression = self._map_expression(One())
        return None if isinstance(expression, One) else Label(expression=expression)

    def _image_of(self, weight: Any) -> Any:
        """The function's value for a weight. The function is called once for each weight."""
        image = self._images.get(weight)
        if image is None:
            try:
                with collector_resumed():
                    value = self._function(weight)
                image = self._images[weight] = coerce_weight(self._new_numbers, value)
            except InvalidValue as error:
                raise UsageError(
                    f"for the weight {shorten(self._old_numbers.format(weight))}, "
                    f"the function gave {shorten(repr(value))}, which {error.args[0]}"
                ) from None
        return image

    def _map_expression(self, root: Expression) -> Expression:
        root = rebuild(root, self._map_written_number)
        return self._map_implicit_ones(root, self._series_depth)

    def _map_written_number(self, node: Node) -> Node:
        if not isinstance(node, Weight) or node.value is None:
            return node
        weight = parse_weight(self._old_numbers, node.value)
        image = self._image_of(weight)
        if image == weight and self._new_numbers == self._old_numbers:
            return node
        return replace(node, value=self._new_numbers.format(image))

    def _map_implicit_ones(self, root: Expression, series_depth: int) -> Expression:
        """Give the image of one to each term of the outermost sum that has no number in it.

        The weights of this expression have ``series_depth`` levels of series around their numbers.
        """

        def visit(node: Node, new_terms: Sequence[Expression]) -> Expression:
            assert isinstance(node, Expression)
            if isinstance(node, Sum):
                return with_operands(node, new_terms)
            if (
                isinstance(node, LeftExtMul | RightExtMul)
                and node.weight.expression is not None
                and not _has_number(node.operand)
            ):
                # The weight of this term is a series, so its numbers belong in that series.
                series = self._map_implicit_ones(node.weight.expression, series_depth - 1)
                return replace(node, weight=replace(node.weight, expression=series))
            if isinstance(node, Zero) or _has_number(node):
                return node
            return self._multiply_by_image_of_one(node, series_depth)

        return fold(root, visit, _terms_of_sum)

    def _multiply_by_image_of_one(self, term: Expression, series_depth: int) -> Expression:
        image = self._image_of(self._old_numbers.one)
        if image == self._new_numbers.one:
            return term
        weight = Weight(value=self._new_numbers.format(image))
        for _ in range(series_depth):
            weight = Weight(expression=LeftExtMul(weight=weight, operand=One()))
        return LeftExtMul(weight=weight, operand=term)


def _terms_of_sum(node: Node) -> Sequence[Node]:
    return node.operands if isinstance(node, Sum) else ()


def _has_number(root: Node) -> bool:
    return any(isinstance(node, Weight) and node.value is not None for node in bottom_up(root))
