"""The shapes of arrows. Arcs and loops are built as TikZ builds them, so that all formats agree.

Angles are in degrees, anticlockwise. The four points of a Bézier segment are ``p0`` to ``p3``.
"""

import cmath
import math
from collections.abc import Iterator, Sequence
from itertools import pairwise

from fsmxml._toolkit.pictures.picture import Curve, DrawnState

HEAD_LENGTH = 9  # of an arrowhead
SPOKE_LENGTH = 26  # of an initial or final arrow

_LOOP_REACH = 40  # from the rim to a loop's control points
_LOOP_HALF_WIDTH = 7.5  # from a loop's axis to where it leaves and enters its state
_LOOP_SPREAD = 26  # degrees between a loop's axis and the direction in which it leaves
_ARC_REACH = 0.3915  # from an arc's ends to its control points, as a fraction of its chord


def unit_vector(degrees: float) -> complex:
    return cmath.rect(1, math.radians(degrees))


def angle_of(vector: complex) -> float:
    return math.degrees(cmath.phase(vector)) % 360


def relative_distance(node: DrawnState, point: complex, margin: float = 0) -> float:
    """0 at the centre of a state and 1 on its rim, once that is moved outwards by the margin."""
    offset = point - node.centre
    radii = node.radii
    return math.hypot(offset.real / (radii.real + margin), offset.imag / (radii.imag + margin))


def rim_point(node: DrawnState, heading: complex) -> complex:
    """Where a ray from the centre leaves the state."""
    length_in_radii = math.hypot(heading.real / node.radii.real, heading.imag / node.radii.imag)
    return node.centre + heading / length_in_radii


def radius_towards(node: DrawnState, heading: complex) -> float:
    return abs(rim_point(node, heading) - node.centre)


def _straight_line(start: complex, end: complex) -> Curve:
    return start, (2 * start + end) / 3, (start + 2 * end) / 3, end


def arc(source: DrawnState, target: DrawnState, bend: float) -> Curve:
    """The curve that leaves the source ``bend`` degrees to the left of the straight line."""
    heading = angle_of(target.centre - source.centre)
    from_source = unit_vector(heading + bend)
    from_target = -unit_vector(heading - bend)
    start = rim_point(source, from_source)
    end = rim_point(target, from_target)
    if bend == 0:
        return _straight_line(start, end)
    reach = _ARC_REACH * abs(end - start)
    return start, start + reach * from_source, end + reach * from_target, end


def loop(node: DrawnState, direction: float) -> Curve:
    """A loop that runs clockwise."""
    radius = radius_towards(node, unit_vector(direction))
    half_angle = math.degrees(math.atan2(_LOOP_HALF_WIDTH, radius))
    start = rim_point(node, unit_vector(direction + half_angle))
    end = rim_point(node, unit_vector(direction - half_angle))
    first_control = start + _LOOP_REACH * unit_vector(direction + _LOOP_SPREAD)
    second_control = end + _LOOP_REACH * unit_vector(direction - _LOOP_SPREAD)
    return start, first_control, second_control, end


def spoke(node: DrawnState, direction: float, length: float) -> Curve:
    """A straight line outwards from the rim of a state."""
    outwards = unit_vector(direction)
    start = rim_point(node, outwards)
    return _straight_line(start, start + length * outwards)


def spline(source: DrawnState, target: DrawnState, waypoints: Sequence[complex]) -> Curve:
    """A smooth curve through the waypoints, or an empty one if they all lie in the two states."""
    outside = [
        point
        for point in dict.fromkeys(waypoints)
        if relative_distance(source, point, HEAD_LENGTH) > 1
        and relative_distance(target, point, HEAD_LENGTH) > 1
    ]
    if not outside:
        return ()
    first = rim_point(source, outside[0] - source.centre)
    last = rim_point(target, outside[-1] - target.centre)
    points = [first, *outside, last]
    tangents = _tangents_at(points)
    curve = [first]
    for index, (start, end) in enumerate(pairwise(points)):
        length = abs(end - start)
        curve.append(start + tangents[index] * length / 3)
        curve.append(end - tangents[index + 1] * length / 3)
        curve.append(end)
    return tuple(curve)


def _tangents_at(points: Sequence[complex]) -> list[complex]:
    """The unit tangent at each of three or more points, for a smooth curve through them."""
    chords = [(end - start) / abs(end - start) for start, end in pairwise(points)]
    inner = [unit_vector(angle_of(before + after)) for before, after in pairwise(chords)]
    # At each end, the neighbouring tangent is mirrored in the chord. The square root halves its
    # angle to the chord, so that the curve leaves the rim squarely.
    first = chords[0] * cmath.sqrt(chords[0] / inner[0])
    last = chords[-1] * cmath.sqrt(chords[-1] / inner[-1])
    return [first, *inner, last]


def _segments(curve: Curve) -> Iterator[Curve]:
    for start in range(0, len(curve) - 1, 3):
        yield curve[start : start + 4]


def _part_up_to(segment: Curve, t: float) -> Curve:
    """The part of a segment from 0 to t, by de Casteljau's construction."""
    part = [segment[0]]
    while len(segment) > 1:
        segment = tuple(start + (end - start) * t for start, end in pairwise(segment))
        part.append(segment[0])
    return tuple(part)


def halve_segments(curve: Curve) -> Curve:
    """The same curve with control points closer to it, since Graphviz sizes the page by those."""
    result = curve[:1]
    for segment in _segments(curve):
        first_half = _part_up_to(segment, 0.5)
        second_half = _part_up_to(segment[::-1], 0.5)[::-1]
        result += first_half[1:] + second_half[1:]
    return result


def point_and_tangent(curve: Curve, along: float) -> tuple[complex, complex]:
    """The point at a fraction of the curve, and the unit tangent there."""
    segment_count = len(curve) // 3
    index = min(int(along * segment_count), segment_count - 1)
    t = along * segment_count - index
    segment = curve[3 * index : 3 * index + 4]
    p0, p1, p2, p3 = segment
    tangent = (1 - t) ** 2 * (p1 - p0) + 2 * t * (1 - t) * (p2 - p1) + t**2 * (p3 - p2)
    if tangent == 0:
        tangent = p3 - p0
    return _part_up_to(segment, t)[-1], unit_vector(angle_of(tangent))


def sample_points(curve: Curve, step: float) -> list[complex]:
    """Points along the curve, about a step apart."""
    points = []
    for p0, p1, p2, p3 in _segments(curve):
        count = int((abs(p1 - p0) + abs(p2 - p1) + abs(p3 - p2)) / step) + 1
        # These are the coefficients of the segment as a polynomial in t.
        linear = 3 * (p1 - p0)
        quadratic = 3 * (p0 - 2 * p1 + p2)
        cubic = p3 - p0 + 3 * (p1 - p2)
        for number in range(count):
            t = number / count
            points.append(p0 + t * (linear + t * (quadratic + t * cubic)))
    points.append(curve[-1])
    return points


def shaft(curve: Curve) -> Curve:
    """The curve without the stretch that the arrowhead covers."""
    tip = curve[-1]
    while len(curve) > 4 and abs(curve[-4] - tip) < HEAD_LENGTH:
        curve = curve[:-3]
    last_segment = curve[-4:]
    # A bisection finds where the last segment enters the arrowhead.
    low, high = 0.0, 1.0
    for _ in range(10):
        middle = (low + high) / 2
        point = _part_up_to(last_segment, middle)[-1]
        if abs(point - tip) > HEAD_LENGTH:
            low = middle
        else:
            high = middle
    return curve[:-4] + _part_up_to(last_segment, low)
