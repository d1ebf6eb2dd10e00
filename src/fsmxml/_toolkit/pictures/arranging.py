"""Finds places for states, from left to right: by Graphviz, or else in plain columns."""

import json
from collections import Counter, defaultdict
from itertools import groupby
from typing import TypeAlias

from fsmxml._toolkit.pictures import graphviz
from fsmxml._toolkit.pictures.lettering import text_size
from fsmxml._toolkit.pictures.picture import (
    LEFT,
    Curve,
    DrawnArrow,
    DrawnState,
    LabelPlace,
    Picture,
    PlacedArrow,
    Route,
)

_POINTS_PER_INCH = 72
_LOOP_HEIGHT = 30

# The successors of None are the initial states.
_Successors: TypeAlias = dict[DrawnState | None, list[DrawnState]]


def _assign_levels(picture: Picture) -> dict[DrawnState, int]:
    """The number of a column for each state. The keys are ordered so that few arrows lead back."""
    successors: _Successors = defaultdict(list)
    for arrow in picture.arrows:
        if arrow.target and not arrow.is_loop:
            successors[arrow.source].append(arrow.target)
    entered = {arrow.target for arrow in picture.arrows if arrow.joins_two_states}
    never_entered = [node for node in picture.nodes if node not in entered]
    levels: dict[DrawnState, int] = {}

    def visit_new_states(roots: list[DrawnState]) -> list[DrawnState]:
        reached = []
        queue = list(roots)
        for node in queue:  # The queue grows in this breadth-first search.
            if node not in levels:
                levels[node] = 0
                reached.append(node)
                queue += successors[node]
        return _sort_topologically(reached, successors, levels)

    ordered = visit_new_states(successors[None])
    inaccessible_parts = [visit_new_states(never_entered)]
    for node in picture.nodes:
        inaccessible_parts.append(visit_new_states([node]))
    # Of the parts that no initial state reaches, a later one can only lead into an earlier one.
    for part in reversed(inaccessible_parts):
        ordered += part
    return {node: levels[node] for node in ordered}


def _sort_topologically(
    nodes: list[DrawnState], successors: _Successors, levels: dict[DrawnState, int]
) -> list[DrawnState]:
    """Breaks each cycle at its earliest state, and raises each level above its predecessors'."""
    in_degrees = Counter(successor for node in nodes for successor in successors[node])
    remaining = set(nodes)
    ordered = []
    for earliest in nodes:
        if earliest not in remaining:
            continue
        ready = [earliest]
        for node in ready:  # The list grows as states lose their last predecessor.
            remaining.remove(node)
            for successor in successors[node]:
                if successor in remaining:
                    levels[successor] = max(levels[successor], levels[node] + 1)
                    in_degrees[successor] -= 1
                    if in_degrees[successor] == 0:
                        ready.append(successor)
        ordered += ready
    return ordered


def arrange_in_columns(picture: Picture, nodes: list[DrawnState], top_left: complex = 0) -> None:
    """Puts these states in a column for each level, below and to the right of a point."""
    levels = _assign_levels(picture)
    # The gap before a state has to fit the widest label between it and an earlier column.
    label_widths: dict[DrawnState, float] = defaultdict(float)
    for arrow in picture.arrows:
        if arrow.joins_two_states:
            later = max(arrow.nodes, key=lambda node: levels[node])
            label_widths[later] = max(label_widths[later], text_size(arrow.text).real)
    to_place = set(nodes)
    ordered = [node for node in levels if node in to_place]
    ordered.sort(key=lambda node: levels[node])
    columns = [list(column) for _, column in groupby(ordered, key=lambda node: levels[node])]
    row_height = 2 * max((node.radii.imag for node in nodes), default=0) + 70
    most_rows = max(map(len, columns), default=0)
    x = 0.0
    for number, column in enumerate(columns):
        half_width = max(node.radii.real for node in column)
        if number > 0:
            gap = max(60, 30 + max(label_widths[node] for node in column))
            x += half_width + gap
        empty_rows_above = (most_rows - len(column)) / 2
        for row, node in enumerate(column):
            node.centre = top_left + complex(x, -row_height * (row + empty_rows_above))
        x += half_width


def arrange_by_graphviz(picture: Picture) -> dict[DrawnArrow, PlacedArrow]:
    """Places the states. Returns Graphviz's own routes, for when simple arcs will not do."""
    numbers = {node: number for number, node in enumerate(_assign_levels(picture))}
    arrows = {arrow.name: arrow for arrow in picture.arrows if not arrow.is_initial_or_final}
    source = _dot_source(numbers, list(arrows.values()))
    result = json.loads(graphviz.run(source, "-Tjson0"))
    centres = {int(obj["name"]): _parse_point(obj["pos"]) for obj in result["objects"]}
    for node, number in numbers.items():
        node.centre = centres[number]
    placed = {}
    for edge in result.get("edges", ()):
        arrow = arrows[edge["id"]]
        is_routed = "pos" in edge and "lp" in edge
        if is_routed and arrow.joins_two_states and arrow.hint.bend is None:
            curve: Curve = tuple(map(_parse_point, edge["pos"].split()))
            tail, head = arrow.nodes
            if numbers[tail] > numbers[head]:  # Graphviz was given this arrow backwards.
                curve = curve[::-1]
            label_place = LabelPlace(_parse_point(edge["lp"]), along=0.5, side=LEFT, towards=0)
            placed[arrow] = PlacedArrow(Route(curve), label_place)
    return placed


def _dot_source(numbers: dict[DrawnState, int], arrows: list[DrawnArrow]) -> str:
    """Graphviz gets sizes and no text, so the result does not depend on the fonts at hand."""
    lines = ["digraph { rankdir=LR; nodesep=0.4; ranksep=0.55; nslimit=20; edge [dir=none]"]
    for node, number in numbers.items():
        width = 2 * node.radii.real / _POINTS_PER_INCH
        height = 2 * node.radii.imag / _POINTS_PER_INCH
        lines.append(f'{number} [label="", fixedsize=true, width={width:.3f}, height={height:.3f}]')
    for arrow in arrows:
        padding = complex(0, _LOOP_HEIGHT / 2) if arrow.is_loop else complex(8, 0)
        box = text_size(arrow.text) + padding
        # Every arrow is made to lead away from the initial states, which puts those on the left.
        tail, head = sorted(numbers[node] for node in arrow.nodes)
        lines.append(
            f'{tail} -> {head} [id={arrow.name}, label=<<table border="0" fixedsize="true" '
            f'width="{box.real + 8:.0f}" height="{box.imag:.0f}"><tr><td></td></tr></table>>]'
        )
    lines.append("}")
    return "\n".join(lines)


def _parse_point(text: str) -> complex:
    x, y = text.split(",")
    return complex(float(x), float(y))
