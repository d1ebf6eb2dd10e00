"""Turns an automaton or an expression into a graph that a simpler format can hold.

A writer says what its format can hold. This module then refuses what cannot be converted, rewrites
what can, and notes what is left out.
"""

from collections.abc import Container
from typing import NamedTuple

from fsmxml._core.algebra.declarations import WeightKind
from fsmxml._core.algebra.value_types import type_of
from fsmxml._core.base.notes import note
from fsmxml._core.base.quoting import first_few, quote
from fsmxml._core.rules.items import Item
from fsmxml._toolkit.formats.shared.exporting import (
    note_dropped_decoration,
    require_distinct_symbols,
    require_tapes,
    symbol_of,
)
from fsmxml._toolkit.formats.shared.weights import kind_of_weights
from fsmxml._toolkit.semantics.algorithms.epsilon_removal import remove_epsilons
from fsmxml._toolkit.semantics.graph.graphs import Graph
from fsmxml._toolkit.semantics.graph.reserved_symbols import has_wildcards
from fsmxml._toolkit.semantics.operations.equivalents import flatten
from fsmxml._toolkit.semantics.operations.forms import numerical_graph_of
from fsmxml.model import Automaton


class FormatCapabilities(NamedTuple):
    """What a format can hold.

    Attributes:
        name: The format, as messages call it.
        tapes: The greatest number of tapes.
        weights: The kinds of weights that it has. Every format holds a Boolean automaton.
        empty_arcs: Whether an arc may read nothing on every tape.
        alphabets: The tapes, counted from 0, for which it stores an alphabet, and so keeps the
            letters that no arc uses.
        decoration: What it keeps of the names, keys and layout that ``note_decoration`` looks for.
        words: Whether an arc may read several letters on a tape.
        wildcards: Whether the identity and unknown symbols keep their meaning.
    """

    name: str
    tapes: int
    weights: tuple[WeightKind, ...] = ()
    empty_arcs: bool = True
    alphabets: Container[int] = ()
    decoration: Container[str] = ()
    words: bool = False
    wildcards: bool = False


class Export(NamedTuple):
    """A graph that fits a format. ``weights`` is None if its weights are not to be written."""

    graph: Graph
    weights: WeightKind | None


def export_graph(item: Item, capabilities: FormatCapabilities) -> Export:
    """Convert a valid item into a graph that reads from the left and fits the format.

    Raises ConversionError and EvaluationError.
    """
    require_supported_type(item, capabilities)
    if capabilities.words and isinstance(item, Automaton):
        graph = numerical_graph_of(item)
    else:
        graph = flatten(item)
    return fit_graph_to_format(graph, item, capabilities)


def require_supported_type(item: Item, capabilities: FormatCapabilities) -> None:
    """Refuse tapes and letters that the format cannot hold."""
    type_ = type_of(item.value_type)
    require_tapes(type_, capabilities.tapes, capabilities.name)
    require_distinct_symbols(type_)


def fit_graph_to_format(graph: Graph, item: Item, capabilities: FormatCapabilities) -> Export:
    """Check the weights, remove epsilon arcs if the format has none, and note what is left out.

    The graph must have every label of the item, though it need not have every transition.
    """
    weight_kind = kind_of_weights(graph, capabilities.name, capabilities.weights)
    if not capabilities.empty_arcs and _has_epsilon_arc(graph):
        graph = remove_epsilons(graph)
    note_dropped_decoration(item, capabilities.name, capabilities.decoration)
    if not has_wildcards(graph.type.tapes):
        _note_unused_letters(graph, capabilities)
    elif not capabilities.wildcards:
        _note_unused_letters(graph, capabilities)
        note(f"the identity and unknown symbols become plain symbols in {capabilities.name}")
    return Export(graph, weight_kind)


def _has_epsilon_arc(graph: Graph) -> bool:
    return not all(any(arc.words) for arc in graph.arcs)


def _note_unused_letters(graph: Graph, capabilities: FormatCapabilities) -> None:
    tapes = graph.type.tapes
    without_alphabet = [index for index in range(len(tapes)) if index not in capabilities.alphabets]
    if not without_alphabet:
        return
    labels = {arc.words for arc in graph.arcs}
    unused: list[str] = []
    for index in without_alphabet:
        used = {letter for words in labels for letter in words[index]}
        which_tape = f" on tape {index + 1}" if len(tapes) > 1 else ""
        for letter in tapes[index].letters:
            if letter not in used:
                unused.append(quote(symbol_of(letter)) + which_tape)
    if unused:
        note(
            f"{capabilities.name} has no place for letters that no transition uses: "
            f"{first_few(unused)}"
        )
