"""``layout``: a computed picture, stored as ``geometricData``."""

from copy import deepcopy
from dataclasses import replace

from fsmxml._core.rules.items import valid_automaton
from fsmxml._toolkit.pictures.describing import describe
from fsmxml._toolkit.pictures.picture import DrawnArrow
from fsmxml._toolkit.pictures.placing import place
from fsmxml._toolkit.pictures.stored import PIXEL
from fsmxml.build._copying import copied
from fsmxml.build._details import positioned
from fsmxml.model import (
    Automaton,
    Document,
    Final,
    FinalGeometry,
    FinalMod,
    Initial,
    InitialGeometry,
    Transition,
    TransitionGeometry,
    TransitionType,
)


def layout(automaton: Automaton | Document) -> Automaton:
    """Return a copy with new positions, shapes of transitions and directions of arrows.

    Positions are in pixels with y downwards, as editors have them. Graphviz chooses them if it is
    installed. The old geometry is replaced, except for ``finalMod`` and an editor's data on states.

    Examples:
        >>> p, q = fsmxml.layout(fsmxml.load("docs/examples/binary.xml")).states
        >>> p.geometric_data.x < q.geometric_data.x
        True
    """
    automaton = valid_automaton(automaton)
    old = automaton.structure
    lists = old.states.items, old.transitions.items
    result = deepcopy(replace(automaton, geometric_data=None), {id(x): copied(x) for x in lists})
    picture = describe(result, geometry=False)
    place(picture, [], only_arcs=True)
    assert picture.size is not None
    for node in picture.nodes:
        x, y = round(node.at.real / PIXEL), round((picture.size.imag - node.at.imag) / PIXEL)
        node.state.geometric_data = positioned(node.state.geometric_data, (float(x), float(y)))
    for final in result.finals:
        final.geometric_data = FinalGeometry(final_mod=FinalMod.CIRCLE)
    for arrow in picture.arrows:
        for member in arrow.members:
            _store(arrow, member)
    return result


def _store(arrow: DrawnArrow, member: Transition | Initial | Final) -> None:
    direction = None if arrow.route.direction is None else float(arrow.route.direction)
    if isinstance(member, Initial):
        member.geometric_data = InitialGeometry(initial_dir=direction)
    elif isinstance(member, Final):
        if arrow.drawn:
            member.geometric_data = FinalGeometry(final_mod=FinalMod.ARROW, final_dir=direction)
    elif arrow.is_loop:
        shape = TransitionType.LOOP
        member.geometric_data = TransitionGeometry(transition_type=shape, loop_dir=direction)
    else:
        assert arrow.spot
        if arrow.route.bend:
            shape = TransitionType.ARC_L if arrow.route.bend > 0 else TransitionType.ARC_R
        else:
            shape = TransitionType.EDGE_L if arrow.spot.side > 0 else TransitionType.EDGE_R
        along = None if arrow.spot.along == 0.5 else arrow.spot.along
        member.geometric_data = TransitionGeometry(transition_type=shape, label_pos=along)
