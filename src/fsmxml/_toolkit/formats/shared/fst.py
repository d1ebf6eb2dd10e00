"""An automaton as OpenFst and AT&T text have it: one start state, two labels, floating weights."""

from collections.abc import Callable, Collection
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
from fsmxml._core.base.quoting import shorten
from fsmxml._core.binding.further_meaning import has_further_meaning
from fsmxml._core.rules.items import Item, reads_from_right
from fsmxml._toolkit.formats.shared.arc_columns import ArcColumns
from fsmxml._toolkit.formats.shared.exporting import symbol_of
from fsmxml._toolkit.formats.shared.graph_export import (
    Export,
    FormatCapabilities,
    export_graph,
    fit_graph_to_format,
    require_supported_type,
)
from fsmxml._toolkit.semantics.algorithms.epsilon_removal import remove_epsilons
from fsmxml._toolkit.semantics.graph.graphs import Graph, with_one_initial_state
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

_LARGEST_FLOAT32 = 3.4028234e38
# The short cut pays only if a label is used at least this many times on average.
_MIN_USES_PER_LABEL = 4


class FstLabel(NamedTuple):
    """A symbol is "" for the empty word. With one tape, the input and the output are equal."""

    input: str
    output: str
    weight: float


class PlainFst(NamedTuple):
    """An FST whose states are numbered from 0, which is the start state.

    Attributes:
        arcs: The label of an arc is a key of ``labels``, so that each distinct label is handled
            once. The key is the index of the first arc that has the label.
        finals: The weight of each final state.
        weight_kind: None if the weights are not to be written.
        alphabets: The input and the output alphabet. With one tape, they are equal.
    """

    state_count: int
    arcs: ArcColumns[int]
    labels: dict[int, FstLabel]
    finals: dict[int, float]
    weight_kind: WeightKind | None
    alphabets: tuple[list[Letter], list[Letter]]
    tape_count: int

    @property
    def one(self) -> float:
        """The semiring's one."""
        return 1.0 if self.weight_kind == "real" else 0.0


def fst_of_item(item: Item, capabilities: FormatCapabilities) -> PlainFst:
    """The FST of a valid item. Raises ConversionError and EvaluationError."""
    if isinstance(item, Automaton) and capabilities.empty_arcs:
        fst = _try_short_cut(item, capabilities)
        if fst is not None:
            return fst
    return fst_of_export(export_graph(item, capabilities), epsilon_free=not capabilities.empty_arcs)


def fst_of_export(export: Export, epsilon_free: bool = False) -> PlainFst:
    """The FST of a graph. Raises ConversionError and EvaluationError.

    With ``epsilon_free``, no arc is empty on both tapes, and no two differ only in their weights.
    """
    graph = with_one_initial_state(export.graph)
    if epsilon_free:
        graph = remove_epsilons(graph)
    (start,) = graph.initial
    # The start state becomes 0, and the states before it move up by one.
    new_number = [*range(1, start + 1), 0, *range(start + 1, len(graph.names))]
    floats = _weights_as_floats(graph, export.weights)

    key_of_label: dict[tuple[Words, RealNumber], int] = {}
    arc_labels = map(attrgetter("words", "weight"), graph.arcs)
    label_keys = list(map(key_of_label.setdefault, arc_labels, count()))
    distinct_words = {words for words, _ in key_of_label}
    symbols = {words: _input_and_output(words) for words in distinct_words}
    labels = {
        key: FstLabel(*symbols[words], floats[weight])
        for (words, weight), key in key_of_label.items()
    }
    return PlainFst(
        state_count=len(graph.names),
        arcs=ArcColumns(
            sources=[new_number[arc.source] for arc in graph.arcs],
            targets=[new_number[arc.target] for arc in graph.arcs],
            labels=label_keys,
        ),
        labels=labels,
        finals={new_number[state]: floats[weight] for state, weight in graph.final.items()},
        weight_kind=export.weights,
        alphabets=_alphabets(graph, symbols),
        tape_count=len(graph.type.tapes),
    )


def _input_and_output(words: Words) -> tuple[str, str]:
    """The two symbols of an arc with up to two tapes, and at most one letter on each."""
    if not words:
        return "", ""
    symbols = [symbol_of(word[0]) if word else "" for word in words]
    return symbols[0], symbols[-1]


def _alphabets(graph: Graph, labels: Collection[Words]) -> tuple[list[Letter], list[Letter]]:
    """The input and the output alphabet. One that is not listed has the letters of the labels."""
    alphabets: list[list[Letter]] = []
    for index, tape in enumerate(graph.type.tapes):
        if tape.letters:
            alphabets.append(list(tape.letters))
        else:
            alphabets.append(list({letter for words in labels for letter in words[index]}))
    if not alphabets:
        return [], []
    return alphabets[0], alphabets[-1]


def _weights_as_floats(graph: Graph, kind: WeightKind | None) -> dict[RealNumber, float]:
    """The float to write for each weight of the graph."""
    if kind is None:
        return dict.fromkeys(graph.weights(), 0.0)
    numbers = graph.type.numbers
    floats = {weight: _to_float(weight, numbers, kind) for weight in graph.weights()}
    rounded = [
        weight
        for weight, value in floats.items()
        if not isinstance(weight, float) and Fraction(repr(value)) != weight
    ]
    if rounded:
        example = min(rounded)
        exact_text = shorten(numbers.format(example))
        note(f"weights became floating-point: {exact_text} is {floats[example]}")
    return floats


def _to_float(weight: RealNumber, numbers: NumericalSemiring, kind: WeightKind) -> float:
    if kind == "real":
        smallest, largest = 1e-307, 1e308
    else:
        # The tools keep 32 bits. A larger weight would become Infinity, the semiring's zero.
        smallest, largest = 0, _LARGEST_FLOAT32
    magnitude = max(weight, -weight)
    if not smallest <= magnitude <= largest:
        raise ConversionError(
            f"the weight {shorten(numbers.format(weight))} is outside the range of the target's "
            "floating-point weights; XML and JSON carry exact ones"
        )
    return float(weight)


def _try_short_cut(automaton: Automaton, capabilities: FormatCapabilities) -> PlainFst | None:
    """Convert an automaton that already is an FST and has few labels, as a lexicon does.

    The general conversion is run on a small sample, which has each label once. If it rewrites
    nothing there, the real transitions only need their states numbered. Otherwise this gives None.
    """
    if has_further_meaning(automaton):
        return None  # Two arrows that have one label may then have different weights.
    transitions = automaton.transitions
    initials = automaton.initials
    finals = automaton.finals
    arrow_count = len(transitions) + len(initials) + len(finals)
    if len(initials) != 1 or arrow_count != len(automaton.structure.transitions.items):
        return None

    # Equal labels are usually one object, so labels are told apart by their identity.
    key_of_label: dict[int, int] = {}
    label_ids = map(id, map(attrgetter("label"), transitions))
    label_keys = list(map(key_of_label.setdefault, label_ids, count()))
    final_of_label = {id(final.label): final for final in finals}
    label_count = len(key_of_label) + len(final_of_label)
    if reads_from_right(automaton) or label_count * _MIN_USES_PER_LABEL > arrow_count:
        return None

    require_supported_type(automaton, capabilities)
    sample_transitions = [transitions[key] for key in key_of_label.values()]
    graph = _flatten_sample(automaton, initials[0], sample_transitions, final_of_label.values())
    if graph is None:
        return None
    if len({final.state for final in finals}) < len(finals):
        return None  # The final weights of one state would have to be added.
    sample = fst_of_export(fit_graph_to_format(graph, automaton, capabilities))

    sample_labels = [sample.labels[key] for key in sample.arcs.labels]
    final_weights = dict(zip(final_of_label, sample.finals.values(), strict=True))
    number_of = _state_numbering(automaton, start=initials[0].state)
    return sample._replace(
        state_count=len(automaton.states),
        arcs=ArcColumns(
            sources=list(map(number_of, map(attrgetter("source"), transitions))),
            targets=list(map(number_of, map(attrgetter("target"), transitions))),
            labels=label_keys,
        ),
        labels=dict(zip(key_of_label.values(), sample_labels, strict=True)),
        finals={number_of(final.state): final_weights[id(final.label)] for final in finals},
    )


def _flatten_sample(
    automaton: Automaton, initial: Initial, transitions: list[Transition], finals: Collection[Final]
) -> Graph | None:
    """The graph of an automaton with only these arrows, or None if flattening changes its shape.

    State 0 is the start. Each transition leads from there to a state of its own, and each final
    arrow has a state of its own too.
    """
    state_count = 1 + len(transitions) + len(finals)
    new_ids = map(str, count(1))
    arrows: list[Transition | Initial | Final] = [replace(initial, state="0")]
    for transition in transitions:
        arrows.append(replace(transition, source="0", target=next(new_ids)))
    for final in finals:
        arrows.append(replace(final, state=next(new_ids)))
    structure = AutomatonStruct(
        states=States(items=[State(id=str(number)) for number in range(state_count)]),
        transitions=Transitions(items=arrows),
    )
    try:
        graph = flatten(replace(automaton, structure=structure))
    except EvaluationError:
        return None  # The general conversion raises it again, and names the real transition.
    states_in_order = [arc.target for arc in graph.arcs] + list(graph.final)
    is_unchanged = (
        len(graph.names) == state_count
        and graph.initial == {0: graph.type.numbers.one}
        and states_in_order == list(range(1, state_count))
    )
    return graph if is_unchanged else None


def _state_numbering(automaton: Automaton, start: str) -> Callable[[str], int]:
    """The function from a state's id to its number. The start is 0, and the others keep order."""
    ids = list(map(attrgetter("id"), automaton.states))
    ids.remove(start)
    ids.insert(0, start)
    # If the ids are "0", "1", "2"..., int() beats a table, whose look-ups miss the CPU's cache.
    if all(map(eq, ids, map(str, count()))):
        return int
    return dict(zip(ids, count())).__getitem__
