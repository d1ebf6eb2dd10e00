"""From an automaton or an expression to a machine."""

import sys
from collections.abc import Callable, Iterable, Iterator
from fractions import Fraction
from typing import Any

from fsmxml._base.quoting import brief
from fsmxml.algebra.letters import Word, Words
from fsmxml.algebra.monoids import Tape
from fsmxml.algebra.numbers import SETS
from fsmxml.algebra.semirings import NumericalSemiring
from fsmxml.algebra.value_types import type_of
from fsmxml.behaviour.equivalents import flatten
from fsmxml.behaviour.graphs import Graph, with_one_start
from fsmxml.errors import ConversionError
from fsmxml.formats.fsa6.fa_term import FROZEN, PREDICATES, Machine, Move
from fsmxml.formats.fsa6.terms import Compound, Term, standard_order, text_of
from fsmxml.formats.shared import exporting
from fsmxml.model import Document, NumberSet, Operations, Sort

EARLY_EMPTY_WORD = "$E"  # in the first versions of the old format

_TARGET = "FSA6"
_NUMERIC = ((Sort.DIGITS,), (Sort.INTEGERS,))


def machine_for(document: Document, by_labels: bool = False) -> Machine:
    """The machine, with its lists in Prolog's standard order. Raises ConversionError.

    ``by_labels`` is for a format in which only the labels tell what kind of machine it is.
    """
    item = exporting.only_item(document, _TARGET)
    type_ = type_of(item.value_type)
    exporting.require_tapes(type_, 2, _TARGET)
    exporting.require_distinct_symbols(type_)
    weighted, tapes = _is_weighted(type_.numbers), type_.all_tapes
    one = type_.numbers.one
    graph = _with_free_ends(flatten(item), one)
    jumps, arcs = set(), set()
    for arc in graph.arcs:
        if any(arc[2]) or arc[3] != one:
            arcs.add(arc)
        else:
            jumps.add(arc[:2])
    if by_labels and not arcs and (weighted or len(tapes) > 1):
        arcs.add((graph.new_state(), graph.new_state(), graph.empty, one))

    distinct = {arc[2:] for arc in arcs}
    number = _number_type({weight for _, weight in distinct}) if weighted else None
    terms = {(words, k): _label(tapes, words, number and number(k)) for words, k in distinct}
    ordered = sorted(terms, key=lambda label: standard_order(terms[label]))
    rank = {label: place for place, label in enumerate(ordered)}
    triples = sorted([(arc[0], rank[arc[2:]], arc[1]) for arc in arcs])
    labels = [terms[label] for label in ordered]
    modules = (PREDICATES,) * max(1, len(tapes)) + (FROZEN,) * weighted
    exporting.note_decoration(item, _TARGET)
    return Machine(
        Compound("t" if len(tapes) > 1 else "r", modules),
        len(graph.names),
        sorted(graph.initial),
        sorted(graph.final),
        [Move(source, labels[label], target) for source, label, target in triples],
        [Move(source, [], target) for source, target in sorted(jumps)],
    )


def spelled(
    moves: Iterable[Move], spell: Callable[[Term], Any] = text_of
) -> Iterator[tuple[int, Any, int]]:
    """Each move with its label as the format has it. Equal labels are spelled once."""
    known = {}
    for source, label, target, _ in moves:
        if id(label) not in known:
            known[id(label)] = spell(label)
        yield source, known[id(label)], target


def _is_weighted(numbers: NumericalSemiring) -> bool:
    if numbers.operations is Operations.MIN_PLUS:
        return True
    if (numbers.set, numbers.operations) == (NumberSet.B, Operations.CLASSICAL):
        return False
    raise ConversionError(
        f"{_TARGET} takes the least sum of weights along a path, so weights in {numbers} would "
        "change their meaning; XML and JSON carry every semiring"
    )


def _with_free_ends(graph: Graph, one: Any) -> Graph:
    """Start and final states have no weights, so those go on arcs from and to a new state."""
    if any(weight != one for weight in graph.initial.values()):
        graph = with_one_start(graph)
    if any(weight != one for weight in graph.final.values()):
        end = graph.new_state()
        graph.arcs += [(state, end, graph.empty, k) for state, k in graph.final.items()]
        graph.final = {end: one}
    return graph


def _number_type(weights: set[Any]) -> Callable[[Any], int | float]:
    """One type for all, since Prologs disagree on the order of an integer and a float."""
    if all(abs(k) < 2**53 and k % 1 == 0 if type(k) is float else k % 1 == 0 for k in weights):
        return int
    for weight in sorted(weights):
        if abs(weight) > sys.float_info.max:
            raise ConversionError(f"a weight is too large for {_TARGET}'s floating-point numbers")
        if type(weight) is Fraction and Fraction(repr(float(weight))) != weight:
            raise ConversionError(
                f"{_TARGET} has integers and floating-point numbers, and the weight "
                f'{brief(SETS[NumberSet.Q].format(weight))} is neither; with set="R" it is rounded'
            )
    return float


def _label(tapes: tuple[Tape, ...], words: Words, weight: int | float | None) -> Term:
    parts = [_symbol(tape, word) for tape, word in zip(tapes, words, strict=True)] or [[]]
    if len(tapes) > 1 and tapes[1].sorts in _NUMERIC and words[1]:
        parts[1] = [parts[1]]  # in a list, an integer cannot be taken for a weight
    if weight is not None:
        parts.append(weight)
    label = parts.pop()
    while parts:
        label = Compound("/", (parts.pop(), label))
    return label


def _symbol(tape: Tape, word: Word) -> Term:
    if not word:
        return []
    symbol = exporting.symbol_of(word[0])
    if symbol == "[]":
        raise ConversionError(f"to {_TARGET}, the symbol [] is the empty word; rename it")
    if symbol == EARLY_EMPTY_WORD:
        return Compound("in", ([symbol],))
    return int(symbol) if tape.sorts in _NUMERIC else symbol
