"""Mends what draws only a warning, without changing what a document means."""

from dataclasses import replace
from functools import partial

from fsmxml._core.algebra.semirings import NumericalSemiring, parse_weight
from fsmxml._core.algebra.value_types import type_of
from fsmxml._core.base import limits
from fsmxml._core.base.lexical import InvalidValue
from fsmxml._core.expressions.trees import balanced
from fsmxml._core.mixins.node import Node, height, rebuilt
from fsmxml._core.rules.portability import better_spelling
from fsmxml.model import (
    Automaton,
    Document,
    Final,
    Initial,
    Label,
    One,
    Sum,
    Transition,
    Weight,
)

_ABOVE_A_LABEL = 5  # elements, from the root of a file


def mend(document: Document, in_2008: bool) -> bool:
    """Mend a valid document in place. Returns whether any arrows were merged.

    What could be mended only by passing a limit, of depth or of digits, stays as it is.
    """
    merged = False
    for item in document.items:
        respelled = partial(_respelled, type_of(item.value_type).numbers)
        if not isinstance(item, Automaton):
            item.typed_reg_exp = rebuilt(item.typed_reg_exp, respelled)
            continue
        merged |= _merge_repeated_arrows(item)
        labels: dict[Label, Label] = {}
        for arrow in item.structure.transitions.items:
            if arrow.label is not None:
                if arrow.label not in labels:
                    labels[arrow.label] = rebuilt(arrow.label, respelled)
                arrow.label = labels[arrow.label]
            elif in_2008:
                arrow.label = Label(expression=One())
    return merged


def _respelled(numbers: NumericalSemiring, node: Node) -> Node:
    if type(node) is not Weight or node.value is None:
        return node
    if not (better := better_spelling(node.value, numbers)):
        return node
    try:
        parse_weight(numbers, better)
    except InvalidValue:  # as a fraction, 1e-4000 has too many digits
        return node
    return replace(node, value=better)


def _merge_repeated_arrows(automaton: Automaton) -> bool:
    arrows = automaton.structure.transitions.items
    groups: dict[tuple[type, str], list[Initial | Final]] = {}
    for arrow in arrows:
        if not isinstance(arrow, Transition):
            group = groups.setdefault((type(arrow), arrow.state), [])
            if not group or _adds_only_weight(arrow, group[0]):
                group.append(arrow)
    dropped: set[int] = set()
    for first, *others in groups.values():
        if others:
            terms = [_label_of(arrow).expression for arrow in (first, *others)]
            label = replace(_label_of(first), expression=balanced(Sum, terms))
            if _ABOVE_A_LABEL + height(label) <= limits.MAX_DEPTH:
                first.label = label
                dropped.update(map(id, others))
    arrows[:] = [each for each in arrows if id(each) not in dropped]
    return bool(dropped)


def _adds_only_weight(arrow: Initial | Final, first: Initial | Final) -> bool:
    """An arrow that is drawn in its own way does not, and merging would lose that."""

    def unweighted(each: Initial | Final) -> Initial | Final:
        return replace(each, label=replace(_label_of(each), expression=One()))

    return unweighted(arrow) in (unweighted(first), unweighted(type(arrow)(state=arrow.state)))


def _label_of(arrow: Initial | Final) -> Label:
    return Label(expression=One()) if arrow.label is None else arrow.label
