"""Chooses the numbers that an item's words are weighed and listed with."""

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
from fsmxml._core.algebra.value_types import type_of
from fsmxml._core.base.garbage_collector import collector_paused
from fsmxml._core.rules.items import Item, reads_from_right
from fsmxml._toolkit.semantics.algorithms.composition import Position, compose, shapes_of
from fsmxml._toolkit.semantics.algorithms.forward import forward_weight
from fsmxml._toolkit.semantics.algorithms.lookup import PathFinder
from fsmxml._toolkit.semantics.exact import LEAST_NORMAL, OutOfRange
from fsmxml._toolkit.semantics.graph.elements import graph_of
from fsmxml._toolkit.semantics.graph.epsilon_closure import EpsilonClosure
from fsmxml._toolkit.semantics.graph.epsilon_cycles import epsilon_arcs
from fsmxml._toolkit.semantics.graph.graphs import Graph, split_word_arcs, trimmed
from fsmxml._toolkit.semantics.graph.rounding import can_cancel, reweighted
from fsmxml._toolkit.semantics.graph.stepping import Index, Stepper
from fsmxml._toolkit.semantics.graph.weightings import ExactWeighting, NumberWeighting, as_result
from fsmxml._toolkit.semantics.operations.forms import product_form

_WIDE = decimal.Context(prec=25, Emin=decimal.MIN_EMIN, Emax=decimal.MAX_EMAX)


class Machine:
    """The graph of a valid item as it is drawn, with at most a letter on each tape of an arc.

    Its epsilon cycles have sums, or else this raises EvaluationError. Floating-point weights are
    taken exactly if a label leaves their range. With ``for_listing`` they also are if they can
    cancel, since rounding would then decide which words there are.
    """

    def __init__(self, item: Item, for_listing: bool) -> None:
        self.from_right, product = reads_from_right(item), product_form(item)
        self.numbers = numbers = type_of(product.value_type).numbers
        with suppress(OutOfRange):
            graph = graph_of(product)
            is_real = not isinstance(numbers.one, complex)
            if is_real and not can_cancel(graph):
                graph.own_weighting = NumberWeighting(numbers, positive=True)
            if graph.operations.positive or not (for_listing and graph.operations.rounds):
                self.graph = _summed(graph)
                return
        self.graph = _summed(graph_of(product, ExactWeighting(numbers)))

    def __getstate__(self) -> object:
        return {name: vars(self)[name] for name in ("from_right", "numbers", "graph")}

    @cached_property
    def _stepper(self) -> Stepper:
        return Stepper(self.graph)

    @cached_property
    def _finder(self) -> PathFinder | None:
        with collector_paused():
            return PathFinder(self.graph) if len(self.graph.type.tapes) == 2 else None

    def expect_many(self) -> None:
        """Do now what the first lookup would do."""
        self._finder  # noqa: B018

    @cached_property
    def _index(self) -> Callable[[int], Index]:
        return cache(partial(Index, self.graph))

    @cached_property
    def _read_shapes(self) -> Callable[[int], list[Position]]:
        return cache(partial(shapes_of, self.graph))

    def _as_drawn(self, words: Words) -> Words:
        return tuple([word[::-1] for word in words]) if self.from_right else words

    def weight(self, words: Words) -> Any:
        words = self._as_drawn(words)
        if self._finder and (found := self._finder.outputs(words[0])) is not None:
            return found.get(words[1], self.numbers.zero)
        return forward_weight(self._stepper, self._read_shapes(len(words)), words)

    def composed(self, words: Words) -> Graph:
        """The graph that is left, as it is drawn, once the first tapes have these words."""
        tapes = len(words)
        return compose(self._index(tapes), self._read_shapes(tapes), self._as_drawn(words))

    def few_outputs(self, word: Letters) -> list[tuple[Letters, Any]] | None:
        """A transducer's outputs with their weights, shortest first, unless it has many paths."""
        way = -1 if self.from_right else 1
        if not self._finder or (found := self._finder.outputs(word[::way])) is None:
            return None
        entries = [(x[::way], k) for x, k in found.items() if k != self._cancelled]
        if len(entries) > 1:
            entries.sort(key=lambda entry: (len(entry[0]), self._order(entry[:1])))
        return entries

    @cached_property
    def _cancelled(self) -> Any:
        return None if self.graph.operations.positive else self.numbers.zero

    @cached_property
    def _order(self) -> Callable[[Words], Any]:
        return dictionary_order(self.graph.type.tapes[1:])

    def listed_weight(self, words: Words, weight: Any) -> Any:
        """A word's weight as a user gets it. One that has underflowed is computed again."""
        if weight is True or (type(weight) is float and LEAST_NORMAL < weight < math.inf):
            return weight
        if type(weight) is float and self.numbers.zero == 0 and weight < 1:
            shapes = self._read_shapes(len(words))
            with decimal.localcontext(_WIDE):
                weight = Fraction(forward_weight(self._wide, shapes, self._as_drawn(words)))
        return as_result(self.numbers, weight)

    @cached_property
    def _wide(self) -> Stepper:
        """With decimals, whose exponents have no limit that matters."""
        weighting = NumberWeighting(self.numbers)
        weighting.operations = replace(
            self.graph.operations, zero=decimal.Decimal(0), one=decimal.Decimal(1), rounds=False
        )
        return Stepper(reweighted(self.graph, lambda k: decimal.Decimal(repr(k)), weighting))


def _summed(graph: Graph) -> Graph:
    """Only the cycles on successful paths need a sum."""
    graph = split_word_arcs(graph)
    return EpsilonClosure(trimmed(graph)).graph if epsilon_arcs(graph) else graph
