"""Whether two automata or expressions give every word the same weight."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from numbers import Real
from typing import Any

from fsmxml._core.algebra.letters import Words
from fsmxml._core.algebra.monoids import dictionary_order, monoid_with_tapes
from fsmxml._core.base.garbage_collector import collector_paused
from fsmxml._core.base.quoting import format_count
from fsmxml._core.rules.items import GivenItem, valid_item
from fsmxml._toolkit.semantics.algorithms.composition import compose
from fsmxml._toolkit.semantics.algorithms.enumeration import shortest_first
from fsmxml._toolkit.semantics.algorithms.equivalence import search_vector_pairs, union_find_test
from fsmxml._toolkit.semantics.algorithms.functional import (
    functional_counterexample,
    input_projection,
)
from fsmxml._toolkit.semantics.algorithms.proofs import (
    candidate_counterexamples,
    candidate_counterexamples_with_tolerance,
)
from fsmxml._toolkit.semantics.exact import ROUNDING_NOISE, size_in_bits
from fsmxml._toolkit.semantics.graph.budget import BITS_PER_STEP, STEPS_TO_STORE, Budget, OverBudget
from fsmxml._toolkit.semantics.graph.epsilon_cycles import epsilon_arcs
from fsmxml._toolkit.semantics.graph.graphs import (
    Graph,
    GraphArc,
    Vector,
    split_word_arcs,
    trim_graph,
)
from fsmxml._toolkit.semantics.graph.reweighting import can_cancel
from fsmxml._toolkit.semantics.graph.stepping import ArcIndex, Stepper
from fsmxml._toolkit.semantics.graph.weightings import as_result
from fsmxml._toolkit.semantics.operations.alignment import (
    align_monoids,
    common_semiring,
    convert_to_semiring,
)
from fsmxml._toolkit.semantics.operations.closeness import Gap, WeightComparer
from fsmxml._toolkit.semantics.operations.forms import numerical_graph_of
from fsmxml.errors import UsageError

ONLY_ROUNDING = "the weights differ, but only as rounding might"

# A method may use this part of the steps that are left, so that later ones get their turn.
_SHARE_OF_BUDGET = 3 / 4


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
    if tolerance:
        tolerance = float(tolerance)
    with collector_paused():
        first_graph = numerical_graph_of(first, exact=True)
        second_graph = numerical_graph_of(second, exact=True)
        first_tapes = len(first_graph.type.tapes)
        second_tapes = len(second_graph.type.tapes)
        if first_tapes and second_tapes and first_tapes != second_tapes:
            reason = (
                f"the first has {format_count(first_tapes, 'tape')}, and the second {second_tapes}"
            )
            return Comparison(equal=False, reason=reason)
        return _EquivalenceCheck(*align_monoids(first_graph, second_graph), budget, tolerance).run()


_CandidateSearch = Callable[[Graph, Graph, Budget], Iterable[Words]]


class _EquivalenceCheck:
    """Tries one method after another on two graphs over one monoid, until one of them decides.

    A method searches for candidates, which are words on which the graphs may differ. If it finds
    none, the graphs are equal. A candidate whose two weights are far apart is a witness that they
    are not. A method returns None if it does not apply, or does not decide.
    """

    def __init__(
        self, first: Graph, second: Graph, max_steps: int | None, tolerance: float | None
    ) -> None:
        # An arc of these graphs has at most one letter on each tape.
        self._letter_graphs = split_word_arcs(first), split_word_arcs(second)
        # An arc of these has at most one letter in all, so the tapes can be read as one.
        first = split_word_arcs(first, interleave=True)
        second = split_word_arcs(second, interleave=True)
        self._interleaved_graphs = first, second

        self._common_semiring = common_semiring(first.type.numbers, second.type.numbers)
        self._tolerance = tolerance
        self._comparer = WeightComparer((first, second), self._common_semiring, tolerance)
        if max_steps:
            self._budget = Budget("comparing", max_steps)
        else:
            self._budget = Budget.for_question("comparing", len(first.arcs) + len(second.arcs))

        # A result whose witness may not be the shortest, and so is kept while the search goes on.
        self._provisional_result: Comparison | None = None
        self._saw_small_gap = False
        # No word of up to this length tells the graphs apart.
        self._agreed_length = -1

        # A cycle with no sum is an error, even if some method could decide without that sum.
        if epsilon_arcs(first) or epsilon_arcs(second):
            self._comparer.require_epsilon_sums()

    def run(self) -> Comparison:
        methods = (
            self._compare_exactly,
            self._compare_as_functions,
            self._compare_approximately,
            self._compare_across_semirings,
        )
        for method in methods:
            with suppress(OverBudget), self._budget.share(_SHARE_OF_BUDGET) as share:
                result = method(share)
                if result is not None:
                    return result
        with suppress(OverBudget):
            return self._compare_word_by_word(self._budget)
        return self._result_over_budget()

    def _compare_exactly(self, budget: Budget) -> Comparison | None:
        graphs = self._in_common_semiring(self._interleaved_graphs, budget)
        if graphs is None:
            return None
        # In a field the candidates are few, and a large difference may follow small ones.
        skip_small_gaps = graphs[0].operations.in_exact_field and not self._tolerance
        return self._test_candidates(
            candidate_counterexamples(*graphs, budget), budget, skip_small_gaps
        )

    def _compare_as_functions(self, budget: Budget) -> Comparison | None:
        """Compare transducers that are functions from one tape to the other, either way round."""
        if len(self._letter_graphs[0].type.tapes) != 2:
            return None
        graphs = self._in_common_semiring(self._letter_graphs, budget)
        if graphs is None:
            return None
        first, second = map(trim_graph, graphs)
        if can_cancel(first) or can_cancel(second):
            return None
        is_weighted = _weights_matter(first, second)
        for inverse in False, True:
            with suppress(OverBudget), budget.share(_SHARE_OF_BUDGET) as share:
                result = self._compare_in_one_direction(first, second, inverse, is_weighted, share)
                if result is None:
                    continue
                if result.equal is False and is_weighted:
                    # A shorter pair of words may differ in its weight.
                    self._provisional_result = result
                    return None
                return result
        return None

    def _compare_in_one_direction(
        self, first: Graph, second: Graph, inverse: bool, is_weighted: bool, budget: Budget
    ) -> Comparison | None:
        """Take the first tape as the input, or with ``inverse``, the second."""
        if inverse:
            first = _swap_tapes(first)
            second = _swap_tapes(second)

        def in_original_order(words: Words) -> Words:
            return words[::-1] if inverse else words

        candidate = functional_counterexample(first, second, budget)
        if candidate:
            candidates = [in_original_order(candidate)]
            return self._test_candidates(candidates, budget, skip_small_gaps=False)
        if not is_weighted:
            return Comparison(equal=True)

        # Both graphs give each input the same single output, so the weights of the inputs decide.
        index = ArcIndex(first, 1)

        def search_inputs(search: _CandidateSearch) -> Iterator[Words]:
            for input_words in search(input_projection(first), input_projection(second), budget):
                outputs = Stepper(trim_graph(compose(index, [(0,), (1,)], input_words)))
                output_words, _ = next(shortest_first(outputs, None))
                yield in_original_order(input_words + output_words)

        result = self._test_candidates(
            search_inputs(candidate_counterexamples), budget, skip_small_gaps=False
        )
        if result is not None:
            return result
        return self._test_inexact_candidates(search_inputs(self._search_approximately), budget)

    def _compare_approximately(self, budget: Budget) -> Comparison | None:
        """Compare within the tolerance. Without one, look past rounding for a real difference."""
        if self._provisional_result is not None:
            return None
        if not (self._tolerance or self._saw_small_gap):
            return None
        graphs = self._in_common_semiring(self._interleaved_graphs, budget)
        if graphs is None:
            return None
        return self._test_inexact_candidates(self._search_approximately(*graphs, budget), budget)

    def _search_approximately(self, first: Graph, second: Graph, budget: Budget) -> Iterable[Words]:
        return candidate_counterexamples_with_tolerance(
            first, second, self._tolerance or ROUNDING_NOISE, budget
        )

    def _compare_across_semirings(self, budget: Budget) -> Comparison | None:
        """Where the operations differ, there may be a witness, but never a proof."""
        if self._common_semiring is not None:
            return None
        first, second = (Stepper(trim_graph(graph), budget) for graph in self._interleaved_graphs)
        is_not_yet_joined = union_find_test(budget)

        def is_new(first_vector: Vector, second_vector: Vector) -> bool:
            # The second graph's states get negative numbers, to keep them from the first's.
            renumbered = {~state: weight for state, weight in second_vector.items()}
            return is_not_yet_joined(first_vector, renumbered)

        def agree(first_weight: Any, second_weight: Any, length: int) -> bool:
            first_number, second_number = self._comparer.as_numbers(first_weight, second_weight)
            return bool(first_number == second_number)

        return self._test_inexact_candidates(
            search_vector_pairs(first, second, is_new, agree), budget
        )

    def _compare_word_by_word(self, budget: Budget) -> Comparison:
        """List the words of both graphs side by side. That is a proof if both listings end."""
        max_length = None
        if self._provisional_result is not None and self._provisional_result.witness is not None:
            max_length = sum(map(len, self._provisional_result.witness))
        first_graph, second_graph = self._letter_graphs
        first = Stepper(trim_graph(first_graph), budget)
        second = Stepper(trim_graph(second_graph), budget)
        first_listing = shortest_first(first, max_length)
        second_listing = shortest_first(second, max_length)
        order = dictionary_order(first_graph.type.tapes)

        def shortlex_key(words: Words) -> tuple[int, Any]:
            return sum(map(len, words)), order(words)

        # An entry is a pair of words and their weight, or None once its listing has ended.
        first_entry = next(first_listing, None)
        second_entry = next(second_listing, None)
        while first_entry or second_entry:
            next_words = [entry[0] for entry in (first_entry, second_entry) if entry]
            words = min(next_words, key=shortlex_key)
            length = sum(map(len, words))
            self._agreed_length = length - 1
            first_match = first_entry if first_entry and first_entry[0] == words else None
            second_match = second_entry if second_entry and second_entry[0] == words else None
            first_weight = first_match[1] if first_match else first.operations.zero
            second_weight = second_match[1] if second_match else second.operations.zero
            budget.spend(STEPS_TO_STORE + length + size_in_bits(first_weight) // BITS_PER_STEP)
            # In two semirings, equal numbers may still mean different things.
            may_differ = first_weight != second_weight or first_graph.type != second_graph.type
            if may_differ and self._measure_gap(words, first_weight, second_weight) is Gap.LARGE:
                return self._result_with_witness(words, first_weight, second_weight)
            if first_match:
                first_entry = next(first_listing, None)
            if second_match:
                second_entry = next(second_listing, None)
        return self._result_without_witness()

    def _in_common_semiring(
        self, graphs: tuple[Graph, Graph], budget: Budget
    ) -> tuple[Graph, Graph] | None:
        if self._common_semiring is None:
            return None
        first = convert_to_semiring(graphs[0], self._common_semiring, budget)
        second = convert_to_semiring(graphs[1], self._common_semiring, budget)
        if first is None or second is None:
            return None
        return first, second

    def _test_candidates(
        self, candidates: Iterable[Words], budget: Budget, skip_small_gaps: bool
    ) -> Comparison | None:
        """Weigh the candidates in turn. The result is "equal" only if there is no candidate.

        A candidate that is no witness ends the test undecided. With ``skip_small_gaps``, the test
        goes on past one whose weights differ a little.
        """
        has_candidates = False
        for words in candidates:
            has_candidates = True
            first_weight, second_weight = self._comparer.weigh(words)
            gap = self._measure_gap(words, first_weight, second_weight)
            if gap is Gap.LARGE:
                return self._result_with_witness(words, first_weight, second_weight)
            if gap is Gap.NONE or not skip_small_gaps:
                return None
            budget.spend(STEPS_TO_STORE * sum(map(len, words)))
        return None if has_candidates else Comparison(equal=True)

    def _test_inexact_candidates(
        self, candidates: Iterable[Words], budget: Budget
    ) -> Comparison | None:
        """Test the candidates of a search that does not prove exact equality by finding none."""
        result = self._test_candidates(candidates, budget, skip_small_gaps=True)
        if result is not None and result.equal:
            return self._result_without_witness()
        return result

    def _measure_gap(self, words: Words, first_weight: Any, second_weight: Any) -> Gap:
        gap = self._comparer.gap(words, first_weight, second_weight)
        if gap is Gap.SMALL:
            self._saw_small_gap = True
        return gap

    def _result_with_witness(
        self, words: Words, first_weight: Any, second_weight: Any
    ) -> Comparison:
        first, second = self._interleaved_graphs
        weights = (
            as_result(first.type.numbers, first_weight),
            as_result(second.type.numbers, second_weight),
        )
        return Comparison(equal=False, witness=words, weights=weights)

    def _result_without_witness(self) -> Comparison:
        """The result once it is proved that no word has weights that are far apart."""
        if self._common_semiring is None:
            left, right = (graph.type.numbers for graph in self._interleaved_graphs)
            reason = (
                f"the same numbers are written, but one computes in {left} and the other in {right}"
            )
            return Comparison(equal=None, reason=reason)
        if self._saw_small_gap and not self._tolerance:
            return Comparison(equal=None, reason=ONLY_ROUNDING)
        return Comparison(equal=True)

    def _result_over_budget(self) -> Comparison:
        if self._provisional_result is not None:
            return self._provisional_result
        if self._saw_small_gap and not self._tolerance:
            return Comparison(equal=None, reason=ONLY_ROUNDING)
        reason = f"there is no proof within {format_count(int(self._budget.steps), 'step')}"
        if self._agreed_length >= 0:
            letters = format_count(self._agreed_length, "letter")
            reason = f"all words of up to {letters} agree, and {reason}"
        return Comparison(equal=None, reason=reason)


def _weights_matter(first: Graph, second: Graph) -> bool:
    """Whether a word that either graph accepts may have another weight than one."""
    operations = first.operations
    if not operations.idempotent:
        return True
    return not (first.weights() | second.weights()) <= {operations.one}


def _swap_tapes(graph: Graph) -> Graph:
    arcs = [
        GraphArc(source, target, words[::-1], weight)
        for source, target, words, weight in graph.arcs
    ]
    monoid = monoid_with_tapes(graph.type.tapes[::-1])
    return replace(graph, type=replace(graph.type, monoid=monoid), arcs=arcs)
