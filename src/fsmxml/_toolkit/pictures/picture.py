"""The description that every template reads.

A point, a vector or a size is a complex number, whose imaginary part is y and grows upwards. A side
of an arrow is ``LEFT`` or ``RIGHT``, as seen when looking along it.
"""

from dataclasses import dataclass, field
from typing import NamedTuple, TypeAlias

from fsmxml._toolkit.pictures.lettering import Caption
from fsmxml._toolkit.pictures.styles import Style
from fsmxml.model import Final, Initial, State, Transition

LEFT = 1
RIGHT = -1
STRAIGHT = 0

Curve: TypeAlias = tuple[complex, ...]
"""Cubic Bézier segments: the start, and then three points for each segment."""


@dataclass(eq=False)
class DrawnState:
    name: str  # letters and digits, which every format takes as they are
    state: State
    text: Caption
    style: Style
    radii: complex = 0  # half the width and half the height of its ellipse
    is_double: bool = False  # whether a second ring marks it as final
    centre: complex = 0j

    @property
    def is_circle(self) -> bool:
        return self.radii.real == self.radii.imag


class RouteHint(NamedTuple):
    """What the file's geometry asks of an arrow. None leaves the choice to us."""

    bend: int | None = None  # the side to which it bends, or STRAIGHT
    waypoints: tuple[complex, ...] = ()
    direction: float | None = None  # degrees, of a loop or an initial or final arrow
    label_side: int | None = None
    label_along: float | None = None
    label_distance: float = 0
    label_offset: complex = 0j  # a vector from the arrow towards the label


class Route(NamedTuple):
    """Where an arrow runs. If it has neither angle, only the curve describes it."""

    curve: Curve
    bend: float | None = None  # degrees to the left, of an arrow between two states
    direction: float | None = None  # degrees, of a loop or an initial or final arrow


_NOT_ROUTED = Route(())


class LabelPlace(NamedTuple):
    """Where a label stands."""

    centre: complex
    along: float  # from 0 at the arrow's tail to 1 at its head
    side: int
    towards: complex  # the direction from the arrow to the label, whose x and y are -1, 0 or 1
    shift: complex = 0  # how far it is moved beyond the usual gap


@dataclass(eq=False)
class DrawnArrow:
    """Parallel transitions; or an initial arrow, with no source; or a final one, with no target."""

    name: str
    source: DrawnState | None
    target: DrawnState | None
    members: list[Transition | Initial | Final]
    style: Style
    hint: RouteHint
    text: Caption = ()
    is_visible: bool = True  # False for one that only carries the label of a double circle
    route: Route = _NOT_ROUTED
    label_place: LabelPlace | None = None

    @property
    def nodes(self) -> list[DrawnState]:
        return [node for node in (self.source, self.target) if node]

    @property
    def is_loop(self) -> bool:
        return self.source is self.target

    @property
    def is_initial_or_final(self) -> bool:
        return self.source is None or self.target is None

    @property
    def joins_two_states(self) -> bool:
        return not self.is_loop and not self.is_initial_or_final


class PlacedArrow(NamedTuple):
    """A route and a place for the label, as Graphviz has chosen them."""

    route: Route
    label_place: LabelPlace


@dataclass
class Picture:
    nodes: list[DrawnState]
    arrows: list[DrawnArrow]
    notes: list[str] = field(default_factory=list)  # what the user should be told
    size: complex | None = None  # set once it is placed, with its lower left corner at 0
