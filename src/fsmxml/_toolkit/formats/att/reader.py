"""Reads AT&T text."""

import re
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from itertools import chain, compress, repeat
from typing import TypeAlias, cast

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
from fsmxml._core.mixins.bulk import make_many
from fsmxml._core.mixins.watched import WatchedList
from fsmxml._core.rules.versions import new_document
from fsmxml._toolkit.formats.att.blocks import Block, split_into_blocks
from fsmxml._toolkit.formats.att.columns import require_well_formed_rows
from fsmxml._toolkit.formats.att.origin import find_origin, refuse_kaldi_archive
from fsmxml._toolkit.formats.att.spellings import INFINITY
from fsmxml._toolkit.formats.att.symbols import read_symbols
from fsmxml._toolkit.formats.shared import wildcards
from fsmxml._toolkit.formats.shared.importing import (
    FORMAT_SYNTAX,
    UNSUPPORTED,
    extra_symbols,
    fatal_error_at,
    one_tape_note,
    require_small_expansion,
    semiring_named,
    type_over_symbols,
)
from fsmxml._toolkit.formats.shared.symbol_tables import is_symbol_table
from fsmxml._toolkit.formats.shared.wildcards import WILDCARDS, SymbolPair, Wildcard
from fsmxml._toolkit.semantics.graph.reserved_symbols import LONE_IDENTITY_MESSAGE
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

# This matches a weight that is neither 0 nor 1, and that FSM XML spells in the same way apart from
# trailing zeros. Such a weight need not be parsed and printed again.
_is_plain_fraction = re.compile(r"-?(?:0|[1-9][0-9]{0,5}+)\.(?=0*+[1-9])[0-9]{1,9}+0*+").fullmatch

_WeightText: TypeAlias = str | None
"""A weight as FSM XML spells it, except that the semiring's one is "" and its zero is None."""
_Expansions: TypeAlias = dict[SymbolPair, list[SymbolPair]]
"""The pairs without wildcards that each pair stands for. Most stand only for themselves."""


def read(reading: Reading, options: ReadOptions) -> Document:
    text = reading.source.text()
    if "flavour" not in options:
        _refuse_symbol_table(reading, text)
        refuse_kaldi_archive(text)
    reader = _FileReader(reading, split_into_blocks(reading, text), options)
    automata = map(reader.build_automaton, reader.blocks)
    document = new_document(WatchedList(automata))

    notes = list(reader.notes)
    symbols = (symbol for tape in reader.tapes for symbol in tape.by_label.values())
    flag_note = wildcards.flag_diacritics_note(symbols)
    # Whoever keeps the wildcards knows HFST's reserved symbols, and needs no note on them.
    if flag_note and not reader.keeps_wildcards:
        notes.append(flag_note)
    has_lost_wildcards = reader.has_wildcards and not reader.keeps_wildcards
    wildcard_matches = reader.wildcard_matches
    # Giving a note lets the garbage collector run. Free the rows first, so that it skips them.
    del reader, automata
    for message in notes:
        note(message)
    if has_lost_wildcards:
        wildcards.note_expansion(wildcard_matches)
    return document


def _refuse_symbol_table(reading: Reading, text: str) -> None:
    if is_symbol_table(text):
        table_options = f"{option('isymbols')} or {option('osymbols')}"
        hint = f"read the machine that it goes with, and name the table with {table_options}"
        raise fatal_error_at(reading, UNSUPPORTED, 1, "this is a symbol table, not a machine", hint)


class _FileReader:
    """Builds the automata of one file, and holds what they have in common.

    As in ``blocks.py``, each distinct tail of an arc is known by the first line that has it.
    """

    def __init__(self, reading: Reading, blocks: list[Block], options: ReadOptions) -> None:
        self.reading = reading
        self.blocks = blocks
        self.options = options
        self.tool, columns, origin_notes = find_origin(blocks, options)
        require_well_formed_rows(
            reading, columns, allows_empty_labels="" in self.tool.epsilon_spellings
        )
        for message in origin_notes:
            note(message)
        self.rows = columns.rows
        self.label_count = columns.label_count
        self.tapes = read_symbols(reading, self.tool, columns, options)

        declared_symbols = set(extra_symbols(options))
        used_symbols: set[str] = set()
        for tape in self.tapes:
            declared_symbols |= wildcards.matchable_symbols(tape.declared)
            used_symbols |= wildcards.matchable_symbols(tape.by_label.values())
        # A wildcard is written out for those of these symbols that its own machine does not name.
        # One that is kept still matches the symbols of the other machines.
        self.keeps_wildcards = options.get("keep_wildcards", False)
        self.known_symbols = declared_symbols
        if not self.keeps_wildcards:
            self.known_symbols = declared_symbols | used_symbols
        # An alphabet needs a letter, so a machine that has none borrows this one from the others.
        self.fallback_letter = min(declared_symbols | used_symbols, default=None)

        # The rest is filled in as the automata are built.
        self.has_wildcards = False
        self.wildcard_matches: set[str] = set()
        self.expanded_transition_count = 0
        self.notes: dict[str, None] = {}  # This is an ordered set, so each note is given once.

    def build_automaton(self, block: Block) -> Automaton:
        pair_of_line = self._symbol_pairs(block)
        # A later item of a dict replaces an earlier one, so going backwards leaves the first line.
        line_of_pair = dict(
            zip(reversed(pair_of_line.values()), reversed(pair_of_line), strict=True)
        )
        expansions = self._expand_wildcards(block, pair_of_line, line_of_pair)
        alphabets = self._alphabets(expansions, self._count_tapes(line_of_pair))
        type_ = type_over_symbols(self._choose_semiring(block), alphabets)

        start = block.first_state if self.tool.starts_at_first_line else 0
        block.states.add(start)
        ids, id_of = _state_ids(block.states)

        arrows = WatchedList[Transition | Initial | Final](
            self._build_transitions(block, type_, pair_of_line, expansions, id_of)
        )
        arrows.append(Initial(state=id_of(start), label=Label(expression=One())))
        finals = self._final_labels(block, type_.numbers)
        arrows += make_many(Final, len(finals), state=map(id_of, finals), label=finals.values())
        return Automaton(
            value_type=value_type_of(type_),
            structure=AutomatonStruct(
                states=States(items=make_many(State, len(ids), id=ids)),
                transitions=Transitions(items=arrows),
            ),
        )

    def _symbol_pairs(self, block: Block) -> dict[int, SymbolPair]:
        """The input and the output symbol of each distinct tail. One label serves as both."""
        inputs = self.tapes[0].by_label
        outputs = self.tapes[-1].by_label
        rows = self.rows
        output_column = self.label_count - 1
        pair_of_line = {
            line: (inputs[rows[line][0]], outputs[rows[line][output_column]])
            for line in block.tails.values()
        }
        # A tool with only one wildcard, such as pyfoma's ".", has it on both tapes to copy.
        for wildcard in self.tool.wildcard_spellings:
            if wildcard in WILDCARDS or wildcard not in inputs:
                continue
            identity = Wildcard.IDENTITY, Wildcard.IDENTITY
            for line in block.tails.values():
                if rows[line][0] == rows[line][output_column] == wildcard:
                    pair_of_line[line] = identity
        return pair_of_line

    def _expand_wildcards(
        self, block: Block, pair_of_line: dict[int, SymbolPair], line_of_pair: dict[SymbolPair, int]
    ) -> _Expansions:
        expansions = {pair: [pair] for pair in line_of_pair}
        wildcard_pairs = list(filter(wildcards.has_wildcard, line_of_pair))
        if not wildcard_pairs:
            return expansions
        wildcard_pairs.sort(key=line_of_pair.__getitem__)
        for pair in wildcard_pairs:
            if wildcards.has_lone_identity(pair):
                message = LONE_IDENTITY_MESSAGE
                hint = f"{Wildcard.UNKNOWN.value} is any symbol on one tape"
                raise fatal_error_at(self.reading, FORMAT_SYNTAX, line_of_pair[pair], message, hint)

        own_symbols = chain.from_iterable(line_of_pair)
        outside = sorted(self.known_symbols.difference(own_symbols))
        for line, arc_count in Counter(block.arcs.labels).items():
            pair = pair_of_line[line]
            if wildcards.has_wildcard(pair):
                size = wildcards.expansion_size(pair, len(outside))
                self.expanded_transition_count += arc_count * size
                require_small_expansion(self.reading, self.expanded_transition_count, line)
        self.wildcard_matches.update(outside)
        self.has_wildcards = True
        for pair in wildcard_pairs:
            expansions[pair] = list(wildcards.expand(pair, outside, self.keeps_wildcards))
        return expansions

    def _count_tapes(self, line_of_pair: dict[SymbolPair, int]) -> int:
        acceptor = self.options.get("acceptor")
        unequal_lines = [
            line for pair, line in line_of_pair.items() if not wildcards.copies_input(pair)
        ]
        if acceptor and unequal_lines:
            message = "the arc's two labels differ, so the machine is not an acceptor"
            hint = f"leave out {option('acceptor', True)}"
            raise fatal_error_at(self.reading, FORMAT_SYNTAX, min(unequal_lines), message, hint)
        if acceptor is False or unequal_lines:
            return 2
        if acceptor is None and self.label_count == 2 and line_of_pair:
            self.notes[one_tape_note()] = None
        return 1

    def _alphabets(self, expansions: _Expansions, tape_count: int) -> list[set[str | int]]:
        """For each tape, the symbols on its arcs and those in its symbol table."""
        pairs = set(chain.from_iterable(expansions.values()))
        declared = self.tapes[0].declared, self.tapes[-1].declared
        alphabets = []
        for tape in range(tape_count):
            used = {pair[tape] for pair in pairs} - {None}
            alphabets.append(cast(set[str | int], used | declared[tape]))
        if not any(alphabets) and self.fallback_letter is not None:
            alphabets[0].add(self.fallback_letter)
        return alphabets

    def _choose_semiring(self, block: Block) -> NumericalSemiring:
        if "weights" in self.options:
            return semiring_named(self.options["weights"])
        if not self._has_weights(block):
            return semiring_named(None)
        if "flavour" not in self.options:
            others = option("weights", "log", "real")
            self.notes[f"the weights were read as tropical; the others are {others}"] = None
        return semiring_named("tropical")

    def _has_weights(self, block: Block) -> bool:
        """The final weight Infinity does not count. It only says that a state is not final."""
        if any(len(self.rows[line]) > self.label_count for line in block.tails.values()):
            return True
        return any(final.weight and not INFINITY.fullmatch(final.weight) for final in block.finals)

    def _parse_weight(self, text: str, numbers: NumericalSemiring, line: int) -> float:
        try:
            return parse_real(text)
        except InvalidValue as invalid:
            if INFINITY.fullmatch(text) and self.options.get("weights") != "real":
                return cast(float, numbers.zero)
            message = f"the weight {quote(text)} {invalid.reason}"
            raise fatal_error_at(self.reading, FORMAT_SYNTAX, line, message, invalid.hint) from None

    def _convert_weight(self, text: str, numbers: NumericalSemiring, line: int) -> _WeightText:
        if _is_plain_fraction(text):
            return text.rstrip("0")
        weight = self._parse_weight(text, numbers, line) if text else numbers.one
        if weight == numbers.zero:
            return None
        if weight == numbers.one:
            return ""
        return REALS.format(weight)

    def _build_transitions(
        self,
        block: Block,
        type_: SeriesSemiring,
        pair_of_line: dict[int, SymbolPair],
        expansions: _Expansions,
        id_of: Callable[[int], str],
    ) -> list[Transition]:
        """An arc gives one transition for each pair of symbols that it stands for."""
        tape_count = len(type_.tapes)
        words_of_pair = {
            pair: [
                element_of(type_.monoid, wildcards.arc_words(symbols[:tape_count]))
                for symbols in expansion
            ]
            for pair, expansion in expansions.items()
        }
        weights = self._arc_weights(pair_of_line, type_.numbers)
        arcs = block.arcs
        sources = map(id_of, arcs.sources)
        targets = map(id_of, arcs.targets)

        if not any(map(wildcards.has_wildcard, words_of_pair)):
            # This is the usual case, in which the labels of all tails can be made at once.
            word_of_pair = {pair: word for pair, (word,) in words_of_pair.items()}
            words = list(map(word_of_pair.__getitem__, pair_of_line.values()))
            label_of_line = dict(zip(pair_of_line, _build_labels(weights, words), strict=True))
            labels = map(label_of_line.__getitem__, arcs.labels)
            return make_many(Transition, len(arcs), source=sources, target=targets, label=labels)

        labels_of_line = {}
        for (line, pair), weight in zip(pair_of_line.items(), weights, strict=True):
            if weight is None:
                # An arc whose weight is zero gives one transition, whatever it stands for.
                labels_of_line[line] = [Label(expression=Zero())]
            else:
                words = words_of_pair[pair]
                labels_of_line[line] = _build_labels([weight] * len(words), words)
        counts = [len(labels_of_line[line]) for line in arcs.labels]
        return make_many(
            Transition,
            sum(counts),
            source=chain.from_iterable(map(repeat, sources, counts)),
            target=chain.from_iterable(map(repeat, targets, counts)),
            label=chain.from_iterable(map(labels_of_line.__getitem__, arcs.labels)),
        )

    def _arc_weights(self, lines: Iterable[int], numbers: NumericalSemiring) -> list[_WeightText]:
        rows = self.rows
        label_count = self.label_count
        weights: list[_WeightText] = []
        for line in lines:
            row = rows[line]
            if len(row) > label_count:
                weights.append(self._convert_weight(row[-1], numbers, line))
            else:
                weights.append("")
        return weights

    def _final_labels(self, block: Block, numbers: NumericalSemiring) -> dict[int, Label]:
        """The label of each final state."""
        # A later line replaces an earlier one for the same state, so the one that counts goes last.
        if self.tool.keeps_first_final_weight:
            final_lines = block.finals[::-1]
            kept = "first"
        else:
            final_lines = block.finals
            kept = "last"
        weight_of_text: dict[str, _WeightText] = {}
        weight_of_state: dict[int, _WeightText] = {}
        for state, text, line in final_lines:
            if text not in weight_of_text:
                weight_of_text[text] = self._convert_weight(text, numbers, line)
                if self.tool.infinity_is_final and INFINITY.fullmatch(text):
                    self.notes["a state with the weight Infinity is final, as it is in foma"] = None
                    weight_of_text[text] = ""
            weight = weight_of_text[text]
            if state in weight_of_state and weight_of_state[state] != weight:
                self.notes[f"a state has several final weights, and the {kept} was kept"] = None
            weight_of_state[state] = weight

        weights = list(weight_of_text.values())
        labels = _build_labels(weights, [One()] * len(weights))
        label_of_weight = dict(zip(weights, labels, strict=True))
        return {
            state: label_of_weight[weight]
            for state, weight in weight_of_state.items()
            if weight is not None
        }


def _state_ids(states: set[int]) -> tuple[list[str], Callable[[int], str]]:
    """The ids in order, and the function that gives the id of a state's number."""
    numbers = sorted(states)
    ids = list(map(str, numbers))
    has_no_gaps = numbers[-1] == len(numbers) - 1
    if has_no_gaps:
        return ids, ids.__getitem__
    return ids, dict(zip(numbers, ids, strict=True)).__getitem__


def _build_labels(weights: list[_WeightText], words: Sequence[Expression]) -> list[Label]:
    """The label ``{weight}word`` for each weight and the word at the same index."""
    # Only a weight other than zero and one needs a product. All the products are made at once.
    values = list(filter(None, weights))
    factors = make_many(Weight, len(values), value=values)
    products = iter(
        make_many(LeftExtMul, len(values), weight=factors, operand=compress(words, weights))
    )
    zero = Zero()
    expressions: list[Expression] = []
    for weight, word in zip(weights, words, strict=True):
        if weight:
            expressions.append(next(products))
        elif weight is None:
            expressions.append(zero)
        else:
            expressions.append(word)
    return make_many(Label, len(expressions), expression=expressions)
