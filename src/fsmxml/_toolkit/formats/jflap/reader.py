"""Reads the files of JFLAP up to version 7."""

import re
from itertools import islice

from lxml.etree import _Element

from fsmxml._core.algebra.monoids import element_of
from fsmxml._core.algebra.value_types import value_type_of
from fsmxml._core.base.notes import note
from fsmxml._core.base.quoting import first_few, listing, quote
from fsmxml._core.expressions.parsing import parse
from fsmxml._core.expressions.syntax import Syntax
from fsmxml._core.expressions.trees import AROUND_AN_EXPRESSION, fitted
from fsmxml._core.io.reading import Reading
from fsmxml._toolkit.formats.jflap.elements import ElementReader, id_of
from fsmxml._toolkit.formats.shared import importing
from fsmxml._toolkit.semantics.graph.elements import assemble
from fsmxml._toolkit.semantics.graph.graphs import Graph, GraphArc
from fsmxml.errors import ParseError
from fsmxml.model import Automaton, Label, RegExp, State, StateGeometry, TypedRegExp

_DECORATION = {
    "label": "the labels of states",
    "note": "the notes on the canvas",
    **dict.fromkeys(("controlx", "controly"), "the bends of transitions"),
}
_OPERATORS = {"λ": "ε", "!": "ε", **{each: each for each in "+*()"}}


def item_of(reading: Reading, root: _Element) -> Automaton | RegExp:
    reader = ElementReader(reading)
    if (type_ := reader.required(root, "type").strip()) == "re":
        return _expression(reader, root)
    if type_ not in ("fa", "mealy", "moore"):
        hint = "only finite automata, Mealy and Moore machines, and regular expressions are read"
        raise reader.other_kind(root.find("type"), type_, hint)
    return _Reader(reading, root, type_).automaton()


def _expression(reader: ElementReader, root: _Element) -> RegExp:
    """Every character but an operator is a letter, even a space or a digit."""
    reader.require_only(root, ("type", "expression"))
    text = reader.text(root, "expression")
    letters = set(text) - _OPERATORS.keys()
    type_ = importing.type_over(importing.semiring_named(None), [letters])
    escaped = "".join(_OPERATORS.get(each, f"\\{each}") for each in text)
    try:
        body = fitted(parse(escaped, Syntax.of_textbooks(type_)), AROUND_AN_EXPRESSION)
    except ParseError:
        message = f"{quote(text)} is not a regular expression"
        hint = "match each bracket, give + two operands and * one, and write λ for the empty word"
        raise reader.refusal(root.find("expression"), message, hint) from None
    if odd := sorted(each for each in letters if not each.isalnum() or each in "εϵΛ"):
        note(f"as in JFLAP, each of these was read as a letter: {first_few(map(quote, odd))}")
    return RegExp(value_type=value_type_of(type_), typed_reg_exp=TypedRegExp(expression=body))


class _Reader(ElementReader):
    def __init__(self, reading: Reading, root: _Element, type_: str) -> None:
        super().__init__(reading)
        self._root, self._type = root, type_
        inner = self.child(root, "automaton")
        self._body = root if inner is None else inner  # early versions have no <automaton>
        self._left_out: dict[str, None] = {}
        self._surprises: dict[str, None] = {}
        self._in_ranges = 0

    def automaton(self) -> Automaton:
        if self._body is not self._root:
            self._mind_others(self._root, "type", "automaton")
        self._mind_others(self._body, "type", "state", "transition")
        elements = self._body.findall("state")
        states = [self._state(each) for each in elements]
        numbers: dict[str, int] = {}
        for number, state in enumerate(states):
            if numbers.setdefault(state.id, number) != number:
                raise self.refusal(elements[number], f"two states have the id {quote(state.id)}")
        starts = [n for n, each in enumerate(elements) if each.find("initial") is not None]
        if len(starts) > 1:
            del starts[:-1]
            last = quote(states[starts[0]].name or states[starts[0]].id)
            note(f"several states are initial, and as in JFLAP only the last one counts: {last}")
        if not starts:
            note("no state is initial, so the automaton accepts nothing")
        outputs = [self.text(each, "output") for each in elements]
        arcs: list[GraphArc[bool]] = []
        overwritten: dict[int, str] = {}
        after_ranges: set[int] = set()
        tapes: list[set[str]] = [set()] if self._type == "fa" else [set(), set().union(*outputs)]
        for each in self._body.iterfind("transition"):
            self._mind_others(each, "from", "to", "read", *["transout"] * (self._type != "fa"))
            source, target = (self._end(each, tag, numbers) for tag in ("from", "to"))
            output = self.text(each, "transout") if self._type == "mealy" else outputs[target]
            if self._type == "moore" and (given := self.text(each, "transout")) != output:
                overwritten[target] = given
            if self._type == "fa" and "[" in self.text(each, "read"):
                after_ranges.add(target)
            for word in self._words(each):
                texts = (word, output)[: len(tapes)]
                arcs.append(GraphArc(source, target, tuple(map(tuple, texts)), True))
                for tape, text in zip(tapes, texts, strict=True):
                    tape.update(text)
        type_ = importing.type_over(importing.semiring_named(None), tapes)
        finals = {
            number: True
            for number, each in enumerate(elements)
            if self._type != "fa" or each.find("final") is not None
        }
        automaton = assemble(Graph(type_, [*numbers], dict.fromkeys(starts, True), finals, arcs))
        automaton.structure.states.items = states
        if starts and (first := tuple(outputs[starts[0]])):
            automaton.initials[0].label = Label(expression=element_of(type_.monoid, ((), first)))
        for number, output in islice(overwritten.items(), 1):
            note(
                f"the state {quote(states[number].name or states[number].id)} has the output "
                f"{quote(outputs[number])}, which was kept; JFLAP itself gives it {quote(output)}, "
                "the output of a transition into it"
            )
        if any(arc.source in after_ranges and not arc.words[0] for arc in arcs):
            note(
                "an empty transition directly after a range was read as any other; JFLAP's default "
                "simulator does not take it, and so rejects some words that this automaton accepts"
            )
        if self._surprises:
            note(
                "as in JFLAP, each character of these labels was read as a letter: "
                f"{first_few(map(quote, self._surprises))}; for a choice draw several transitions, "
                "and for the empty word leave the label empty"
            )
        if self._left_out:
            note(f"{listing(self._left_out, 'and')} were left out")
        return automaton

    def _state(self, element: _Element) -> State:
        own = ["output"] * (self._type == "moore")
        self._mind_others(element, "x", "y", "name", "initial", "final", *own)
        if not (id := id_of(element.get("id", ""))):
            raise self.refusal(element, "the state has no id", 'write <state id="0">')
        x, y = (self.coordinate(element, tag) for tag in "xy")
        return State(
            id=id,
            name=self.text(element, "name") or element.get("name") or None,
            geometric_data=None if x is None or y is None else StateGeometry(x=x, y=y),
        )

    def _end(self, transition: _Element, tag: str, numbers: dict[str, int]) -> int:
        if (id := id_of(self.required(transition, tag))) not in numbers:
            raise self.refusal(transition.find(tag), f"no state has the id {quote(id)}")
        return numbers[id]

    def _words(self, transition: _Element) -> list[str]:
        """What a transition reads."""
        label = self.text(transition, "read")
        if self._type != "fa" or "[" not in label:
            if re.search("[λΛεϵ\t\n]", label) or (label[1:] and not label.isalnum()):
                self._surprises[label] = None
            return [label]
        # JFLAP looks only at the first and the third character after the bracket.
        found = re.match(r"[^[]*\[([ -\ud7ff]).([ -\ud7ff])", label)
        if not found:
            message = f"the label {quote(label)} has a [ that starts no range"
            hint = "write a range such as [a-z], or [[-[] for the bracket itself"
            raise self.refusal(transition.find("read"), message, hint)
        letters = range(ord(found[1]), ord(found[2]) + 1)
        if label != (plain := f"[{found[1]}-{found[2]}]") or not letters:
            empty = "" if letters else ", which is empty"
            note(
                f"as in JFLAP, the label {quote(label)} was read as the range {quote(plain)}{empty}"
            )
        self._in_ranges += len(letters)
        importing.require_small_expansion(self.reading, self._in_ranges, transition.sourceline or 1)
        return [chr(each) for each in letters]

    def _mind_others(self, parent: _Element, *known: str) -> None:
        for child in list(parent):
            if child.tag in _DECORATION:
                self._left_out[_DECORATION[str(child.tag)]] = None
                parent.remove(child)
        self.require_only(parent, known, f" for the type {self._type}")
