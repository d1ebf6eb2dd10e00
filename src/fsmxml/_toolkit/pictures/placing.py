"""Gives every part of a picture its place."""

from fsmxml._toolkit.pictures import arranging, curves, graphviz
from fsmxml._toolkit.pictures.lettering import size
from fsmxml._toolkit.pictures.picture import DrawnState, Picture
from fsmxml._toolkit.pictures.routing import route

MOST_FOR_GRAPHVIZ = 1000  # states and arrows; beyond this it can take minutes

_MARGIN = 6 + 6j
_FEW_ARROWS = 80  # with more, simple arcs are seldom clear of each other, and slow to try
_TRIES, _STRETCH = 2, 1.3


def place(picture: Picture, fixed: list[DrawnState], only_arcs: bool = False) -> None:
    """Place all but the fixed states. ``only_arcs`` keeps to shapes that FSM XML can store."""
    if fixed:
        if loose := list(set(picture.nodes) - set(fixed)):
            picture.notes.append("states without a position of their own are drawn below the rest")
            left = min(node.at.real for node in fixed)
            bottom = min(node.at.imag - node.radii.imag for node in fixed)
            arranging.in_columns(picture, loose, complex(left, bottom - 90))
        _spread(picture)
    else:
        for arrow in picture.arrows:  # these are in the units of positions that are not used
            arrow.wish = arrow.wish._replace(through=(), distance=0)
        _lay_out(picture, only_arcs)
    _frame(picture)


def _lay_out(picture: Picture, only_arcs: bool) -> None:
    is_large = len(picture.nodes) + len(picture.arrows) > MOST_FOR_GRAPHVIZ
    if is_large:
        picture.notes.append(
            f"with more than {MOST_FOR_GRAPHVIZ:,} states and arrows, the states are put in plain "
            "columns; to wait for a better layout, write .dot and run Graphviz on it"
        )
    if is_large or len(picture.nodes) < 2 or not graphviz.is_installed():
        arranging.in_columns(picture, picture.nodes)
        _spread(picture)
    else:
        splines = arranging.by_graphviz(picture)
        if only_arcs:
            _spread(picture)
        elif len(picture.arrows) > _FEW_ARROWS or not route(picture):
            route(picture, splines)


def _spread(picture: Picture) -> None:
    """Route the arrows, with the states a little further apart if that is what it takes."""
    for _ in range(_TRIES if len(picture.arrows) <= _FEW_ARROWS else 0):
        if route(picture):
            return
        for node in picture.nodes:
            node.at *= _STRETCH
        for arrow in picture.arrows:
            through = tuple(point * _STRETCH for point in arrow.wish.through)
            arrow.wish = arrow.wish._replace(through=through)
    route(picture)


def _frame(picture: Picture) -> None:
    """Move the picture's lower left corner to 0, and measure it."""
    points = [node.at + sign * node.radii for node in picture.nodes for sign in (1, -1)]
    for arrow in picture.arrows:
        curve = arrow.route.curve
        points += curves.samples(curve, max(8, abs(curve[-1] - curve[0]) / 12))
        if arrow.spot:
            points += [arrow.spot.centre + sign * size(arrow.text) / 2 for sign in (1, -1)]
    xs, ys = [p.real for p in points] or [0], [p.imag for p in points] or [0]
    corner = complex(min(xs), min(ys)) - _MARGIN
    picture.size = complex(max(xs), max(ys)) + _MARGIN - corner
    for node in picture.nodes:
        node.at -= corner
    for arrow in picture.arrows:
        arrow.route = arrow.route._replace(curve=tuple(p - corner for p in arrow.route.curve))
        if arrow.spot:
            arrow.spot = arrow.spot._replace(centre=arrow.spot.centre - corner)
