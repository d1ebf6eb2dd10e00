"""Reads AT&T text."""

import re
from collections import Counter
from collections.abc import Callable, Sequence
from itertools import chain, compress, repeat
from typing import cast

from fsmxml._core.algebra.monoids import element_of
from fsmxml._core.algebra.numbers import REALS
from fsmxml._core.algebra.semirings import NumericalSemiring, SeriesSemiring
from fsmxml._core.algebra.value_types import value_type_of
from fsmxml._core.base.lexical import InvalidValue, parse_real
from fsmxml._core.base.notes import note
from fsmxml._core.base.option_names import option
from fsmxml._core.base.quoting import quote
from fsmxml._core.io.options import ReadOptions
from fsmxml._core.io.reading import Reading
from fsmxml._core.mixins.bulk import many
from fsmxml._core.mixins.watched import WatchedList
from fsmxml._generated.tags import VERSION
from fsmxml._toolkit.formats.att.blocks import Block, blocks_of
from fsmxml._toolkit.formats.att.columns import require_regular
from fsmxml._toolkit.formats.att.origin import origin_of, refuse_lattice
from fsmxml._toolkit.formats.att.spellings import INFINITY
from fsmxml._toolkit.formats.att.symbols import label_columns
from fsmxml._toolkit.formats.shared import wildcards
from fsmxml._toolkit.formats.shared.importing import (
    FORMAT_SYNTAX,
    UNSUPPORTED,
    extra_symbols,
    one_tape,
    refusal,
    require_small_expansion,
    semiring_named,
    type_over,
)
from fsmxml._toolkit.formats.shared.symbol_tables import is_table
from fsmxml._toolkit.formats.shared.wildcards import WILDCARDS, SymbolPair, Wildcard
from fsmxml.model import (
    Automaton,
    AutomatonStruct,
    Document,
    Expression,
    Final,
    Initial,
    Label,
    LeftExtMul,
    One,
    State,
    States,
    Transition,
    Transitions,
    Weight,
    Zero,
)

# A weight that is neither 0 nor 1, and that FSM XML spells alike but for the last zeros.
_FRACTION = re.compile(r"-?(?:0|[1-9][0-9]{0,5}+)\.(?=0*+[1-9])[0-9]{1,9}+0*+").fullmatch


def read(reading: Reading, options: ReadOptions) -> Document:
    text = reading.source.text()
    if "flavour" not in options and is_table(text):
        way = f"{option('isymbols')} or {option('osymbols')}"
        hint = f"read the machine that it goes with, and name the table with {way}"
        raise refusal(reading, UNSUPPORTED, 1, "this is a symbol table, not a machine", hint)
    if "flavour" not in options:
        refuse_lattice(text)
    file = _File(reading, blocks_of(reading, text), options)
    document = Document(version=VERSION, items=WatchedList(map(file.automaton, file.blocks)))
    notes, outside, wild = file.notes, file.outside, file.wild
    flags = wildcards.flag_note(symbol for tape in file.tapes for symbol in tape.symbols.values())
    del file  # a note lets the collector run, which need not visit the rows
    for message in [*notes, *filter(None, [flags])]:
        note(message)
    if outside is not None:
        wildcards.note_expansion(outside, wild)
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
        self.wild: set[SymbolPair] = set()
        self.expansion = 0
        self.notes: dict[str, None] = {}  # each is said once, however many machines it fits

    def automaton(self, block: Block) -> Automaton:
        pairs = self._pairs(block)
        lines = dict(zip(reversed(pairs.values()), reversed(pairs), strict=True))
        meanings = self._meanings(block, pairs, lines)
        tapes = range(self._tape_count(lines))
        plain = {pair for each in meanings.values() for pair in each}
        declared = self.tapes[0].declared, self.tapes[-1].declared
        alphabets = [({pair[n] for pair in plain} - {None}) | declared[n] for n in tapes]
        if not any(alphabets):  # an alphabet needs a letter, and another machine may have one
            alphabets[0].update(self.spare)
        type_ = type_over(self._semiring(block), cast(list[set[str | int]], alphabets))
        start = block.first_state if self.tool.first_line_starts else 0
        block.states.add(start)
        numbers = sorted(block.states)
        ids = list(map(str, numbers))
        counts_up = numbers[-1] == len(numbers) - 1
        id_of = ids.__getitem__ if counts_up else dict(zip(numbers, ids, strict=True)).__getitem__
        arrows = WatchedList[Transition | Initial | Final](
            self._transitions(block, type_, pairs, meanings, id_of)
        )
        arrows.append(Initial(state=id_of(start), label=Label(expression=One())))
        finals = self._finals(block, type_.numbers)
        arrows += many(Final, len(finals), state=map(id_of, finals), label=finals.values())
        return Automaton(
            value_type=value_type_of(type_),
            structure=AutomatonStruct(
                states=States(items=many(State, len(ids), id=ids)),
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
            self.wild.update(wild)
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
        except InvalidValue as unfit:
            if INFINITY.fullmatch(text) and self.options.get("weights") != "real":
                return cast(float, numbers.zero)
            message = f"the weight {quote(text)} {unfit.reason}"
            raise refusal(self.reading, FORMAT_SYNTAX, line, message, unfit.hint) from None

    def _spelled(self, text: str, numbers: NumericalSemiring, line: int) -> str | None:
        """A weight as FSM XML has it. It is empty for one, and None for zero."""
        if _FRACTION(text):
            return text.rstrip("0")
        weight = self._weight(text, numbers, line) if text else numbers.one
        return None if weight == numbers.zero else REALS.format(weight) * (weight != numbers.one)

    def _transitions(
        self,
        block: Block,
        type_: SeriesSemiring,
        pairs: dict[int, SymbolPair],
        meanings: dict[SymbolPair, list[SymbolPair]],
        id_of: Callable[[int], str],
    ) -> list[Transition]:
        """For each arc, one for each pair of symbols that it stands for."""
        numbers, rows, width = type_.numbers, self.rows, self.labels
        words = {
            pair: [
                element_of(type_.monoid, wildcards.arc_words(x[: len(type_.tapes)])) for x in plain
            ]
            for pair, plain in meanings.items()
        }
        weights = [
            self._spelled(rows[n][-1], numbers, n) if len(rows[n]) > width else "" for n in pairs
        ]
        sources, targets = map(id_of, block.sources), map(id_of, block.targets)
        if not any(map(wildcards.is_wild, words)):
            only = {pair: word for pair, (word,) in words.items()}
            made = dict(
                zip(
                    pairs,
                    _labels(weights, list(map(only.__getitem__, pairs.values()))),
                    strict=True,
                )
            )
            labels = map(made.__getitem__, block.tails)
            return many(Transition, len(block.tails), source=sources, target=targets, label=labels)
        each = {
            line: _labels([weight], [One()])
            if weight is None
            else _labels([weight] * len(words[pair]), words[pair])
            for (line, pair), weight in zip(pairs.items(), weights, strict=True)
        }
        sizes = [len(each[tail]) for tail in block.tails]
        return many(
            Transition,
            sum(sizes),
            source=chain.from_iterable(map(repeat, sources, sizes)),
            target=chain.from_iterable(map(repeat, targets, sizes)),
            label=chain.from_iterable(map(each.__getitem__, block.tails)),
        )

    def _finals(self, block: Block, numbers: NumericalSemiring) -> dict[int, Label]:
        """The label of each final state."""
        spelled: dict[str, str | None] = {}
        found: dict[int, str | None] = {}
        keeps_first = self.tool.first_final_counts
        for state, text, line in block.endings[:: -1 if keeps_first else 1]:
            if text not in spelled:
                spelled[text] = self._spelled(text, numbers, line)
                if self.tool.infinity_is_final and INFINITY.fullmatch(text):
                    self.notes["a state with the weight Infinity is final, as it is in foma"] = None
                    spelled[text] = ""
            if state in found and found[state] != spelled[text]:
                which = "first" if keeps_first else "last"
                self.notes[f"a state has several final weights, and the {which} was kept"] = None
            found[state] = spelled[text]
        weights = list(spelled.values())
        labels = dict(zip(weights, _labels(weights, [One()] * len(weights)), strict=True))
        return {state: labels[weight] for state, weight in found.items() if weight is not None}


def _labels(weights: list[str | None], words: Sequence[Expression]) -> list[Label]:
    """``{weight}word`` for each two, where the weights are as ``_spelled`` gives them."""
    texts, zero = list(filter(None, weights)), Zero()
    elements = many(Weight, len(texts), value=texts)
    products = iter(many(LeftExtMul, len(texts), weight=elements, operand=compress(words, weights)))
    bodies = [
        next(products) if weight else zero if weight is None else word
        for weight, word in zip(weights, words, strict=True)
    ]
    return many(Label, len(bodies), expression=bodies)
