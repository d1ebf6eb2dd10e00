"""A coarse raster of what is drawn so far, which says what it costs to draw in each place."""

from collections import defaultdict
from collections.abc import Iterator

from fsmxml._toolkit.pictures.curves import relative_distance, sample_points
from fsmxml._toolkit.pictures.picture import Curve, DrawnArrow, DrawnState

OVERLAP_COST = 30  # for one cell in which something would be hidden

_CELL_SIZE = 4
_STATE_MARGIN = 5
_STATE_MARGIN_COST = 2  # for one cell of a label that is near a state but not on it
_NEIGHBOURHOOD = [complex(x, y) for x in (-1, 0, 1) for y in (-1, 0, 1)]


class Canvas:
    """A cell is named by its column and its row, as a complex number."""

    def __init__(self, nodes: list[DrawnState]) -> None:
        self._state_at: dict[complex, DrawnState] = {}
        for node in nodes:
            size_with_margin = 2 * node.radii + 2 * complex(_STATE_MARGIN, _STATE_MARGIN)
            for cell in _cells_of_box(node.centre, size_with_margin):
                if relative_distance(node, cell * _CELL_SIZE, _STATE_MARGIN) < 1:
                    self._state_at[cell] = node
        self._arrows_at: dict[complex, set[DrawnArrow]] = defaultdict(set)
        self._arrows_near: dict[complex, set[DrawnArrow]] = defaultdict(set)
        self._label_cells: set[complex] = set()

    def add_curve(self, arrow: DrawnArrow) -> None:
        for cell in _cells_of_curve(arrow.route.curve):
            self._arrows_at[cell].add(arrow)
            for step in _NEIGHBOURHOOD:
                self._arrows_near[cell + step].add(arrow)

    def add_label(self, centre: complex, size: complex) -> None:
        size_with_margin = size + complex(3 * _CELL_SIZE, _CELL_SIZE)
        self._label_cells.update(_cells_of_box(centre, size_with_margin))

    def crosses_other_state(self, arrow: DrawnArrow, curve: Curve) -> bool:
        allowed = (None, *arrow.nodes)
        return any(self._state_at.get(cell) not in allowed for cell in _cells_of_curve(curve))

    def cost_of_curve(self, arrow: DrawnArrow, curve: Curve) -> float:
        allowed = (None, *arrow.nodes)
        cost = 0
        for cell in _cells_of_curve(curve):
            if self._state_at.get(cell) not in allowed or cell in self._label_cells:
                cost += OVERLAP_COST
            if cell in self._arrows_near:
                cost += 1
            if cell in self._arrows_at:
                cost += 1
        return cost

    def cost_of_label(self, arrow: DrawnArrow, centre: complex, size: complex) -> float:
        only_this_arrow = {arrow}
        cost = 0
        # The box is made lower, since letters do not fill the height of their line.
        for cell in _cells_of_box(centre, size - complex(0, 4)):
            has_other_arrow = not self._arrows_at.get(cell, only_this_arrow) <= only_this_arrow
            if has_other_arrow or cell in self._label_cells:
                cost += OVERLAP_COST
            elif node := self._state_at.get(cell):
                is_inside = relative_distance(node, cell * _CELL_SIZE) < 1
                cost += OVERLAP_COST if is_inside else _STATE_MARGIN_COST
        # The label's own arrow may touch its edge, but should not run through its middle.
        middle = _cells_of_box(centre, size - complex(8, 10))
        if any(arrow in self._arrows_at.get(cell, ()) for cell in middle):
            cost += OVERLAP_COST
        # Beside another arrow, a reader could not tell whose label it is.
        for cell in _cells_of_box(centre, size + complex(2 * _CELL_SIZE, _CELL_SIZE)):
            if not self._arrows_near.get(cell, only_this_arrow) <= only_this_arrow:
                cost += 1
        return cost


def _cell_of(point: complex) -> complex:
    return complex(round(point.real / _CELL_SIZE), round(point.imag / _CELL_SIZE))


def _cells_of_curve(curve: Curve) -> set[complex]:
    return set(map(_cell_of, sample_points(curve, _CELL_SIZE * 0.8)))


def _cells_of_box(centre: complex, size: complex) -> Iterator[complex]:
    lower_left = _cell_of(centre - size / 2)
    upper_right = _cell_of(centre + size / 2)
    for x in range(int(lower_left.real), int(upper_right.real) + 1):
        for y in range(int(lower_left.imag), int(upper_right.imag) + 1):
            yield complex(x, y)
