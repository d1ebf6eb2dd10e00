"""Reads AT&T text."""

import re
from collections import Counter
from collections.abc import Iterable
from typing import Any, cast

from fsmxml._base.lexical import Unfit, parse_real
from fsmxml._base.quoting import quote
from fsmxml.algebra.letters import Words
from fsmxml.algebra.monoids import element_of
from fsmxml.algebra.numbers import SETS
from fsmxml.algebra.semirings import NumericalSemiring, SeriesSemiring
from fsmxml.algebra.value_types import value_type_of
from fsmxml.behaviour.graphs import reachable
from fsmxml.behaviour.weightings import Numbers, weighted
from fsmxml.formats.att import wildcards
from fsmxml.formats.att.blocks import Block, blocks_of
from fsmxml.formats.att.building import transitions, weighted_labels
from fsmxml.formats.att.columns import INFINITY, label_columns, rows_of
from fsmxml.formats.att.flavours import EPSILON, IDENTITY, SPACE, UNKNOWN, ZERO
from fsmxml.formats.att.symbols import Symbol, Wildcard, tapes_of
from fsmxml.formats.att.wildcards import Pair
from fsmxml.formats.options import ReadOptions
from fsmxml.formats.shared.importing import (
    FORMAT_SYNTAX,
    ONE_TAPE,
    UNSUPPORTED,
    extra_symbols,
    refusal,
    require_small_expansion,
    semiring_named,
    type_over,
)
from fsmxml.formats.shared.notes import note
from fsmxml.formats.shared.symbol_tables import is_table
from fsmxml.model import (
    Automaton,
    AutomatonStruct,
    Document,
    Final,
    Initial,
    Label,
    One,
    State,
    States,
    Transitions,
    Zero,
)
from fsmxml.sources.reading import Reading

# A weight that is neither 0 nor 1, and that FSM XML spells alike but for the last zeros.
_FRACTION = re.compile(r"(-?(?:0|[1-9][0-9]{0,5})\.[0-9]{0,8}[1-9])0*")


def read(reading: Reading, options: ReadOptions) -> Document:
    text = reading.source.text()
    if "flavour" not in options and is_table(text):
        hint = "convert the machine that it goes with, and name it with --isymbols or --osymbols"
        raise refusal(reading, UNSUPPORTED, 1, "this is a symbol table, not a machine", hint)
    file = _File(reading, blocks_of(reading, text), options)
    document = Document(version="1.0", items=[file.automaton(block) for block in file.blocks])
    for message in file.notes:
        note(message)
    if file.outside is not None:
        wildcards.note_expansion(file.outside)
    return document


class _File:
    """What holds for all the machines of a file."""

    def __init__(self, reading: Reading, blocks: list[Block], options: ReadOptions) -> None:
        self.reading, self.blocks, self.options = reading, blocks, options
        self.flavour = options.get("flavour")
        self.rows = rows_of(blocks, options)
        self.labels = label_columns(reading, self.rows, options)
        # Only OpenFst writes one label, or Infinity for a state that is not final.
        self.like_openfst = self.labels == 1 or any(
            ending.weight == "Infinity" for block in blocks for ending in block.endings
        )
        elsewhere = len(blocks) == 1 and blocks[0].first_state != "0"
        self.tapes = tapes_of(
            reading, self.rows, self.labels, options, self.like_openfst or elsewhere
        )
        self.universe = set(extra_symbols(options))
        for tape in self.tapes:
            self.universe |= wildcards.matchable([*tape.symbols.values(), *tape.declared])
        self.spare = sorted(self.universe)[:1]
        self.outside: set[str] | None = None  # what wildcards stood for, if there were any
        self.expansion = 0
        self.notes: dict[str, None] = {}  # each is said once, however many machines it fits

    def automaton(self, block: Block) -> Automaton:
        inputs, outputs = self.tapes[0].symbols, self.tapes[-1].symbols
        rows, last = self.rows, self.labels - 1
        pairs = {
            line: (inputs[rows[line][0]], outputs[rows[line][last]])
            for line in block.distinct.values()
        }
        lines = {pair: line for line, pair in reversed(pairs.items())}
        meanings = self._meanings(block, lines)
        tapes = range(self._tape_count(lines))
        plain = {pair for each in meanings.values() for pair in each}
        declared = self.tapes[0].declared, self.tapes[-1].declared
        alphabets = [({pair[n] for pair in plain} - {None}) | declared[n] for n in tapes]
        if not any(alphabets):  # an alphabet needs a letter, and another machine may have one
            alphabets[0].update(self.spare)
        type_ = type_over(self._semiring(block), cast(list[set[str | int]], alphabets))
        by_line = self._labels(type_, pairs, meanings)
        start = self._start(block)
        arrows = transitions(block, by_line)
        arrows.append(Initial(state=start, label=Label(expression=One())))
        arrows += self._finals(block, type_.numbers)
        ids = sorted(dict.fromkeys([start, *block.states.values()]), key=int)
        return Automaton(
            value_type=value_type_of(type_),
            structure=AutomatonStruct(
                states=States(items=[State(id=each) for each in ids]),
                transitions=Transitions(items=arrows),
            ),
        )

    def _meanings(self, block: Block, lines: dict[Pair, int]) -> dict[Pair, list[Pair]]:
        """The pairs without wildcards that each pair stands for."""
        meanings = {pair: [pair] for pair in lines}
        if wild := sorted(filter(wildcards.is_wild, lines), key=lines.__getitem__):
            outside = sorted(self.universe.difference(*lines))
            self._require_sound(block, wild, lines, len(outside))
            self.outside = self.outside or set()
            self.outside.update(outside)
            meanings.update((pair, list(wildcards.expanded(pair, outside))) for pair in wild)
        return meanings

    def _require_sound(
        self, block: Block, wild: list[Pair], lines: dict[Pair, int], outside: int
    ) -> None:
        for pair in wild:
            if pair.count(Wildcard.IDENTITY) == 1:
                message = f"{IDENTITY} copies a symbol, so it must be both labels of its arc"
                hint = f"{UNKNOWN} is any symbol on one tape"
                raise refusal(self.reading, FORMAT_SYNTAX, lines[pair], message, hint)
        for line, arcs in Counter(block.tails).items():
            row = self.rows[line]
            pair = self.tapes[0].symbols[row[0]], self.tapes[-1].symbols[row[self.labels - 1]]
            if wildcards.is_wild(pair):
                self.expansion += arcs * wildcards.size(pair, outside)
                require_small_expansion(self.reading, self.expansion, line)

    def _tape_count(self, lines: dict[Pair, int]) -> int:
        acceptor = self.options.get("acceptor")
        unequal = [n for (a, b), n in lines.items() if a != b or a is Wildcard.UNKNOWN]
        if acceptor and unequal:
            message = "the arc's two labels differ, so the machine is not an acceptor"
            hint = "leave out --acceptor"
            raise refusal(self.reading, FORMAT_SYNTAX, min(unequal), message, hint)
        if acceptor is False or unequal:
            return 2
        if acceptor is None and self.labels == 2 and lines:
            self.notes[ONE_TAPE] = None
        return 1

    def _semiring(self, block: Block) -> NumericalSemiring:
        if "weights" in self.options:
            return semiring_named(self.options["weights"])
        if not (
            any(len(self.rows[line]) > self.labels for line in block.distinct.values())
            or any(each.weight and not INFINITY.fullmatch(each.weight) for each in block.endings)
        ):
            return semiring_named(None)
        if self.flavour is None:
            self.notes["the weights were read as tropical; --weights also takes log and real"] = (
                None
            )
        return semiring_named("tropical")

    def _weight(self, text: str, numbers: NumericalSemiring, line: int) -> Any:
        try:
            return parse_real(text)
        except Unfit as unfit:
            if INFINITY.fullmatch(text) and self.options.get("weights") != "real":
                return numbers.zero
            message = f"the weight {quote(text)} {unfit.reason}"
            raise refusal(self.reading, FORMAT_SYNTAX, line, message, unfit.hint) from None

    def _labels(
        self, type_: SeriesSemiring, pairs: dict[int, Pair], meanings: dict[Pair, list[Pair]]
    ) -> dict[int, list[Label]]:
        """The labels of the transitions that each distinct tail gives."""
        numbers = type_.numbers
        elements = {
            pair: [element_of(type_.monoid, _words(each[: len(type_.tapes)])) for each in plain]
            for pair, plain in meanings.items()
        }
        unweighted = {pair: [Label(expression=e) for e in each] for pair, each in elements.items()}
        zero, one, spelled = numbers.zero, numbers.one, SETS[numbers.set].format
        labels = {}
        for line, pair in pairs.items():
            row = self.rows[line]
            if len(row) > self.labels and (found := _FRACTION.fullmatch(row[-1])):
                labels[line] = weighted_labels(found[1], elements[pair])
                continue
            weight = self._weight(row[-1], numbers, line) if len(row) > self.labels else one
            if weight == one:
                labels[line] = unweighted[pair]
            elif weight == zero:
                labels[line] = [Label(expression=Zero())]
            else:
                labels[line] = weighted_labels(spelled(weight), elements[pair])
        return labels

    def _start(self, block: Block) -> str:
        first = block.first_state or "0"
        if self.flavour or first == "0":
            return first if self.flavour == "openfst" else "0"
        if len(self.blocks) > 1 or self._starts_at_zero(block, first):
            said = "state 0 was read as the start; with --flavour openfst the first line's state is"
            self.notes[said] = None
            return "0"
        said = "the first line's state was read as the start; with --flavour hfst state 0 is"
        self.notes[said] = None
        return first

    def _starts_at_zero(self, block: Block, first: str) -> bool:
        if self.like_openfst or self.options.keys() & {"isymbols", "osymbols"}:
            return False
        marks = ZERO, EPSILON, IDENTITY, UNKNOWN, SPACE, "ε", " "
        if "0" not in block.states or not any(m in t.symbols for t in self.tapes for m in marks):
            return False
        # fstprint has these marks too if its tables do, but its start seldom leaves a state out.
        steps = zip(map(int, block.sources), map(int, block.targets), strict=True)
        return 0 not in reachable([int(first)], steps)

    def _finals(self, block: Block, numbers: NumericalSemiring) -> list[Final]:
        zero, one = numbers.zero, numbers.one
        weights: dict[str, Any] = {}
        # Of two lines for one state, lttoolbox heeds the first and the others the last.
        keeps_first = self.flavour == "lttoolbox"
        for state, text, line in block.endings[:: -1 if keeps_first else 1]:
            weight = self._weight(text, numbers, line) if text else one
            if self.flavour == "foma" and INFINITY.fullmatch(text):
                self.notes["a state with the weight Infinity is final, as it is in foma"] = None
                weight = one
            if weights.get(state, weight) != weight:
                which = "first" if keeps_first else "last"
                self.notes[f"a state has several final weights, and the {which} was kept"] = None
            weights[state] = weight
        weighting = Numbers(numbers)
        labels = {k: Label(expression=weighted(weighting, k, One())) for k in {*weights.values()}}
        return [Final(state=state, label=labels[k]) for state, k in weights.items() if k != zero]


def _words(symbols: Iterable[Symbol]) -> Words:
    return tuple(() if each is None else (cast(str | int, each),) for each in symbols)
