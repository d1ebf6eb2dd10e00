"""From the parts of the term ``fa(...)`` to an automaton."""

from collections import Counter
from typing import NamedTuple

from fsmxml._core.algebra.letters import Words
from fsmxml._core.algebra.monoids import product_of, tape_over
from fsmxml._core.algebra.semirings import NumericalSemiring, SeriesSemiring, numerical
from fsmxml._core.base import limits
from fsmxml._core.base.notes import note, note_open_alphabet
from fsmxml._core.base.option_names import option
from fsmxml._core.base.quoting import counted, first_few
from fsmxml._core.binding.schema_rules import NUMBER_TOO_LARGE
from fsmxml._core.io.options import ReadOptions
from fsmxml._core.rules.objects import as_document
from fsmxml._toolkit.formats.fsa6.fa_term import FaTerm, states_of
from fsmxml._toolkit.formats.fsa6.positions import refusal_at
from fsmxml._toolkit.formats.fsa6.predicates import PLAIN_INTEGER, Choices, Symbols
from fsmxml._toolkit.formats.fsa6.prolog_terms import shown_term
from fsmxml._toolkit.formats.fsa6.tapes import LabelShape, label_shape_of
from fsmxml._toolkit.formats.shared.importing import (
    EXPANSION_TOO_LARGE,
    extra_symbols,
    semiring_named,
    type_over,
)
from fsmxml._toolkit.semantics.graph.elements import assemble
from fsmxml._toolkit.semantics.graph.graphs import Graph, GraphArc
from fsmxml.model import Document, NumberSet, Sort, StateGeometry


class _WrittenOut(NamedTuple):
    """The transitions that one label stands for."""

    choices: list[Words]
    weight: object


def document_of(fa_term: FaTerm, options: ReadOptions) -> Document:
    """Raises FatalReadError."""
    shape = label_shape_of(fa_term, options)
    symbols = Symbols(shape.modules)
    # The parser makes equal labels one object, so each is worked out once.
    uses = Counter(id(move.label) for move in fa_term.transitions)
    labels = {}
    for _, label, _, at in fa_term.transitions:
        if id(label) not in labels:
            parts, weight = shape.parts(label, at)
            predicates = [symbols.word(part, tape, at) for tape, part in enumerate(parts)]
            labels[id(label)] = predicates, weight, at
    symbols.add(extra_symbols(options))
    weights = [(weight, at) for _, weight, at in labels.values() if weight is not None]
    numbers = _semiring(shape, options, weights)

    cost, written_out = 0, {}
    for key, (predicates, weight, at) in labels.items():
        choices = Choices(predicates, symbols, at)
        cost += uses[key] * choices.cost(limits.MAX_EXPANSION)
        if cost > limits.MAX_EXPANSION:
            message = f"writing out in and not_in takes over {limits.MAX_EXPANSION:,} transitions"
            raise refusal_at(at, message, rule=EXPANSION_TOO_LARGE)
        weight = numbers.one if weight is None else type(numbers.one)(weight)
        written_out[key] = choices if weight != numbers.zero else (), weight
    words_of = {key: (list(choices), weight) for key, (choices, weight) in written_out.items()}
    if symbols.has_complement:
        _note_complement(symbols)
        for tape, used in enumerate(symbols.tapes):
            used.update(s for every, _ in words_of.values() for words in every for s in words[tape])

    type_, letters = _alphabets(numbers, symbols)
    labelled = {
        key: _WrittenOut([_letters_of(words, letters) for words in every], weight)
        for key, (every, weight) in words_of.items()
    }
    return _assembled(fa_term, type_, labelled)


def _letters_of(words: tuple[tuple[str, ...], ...], letters: list[dict[str, str | int]]) -> Words:
    return tuple([tuple([letters[tape][s] for s in word]) for tape, word in enumerate(words)])


def _assembled(
    fa_term: FaTerm, type_: SeriesSemiring, words_of: dict[int, _WrittenOut]
) -> Document:
    states = states_of(fa_term)
    index = {state: number for number, state in enumerate(states)}
    one = type_.numbers.one
    graph = Graph(
        type_,
        list(fa_term.names or map(str, states)),
        {index[state]: one for state in fa_term.starts},
        {index[state]: one for state in fa_term.finals},
    )
    for source, label, target, _ in fa_term.transitions:
        every, weight = words_of[id(label)]
        for words in every:
            graph.arcs.append(GraphArc(index[source], index[target], words, weight))
    graph.arcs += [GraphArc(index[p], index[q], graph.empty, one) for p, _, q, _ in fa_term.jumps]
    automaton = assemble(graph)
    for state, element in zip(states, automaton.states, strict=True):
        if state in fa_term.positions:
            x, y = fa_term.positions[state]
            element.geometric_data = StateGeometry(x=x, y=y)
    return as_document(automaton)


def _semiring(
    shape: LabelShape, options: ReadOptions, weights: list[tuple[int | float, int]]
) -> NumericalSemiring:
    if not shape.weighted:
        if "weights" in options:
            note(f"the file has no weights, so {option('weights')} has no effect")
        return semiring_named(None)
    if "weights" not in options:
        note(f"the weights are read as tropical; {option('weights')} names another semiring")
    reals = semiring_named(options.get("weights", "tropical"))
    for weight, at in weights:
        if abs(weight) > 1e308 or float(weight) != weight:
            integers = numerical(NumberSet.Z, reals.operations)
            if integers and all(type(each) is int for each, _ in weights):
                return integers
            if type(weight) is int:
                message = (
                    f"the weight {shown_term(weight)} has more digits than a real number keeps"
                )
                raise refusal_at(at, message, rule=NUMBER_TOO_LARGE)
    return reals


def _note_complement(symbols: Symbols) -> None:
    known = sorted(symbols.plain.values())
    listed = f" ({first_few(map(shown_term, known))})" if known else ""
    note_open_alphabet(
        f"not_in stands for any other symbol, and is written out over the "
        f"{counted(len(known), 'known symbol')}{listed}",
        writes_any=True,
    )


def _alphabets(
    numbers: NumericalSemiring, symbols: Symbols
) -> tuple[SeriesSemiring, list[dict[str, str | int]]]:
    """The type, and on each tape the letter of each symbol."""
    letters: list[dict[str, str | int]] = []
    for tape in symbols.tapes:
        names = {symbol: symbols.plain[symbol] for symbol in tape}
        if alike := [text for text, count in Counter(names.values()).items() if count > 1]:
            note(
                f"two symbols differ only in their quotes ({shown_term(min(alike))}), "
                "so all keep them"
            )
            names = {symbol: symbol for symbol in tape}
        letters.append({**names})
    type_ = type_over(numbers, [each.values() for each in letters])
    tapes = list(type_.tapes)
    for number, used in enumerate(symbols.tapes):
        if used and all(map(PLAIN_INTEGER.fullmatch, used)):
            if tapes[number].sorts == (Sort.LETTERS,):
                tapes[number] = tape_over((Sort.DIGITS,), tapes[number].letters)
            else:
                letters[number] = {symbol: int(symbol) for symbol in used}
                tapes[number] = tape_over((Sort.INTEGERS,), tuple(sorted(map(int, used))))
    return SeriesSemiring(numbers, product_of(tuple(tapes))), letters
