"""The shapes of transitions and arrows (sections 19 to 21 of the 2008 reference)."""

from typing import TypeAlias

from fsmxml._core.base.findings import BROKEN, Place, Rule
from fsmxml._core.base.quoting import quote
from fsmxml._core.rules.context import Context
from fsmxml._core.rules.pivots import FINAL_MOD, TRANSITION_TYPE, check_pivot, is_given
from fsmxml._core.rules.portability import (
    check_directions_in_2008,
    check_editors_data,
    warn_required_in_2008,
)
from fsmxml.diagnostics import Severity
from fsmxml.model import (
    Final,
    FinalGeometry,
    Initial,
    InitialGeometry,
    State,
    StateGeometry,
    Transition,
    TransitionGeometry,
    TransitionType,
)

LOOP_ENDS = Rule(
    "loop-ends",
    Severity.ERROR,
    "A `Loop`, and any transition with a `loopDir`, ends where it starts. A line or an arc joins "
    "two different states.",
    wrong='<transition source="p" target="p">\n'
    '  <geometricData transitionType="ArcL"/><label><one/></label>\n</transition>',
    right='<transition source="p" target="p">\n'
    '  <geometricData transitionType="Loop" loopDir="90"/><label><one/></label>\n</transition>',
)

Geometry: TypeAlias = StateGeometry | TransitionGeometry | InitialGeometry | FinalGeometry


def check_geometry(
    context: Context,
    owner: State | Transition | Initial | Final,
    place: Place,
    states_exist: bool = True,
) -> None:
    """Check the ``geometricData`` of a state or an arrow, if it has any.

    A transition whose source or target is unknown is not checked against its shape.
    """
    geometry = owner.geometric_data
    if geometry is None or geometry is BROKEN:
        return
    transition = owner if states_exist and isinstance(owner, Transition) else None
    check_lone_geometry(context, geometry, (place, "geometric_data", 0), transition)


def check_lone_geometry(
    context: Context, geometry: Geometry, place: Place, transition: Transition | None = None
) -> None:
    """Check a ``geometricData`` by itself, and against its transition if that is given."""
    if geometry.extra_attributes or geometry.extra_elements:
        check_editors_data(context, geometry, place)
    if context.in_2008:
        check_directions_in_2008(context, geometry, place)
    if isinstance(geometry, TransitionGeometry):
        if geometry.transition_type is None:
            warn_required_in_2008(context, place, "`transitionType` here")
        if transition is None or _check_loop_ends(context, transition, geometry, place):
            check_pivot(context, geometry, place, TRANSITION_TYPE)
    elif isinstance(geometry, FinalGeometry):
        if geometry.final_mod is None:
            warn_required_in_2008(context, place, "`finalMod` here")
        check_pivot(context, geometry, place, FINAL_MOD)


def _check_loop_ends(
    context: Context, transition: Transition, geometry: TransitionGeometry, place: Place
) -> bool:
    """Returns whether the transition is drawn as a loop exactly when it is one."""
    shape = geometry.transition_type
    if shape is BROKEN or (shape is None and not is_given(geometry.loop_dir)):
        return True
    is_drawn_as_loop = shape is None or shape is TransitionType.LOOP
    is_loop = transition.source == transition.target
    if is_drawn_as_loop == is_loop:
        return True
    if shape is None:
        attribute = "loopDir"
        cause = f"`{context.names.attribute(attribute)}`"
    else:
        attribute = "transitionType"
        cause = context.names.setting(attribute, shape)
    source, target = quote(transition.source), quote(transition.target)
    if is_loop:
        message = f"{cause} joins two states, but this is a loop on {source}"
    else:
        message = f"{cause} is for a loop, but this goes from {source} to {target}"
    context.findings.add(LOOP_ENDS, place, message, attribute=attribute)
    return False
