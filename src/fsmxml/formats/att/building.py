"""Makes the objects of which there are millions.

Calling a class packs its keyword arguments into a dict, and calling its ``__init__`` does not,
which halves the time. Each class still sets its own fields, whichever the schema gives it.
"""

from collections.abc import Callable, Iterable

from fsmxml.formats.att.blocks import Block
from fsmxml.mixins.watched import WatchedList
from fsmxml.model import Expression, Final, Initial, Label, LeftExtMul, State, Transition, Weight

_new = object.__new__


def states(ids: Iterable[str]) -> list[State]:
    made, init = [], State.__init__
    for each in ids:
        init(state := _new(State), id=each)
        made.append(state)
    return made


def transitions(
    block: Block, id_of: Callable[[int], str], labels: dict[int, list[Label]]
) -> list[Transition | Initial | Final]:
    """For each arc, a transition with each of its tail's labels."""
    made: list[Transition | Initial | Final] = WatchedList()
    init = Transition.__init__
    sources, targets = map(id_of, block.sources), map(id_of, block.targets)
    for source, target, tail in zip(sources, targets, block.tails, strict=True):
        for label in labels[tail]:
            init(transition := _new(Transition), source=source, target=target, label=label)
            made.append(transition)
    return made


def finals(labels: dict[int, Label], id_of: Callable[[int], str]) -> list[Final]:
    made, init = [], Final.__init__
    for state, label in labels.items():
        init(final := _new(Final), state=id_of(state), label=label)
        made.append(final)
    return made


def weighted_labels(value: str, operands: Iterable[Expression]) -> list[Label]:
    """``{value}operand``, for each operand."""
    made = []
    Weight.__init__(weight := _new(Weight), value=value)
    for operand in operands:
        LeftExtMul.__init__(product := _new(LeftExtMul), weight=weight, operand=operand)
        Label.__init__(label := _new(Label), expression=product)
        made.append(label)
    return made
