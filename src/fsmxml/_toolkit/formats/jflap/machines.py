"""Turns a transducer into a Mealy or a Moore machine of JFLAP, in which every state accepts."""

from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from fsmxml._core.algebra.letters import Letters
from fsmxml._core.base.notes import note
from fsmxml._core.base.quoting import quote
from fsmxml._toolkit.formats.shared.exporting import symbol_of
from fsmxml._toolkit.semantics.graph.graphs import Graph, GraphArc, useful_states
from fsmxml.errors import ConversionError


class Machine(NamedTuple):
    graph: Graph
    state_outputs: dict[int, Letters] | None  # None for a Mealy machine


def make_machine(graph: Graph) -> Machine:
    """A Mealy machine, or a Moore machine if there is an output before anything is read.

    The graph has two tapes and at most one initial state. Raises ConversionError.
    """
    graph, first_output = _resolve_added_start(_drop_dead_ends(graph))
    _require_all_final(graph)
    if not first_output:
        return Machine(graph, None)
    state_outputs = dict.fromkeys(graph.initial, first_output)
    for _, target, (_, output), _ in graph.arcs:
        if state_outputs.setdefault(target, output) != output:
            raise ConversionError(
                "in JFLAP only a Moore machine starts with an output, and here the ways into one "
                "state have different outputs; AT&T text, XML and JSON carry any transducer"
            )
    return Machine(graph, state_outputs)


def is_deterministic(graph: Graph) -> bool:
    """To JFLAP, no input is empty, and none starts with another one from the same state."""
    distinct_arcs = {(source, target, words) for source, target, words, _ in graph.arcs}
    inputs = sorted(
        (source, "".join(map(symbol_of, words[0]))) for source, _, words in distinct_arcs
    )
    if not all(word for _, word in inputs):
        return False
    # Sorting puts a word directly before one of those that start with it.
    for (source, word), (next_source, next_word) in pairwise(inputs):
        if source == next_source and next_word.startswith(word):
            return False
    return True


def _drop_dead_ends(graph: Graph) -> Graph:
    """Cut the ways into states that lead to no final one, since those would accept in JFLAP."""
    useful = useful_states(graph)
    arcs = [arc for arc in graph.arcs if arc.target in useful or arc.source not in useful]
    if len(arcs) < len(graph.arcs):
        note("every state accepts in JFLAP, so transitions that lead to no final one were left out")
    initial = {state: weight for state, weight in graph.initial.items() if state in useful}
    return replace(graph, arcs=arcs, initial=initial)


def _resolve_added_start(graph: Graph) -> tuple[Graph, Letters]:
    """Where the export added an initial state that is not final, make it final or remove it.

    Returns the graph, and the output that a removed state wrote before anything was read.
    """
    if not graph.initial:
        return graph, ()
    (start,) = graph.initial
    was_added = graph.names[start] is None and all(arc.target != start for arc in graph.arcs)
    if not was_added or start in graph.final:
        return graph, ()
    first_arcs = [arc for arc in graph.arcs if arc.source == start]
    if any(arc.target in graph.final and not any(arc.words) for arc in first_arcs):
        return replace(graph, final={**graph.final, start: True}), ()
    if len(first_arcs) == 1:
        _, target, (word, output), _ = first_arcs[0]
        if not word:
            return _remove_state(replace(graph, initial={target: True}), start), output
    return graph, ()


def _require_all_final(graph: Graph) -> None:
    rejecting = useful_states(graph) - graph.final.keys()
    if rejecting:
        name = graph.names[min(rejecting)]
        state = "a state within a label" if name is None else f"the state {quote(name)}"
        raise ConversionError(
            f"every state of JFLAP's Mealy and Moore machines accepts, and {state} is not final; "
            "AT&T text, XML and JSON carry any transducer"
        )


def _remove_state(graph: Graph, removed: int) -> Graph:
    """The graph without a state that is neither initial nor final, and that no arc enters."""
    kept = [state for state in range(len(graph.names)) if state != removed]
    new_numbers = {state: number for number, state in enumerate(kept)}
    return Graph(
        graph.type,
        [graph.names[state] for state in kept],
        {new_numbers[state]: weight for state, weight in graph.initial.items()},
        {new_numbers[state]: weight for state, weight in graph.final.items()},
        [
            GraphArc(new_numbers[source], new_numbers[target], words, weight)
            for source, target, words, weight in graph.arcs
            if source != removed
        ],
    )
