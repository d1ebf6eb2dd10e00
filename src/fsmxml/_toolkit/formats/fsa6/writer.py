"""From an automaton or an expression to the parts of the term ``fa(...)``."""

import sys
from collections.abc import Callable, Iterable, Iterator
from fractions import Fraction
from typing import AnyStr

from fsmxml._core.algebra.letters import Letters, Words
from fsmxml._core.algebra.monoids import Tape
from fsmxml._core.algebra.numbers import RATIONALS, RealNumber
from fsmxml._core.base.quoting import brief
from fsmxml._toolkit.formats.fsa6.fa_term import FROZEN, PREDICATES, FaTerm, Move
from fsmxml._toolkit.formats.fsa6.prolog_terms import Compound, PrologTerm, standard_order
from fsmxml._toolkit.formats.shared import exporting
from fsmxml._toolkit.formats.shared.preamble import Capacity, export_of
from fsmxml._toolkit.semantics.graph.graphs import Graph, GraphArc, with_one_start
from fsmxml.errors import ConversionError
from fsmxml.model import Document, Sort

EARLY_EMPTY_WORD = "$E"  # in the first versions of the old format

_FSA6 = Capacity("FSA6", tapes=2, weights=("tropical",))
_NUMERIC = ((Sort.DIGITS,), (Sort.INTEGERS,))


def fa_term_for(document: Document, by_labels: bool = False) -> FaTerm:
    """The term, with its lists in Prolog's standard order. Raises ConversionError.

    ``by_labels`` is for a format in which only the labels tell what kind of machine it is.
    """
    graph, weights = export_of(exporting.only_item(document, _FSA6.name), _FSA6)
    weighted, tapes, one = weights is not None, graph.type.tapes, graph.type.numbers.one
    graph = _with_free_ends(graph, one)
    jumps, arcs = set(), set()
    for source, target, words, weight in graph.arcs:
        if any(words) or weight != one:
            arcs.add((source, target, words, weight))
        else:
            jumps.add((source, target))
    if by_labels and not arcs and (weighted or len(tapes) > 1):
        arcs.add((graph.new_state(), graph.new_state(), graph.empty, one))

    distinct = {(words, weight) for _, _, words, weight in arcs}
    number = _number_type({weight for _, weight in distinct}) if weighted else None
    terms = {(words, k): _label(tapes, words, number and number(k)) for words, k in distinct}
    ordered = sorted(terms, key=lambda label: standard_order(terms[label]))
    rank = {label: place for place, label in enumerate(ordered)}
    triples = sorted([(source, rank[words, k], target) for source, target, words, k in arcs])
    labels = [terms[label] for label in ordered]
    modules = (PREDICATES,) * max(1, len(tapes)) + (FROZEN,) * weighted
    return FaTerm(
        Compound("t" if len(tapes) > 1 else "r", modules),
        len(graph.names),
        sorted(graph.initial),
        sorted(graph.final),
        [Move(source, labels[label], target) for source, label, target in triples],
        [Move(source, [], target) for source, target in sorted(jumps)],
    )


def spelled(
    moves: Iterable[Move], spell: Callable[[PrologTerm], AnyStr]
) -> Iterator[tuple[int, AnyStr, int]]:
    """Each move with its label as the format has it. Equal labels are spelled once."""
    known: dict[int, AnyStr] = {}
    for source, label, target, _ in moves:
        if id(label) not in known:
            known[id(label)] = spell(label)
        yield source, known[id(label)], target


def _with_free_ends(graph: Graph, one: RealNumber) -> Graph:
    """Start and final states have no weights, so those go on arcs from and to a new state."""
    if any(weight != one for weight in graph.initial.values()):
        graph = with_one_start(graph)
    if any(weight != one for weight in graph.final.values()):
        end = graph.new_state()
        graph.arcs += [GraphArc(state, end, graph.empty, k) for state, k in graph.final.items()]
        graph.final = {end: one}
    return graph


def _number_type(weights: set[RealNumber]) -> Callable[[RealNumber], int | float]:
    """One type for all, since Prologs disagree on the order of an integer and a float."""
    if all(abs(k) < 2**53 and k % 1 == 0 if type(k) is float else k % 1 == 0 for k in weights):
        return int
    for weight in sorted(weights):
        if max(weight, -weight) > sys.float_info.max:
            raise ConversionError("a weight is too large for FSA6's floating-point numbers")
        if type(weight) is Fraction and Fraction(repr(float(weight))) != weight:
            raise ConversionError(
                f"FSA6 has integers and floating-point numbers, and the weight "
                f'{brief(RATIONALS.format(weight))} is neither; with set="R" it is rounded'
            )
    return float


def _label(tapes: tuple[Tape, ...], words: Words, weight: int | float | None) -> PrologTerm:
    parts = [_symbol(tape, word) for tape, word in zip(tapes, words, strict=True)] or [[]]
    if len(tapes) > 1 and tapes[1].sorts in _NUMERIC and words[1]:
        parts[1] = [parts[1]]  # in a list, an integer cannot be taken for a weight
    if weight is not None:
        parts.append(weight)
    label = parts.pop()
    while parts:
        label = Compound("/", (parts.pop(), label))
    return label


def _symbol(tape: Tape, word: Letters) -> PrologTerm:
    if not word:
        return []
    symbol = exporting.symbol_of(word[0])
    if symbol == "[]":
        raise ConversionError("to FSA6, the symbol [] is the empty word; rename it")
    if symbol == EARLY_EMPTY_WORD:
        return Compound("in", ([symbol],))
    return int(symbol) if tape.sorts in _NUMERIC else symbol
