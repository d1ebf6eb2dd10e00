"""What every writer of plain arcs does first: refuse, rewrite, and say what is left out."""

from collections.abc import Container
from typing import NamedTuple

from fsmxml._core.algebra.declarations import WeightKind
from fsmxml._core.algebra.value_types import type_of
from fsmxml._core.base.notes import note
from fsmxml._core.base.quoting import first_few, quote
from fsmxml._core.rules.items import Item
from fsmxml._toolkit.formats.shared.exporting import (
    note_decoration,
    require_distinct_symbols,
    require_tapes,
    symbol_of,
)
from fsmxml._toolkit.formats.shared.weights import kind_of_weights
from fsmxml._toolkit.semantics.algorithms.epsilon_removal import remove_epsilons
from fsmxml._toolkit.semantics.graph.graphs import Graph
from fsmxml._toolkit.semantics.operations.equivalents import flatten
from fsmxml._toolkit.semantics.operations.forms import numerical_graph_of
from fsmxml.model import Automaton


class Capacity(NamedTuple):
    """What a format can hold.

    Attributes:
        name: The format, as messages call it.
        tapes: The most that it has.
        weights: The kinds that it has. Every format holds a Boolean automaton.
        words: Whether an arc may read several letters on a tape.
        empty_arcs: Whether an arc may read nothing on every tape.
        alphabets: The tapes, counted from 0, whose alphabet it holds apart from the arcs.
        decoration: What it keeps of all that ``note_decoration`` looks for.
    """

    name: str
    tapes: int
    weights: tuple[WeightKind, ...] = ()
    empty_arcs: bool = True
    alphabets: Container[int] = ()
    decoration: Container[str] = ()
    words: bool = False


class Export(NamedTuple):
    """A graph that fits a format. ``weights`` is None if its weights are not to be written."""

    graph: Graph
    weights: WeightKind | None


def export_of(item: Item, capacity: Capacity) -> Export:
    """A valid item, read from the left. Its arcs have words only if the format's do.

    Raises ConversionError and EvaluationError.
    """
    require_fit(item, capacity)
    if capacity.words and isinstance(item, Automaton):
        return export_from(numerical_graph_of(item), item, capacity)
    return export_from(flatten(item), item, capacity)


def require_fit(item: Item, capacity: Capacity) -> None:
    """Refuse tapes and letters that the format cannot hold."""
    type_ = type_of(item.value_type)
    require_tapes(type_, capacity.tapes, capacity.name)
    require_distinct_symbols(type_)


def export_from(graph: Graph, item: Item, capacity: Capacity) -> Export:
    """The rest of ``export_of``, for a graph that has all of the item's labels."""
    weights = kind_of_weights(graph, capacity.name, capacity.weights)
    if not capacity.empty_arcs and not all(any(words) for _, _, words, _ in graph.arcs):
        graph = remove_epsilons(graph)
    note_decoration(item, capacity.name, capacity.decoration)
    _note_unused_letters(graph, capacity)
    return Export(graph, weights)


def _note_unused_letters(graph: Graph, capacity: Capacity) -> None:
    tapes = {n: tape for n, tape in enumerate(graph.type.tapes) if n not in capacity.alphabets}
    labels = {words for _, _, words, _ in graph.arcs} if tapes else ()
    unused: list[str] = []
    for number, tape in tapes.items():
        used = {letter for words in labels for letter in words[number]}
        where = f" on tape {number + 1}" * (len(graph.type.tapes) > 1)
        unused += [quote(symbol_of(each)) + where for each in tape.letters if each not in used]
    if unused:
        note(
            f"{capacity.name} has no place for letters that no transition uses: {first_few(unused)}"
        )
