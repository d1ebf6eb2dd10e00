"""Mends what draws only a warning, without changing what a document means."""

from dataclasses import replace
from functools import partial

from fsmxml._core.algebra.semirings import NumericalSemiring, parse_weight
from fsmxml._core.algebra.value_types import type_of
from fsmxml._core.base import limits
from fsmxml._core.base.lexical import InvalidValue
from fsmxml._core.binding.further_meaning import has_further_meaning
from fsmxml._core.expressions.trees import balanced_tree
from fsmxml._core.mixins.node import Node, height, rebuild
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

_LEVELS_ABOVE_A_LABEL = 5  # the elements between the top of a file and a <label>


def normalize(document: Document, in_2008: bool) -> bool:
    """Mend a valid document in place. Returns whether any arrows were merged.

    What could be mended only by passing a limit, of depth or of digits, stays as it is.
    """
    any_merged = False
    for item in document.items:
        respell_weight = partial(_respell_weight, type_of(item.value_type).numbers)
        if not isinstance(item, Automaton):
            item.typed_reg_exp = rebuild(item.typed_reg_exp, respell_weight)
            continue
        if _merge_repeated_arrows(item):
            any_merged = True
        new_labels: dict[Label, Label] = {}
        for arrow in item.structure.transitions.items:
            if arrow.label is not None:
                if arrow.label not in new_labels:
                    new_labels[arrow.label] = rebuild(arrow.label, respell_weight)
                arrow.label = new_labels[arrow.label]
            elif in_2008:
                arrow.label = Label(expression=One())
    return any_merged


def _respell_weight(semiring: NumericalSemiring, node: Node) -> Node:
    """Give a numerical weight its portable spelling. Any other node is returned as it is."""
    if type(node) is not Weight or node.value is None:
        return node
    spelling = better_spelling(node.value, semiring)
    if not spelling:
        return node
    try:
        parse_weight(semiring, spelling)
    except InvalidValue:
        # The new spelling may be too long to be read back, as 1e-4000 is as a fraction.
        return node
    return replace(node, value=spelling)


def _merge_repeated_arrows(automaton: Automaton) -> bool:
    """Sum up the initial arrows of each state, and the final ones. Returns whether any went."""
    arrows = automaton.structure.transitions.items
    groups: dict[tuple[type, str], list[Initial | Final]] = {}
    for arrow in arrows:
        if not isinstance(arrow, Transition) and not has_further_meaning(arrow):
            group = groups.setdefault((type(arrow), arrow.state), [])
            if not group or _can_merge_into(arrow, group[0]):
                group.append(arrow)
    dropped_ids: set[int] = set()
    for first, *others in groups.values():
        if others:
            terms = [_label_of(arrow).expression for arrow in (first, *others)]
            label = replace(_label_of(first), expression=balanced_tree(Sum, terms))
            if _LEVELS_ABOVE_A_LABEL + height(label) <= limits.MAX_DEPTH:
                first.label = label
                dropped_ids.update(map(id, others))
    arrows[:] = [arrow for arrow in arrows if id(arrow) not in dropped_ids]
    return bool(dropped_ids)


def _can_merge_into(arrow: Initial | Final, first: Initial | Final) -> bool:
    """Whether the arrow is plain, or drawn as the first is. Otherwise its drawing would be lost."""
    plain_arrow = type(arrow)(state=arrow.state)
    return _without_weight(arrow) in (_without_weight(first), _without_weight(plain_arrow))


def _without_weight(arrow: Initial | Final) -> Initial | Final:
    return replace(arrow, label=replace(_label_of(arrow), expression=One()))


def _label_of(arrow: Initial | Final) -> Label:
    return Label(expression=One()) if arrow.label is None else arrow.label
