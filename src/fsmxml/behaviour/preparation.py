"""Chooses the numbers that an item's words are weighed and listed with."""

import decimal
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from functools import cached_property
from typing import Any

from fsmxml.algebra.exact import LEAST_NORMAL, OutOfRange
from fsmxml.algebra.letters import Words
from fsmxml.algebra.value_types import type_of
from fsmxml.algorithms.composition import Position, shapes_of
from fsmxml.algorithms.forward import forward_weight
from fsmxml.behaviour.forms import product_form
from fsmxml.behaviour.items import Item, reads_from_right
from fsmxml.graph.elements import graph_of
from fsmxml.graph.epsilon_closure import EpsilonClosure
from fsmxml.graph.epsilon_cycles import epsilon_arcs
from fsmxml.graph.graphs import Graph, spelled_out, trimmed
from fsmxml.graph.rounding import can_cancel, reweighted
from fsmxml.graph.stepping import Stepper
from fsmxml.graph.weightings import ExactWeighting, NumberWeighting, as_result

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
            if graph.laws.positive or not (for_listing and graph.laws.rounds):
                self.graph = _summed(graph)
                return
        self.graph = _summed(graph_of(product, ExactWeighting(numbers)))

    def __getstate__(self) -> object:
        return {name: vars(self)[name] for name in ("from_right", "numbers", "graph")}

    @cached_property
    def stepper(self) -> Stepper:
        return Stepper(self.graph)

    @cached_property
    def shapes(self) -> list[Position]:
        return shapes_of(self.graph)

    def weight(self, words: Words, stepper: Stepper | None = None) -> Any:
        words = tuple(word[::-1] for word in words) if self.from_right else words
        return forward_weight(stepper or self.stepper, self.shapes, words)

    def listed_weight(self, words: Words, weight: Any) -> Any:
        """A word's weight as a user gets it. One that has underflowed is computed again."""
        if type(weight) is float and self.numbers.zero == 0 and weight < LEAST_NORMAL:
            with decimal.localcontext(_WIDE):
                weight = Fraction(self.weight(words, self._wide))
        return as_result(self.numbers, weight)

    @cached_property
    def _wide(self) -> Stepper:
        """With decimals, whose exponents have no limit that matters."""
        weighting = NumberWeighting(self.numbers)
        weighting.laws = replace(
            self.graph.laws, zero=decimal.Decimal(0), one=decimal.Decimal(1), rounds=False
        )
        return Stepper(reweighted(self.graph, lambda k: decimal.Decimal(repr(k)), weighting))


def _summed(graph: Graph) -> Graph:
    """Only the cycles on successful paths need a sum."""
    graph = spelled_out(graph)
    return EpsilonClosure(trimmed(graph)).graph if epsilon_arcs(graph) else graph
