"""Finds places for states, from left to right: by Graphviz, or else in plain columns."""

import json
from collections import Counter, defaultdict
from itertools import groupby

from fsmxml._toolkit.pictures import graphviz
from fsmxml._toolkit.pictures.lettering import size
from fsmxml._toolkit.pictures.picture import (
    Curve,
    DrawnArrow,
    DrawnState,
    LabelPlace,
    Picture,
    Route,
)

_INCH = 72
_LOOP_HEIGHT = 30


def levels(picture: Picture) -> dict[DrawnState, int]:
    """A column for each state, in an order in which few arrows lead back."""
    successors: dict[DrawnState | None, list[DrawnState]] = defaultdict(list)
    for arrow in picture.arrows:
        if arrow.target and not arrow.is_loop:
            successors[arrow.source].append(arrow.target)
    entered = {arrow.target for arrow in picture.arrows if arrow.joins}
    sources = [node for node in picture.nodes if node not in entered]
    found: dict[DrawnState, int] = {}
    parts = []
    for roots in (successors[None], sources, *([node] for node in picture.nodes)):
        reached = [node for node in dict.fromkeys(roots) if node not in found]
        found.update(dict.fromkeys(reached, 0))
        for node in reached:
            new = [each for each in dict.fromkeys(successors[node]) if each not in found]
            found.update(dict.fromkeys(new, 0))
            reached += new
        parts.append(_sorted(reached, successors, found))
    # Of the parts that no initial state reaches, a later one can only lead into an earlier one.
    return {node: found[node] for part in (parts[0], *parts[:0:-1]) for node in part}


def _sorted(
    nodes: list[DrawnState],
    successors: dict[DrawnState | None, list[DrawnState]],
    level: dict[DrawnState, int],
) -> list[DrawnState]:
    """A topological order, which breaks each cycle at its earliest state. Raises the levels."""
    waiting = Counter(successor for node in nodes for successor in successors[node])
    left, ordered = set(nodes), []
    for earliest in nodes:
        ready = [earliest] if earliest in left else []
        for node in ready:
            left.remove(node)
            for successor in filter(left.__contains__, successors[node]):
                level[successor] = max(level[successor], level[node] + 1)
                waiting[successor] -= 1
                if not waiting[successor]:
                    ready.append(successor)
        ordered += ready
    return ordered


def in_columns(picture: Picture, nodes: list[DrawnState], top: complex = 0) -> None:
    """Put these states in a column for each level, below and to the right of a point."""
    level = levels(picture)
    chosen = set(nodes)
    label_width: dict[DrawnState, float] = defaultdict(float)
    for arrow in picture.arrows:
        if arrow.joins:
            later = max(arrow.nodes, key=level.__getitem__)
            label_width[later] = max(label_width[later], size(arrow.text).real)
    ordered = sorted((node for node in level if node in chosen), key=level.__getitem__)
    columns = [list(column) for _, column in groupby(ordered, level.__getitem__)]
    step = 2 * max((node.radii.imag for node in nodes), default=0) + 70
    tallest, x = max(map(len, columns), default=0), 0.0
    for number, column in enumerate(columns):
        half = max(node.radii.real for node in column)
        if number:
            x += half + max(60, 30 + max(label_width[node] for node in column))
        for row, node in enumerate(column):
            node.at = top + complex(x, -step * (row + (tallest - len(column)) / 2))
        x += half


def by_graphviz(picture: Picture) -> dict[DrawnArrow, tuple[Route, LabelPlace]]:
    """Place the states. Returns Graphviz's own routes, for when simple arcs will not do."""
    rank = {node: number for number, node in enumerate(levels(picture))}
    arrows = {arrow.name: arrow for arrow in picture.arrows if not arrow.is_end}
    # Only sizes go to Graphviz, so the result does not depend on the fonts at hand.
    lines = ["digraph { rankdir=LR; nodesep=0.4; ranksep=0.55; nslimit=20; edge [dir=none]"]
    lines += [
        f'{number} [label="", fixedsize=true, width={2 * node.radii.real / _INCH:.3f}, '
        f"height={2 * node.radii.imag / _INCH:.3f}]"
        for node, number in rank.items()
    ]
    for name, arrow in arrows.items():
        box = size(arrow.text) + (_LOOP_HEIGHT / 2 * 1j if arrow.is_loop else 8)
        # All lead away from the initial states, which puts those on the left.
        tail, head = sorted(rank[node] for node in arrow.nodes)
        lines.append(
            f'{tail} -> {head} [id={name}, label=<<table border="0" fixedsize="true" '
            f'width="{box.real + 8:.0f}" height="{box.imag:.0f}"><tr><td></td></tr></table>>]'
        )
    result = json.loads(graphviz.run("\n".join([*lines, "}"]), "-Tjson0"))
    places = {int(each["name"]): _point(each["pos"]) for each in result["objects"]}
    for node, number in rank.items():
        node.at = places[number]
    routes = {}
    for edge in result.get("edges", ()):
        arrow = arrows[edge["id"]]
        if arrow.joins and arrow.wish.bend is None and "pos" in edge and "lp" in edge:
            curve: Curve = tuple(map(_point, edge["pos"].split()))
            if rank[arrow.nodes[0]] > rank[arrow.nodes[1]]:
                curve = curve[::-1]
            routes[arrow] = Route(curve), LabelPlace(_point(edge["lp"]), 0.5, 1, 0)
    return routes


def _point(text: str) -> complex:
    return complex(*map(float, text.split(",")))
