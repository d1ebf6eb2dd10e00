"""Reverses an automaton that reads from the right, for the dialects that lack ``readingDir``."""

from dataclasses import replace
from typing import Any

from fsmxml._core.expressions.trees import mirror_image
from fsmxml.model import Automaton, Final, Initial, Label, Transition, Transitions


def to_left_reading(automaton: Automaton) -> Automaton:
    """Given an automaton that reads from the right, return an equal one that reads from the left.

    The geometry of the arrows does not hold for reversed ones, and is left out.
    """
    arrows: list[Transition | Initial | Final] = []
    mirrored_labels: dict[Label | None, Any] = {None: None}
    for arrow in automaton.structure.transitions.items:
        if arrow.label is not None and arrow.label not in mirrored_labels:
            mirrored_labels[arrow.label] = Label(expression=mirror_image(arrow.label.expression))
        content = {"label": mirrored_labels[arrow.label], "drawing_data": arrow.drawing_data}
        if isinstance(arrow, Transition):
            arrows.append(Transition(source=arrow.target, target=arrow.source, **content))
        elif isinstance(arrow, Initial):
            arrows.append(Final(state=arrow.state, **content))
        else:
            arrows.append(Initial(state=arrow.state, **content))
    structure = replace(automaton.structure, transitions=Transitions(items=arrows))
    return replace(automaton, structure=structure, reading_dir=None)
