"""Once the states have places, gives each arrow and label the least crowded of a few choices."""

from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from fsmxml._toolkit.pictures import curves
from fsmxml._toolkit.pictures.canvas import OVERLAP_COST, Canvas
from fsmxml._toolkit.pictures.lettering import text_size
from fsmxml._toolkit.pictures.picture import (
    LEFT,
    RIGHT,
    STRAIGHT,
    Curve,
    DrawnArrow,
    LabelPlace,
    Picture,
    PlacedArrow,
    Route,
)

_LABEL_GAP = 3  # between an arrow and its label
_MAX_ARROWS_ON_CANVAS = 500  # With more, each arrow and label takes its first choice.

# Each of these lists its choices from the most preferred to the least.
_BENDS = (18, 30, 42, 55, 70)
_LABEL_FRACTIONS = (0.5, 0.42, 0.58, 0.34, 0.66, 0.26, 0.74, 0.18, 0.82)
_LOOP_DIRECTIONS = (90, 270, 0, 180, 45, 135, 315, 225, 70, 110, 290, 250, 20, 160, 340, 200)
_INITIAL_DIRECTIONS = (180, 135, 225, 90, 270, 160, 200, 45, 315, 0)
_FINAL_DIRECTIONS = (0, 270, 90, 315, 45, 340, 20, 225, 135, 180)


class _Choice(NamedTuple):
    route: Route
    cost: float  # of the shape itself, before what it would cross is counted


def route_arrows(picture: Picture, given: dict[DrawnArrow, PlacedArrow] | None = None) -> bool:
    """Places all arrows and labels, some as given. Returns whether nothing hides anything else."""
    given = given or {}
    canvas = Canvas(picture.nodes) if len(picture.arrows) <= _MAX_ARROWS_ON_CANVAS else None
    # The arrows that have the least freedom are placed first.
    joining = [arrow for arrow in picture.arrows if arrow.joins_two_states]
    joining.sort(key=lambda arrow: (arrow not in given, not _has_shape_hint(arrow), _span(arrow)))
    is_clear = _route_between_states(joining, given, canvas)
    for arrow, placed in given.items():
        _place_label(arrow, [placed.label_place], canvas)
    at_one_state = [arrow for arrow in picture.arrows if not arrow.joins_two_states]
    for arrow in sorted(at_one_state, key=_order_at_one_state):
        arrow.route = _cheapest_route(arrow, _choices_at_one_state(arrow), canvas)
        if canvas and arrow.is_visible:
            canvas.add_curve(arrow)
        is_clear &= _place_label(arrow, list(_label_places(arrow, arrow.route)), canvas)
    for arrow in joining:
        if arrow not in given:
            is_clear &= _place_label(arrow, list(_label_places(arrow, arrow.route)), canvas)
    return is_clear


def _has_shape_hint(arrow: DrawnArrow) -> bool:
    return arrow.hint.bend is not None or bool(arrow.hint.waypoints)


def _span(arrow: DrawnArrow) -> float:
    source, target = arrow.nodes
    return abs(source.centre - target.centre)


def _order_at_one_state(arrow: DrawnArrow) -> tuple[bool, bool, bool]:
    """Those with a given direction come first, and then initial arrows, loops and final arrows."""
    is_initial = arrow.source is None
    is_final = arrow.target is None
    return arrow.hint.direction is None, not is_initial, is_final


# Routes.


def _route_between_states(
    arrows: list[DrawnArrow], given: dict[DrawnArrow, PlacedArrow], canvas: Canvas | None
) -> bool:
    """Returns whether it is known that no arrow crosses a state."""
    counts_by_pair = Counter(frozenset(arrow.nodes) for arrow in arrows)
    routed_counts: Counter[object] = Counter()
    is_clear = canvas is not None
    for arrow in arrows:
        if arrow in given:
            arrow.route = given[arrow].route
        else:
            is_alone = counts_by_pair[frozenset(arrow.nodes)] == 1
            kind = (arrow.source, arrow.target, arrow.hint.bend)
            choices = _choices_between_states(arrow, is_alone, routed_counts[kind], canvas)
            arrow.route = _cheapest_route(arrow, choices, canvas)
            routed_counts[kind] += 1
        if canvas:
            if canvas.crosses_other_state(arrow, arrow.route.curve):
                is_clear = False
            canvas.add_curve(arrow)
    return is_clear


def _choices_between_states(
    arrow: DrawnArrow, is_alone: bool, parallel_count: int, canvas: Canvas | None
) -> Iterator[_Choice]:
    """The arrow bends further for each of the ``parallel_count`` like it that have a route."""
    source, target = arrow.nodes
    hint = arrow.hint
    spline = curves.spline(source, target, hint.waypoints)
    if spline and not (canvas and canvas.crosses_other_state(arrow, spline)):
        yield _Choice(Route(spline), cost=0)
        return
    if hint.bend == STRAIGHT or (hint.bend is None and is_alone):
        yield _Choice(Route(curves.arc(source, target, 0), bend=0), cost=0)
    if hint.bend == STRAIGHT:
        return
    sides = [LEFT, RIGHT] if hint.bend is None else [hint.bend]
    bends = _BENDS[min(parallel_count, len(_BENDS) - 1) :]
    for side in sides:
        side_cost = 0
        if side == RIGHT:
            # Two opposite arrows should both bend left, which keeps them apart.
            side_cost = 1 if is_alone else 12
        for degrees in bends:
            bend = side * degrees
            route = Route(curves.arc(source, target, bend), bend=bend)
            yield _Choice(route, cost=degrees / 3 + side_cost + 6)


def _choices_at_one_state(arrow: DrawnArrow) -> Iterator[_Choice]:
    """The choices for a loop, or for an initial or final arrow."""
    node = arrow.nodes[0]
    for rank, direction in enumerate(_directions(arrow)):
        if arrow.is_loop:
            curve = curves.loop(node, direction)
        else:
            length = curves.SPOKE_LENGTH if arrow.is_visible else 1
            curve = curves.spoke(node, direction, length)
        if arrow.source is None:  # An initial arrow points inwards.
            curve = curve[::-1]
        yield _Choice(Route(curve, direction=direction), cost=rank / 2)


def _directions(arrow: DrawnArrow) -> Sequence[float]:
    if arrow.hint.direction is not None:
        return [arrow.hint.direction]
    if arrow.is_loop:
        return _LOOP_DIRECTIONS
    return _INITIAL_DIRECTIONS if arrow.source is None else _FINAL_DIRECTIONS


def _cheapest_route(arrow: DrawnArrow, choices: Iterator[_Choice], canvas: Canvas | None) -> Route:
    if canvas is None:
        return next(choices).route
    best: _Choice | None = None
    for route, cost in choices:
        if best is not None and cost >= best.cost:
            continue
        if arrow.joins_two_states:
            cost += canvas.cost_of_curve(arrow, route.curve)
        else:
            # This arrow has the whole rim to choose from, so it need not cross anything.
            cost += 4 * canvas.cost_of_curve(arrow, route.curve)
            if arrow.text:
                label_place = next(_label_places(arrow, route))
                cost += canvas.cost_of_label(arrow, label_place.centre, text_size(arrow.text))
        if best is None or cost < best.cost:
            best = _Choice(route, cost)
    assert best is not None
    return best.route


# Labels.


def _label_places(arrow: DrawnArrow, route: Route) -> Iterator[LabelPlace]:
    """Places for the label, the most usual first."""
    hint = arrow.hint
    curve = route.curve
    size = text_size(arrow.text)
    distance = abs(hint.label_distance)
    if arrow.is_initial_or_final and (hint.label_along is None or not arrow.is_visible):
        # The label stands beyond the end of the arrow that is away from the state.
        outwards = curves.unit_vector(route.direction or 0)
        if arrow.source is None:
            yield _label_beside(curve[0], outwards, size, distance, along=0, side=LEFT)
        else:
            yield _label_beside(curve[-1], outwards, size, distance, along=1, side=LEFT)
        return
    fractions: Sequence[float] = _LABEL_FRACTIONS
    if hint.label_along:
        fractions = [hint.label_along]
    elif arrow.is_loop:
        fractions = _LABEL_FRACTIONS[:1]
    sides = _label_sides(arrow, curve)
    for along in fractions:
        point, tangent = curves.point_and_tangent(curve, along)
        for side in sides:
            normal = tangent * 1j * side
            yield _label_beside(point, normal, size, distance, along, side)


def _label_sides(arrow: DrawnArrow, curve: Curve) -> list[int]:
    """The sides of its arrow on which a label may stand, the most usual first."""
    hint = arrow.hint
    middle, tangent = curves.point_and_tangent(curve, 0.5)
    if hint.label_side:
        sides = [hint.label_side]
    elif hint.label_offset and not arrow.is_loop:
        sides = [LEFT if _leftward_part(hint.label_offset, tangent) > 0 else RIGHT]
    else:
        usual = _usual_label_side(curve, middle, tangent)
        sides = [usual] if arrow.is_loop else [usual, -usual]
    if hint.label_distance < 0:
        return [-sides[0]]
    return sides


def _usual_label_side(curve: Curve, middle: complex, tangent: complex) -> int:
    """A label stands outside a bend, above a straight line, or to the right of an upright one."""
    bulge = _leftward_part(middle - (curve[0] + curve[-1]) / 2, tangent)
    if abs(bulge) > 1:
        return LEFT if bulge > 0 else RIGHT
    runs_rightwards_or_straight_down = tangent.real - tangent.imag / 100 > 0
    return LEFT if runs_rightwards_or_straight_down else RIGHT


def _leftward_part(vector: complex, tangent: complex) -> float:
    """How far a vector points to the left of a unit tangent."""
    return (vector / tangent).imag


def _label_beside(
    point: complex, normal: complex, size: complex, distance: float, along: float, side: int
) -> LabelPlace:
    """The label touches the point with the middle of an edge if it can, or else with a corner."""
    # It can be centred along an axis if the arrow slopes too little to run into it.
    is_centred_in_x = abs(normal.real) * size.real < 2 * _LABEL_GAP * abs(normal.imag)
    is_centred_in_y = abs(normal.imag) * size.imag < 2 * _LABEL_GAP * abs(normal.real)
    x_sign = 0 if is_centred_in_x else _sign(normal.real)
    y_sign = 0 if is_centred_in_y else _sign(normal.imag)
    if x_sign == 0 and y_sign == 0:
        if abs(normal.real) > abs(normal.imag):
            x_sign = _sign(normal.real)
        else:
            y_sign = _sign(normal.imag)
    touches_with_corner = x_sign != 0 and y_sign != 0
    gap = complex(1, -1) if touches_with_corner else complex(_LABEL_GAP + 1, _LABEL_GAP - 1)
    to_centre = size / 2 + gap
    shift = normal * distance
    centre = point + shift + complex(x_sign * to_centre.real, y_sign * to_centre.imag)
    return LabelPlace(centre, along, side, towards=complex(x_sign, y_sign), shift=shift)


def _sign(number: float) -> int:
    if number == 0:
        return 0
    return 1 if number > 0 else -1


def _place_label(arrow: DrawnArrow, places: list[LabelPlace], canvas: Canvas | None) -> bool:
    """Takes the cheapest of the places. Returns whether the label is known to be in the clear."""
    if not arrow.text:
        return True
    usual = places[0]
    if canvas is None:
        arrow.label_place = usual
        return False
    size = text_size(arrow.text)
    other_side_cost = 8 if arrow.route.bend else 1.5  # The inside of a bend is the worse place.
    costs = []
    for place in places:
        cost = canvas.cost_of_label(arrow, place.centre, size) + 20 * abs(place.along - usual.along)
        if place.side != usual.side:
            cost += other_side_cost
        costs.append(cost)
    least_cost = min(costs)
    arrow.label_place = places[costs.index(least_cost)]
    canvas.add_label(arrow.label_place.centre, size)
    return least_cost < OVERLAP_COST
