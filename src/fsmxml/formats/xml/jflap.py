"""JFLAP's finite automata, Mealy machines and Moore machines."""

import math
import re
from collections.abc import Iterator
from dataclasses import replace

from lxml.etree import _Element

from fsmxml._base.findings import Refusal, Rule
from fsmxml._base.lexical import escape
from fsmxml._base.notes import note
from fsmxml._base.quoting import brief, listing, quote, some
from fsmxml.algebra.letters import Letters
from fsmxml.algebra.monoids import element_of
from fsmxml.errors import ConversionError
from fsmxml.formats.options import ReadOptions, WriteOptions
from fsmxml.formats.shared import importing
from fsmxml.formats.shared.exporting import only_item, symbol_of
from fsmxml.formats.shared.importing import FORMAT_SYNTAX, UNSUPPORTED
from fsmxml.formats.shared.preamble import Capacity, export_of
from fsmxml.formats.xml.parser import Parser
from fsmxml.formats.xml.prolog import scan_prolog
from fsmxml.formats.xml.reader import find_root
from fsmxml.graph.elements import assemble
from fsmxml.graph.graphs import Graph, GraphArc, spelled_out, useful_states, with_one_start
from fsmxml.model import Automaton, Document, Label, State, StateGeometry
from fsmxml.sources.reading import Reading
from fsmxml.sources.source import Source

_JFLAP = Capacity("JFLAP", tapes=2, words=True, decoration=("state names", "the layout"))
_OTHER_TYPES = {
    "pda": "a pushdown automaton",
    "turing": "a Turing machine",
    "turingbb": "a Turing machine",
    "grammar": "a grammar",
    "re": "a regular expression",
    "lsystem": "an L-system",
}
_DECORATION = {
    "label": "the labels of states",
    "note": "the notes on the canvas",
    **dict.fromkeys(("controlx", "controly"), "the bends of transitions"),
}
_NUMBER = re.compile("0|[1-9][0-9]{0,8}")  # an id is one of Java's ints
_MARGIN, _LEAST_PIXELS, _GRID_STEP = 60, 20, 120


def recognise(source: Source) -> bool:
    root = scan_prolog(source)
    return root is not None and (root.namespace, root.name) == ("", "structure")


def read(reading: Reading, options: ReadOptions) -> Document:
    root = find_root(reading)
    if root.name != "structure":
        message = f"the root is <{brief(root.name)}>, and that of a JFLAP file is <structure>"
        raise Refusal(FORMAT_SYNTAX, message, offset=root.offset)
    automaton = _Reader(reading, Parser(reading.source, root.name).whole()).automaton()
    return Document(version="1.0", items=[automaton])


class _Reader:
    def __init__(self, reading: Reading, root: _Element) -> None:
        self._reading, self._root = reading, root
        self._type = self._required(root, "type").strip()
        if self._type not in ("fa", "mealy", "moore"):
            what = _OTHER_TYPES.get(self._type, f"the type {quote(self._type)}")
            hint = "only finite automata, Mealy machines and Moore machines are read"
            raise self._refusal(root.find("type"), f"the file holds {what}", hint, UNSUPPORTED)
        inner = self._child(root, "automaton")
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
                raise self._refusal(elements[number], f"two states have the id {quote(state.id)}")
        starts = [n for n, each in enumerate(elements) if each.find("initial") is not None]
        if len(starts) > 1:
            raise self._refusal(elements[starts[1]], "a second state is initial; JFLAP has one")
        if not starts:
            note("no state is initial, so the automaton accepts nothing")
        outputs = [self._text(each, "output") for each in elements]
        arcs: list[GraphArc[bool]] = []
        tapes: list[set[str]] = [set()] if self._type == "fa" else [set(), set().union(*outputs)]
        for each in self._body.iterfind("transition"):
            self._mind_others(each, "from", "to", "read", *["transout"] * (self._type != "fa"))
            source, target = (self._end(each, tag, numbers) for tag in ("from", "to"))
            output = self._text(each, "transout") if self._type == "mealy" else outputs[target]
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
        if self._surprises:
            note(
                "JFLAP takes a label for the very characters that it has, and so it was read: "
                f"{some(map(quote, self._surprises))}; for a choice draw several transitions, "
                "and for the empty word leave the label empty"
            )
        if self._left_out:
            note(f"{listing(self._left_out, 'and')} were left out")
        return automaton

    def _state(self, element: _Element) -> State:
        own = ["output"] * (self._type == "moore")
        self._mind_others(element, "x", "y", "name", "initial", "final", *own)
        if not (id := _id(element.get("id", ""))):
            raise self._refusal(element, "the state has no id", 'write <state id="0">')
        x, y = (self._coordinate(element, tag) for tag in "xy")
        return State(
            id=id,
            name=self._text(element, "name") or element.get("name") or None,
            geometric_data=None if x is None or y is None else StateGeometry(x=x, y=y),
        )

    def _coordinate(self, state: _Element, tag: str) -> float | None:
        if not (text := self._text(state, tag).strip()):
            return None
        if not re.fullmatch(r"[-+]?([0-9]{1,20}\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]{1,2})?", text):
            message = f"the coordinate {quote(text)} is not a number"
            raise self._refusal(state.find(tag), message, "write one such as 120.5")
        return float(text)

    def _end(self, transition: _Element, tag: str, numbers: dict[str, int]) -> int:
        if (id := _id(self._required(transition, tag))) not in numbers:
            raise self._refusal(transition.find(tag), f"no state has the id {quote(id)}")
        return numbers[id]

    def _words(self, transition: _Element) -> list[str]:
        """What a transition reads."""
        label = self._text(transition, "read")
        if self._type != "fa" or "[" not in label:
            if re.search("[λΛεϵ\t\n]", label) or (label[1:] and not label.isalnum()):
                self._surprises[label] = None
            return [label]
        # JFLAP looks only at the first and the third character after the bracket.
        found = re.match(r"[^[]*\[([ -\ud7ff]).([ -\ud7ff])", label)
        if not found:
            message = f"the label {quote(label)} has a [ that starts no range"
            hint = "write a range such as [a-z], or [[-[] for the bracket itself"
            raise self._refusal(transition.find("read"), message, hint)
        letters = range(ord(found[1]), ord(found[2]) + 1)
        if label != (plain := f"[{found[1]}-{found[2]}]") or not letters:
            empty = "" if letters else ", which is empty"
            note(
                f"as in JFLAP, the label {quote(label)} was read as the range {quote(plain)}{empty}"
            )
        self._in_ranges += len(letters)
        importing.require_small_expansion(
            self._reading, self._in_ranges, transition.sourceline or 1
        )
        return [chr(each) for each in letters]

    def _child(self, parent: _Element, tag: str) -> _Element | None:
        found = parent.findall(tag)
        if len(found) > 1:
            raise self._refusal(found[1], f"<{parent.tag!s}> has a second <{tag}>")
        return found[0] if found else None

    def _text(self, parent: _Element, tag: str) -> str:
        child = self._child(parent, tag)
        if child is not None and len(child):
            raise self._refusal(child, f"<{tag}> holds an element, where only text belongs")
        return "" if child is None else child.text or ""

    def _required(self, parent: _Element, tag: str) -> str:
        if not (text := self._text(parent, tag)).strip():
            raise self._refusal(parent, f"<{parent.tag!s}> has no <{tag}>, or an empty one")
        return text

    def _mind_others(self, parent: _Element, *known: str) -> None:
        """An unknown element might be a misspelt <read> or <final/>, so it is not passed over."""
        for child in parent:
            tag = str(child.tag)
            if tag in _DECORATION:
                self._left_out[_DECORATION[tag]] = None
            elif tag not in known:
                message = (
                    f"<{brief(tag)}> has no meaning in <{parent.tag!s}> for the type {self._type}"
                )
                raise self._refusal(child, message, f"write {listing(f'<{t}>' for t in known)}")

    def _refusal(
        self, at: _Element | None, message: str, hint: str | None = None, rule: Rule = FORMAT_SYNTAX
    ) -> Refusal:
        line = 1 if at is None else at.sourceline or 1
        return importing.refusal(self._reading, rule, line, message, hint)


def _id(text: str) -> str:
    """JFLAP compares ids as numbers."""
    return re.sub(r"\A\+?0*([0-9]+)\Z", r"\1", text.strip())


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
    elif "[" in letters:  # it can be written only as a range, and so only on its own
        graph = spelled_out(graph)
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
        from fsmxml.pictures.layout import layout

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
