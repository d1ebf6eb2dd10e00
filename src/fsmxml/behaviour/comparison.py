"""Whether two automata or expressions give every word the same weight."""

from __future__ import annotations

import cmath
from collections import deque
from collections.abc import Callable, Hashable
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Any, NamedTuple

from fsmxml._base.collector import collector_paused
from fsmxml._base.quoting import counted
from fsmxml.algebra.letters import Words
from fsmxml.algebra.numbers import Number
from fsmxml.algebra.semirings import NumericalSemiring, SeriesSemiring, laws_of
from fsmxml.behaviour.alignment import over_one_monoid
from fsmxml.behaviour.bisimulation import bisimilar_blocks
from fsmxml.behaviour.budget import STORING, Budget, OverBudget
from fsmxml.behaviour.empty_cycles import Vector, accumulate
from fsmxml.behaviour.enumeration import listing_of
from fsmxml.behaviour.forms import numerical_graph_of
from fsmxml.behaviour.graphs import Graph, GraphArc, trimmed
from fsmxml.behaviour.items import Item, require_item
from fsmxml.behaviour.spans import Span
from fsmxml.behaviour.stepping import Stepper, Trail, interleaved, words_on
from fsmxml.behaviour.weighing import Weigher
from fsmxml.behaviour.weightings import (
    has_negatives,
    is_boolean,
    is_exact,
    is_idempotent,
    representable,
)
from fsmxml.errors import EvaluationError, UsageError
from fsmxml.model import NumberSet, Operations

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


class _Pair(NamedTuple):
    """Where the two are after the same letters."""

    trail: Trail | None
    length: int
    first: Vector
    second: Vector


class _Comparer:
    def __init__(self, a: Graph, b: Graph, steps: int | None) -> None:
        self._letters, self._a, self._b = over_one_monoid(a, b)
        self._tapes = len(self._letters)
        self._a, self._b = interleaved(self._a), interleaved(self._b)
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
            x, y = representable(left, x), representable(right, y)
        except EvaluationError:
            raise _Overflow from None
        if self._common is None:
            if x == left.zero or y == right.zero:
                return bool((x == left.zero) != (y == right.zero))
        else:
            x, y = _lifted(x, left, self._common), _lifted(y, right, self._common)
        if x == y or (is_exact(left) and is_exact(right)):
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
        weights = [arc.weight for arc in self._a.arcs + self._b.arcs]
        for graph in self._a, self._b:
            weights += [*graph.initial.values(), *graph.final.values()]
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
        if common is not None and is_idempotent(common):
            a, b = _retyped(a, common), _retyped(b, common)
        elif self._tapes > 1 and is_boolean(self._left) != is_boolean(self._right):
            return None  # two orders of the same letters would be one in B, and two in N
        one, two = Stepper(a, budget), Stepper(b, budget)
        is_new = self._novelty(one, two, budget)
        queue = deque([_Pair(None, 0, dict(one.graph.initial), dict(two.graph.initial))])
        while queue:
            trail, length, u, v = queue.popleft()
            self._agreed = length - 1
            u, v = one.closed(u), two.closed(v)
            x = _lowered(one.weight(u), one.numbers, self._left)
            y = _lowered(two.weight(v), two.numbers, self._right)
            if self._differ(x, y):
                words = words_on(trail, self._tapes)
                if self._tapes > 1:
                    x, y = (Weigher(each).weight(words) for each in (self._a, self._b))
                return self._witness(words, x, y) if self._differ(x, y) else None
            if is_new(u, v):
                us, vs = one.successors(u), two.successors(v)
                letters = sorted(us.keys() | vs.keys())
                budget.spend(len(letters))
                queue += (
                    _Pair(Trail(trail, each), length + 1, us.get(each, {}), vs.get(each, {}))
                    for each in letters
                )
        return self._no_difference()

    def _novelty(
        self, one: Stepper, two: Stepper, budget: Budget
    ) -> Callable[[Vector, Vector], bool]:
        """A test that fails for a pair which agrees on all words if the earlier pairs do."""
        left, right, common = one.numbers, two.numbers, self._common
        size = len(one.graph.names)
        blocks: list[int] | range = range(size + len(two.graph.names))
        is_alike = common is not None and is_boolean(left) == is_boolean(right)
        if common is not None and is_alike:
            with suppress(OverBudget):
                share = Budget("", budget.left // 2)
                try:
                    blocks = bisimilar_blocks(_side_by_side(one.graph, two.graph, common), share)
                finally:
                    budget.spend(int(share.steps - share.left))

        def merged(vector: Vector, numbers: NumericalSemiring, offset: int) -> Vector:
            laws = laws_of(numbers)
            sums: Vector = {}
            for state, weight in vector.items():
                accumulate(laws, sums, blocks[state + offset], weight)
            return sums

        if common is not None and is_exact(common) and _is_ring_part(common):
            span = Span(common.set is NumberSet.B, budget)
            subsets: dict[frozenset[int], int] = {}

            def linear(vector: Vector, numbers: NumericalSemiring, offset: int) -> Vector:
                if not is_boolean(numbers) or not vector:
                    return merged(vector, numbers, offset)
                # A Boolean automaton counts each word once only when it is made deterministic.
                budget.spend(len(vector))
                return {-1 - subsets.setdefault(frozenset(vector), len(subsets)): 1}

            def is_independent(u: Vector, v: Vector) -> bool:
                difference = linear(u, left, 0)
                for index, weight in linear(v, right, size).items():
                    rest = difference.get(index, 0) - weight
                    difference[index] = rest % 2 if common.set is NumberSet.B else rest
                return span.grows_by(difference)

            return is_independent
        classes = _Classes()

        def is_unrelated(u: Vector, v: Vector) -> bool:
            keys = frozenset(merged(u, left, 0).items()), frozenset(merged(v, right, size).items())
            if is_new := classes.join(*keys):
                budget.spend(STORING + len(u) + len(v))
            return is_new

        return is_unrelated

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


class _Classes:
    """Union and find."""

    def __init__(self) -> None:
        self._parents: dict[Hashable, Hashable] = {}

    def _root(self, key: Hashable) -> Hashable:
        path = []
        while key in self._parents:
            path.append(key)
            key = self._parents[key]
        self._parents.update(dict.fromkeys(path, key))
        return key

    def join(self, first: Hashable, second: Hashable) -> bool:
        """Returns whether the two were apart."""
        first, second = self._root(first), self._root(second)
        if first != second:
            self._parents[first] = second
        return first != second


def _is_ring_part(numbers: NumericalSemiring) -> bool:
    """Whether the semiring lies within a field."""
    return has_negatives(numbers) or (
        numbers.set is NumberSet.N and numbers.operations is Operations.CLASSICAL
    )


def _common(left: NumericalSemiring, right: NumericalSemiring) -> NumericalSemiring | None:
    """The one of the two in which the weights of both have a meaning."""
    if is_boolean(left) or is_boolean(right):
        return right if is_boolean(left) else left
    if left.operations is not right.operations:
        return None
    chain = [NumberSet.B, NumberSet.N, NumberSet.Z, NumberSet.Q, NumberSet.R, NumberSet.C]
    return max(left, right, key=lambda numbers: chain.index(numbers.set))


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
