"""An automaton as OpenFst and AT&T text have it: one start state, two labels, floating weights."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from fractions import Fraction
from itertools import count
from operator import attrgetter, eq
from typing import NamedTuple

from fsmxml._core.algebra.declarations import WeightKind
from fsmxml._core.algebra.letters import Letter, Words
from fsmxml._core.algebra.numbers import RealNumber
from fsmxml._core.algebra.semirings import NumericalSemiring
from fsmxml._core.base.notes import note
from fsmxml._core.base.quoting import brief
from fsmxml._core.rules.items import Item, reads_from_right
from fsmxml._toolkit.formats.shared.exporting import symbol_of
from fsmxml._toolkit.formats.shared.preamble import (
    Capacity,
    Export,
    export_from,
    export_of,
    require_fit,
)
from fsmxml._toolkit.semantics.algorithms.epsilon_removal import remove_epsilons
from fsmxml._toolkit.semantics.graph.graphs import Graph, with_one_start
from fsmxml._toolkit.semantics.operations.equivalents import flatten
from fsmxml.errors import ConversionError, EvaluationError
from fsmxml.model import (
    Automaton,
    AutomatonStruct,
    Final,
    Initial,
    State,
    States,
    Transition,
    Transitions,
)

_LARGEST_SINGLE = 3.4028234e38
_LEAST_REPEATS = 4  # of a label on average, for the short cut to pay


class FstLabel(NamedTuple):
    """Each symbol is "" for the empty word. One tape is both."""

    input: str
    output: str
    weight: float


class PlainFst(NamedTuple):
    """The start state is 0. Arcs are many, so they are three lists of numbers and no objects."""

    size: int
    sources: list[int]
    targets: list[int]
    label_keys: list[int]
    labels: dict[int, FstLabel]  # by their keys
    finals: dict[int, float]
    weights: WeightKind | None
    alphabets: tuple[list[Letter], list[Letter]]  # one tape is both
    tapes: int

    @property
    def one(self) -> float:
        return 1.0 if self.weights == "real" else 0.0

    def arcs(self) -> Iterator[tuple[int, int, int]]:
        """The source, the target and the label's key of each arc."""
        return zip(self.sources, self.targets, self.label_keys, strict=True)


def fst_of(item: Item, capacity: Capacity) -> PlainFst:
    """The FST of a valid item. Raises ConversionError and EvaluationError."""
    if isinstance(item, Automaton) and capacity.empty_arcs and (fst := _as_drawn(item, capacity)):
        return fst
    return plain_fst(export_of(item, capacity), proper=not capacity.empty_arcs)


def plain_fst(export: Export, proper: bool = False) -> PlainFst:
    """With ``proper``, no arc is empty on both tapes, and no two differ only in their weights.

    Raises ConversionError and EvaluationError.
    """
    graph = with_one_start(export.graph)
    if proper:
        graph = remove_epsilons(graph)
    (start,) = graph.initial
    number = [*range(1, start + 1), 0, *range(start + 1, len(graph.names))]
    floats = _floats(graph, export.weights)
    first: dict[tuple[Words, RealNumber], int] = {}  # the first arc that has a label is its key
    keys = list(map(first.setdefault, map(attrgetter("words", "weight"), graph.arcs), count()))
    symbols = {words: _symbols(words) for words in {words for words, _ in first}}
    letters = [
        list(tape.letters or {letter for words in symbols for letter in words[n]})
        for n, tape in enumerate(graph.type.tapes)
    ] or [[]]
    return PlainFst(
        len(graph.names),
        [number[arc.source] for arc in graph.arcs],
        [number[arc.target] for arc in graph.arcs],
        keys,
        {key: FstLabel(*symbols[words], floats[k]) for (words, k), key in first.items()},
        {number[state]: floats[k] for state, k in graph.final.items()},
        export.weights,
        (letters[0], letters[-1]),
        len(graph.type.tapes),
    )


def _as_drawn(automaton: Automaton, capacity: Capacity) -> PlainFst | None:
    """A short cut for an automaton that already is an FST, and has few labels, as a lexicon does.

    The general path works on a sample, which has each label once. If it rewrites nothing there,
    the transitions need only their numbers.
    """
    transitions, initials, finals = automaton.transitions, automaton.initials, automaton.finals
    arrows = len(transitions) + 1 + len(finals)
    if len(initials) != 1 or arrows != len(automaton.structure.transitions.items):
        return None
    first: dict[int, int] = {}
    keys = list(map(first.setdefault, map(id, map(attrgetter("label"), transitions)), count()))
    endings = {id(each.label): each for each in finals}
    samples = len(first) + len(endings)
    if reads_from_right(automaton) or samples * _LEAST_REPEATS > arrows:
        return None
    require_fit(automaton, capacity)
    # The sample's state n ends its nth transition or has its nth final arrow, counted from 1.
    ends = map(str, count(1))
    sampled: list[Transition | Initial | Final] = [replace(initials[0], state="0")]
    sampled += [replace(transitions[n], source="0", target=next(ends)) for n in first.values()]
    sampled += [replace(each, state=next(ends)) for each in endings.values()]
    structure = AutomatonStruct(
        states=States(items=[State(id=str(n)) for n in range(samples + 1)]),
        transitions=Transitions(items=sampled),
    )
    try:
        graph = flatten(replace(automaton, structure=structure))
    except EvaluationError:  # the general path names the transition
        return None
    if not (
        len(graph.names) == samples + 1
        and graph.initial == {0: graph.type.numbers.one}
        and [*(arc.target for arc in graph.arcs), *graph.final] == [*range(1, samples + 1)]
        and len({each.state for each in finals}) == len(finals)
    ):
        return None
    sample = plain_fst(export_from(graph, automaton, capacity))
    ids = list(map(attrgetter("id"), automaton.states))
    ids.insert(0, ids.pop(ids.index(initials[0].state)))
    # Ids that count up need no table, whose look-ups miss the processor's cache.
    counts_up = all(map(eq, ids, map(str, count())))
    number: Callable[[str], int] = int if counts_up else dict(zip(ids, count())).__getitem__
    final_weights = dict(zip(endings, sample.finals.values(), strict=True))
    return sample._replace(
        size=len(ids),
        sources=list(map(number, map(attrgetter("source"), transitions))),
        targets=list(map(number, map(attrgetter("target"), transitions))),
        label_keys=keys,
        labels=dict(
            zip(first.values(), map(sample.labels.__getitem__, sample.label_keys), strict=True)
        ),
        finals={number(each.state): final_weights[id(each.label)] for each in finals},
    )


def _symbols(words: Words) -> tuple[str, str]:
    symbols = [symbol_of(word[0]) if word else "" for word in words] or [""]
    return symbols[0], symbols[-1]


def _floats(graph: Graph, kind: WeightKind | None) -> dict[RealNumber, float]:
    if kind is None:
        return dict.fromkeys(graph.weights(), 0.0)
    numbers = graph.type.numbers
    floats = {weight: _float(weight, numbers, kind) for weight in graph.weights()}
    exact = (k for k in floats if not isinstance(k, float))
    if rounded := [k for k in exact if Fraction(repr(floats[k])) != k]:
        shown = min(rounded)
        note(f"weights became floating-point: {brief(numbers.format(shown))} is {floats[shown]}")
    return floats


def _float(weight: RealNumber, numbers: NumericalSemiring, kind: WeightKind) -> float:
    # The tools keep 32 bits, and would turn a larger weight into Infinity, which is zero.
    least, most = (1e-307, 1e308) if kind == "real" else (0, _LARGEST_SINGLE)
    if not least <= max(weight, -weight) <= most:
        raise ConversionError(
            f"the weight {brief(numbers.format(weight))} is outside the range of the target's "
            "floating-point weights; XML and JSON carry exact ones"
        )
    return float(weight)
