"""Reads the finite automata of JFLAP 8, whose files are nested ``structure`` elements."""

from operator import attrgetter
from typing import NamedTuple

from lxml.etree import _Element

from fsmxml._core.base.notes import note
from fsmxml._core.base.quoting import format_list, quote
from fsmxml._toolkit.formats.jflap.elements import ElementReader, normalize_id
from fsmxml._toolkit.formats.shared import importing
from fsmxml._toolkit.semantics.graph.elements import automaton_from_graph
from fsmxml._toolkit.semantics.graph.graphs import Graph, GraphArc
from fsmxml.model import Automaton, State

# The types of <structure> that hold a drawing around a machine, and those within an automaton.
_WRAPPER_TYPES = "editor_panel", "transition_graph", "block_tm_graph"
_PART_TYPES = "input_alph", "state_set", "start_state", "final_states", "transition_set"
# The elements that are left out, with what a note calls them.
_DECORATION = {
    "state_label_map": "the labels of states",
    "note_map": "the notes on the canvas",
    "control_point_map": "the bends of transitions",
}


class Version8Reader(ElementReader):
    def read_automaton(self, root: _Element) -> Automaton:
        parts = self._find_parts(self._find_machine(root))
        states = self._read_states(root, parts["state_set"])
        numbers = {state.id: number for number, state in enumerate(states)}
        symbols = self._children(parts["input_alph"], "symbol")
        alphabet = {symbol.text for symbol in symbols if symbol.text}
        splitter = _WordSplitter(alphabet)
        arcs = [
            self._read_transition(transition, numbers, splitter)
            for transition in self._children(parts["transition_set"], "fsa_trans")
        ]
        initial = self._read_state_set(parts["start_state"], numbers)
        final = self._read_state_set(parts["final_states"], numbers)
        if len(initial) > 1:
            raise self.error_at(parts["start_state"], "a second state is initial; JFLAP 8 has one")
        if not initial:
            note("no state is initial, so the automaton accepts nothing")
        _note_decoration(root)

        letters = alphabet.union(str(letter) for arc in arcs for letter in arc.words[0])
        series = importing.type_over_symbols(importing.semiring_named(None), [letters])
        automaton = automaton_from_graph(Graph(series, list(numbers), initial, final, arcs))
        automaton.structure.states.items = states
        return automaton

    def _find_machine(self, root: _Element) -> _Element:
        """The structure of the finite automaton, within any that hold its drawing."""
        machine = root
        while machine.get("type") in _WRAPPER_TYPES:
            inner = self.only_child(machine, "structure")
            if inner is None:
                raise self.error_at(machine, "the file holds a drawing, and no machine in it")
            machine = inner
        type_name = machine.get("type", "")
        if type_name != "fsa":
            hint = "of JFLAP 8, only finite automata are read"
            raise self.unsupported_type_error(machine, type_name, hint)
        return machine

    def _find_parts(self, machine: _Element) -> dict[str, _Element]:
        """The structures within the automaton, by their types."""
        parts: dict[str, _Element] = {}
        for part in self._children(machine, "structure"):
            type_name = part.get("type", "")
            if type_name not in _PART_TYPES or type_name in parts:
                message = f"a finite automaton has no further part of the type {quote(type_name)}"
                hint = f"it has one each of {format_list(_PART_TYPES, 'and')}"
                raise self.error_at(part, message, hint)
            parts[type_name] = part
        for type_name in _PART_TYPES:
            if type_name not in parts:
                raise self.error_at(machine, f"the automaton has no part of the type {type_name}")
        return parts

    def _children(self, parent: _Element, tag: str) -> list[_Element]:
        """The children, which must all have this tag."""
        self.require_only(parent, (tag,))
        return list(parent)

    def _read_states(self, root: _Element, state_set: _Element) -> list[State]:
        points_by_id = {
            normalize_id(self.child_text(entry, "state")): self.only_child(entry, "point")
            for entry in root.iterfind(".//state_point_map/state_point")
        }
        states: dict[str, State] = {}
        for element in self._children(state_set, "state"):
            self.require_only(element, ("name", "id"))
            state_id = normalize_id(self.required_text(element, "id"))
            if state_id in states:
                raise self.error_at(element, f"two states have the id {quote(state_id)}")
            point = points_by_id.get(state_id)
            position = None if point is None else self.read_position(point)
            name = self.child_text(element, "name") or None
            states[state_id] = State(id=state_id, name=name, geometric_data=position)
        return list(states.values())

    def _read_state_set(self, part: _Element, numbers: dict[str, int]) -> dict[int, bool]:
        """The numbers of the states in a part, each with the Boolean weight one."""
        states = self._children(part, "state")
        return {self._read_state_number(state, numbers): True for state in states}

    def _read_state_number(self, state: _Element, numbers: dict[str, int]) -> int:
        state_id = normalize_id(self.required_text(state, "id"))
        if state_id not in numbers:
            raise self.error_at(state, f"no state has the id {quote(state_id)}")
        return numbers[state_id]

    def _read_transition(
        self, transition: _Element, numbers: dict[str, int], splitter: "_WordSplitter"
    ) -> GraphArc[bool]:
        self.require_only(transition, ("input", "from", "to"))
        source_element = self.only_child(transition, "from")
        target_element = self.only_child(transition, "to")
        if source_element is None or target_element is None:
            raise self.error_at(transition, "the transition lacks <from> or <to>")
        source = self._read_state_number(source_element, numbers)
        target = self._read_state_number(target_element, numbers)
        word = splitter.split(self.child_text(transition, "input"))
        return GraphArc(source, target, (word,), True)


def _note_decoration(root: _Element) -> None:
    left_out = []
    for tag, description in _DECORATION.items():
        if root.find(f".//{tag}/*") is not None:
            left_out.append(description)
    if left_out:
        note(f"{format_list(left_out, 'and')} were left out")


class _Split(NamedTuple):
    """A way to split the rest of a text into symbols."""

    unknown_count: int  # of the characters that are in no symbol of the alphabet
    symbol_count: int
    first_length: int


class _WordSplitter:
    """The file need not separate the symbols of a word, and one may have several characters."""

    def __init__(self, alphabet: set[str]) -> None:
        self._alphabet = alphabet
        self._lengths = sorted({1, *map(len, alphabet)}, reverse=True)

    def split(self, text: str) -> tuple[str, ...]:
        symbols = []
        for run in text.split(" "):
            best_from = self._split_suffixes(run)
            start = 0
            while start < len(run):
                end = start + best_from[start].first_length
                symbols.append(run[start:end])
                start = end
        return tuple(symbols)

    def _split_suffixes(self, run: str) -> dict[int, _Split]:
        """The best split of each suffix, by where the suffix starts.

        Like JFLAP, take the fewest unknown characters, then the fewest symbols, and then the
        longest first symbol.
        """
        best_from = {len(run): _Split(0, 0, 0)}
        for start in reversed(range(len(run))):
            splits = []
            for length in self._lengths:
                rest = best_from.get(start + length)
                if rest is None:
                    continue
                if run[start : start + length] in self._alphabet:
                    splits.append(_Split(rest.unknown_count, rest.symbol_count + 1, length))
                elif length == 1:
                    splits.append(_Split(rest.unknown_count + 1, rest.symbol_count + 1, length))
            best_from[start] = min(splits, key=attrgetter("unknown_count", "symbol_count"))
        return best_from
