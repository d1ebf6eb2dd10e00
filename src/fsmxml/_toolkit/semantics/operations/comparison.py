"""Whether two automata or expressions give every word the same weight."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from numbers import Real
from typing import Any

from fsmxml._core.algebra.letters import Words
from fsmxml._core.algebra.monoids import dictionary_order, product_of
from fsmxml._core.base.garbage_collector import collector_paused
from fsmxml._core.base.quoting import counted
from fsmxml._core.rules.items import GivenItem, valid_item
from fsmxml._toolkit.semantics.algorithms.composition import compose
from fsmxml._toolkit.semantics.algorithms.enumeration import shortest_first
from fsmxml._toolkit.semantics.algorithms.equivalence import not_yet_joined, vector_suspects
from fsmxml._toolkit.semantics.algorithms.functional import functional_suspect, input_side
from fsmxml._toolkit.semantics.algorithms.proofs import exact_suspects, near_suspects
from fsmxml._toolkit.semantics.exact import NOISE, bits
from fsmxml._toolkit.semantics.graph.budget import BITS_PER_STEP, STORING, Budget, OverBudget
from fsmxml._toolkit.semantics.graph.epsilon_cycles import epsilon_arcs
from fsmxml._toolkit.semantics.graph.graphs import Graph, GraphArc, split_word_arcs, trimmed
from fsmxml._toolkit.semantics.graph.rounding import can_cancel
from fsmxml._toolkit.semantics.graph.stepping import Index, Stepper
from fsmxml._toolkit.semantics.graph.weightings import as_result
from fsmxml._toolkit.semantics.operations.alignment import (
    common_semiring,
    in_semiring,
    over_one_monoid,
)
from fsmxml._toolkit.semantics.operations.closeness import Gap, Scales
from fsmxml._toolkit.semantics.operations.forms import numerical_graph_of
from fsmxml.errors import UsageError

ONLY_ROUNDING = "the weights differ, but only as rounding might"


@dataclass(frozen=True, kw_only=True)
class Comparison:
    """This is the answer of ``compare``. It is true only if the two were proved equal.

    Attributes:
        equal: True, False, or None if that was not decided.
        witness: Words that tell the two apart, one for each tape. They are as short as any that
            do, unless the budget ran out in looking for shorter ones. It is None unless ``equal``
            is False, and also if the numbers of tapes differ.
        weights: The weight of the witness in the first and in the second, if there is one.
        reason: Why there is neither a proof nor a witness, or else "".
    """

    equal: bool | None
    witness: Words | None = None
    weights: tuple[Any, Any] | None = None
    reason: str = ""

    def __bool__(self) -> bool:
        return self.equal is True


def compare(
    first: GivenItem,
    second: GivenItem,
    *,
    budget: int | None = None,
    tolerance: float | None = None,
) -> Comparison:
    """Tell whether two automata or expressions give every word the same weight.

    Unless the budget runs out, this is decided on one tape in B, N, Z, Q, R, C and the two-element
    field, for deterministic tropical and log automata, and for unweighted functional transducers.
    Elsewhere it looks for a proof, and then for a witness among short words. A floating-point
    weight counts as the decimal that it is written as, and nothing is rounded.

    The two need not have one type:

    - Letters match by their text, so the digit "1" is the integer 1. Unused letters do not count.
    - Weights are compared as numbers, so N can equal Q. If only one of the two is Boolean, true
      stands for the other semiring's one, and false for its zero.
    - If the operations differ, as classical and minPlus do, it finds a word whose numbers differ
      or does not decide.
    - If the numbers of tapes differ, so do the automata, and there is no witness. But an automaton
      over the unit monoid is compared with any other as one whose labels are all empty.

    Args:
        first: An automaton or an expression.
        second: The automaton or the expression to compare it with.
        budget: The most steps to take. The default grows with the number of arcs.
        tolerance: How far apart a word's two weights may be, for each of its letters, and still
            count as equal. For costs that is their difference, and for ordinary numbers their
            relative difference. With 1e-4, a word of three letters may cost 7.9380 and 7.9382.

    Raises:
        EvaluationError: A star, or the sum over a cycle of empty words, does not exist.

    Examples:
        Over N, the second expression has two ways to read ``a``.

        >>> def over_n(text):
        ...     return build.regexp(build.N, build.letters("ab"), build.parse(text))
        >>> found = fsmxml.compare(over_n("a*"), over_n("a*a*"))
        >>> found.equal, found.witness, found.weights
        (False, (('a',),), (1, 2))
    """
    first = valid_item(first)
    second = valid_item(second)
    if budget is not None and not (hasattr(budget, "__index__") and budget > 0):
        raise UsageError(f"budget must be a positive number of steps or None, not {budget!r}")
    if tolerance is not None and not (isinstance(tolerance, Real) and 0 <= tolerance < math.inf):
        raise UsageError(f"tolerance must be a number such as 1e-4 or None, not {tolerance!r}")
    with collector_paused():
        a, b = numerical_graph_of(first, exact=True), numerical_graph_of(second, exact=True)
        counts = len(a.type.tapes), len(b.type.tapes)
        if counts[0] != counts[1] and all(counts):
            reason = f"the first has {counted(counts[0], 'tape')}, and the second {counts[1]}"
            return Comparison(equal=False, reason=reason)
        return _Case(*over_one_monoid(a, b), budget, tolerance and float(tolerance)).verdict()


_Method = Callable[[Graph, Graph, Budget], Iterable[Words]]


class _Case:
    """Tries one method after another. Each gives suspects, and proves equality by giving none."""

    def __init__(self, a: Graph, b: Graph, steps: int | None, tolerance: float | None) -> None:
        self._given = split_word_arcs(a), split_word_arcs(b)
        self._graphs = a, b = (
            split_word_arcs(a, interleave=True),
            split_word_arcs(b, interleave=True),
        )
        self._common = common_semiring(a.type.numbers, b.type.numbers)
        self._tolerance, self._scales = tolerance, Scales((a, b), self._common, tolerance)
        default = Budget.for_question("comparing", len(a.arcs) + len(b.arcs))
        self._budget = Budget("comparing", steps) if steps else default
        self._witness: Comparison | None = None  # one that may not be the shortest
        self._is_close = False  # whether some word's weights were near, and not the same
        self._agreed = -1  # the length up to which no word tells them apart
        if epsilon_arcs(a) or epsilon_arcs(b):
            self._scales.steppers  # noqa: B018 - a cycle with no sum is an error, whatever else

    def verdict(self) -> Comparison:
        for method in self._exactly, self._as_functions, self._nearly, self._across_semirings:
            with suppress(OverBudget), self._budget.share(3 / 4) as share:
                if (found := method(share)) is not None:
                    return found
        with suppress(OverBudget):
            return self._by_words(self._budget)
        cause = f"there is no proof within {counted(int(self._budget.steps), 'step')}"
        if self._is_close and not self._tolerance:
            cause = ONLY_ROUNDING
        elif self._agreed >= 0:
            cause = f"all words of up to {counted(self._agreed, 'letter')} agree, and {cause}"
        return Comparison(equal=None, reason=cause) if self._witness is None else self._witness

    def _alike(self, graphs: tuple[Graph, Graph], budget: Budget) -> tuple[Graph, Graph] | None:
        if self._common is None:
            return None
        a, b = (in_semiring(graph, self._common, budget) for graph in graphs)
        return (a, b) if a and b else None

    def _difference(self, words: Words, x: Any, y: Any) -> tuple[Gap, Comparison]:
        gap = self._scales.gap(words, x, y)
        self._is_close |= gap is Gap.SMALL
        left, right = (graph.type.numbers for graph in self._graphs)
        weights = (as_result(left, x), as_result(right, y)) if gap is Gap.LARGE else None
        return gap, Comparison(equal=False, witness=words, weights=weights)

    def _examine(self, suspects: Iterable[Words], budget: Budget, go_on: bool) -> Comparison | None:
        """Equal if there is no suspect. ``go_on`` looks past those that differ only a little."""
        verdict: Comparison | None = Comparison(equal=True)
        for words in suspects:
            gap, found = self._difference(words, *self._scales.weights(words))
            if gap is Gap.LARGE:
                return found
            if gap is Gap.NONE or not go_on:
                return None
            budget.spend(STORING * sum(map(len, words)))
            verdict = None
        return verdict

    def _exactly(self, budget: Budget) -> Comparison | None:
        if not (graphs := self._alike(self._graphs, budget)):
            return None
        # In a field the suspects are few, and a large difference may follow small ones.
        go_on = graphs[0].operations.in_exact_field and not self._tolerance
        return self._examine(exact_suspects(*graphs, budget), budget, go_on)

    def _nearly(self, budget: Budget) -> Comparison | None:
        """Without a tolerance, this looks past rounding for a real difference."""
        if not (self._tolerance or self._is_close) or self._witness is not None:
            return None
        if not (graphs := self._alike(self._graphs, budget)):
            return None
        found = self._examine(self._near_suspects(*graphs, budget), budget, go_on=True)
        return self._no_difference() if found else found

    def _near_suspects(self, a: Graph, b: Graph, budget: Budget) -> Iterable[Words]:
        return near_suspects(a, b, self._tolerance or NOISE, budget)

    def _as_functions(self, budget: Budget) -> Comparison | None:
        """For transducers that are functions from one tape to the other, either way round."""
        if len(self._graphs[0].type.tapes) != 2 or not (graphs := self._alike(self._given, budget)):
            return None
        a, b = map(trimmed, graphs)
        if can_cancel(a) or can_cancel(b):
            return None
        is_weighted = not a.operations.idempotent or bool(
            (a.weights() | b.weights()) - {a.operations.one}
        )
        for way in 1, -1:
            with suppress(OverBudget), budget.share(3 / 4) as share:
                found = self._as_function(_turned(a, way), _turned(b, way), way, is_weighted, share)
                if found is None:
                    continue
                if found.equal is not False or not is_weighted:
                    return found
                self._witness = found
                break
        return None

    def _as_function(
        self, a: Graph, b: Graph, way: int, is_weighted: bool, budget: Budget
    ) -> Comparison | None:
        if suspect := functional_suspect(a, b, budget):
            return self._examine([suspect[::way]], budget, go_on=False)
        if not is_weighted:
            return Comparison(equal=True)

        def with_outputs(method: _Method) -> Iterator[Words]:
            """Each input has one output, so the weights of the inputs decide."""
            for word in method(input_side(a), input_side(b), budget):
                outputs = Stepper(trimmed(compose(index, [(0,), (1,)], word)))
                yield (word + next(shortest_first(outputs, None))[0])[::way]

        index = Index(a, 1)
        found = self._examine(with_outputs(exact_suspects), budget, go_on=False)
        if found is None:
            found = self._examine(with_outputs(self._near_suspects), budget, go_on=True)
            return self._no_difference() if found else found
        return found

    def _across_semirings(self, budget: Budget) -> Comparison | None:
        """Where the operations differ, there may be a witness, but never a proof."""
        if self._common is not None:
            return None
        one, two = (Stepper(trimmed(graph), budget) for graph in self._graphs)
        is_new, numbers = not_yet_joined(budget), self._scales.as_numbers
        suspects = vector_suspects(
            one,
            two,
            lambda u, v: is_new(u, {~state: k for state, k in v.items()}),
            lambda x, y, _: len(set(numbers(x, y))) == 1,
        )
        found = self._examine(suspects, budget, go_on=True)
        return self._no_difference() if found else found

    def _by_words(self, budget: Budget) -> Comparison:
        """Hold the two lists of words against each other. That is a proof if both end."""
        known = self._witness.witness if self._witness is not None else None
        longest = None if known is None else sum(map(len, known))
        steppers = [Stepper(trimmed(graph), budget) for graph in self._given]
        lists = [shortest_first(each, longest) for each in steppers]
        heads, order = (
            [next(each, None) for each in lists],
            dictionary_order(self._given[0].type.tapes),
        )
        while any(heads):
            words = min((x[0] for x in heads if x), key=lambda w: (sum(map(len, w)), order(w)))
            self._agreed = (length := sum(map(len, words))) - 1
            here = [each if each and each[0] == words else None for each in heads]
            x, y = (k[1] if k else s.operations.zero for k, s in zip(here, steppers, strict=True))
            budget.spend(STORING + length + bits(x) // BITS_PER_STEP)
            if x != y or self._given[0].type != self._given[1].type:
                gap, found = self._difference(words, x, y)
                if gap is Gap.LARGE:
                    return found
            heads = [next(lists[n], None) if here[n] else heads[n] for n in (0, 1)]
        return self._no_difference()

    def _no_difference(self) -> Comparison:
        if self._common is None:
            left, right = (graph.type.numbers for graph in self._graphs)
            reason = (
                f"the same numbers are written, but one computes in {left} and the other in {right}"
            )
            return Comparison(equal=None, reason=reason)
        if self._is_close and not self._tolerance:
            return Comparison(equal=None, reason=ONLY_ROUNDING)
        return Comparison(equal=True)


def _turned(graph: Graph, way: int) -> Graph:
    """With -1, the two tapes exchanged."""
    arcs = [GraphArc(p, q, words[::way], k) for p, q, words, k in graph.arcs]
    monoid = product_of(graph.type.tapes[::way])
    return replace(graph, type=replace(graph.type, monoid=monoid), arcs=arcs)
