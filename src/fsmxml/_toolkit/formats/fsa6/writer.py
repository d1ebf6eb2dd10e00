"""Makes the parts of the term ``fa(...)`` from an automaton or an expression."""

import sys
from collections.abc import Callable, Iterable, Iterator
from fractions import Fraction
from typing import AnyStr

from fsmxml._core.algebra.letters import Letters, Words
from fsmxml._core.algebra.monoids import Tape
from fsmxml._core.algebra.numbers import RATIONALS, RealNumber
from fsmxml._core.algebra.sorts import SORTS
from fsmxml._core.base.quoting import shorten
from fsmxml._toolkit.formats.fsa6.fa_term import (
    FROZEN_MODULE,
    PREDICATE_MODULE,
    FaTerm,
    Move,
)
from fsmxml._toolkit.formats.fsa6.prolog_terms import (
    Compound,
    PrologTerm,
    standard_order_key,
)
from fsmxml._toolkit.formats.shared import exporting
from fsmxml._toolkit.formats.shared.graph_export import FormatCapabilities, export_graph
from fsmxml._toolkit.semantics.graph.graphs import Graph, GraphArc, with_one_initial_state
from fsmxml.errors import ConversionError
from fsmxml.model import Document

# The first versions of the ``old`` format wrote the empty word as this atom.
EARLY_EMPTY_WORD = "$E"

_FSA6 = FormatCapabilities("FSA6", tapes=2, weights=("tropical",))
_NUMERIC_SORTS = [(sort,) for sort in SORTS if SORTS[sort].is_numeric]
# From here on, a float cannot hold every integer.
_EXACT_FLOAT_LIMIT = 2**53

_Arc = tuple[int, int, Words, RealNumber]
"""A source, a target, a word for each tape, and a weight."""


def fa_term_for(document: Document, labels_must_show_kind: bool = False) -> FaTerm:
    """Make the term, with its lists in Prolog's standard order. Raises ConversionError.

    ``labels_must_show_kind`` is for a format in which only the labels tell whether a machine is
    weighted or a transducer. If such a machine has no transition, it gets one that is unreachable.
    """
    graph, weight_kind = export_graph(exporting.only_item(document, _FSA6.name), _FSA6)
    is_weighted = weight_kind is not None
    tapes = graph.type.tapes
    is_transducer = len(tapes) > 1
    one = graph.type.numbers.one
    graph = _move_end_weights_to_arcs(graph, one)

    arcs: set[_Arc] = set()
    jumps: set[tuple[int, int]] = set()
    for source, target, words, weight in graph.arcs:
        if any(words) or weight != one:
            arcs.add((source, target, words, weight))
        else:
            jumps.add((source, target))
    if labels_must_show_kind and not arcs and (is_weighted or is_transducer):
        arcs.add((graph.new_state(), graph.new_state(), graph.empty, one))

    return FaTerm(
        header=_make_header(is_transducer, is_weighted),
        state_count=len(graph.names),
        starts=sorted(graph.initial),
        finals=sorted(graph.final),
        transitions=_make_transitions(arcs, tapes, is_weighted),
        jumps=[Move(source, [], target) for source, target in sorted(jumps)],
    )


def encode_labels(
    moves: Iterable[Move], encode: Callable[[PrologTerm], AnyStr]
) -> Iterator[tuple[int, AnyStr, int]]:
    """Yield the source, the encoded label and the target of each move.

    Equal labels are one object, and so are encoded only once.
    """
    encoded_by_id: dict[int, AnyStr] = {}
    for source, label, target, _ in moves:
        if id(label) not in encoded_by_id:
            encoded_by_id[id(label)] = encode(label)
        yield source, encoded_by_id[id(label)], target


def _move_end_weights_to_arcs(graph: Graph, one: RealNumber) -> Graph:
    """FSA6's start and final states have no weights, so those go on arcs from and to new states."""
    if any(weight != one for weight in graph.initial.values()):
        graph = with_one_initial_state(graph)
    if any(weight != one for weight in graph.final.values()):
        end = graph.new_state()
        for state, weight in graph.final.items():
            graph.arcs.append(GraphArc(state, end, graph.empty, weight))
        graph.final = {end: one}
    return graph


def _make_header(is_transducer: bool, is_weighted: bool) -> Compound:
    modules = [PREDICATE_MODULE]
    if is_transducer:
        modules.append(PREDICATE_MODULE)
    if is_weighted:
        modules.append(FROZEN_MODULE)
    return Compound("t" if is_transducer else "r", tuple(modules))


def _make_transitions(arcs: set[_Arc], tapes: tuple[Tape, ...], is_weighted: bool) -> list[Move]:
    """Make a transition for each arc, in the standard order of trans(Source,Label,Target)."""
    labels = {(words, weight) for _, _, words, weight in arcs}
    number_type = _choose_number_type({weight for _, weight in labels}) if is_weighted else None
    terms = {}
    for words, weight in labels:
        number = number_type(weight) if number_type else None
        terms[words, weight] = _make_label(tapes, words, number)

    # Only the distinct labels are sorted as terms. The arcs are sorted by their labels' ranks.
    sorted_labels = sorted(terms, key=lambda label: standard_order_key(terms[label]))
    rank_of = {label: rank for rank, label in enumerate(sorted_labels)}
    terms_by_rank = [terms[label] for label in sorted_labels]
    ranked = [(source, rank_of[words, weight], target) for source, target, words, weight in arcs]
    ranked.sort()
    return [Move(source, terms_by_rank[rank], target) for source, rank, target in ranked]


def _choose_number_type(weights: set[RealNumber]) -> Callable[[RealNumber], int | float]:
    """All weights get one type, since Prologs disagree on the order of an integer and a float."""
    if all(map(_is_exact_integer, weights)):
        return int
    for weight in sorted(weights):
        if max(weight, -weight) > sys.float_info.max:
            raise ConversionError("a weight is too large for FSA6's floating-point numbers")
        if type(weight) is Fraction and Fraction(repr(float(weight))) != weight:
            raise ConversionError(
                f"FSA6 has integers and floating-point numbers, and the weight "
                f'{shorten(RATIONALS.format(weight))} is neither; with set="R" it is rounded'
            )
    return float


def _is_exact_integer(weight: RealNumber) -> bool:
    if type(weight) is float and abs(weight) >= _EXACT_FLOAT_LIMIT:
        return False
    return weight % 1 == 0


def _make_label(tapes: tuple[Tape, ...], words: Words, weight: int | float | None) -> PrologTerm:
    """Make a term such as ``Input/(Output/Weight)``, with the parts that this machine has."""
    parts = [_make_symbol(tape, word) for tape, word in zip(tapes, words, strict=True)]
    if not parts:  # The unit monoid has no tapes, so each label reads the empty word.
        parts.append([])
    if len(tapes) > 1 and tapes[1].sorts in _NUMERIC_SORTS and words[1]:
        parts[1] = [parts[1]]  # In a list, an integer output cannot be taken for a weight.
    if weight is not None:
        parts.append(weight)
    label = parts.pop()
    while parts:
        label = Compound("/", (parts.pop(), label))
    return label


def _make_symbol(tape: Tape, word: Letters) -> PrologTerm:
    """Make the term for a word of at most one letter."""
    if not word:
        return []
    symbol = exporting.symbol_of(word[0])
    if symbol == "[]":
        raise ConversionError("to FSA6, the symbol [] is the empty word; rename it")
    if symbol == EARLY_EMPTY_WORD:  # On its own, it would be read back as the empty word.
        return Compound("in", ([symbol],))
    return int(symbol) if tape.sorts in _NUMERIC_SORTS else symbol
