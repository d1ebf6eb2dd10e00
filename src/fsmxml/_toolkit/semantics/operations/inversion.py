"""Exchanges the input and the output of a transducer."""

from copy import deepcopy
from dataclasses import replace
from typing import overload

from fsmxml._core.algebra.value_types import type_of
from fsmxml._core.base.garbage_collector import collector_paused
from fsmxml._core.base.quoting import format_count
from fsmxml._core.binding.further_meaning import refuse_further_meaning
from fsmxml._core.rules.items import GivenItem, Item, valid_item
from fsmxml._toolkit.semantics.operations.forms import product_form, to_product, to_series
from fsmxml._toolkit.semantics.operations.rewriting import (
    ItemT,
    relabel,
    rewrite_bottom_up,
    with_basic_monoids,
)
from fsmxml.errors import ConversionError
from fsmxml.model import Document, Expression, MonElmt, SemiringType


@overload
def invert(item: ItemT) -> ItemT: ...
@overload
def invert(item: Document) -> Item: ...
def invert(item: GivenItem) -> Item:
    """Return a copy of a transducer that maps its outputs back to its inputs.

    Ids, geometry, weights and all else stay. If the outputs were series weights, the new outputs
    are too. An automaton with one tape is its own inverse.

    Raises:
        ConversionError: There are more than two tapes.

    Examples:
        >>> fsmxml.outputs(fsmxml.invert(fsmxml.load("docs/examples/plural.xml")), "cats")
        <Listing 'cat+': True>
    """
    item = valid_item(item)
    with collector_paused():
        if item.value_type.semiring.type is SemiringType.SERIES and type_of(item.value_type).tapes:
            return to_series(inverse_of(to_product(item)))
        return deepcopy(inverse_of(item))


def inverse_of(item: ItemT) -> ItemT:
    """The inverse of a valid item, in the product form. It shares parts with the item."""
    tape_count = len(type_of(item.value_type).all_tapes)
    if tape_count < 2:
        return item
    if tape_count > 2:
        raise ConversionError(
            f"only two tapes can be exchanged, and this has {format_count(tape_count, 'tape')}"
        )
    refuse_further_meaning(item, "inversion")
    item = with_basic_monoids(product_form(item))
    old_type = item.value_type
    monoid = replace(old_type.monoid, factors=old_type.monoid.factors[::-1])
    writing_data = old_type.writing_data
    if writing_data is not None:
        writing_data = replace(writing_data, tapes=writing_data.tapes[::-1])
    new_type = replace(old_type, monoid=monoid, writing_data=writing_data)
    return relabel(item, new_type, lambda root: rewrite_bottom_up(root, _swap_words))


def _swap_words(node: Expression) -> Expression:
    if isinstance(node, MonElmt):
        return replace(node, items=node.items[::-1])
    return node
