"""The shapes of arrows. Arcs and loops are built as TikZ builds them, so that all formats agree."""

import cmath
import math
from collections.abc import Sequence
from itertools import pairwise

from fsmxml._toolkit.pictures.picture import Curve, DrawnState

HEAD = 9  # the length of an arrowhead
END_LENGTH = 26  # of an initial or final arrow
LOOP_REACH = 40  # from the rim to a loop's control points

_LOOP_WIDTH = 7.5  # from a loop's axis to its feet
_LOOP_SPREAD = 26  # degrees from its axis to where it heads
_PULL = 0.3915  # from an arc's ends to its control points, as a part of its chord


def unit(degrees: float) -> complex:
    return cmath.rect(1, math.radians(degrees))


def angle(vector: complex) -> float:
    return math.degrees(cmath.phase(vector)) % 360


def depth(node: DrawnState, point: complex, margin: float = 0) -> float:
    """Below 1 inside the state, once that is enlarged by the margin."""
    offset, radii = point - node.at, node.radii
    return math.hypot(offset.real / (radii.real + margin), offset.imag / (radii.imag + margin))


def border(node: DrawnState, heading: complex) -> complex:
    """Where a ray from the centre leaves the state."""
    return node.at + heading / math.hypot(
        heading.real / node.radii.real, heading.imag / node.radii.imag
    )


def line(start: complex, end: complex) -> Curve:
    return start, (2 * start + end) / 3, (start + 2 * end) / 3, end


def arc(source: DrawnState, target: DrawnState, bend: float) -> Curve:
    heading = angle(target.at - source.at)
    out, back = unit(heading + bend), -unit(heading - bend)
    start, end = border(source, out), border(target, back)
    pull = _PULL * abs(end - start)
    return (start, start + pull * out, end + pull * back, end) if bend else line(start, end)


def loop(node: DrawnState, direction: float, reach: float = LOOP_REACH) -> Curve:
    """Clockwise."""
    rim = abs(border(node, unit(direction)) - node.at)
    feet = math.degrees(math.atan2(_LOOP_WIDTH, rim))
    start, end = border(node, unit(direction + feet)), border(node, unit(direction - feet))
    out, back = unit(direction + _LOOP_SPREAD), unit(direction - _LOOP_SPREAD)
    return start, start + reach * out, end + reach * back, end


def spoke(node: DrawnState, direction: float, length: float = END_LENGTH) -> Curve:
    """Outwards from the rim."""
    start = border(node, unit(direction))
    return line(start, start + length * unit(direction))


def through(source: DrawnState, target: DrawnState, points: Sequence[complex]) -> Curve:
    """A smooth curve through the points, or nothing if they all lie in the two states."""
    inner = [
        p for p in dict.fromkeys(points) if min(depth(n, p, HEAD) for n in (source, target)) > 1
    ]
    if not inner:
        return ()
    stops = [border(source, inner[0] - source.at), *inner, border(target, inner[-1] - target.at)]
    chords = [(b - a) / abs(b - a) for a, b in pairwise(stops)]
    middle = [unit(angle(a + b)) for a, b in pairwise(chords)]
    # At each end, the mirror image of the neighbouring tangent, halved to leave the rim squarely.
    first = chords[0] * cmath.sqrt(chords[0] / middle[0])
    last = chords[-1] * cmath.sqrt(chords[-1] / middle[-1])
    curve = [stops[0]]
    for (a, b), (out, into) in zip(pairwise(stops), pairwise([first, *middle, last]), strict=True):
        curve += [a + out * abs(b - a) / 3, b - into * abs(b - a) / 3, b]
    return tuple(curve)


def _split(segment: Curve, t: float) -> Curve:
    """The part up to t, by de Casteljau's construction."""
    found = [segment[0]]
    while len(segment) > 1:
        segment = tuple(a + (b - a) * t for a, b in pairwise(segment))
        found.append(segment[0])
    return tuple(found)


def halved(curve: Curve) -> Curve:
    """The same curve with closer control points, by which Graphviz sizes the page."""
    found = curve[:1]
    for start in range(0, len(curve) - 1, 3):
        segment = curve[start : start + 4]
        found += _split(segment, 0.5)[1:] + _split(segment[::-1], 0.5)[-2::-1]
    return found


def point_at(curve: Curve, along: float) -> tuple[complex, complex]:
    """The point, and the unit tangent there."""
    count = len(curve) // 3
    number = min(int(along * count), count - 1)
    t, (a, b, c, d) = along * count - number, curve[3 * number : 3 * number + 4]
    tangent = (1 - t) ** 2 * (b - a) + 2 * t * (1 - t) * (c - b) + t**2 * (d - c)
    return _split((a, b, c, d), t)[-1], unit(angle(tangent or d - a))


def samples(curve: Curve, step: float) -> list[complex]:
    """Points along the curve, about a step apart."""
    found = []
    for start in range(0, len(curve) - 1, 3):
        a, b, c, d = curve[start : start + 4]
        count = int((abs(b - a) + abs(c - b) + abs(d - c)) / step) + 1
        first, second, third = 3 * (b - a), 3 * (a - 2 * b + c), d - a + 3 * (b - c)
        steps = (number / count for number in range(count))
        found += [a + t * (first + t * (second + t * third)) for t in steps]
    return [*found, curve[-1]]


def shaft(curve: Curve) -> Curve:
    """The curve without the stretch that the arrowhead covers."""
    tip = curve[-1]
    while len(curve) > 4 and abs(curve[-4] - tip) < HEAD:
        curve = curve[:-3]
    low, high = 0.0, 1.0
    for _ in range(10):
        middle = (low + high) / 2
        outside = abs(_split(curve[-4:], middle)[-1] - tip) > HEAD
        low, high = (middle, high) if outside else (low, middle)
    return curve[:-4] + _split(curve[-4:], low)
