"""The shapes of transitions and arrows."""

from typing import TypeAlias

from fsmxml._core.base.findings import BROKEN, Place, Rule
from fsmxml._core.base.quoting import quote
from fsmxml._core.rules.context import Context
from fsmxml._core.rules.pivots import Pivot, check_pivot, is_given
from fsmxml._core.rules.portability import (
    check_directions_in_2008,
    check_editors_data,
    require_in_2008,
)
from fsmxml.diagnostics import Severity
from fsmxml.model import (
    Final,
    FinalGeometry,
    FinalMod,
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

_LOOP = TransitionType.LOOP
_SHAPE = Pivot("transition_type", requires={_LOOP: ("loop_dir",)})
_FINAL_MOD = Pivot("final_mod", requires={}, allows={FinalMod.ARROW: ("final_dir",)})


def check_geometry(
    context: Context, owner: State | Transition | Initial | Final, place: Place, ends_known: bool
) -> None:
    """Check the ``geometricData`` of a state or an arrow, if it has any."""
    geometry = owner.geometric_data
    if geometry is None or geometry is BROKEN:
        return
    at = place, "geometric_data", 0
    transition = owner if ends_known and isinstance(owner, Transition) else None
    check_lone_geometry(context, geometry, at, transition)


def check_lone_geometry(
    context: Context, geometry: Geometry, place: Place, transition: Transition | None = None
) -> None:
    """Check a ``geometricData`` by itself, and against its transition if that is given."""
    if geometry.extra_attributes or geometry.extra_elements:
        check_editors_data(context, geometry, place)
    if context.in_2008:
        check_directions_in_2008(context, geometry, place)
    if isinstance(geometry, TransitionGeometry):
        shape = geometry.transition_type
        if shape is None:
            require_in_2008(context, shape, place, "`transitionType` here")
        if transition and not _ends_agree(context, transition, geometry, place):
            return
        check_pivot(context, geometry, place, _SHAPE)
    elif isinstance(geometry, FinalGeometry):
        require_in_2008(context, geometry.final_mod, place, "`finalMod` here")
        check_pivot(context, geometry, place, _FINAL_MOD)


def _ends_agree(
    context: Context, transition: Transition, geometry: TransitionGeometry, place: Place
) -> bool:
    shape, terms = geometry.transition_type, context.names
    if shape is BROKEN or (shape is None and not is_given(geometry.loop_dir)):
        return True
    loops = shape is None or shape is _LOOP
    if loops == (transition.source == transition.target):
        return True
    attribute = "loopDir" if shape is None else "transitionType"
    cause = f"`{terms.attribute(attribute)}`" if shape is None else terms.setting(attribute, shape)
    source, target = quote(transition.source), quote(transition.target)
    if loops:
        message = f"{cause} is for a loop, but this goes from {source} to {target}"
    else:
        message = f"{cause} joins two states, but this is a loop on {source}"
    context.findings.add(LOOP_ENDS, place, message, attribute=attribute)
    return False
