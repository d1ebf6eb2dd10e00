"""Reads AT&T text."""

import re
from collections import Counter
from typing import cast

from fsmxml._base.advice import option
from fsmxml._base.lexical import Unfit, parse_real
from fsmxml._base.notes import note
from fsmxml._base.quoting import quote
from fsmxml.algebra.monoids import element_of
from fsmxml.algebra.numbers import REALS
from fsmxml.algebra.semirings import NumericalSemiring, SeriesSemiring
from fsmxml.algebra.value_types import value_type_of
from fsmxml.formats.att import building
from fsmxml.formats.att.blocks import Block, blocks_of
from fsmxml.formats.att.columns import require_regular
from fsmxml.formats.att.origin import origin_of, refuse_lattice
from fsmxml.formats.att.spellings import INFINITY
from fsmxml.formats.att.symbols import label_columns
from fsmxml.formats.options import ReadOptions
from fsmxml.formats.shared import wildcards
from fsmxml.formats.shared.importing import (
    FORMAT_SYNTAX,
    UNSUPPORTED,
    extra_symbols,
    one_tape,
    refusal,
    require_small_expansion,
    semiring_named,
    type_over,
)
from fsmxml.formats.shared.symbol_tables import is_table
from fsmxml.formats.shared.wildcards import WILDCARDS, SymbolPair, Wildcard
from fsmxml.graph.weightings import weighted, weighting_of
from fsmxml.mixins.watched import WatchedList
from fsmxml.model import (
    Automaton,
    AutomatonStruct,
    Document,
    Initial,
    Label,
    One,
    States,
    Transitions,
    Zero,
)
from fsmxml.sources.reading import Reading

# A weight that is neither 0 nor 1, and that FSM XML spells alike but for the last zeros.
_FRACTION = re.compile(r"(-?(?:0|[1-9][0-9]{0,5})\.[0-9]{0,8}[1-9])0*")
_EMPTY_WORD = (One(),)


def read(reading: Reading, options: ReadOptions) -> Document:
    text = reading.source.text()
    if "flavour" not in options and is_table(text):
        way = f"{option('isymbols')} or {option('osymbols')}"
        hint = f"read the machine that it goes with, and name the table with {way}"
        raise refusal(reading, UNSUPPORTED, 1, "this is a symbol table, not a machine", hint)
    if "flavour" not in options:
        refuse_lattice(text)
    file = _File(reading, blocks_of(reading, text), options)
    document = Document(version="1.0", items=WatchedList(map(file.automaton, file.blocks)))
    for message in file.notes:
        note(message)
    if file.outside is not None:
        wildcards.note_expansion(file.outside)
    return document


class _File:
    """What holds for all the machines of a file."""

    def __init__(self, reading: Reading, blocks: list[Block], options: ReadOptions) -> None:
        self.reading, self.blocks, self.options = reading, blocks, options
        self.tool, columns, notes = origin_of(blocks, options)
        require_regular(reading, columns, empty_labels="" in self.tool.empty)
        for message in notes:
            note(message)
        self.rows, self.labels = columns.rows, columns.labels
        self.tapes = label_columns(reading, self.tool, columns, options)
        self.universe = set(extra_symbols(options))
        for tape in self.tapes:
            self.universe |= wildcards.matchable([*tape.symbols.values(), *tape.declared])
        self.spare = sorted(self.universe)[:1]
        self.outside: set[str] | None = None  # what wildcards stood for, if there were any
        self.expansion = 0
        self.notes: dict[str, None] = {}  # each is said once, however many machines it fits

    def automaton(self, block: Block) -> Automaton:
        pairs = self._pairs(block)
        lines = {pair: line for line, pair in reversed(pairs.items())}
        meanings = self._meanings(block, pairs, lines)
        tapes = range(self._tape_count(lines))
        plain = {pair for each in meanings.values() for pair in each}
        declared = self.tapes[0].declared, self.tapes[-1].declared
        alphabets = [({pair[n] for pair in plain} - {None}) | declared[n] for n in tapes]
        if not any(alphabets):  # an alphabet needs a letter, and another machine may have one
            alphabets[0].update(self.spare)
        type_ = type_over(self._semiring(block), cast(list[set[str | int]], alphabets))
        by_line = self._labels(type_, pairs, meanings)
        start = block.first_state if self.tool.first_line_starts else 0
        block.states.add(start)
        numbers = sorted(block.states)
        ids = list(map(str, numbers))
        counts_up = numbers[-1] == len(numbers) - 1
        id_of = ids.__getitem__ if counts_up else dict(zip(numbers, ids, strict=True)).__getitem__
        arrows = building.transitions(block, id_of, by_line)
        arrows.append(Initial(state=id_of(start), label=Label(expression=One())))
        arrows += building.finals(self._finals(block, type_.numbers), id_of)
        return Automaton(
            value_type=value_type_of(type_),
            structure=AutomatonStruct(
                states=States(items=building.states(ids)),
                transitions=Transitions(items=arrows),
            ),
        )

    def _pairs(self, block: Block) -> dict[int, SymbolPair]:
        """The two symbols of each distinct tail, by its line."""
        inputs, outputs = self.tapes[0].symbols, self.tapes[-1].symbols
        rows, last = self.rows, self.labels - 1
        pairs = {
            line: (inputs[rows[line][0]], outputs[rows[line][last]])
            for line in block.distinct.values()
        }
        # A tool with one spelling for any symbol has it on both tapes to copy that symbol.
        for text in set(self.tool.wildcards).difference(WILDCARDS).intersection(inputs):
            copy = Wildcard.IDENTITY, Wildcard.IDENTITY
            pairs |= {line: copy for line in pairs if rows[line][0] == rows[line][last] == text}
        return pairs

    def _meanings(
        self, block: Block, pairs: dict[int, SymbolPair], lines: dict[SymbolPair, int]
    ) -> dict[SymbolPair, list[SymbolPair]]:
        """The pairs without wildcards that each pair stands for."""
        meanings = {pair: [pair] for pair in lines}
        if wild := sorted(filter(wildcards.is_wild, lines), key=lines.__getitem__):
            for pair in filter(wildcards.is_half_identity, wild):
                hint = f"{Wildcard.UNKNOWN.value} is any symbol on one tape"
                message = wildcards.HALF_IDENTITY
                raise refusal(self.reading, FORMAT_SYNTAX, lines[pair], message, hint)
            outside = sorted(self.universe.difference(*lines))
            for line, arcs in Counter(block.tails).items():
                if wildcards.is_wild(pairs[line]):
                    self.expansion += arcs * wildcards.expansion_size(pairs[line], len(outside))
                    require_small_expansion(self.reading, self.expansion, line)
            self.outside = self.outside or set()
            self.outside.update(outside)
            meanings.update((pair, list(wildcards.expansion(pair, outside))) for pair in wild)
        return meanings

    def _tape_count(self, lines: dict[SymbolPair, int]) -> int:
        acceptor = self.options.get("acceptor")
        unequal = [line for pair, line in lines.items() if not wildcards.copies(pair)]
        if acceptor and unequal:
            message = "the arc's two labels differ, so the machine is not an acceptor"
            hint = f"leave out {option('acceptor', True)}"
            raise refusal(self.reading, FORMAT_SYNTAX, min(unequal), message, hint)
        if acceptor is False or unequal:
            return 2
        if acceptor is None and self.labels == 2 and lines:
            self.notes[one_tape()] = None
        return 1

    def _semiring(self, block: Block) -> NumericalSemiring:
        if "weights" in self.options:
            return semiring_named(self.options["weights"])
        if not (
            any(len(self.rows[line]) > self.labels for line in block.distinct.values())
            or any(each.weight and not INFINITY.fullmatch(each.weight) for each in block.endings)
        ):
            return semiring_named(None)
        if "flavour" not in self.options:
            others = option("weights", "log", "real")
            self.notes[f"the weights were read as tropical; the others are {others}"] = None
        return semiring_named("tropical")

    def _weight(self, text: str, numbers: NumericalSemiring, line: int) -> float:
        try:
            return parse_real(text)
        except Unfit as unfit:
            if INFINITY.fullmatch(text) and self.options.get("weights") != "real":
                return cast(float, numbers.zero)
            message = f"the weight {quote(text)} {unfit.reason}"
            raise refusal(self.reading, FORMAT_SYNTAX, line, message, unfit.hint) from None

    def _labels(
        self,
        type_: SeriesSemiring,
        pairs: dict[int, SymbolPair],
        meanings: dict[SymbolPair, list[SymbolPair]],
    ) -> dict[int, list[Label]]:
        """The labels of the transitions that each distinct tail gives."""
        numbers = type_.numbers
        elements = {
            pair: [
                element_of(type_.monoid, wildcards.arc_words(each[: len(type_.tapes)]))
                for each in plain
            ]
            for pair, plain in meanings.items()
        }
        unweighted = {pair: [Label(expression=e) for e in each] for pair, each in elements.items()}
        zero, one, spelled = numbers.zero, numbers.one, REALS.format
        labels = {}
        for line, pair in pairs.items():
            row = self.rows[line]
            if len(row) > self.labels and (found := _FRACTION.fullmatch(row[-1])):
                labels[line] = building.weighted_labels(found[1], elements[pair])
                continue
            weight = self._weight(row[-1], numbers, line) if len(row) > self.labels else one
            if weight == one:
                labels[line] = unweighted[pair]
            elif weight == zero:
                labels[line] = [Label(expression=Zero())]
            else:
                labels[line] = building.weighted_labels(spelled(weight), elements[pair])
        return labels

    def _finals(self, block: Block, numbers: NumericalSemiring) -> dict[int, Label]:
        """The label of each final state."""
        by_weight: dict[str, Label | None] = {}
        found: dict[int, Label | None] = {}
        keeps_first = self.tool.first_final_counts
        for state, text, line in block.endings[:: -1 if keeps_first else 1]:
            if text not in by_weight:
                by_weight[text] = self._final_label(text, numbers, line)
            label = by_weight[text]
            if state in found and found[state] != label:
                which = "first" if keeps_first else "last"
                self.notes[f"a state has several final weights, and the {which} was kept"] = None
            found[state] = label
        return {state: label for state, label in found.items() if label is not None}

    def _final_label(self, text: str, numbers: NumericalSemiring, line: int) -> Label | None:
        """None if the weight is zero."""
        if found := _FRACTION.fullmatch(text):
            return building.weighted_labels(found[1], _EMPTY_WORD)[0]
        weight = self._weight(text, numbers, line) if text else numbers.one
        if self.tool.infinity_is_final and INFINITY.fullmatch(text):
            self.notes["a state with the weight Infinity is final, as it is in foma"] = None
            weight = numbers.one
        if weight == numbers.zero:
            return None
        return Label(expression=weighted(weighting_of(numbers), weight, One()))
