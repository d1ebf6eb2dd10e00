"""Turns an automaton round, for the dialects that lack ``readingDir``."""

from dataclasses import replace
from typing import Any

from fsmxml._core.expressions.trees import mirrored
from fsmxml.model import Automaton, Final, Initial, Label, Transition, Transitions


def read_from_the_left(automaton: Automaton) -> Automaton:
    """The same series, from an automaton that reads from the right.

    The geometry of the arrows does not hold for reversed ones, and is left out.
    """
    arrows: list[Transition | Initial | Final] = []
    labels: dict[Label | None, Any] = {None: None}
    for arrow in automaton.structure.transitions.items:
        if arrow.label not in labels and arrow.label is not None:
            labels[arrow.label] = Label(expression=mirrored(arrow.label.expression))
        kept = {"label": labels[arrow.label], "drawing_data": arrow.drawing_data}
        if isinstance(arrow, Transition):
            arrows.append(Transition(source=arrow.target, target=arrow.source, **kept))
        else:
            other = Final if isinstance(arrow, Initial) else Initial
            arrows.append(other(state=arrow.state, **kept))
    structure = replace(automaton.structure, transitions=Transitions(items=arrows))
    return replace(automaton, structure=structure, reading_dir=None)
