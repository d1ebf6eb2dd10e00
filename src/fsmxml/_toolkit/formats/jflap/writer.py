"""Writes JFLAP's finite automata, Mealy machines and Moore machines."""

import re
from collections.abc import Iterator
from dataclasses import replace

from fsmxml._core.algebra.letters import Letter, Letters
from fsmxml._core.base.lexical import escape
from fsmxml._core.base.notes import note
from fsmxml._core.base.quoting import quote
from fsmxml._core.io.options import WriteOptions
from fsmxml._toolkit.formats.jflap.canvas import place_states
from fsmxml._toolkit.formats.jflap.machines import is_deterministic, make_machine
from fsmxml._toolkit.formats.shared.exporting import only_item, symbol_of
from fsmxml._toolkit.formats.shared.graph_export import FormatCapabilities, export_graph
from fsmxml._toolkit.semantics.graph.graphs import (
    Graph,
    reachable,
    split_word_arcs,
    with_one_initial_state,
)
from fsmxml.errors import ConversionError
from fsmxml.model import Automaton, Document, RegExp, State

_JFLAP = FormatCapabilities("JFLAP", tapes=2, words=True, decoration=("state names", "the layout"))
_VALID_ID = re.compile("0|[1-9][0-9]{0,8}")  # an id is one of Java's ints


def write(document: Document, options: WriteOptions) -> Iterator[str]:
    item = only_item(document, _JFLAP.name)
    graph = export_graph(item, _JFLAP).graph
    if graph.initial:
        graph = with_one_initial_state(graph)
    letters = _letters_on_arcs(graph)
    _require_single_characters(letters)

    state_outputs = None
    if len(graph.type.tapes) == 2:
        graph, state_outputs = make_machine(graph)
        type_name = "mealy" if state_outputs is None else "moore"
        if not is_deterministic(graph):
            note("the machine is not deterministic, so JFLAP's editor opens it and will not run it")
    else:
        type_name = "fa"
        if "[" in letters:
            # The bracket can be written only as a range, and a range must be a whole label.
            graph = _remove_empty_arcs_after("[", split_word_arcs(graph))

    states = _states_of(item, graph)
    if all(_VALID_ID.fullmatch(state.id) for state in states):
        ids = [state.id for state in states]
    else:
        ids = [str(number) for number in range(len(states))]
    yield '<?xml version="1.0" encoding="UTF-8"?>\n<structure>\n'
    yield f"  <type>{type_name}</type>\n  <automaton>\n"
    yield from _write_states(graph, states, ids, type_name, state_outputs)
    yield from _write_transitions(graph, ids, type_name)
    yield "  </automaton>\n</structure>\n"


def _letters_on_arcs(graph: Graph) -> set[Letter]:
    letters: set[Letter] = set()
    for arc in graph.arcs:
        letters.update(*arc.words)
    return letters


def _require_single_characters(letters: set[Letter]) -> None:
    too_long = [symbol for symbol in map(symbol_of, letters) if len(symbol) > 1]
    if too_long:
        raise ConversionError(
            f"each letter in JFLAP is one character, and {quote(min(too_long))} is longer; "
            "AT&T text, XML and JSON carry such symbols"
        )


def _remove_empty_arcs_after(letter: str, graph: Graph) -> Graph:
    """JFLAP takes no empty transition after a range.

    So each state that the letter leads to loses its empty arcs. In their place it gets the arcs
    of its epsilon closure, and it is final if a state of that closure is.
    """
    targets = {arc.target for arc in graph.arcs if arc.words == ((letter,),)}
    empty_arcs = [(arc.source, arc.target) for arc in graph.arcs if not arc.words[0]]
    arcs = [arc for arc in graph.arcs if arc.words[0] or arc.source not in targets]
    final = dict(graph.final)
    for state in sorted(targets.intersection(source for source, _ in empty_arcs)):
        closure = reachable([state], empty_arcs)
        for arc in graph.arcs:
            if arc.source in closure and arc.words[0]:
                arcs.append(arc._replace(source=state))
        if not closure.isdisjoint(graph.final):
            final[state] = True
    return replace(graph, arcs=arcs, final=final)


def _states_of(item: Automaton | RegExp, graph: Graph) -> list[State]:
    """For each state of the graph, the item's own state, or a new one."""
    own_states = {state.id: state for state in item.states} if isinstance(item, Automaton) else {}
    return [own_states.get(state_id) or State(id=state_id) for state_id in graph.ids()]


def _write_states(
    graph: Graph,
    states: list[State],
    ids: list[str],
    type_name: str,
    state_outputs: dict[int, Letters] | None,
) -> Iterator[str]:
    points = place_states(graph, states)
    for number, state in enumerate(states):
        if state.name:
            name = state.name
        elif _VALID_ID.fullmatch(state.id):
            name = f"q{state.id}"
        else:
            name = state.id
        point = points[number]
        children = [f"<x>{point.real!r}</x>", f"<y>{point.imag!r}</y>"]
        if number in graph.initial:
            children.append("<initial/>")
        if number in graph.final and type_name == "fa":
            children.append("<final/>")
        if state_outputs is not None:
            children.append(_word_element("output", state_outputs.get(number, ())))
        yield _parent_element("state", f' id="{ids[number]}" name="{escape(name)}"', children)


def _write_transitions(graph: Graph, ids: list[str], type_name: str) -> Iterator[str]:
    distinct_arcs = dict.fromkeys((arc.source, arc.target, arc.words) for arc in graph.arcs)
    for source, target, words in distinct_arcs:
        input_word = words[0] if words else ()
        if type_name == "fa" and input_word == ("[",):
            input_word = tuple("[[-[]")  # the range from the bracket to itself
        children = [
            f"<from>{ids[source]}</from>",
            f"<to>{ids[target]}</to>",
            _word_element("read", input_word),
        ]
        if type_name != "fa":
            children.append(_word_element("transout", words[1]))
        yield _parent_element("transition", "", children)


def _word_element(tag: str, word: Letters) -> str:
    if not word:
        return f"<{tag}/>"
    text = "".join(map(symbol_of, word))
    return f"<{tag}>{escape(text)}</{tag}>"


def _parent_element(tag: str, attributes: str, children: list[str]) -> str:
    content = "\n      ".join(children)
    return f"    <{tag}{attributes}>\n      {content}\n    </{tag}>\n"
