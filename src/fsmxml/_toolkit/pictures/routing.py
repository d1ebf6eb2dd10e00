"""Once the states have places, gives each arrow and label the least crowded of a few choices."""

from collections import Counter
from collections.abc import Iterator

from fsmxml._toolkit.pictures import curves
from fsmxml._toolkit.pictures.canvas import CLASH, Canvas
from fsmxml._toolkit.pictures.lettering import size
from fsmxml._toolkit.pictures.picture import DrawnArrow, LabelPlace, Picture, Route

GAP = 3  # between an arrow and its label

_MOST_ARROWS = 500  # beyond this, each takes its first choice
_BENDS = (18, 30, 42, 55, 70)
_ALONG = (0.5, 0.42, 0.58, 0.34, 0.66, 0.26, 0.74, 0.18, 0.82)
_LOOP_DIRECTIONS = (90, 270, 0, 180, 45, 135, 315, 225, 70, 110, 290, 250, 20, 160, 340, 200)
_INITIAL_DIRECTIONS = (180, 135, 225, 90, 270, 160, 200, 45, 315, 0)
_FINAL_DIRECTIONS = (0, 270, 90, 315, 45, 340, 20, 225, 135, 180)


def route(
    picture: Picture, given: dict[DrawnArrow, tuple[Route, LabelPlace]] | None = None
) -> bool:
    """Place all arrows, some of them as given. Returns whether nothing hides anything else."""
    given = given or {}
    canvas = Canvas(picture.nodes) if len(picture.arrows) <= _MOST_ARROWS else None
    joining = [arrow for arrow in picture.arrows if arrow.joins]
    joining.sort(key=lambda a: (a not in given, not _is_shaped(a), _length(a)))
    siblings = Counter(frozenset(arrow.nodes) for arrow in joining)
    seen: Counter[object] = Counter()
    is_clear = canvas is not None
    for arrow in joining:
        if arrow in given:
            arrow.route = given[arrow][0]
        else:
            alone = siblings[frozenset(arrow.nodes)] == 1
            choices = _routes(
                arrow, alone, seen[arrow.source, arrow.target, arrow.wish.bend], canvas
            )
            seen[arrow.source, arrow.target, arrow.wish.bend] += 1
            arrow.route = _cheapest_route(arrow, choices, canvas)
        if canvas:
            is_clear &= not canvas.hits_state(arrow, arrow.route.curve)
            canvas.add_curve(arrow)
    for arrow in given:
        _put_label(arrow, [given[arrow][1]], canvas)
    others = [arrow for arrow in picture.arrows if not arrow.joins]
    others.sort(key=lambda a: (a.wish.direction is None, a.source is not None, a.target is None))
    for arrow in others:
        arrow.route = _cheapest_route(arrow, _directions(arrow), canvas)
        if canvas and arrow.drawn:
            canvas.add_curve(arrow)
        is_clear &= _put_label(arrow, list(_spots(arrow, arrow.route)), canvas)
    for arrow in joining:
        if arrow not in given:
            is_clear &= _put_label(arrow, list(_spots(arrow, arrow.route)), canvas)
    return is_clear


def _is_shaped(arrow: DrawnArrow) -> bool:
    return arrow.wish.bend is not None or bool(arrow.wish.through)


def _length(arrow: DrawnArrow) -> float:
    return abs(arrow.nodes[0].at - arrow.nodes[1].at)


def _routes(
    arrow: DrawnArrow, alone: bool, earlier: int, canvas: Canvas | None
) -> Iterator[tuple[float, Route]]:
    """Choices between two states, each with its own price."""
    (source, target), wish = arrow.nodes, arrow.wish
    curve = curves.through(source, target, wish.through)
    if curve and not (canvas and canvas.hits_state(arrow, curve)):
        yield 0, Route(curve)
        return
    if wish.bend == 0 or (wish.bend is None and alone):
        yield 0, Route(curves.arc(source, target, 0), 0)
    # Two opposite arrows both bend left, which keeps them apart.
    for side in (1, -1) if wish.bend is None else (wish.bend,) * abs(wish.bend):
        for bend in _BENDS[min(earlier, len(_BENDS) - 1) :]:
            price = bend / 3 + (side < 0) * (1 if alone else 12) + 6
            yield price, Route(curves.arc(source, target, side * bend), side * bend)


def _directions(arrow: DrawnArrow) -> Iterator[tuple[float, Route]]:
    """Choices for a loop, or for an initial or final arrow."""
    node = arrow.nodes[0]
    ends = _FINAL_DIRECTIONS if arrow.source else _INITIAL_DIRECTIONS
    usual = _LOOP_DIRECTIONS if arrow.is_loop else ends
    asked = arrow.wish.direction
    for rank, direction in enumerate(usual if asked is None else [asked]):
        if arrow.is_loop:
            curve = curves.loop(node, direction)
        else:
            curve = curves.spoke(node, direction, curves.END_LENGTH if arrow.drawn else 1)
        yield rank / 2, Route(curve if arrow.source else curve[::-1], direction=direction)


def _cheapest_route(
    arrow: DrawnArrow, choices: Iterator[tuple[float, Route]], canvas: Canvas | None
) -> Route:
    if canvas is None:
        return next(choices)[1]
    best: tuple[float, Route] | None = None
    for price, choice in choices:
        if best and price >= best[0]:
            continue
        # A loop or an end has the whole rim to choose from, so it need not cross anything.
        price += canvas.price_of_curve(arrow, choice.curve) * (1 if arrow.joins else 4)
        if arrow.text and not arrow.joins:
            price += canvas.price_of_label(
                arrow, next(_spots(arrow, choice)).centre, size(arrow.text)
            )
        if best is None or price < best[0]:
            best = price, choice
    assert best
    return best[1]


def _spots(arrow: DrawnArrow, route: Route) -> Iterator[LabelPlace]:
    """Places for the label, the most usual first."""
    wish, curve, extent = arrow.wish, route.curve, size(arrow.text)
    if arrow.is_end and (wish.along is None or not arrow.drawn):
        tip = 1 if arrow.source else 0
        outwards = curves.unit(route.direction or 0)
        yield _spot(curve[-tip], outwards, extent, tip, 1, abs(wish.distance))
        return
    middle, tangent = curves.point_at(curve, 0.5)
    bulge = ((middle - (curve[0] + curve[-1]) / 2) / tangent).imag
    # Outside a bend; above a line, or to the right of an upright one.
    usual = 1 if (bulge if abs(bulge) > 1 else tangent.real - tangent.imag / 100) > 0 else -1
    sides = [wish.side] if wish.side else [usual, -usual][: 1 if arrow.is_loop else 2]
    if wish.offset and not wish.side and not arrow.is_loop:
        sides = [1 if (wish.offset / tangent).imag > 0 else -1]
    if wish.distance < 0:
        sides = [-sides[0]]
    for along in [wish.along] if wish.along else _ALONG[: 1 if arrow.is_loop else None]:
        point, tangent = curves.point_at(curve, along)
        for side in sides:
            yield _spot(point, tangent * 1j * side, extent, along, side, abs(wish.distance))


def _spot(
    point: complex, normal: complex, extent: complex, along: float, side: int, distance: float
) -> LabelPlace:
    """The label touches the point with the middle of a side if it can, or else with a corner."""
    across = 0 if abs(normal.real) * extent.real < 2 * GAP * abs(normal.imag) else normal.real
    up = 0 if abs(normal.imag) * extent.imag < 2 * GAP * abs(normal.real) else normal.imag
    if not across and not up:
        across, up = (normal.real, 0) if abs(normal.real) > abs(normal.imag) else (0, normal.imag)
    towards = complex((across > 0) - (across < 0), (up > 0) - (up < 0))
    half = extent / 2 + (complex(GAP + 1, GAP - 1) if not across or not up else 1 - 1j)
    shift = normal * distance
    centre = point + shift + complex(towards.real * half.real, towards.imag * half.imag)
    return LabelPlace(centre, along, side, towards, shift)


def _put_label(arrow: DrawnArrow, spots: list[LabelPlace], canvas: Canvas | None) -> bool:
    """Returns whether the label is in the clear."""
    if not arrow.text:
        return True
    arrow.spot = spots[0]
    if canvas is None:
        return False
    extent = size(arrow.text)
    inside = 8 if arrow.route.bend else 1.5
    prices = [
        canvas.price_of_label(arrow, spot.centre, extent)
        + 20 * abs(spot.along - spots[0].along)
        + inside * (spot.side != spots[0].side)
        for spot in spots
    ]
    arrow.spot = spots[prices.index(min(prices))]
    canvas.add_label(arrow.spot.centre, extent)
    return min(prices) < CLASH
