"""From a machine to an automaton."""

from collections import Counter
from typing import Any

from fsmxml._base import limits
from fsmxml._base.quoting import counted, some
from fsmxml.algebra.monoids import product_of, tape_over
from fsmxml.algebra.semirings import NumericalSemiring, SeriesSemiring, numerical
from fsmxml.behaviour.graphs import Graph, assemble
from fsmxml.binding.schema_rules import NUMBER_TOO_LARGE
from fsmxml.formats.fsa6.fa_term import Machine, states_of
from fsmxml.formats.fsa6.positions import Fault
from fsmxml.formats.fsa6.predicates import INTEGER, Choices, Symbols
from fsmxml.formats.fsa6.tapes import Kind, kind_of
from fsmxml.formats.fsa6.terms import shown
from fsmxml.formats.options import ReadOptions
from fsmxml.formats.shared.importing import (
    EXPANSION_TOO_LARGE,
    extra_symbols,
    semiring_named,
    type_over,
)
from fsmxml.formats.shared.notes import note
from fsmxml.model import Document, NumberSet, Sort, StateGeometry
from fsmxml.rules.objects import as_document


def document_of(machine: Machine, options: ReadOptions) -> Document:
    """Raises Fault."""
    kind = kind_of(machine, options)
    symbols = Symbols(kind.modules)
    # The parser makes equal labels one object, so each is worked out once.
    uses = Counter(id(move.label) for move in machine.transitions)
    labels = {}
    for _, label, _, at in machine.transitions:
        if id(label) not in labels:
            parts, weight = kind.parts(label, at)
            predicates = [symbols.word(part, tape, at) for tape, part in enumerate(parts)]
            labels[id(label)] = predicates, weight, at
    symbols.add(extra_symbols(options))
    weights = [(weight, at) for _, weight, at in labels.values() if weight is not None]
    numbers = _semiring(kind, options, weights)

    cost, written_out = 0, {}
    for key, (predicates, weight, at) in labels.items():
        choices = Choices(predicates, symbols, at)
        cost += uses[key] * choices.cost(limits.MAX_EXPANSION)
        if cost > limits.MAX_EXPANSION:
            message = f"writing out in and not_in takes over {limits.MAX_EXPANSION:,} transitions"
            raise Fault(at, message, rule=EXPANSION_TOO_LARGE)
        weight = numbers.one if weight is None else type(numbers.one)(weight)
        written_out[key] = choices if weight != numbers.zero else (), weight
    words_of = {key: (list(choices), weight) for key, (choices, weight) in written_out.items()}
    if symbols.has_complement:
        _note_complement(symbols)
        for tape, used in enumerate(symbols.tapes):
            used.update(s for every, _ in words_of.values() for words in every for s in words[tape])

    type_, letters = _alphabets(numbers, symbols)
    for every, _ in words_of.values():
        every[:] = [
            tuple([tuple([letters[tape][s] for s in word]) for tape, word in enumerate(words)])
            for words in every
        ]
    return _assembled(machine, type_, words_of)


def _assembled(machine: Machine, type_: SeriesSemiring, words_of: dict[int, Any]) -> Document:
    states = states_of(machine)
    index = {state: number for number, state in enumerate(states)}
    one = type_.numbers.one
    graph = Graph(
        type_,
        list(machine.names or map(str, states)),
        {index[state]: one for state in machine.starts},
        {index[state]: one for state in machine.finals},
    )
    for source, label, target, _ in machine.transitions:
        every, weight = words_of[id(label)]
        for words in every:
            graph.arcs.append((index[source], index[target], words, weight))
    graph.arcs += [(index[p], index[q], graph.empty, one) for p, _, q, _ in machine.jumps]
    automaton = assemble(graph)
    for state, element in zip(states, automaton.states, strict=True):
        if state in machine.positions:
            x, y = machine.positions[state]
            element.geometric_data = StateGeometry(x=x, y=y)
    return as_document(automaton)


def _semiring(
    kind: Kind, options: ReadOptions, weights: list[tuple[Any, int]]
) -> NumericalSemiring:
    if not kind.weighted:
        if "weights" in options:
            note("the file has no weights, so --weights has no effect")
        return semiring_named(None)
    if "weights" not in options:
        note("the weights are read as tropical; --weights names another semiring")
    reals = semiring_named(options.get("weights", "tropical"))
    for weight, at in weights:
        if abs(weight) > 1e308 or float(weight) != weight:
            integers = numerical(NumberSet.Z, reals.operations)
            if integers and all(type(each) is int for each, _ in weights):
                return integers
            if type(weight) is int:
                message = f"the weight {shown(weight)} has more digits than a real number keeps"
                raise Fault(at, message, rule=NUMBER_TOO_LARGE)
    return reals


def _note_complement(symbols: Symbols) -> None:
    known = sorted(symbols.plain.values())
    listed = f" ({some(map(shown, known))})" if known else ""
    note(
        f"not_in stands for any other symbol, and is written out over the "
        f"{counted(len(known), 'known symbol')}{listed}; --alphabet adds more"
    )


def _alphabets(
    numbers: NumericalSemiring, symbols: Symbols
) -> tuple[SeriesSemiring, list[dict[str, Any]]]:
    """The type, and on each tape the letter of each symbol."""
    letters: list[dict[str, Any]] = []
    for tape in symbols.tapes:
        names = {symbol: symbols.plain[symbol] for symbol in tape}
        if alike := [text for text, count in Counter(names.values()).items() if count > 1]:
            note(f"two symbols differ only in their quotes ({shown(min(alike))}), so all keep them")
            names = {symbol: symbol for symbol in tape}
        letters.append(names)
    type_ = type_over(numbers, [names.values() for names in letters])
    tapes = list(type_.tapes)
    for number, names in enumerate(letters):
        if names and all(map(INTEGER.fullmatch, names)):
            if tapes[number].sorts == (Sort.LETTERS,):
                tapes[number] = tape_over((Sort.DIGITS,), tapes[number].letters)
            else:
                letters[number] = {symbol: int(symbol) for symbol in names}
                tapes[number] = tape_over((Sort.INTEGERS,), tuple(sorted(map(int, names))))
    return SeriesSemiring(numbers, product_of(tuple(tapes))), letters
