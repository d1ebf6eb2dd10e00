"""The description that every template reads. A point is a complex number, with y upwards."""

from dataclasses import dataclass, field
from typing import NamedTuple, TypeAlias

from fsmxml._toolkit.pictures.lettering import Caption
from fsmxml._toolkit.pictures.styles import Style
from fsmxml.model import Final, Initial, State, Transition

Curve: TypeAlias = tuple[complex, ...]
"""Cubic Bézier segments: the start, then three points for each."""


@dataclass(eq=False)
class DrawnState:
    name: str  # letters and digits, which every format takes as they are
    state: State
    text: Caption
    style: Style
    radii: complex = 0  # of an ellipse
    double: bool = False
    at: complex = 0j

    @property
    def is_circle(self) -> bool:
        return self.radii.real == self.radii.imag


class Wish(NamedTuple):
    """What the file's geometry asks of an arrow. A side is 1 for left and -1 for right."""

    bend: int | None = None  # a side, or 0 for a line
    through: tuple[complex, ...] = ()
    direction: float | None = None
    side: int | None = None
    along: float | None = None
    distance: float = 0
    offset: complex = 0j  # towards the label


class Route(NamedTuple):
    """Where an arrow runs. With neither angle, only the curve describes it."""

    curve: Curve
    bend: float | None = None  # degrees to the left, between two states
    direction: float | None = None  # degrees, of a loop or an initial or final arrow


_NOWHERE = Route(())


class LabelPlace(NamedTuple):
    """Where a label stands."""

    centre: complex
    along: float  # from 0 at the arrow's tail to 1 at its head
    side: int
    towards: complex  # from the arrow; each part is -1, 0 or 1
    shift: complex = 0  # beyond the usual gap


@dataclass(eq=False)
class DrawnArrow:
    """Parallel transitions; or an initial arrow, with no source; or a final one, with no target."""

    name: str
    source: DrawnState | None
    target: DrawnState | None
    members: list[Transition | Initial | Final]
    style: Style
    wish: Wish
    text: Caption = ()
    drawn: bool = True  # False for the label of a double circle
    route: Route = _NOWHERE
    spot: LabelPlace | None = None

    @property
    def nodes(self) -> list[DrawnState]:
        return [node for node in (self.source, self.target) if node]

    @property
    def is_loop(self) -> bool:
        return self.source is self.target

    @property
    def is_end(self) -> bool:
        return self.source is None or self.target is None

    @property
    def joins(self) -> bool:
        """Whether it runs between two different states."""
        return not self.is_loop and not self.is_end


@dataclass
class Picture:
    nodes: list[DrawnState]
    arrows: list[DrawnArrow]
    notes: list[str] = field(default_factory=list)  # what the user should be told
    size: complex | None = None  # once it is placed, with its lower left corner at 0
