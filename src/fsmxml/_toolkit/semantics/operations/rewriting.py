"""Shared by the operations that rewrite labels. Those keep all else, or say what they drop."""

from collections.abc import Callable, Iterable
from copy import copy
from dataclasses import replace
from typing import TypeVar, assert_never

from fsmxml._core.algebra.value_types import basic_monoid
from fsmxml._core.base.notes import note
from fsmxml._core.base.quoting import format_list
from fsmxml._core.binding.decoration import describe_decoration
from fsmxml._core.expressions.operators import Basic, fold_operators, with_operands
from fsmxml._core.mixins.element import Element
from fsmxml._core.mixins.watched import WatchedList
from fsmxml._core.rules.items import Item
from fsmxml.model import (
    Automaton,
    AutomatonStruct,
    Expression,
    Label,
    RegExp,
    Semiring,
    Sum,
    ValueType,
)

ItemT = TypeVar("ItemT", bound=Automaton | RegExp)
_TypeOrSemiring = TypeVar("_TypeOrSemiring", ValueType, Semiring)

# The documentation of each operation says what becomes of these, so they need no note.
_DOCUMENTED_DECORATION = (
    "the name",
    "state names",
    "keys",
    "writing data",
    "drawing data",
    "the layout",
    "the shapes of arrows",
    "the origin",
    "an editor's data in <geometricData>",
)


def note_unknown_fields(function_name: str, parts: Iterable[Element]) -> None:
    """Tell the user if the parts hold something that a later schema has added.

    The function of this name replaces these parts, and knows nothing of such additions.
    """
    lost: dict[str, None] = {}
    for part in parts:
        lost.update(dict.fromkeys(describe_decoration(part, _DOCUMENTED_DECORATION)))
    if lost:
        names = format_list(lost, "and")
        note(f"{function_name} may leave out {names}, which the meaning does not need")


def all_expressions(item: Item) -> Sum:
    """A sum of all the item's expressions, so that one walk visits them all."""
    match item:
        case RegExp():
            return Sum(operands=(item.expression,))
        case Automaton():
            arrows = item.structure.transitions.items
            distinct_labels = {id(arrow.label): arrow.label for arrow in arrows if arrow.label}
            return Sum(operands=tuple(label.expression for label in distinct_labels.values()))
        case _:
            assert_never(item)


def nested_semirings(value_type: ValueType) -> list[Semiring]:
    """The semirings of a type, from the outermost to the numerical one."""
    semirings = [value_type.semiring]
    while semirings[-1].semiring is not None:
        semirings.append(semirings[-1].semiring)
    return semirings


def with_basic_monoids(item: ItemT) -> ItemT:
    """The item with a type whose factors can be rearranged. Raises ConversionError.

    It is the item itself, unless that has a type of monoid from a later schema.
    """
    value_type = _with_basic_monoids(item.value_type)
    if value_type == item.value_type:
        return item
    result = copy(item)
    result.value_type = value_type
    return result


def _with_basic_monoids(owner: _TypeOrSemiring) -> _TypeOrSemiring:
    if owner.semiring is None or owner.monoid is None:
        return owner
    semiring = _with_basic_monoids(owner.semiring)
    return replace(owner, semiring=semiring, monoid=basic_monoid(owner.monoid))


def relabel(
    item: ItemT,
    value_type: ValueType,
    rewrite: Callable[[Expression], Expression],
    default_label: Label | None = None,
) -> ItemT:
    """The item with a new type and each expression rewritten. It shares all else with the old one.

    The initial and final arrows that have no label get ``default_label``.
    """
    result = copy(item)
    result.value_type = value_type
    target: Item = result  # mypy can narrow a union, but not a type variable.
    match target:
        case RegExp():
            expression = rewrite(target.expression)
            target.typed_reg_exp = replace(target.typed_reg_exp, expression=expression)
        case Automaton():
            target.structure = _relabel_arrows(target.structure, rewrite, default_label)
        case _:
            assert_never(target)
    return result


def _relabel_arrows(
    structure: AutomatonStruct,
    rewrite: Callable[[Expression], Expression],
    default_label: Label | None,
) -> AutomatonStruct:
    new_labels: dict[Label | None, Label | None] = {None: default_label}
    arrows = WatchedList(map(copy, structure.transitions.items))
    for arrow in arrows:
        old_label = arrow.label
        if old_label and old_label not in new_labels:
            new_labels[old_label] = replace(old_label, expression=rewrite(old_label.expression))
        new_label = new_labels[old_label]
        if new_label:
            arrow.label = new_label
    return replace(structure, transitions=replace(structure.transitions, items=arrows))


def rewrite_bottom_up(root: Expression, rewrite: Callable[[Basic], Expression]) -> Expression:
    """Rewrite each node after its operands. This does not look into weights or words."""
    return fold_operators(root, lambda node, operands: rewrite(with_operands(node, operands)))
