"""Writes JFLAP's finite automata, Mealy machines and Moore machines."""

import math
import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

from fsmxml._core.algebra.letters import Letters
from fsmxml._core.base.lexical import escape
from fsmxml._core.base.notes import note
from fsmxml._core.base.quoting import quote
from fsmxml._core.io.options import WriteOptions
from fsmxml._toolkit.formats.shared.exporting import only_item, symbol_of
from fsmxml._toolkit.formats.shared.preamble import Capacity, export_of
from fsmxml._toolkit.semantics.graph.elements import assemble
from fsmxml._toolkit.semantics.graph.graphs import (
    Graph,
    GraphArc,
    reachable,
    split_word_arcs,
    useful_states,
    with_one_start,
)
from fsmxml.errors import ConversionError
from fsmxml.model import Automaton, Document, State

_JFLAP = Capacity("JFLAP", tapes=2, words=True, decoration=("state names", "the layout"))
_NUMBER = re.compile("0|[1-9][0-9]{0,8}")  # an id is one of Java's ints
_MARGIN, _LEAST_PIXELS, _GRID_STEP = 60, 20, 120


def write(document: Document, options: WriteOptions) -> Iterator[str]:
    item = only_item(document, _JFLAP.name)
    graph = export_of(item, _JFLAP).graph
    graph = with_one_start(graph) if graph.initial else graph
    letters = {letter for _, _, words, _ in graph.arcs for word in words for letter in word}
    if long := sorted(symbol for symbol in map(symbol_of, letters) if len(symbol) > 1):
        raise ConversionError(
            f"each letter in JFLAP is one character, and {quote(long[0])} is longer; "
            "AT&T text, XML and JSON carry such symbols"
        )
    outputs: dict[int, Letters] | None = None
    if len(graph.type.tapes) == 2:
        graph, outputs = _as_machine(graph)
        if not _is_deterministic(graph):
            note("the machine is not deterministic, so JFLAP's editor opens it and will not run it")
    elif "[" in letters:  # it can be written only as a range, and so only on its own
        graph = _without_empty_arcs_after("[", split_word_arcs(graph))
    type_ = "fa" if len(graph.type.tapes) < 2 else "mealy" if outputs is None else "moore"
    given = {state.id: state for state in item.states} if isinstance(item, Automaton) else {}
    states = [given.get(id) or State(id=id) for id in graph.ids()]
    has_numbers = all(_NUMBER.fullmatch(state.id) for state in states)
    ids = [state.id if has_numbers else str(number) for number, state in enumerate(states)]
    yield '<?xml version="1.0" encoding="UTF-8"?>\n<structure>\n'
    yield f"  <type>{type_}</type>\n  <automaton>\n"
    for number, (state, at) in enumerate(zip(states, _positions(graph, states), strict=True)):
        name = state.name or (f"q{state.id}" if _NUMBER.fullmatch(state.id) else state.id)
        children = [f"<x>{at.real!r}</x>", f"<y>{at.imag!r}</y>"]
        children += ["<initial/>"] * (number in graph.initial)
        children += ["<final/>"] * (number in graph.final and type_ == "fa")
        if outputs is not None:
            children.append(_holding("output", outputs.get(number, ())))
        yield _element("state", f' id="{ids[number]}" name="{escape(name)}"', children)
    for source, target, words in dict.fromkeys((p, q, words) for p, q, words, _ in graph.arcs):
        word = words[0] if words else ()
        children = [f"<from>{ids[source]}</from>", f"<to>{ids[target]}</to>"]
        children.append(
            _holding("read", tuple("[[-[]") if (type_, word) == ("fa", ("[",)) else word)
        )
        children += [_holding("transout", output) for output in words[1:]]
        yield _element("transition", "", children)
    yield "  </automaton>\n</structure>\n"


def _without_empty_arcs_after(letter: str, graph: Graph) -> Graph:
    """JFLAP takes no empty transition after a range, so their source gets what they lead to."""
    entered = {arc.target for arc in graph.arcs if arc.words == ((letter,),)}
    empty = [(arc.source, arc.target) for arc in graph.arcs if not arc.words[0]]
    arcs = [arc for arc in graph.arcs if arc.words[0] or arc.source not in entered]
    final = dict(graph.final)
    for state in sorted(entered.intersection(source for source, _ in empty)):
        closure = reachable([state], empty)
        arcs += [x._replace(source=state) for x in graph.arcs if x.source in closure and x.words[0]]
        if not closure.isdisjoint(graph.final):
            final[state] = True
    return replace(graph, arcs=arcs, final=final)


def _is_deterministic(machine: Graph) -> bool:
    """To JFLAP, no input is empty, and none starts with another one from the same state."""
    moves = sorted(
        (source, "".join(map(symbol_of, words[0])))
        for source, _, words in {(p, q, words) for p, q, words, _ in machine.arcs}
    )
    overlap = (p == q and v.startswith(u) for (p, u), (q, v) in pairwise(moves))
    return all(word for _, word in moves) and not any(overlap)


def _holding(tag: str, word: Letters) -> str:
    return f"<{tag}>{escape(''.join(map(symbol_of, word)))}</{tag}>" if word else f"<{tag}/>"


def _element(tag: str, attributes: str, children: list[str]) -> str:
    return "\n      ".join([f"    <{tag}{attributes}>", *children]) + f"\n    </{tag}>\n"


def _as_machine(graph: Graph) -> tuple[Graph, dict[int, Letters] | None]:
    """A transducer in which every state may accept, and its states' outputs if it needs them.

    Only a Moore machine has an output before it reads anything. Raises ConversionError.
    """
    useful = useful_states(graph)
    arcs = [arc for arc in graph.arcs if arc.target in useful or arc.source not in useful]
    if len(arcs) < len(graph.arcs):
        note("every state accepts in JFLAP, so transitions that lead to no final one were left out")
    graph = replace(
        graph, arcs=arcs, initial={q: k for q, k in graph.initial.items() if q in useful}
    )
    first: Letters = ()
    for start in graph.initial.keys() - graph.final.keys():
        entries = [arc for arc in arcs if arc.source == start]
        if graph.names[start] is None and all(q != start for _, q, _, _ in arcs):  # we added it
            if any(arc.target in graph.final and not any(arc.words) for arc in entries):
                graph.final = {**graph.final, start: True}
            elif len(entries) == 1 and not entries[0].words[0]:
                _, first = entries[0].words
                graph = _without(replace(graph, initial={entries[0].target: True}), start)
    if rejecting := useful_states(graph) - graph.final.keys():
        name = graph.names[min(rejecting)]
        where = "a state within a label" if name is None else f"the state {quote(name)}"
        raise ConversionError(
            f"every state of JFLAP's Mealy and Moore machines accepts, and {where} is not final; "
            "AT&T text, XML and JSON carry any transducer"
        )
    if not first:
        return graph, None
    outputs = dict.fromkeys(graph.initial, first)
    if any(outputs.setdefault(q, words[1]) != words[1] for _, q, words, _ in graph.arcs):
        raise ConversionError(
            "in JFLAP only a Moore machine starts with an output, and here the ways into one state "
            "have different outputs; AT&T text, XML and JSON carry any transducer"
        )
    return graph, outputs


def _without(graph: Graph, gone: int) -> Graph:
    """The graph less a state that is neither initial nor final, and that no arc enters."""
    return Graph(
        graph.type,
        [name for state, name in enumerate(graph.names) if state != gone],
        {q - (q > gone): k for q, k in graph.initial.items()},
        {q - (q > gone): k for q, k in graph.final.items()},
        [
            GraphArc(p - (p > gone), q - (q > gone), words, k)
            for p, q, words, k in graph.arcs
            if p != gone
        ],
    )


def _positions(graph: Graph, states: list[State]) -> list[complex]:
    """Each state's place in pixels, on JFLAP's canvas, which starts at 0 and has y downwards."""
    placed = _placed(states)
    if len(placed) > 1:
        xs, ys = [at.real for at in placed.values()], [at.imag for at in placed.values()]
        step = max(max(xs) - min(xs), max(ys) - min(ys)) / math.sqrt(len(placed))
        if not step:
            placed = {}
        elif step < _LEAST_PIXELS:  # they are on a grid, with y upwards
            placed = {n: at.conjugate() * _GRID_STEP / step for n, at in placed.items()}
    left = min((at.real for at in placed.values()), default=0)
    top = min((at.imag for at in placed.values()), default=0)
    shift = complex((_MARGIN - left) * (left < 0), (_MARGIN - top) * (top < 0))
    placed = {number: at + shift for number, at in placed.items()}
    if len(placed) < len(states):
        from fsmxml._toolkit.pictures.layout import layout

        below = complex(_MARGIN, _MARGIN + max((at.imag for at in placed.values()), default=0))
        laid_out = _placed(layout(assemble(graph)).structure.states.items)
        placed = {number: at + below for number, at in laid_out.items()} | placed
    return [placed[number] for number in range(len(states))]


def _placed(states: list[State]) -> dict[int, complex]:
    return {
        number: complex(data.x, data.y)
        for number, state in enumerate(states)
        if (data := state.geometric_data) and data.x is not None and data.y is not None
        if abs(data.x) + abs(data.y) < 2**30  # JFLAP keeps them as ints
    }
