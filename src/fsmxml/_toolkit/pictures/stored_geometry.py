"""Reads ``geometricData``, whose units and axes the format leaves to each editor."""

import cmath
import math
from bisect import bisect_left
from statistics import median
from typing import Any, NamedTuple

from fsmxml._core.binding.xml_attributes import attribute_texts
from fsmxml._toolkit.pictures.curves import radius_towards
from fsmxml._toolkit.pictures.lettering import text_size
from fsmxml._toolkit.pictures.picture import LEFT, RIGHT, STRAIGHT, DrawnState, Picture, RouteHint
from fsmxml.model import Final, Initial, Transition, TransitionType

POINTS_PER_PIXEL = 0.72  # An editor's state of 50 pixels becomes our usual circle.

_MIN_SPACING_IN_PIXELS = 20  # If neighbours are closer, the positions are cells of a grid.
_GRID_SPACING = 90  # points between neighbours on a grid
_MAX_LABEL_DISTANCE = 40
_MAX_COORDINATE = 1e12
_NEIGHBOURS_TRIED_FIRST = 8  # on each side of a point, along an axis
_BEND_AND_LABEL_SIDE = {
    TransitionType.EDGE_L: (STRAIGHT, LEFT),
    TransitionType.EDGE_R: (STRAIGHT, RIGHT),
    TransitionType.ARC_L: (LEFT, LEFT),
    TransitionType.ARC_R: (RIGHT, RIGHT),
}


def read_route_hint(item: Transition | Initial | Final) -> RouteHint:
    """The hint is in the file's units, until ``use_positions`` converts them."""
    data: Any = item.geometric_data
    if data is None:
        return RouteHint()
    attributes = attribute_texts(data)
    hint = _read_label_hint(data, attributes.get("labelOffsetX"), attributes.get("labelOffsetY"))
    if isinstance(item, Transition):
        bend, label_side = _BEND_AND_LABEL_SIDE.get(data.transition_type, (None, None))
        waypoints = _read_control_points(data)
        return hint._replace(
            bend=bend, label_side=label_side, waypoints=waypoints, direction=data.loop_dir
        )
    direction = data.initial_dir if isinstance(item, Initial) else data.final_dir
    if direction is None:
        # VGI gives the free end of the arrow instead, with y downwards.
        free_end = _read_point(attributes.get("x"), attributes.get("y"))
        if free_end:
            direction = -math.degrees(cmath.phase(free_end)) % 360
    return hint._replace(direction=direction)


def _read_label_hint(data: Any, offset_x: object, offset_y: object) -> RouteHint:
    along = _read_number(data.label_pos)
    distance = _read_number(data.label_dist) or 0
    offset = _read_point(offset_x, offset_y)
    if offset is not None:
        # This is from VGI, which counts from -1 to 1, and measures distances from its own polyline.
        along = (along + 1) / 2 if along else None
        distance = 0
    elif along and along > 1:  # It is a percentage.
        along /= 100
    if along is not None and not 0 < along <= 1:
        along = None
    offset_with_y_up = (offset or 0j).conjugate()
    return RouteHint(label_along=along, label_distance=distance, label_offset=offset_with_y_up)


def _read_control_points(data: Any) -> tuple[complex, ...]:
    points = []
    for element in data.extra_elements:
        qname = getattr(element, "qname", None) or ""
        if qname.rpartition("}")[2] == "controlPoint":
            point = _read_point(element.attributes.get("x"), element.attributes.get("y"))
            if point is not None:
                points.append(point)
    return tuple(points)


def _read_number(value: Any) -> float | None:
    """Returns None for anything but a number of a size that can be drawn."""
    try:
        number = float(value)
    except (TypeError, ValueError):
        return None
    return number if abs(number) < _MAX_COORDINATE else None


def _read_point(x_value: object, y_value: object) -> complex | None:
    x = _read_number(x_value)
    y = _read_number(y_value)
    return None if x is None or y is None else complex(x, y)


def use_positions(picture: Picture) -> list[DrawnState]:
    """Puts the states where the file has them, and returns those that have a usable position."""
    nodes_by_position = _read_positions(picture.nodes)
    if len(nodes_by_position) < 2:
        return []
    neighbours = _nearest_neighbours(list(nodes_by_position))
    spacing = median(neighbour.distance for neighbour in neighbours.values())
    # Of two states that all but coincide, the second is left out, as it would force a huge scale.
    order = {position: number for number, position in enumerate(nodes_by_position)}
    positions = {}
    for position, node in nodes_by_position.items():
        neighbour = neighbours[position]
        if neighbour.distance > spacing / 5 or order[position] < order[neighbour.point]:
            positions[node] = position
    is_in_pixels = spacing >= _MIN_SPACING_IN_PIXELS
    usual_scale = POINTS_PER_PIXEL if is_in_pixels else _GRID_SPACING / spacing
    scale = max(usual_scale, _needed_scale(picture, positions))
    origin = next(iter(positions.values()))
    max_distance = 5000 + 400 * len(positions)

    def convert(position: complex) -> complex:
        point = (position - origin) * scale
        # Pixels are counted downwards, and the cells of a grid upwards.
        return point.conjugate() if is_in_pixels else point

    if any(abs(convert(position)) > max_distance for position in positions.values()):
        picture.notes.append("the file's positions are too uneven to draw, and are not used")
        return []
    for node, position in positions.items():
        node.centre = convert(position)
    for arrow in picture.arrows:
        waypoints = tuple(map(convert, arrow.hint.waypoints))
        has_placed_states = all(node in positions for node in arrow.nodes)
        if not has_placed_states or not all(abs(point) < max_distance for point in waypoints):
            waypoints = ()
        distance = arrow.hint.label_distance * scale
        distance = max(-_MAX_LABEL_DISTANCE, min(distance, _MAX_LABEL_DISTANCE))
        arrow.hint = arrow.hint._replace(waypoints=waypoints, label_distance=distance)
    return list(positions)


def _read_positions(nodes: list[DrawnState]) -> dict[complex, DrawnState]:
    """If several states have the same position, the first one gets it."""
    nodes_by_position: dict[complex, DrawnState] = {}
    for node in nodes:
        data = node.state.geometric_data
        point = _read_point(data.x, data.y) if data else None
        if point is not None:
            nodes_by_position.setdefault(complex(round(point.real, 9), round(point.imag, 9)), node)
    return nodes_by_position


class _Neighbour(NamedTuple):
    point: complex
    distance: float


def _nearest_neighbours(points: list[complex]) -> dict[complex, _Neighbour]:
    """For each of two or more distinct points, the nearest other one."""
    # The points are sorted along a slanted axis, so that the rows and columns of a grid do not tie.
    rotation = cmath.rect(1, 0.6)
    ordered = sorted(points, key=lambda point: (point * rotation).real)
    projections = [(point * rotation).real for point in ordered]
    neighbours = {}
    for index, point in enumerate(ordered):
        start = max(0, index - _NEIGHBOURS_TRIED_FIRST)
        end = index + _NEIGHBOURS_TRIED_FIRST + 1
        bound = min(abs(other - point) for other in ordered[start:end] if other != point)
        # Any point that is nearer still lies within that bound along the axis.
        start = min(start, bisect_left(projections, projections[index] - bound))
        end = max(end, bisect_left(projections, projections[index] + bound))
        others = (other for other in ordered[start:end] if other != point)
        nearest = min(others, key=lambda other: abs(other - point))
        neighbours[point] = _Neighbour(nearest, abs(nearest - point))
    return neighbours


def _needed_scale(picture: Picture, positions: dict[DrawnState, complex]) -> float:
    """The scale at which no states touch, and nine arrows in ten have room for their labels."""

    def scale_for_gap(first: DrawnState, second: DrawnState, gap: float) -> float:
        line = positions[second] - positions[first]
        radii = radius_towards(first, line) + radius_towards(second, line)
        return (radii + gap) / abs(line)

    if len(positions) < 2:
        return 0
    nodes_by_position = {position: node for node, position in positions.items()}
    scale_for_states = max(
        scale_for_gap(nodes_by_position[position], nodes_by_position[neighbour.point], 14)
        for position, neighbour in _nearest_neighbours(list(nodes_by_position)).items()
    )
    scales_for_labels = []
    for arrow in picture.arrows:
        if arrow.joins_two_states and all(node in positions for node in arrow.nodes):
            source, target = arrow.nodes
            line = positions[target] - positions[source]
            size = text_size(arrow.text)
            length_along_line = (abs(line.real) * size.real + abs(line.imag) * size.imag) / abs(
                line
            )
            scales_for_labels.append(scale_for_gap(source, target, max(44, length_along_line + 20)))
    if not scales_for_labels:
        return scale_for_states
    scales_for_labels.sort()
    return max(scale_for_states, scales_for_labels[len(scales_for_labels) * 9 // 10])
