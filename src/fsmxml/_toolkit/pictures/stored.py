"""Reads ``geometricData``, whose units and axes the format leaves to each editor."""

import cmath
import math
from bisect import bisect_left
from statistics import median
from typing import Any

from fsmxml._core.binding.xml_attributes import attribute_texts
from fsmxml._toolkit.pictures.curves import border
from fsmxml._toolkit.pictures.lettering import size
from fsmxml._toolkit.pictures.picture import DrawnState, Picture, Wish
from fsmxml.model import Final, Initial, Transition, TransitionType

PIXEL = 0.72  # points; an editor's state of 50 pixels becomes our usual circle

_LEAST_PIXELS = 20  # between neighbours; closer states are on a grid
_GRID_STEP = 90  # points between neighbours on a grid
_FARTHEST_LABEL = 40
_LARGEST = 1e12  # coordinate
_SHAPES = {
    TransitionType.EDGE_L: (0, 1),
    TransitionType.EDGE_R: (0, -1),
    TransitionType.ARC_L: (1, 1),
    TransitionType.ARC_R: (-1, -1),
}


def wish_of(item: Transition | Initial | Final) -> Wish:
    """In the file's units, until ``use_positions`` converts them."""
    data: Any = item.geometric_data
    if data is None:
        return Wish()
    extra = attribute_texts(data)
    along, distance = _number(data.label_pos), _number(data.label_dist) or 0
    offset = _point(extra.get("labelOffsetX"), extra.get("labelOffsetY"))
    if offset is not None:  # VGI counts from -1 to 1, and measures from its own polyline
        along, distance = (along + 1) / 2 if along else None, 0
    elif along and along > 1:
        along /= 100
    along = along if along and 0 < along <= 1 else None
    wish = Wish(along=along, distance=distance, offset=(offset or 0j).conjugate())
    if isinstance(item, Transition):
        bend, side = _SHAPES.get(data.transition_type, (None, None))
        points = (
            _point(each.attributes.get("x"), each.attributes.get("y"))
            for each in data.extra_elements
            if (getattr(each, "qname", None) or "").rpartition("}")[2] == "controlPoint"
        )
        through = tuple(point for point in points if point is not None)
        return wish._replace(bend=bend, side=side, through=through, direction=data.loop_dir)
    direction = data.initial_dir if isinstance(item, Initial) else data.final_dir
    if direction is None and (offset := _point(extra.get("x"), extra.get("y"))):
        direction = -math.degrees(cmath.phase(offset)) % 360  # VGI gives the free end, y down
    return wish._replace(direction=direction)


def _number(given: Any) -> float | None:
    try:
        return float(given) if abs(float(given)) < _LARGEST else None
    except (TypeError, ValueError):
        return None


def _point(x: object, y: object) -> complex | None:
    across, up = _number(x), _number(y)
    return None if across is None or up is None else complex(across, up)


def use_positions(picture: Picture) -> list[DrawnState]:
    """Put the states where the file has them, and return those for which it has a usable place."""
    owners: dict[complex, DrawnState] = {}
    for node in picture.nodes:
        data = node.state.geometric_data
        if data and (point := _point(data.x, data.y)) is not None:
            owners.setdefault(complex(round(point.real, 9), round(point.imag, 9)), node)
    if len(owners) < 2:
        return []
    gaps = _gaps(list(owners))
    step = median(gap for gap, _ in gaps.values())
    # Of two states that all but coincide, the second would force a huge scale.
    rank = {point: number for number, point in enumerate(owners)}
    points = {
        node: point
        for point, node in owners.items()
        if gaps[point][0] > step / 5 or rank[point] < rank[gaps[point][1]]
    }
    is_pixels = step >= _LEAST_PIXELS
    scale = max(PIXEL if is_pixels else _GRID_STEP / step, _needed_scale(picture, points))
    first = next(iter(points.values()))
    reach = 5000 + 400 * len(points)

    def converted(point: complex) -> complex:
        moved = (point - first) * scale
        return moved.conjugate() if is_pixels else moved

    if any(abs(converted(point)) > reach for point in points.values()):
        picture.notes.append("the file's positions are too uneven to draw, and are not used")
        return []
    for node, point in points.items():
        node.at = converted(point)
    for arrow in picture.arrows:
        through = tuple(map(converted, arrow.wish.through))
        usable = all(node in points for node in arrow.nodes) and all(
            abs(p) < reach for p in through
        )
        distance = max(-_FARTHEST_LABEL, min(arrow.wish.distance * scale, _FARTHEST_LABEL))
        arrow.wish = arrow.wish._replace(through=through * usable, distance=distance)
    return list(points)


def _gaps(points: list[complex]) -> dict[complex, tuple[float, complex]]:
    """For each point, the distance to the nearest other one, and that one."""
    # Along a slanted axis, so that the rows and columns of a grid do not tie.
    turn = cmath.rect(1, 0.6)
    ordered = sorted(points, key=lambda point: (point * turn).real)
    keys = [(point * turn).real for point in ordered]
    found = {}
    for number, point in enumerate(ordered):
        reach = min(abs(p - point) for p in ordered[max(0, number - 8) : number + 9] if p != point)
        start = min(bisect_left(keys, keys[number] - reach), max(0, number - 8))
        end = max(bisect_left(keys, keys[number] + reach), number + 9)
        nearest = min((p for p in ordered[start:end] if p != point), key=lambda p: abs(p - point))
        found[point] = abs(nearest - point), nearest
    return found


def _needed_scale(picture: Picture, points: dict[DrawnState, complex]) -> float:
    """The scale at which no states touch, and most arrows have room for their labels."""

    def scale(one: DrawnState, other: DrawnState, between: float) -> float:
        line = points[other] - points[one]
        rims = sum(abs(border(node, line) - node.at) for node in (one, other))
        return (rims + between) / abs(line)

    if len(points) < 2:
        return 0
    owners = {point: node for node, point in points.items()}
    apart = max(scale(owners[p], owners[q], 14) for p, (_, q) in _gaps(list(owners)).items())
    roomy = []
    for arrow in picture.arrows:
        if arrow.joins and all(node in points for node in arrow.nodes):
            source, target = arrow.nodes
            line, label = points[target] - points[source], size(arrow.text)
            extent = (abs(line.real) * label.real + abs(line.imag) * label.imag) / abs(line)
            roomy.append(scale(source, target, max(44, extent + 20)))
    return max(apart, sorted(roomy)[len(roomy) * 9 // 10] if roomy else 0)
