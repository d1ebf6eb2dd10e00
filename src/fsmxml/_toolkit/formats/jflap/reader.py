"""Reads the files of JFLAP up to version 7."""

import re

from lxml.etree import _Element

from fsmxml._core.algebra.monoids import element_of
from fsmxml._core.algebra.value_types import value_type_of
from fsmxml._core.base.notes import note
from fsmxml._core.base.quoting import first_few, format_list, quote
from fsmxml._core.expressions.parsing import parse
from fsmxml._core.expressions.signs import is_sign
from fsmxml._core.expressions.syntax import Syntax
from fsmxml._core.expressions.trees import TYPED_REG_EXP_DEPTH, fit_depth_limit
from fsmxml._core.io.reading import Reading
from fsmxml._toolkit.formats.jflap.elements import ElementReader, normalize_id
from fsmxml._toolkit.formats.shared import importing
from fsmxml._toolkit.semantics.graph.elements import automaton_from_graph
from fsmxml._toolkit.semantics.graph.graphs import Graph, GraphArc
from fsmxml.errors import ParseError
from fsmxml.model import Automaton, Label, RegExp, State, TypedRegExp

# The elements that are left out, with what a note calls them.
_DECORATION = {
    "label": "the labels of states",
    "note": "the notes on the canvas",
    "controlx": "the bends of transitions",
    "controly": "the bends of transitions",
}
# JFLAP's operators, with their spellings for our parser. It writes the empty word as λ or ε, as its
# user prefers, and it writes ø when it converts an automaton that accepts nothing.
_OPERATORS = {"λ": "ε", "ε": "ε", "!": "ε", "ø": "∅", "+": "+", "*": "*", "(": "(", ")": ")"}


def read_item(reading: Reading, root: _Element) -> Automaton | RegExp:
    reader = ElementReader(reading)
    type_name = reader.required_text(root, "type").strip()
    if type_name == "re":
        return _read_expression(reader, root)
    if type_name not in ("fa", "mealy", "moore"):
        hint = "only finite automata, Mealy and Moore machines, and regular expressions are read"
        raise reader.unsupported_type_error(root.find("type"), type_name, hint)
    return _AutomatonReader(reading, type_name).read_automaton(root)


def _read_expression(reader: ElementReader, root: _Element) -> RegExp:
    """Every character but an operator is a letter, even a space or a digit."""
    reader.require_only(root, ("type", "expression"))
    text = reader.child_text(root, "expression")
    letters = set(text) - _OPERATORS.keys()
    series = importing.type_over_symbols(importing.semiring_named(None), [letters])
    escaped = "".join(_OPERATORS.get(character, f"\\{character}") for character in text)
    try:
        expression = fit_depth_limit(
            parse(escaped, Syntax.of_textbooks(series)), TYPED_REG_EXP_DEPTH
        )
    except ParseError:
        message = f"{quote(text)} is not a regular expression"
        hint = "match each bracket, give + two operands and * one, and write λ for the empty word"
        raise reader.error_at(root.find("expression"), message, hint) from None
    suspicious = sorted(filter(is_sign, letters))
    if suspicious:
        examples = first_few(map(quote, suspicious))
        note(
            f"each of these was read as a letter: {examples}; "
            "write + for the sum, * for the star, and λ for the empty word"
        )
    typed_expression = TypedRegExp(expression=expression)
    return RegExp(value_type=value_type_of(series), typed_reg_exp=typed_expression)


class _AutomatonReader(ElementReader):
    """Reads one finite automaton (the type ``fa``), Mealy machine or Moore machine."""

    def __init__(self, reading: Reading, type_name: str) -> None:
        super().__init__(reading)
        self._type = type_name
        self._states: list[State] = []
        self._state_numbers: dict[str, int] = {}  # by id
        self._state_outputs: list[str] = []  # empty texts, except in a Moore machine
        self._arcs: list[GraphArc[bool]] = []
        self._input_letters: set[str] = set()
        self._output_letters: set[str] = set()
        self._letters_in_ranges = 0

        # The rest is gathered for the notes. A dict with no values serves as an ordered set.
        self._left_out: dict[str, None] = {}
        self._suspicious_labels: dict[str, None] = {}
        self._range_targets: set[int] = set()
        # For a state of a Moore machine, another output that a transition into it has.
        self._conflicting_outputs: dict[int, str] = {}

    def read_automaton(self, root: _Element) -> Automaton:
        body = self.only_child(root, "automaton")
        if body is None:
            body = root  # early versions have no <automaton>
        else:
            self._check_children(root, "type", "automaton")
        self._check_children(body, "type", "state", "transition")

        state_elements = body.findall("state")
        self._read_states(state_elements)
        start = self._find_initial_state(state_elements)
        self._state_outputs = [self.child_text(element, "output") for element in state_elements]
        self._output_letters.update(*self._state_outputs)
        for element in body.iterfind("transition"):
            self._read_transition(element)

        automaton = self._make_automaton(start, self._find_final_states(state_elements))
        self._give_notes()
        return automaton

    def _read_states(self, elements: list[_Element]) -> None:
        self._states = [self._read_state(element) for element in elements]
        for number, state in enumerate(self._states):
            if state.id in self._state_numbers:
                raise self.error_at(elements[number], f"two states have the id {quote(state.id)}")
            self._state_numbers[state.id] = number

    def _read_state(self, element: _Element) -> State:
        known = ["x", "y", "name", "initial", "final"]
        if self._type == "moore":
            known.append("output")
        self._check_children(element, *known)
        state_id = normalize_id(element.get("id", ""))
        if not state_id:
            raise self.error_at(element, "the state has no id", 'write <state id="0">')
        position = self.read_position(element)
        name = self.child_text(element, "name") or element.get("name") or None
        return State(id=state_id, name=name, geometric_data=position)

    def _find_initial_state(self, elements: list[_Element]) -> int | None:
        marked = _numbers_with_child(elements, "initial")
        if not marked:
            note("no state is initial, so the automaton accepts nothing")
            return None
        if len(marked) > 1:
            last = self._quote_state(marked[-1])
            note(f"several states are initial, and as in JFLAP only the last one counts: {last}")
        return marked[-1]

    def _find_final_states(self, elements: list[_Element]) -> list[int]:
        if self._type == "fa":
            return _numbers_with_child(elements, "final")
        # Every state of a Mealy or a Moore machine accepts.
        return list(range(len(elements)))

    def _read_transition(self, element: _Element) -> None:
        if self._type == "fa":
            self._check_children(element, "from", "to", "read")
        else:
            self._check_children(element, "from", "to", "read", "transout")
        source = self._read_state_number(element, "from")
        target = self._read_state_number(element, "to")
        if self._type == "fa":
            self._add_acceptor_arcs(element, source, target)
        else:
            self._add_transducer_arc(element, source, target)

    def _read_state_number(self, transition: _Element, tag: str) -> int:
        state_id = normalize_id(self.required_text(transition, tag))
        if state_id not in self._state_numbers:
            raise self.error_at(transition.find(tag), f"no state has the id {quote(state_id)}")
        return self._state_numbers[state_id]

    def _add_acceptor_arcs(self, transition: _Element, source: int, target: int) -> None:
        label = self.child_text(transition, "read")
        if "[" in label:
            self._range_targets.add(target)
            words = self._expand_range(transition, label)
        else:
            self._record_if_suspicious(label)
            words = [label]
        for word in words:
            self._arcs.append(GraphArc(source, target, (tuple(word),), True))
            self._input_letters.update(word)

    def _add_transducer_arc(self, transition: _Element, source: int, target: int) -> None:
        output = self.child_text(transition, "transout")
        if self._type == "moore" and output != self._state_outputs[target]:
            self._conflicting_outputs[target] = output
            output = self._state_outputs[target]
        label = self.child_text(transition, "read")
        self._record_if_suspicious(label)
        self._arcs.append(GraphArc(source, target, (tuple(label), tuple(output)), True))
        self._input_letters.update(label)
        self._output_letters.update(output)

    def _record_if_suspicious(self, label: str) -> None:
        """Record a label that may have been meant as notation like λ, or as a choice like a,b."""
        # A lone mark of punctuation is plainly meant as itself, and so is a lone space.
        is_lone_mark = len(label) == 1 and " " <= label <= "~"
        if not is_lone_mark and any(map(is_sign, label)):
            self._suspicious_labels[label] = None

    def _expand_range(self, transition: _Element, label: str) -> list[str]:
        """The letters of a label such as ``[a-z]``."""
        # JFLAP looks only at the first and the third character after the bracket.
        bounds = re.match(r"[^[]*\[([ -\ud7ff]).([ -\ud7ff])", label)
        if not bounds:
            message = f"the label {quote(label)} has a [ that starts no range"
            hint = "write a range such as [a-z], or [[-[] for the bracket itself"
            raise self.error_at(transition.find("read"), message, hint)
        first, last = bounds.groups()
        codes = range(ord(first), ord(last) + 1)
        proper_label = f"[{first}-{last}]"
        if label != proper_label or not codes:
            remark = "" if codes else ", which is empty"
            note(
                f"as in JFLAP, the label {quote(label)} was read as the range "
                f"{quote(proper_label)}{remark}"
            )
        self._letters_in_ranges += len(codes)
        line = transition.sourceline or 1
        importing.require_small_expansion(self.reading, self._letters_in_ranges, line)
        return [chr(code) for code in codes]

    def _check_children(self, parent: _Element, *known: str) -> None:
        """Remove the children that are only decoration, and refuse any other unknown one."""
        for child in list(parent):
            if child.tag in _DECORATION:
                self._left_out[_DECORATION[str(child.tag)]] = None
                parent.remove(child)
        self.require_only(parent, known, f" for the type {self._type}")

    def _make_automaton(self, start: int | None, final_states: list[int]) -> Automaton:
        alphabets = [self._input_letters]
        if self._type != "fa":
            alphabets.append(self._output_letters)
        series = importing.type_over_symbols(importing.semiring_named(None), alphabets)
        initial = {} if start is None else {start: True}
        final = dict.fromkeys(final_states, True)
        automaton = automaton_from_graph(
            Graph(series, list(self._state_numbers), initial, final, self._arcs)
        )
        automaton.structure.states.items = self._states
        if start is not None and self._state_outputs[start]:
            # A Moore machine writes the output of its initial state before it reads anything.
            words = (), tuple(self._state_outputs[start])
            automaton.initials[0].label = Label(expression=element_of(series.monoid, words))
        return automaton

    def _give_notes(self) -> None:
        if self._conflicting_outputs:
            number, output = next(iter(self._conflicting_outputs.items()))
            note(
                f"the state {self._quote_state(number)} has the output "
                f"{quote(self._state_outputs[number])}, which was kept; "
                f"JFLAP itself gives it {quote(output)}, the output of a transition into it"
            )
        if any(arc.source in self._range_targets and not arc.words[0] for arc in self._arcs):
            note(
                "an empty transition directly after a range was read as any other; JFLAP's default "
                "simulator does not take it, and so rejects some words that this automaton accepts"
            )
        if self._suspicious_labels:
            labels = first_few(map(quote, self._suspicious_labels))
            note(
                "as in JFLAP, each character of these labels was read as a letter: "
                f"{labels}; for a choice draw several transitions, "
                "and for the empty word leave the label empty"
            )
        if self._left_out:
            note(f"{format_list(self._left_out, 'and')} were left out")

    def _quote_state(self, number: int) -> str:
        state = self._states[number]
        return quote(state.name or state.id)


def _numbers_with_child(states: list[_Element], tag: str) -> list[int]:
    return [number for number, state in enumerate(states) if state.find(tag) is not None]
