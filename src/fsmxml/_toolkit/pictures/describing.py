"""What a picture of an automaton shows, before anything has a place."""

import re
from collections import defaultdict
from collections.abc import Callable, Sequence
from functools import cache
from typing import Any

from fsmxml._core.algebra.semirings import SeriesSemiring
from fsmxml._core.algebra.value_types import type_of
from fsmxml._core.base.quoting import first_few, printable
from fsmxml._toolkit.pictures import notation
from fsmxml._toolkit.pictures.lettering import (
    CUT,
    MOST_CHARACTERS,
    SPACE,
    Caption,
    Piece,
    cut,
    size,
    with_code_points,
    wrapped,
)
from fsmxml._toolkit.pictures.picture import DrawnArrow, DrawnState, Picture, Wish
from fsmxml._toolkit.pictures.stored import wish_of
from fsmxml._toolkit.pictures.styles import style_of
from fsmxml.model import Automaton, Final, FinalMod, Initial, One, State

_LEAST_RADIUS, _MOST_RADIUS = 18, 27


def describe(
    automaton: Automaton, geometry: bool = True, has_glyph: Callable[[str], bool] | None = None
) -> Picture:
    """The picture of a valid automaton, in a font that has all characters unless told."""
    notes: list[str] = []
    nodes = {
        state.id: DrawnState(
            name,
            state,
            _caption(state),
            style_of("state", state.drawing_data, automaton.drawing_data, notes),
        )
        for state, name in zip(automaton.states, _names(automaton.states), strict=True)
    }
    arrows = _merged(automaton, nodes, geometry, notes)
    _label(arrows, type_of(automaton.value_type))
    picture = Picture(list(nodes.values()), _with_finals_marked(arrows), notes)
    parts: list[DrawnState | DrawnArrow] = [*picture.nodes, *picture.arrows]
    lacking: set[str] = set()
    if has_glyph:
        for part in parts:
            part.text = with_code_points(part.text, has_glyph, lacking)
    _size(picture.nodes)
    if lacking:
        notes.append(
            f"the format's fonts lack {first_few(sorted(lacking))}, so code points stand in"
        )
    if any(part.text and part.text[-1][-1] == CUT for part in parts):
        notes.append(f"labels and names are cut after {MOST_CHARACTERS:,} characters")
    return picture


def _names(states: Sequence[State]) -> list[str]:
    """The ids where that is safe, for those who edit the output."""
    for pattern, prefix in (("[A-Za-z][A-Za-z0-9]{0,30}", ""), ("[0-9]{1,30}", "s")):
        if all(re.fullmatch(pattern, state.id) for state in states):
            return [prefix + state.id for state in states]
    return [f"s{number}" for number in range(len(states))]


def _caption(state: State) -> Caption:
    words = printable(state.id if state.name is None else state.name).split(" ")
    pieces = [piece for word in words for piece in (SPACE, Piece("name", word))][1:]
    return wrapped(cut(piece for piece in pieces if piece.text))


def _merged(
    automaton: Automaton, nodes: dict[str, DrawnState], geometry: bool, notes: list[str]
) -> list[DrawnArrow]:
    """One arrow for parallel transitions, unless the file draws them differently."""
    arrows: list[DrawnArrow] = []
    parallel: dict[object, dict[Wish, DrawnArrow]] = defaultdict(dict)
    for item in automaton.structure.transitions.items:
        ends: tuple[DrawnState | None, DrawnState | None]
        if isinstance(item, Initial):
            ends = None, nodes[item.state]
        elif isinstance(item, Final):
            ends = nodes[item.state], None
        else:
            ends = nodes[item.source], nodes[item.target]
        style = style_of("edge", item.drawing_data, automaton.drawing_data, notes)
        wish = wish_of(item) if geometry else Wish()
        known, shape = parallel[ends, style], Wish(wish.bend, wish.through, wish.direction)
        if shape not in known and Wish() in known:
            known[shape] = known.pop(Wish())
            known[shape].wish = wish
        arrow = next(iter(known.values()), None) if shape == Wish() else known.get(shape)
        if arrow is None:
            arrow = known[shape] = DrawnArrow(f"a_{len(arrows)}", ends[0], ends[1], [], style, wish)
            arrows.append(arrow)
        arrow.members.append(item)
    return arrows


def _label(arrows: list[DrawnArrow], type_: SeriesSemiring) -> None:
    @cache
    def text(is_end: bool, *expressions: Any) -> Caption:
        spell = notation.end_label if is_end else notation.transition_label
        return wrapped(spell(list(expressions), type_))

    for arrow in arrows:
        labels = (each.label.expression if each.label else One() for each in arrow.members)
        arrow.text = text(arrow.is_end, *labels)


def _with_finals_marked(arrows: list[DrawnArrow]) -> list[DrawnArrow]:
    """Where the file does not say, double circles, unless some final label needs an arrow."""
    finals = [arrow for arrow in arrows if arrow.target is None]
    usual = FinalMod.ARROW if any(arrow.text for arrow in finals) else FinalMod.CIRCLE
    for arrow in finals:
        asked = (getattr(each.geometric_data, "final_mod", None) for each in arrow.members)
        otherwise = usual if arrow.wish.direction is None else FinalMod.ARROW
        if next(filter(None, asked), otherwise) is FinalMod.CIRCLE:
            arrow.nodes[0].double, arrow.drawn = True, False
    return [arrow for arrow in arrows if arrow.drawn or arrow.text]


def _size(nodes: list[DrawnState]) -> None:
    """Equal circles, and an ellipse for each name that is too long for them."""
    halves = [size(node.text) / 2 for node in nodes]
    needs = [half.real + 5 + 3 * node.double for node, half in zip(nodes, halves, strict=True)]
    radius = round(max([_LEAST_RADIUS, *(need for need in needs if need <= _MOST_RADIUS)]))
    for node, half, need in zip(nodes, halves, needs, strict=True):
        if need <= _MOST_RADIUS:
            node.radii = complex(radius, radius)
        else:
            room = 1.1 if len(node.text) == 1 else 1.35  # for the corners of the block
            node.radii = complex(round(need * room), max(radius, round(half.imag * 1.4 + 6)))
