"""Chooses how to prove two graphs equivalent, by their shape and their semiring's properties."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from typing import Any

from fsmxml._core.algebra.letters import Words
from fsmxml._core.algebra.semiring_operations import W
from fsmxml._toolkit.semantics.algorithms import equivalence
from fsmxml._toolkit.semantics.algorithms.bisimulation import bisimilar_blocks
from fsmxml._toolkit.semantics.algorithms.epsilon_removal import (
    remove_epsilons,
    without_epsilon_ends,
)
from fsmxml._toolkit.semantics.algorithms.equivalence import (
    IsNew,
    Table,
    deterministic_suspects,
    table_of,
    vector_suspects,
)
from fsmxml._toolkit.semantics.algorithms.quantization import representatives, weights_per_letter
from fsmxml._toolkit.semantics.exact import plainly
from fsmxml._toolkit.semantics.graph.budget import Budget, OverBudget
from fsmxml._toolkit.semantics.graph.epsilon_cycles import epsilon_arcs
from fsmxml._toolkit.semantics.graph.graphs import Graph, GraphArc, Vector, trimmed
from fsmxml._toolkit.semantics.graph.rounding import can_cancel, reweighted
from fsmxml._toolkit.semantics.graph.stepping import Stepper

_FEW_STEPS, _STEPS_PER_ARC = 20_000, 6  # for removing epsilon arcs, which is then about linear


def exact_suspects(a: Graph[W], b: Graph[W], budget: Budget) -> Iterator[Words]:
    """The suspects of ``equivalence``, by the method that decides the most."""
    if not (tables := _tables(a, b)):
        a, b = _simplified(a, b, budget)
    if tables := tables or _tables(a, b):
        with suppress(OverBudget), budget.share(1 / 2) as share:  # both may be far from minimal
            return (yield from deterministic_suspects((a, b), tables, None, share))
    one, two = Stepper(a, budget), Stepper(b, budget)
    if a.operations.in_exact_field:
        is_new = equivalence.linearly_independent(a.operations, budget)
    else:
        is_new = equivalence.up_to_a_factor(a.operations, equivalence.not_yet_joined(budget))
    yield from vector_suspects(one, two, _by_blocks(one, two, is_new), lambda x, y, _: x == y)


def near_suspects(a: Graph, b: Graph, tolerance: float, budget: Budget) -> Iterator[Words]:
    """If there is none, no word's two weights are further apart than the tolerance for each letter.

    Half of it may go into taking one pair of vectors for another, and half into the last weights.
    """
    laws = a.operations

    def near(x: Any, y: Any, letters: float) -> bool:
        return x == y or _distance(a, x, y) <= tolerance / 2 * max(1, letters)

    a, b = _simplified(a, b, budget)
    if tables := _tables(a, b):
        return deterministic_suspects((a, b), tables, near, budget)
    one, two = Stepper(a, budget), Stepper(b, budget)
    with suppress(OverBudget), budget.share(1 / 2) as share:
        if _are_nearly_bisimilar(one.graph, two.graph, tolerance, share):
            return iter(())
    # Where weights cancel, a small change in one may be a large change in their sum.
    slip = 0 if can_cancel(a) or can_cancel(b) else tolerance / 4
    is_new = equivalence.not_yet_approached(
        lambda x, y: x == y or _distance(a, x, y) < slip, budget
    )
    return vector_suspects(one, two, equivalence.up_to_a_factor(laws, is_new), near)


def _distance(graph: Graph, x: Any, y: Any) -> float:
    return graph.operations.distance(plainly(x), plainly(y))


def _tables(a: Graph[W], b: Graph[W]) -> tuple[Table[W], Table[W]] | None:
    return (
        (left, right)
        if a.operations.divide and (left := table_of(a)) and (right := table_of(b))
        else None
    )


def _simplified(a: Graph[W], b: Graph[W], budget: Budget) -> tuple[Graph[W], Graph[W]]:
    """Epsilon arcs hide that two graphs are alike, so they go, unless that would take long."""
    a, b = trimmed(a), trimmed(b)
    if not (epsilon_arcs(a) or epsilon_arcs(b)):
        return a, b
    most = _FEW_STEPS + _STEPS_PER_ARC * (len(a.arcs) + len(b.arcs))
    with suppress(OverBudget), budget.share(1 / 4, most) as share:
        return trimmed(remove_epsilons(a, share)), trimmed(remove_epsilons(b, share))
    return trimmed(without_epsilon_ends(a)), trimmed(without_epsilon_ends(b))


def _side_by_side(a: Graph[W], b: Graph[W]) -> Graph[W]:
    size = len(a.names)
    return replace(
        a,
        names=a.names + b.names,
        final=a.final | {state + size: weight for state, weight in b.final.items()},
        arcs=a.arcs + [GraphArc(p + size, q + size, words, k) for p, q, words, k in b.arcs],
    )


def _merged(graph: Graph[W], vector: Vector[W], blocks: list[int]) -> Vector[W]:
    sums: Vector[W] = {}
    laws = graph.operations
    for state, weight in vector.items():
        laws.accumulate(sums, blocks[state], weight)
    return sums if laws.positive else {q: k for q, k in sums.items() if k != laws.zero}


def _by_blocks(one: Stepper[W], two: Stepper[W], is_new: IsNew[W]) -> IsNew[W]:
    """Gives the test vectors over the states of both graphs, in which bisimilar ones are merged."""
    a, b = one.graph, two.graph
    blocks = list(range(len(a.names) + len(b.names)))
    with suppress(OverBudget), one.budget.share(2 / 3) as share:
        blocks = bisimilar_blocks(_side_by_side(a, b), share)
    later = blocks[len(a.names) :]
    return lambda u, v: is_new(_merged(a, u, blocks), _merged(a, v, later))


def _are_nearly_bisimilar(a: Graph, b: Graph, tolerance: float, budget: Budget) -> bool:
    """Whether they are bisimilar after changes that add up to the tolerance for each letter."""
    first, second = weights_per_letter(a), weights_per_letter(b)
    if first is None or second is None:
        return False
    radius = tolerance / (first + second)
    new = representatives(
        a.weights() | b.weights(), lambda x, y: _distance(a, x, y), radius, budget
    )
    a, b = (reweighted(graph, new.__getitem__, graph.weighting) for graph in (a, b))
    blocks = bisimilar_blocks(_side_by_side(a, b), budget)
    later = blocks[len(a.names) :]
    one, two = Stepper(a, budget), Stepper(b, budget)
    u, v = one.start(), two.start()
    us, vs = one.step(u), two.step(v)  # one may have a state of its own to start from
    return one.weight(u) == two.weight(v) and all(
        _merged(a, us.get(x, {}), blocks) == _merged(a, vs.get(x, {}), later) for x in us | vs
    )
