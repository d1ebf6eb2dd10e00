"""A coarse raster of what is drawn so far, which prices each place for an arrow or a label."""

from collections import defaultdict
from collections.abc import Iterator

from fsmxml._toolkit.pictures.curves import depth, samples
from fsmxml._toolkit.pictures.picture import Curve, DrawnArrow, DrawnState

CLASH = 30  # the price of one cell in which something would be hidden

_CELL = 4
_MARGIN = 5  # around a state
_AROUND = [complex(x, y) for x in (-1, 0, 1) for y in (-1, 0, 1)]


class Canvas:
    def __init__(self, nodes: list[DrawnState]) -> None:
        self._states = {
            cell: node
            for node in nodes
            for cell in _box(node.at, 2 * node.radii + 2 * complex(_MARGIN, _MARGIN))
            if depth(node, cell * _CELL, _MARGIN) < 1
        }
        self._lines: dict[complex, set[DrawnArrow]] = defaultdict(set)
        self._beside_lines: dict[complex, set[DrawnArrow]] = defaultdict(set)
        self._labels: set[complex] = set()

    def add_curve(self, arrow: DrawnArrow) -> None:
        for cell in _trace(arrow.route.curve):
            self._lines[cell].add(arrow)
            for step in _AROUND:
                self._beside_lines[cell + step].add(arrow)

    def add_label(self, centre: complex, size: complex) -> None:
        self._labels.update(_box(centre, size + complex(3 * _CELL, _CELL)))

    def hits_state(self, arrow: DrawnArrow, curve: Curve) -> bool:
        own = (None, *arrow.nodes)
        return any(self._states.get(cell) not in own for cell in _trace(curve))

    def price_of_curve(self, arrow: DrawnArrow, curve: Curve) -> float:
        own, price = (None, *arrow.nodes), 0
        for cell in _trace(curve):
            price += CLASH * (self._states.get(cell) not in own or cell in self._labels)
            price += (cell in self._beside_lines) + (cell in self._lines)
        return price

    def price_of_label(self, arrow: DrawnArrow, centre: complex, size: complex) -> float:
        price, own = 0.0, {arrow}
        for cell in _box(centre, size - 4j):  # letters do not fill their line
            if cell in self._labels or not self._lines.get(cell, own) <= own:
                price += CLASH
            elif node := self._states.get(cell):
                price += CLASH if depth(node, cell * _CELL) < 1 else 2
        # Beside another arrow, a reader could not tell whose label it is.
        near = _box(centre, size + complex(2 * _CELL, _CELL))
        price += CLASH * any(arrow in self._lines.get(c, ()) for c in _box(centre, size - 8 - 10j))
        return price + sum(not self._beside_lines.get(cell, own) <= own for cell in near)


def _cell(point: complex) -> complex:
    return complex(round(point.real / _CELL), round(point.imag / _CELL))


def _trace(curve: Curve) -> set[complex]:
    return set(map(_cell, samples(curve, _CELL * 0.8)))


def _box(centre: complex, size: complex) -> Iterator[complex]:
    low, high = _cell(centre - size / 2), _cell(centre + size / 2)
    for x in range(int(low.real), int(high.real) + 1):
        for y in range(int(low.imag), int(high.imag) + 1):
            yield complex(x, y)
