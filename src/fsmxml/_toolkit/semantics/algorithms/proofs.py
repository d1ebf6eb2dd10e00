"""Chooses how to prove two graphs equivalent, by their shape and their semiring's properties."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import Any

from fsmxml._core.algebra.letters import Words
from fsmxml._core.algebra.semiring_operations import SemiringOperations, W
from fsmxml._toolkit.semantics.algorithms import equivalence
from fsmxml._toolkit.semantics.algorithms.bisimulation import bisimilar_blocks
from fsmxml._toolkit.semantics.algorithms.epsilon_removal import (
    remove_epsilons,
    without_epsilon_ends,
)
from fsmxml._toolkit.semantics.algorithms.equivalence import (
    NoveltyTest,
    TransitionTable,
    search_deterministic_product,
    search_vector_pairs,
    transition_table,
)
from fsmxml._toolkit.semantics.algorithms.quantization import representatives, weights_per_letter
from fsmxml._toolkit.semantics.exact import to_plain_number
from fsmxml._toolkit.semantics.graph.budget import Budget, OverBudget
from fsmxml._toolkit.semantics.graph.epsilon_cycles import epsilon_arcs
from fsmxml._toolkit.semantics.graph.graphs import Graph, GraphArc, Vector, trim_graph
from fsmxml._toolkit.semantics.graph.reweighting import can_cancel, reweight
from fsmxml._toolkit.semantics.graph.stepping import Stepper

# Epsilon removal may take this many steps, and some more for each arc, so that it is about linear.
_FEW_STEPS = 20_000
_STEPS_PER_ARC = 6


def candidate_counterexamples(left: Graph[W], right: Graph[W], budget: Budget) -> Iterator[Words]:
    """The words on which two graphs may differ. If there is none, the graphs are equivalent.

    Of the searches in ``equivalence``, this takes the strongest that the graphs allow.
    """
    tables = _transition_tables(left, right)
    if tables is None:
        left, right = _simplify(left, right, budget)
        tables = _transition_tables(left, right)
    if tables is not None:
        # If both graphs are far from minimal, their product is too large. Half of the budget is
        # kept for the general search in that case.
        with suppress(OverBudget), budget.share(1 / 2) as share:
            yield from search_deterministic_product((left, right), tables, None, share)
            return

    left_stepper, right_stepper = Stepper(left, budget), Stepper(right, budget)
    operations = left.operations
    if operations.in_exact_field:
        is_new = equivalence.linear_independence_test(operations, budget)
    else:
        is_new = equivalence.up_to_a_factor(operations, equivalence.union_find_test(budget))
    is_new = _up_to_bisimulation(left_stepper, right_stepper, is_new)
    yield from search_vector_pairs(left_stepper, right_stepper, is_new, _are_equal)


def _are_equal(left_weight: W, right_weight: W, length: int) -> bool:
    return left_weight == right_weight


def candidate_counterexamples_with_tolerance(
    left: Graph, right: Graph, tolerance: float, budget: Budget
) -> Iterator[Words]:
    """The words on which two graphs may differ by more than the tolerance for each letter.

    If there is none, no word's weights differ by that much. Half of the tolerance may be used up by
    treating nearby pairs of vectors as one, and the other half in comparing the words' weights.
    """
    operations = left.operations

    def are_near(left_weight: Any, right_weight: Any, length: float) -> bool:
        if left_weight == right_weight:
            return True
        return _distance(operations, left_weight, right_weight) <= tolerance / 2 * max(1, length)

    left, right = _simplify(left, right, budget)
    if tables := _transition_tables(left, right):
        return search_deterministic_product((left, right), tables, are_near, budget)
    left_stepper, right_stepper = Stepper(left, budget), Stepper(right, budget)
    with suppress(OverBudget), budget.share(1 / 2) as share:
        if _are_nearly_bisimilar(left_stepper.graph, right_stepper.graph, tolerance, share):
            return iter(())

    # Where weights cancel, a small change in one may be a large change in their sum.
    radius = 0 if can_cancel(left) or can_cancel(right) else tolerance / 4

    def are_interchangeable(weight: Any, other: Any) -> bool:
        return weight == other or _distance(operations, weight, other) < radius

    is_new = equivalence.nearness_test(are_interchangeable, budget)
    is_new = equivalence.up_to_a_factor(operations, is_new)
    return search_vector_pairs(left_stepper, right_stepper, is_new, are_near)


def _distance(operations: SemiringOperations, weight: Any, other: Any) -> float:
    return operations.distance(to_plain_number(weight), to_plain_number(other))


def _transition_tables(
    left: Graph[W], right: Graph[W]
) -> tuple[TransitionTable[W], TransitionTable[W]] | None:
    """The tables of both graphs, or None if the search for deterministic graphs does not apply."""
    if left.operations.divide is None:
        return None
    left_table = transition_table(left)
    if left_table is None:
        return None
    right_table = transition_table(right)
    if right_table is None:
        return None
    return left_table, right_table


def _simplify(left: Graph[W], right: Graph[W], budget: Budget) -> tuple[Graph[W], Graph[W]]:
    """Trim both graphs, and remove their epsilon arcs, which hide that two graphs are alike.

    If removing them all would take long, only those at the ends of paths are removed.
    """
    left, right = trim_graph(left), trim_graph(right)
    if not epsilon_arcs(left) and not epsilon_arcs(right):
        return left, right
    max_steps = _FEW_STEPS + _STEPS_PER_ARC * (len(left.arcs) + len(right.arcs))
    with suppress(OverBudget), budget.share(1 / 4, max_steps) as share:
        return trim_graph(remove_epsilons(left, share)), trim_graph(remove_epsilons(right, share))
    return trim_graph(without_epsilon_ends(left)), trim_graph(without_epsilon_ends(right))


def _disjoint_union(left: Graph[W], right: Graph[W]) -> Graph[W]:
    """The states of the right graph follow those of the left. Only the left's are initial."""
    offset = len(left.names)
    right_final = {state + offset: weight for state, weight in right.final.items()}
    right_arcs = [
        GraphArc(source + offset, target + offset, words, weight)
        for source, target, words, weight in right.arcs
    ]
    return replace(
        left,
        names=left.names + right.names,
        final=left.final | right_final,
        arcs=left.arcs + right_arcs,
    )


def _shared_blocks(left: Graph[W], right: Graph[W], budget: Budget) -> tuple[list[int], list[int]]:
    """For each graph, the blocks of its states. Bisimilar states share a block across the two."""
    blocks = bisimilar_blocks(_disjoint_union(left, right), budget)
    return blocks[: len(left.names)], blocks[len(left.names) :]


def _sum_by_block(
    operations: SemiringOperations[W], vector: Vector[W], block_of: list[int]
) -> Vector[W]:
    sums: Vector[W] = {}
    for state, weight in vector.items():
        operations.accumulate(sums, block_of[state], weight)
    if operations.positive:
        return sums
    return {block: weight for block, weight in sums.items() if weight != operations.zero}


def _up_to_bisimulation(
    left: Stepper[W], right: Stepper[W], is_new: NoveltyTest[W]
) -> NoveltyTest[W]:
    """A test that first numbers the states of both graphs together, and merges bisimilar ones."""
    try:
        with left.budget.share(2 / 3) as share:
            left_blocks, right_blocks = _shared_blocks(left.graph, right.graph, share)
    except OverBudget:  # Each state is then a block of its own.
        left_size, right_size = len(left.graph.names), len(right.graph.names)
        left_blocks = list(range(left_size))
        right_blocks = list(range(left_size, left_size + right_size))

    def is_new_by_blocks(left_vector: Vector[W], right_vector: Vector[W]) -> bool:
        return is_new(
            _sum_by_block(left.operations, left_vector, left_blocks),
            _sum_by_block(left.operations, right_vector, right_blocks),
        )

    return is_new_by_blocks


def _are_nearly_bisimilar(left: Graph, right: Graph, tolerance: float, budget: Budget) -> bool:
    """Whether they are bisimilar after changes that add up to the tolerance for each letter."""
    operations = left.operations
    left_count, right_count = weights_per_letter(left), weights_per_letter(right)
    if left_count is None or right_count is None:
        return False
    radius = tolerance / (left_count + right_count)
    weights = left.weights() | right.weights()
    representative_of = representatives(weights, partial(_distance, operations), radius, budget)
    left = reweight(left, representative_of.__getitem__, left.weighting)
    right = reweight(right, representative_of.__getitem__, right.weighting)
    left_blocks, right_blocks = _shared_blocks(left, right, budget)

    # One graph may have a state of its own to start from, which is bisimilar to none of the other.
    # So the vectors are compared after the first letter, and the empty word is compared apart.
    left_stepper, right_stepper = Stepper(left, budget), Stepper(right, budget)
    left_start, right_start = left_stepper.start(), right_stepper.start()
    left_successors = left_stepper.step(left_start)
    right_successors = right_stepper.step(right_start)
    if left_stepper.weight(left_start) != right_stepper.weight(right_start):
        return False
    for letter in left_successors | right_successors:
        left_sums = _sum_by_block(operations, left_successors.get(letter, {}), left_blocks)
        right_sums = _sum_by_block(operations, right_successors.get(letter, {}), right_blocks)
        if left_sums != right_sums:
            return False
    return True
