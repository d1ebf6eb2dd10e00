"""The shapes of transitions and arrows."""

from fsmxml._base.findings import BROKEN, Place, Rule
from fsmxml._base.quoting import quote
from fsmxml.diagnostics import Severity
from fsmxml.model import (
    Final,
    FinalGeometry,
    FinalMod,
    Initial,
    State,
    Transition,
    TransitionGeometry,
    TransitionType,
)
from fsmxml.rules.context import Context
from fsmxml.rules.pivots import check_pivot, is_given
from fsmxml.rules.portability import (
    check_directions_in_2008,
    check_editors_data,
    require_in_2008,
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


def check_geometry(
    context: Context, owner: State | Transition | Initial | Final, place: Place, ends_known: bool
) -> None:
    """Check the ``geometricData`` of a state or an arrow, if it has any."""
    geometry = owner.geometric_data
    if geometry is None or geometry is BROKEN:
        return
    at = place, "geometric_data", 0
    if geometry.extra_attributes or geometry.extra_elements:
        check_editors_data(context, geometry, at)
    if context.in_2008:
        check_directions_in_2008(context, geometry, at)
    if isinstance(geometry, FinalGeometry):
        require_in_2008(context, geometry.final_mod, at, "`finalMod` here")
        check_pivot(context, geometry, at, "final_mod", {}, {FinalMod.ARROW: ("final_dir",)})
    elif isinstance(geometry, TransitionGeometry) and isinstance(owner, Transition):
        require_in_2008(context, geometry.transition_type, at, "`transitionType` here")
        if not ends_known or _ends_agree(context, owner, geometry, at):
            check_pivot(
                context, geometry, at, "transition_type", {TransitionType.LOOP: ("loop_dir",)}
            )


def _ends_agree(
    context: Context, transition: Transition, geometry: TransitionGeometry, place: Place
) -> bool:
    shape = geometry.transition_type
    if is_given(shape):
        attribute, cause, loops = (
            "transitionType",
            f'transitionType="{shape}"',
            shape is TransitionType.LOOP,
        )
    elif shape is None and is_given(geometry.loop_dir):
        attribute, cause, loops = "loopDir", "`loopDir`", True
    else:
        return True
    if loops == (transition.source == transition.target):
        return True
    source, target = quote(transition.source), quote(transition.target)
    if loops:
        message = f"{cause} is for a loop, but this goes from {source} to {target}"
    else:
        message = f"{cause} joins two states, but this is a loop on {source}"
    context.findings.add(LOOP_ENDS, place, message, attribute=attribute)
    return False
