"""What a picture of an automaton shows, before anything has a place."""

import re
from collections import defaultdict
from collections.abc import Callable, Sequence
from functools import cache

from fsmxml._core.algebra.semirings import SeriesSemiring
from fsmxml._core.algebra.value_types import type_of
from fsmxml._core.base.quoting import first_few, printable
from fsmxml._toolkit.pictures import notation
from fsmxml._toolkit.pictures.lettering import (
    ELLIPSIS,
    MAX_CHARACTERS,
    SPACE,
    Caption,
    Piece,
    replace_missing_glyphs,
    text_size,
    truncate,
    wrap,
)
from fsmxml._toolkit.pictures.picture import DrawnArrow, DrawnState, Picture, RouteHint
from fsmxml._toolkit.pictures.stored_geometry import read_route_hint
from fsmxml._toolkit.pictures.styles import read_style
from fsmxml.model import Automaton, Expression, Final, FinalMod, Initial, One, State

_MIN_RADIUS = 18
_MAX_RADIUS = 27
_NO_HINT = RouteHint()


def describe(
    automaton: Automaton, geometry: bool = True, has_glyph: Callable[[str], bool] | None = None
) -> Picture:
    """The picture of a valid automaton. Without ``has_glyph``, the font has every character."""
    notes: list[str] = []
    nodes_by_id = {}
    for state, name in zip(automaton.states, _node_names(automaton.states), strict=True):
        style = read_style("state", state.drawing_data, automaton.drawing_data, notes)
        nodes_by_id[state.id] = DrawnState(name, state, _state_caption(state), style)
    arrows = _make_arrows(automaton, nodes_by_id, geometry, notes)
    _set_labels(arrows, type_of(automaton.value_type))
    _mark_final_states(arrows)
    arrows = [arrow for arrow in arrows if arrow.is_visible or arrow.text]
    nodes = list(nodes_by_id.values())
    parts: list[DrawnState | DrawnArrow] = [*nodes, *arrows]
    if has_glyph:
        missing: set[str] = set()
        for part in parts:
            part.text = replace_missing_glyphs(part.text, has_glyph, missing)
        if missing:
            characters = first_few(sorted(missing))
            notes.append(f"the format's fonts lack {characters}, so code points stand in")
    if any(part.text and part.text[-1][-1] == ELLIPSIS for part in parts):
        notes.append(f"labels and names are cut after {MAX_CHARACTERS:,} characters")
    _set_radii(nodes)
    return Picture(nodes, arrows, notes)


def _node_names(states: Sequence[State]) -> list[str]:
    """The names show the ids where every format can take those, for users who edit the output."""
    ids = [state.id for state in states]
    if all(re.fullmatch("[A-Za-z][A-Za-z0-9]{0,30}", state_id) for state_id in ids):
        return ids
    if all(re.fullmatch("[0-9]{1,30}", state_id) for state_id in ids):
        return [f"s{state_id}" for state_id in ids]
    return [f"s{number}" for number in range(len(ids))]


def _state_caption(state: State) -> Caption:
    text = printable(state.id if state.name is None else state.name)
    pieces = []
    for number, word in enumerate(text.split(" ")):
        if number > 0:
            pieces.append(SPACE)
        if word:
            pieces.append(Piece("name", word))
    return wrap(truncate(pieces))


def _make_arrows(
    automaton: Automaton, nodes_by_id: dict[str, DrawnState], geometry: bool, notes: list[str]
) -> list[DrawnArrow]:
    """Parallel transitions share one arrow, unless the file draws them differently."""
    arrows: list[DrawnArrow] = []
    # For each source, target and style, this has the arrows by their shapes.
    parallel_arrows: dict[object, dict[RouteHint, DrawnArrow]] = defaultdict(dict)
    for item in automaton.structure.transitions.items:
        source = target = None
        if isinstance(item, Initial):
            target = nodes_by_id[item.state]
        elif isinstance(item, Final):
            source = nodes_by_id[item.state]
        else:
            source = nodes_by_id[item.source]
            target = nodes_by_id[item.target]
        style = read_style("edge", item.drawing_data, automaton.drawing_data, notes)
        hint = read_route_hint(item) if geometry else _NO_HINT
        shape = RouteHint(hint.bend, hint.waypoints, hint.direction)
        arrows_by_shape = parallel_arrows[source, target, style]
        if shape in arrows_by_shape:
            arrow = arrows_by_shape[shape]
        elif shape == _NO_HINT and arrows_by_shape:
            # A transition that asks for no shape can share any arrow.
            arrow = next(iter(arrows_by_shape.values()))
        elif _NO_HINT in arrows_by_shape:
            # An arrow that has no shape yet takes this one.
            arrow = arrows_by_shape.pop(_NO_HINT)
            arrow.hint = hint
            arrows_by_shape[shape] = arrow
        else:
            arrow = DrawnArrow(f"a_{len(arrows)}", source, target, [], style, hint)
            arrows.append(arrow)
            arrows_by_shape[shape] = arrow
        arrow.members.append(item)
    return arrows


def _set_labels(arrows: list[DrawnArrow], type_: SeriesSemiring) -> None:
    @cache
    def caption(expressions: tuple[Expression, ...], is_initial_or_final: bool) -> Caption:
        if is_initial_or_final:
            return wrap(notation.initial_or_final_label(expressions, type_))
        return wrap(notation.transition_label(expressions, type_))

    for arrow in arrows:
        expressions = tuple(
            item.label.expression if item.label else One() for item in arrow.members
        )
        arrow.text = caption(expressions, arrow.is_initial_or_final)


def _mark_final_states(arrows: list[DrawnArrow]) -> None:
    """Where the file does not say, uses double circles, or arrows if any final one has a label."""
    finals = [arrow for arrow in arrows if arrow.target is None]
    has_labels = any(arrow.text for arrow in finals)
    default = FinalMod.ARROW if has_labels else FinalMod.CIRCLE
    for arrow in finals:
        if _final_mark(arrow, default) is FinalMod.CIRCLE:
            arrow.nodes[0].is_double = True
            arrow.is_visible = False


def _final_mark(arrow: DrawnArrow, default: FinalMod) -> FinalMod:
    for final in arrow.members:
        mark: FinalMod | None = getattr(final.geometric_data, "final_mod", None)
        if mark:
            return mark
    if arrow.hint.direction is not None:
        return FinalMod.ARROW
    return default


def _set_radii(nodes: list[DrawnState]) -> None:
    """All states are equal circles, except that one whose name is too long is an ellipse."""
    needed_radii = [_needed_radius(node) for node in nodes]
    fitting = [needed for needed in needed_radii if needed <= _MAX_RADIUS]
    radius = round(max([_MIN_RADIUS, *fitting]))
    for node, needed in zip(nodes, needed_radii, strict=True):
        if needed <= _MAX_RADIUS:
            node.radii = complex(radius, radius)
        else:
            # The corners of a block of several lines need more room.
            widening = 1.1 if len(node.text) == 1 else 1.35
            half_height = text_size(node.text).imag / 2
            node.radii = complex(
                round(needed * widening), max(radius, round(half_height * 1.4 + 6))
            )


def _needed_radius(node: DrawnState) -> float:
    radius = text_size(node.text).real / 2 + 5
    return radius + 3 if node.is_double else radius
