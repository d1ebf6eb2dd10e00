"""An automaton as OpenFst and AT&T text have it: one start state, two labels, floating weights."""

from fractions import Fraction
from typing import Any, NamedTuple

from fsmxml._base.notes import note
from fsmxml._base.quoting import brief
from fsmxml.algebra.letters import Letter, Words
from fsmxml.algebra.semirings import NumericalSemiring
from fsmxml.behaviour.empty_words import without_empty_arcs
from fsmxml.behaviour.graphs import Graph, with_one_start
from fsmxml.behaviour.unfolding import Arc
from fsmxml.behaviour.weightings import weighting_of
from fsmxml.errors import ConversionError
from fsmxml.formats.shared.exporting import symbol_of
from fsmxml.formats.shared.preamble import Export
from fsmxml.formats.shared.weights import WeightKind, weights_in

_LARGEST_SINGLE = 3.4028234e38


class ArcLabels(NamedTuple):
    """Each is a symbol, or "" for the empty word. One tape is both."""

    input: str
    output: str


class PlainFst(NamedTuple):
    """The start state is 0. Arcs are many and labels few, so the arcs stay as a graph has them."""

    size: int
    arcs: list[Arc]
    finals: dict[int, float]
    labels: dict[Words, ArcLabels]  # for the words of each arc
    floats: dict[Any, float]  # for the weight of each arc
    weights: WeightKind | None
    alphabets: tuple[list[Letter], list[Letter]]  # one tape is both

    @property
    def one(self) -> float:
        return 1.0 if self.weights == "real" else 0.0


def plain_fst(export: Export, proper: bool = False) -> PlainFst:
    """With ``proper``, no arc is empty on both tapes, and no two differ only in their weights.

    Raises ConversionError and EvaluationError.
    """
    graph = with_one_start(export.graph)
    if proper:
        graph = without_empty_arcs(graph, weighting_of(graph.type.semiring))
    (start,) = graph.initial
    number = [*range(1, start + 1), 0, *range(start + 1, len(graph.names))]
    floats = _floats(graph, export.weights)
    labels = {words: _labels(words) for words in {words for _, _, words, _ in graph.arcs}}
    letters = [
        list(tape.letters or {letter for words in labels for letter in words[n]})
        for n, tape in enumerate(graph.type.tapes)
    ] or [[]]
    return PlainFst(
        len(graph.names),
        [(number[p], number[q], words, k) for p, q, words, k in graph.arcs]
        if start
        else graph.arcs,
        {number[state]: floats[k] for state, k in graph.final.items()},
        labels,
        floats,
        export.weights,
        (letters[0], letters[-1]),
    )


def _labels(words: Words) -> ArcLabels:
    symbols = [symbol_of(word[0]) if word else "" for word in words] or [""]
    return ArcLabels(symbols[0], symbols[-1])


def _floats(graph: Graph, kind: WeightKind | None) -> dict[Any, float]:
    if kind is None:
        return dict.fromkeys(weights_in(graph), 0.0)
    numbers = graph.type.numbers
    floats = {weight: _float(weight, numbers, kind) for weight in weights_in(graph)}
    exact = (k for k in floats if not isinstance(k, float))
    if rounded := [k for k in exact if Fraction(repr(floats[k])) != k]:
        shown = min(rounded)
        note(f"weights became floating-point: {brief(numbers.format(shown))} is {floats[shown]}")
    return floats


def _float(weight: Any, numbers: NumericalSemiring, kind: WeightKind) -> float:
    # The tools keep 32 bits, and would turn a larger weight into Infinity, which is zero.
    least, most = (1e-307, 1e308) if kind == "real" else (0, _LARGEST_SINGLE)
    if not least <= abs(weight) <= most:
        raise ConversionError(
            f"the weight {brief(numbers.format(weight))} is outside the range of the target's "
            "floating-point weights; XML and JSON carry exact ones"
        )
    return float(weight)
