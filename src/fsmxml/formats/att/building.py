"""Makes the objects of which there are millions. Calling their classes takes thrice as long."""

from collections.abc import Callable, Iterable
from typing import Any

from fsmxml.formats.att.blocks import Block
from fsmxml.model import Expression, Label, LeftExtMul, Transition, Weight

_new: Callable[[type], Any] = object.__new__
# These classes are frozen, so their slots are set directly.
_set_value = vars(Weight)["value"].__set__
_set_series = vars(Weight)["expression"].__set__
_set_weight = vars(LeftExtMul)["weight"].__set__
_set_operand = vars(LeftExtMul)["operand"].__set__
_set_expression = vars(Label)["expression"].__set__


def weighted_labels(value: str, operands: Iterable[Expression]) -> list[Label]:
    """``{value}operand``, for each operand."""
    weight, labels = _new(Weight), []
    _set_value(weight, value)
    _set_series(weight, None)
    for operand in operands:
        product, label = _new(LeftExtMul), _new(Label)
        _set_weight(product, weight)
        _set_operand(product, operand)
        _set_expression(label, product)
        labels.append(label)
    return labels


def transitions(block: Block, labels: dict[int, list[Label]]) -> list[Any]:
    """For each arc, a transition with each of its tail's labels."""
    made = []
    for source, target, tail in zip(block.sources, block.targets, block.tails, strict=True):
        for label in labels[tail]:
            transition = _new(Transition)
            transition.source = source
            transition.target = target
            transition.label = label
            transition.geometric_data = transition.drawing_data = None
            made.append(transition)
    return made
