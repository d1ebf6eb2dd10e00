"""Gives every part of a picture its place."""

from fsmxml._toolkit.pictures import arranging, curves, graphviz
from fsmxml._toolkit.pictures.lettering import text_size
from fsmxml._toolkit.pictures.picture import DrawnState, Picture
from fsmxml._toolkit.pictures.routing import route_arrows

_MAX_PARTS_FOR_GRAPHVIZ = 1000  # states and arrows; beyond this it can take minutes
_MAX_ARROWS_FOR_ARCS = 80  # With more, simple arcs are seldom clear of each other, and slow to try.
_MAX_STRETCHES = 2
_STRETCH_FACTOR = 1.3
_MARGIN = complex(6, 6)


def place(picture: Picture, fixed: list[DrawnState], only_arcs: bool = False) -> None:
    """Places all but the fixed states. ``only_arcs`` keeps to shapes that FSM XML can store."""
    if fixed:
        _place_rest_below(picture, fixed)
        _route_with_stretching(picture)
    else:
        # These hints are in the units of the file's positions, which are not used.
        for arrow in picture.arrows:
            arrow.hint = arrow.hint._replace(waypoints=(), label_distance=0)
        _lay_out(picture, only_arcs)
    _move_to_origin(picture)


def _place_rest_below(picture: Picture, fixed: list[DrawnState]) -> None:
    rest = list(set(picture.nodes) - set(fixed))
    if rest:
        picture.notes.append("states without a position of their own are drawn below the rest")
        left = min(node.centre.real for node in fixed)
        bottom = min(node.centre.imag - node.radii.imag for node in fixed)
        arranging.arrange_in_columns(picture, rest, top_left=complex(left, bottom - 90))


def _lay_out(picture: Picture, only_arcs: bool) -> None:
    is_large = len(picture.nodes) + len(picture.arrows) > _MAX_PARTS_FOR_GRAPHVIZ
    if is_large:
        picture.notes.append(
            f"with more than {_MAX_PARTS_FOR_GRAPHVIZ:,} states and arrows, the states are put in "
            "plain columns; to wait for a better layout, write .dot and run Graphviz on it"
        )
    if is_large or len(picture.nodes) < 2 or not graphviz.is_installed():
        arranging.arrange_in_columns(picture, picture.nodes)
        _route_with_stretching(picture)
        return
    placed_by_graphviz = arranging.arrange_by_graphviz(picture)
    if only_arcs:
        _route_with_stretching(picture)
        return
    if len(picture.arrows) <= _MAX_ARROWS_FOR_ARCS:
        arcs_are_clear = route_arrows(picture)
        if arcs_are_clear:
            return
    route_arrows(picture, placed_by_graphviz)


def _route_with_stretching(picture: Picture) -> None:
    """Routes the arrows, with the states a little further apart if that is what it takes."""
    if len(picture.arrows) <= _MAX_ARROWS_FOR_ARCS:
        for _ in range(_MAX_STRETCHES):
            is_clear = route_arrows(picture)
            if is_clear:
                return
            _stretch(picture)
    route_arrows(picture)


def _stretch(picture: Picture) -> None:
    for node in picture.nodes:
        node.centre *= _STRETCH_FACTOR
    for arrow in picture.arrows:
        waypoints = tuple(point * _STRETCH_FACTOR for point in arrow.hint.waypoints)
        arrow.hint = arrow.hint._replace(waypoints=waypoints)


def _move_to_origin(picture: Picture) -> None:
    """Moves the picture's lower left corner to 0, and sets its size."""
    points = _outline_points(picture) or [0j]
    xs = [point.real for point in points]
    ys = [point.imag for point in points]
    lower_left = complex(min(xs), min(ys)) - _MARGIN
    upper_right = complex(max(xs), max(ys)) + _MARGIN
    picture.size = upper_right - lower_left
    for node in picture.nodes:
        node.centre -= lower_left
    for arrow in picture.arrows:
        curve = tuple(point - lower_left for point in arrow.route.curve)
        arrow.route = arrow.route._replace(curve=curve)
        if label := arrow.label_place:
            arrow.label_place = label._replace(centre=label.centre - lower_left)


def _outline_points(picture: Picture) -> list[complex]:
    """Points whose bounding box is that of the picture."""
    points = []
    for node in picture.nodes:
        points += [node.centre + node.radii, node.centre - node.radii]
    for arrow in picture.arrows:
        curve = arrow.route.curve
        step = max(8, abs(curve[-1] - curve[0]) / 12)
        points += curves.sample_points(curve, step)
        if label := arrow.label_place:
            half_size = text_size(arrow.text) / 2
            points += [label.centre + half_size, label.centre - half_size]
    return points
