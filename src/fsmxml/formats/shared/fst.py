"""A machine as OpenFst and AT&T text have it: one start state, two labels, floating weights."""

from collections.abc import Collection
from fractions import Fraction
from typing import Any, NamedTuple

from fsmxml._base.quoting import brief
from fsmxml.algebra.letters import Letter, Words
from fsmxml.algebra.semirings import NumericalSemiring
from fsmxml.algebra.value_types import type_of
from fsmxml.behaviour.empty_words import without_empty_arcs
from fsmxml.behaviour.equivalents import flatten
from fsmxml.behaviour.graphs import Graph, with_one_start
from fsmxml.behaviour.items import Item
from fsmxml.behaviour.weightings import weighting_of
from fsmxml.errors import ConversionError
from fsmxml.formats.shared.exporting import (
    note_decoration,
    require_distinct_symbols,
    require_tapes,
    symbol_of,
)
from fsmxml.formats.shared.notes import note
from fsmxml.formats.shared.weights import kind_of_weights, weights_in

_LARGEST_SINGLE = 3.4028234e38


class Machine(NamedTuple):
    """The start state is 0. A label is a symbol, or "" for the empty word."""

    size: int
    arcs: list[tuple[int, int, str, str, float]]
    finals: dict[int, float]
    weights: str | None  # tropical, log or real; None where there are none
    alphabets: tuple[list[Letter], list[Letter]]  # one tape is both

    @property
    def one(self) -> float:
        return 1.0 if self.weights == "real" else 0.0


def machine_of(item: Item, target: str, kinds: Collection[Any], proper: bool = False) -> Machine:
    """The machine of a valid item, for a target that has these kinds of weights.

    With ``proper``, no arc is empty on both tapes, and no two differ only in their weights.
    Raises ConversionError and EvaluationError.
    """
    type_ = type_of(item.value_type)
    require_tapes(type_, 2, target)
    require_distinct_symbols(type_)
    graph = flatten(item)
    kind = kind_of_weights(graph, target, kinds)
    note_decoration(item, target)
    graph = with_one_start(graph)
    if proper:
        graph = without_empty_arcs(graph, weighting_of(graph.type.semiring))
    (start,) = graph.initial
    number = [*range(1, start + 1), 0, *range(start + 1, len(graph.names))]
    floats = _floats(graph, kind)
    pairs = {words: _pair(words) for words in {arc[2] for arc in graph.arcs}}
    letters = [
        list(tape.letters or {letter for words in pairs for letter in words[n]})
        for n, tape in enumerate(graph.type.tapes)
    ] or [[]]
    return Machine(
        len(graph.names),
        [(number[p], number[q], *pairs[words], floats[k]) for p, q, words, k in graph.arcs],
        {number[state]: floats[k] for state, k in graph.final.items()},
        kind,
        (letters[0], letters[-1]),
    )


def _pair(words: Words) -> tuple[str, str]:
    symbols = [symbol_of(word[0]) if word else "" for word in words] or [""]
    return symbols[0], symbols[-1]


def _floats(graph: Graph, kind: str | None) -> dict[Any, float]:
    if kind is None:
        return dict.fromkeys(weights_in(graph), 0.0)
    numbers = graph.type.numbers
    floats = {weight: _float(weight, numbers, kind) for weight in weights_in(graph)}
    exact = (k for k in floats if not isinstance(k, float))
    if rounded := [k for k in exact if Fraction(repr(floats[k])) != k]:
        shown = min(rounded)
        note(f"weights became floating-point: {brief(numbers.format(shown))} is {floats[shown]}")
    return floats


def _float(weight: Any, numbers: NumericalSemiring, kind: str) -> float:
    # The tools keep 32 bits, and would turn a larger weight into Infinity, which is zero.
    least, most = (1e-307, 1e308) if kind == "real" else (0, _LARGEST_SINGLE)
    if not least <= abs(weight) <= most:
        raise ConversionError(
            f"the weight {brief(numbers.format(weight))} is outside the range of the target's "
            "floating-point weights; XML and JSON carry exact ones"
        )
    return float(weight)
