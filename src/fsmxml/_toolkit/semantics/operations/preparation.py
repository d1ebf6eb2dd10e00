"""Prepares the graph that weighs and lists an item's words, in floating point or exactly."""

import decimal
import math
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from functools import cache, cached_property, partial
from typing import Any

from fsmxml._core.algebra.letters import Letters, Words
from fsmxml._core.algebra.monoids import dictionary_order
from fsmxml._core.algebra.semirings import NumericalSemiring, declaration_of
from fsmxml._core.algebra.value_types import type_of
from fsmxml._core.rules.items import Item, reads_from_right
from fsmxml._toolkit.semantics.algorithms.composition import Position, compose, label_lengths_of
from fsmxml._toolkit.semantics.algorithms.forward import forward_weight
from fsmxml._toolkit.semantics.algorithms.lookup import PathFinder
from fsmxml._toolkit.semantics.exact import UNDERFLOW_THRESHOLD, OutOfRange
from fsmxml._toolkit.semantics.graph.elements import graph_of
from fsmxml._toolkit.semantics.graph.epsilon_closure import EpsilonClosure
from fsmxml._toolkit.semantics.graph.epsilon_cycles import epsilon_arcs
from fsmxml._toolkit.semantics.graph.graphs import Graph, split_word_arcs, trim_graph
from fsmxml._toolkit.semantics.graph.reweighting import can_cancel, reweight
from fsmxml._toolkit.semantics.graph.stepping import ArcIndex, Stepper
from fsmxml._toolkit.semantics.graph.weightings import ExactWeighting, NumberWeighting, as_result
from fsmxml._toolkit.semantics.operations.forms import product_form

# These decimals have exponents so large that no weight underflows.
_WIDE_DECIMALS = decimal.Context(prec=25, Emin=decimal.MIN_EMIN, Emax=decimal.MAX_EMAX)


class PreparedGraph:
    """The graph of a valid item, with the indexes that weighing words and looking them up need.

    The graph has all the tapes, and at most one letter on each tape of an arc. It is not reversed
    for an item that reads from the right: the words are reversed instead. If the sum over one of
    its epsilon cycles does not exist, the constructor raises EvaluationError.

    Floating-point weights are replaced with exact ones if the weight of a label is out of their
    range. With ``for_listing``, they are also replaced if they can cancel, since rounding would
    then decide which words there are.
    """

    def __init__(self, item: Item, for_listing: bool) -> None:
        self.from_right = reads_from_right(item)
        product = product_form(item)
        self.numbers = type_of(product.value_type).numbers
        self.graph = _make_graph(product, self.numbers, for_listing)

    def __getstate__(self) -> object:
        """A pickle leaves out the cached properties, which are made again on first use."""
        return {"from_right": self.from_right, "numbers": self.numbers, "graph": self.graph}

    def build_lookup_index(self) -> None:
        """Do now the work that the first lookup would otherwise do."""
        self._path_finder  # noqa: B018 - reading the cached property builds the index

    def weight(self, words: Words) -> Any:
        """The weight of a word for each tape."""
        words = self._in_reading_order(words)
        if self._path_finder:
            weight_by_output = self._path_finder.outputs(words[0])
            if weight_by_output is not None:
                return weight_by_output.get(words[1], self.numbers.zero)
        return forward_weight(self._stepper, self._shapes_on_first(len(words)), words)

    def compose_with(self, words: Words) -> Graph:
        """The graph over the other tapes, once the first have these words. It is not reversed."""
        index = self._index_on_first(len(words))
        shapes = self._shapes_on_first(len(words))
        return compose(index, shapes, self._in_reading_order(words))

    def look_up(self, word: Letters) -> list[tuple[Letters, Any]] | None:
        """The outputs for an input with their weights, shortest first.

        This is a short cut for two tapes and an input with few paths. Otherwise it returns None.
        """
        if not self._path_finder:
            return None
        direction = -1 if self.from_right else 1
        weight_by_output = self._path_finder.outputs(word[::direction])
        if weight_by_output is None:
            return None
        entries = [
            (output[::direction], weight)
            for output, weight in weight_by_output.items()
            if weight != self._cancelled_weight
        ]
        if len(entries) > 1:
            entries.sort(key=self._shortlex_key)
        return entries

    def reported_weight(self, words: Words, weight: Any) -> Any:
        """A listed word's weight as the user gets it. One that underflowed is computed again."""
        if weight is True or (type(weight) is float and UNDERFLOW_THRESHOLD < weight < math.inf):
            return weight
        if type(weight) is float and self.numbers.zero == 0 and weight < 1:
            with decimal.localcontext(_WIDE_DECIMALS):
                weight = Fraction(self._decimal_weight(words))
        return as_result(self.numbers, weight)

    def _decimal_weight(self, words: Words) -> Any:
        shapes = self._shapes_on_first(len(words))
        return forward_weight(self._decimal_stepper, shapes, self._in_reading_order(words))

    def _in_reading_order(self, words: Words) -> Words:
        return tuple([word[::-1] for word in words]) if self.from_right else words

    def _shortlex_key(self, entry: tuple[Letters, Any]) -> tuple[int, Any]:
        output, _ = entry
        return len(output), self._output_order((output,))

    @cached_property
    def _stepper(self) -> Stepper:
        return Stepper(self.graph)

    @cached_property
    def _decimal_stepper(self) -> Stepper:
        return Stepper(with_decimal_weights(self.graph))

    @cached_property
    def _path_finder(self) -> PathFinder | None:
        if len(self.graph.type.tapes) != 2:
            return None
        return PathFinder(self.graph)

    @cached_property
    def _index_on_first(self) -> Callable[[int], ArcIndex]:
        """Given n, this returns an index of the arcs by what they read on the first n tapes."""
        return cache(partial(ArcIndex, self.graph))

    @cached_property
    def _shapes_on_first(self) -> Callable[[int], list[Position]]:
        """Given n, this returns the numbers of letters that arcs read on the first n tapes."""
        return cache(partial(label_lengths_of, self.graph))

    @cached_property
    def _cancelled_weight(self) -> Any:
        """The weight of an output whose paths cancel, or None if paths cannot cancel.

        Where they cannot, a weight of zero has only underflowed, and its output must be kept.
        """
        return None if self.graph.operations.positive else self.numbers.zero

    @cached_property
    def _output_order(self) -> Callable[[Words], Any]:
        return dictionary_order(self.graph.type.tapes[1:])


def with_decimal_weights(graph: Graph) -> Graph:
    """The same graph, with each floating-point weight as a Decimal."""
    weighting = NumberWeighting(graph.type.numbers)
    weighting.operations = replace(
        graph.operations, zero=decimal.Decimal(0), one=decimal.Decimal(1), rounds=False
    )
    return reweight(graph, lambda weight: decimal.Decimal(repr(weight)), weighting)


def may_cancel_inexactly(graph: Graph) -> bool:
    """Whether rounding may decide if a word weighs zero, where exact weights would settle it."""
    has_exact_form = declaration_of(graph.type.numbers).exact_on is not None
    return has_exact_form and graph.operations.rounds and not graph.operations.positive


def _make_graph(item: Item, numbers: NumericalSemiring, for_listing: bool) -> Graph:
    with suppress(OutOfRange):
        graph = graph_of(item)
        is_real = not isinstance(numbers.one, complex)
        if is_real and not can_cancel(graph):
            graph.weighting_override = NumberWeighting(numbers, positive=True)
        needs_exact_weights = for_listing and may_cancel_inexactly(graph)
        if not needs_exact_weights:
            return _split_words_and_sum_cycles(graph)
    return _split_words_and_sum_cycles(graph_of(item, ExactWeighting(numbers)))


def _split_words_and_sum_cycles(graph: Graph) -> Graph:
    graph = split_word_arcs(graph)
    if not epsilon_arcs(graph):
        return graph
    # Only the epsilon cycles on successful paths need a sum, so the others are trimmed away.
    return EpsilonClosure(trim_graph(graph)).graph
