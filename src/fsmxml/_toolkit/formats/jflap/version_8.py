"""Reads the finite automata of JFLAP 8, whose files are nested ``structure`` elements."""

from typing import NamedTuple

from lxml.etree import _Element

from fsmxml._core.base.notes import note
from fsmxml._core.base.quoting import listing, quote
from fsmxml._toolkit.formats.jflap.elements import ElementReader, id_of
from fsmxml._toolkit.formats.shared import importing
from fsmxml._toolkit.semantics.graph.elements import assemble
from fsmxml._toolkit.semantics.graph.graphs import Graph, GraphArc
from fsmxml.model import Automaton, State, StateGeometry

_WRAPPERS = "editor_panel", "transition_graph", "block_tm_graph"
_PARTS = "input_alph", "state_set", "start_state", "final_states", "transition_set"
_DECORATION = {
    "state_label_map": "the labels of states",
    "note_map": "the notes on the canvas",
    "control_point_map": "the bends of transitions",
}


class Version8Reader(ElementReader):
    def automaton(self, root: _Element) -> Automaton:
        machine = root
        while machine.get("type") in _WRAPPERS:
            if (inner := self.child(machine, "structure")) is None:
                raise self.refusal(machine, "the file holds a drawing, and no machine in it")
            machine = inner
        if (type_ := machine.get("type", "")) != "fsa":
            raise self.other_kind(machine, type_, "of JFLAP 8, only finite automata are read")
        parts = self._parts(machine)
        states = self._states(root, parts["state_set"])
        numbers = {state.id: number for number, state in enumerate(states)}
        alphabet = {each.text or "" for each in self._all(parts["input_alph"], "symbol")} - {""}
        arcs = [
            GraphArc(
                *self._ends(each, numbers), (_symbols(self.text(each, "input"), alphabet),), True
            )
            for each in self._all(parts["transition_set"], "fsa_trans")
        ]
        starts, finals = (
            {self._number(each, numbers): True for each in self._all(parts[name], "state")}
            for name in ("start_state", "final_states")
        )
        if len(starts) > 1:
            raise self.refusal(parts["start_state"], "a second state is initial; JFLAP 8 has one")
        if not starts:
            note("no state is initial, so the automaton accepts nothing")
        if lost := [
            words for tag, words in _DECORATION.items() if root.find(f".//{tag}/*") is not None
        ]:
            note(f"{listing(lost, 'and')} were left out")
        letters = alphabet.union(str(letter) for arc in arcs for letter in arc.words[0])
        value_type = importing.type_over(importing.semiring_named(None), [letters])
        automaton = assemble(Graph(value_type, [*numbers], starts, finals, arcs))
        automaton.structure.states.items = states
        return automaton

    def _parts(self, machine: _Element) -> dict[str, _Element]:
        parts: dict[str, _Element] = {}
        for each in self._all(machine, "structure"):
            name = each.get("type", "")
            if name not in _PARTS or parts.setdefault(name, each) is not each:
                message = f"a finite automaton has no further part of the type {quote(name)}"
                raise self.refusal(each, message, f"it has one each of {listing(_PARTS, 'and')}")
        if missing := [name for name in _PARTS if name not in parts]:
            raise self.refusal(machine, f"the automaton has no part of the type {missing[0]}")
        return parts

    def _all(self, parent: _Element, *tags: str) -> list[_Element]:
        self.require_only(parent, tags)
        return list(parent)

    def _states(self, root: _Element, state_set: _Element) -> list[State]:
        points = {
            id_of(self.text(each, "state")): self.child(each, "point")
            for each in root.iterfind(".//state_point_map/state_point")
        }
        states: dict[str, State] = {}
        for each in self._all(state_set, "state"):
            self.require_only(each, ("name", "id"))
            if (id := id_of(self.required(each, "id"))) in states:
                raise self.refusal(each, f"two states have the id {quote(id)}")
            point = points.get(id)
            x, y = (None if point is None else self.coordinate(point, tag) for tag in "xy")
            position = None if x is None or y is None else StateGeometry(x=x, y=y)
            states[id] = State(id=id, name=self.text(each, "name") or None, geometric_data=position)
        return list(states.values())

    def _number(self, state: _Element, numbers: dict[str, int]) -> int:
        if (id := id_of(self.required(state, "id"))) not in numbers:
            raise self.refusal(state, f"no state has the id {quote(id)}")
        return numbers[id]

    def _ends(self, transition: _Element, numbers: dict[str, int]) -> tuple[int, int]:
        self.require_only(transition, ("input", "from", "to"))
        source, target = self.child(transition, "from"), self.child(transition, "to")
        if source is None or target is None:
            raise self.refusal(transition, "the transition lacks <from> or <to>")
        return self._number(source, numbers), self._number(target, numbers)


class _Cut(NamedTuple):
    """A way to cut the rest of a text into symbols. The least is the one that JFLAP takes."""

    unknown: int
    symbols: int
    first_size: int


def _symbols(text: str, alphabet: set[str]) -> tuple[str, ...]:
    """The file does not part the symbols of a word, and one may have several characters."""
    sizes, symbols = sorted({1, *map(len, alphabet)}, reverse=True), []
    for part in text.split(" "):
        best = {len(part): _Cut(0, 0, 0)}
        for at in reversed(range(len(part))):
            cuts = []
            for size in sizes:
                is_known = part[at : at + size] in alphabet
                if (rest := best.get(at + size)) and (is_known or size == 1):
                    cuts.append(_Cut(rest.unknown + (not is_known), rest.symbols + 1, size))
            best[at] = min(cuts, key=lambda each: (each.unknown, each.symbols))
        at = 0
        while size := best[at].first_size:
            symbols.append(part[at : at + size])
            at += size
    return tuple(symbols)
