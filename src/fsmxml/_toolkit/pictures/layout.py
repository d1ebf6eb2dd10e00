"""``layout``: a computed picture, stored as ``geometricData``."""

from copy import deepcopy
from dataclasses import replace

from fsmxml._core.rules.items import valid_automaton
from fsmxml._toolkit.pictures.describing import describe
from fsmxml._toolkit.pictures.picture import LEFT, DrawnArrow
from fsmxml._toolkit.pictures.placing import place
from fsmxml._toolkit.pictures.stored_geometry import POINTS_PER_PIXEL
from fsmxml.build._copying import copy_items
from fsmxml.build._details import with_position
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
    result = _copy_without_geometry(valid_automaton(automaton))
    picture = describe(result, geometry=False)
    place(picture, fixed=[], only_arcs=True)
    assert picture.size is not None
    for node in picture.nodes:
        x = round(node.centre.real / POINTS_PER_PIXEL)
        y = round((picture.size.imag - node.centre.imag) / POINTS_PER_PIXEL)
        node.state.geometric_data = with_position(node.state.geometric_data, (float(x), float(y)))
    # Those that are drawn as arrows get other data below.
    for final in result.finals:
        final.geometric_data = FinalGeometry(final_mod=FinalMod.CIRCLE)
    for arrow in picture.arrows:
        for member in arrow.members:
            _store_route(arrow, member)
    return result


def _copy_without_geometry(automaton: Automaton) -> Automaton:
    """A deep copy without the automaton's own ``geometricData``. States and arrows keep theirs."""
    structure = automaton.structure
    # The memo hands deepcopy ready copies of the two long lists.
    memo = {
        id(items): copy_items(items)
        for items in (structure.states.items, structure.transitions.items)
    }
    return deepcopy(replace(automaton, geometric_data=None), memo)


def _store_route(arrow: DrawnArrow, member: Transition | Initial | Final) -> None:
    direction = None if arrow.route.direction is None else float(arrow.route.direction)
    if isinstance(member, Initial):
        member.geometric_data = InitialGeometry(initial_dir=direction)
    elif isinstance(member, Final):
        if arrow.is_visible:
            member.geometric_data = FinalGeometry(final_mod=FinalMod.ARROW, final_dir=direction)
    elif arrow.is_loop:
        shape = TransitionType.LOOP
        member.geometric_data = TransitionGeometry(transition_type=shape, loop_dir=direction)
    else:
        label = arrow.label_place
        assert label is not None
        if arrow.route.bend:
            shape = TransitionType.ARC_L if arrow.route.bend > 0 else TransitionType.ARC_R
        else:
            shape = TransitionType.EDGE_L if label.side == LEFT else TransitionType.EDGE_R
        label_pos = None if label.along == 0.5 else label.along
        member.geometric_data = TransitionGeometry(transition_type=shape, label_pos=label_pos)
