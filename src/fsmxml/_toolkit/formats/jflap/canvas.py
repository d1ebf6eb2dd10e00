"""Places states on JFLAP's canvas, which is in pixels, starts at 0 and has y downwards.

A point is a complex number, with x as its real part and y as its imaginary part.
"""

import math

from fsmxml._toolkit.semantics.graph.elements import automaton_from_graph
from fsmxml._toolkit.semantics.graph.graphs import Graph
from fsmxml.model import State

_MARGIN = 60
_MIN_SPACING = 20  # states that are closer than this cannot have been placed in pixels
_GRID_SPACING = 120
_MAX_EXTENT = 2**30  # JFLAP keeps coordinates as ints


def place_states(graph: Graph, states: list[State]) -> list[complex]:
    """A point for each state. Those that have no usable position are laid out below the others."""
    points = _move_onto_canvas(_scale_to_pixels(_given_points(states)))
    if len(points) < len(states):
        from fsmxml._toolkit.pictures.layout import layout

        bottom = max((point.imag for point in points.values()), default=0)
        offset = complex(_MARGIN, _MARGIN + bottom)
        laid_out = layout(automaton_from_graph(graph)).structure.states.items
        for number, point in _given_points(laid_out).items():
            points.setdefault(number, point + offset)
    return [points[number] for number in range(len(states))]


def _given_points(states: list[State]) -> dict[int, complex]:
    """The usable positions, by the numbers of their states."""
    points = {}
    for number, state in enumerate(states):
        geometry = state.geometric_data
        if geometry is None or geometry.x is None or geometry.y is None:
            continue
        if abs(geometry.x) + abs(geometry.y) < _MAX_EXTENT:
            points[number] = complex(geometry.x, geometry.y)
    return points


def _scale_to_pixels(points: dict[int, complex]) -> dict[int, complex]:
    if len(points) < 2:
        return points
    xs = [point.real for point in points.values()]
    ys = [point.imag for point in points.values()]
    extent = max(max(xs) - min(xs), max(ys) - min(ys))
    spacing = extent / math.sqrt(len(points))
    if spacing == 0:
        # All the states are at one point, which is as good as no layout.
        return {}
    if spacing < _MIN_SPACING:
        # The states are on a grid, which has y upwards.
        return {
            number: point.conjugate() * _GRID_SPACING / spacing for number, point in points.items()
        }
    return points


def _move_onto_canvas(points: dict[int, complex]) -> dict[int, complex]:
    left = min((point.real for point in points.values()), default=0)
    top = min((point.imag for point in points.values()), default=0)
    shift_x = _MARGIN - left if left < 0 else 0
    shift_y = _MARGIN - top if top < 0 else 0
    shift = complex(shift_x, shift_y)
    return {number: point + shift for number, point in points.items()}
