"""What the functions that rewrite labels share. They keep all else, or say what they do not."""

from collections.abc import Callable, Iterable
from copy import copy
from dataclasses import replace
from typing import TypeVar, assert_never

from fsmxml._core.base.notes import note
from fsmxml._core.base.quoting import listing
from fsmxml._core.binding.decoration import left_out
from fsmxml._core.expressions.operators import Basic, fold_operators, with_operands
from fsmxml._core.mixins.element import Element
from fsmxml._core.mixins.watched import WatchedList
from fsmxml._core.rules.items import Item
from fsmxml.model import Automaton, Expression, Label, RegExp, Sum, ValueType

ItemT = TypeVar("ItemT", bound=Automaton | RegExp)

# Each function's own description says what becomes of these.
_KNOWN = (
    *("the name", "state names", "keys", "writing data", "drawing data"),
    *("the layout", "the shapes of arrows", "the origin", "an editor's data in <geometricData>"),
)


def note_unknown(function: str, parts: Iterable[Element]) -> None:
    """Name what the parts hold that a later schema has added, since ``function`` passes over it."""
    if lost := dict.fromkeys(words for part in parts for words in left_out(part, _KNOWN)):
        note(f"{function} may leave out {listing(lost, 'and')}, which the meaning does not need")


def all_expressions(item: Item) -> Sum:
    """One node above the expression, or above those of all labels."""
    match item:
        case RegExp():
            return Sum(operands=(item.expression,))
        case Automaton():
            labels = {id(x.label): x.label for x in item.structure.transitions.items if x.label}
            return Sum(operands=tuple(label.expression for label in labels.values()))
        case _:
            assert_never(item)


def relabelled(
    item: ItemT,
    value_type: ValueType,
    change: Callable[[Expression], Expression],
    missing: Label | None = None,
) -> ItemT:
    """The item with a new type and each label changed. It shares all else with the old one.

    ``missing`` is for the initial and final arrows that have no label.
    """
    result = copy(item)
    result.value_type = value_type
    own: Item = result
    match own:
        case RegExp():
            own.typed_reg_exp = replace(own.typed_reg_exp, expression=change(own.expression))
        case Automaton():
            labels: dict[Label | None, Label | None] = {None: missing}
            arrows = WatchedList(map(copy, own.structure.transitions.items))
            for arrow in arrows:
                if (old := arrow.label) and old not in labels:
                    labels[old] = replace(old, expression=change(old.expression))
                if new := labels[old]:
                    arrow.label = new
            transitions = replace(own.structure.transitions, items=arrows)
            own.structure = replace(own.structure, transitions=transitions)
        case _:
            assert_never(own)
    return result


def from_leaves(root: Expression, change: Callable[[Basic], Expression]) -> Expression:
    """Rebuild from the leaves up, without looking into weights or words."""
    return fold_operators(root, lambda node, below: change(with_operands(node, below)))
