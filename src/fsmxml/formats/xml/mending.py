"""Mends what draws only a warning, without changing what a document means."""

from dataclasses import replace
from typing import Any

from fsmxml.algebra.value_types import type_of
from fsmxml.mixins.node import rebuilt
from fsmxml.model import (
    Automaton,
    Document,
    Expression,
    Final,
    Initial,
    Label,
    One,
    Sum,
    Transition,
    Weight,
)
from fsmxml.rules.portability import better_spelling


def mend(document: Document, in_2008: bool) -> bool:
    """Mend a valid document in place. Returns whether any arrows were merged."""
    merged = False
    for item in document.items:
        numbers = type_of(item.value_type).numbers

        def respell(node: Any, numbers: Any = numbers) -> Any:
            if type(node) is Weight and node.value is not None:
                return replace(node, value=better_spelling(node.value, numbers) or node.value)
            return node

        if not isinstance(item, Automaton):
            item.typed_reg_exp = rebuilt(item.typed_reg_exp, respell)
            continue
        merged |= _merge_repeated_arrows(item)
        labels: dict[Label, Label] = {}
        for arrow in item.structure.transitions.items:
            if arrow.label is not None:
                if arrow.label not in labels:
                    labels[arrow.label] = rebuilt(arrow.label, respell)
                arrow.label = labels[arrow.label]
            elif in_2008:
                arrow.label = Label(expression=One())
    return merged


def _merge_repeated_arrows(automaton: Automaton) -> bool:
    first: dict[object, Initial | Final] = {}
    kept: list[Transition | Initial | Final] = []
    for arrow in automaton.structure.transitions.items:
        if not isinstance(arrow, Transition):
            earlier = first.setdefault((type(arrow), arrow.state), arrow)
            # An arrow that is drawn in its own way stays, since merging would lose that.
            if earlier is not arrow and replace(arrow, label=None) in (
                replace(earlier, label=None),
                type(arrow)(state=arrow.state),
            ):
                earlier.label = Label(expression=Sum(operands=(_body(earlier), _body(arrow))))
                continue
        kept.append(arrow)
    merged = len(kept) < len(automaton.structure.transitions.items)
    automaton.structure.transitions.items = kept
    return merged


def _body(arrow: Initial | Final) -> Expression:
    return One() if arrow.label is None else arrow.label.expression
