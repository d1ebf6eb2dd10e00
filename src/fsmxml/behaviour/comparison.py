"""Whether two automata or expressions give every word the same weight."""

from __future__ import annotations

import cmath
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Any

from fsmxml._base.collector import collector_paused
from fsmxml._base.quoting import counted
from fsmxml.algebra.letters import Words
from fsmxml.algebra.numbers import Number
from fsmxml.algebra.semirings import NumericalSemiring, SeriesSemiring, declared
from fsmxml.algorithms.bisimulation import bisimilar_blocks
from fsmxml.algorithms.composition import shapes_of
from fsmxml.algorithms.equivalence import (
    IsNew,
    linearly_independent,
    merged,
    not_yet_joined,
    probes,
)
from fsmxml.algorithms.forward import forward_weight
from fsmxml.behaviour.alignment import over_one_monoid
from fsmxml.behaviour.enumeration import listing_of
from fsmxml.behaviour.forms import numerical_graph_of
from fsmxml.behaviour.items import Item, require_item
from fsmxml.errors import EvaluationError, UsageError
from fsmxml.graph.budget import STORING, Budget, OverBudget
from fsmxml.graph.graphs import Graph, GraphArc, Vector, spelled_out, trimmed
from fsmxml.graph.stepping import Stepper, words_on
from fsmxml.graph.weightings import as_weight

_RELATIVE_ERROR, _ABSOLUTE_ERROR = 1e-9, 1e-12  # what rounding may do to a floating-point weight


@dataclass(frozen=True, kw_only=True)
class Comparison:
    """The answer of ``compare``. It is true only if the two were proved equal.

    Attributes:
        equal: True, False, or None if that was not decided.
        witness: Words that tell the two apart, one for each tape, and as short as any that do.
            It is None unless ``equal`` is False, and also if the numbers of tapes differ.
        weights: The weight of the witness in the first and in the second, if there is one.
        reason: Why there is neither a proof nor a witness, or else "".
    """

    equal: bool | None
    witness: Words | None = None
    weights: tuple[Any, Any] | None = None
    reason: str = ""

    def __bool__(self) -> bool:
        return self.equal is True


def compare(first: Item, second: Item, *, budget: int | None = None) -> Comparison:
    """Whether two automata or expressions give every word the same weight.

    On one tape in B, N, Z, Q and the two-element field, this is decided unless the budget runs
    out. Elsewhere it looks for a proof, and then for a witness among short words.

    Letters match by their text, so the digit "1" is the integer 1, and letters that no word uses
    do not count. If only one of the two is Boolean, true stands for the other semiring's one, and
    false for its zero.

    Args:
        first: An automaton or an expression.
        second: The automaton or the expression to compare it with.
        budget: The most steps to take. The default grows with the number of arcs.

    Raises:
        EvaluationError: A star, or the sum over a cycle of empty words, does not exist.
    """
    require_item(first)
    require_item(second)
    if budget is not None and not (hasattr(budget, "__index__") and budget > 0):
        raise UsageError(f"budget is a positive number of steps or None, not {budget!r}")
    with collector_paused():
        a, b = trimmed(numerical_graph_of(first)), trimmed(numerical_graph_of(second))
        counts = len(a.type.tapes), len(b.type.tapes)
        if counts[0] != counts[1] and all(counts):
            reason = f"the first has {counted(counts[0], 'tape')}, and the second {counts[1]}"
            return Comparison(equal=False, reason=reason)
        return _Comparer(a, b, budget).answer()


class _Overflow(Exception):
    """The weight of a word is past floating point, so it cannot be compared."""


class _Comparer:
    def __init__(self, a: Graph, b: Graph, steps: int | None) -> None:
        self._letters, self._a, self._b = over_one_monoid(a, b)
        self._tapes = len(self._letters)
        self._a, self._b = (spelled_out(x, interleave=True) for x in (self._a, self._b))
        arcs = len(self._a.arcs) + len(self._b.arcs)
        self._steps = steps or int(Budget.for_question("", arcs).steps)
        self._agreed = -1  # the length up to which no word tells them apart
        self._is_rounded = False  # whether some word's weights were close, and not the same
        self._left, self._right = a.type.numbers, b.type.numbers
        self._common = _common(self._left, self._right)

    def answer(self) -> Comparison:
        """A proof may take three quarters of the steps, and a plain search has the rest."""
        budget = Budget("comparing", self._steps * 3 // 4)
        with suppress(OverBudget, _Overflow):
            if (found := self._by_vectors(budget)) is not None:
                return found
        budget = Budget("comparing", self._steps // 4 + max(budget.left, 0))
        cause = f"there is no proof within {counted(self._steps, 'step')}"
        try:
            return self._by_words(budget)
        except OverBudget:
            pass
        except (_Overflow, EvaluationError):
            cause = "the weights of longer words are outside the range of floating point"
        agreed = f"all words of up to {counted(self._agreed, 'letter')} agree, and " * (
            self._agreed >= 0
        )
        return Comparison(equal=None, reason=agreed + cause)

    def _no_difference(self) -> Comparison:
        if self._common is None:
            reason = f"the weights are the same numbers, but in {self._left} and in {self._right}"
            return Comparison(equal=None, reason=reason)
        if self._is_rounded:
            return Comparison(equal=None, reason="the weights differ, but only as rounding might")
        return Comparison(equal=True)

    def _differ(self, x: Number, y: Number) -> bool:
        left, right = self._left, self._right
        try:
            x, y = as_weight(left, x), as_weight(right, y)
        except EvaluationError:
            raise _Overflow from None
        if self._common is None:
            if x == left.zero or y == right.zero:
                return bool((x == left.zero) != (y == right.zero))
        else:
            x, y = _lifted(x, left, self._common), _lifted(y, right, self._common)
        if x == y or not (
            declared(left).rounds or declared(right).rounds or float in (type(x), type(y))
        ):
            return bool(x != y)
        if isinstance(x, float) != isinstance(y, float) and _decimal(x) == _decimal(y):
            return False  # 0.1 and 1/10
        try:
            is_close = cmath.isclose(x, y, rel_tol=_RELATIVE_ERROR, abs_tol=self._noise)
        except OverflowError:
            return True
        self._is_rounded |= is_close
        return not is_close

    @cached_property
    def _noise(self) -> float:
        """Where terms of both signs are added, what is left of equal ones is not small beside 0."""
        weights = self._a.weights() | self._b.weights()
        products_add = self._left.zero != 0 or self._right.zero != 0
        return _ABSOLUTE_ERROR * (products_add or any(k.imag or k.real < 0 for k in weights))

    def _witness(self, words: Words, x: Number, y: Number) -> Comparison:
        pairs = zip(self._letters, words, strict=True)
        own = tuple(tuple(letters[each] for each in word) for letters, word in pairs)
        return Comparison(equal=False, witness=own, weights=(x, y))

    def _by_vectors(self, budget: Budget) -> Comparison | None:
        """Read both at once, breadth first, and pass over the pairs that earlier ones imply.

        Several tapes are read as one, so a difference may lie only in the order of their letters.
        """
        a, b, common = self._a, self._b, self._common
        if common is not None and declared(common).idempotent:
            a, b = _retyped(a, common), _retyped(b, common)
        elif self._tapes > 1 and is_boolean(self._left) != is_boolean(self._right):
            return None  # two orders of the same letters would be one in B, and two in N
        one, two = Stepper(a, budget), Stepper(b, budget)
        for trail, length, x, y in probes(one, two, self._is_new(one, two, budget)):
            self._agreed = length - 1
            x = _lowered(x, a.type.numbers, self._left)
            y = _lowered(y, b.type.numbers, self._right)
            if self._differ(x, y):
                words = words_on(trail, self._tapes)
                if self._tapes > 1:
                    x, y = (
                        forward_weight(Stepper(g), shapes_of(g), words) for g in (self._a, self._b)
                    )
                return self._witness(words, x, y) if self._differ(x, y) else None
        return self._no_difference()

    def _is_new(self, one: Stepper, two: Stepper, budget: Budget) -> IsNew:
        left, right, common = one.graph.type.numbers, two.graph.type.numbers, self._common
        size = len(one.graph.names)
        blocks: list[int] | range = range(size + len(two.graph.names))
        if common is not None and is_boolean(left) == is_boolean(right):
            with suppress(OverBudget):
                share = Budget("", budget.left // 2)
                try:
                    blocks = bisimilar_blocks(_side_by_side(one.graph, two.graph, common), share)
                finally:
                    budget.spend(int(share.steps - share.left))
        is_linear = common is not None and declared(common).in_exact_field
        test = linearly_independent(declared(common), budget) if common and is_linear else None
        is_new, later = test or not_yet_joined(budget), blocks[size:]
        subsets: dict[frozenset[int], int] = {}

        def form(vector: Vector, numbers: NumericalSemiring, own: Sequence[int]) -> Vector:
            if not (is_linear and is_boolean(numbers) and vector):
                return merged(vector, declared(numbers), own)
            # A Boolean automaton counts each word once only when it is made deterministic.
            budget.spend(len(vector))
            return {-1 - subsets.setdefault(frozenset(vector), len(subsets)): 1}

        return lambda u, v: is_new(form(u, left, blocks), form(v, right, later))

    def _by_words(self, budget: Budget) -> Comparison:
        """Hold the two lists of words against each other. That is a proof if both end."""
        lists = [listing_of(graph, None, budget) for graph in (self._a, self._b)]
        heads = [next(each, None) for each in lists]
        while any(heads):
            length, words = min((sum(map(len, each.words)), each.words) for each in heads if each)
            self._agreed = max(self._agreed, length - 1)
            budget.spend(STORING + length)
            here = [each if each and each.words == words else None for each in heads]
            x = here[0].weight if here[0] else self._left.zero
            y = here[1].weight if here[1] else self._right.zero
            if self._differ(x, y):
                return self._witness(words, x, y)
            heads = [next(lists[n], None) if here[n] else heads[n] for n in (0, 1)]
        return self._no_difference()


def is_boolean(numbers: NumericalSemiring) -> bool:
    return declared(numbers).is_boolean


def _common(left: NumericalSemiring, right: NumericalSemiring) -> NumericalSemiring | None:
    """The one of the two in which the weights of both have a meaning."""
    if is_boolean(left) or is_boolean(right):
        return right if is_boolean(left) else left
    for part, whole in (left, right), (right, left):
        while part != whole and (wider := declared(part).part_of):
            part = NumericalSemiring(wider, part.operations)
        if part == whole:
            return whole
    return None


def _lifted(weight: Number, own: NumericalSemiring, common: NumericalSemiring) -> Number:
    return (common.one if weight else common.zero) if is_boolean(own) else weight


def _lowered(weight: Number, used: NumericalSemiring, own: NumericalSemiring) -> Number:
    return weight != used.zero if is_boolean(own) else weight


def _decimal(number: Number) -> Number:
    is_plain = isinstance(number, float) and cmath.isfinite(number)
    return Fraction(repr(number)) if is_plain else number


def _retyped(graph: Graph, common: NumericalSemiring) -> Graph:
    """A Boolean graph with weights in another idempotent semiring. Any other graph stays."""
    if not is_boolean(graph.type.numbers) or is_boolean(common):
        return graph
    return Graph(
        SeriesSemiring(common, graph.type.monoid),
        graph.names,
        dict.fromkeys(graph.initial, common.one),
        dict.fromkeys(graph.final, common.one),
        [GraphArc(p, q, words, common.one) for p, q, words, _ in graph.arcs],
    )


def _side_by_side(a: Graph, b: Graph, common: NumericalSemiring) -> Graph:
    size = len(a.names)
    return Graph(
        SeriesSemiring(common, a.type.monoid),
        a.names + b.names,
        final=a.final | {state + size: weight for state, weight in b.final.items()},
        arcs=a.arcs + [GraphArc(p + size, q + size, words, k) for p, q, words, k in b.arcs],
    )
