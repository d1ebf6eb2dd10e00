"""Sums the cycles of epsilon arcs, or says which one has no sum."""

from dataclasses import replace
from functools import partial
from typing import Any

from fsmxml._core.algebra.semiring_operations import W
from fsmxml._core.algebra.semirings import NumericalSemiring, declaration_of
from fsmxml._core.base.quoting import brief
from fsmxml._toolkit.semantics.exact import (
    LEAST_NORMAL,
    OutOfRange,
    exact_operations,
    exactly,
    is_near_edge,
)
from fsmxml._toolkit.semantics.graph.budget import Budget
from fsmxml._toolkit.semantics.graph.components import components, ranks
from fsmxml._toolkit.semantics.graph.graphs import Adjacency, Graph, GraphArc, by_source
from fsmxml._toolkit.semantics.graph.matrix import Divergence, Eliminated, Matrix
from fsmxml._toolkit.semantics.graph.weightings import as_weight
from fsmxml.errors import EvaluationError
from fsmxml.model import NumberSet, Operations

_MOST_NAMED = 12
_REALS: NumericalSemiring = NumericalSemiring(NumberSet.R, Operations.CLASSICAL)
_MARGIN = 1e-6  # far more than rounding does to the weight of a loop


def epsilon_arcs(graph: Graph[W]) -> Adjacency[W]:
    empty = graph.empty
    return by_source([arc for arc in graph.arcs if arc.words == empty])


def summing_budget(graph: Graph) -> Budget:
    return Budget.for_result("summing the cycles of empty words", len(graph.arcs))


def without_epsilon_cycles(graph: Graph[W], budget: Budget | None = None) -> Graph[W]:
    """An equivalent graph whose epsilon arcs all lead to a state with a higher number.

    Each state on a cycle becomes two, joined by the two triangular factors of the star of the
    cycles' matrix. That keeps a sparse graph sparse, where the star itself would be dense.
    Raises EvaluationError.
    """
    laws, empty, result = graph.operations, graph.empty, graph.blank()
    if not (links := epsilon_arcs(graph)):
        return graph
    budget = budget or summing_budget(graph)
    rank = ranks(parts := components(reversed(range(len(graph.names))), links))
    entry: dict[int, int] = {}
    exit_: dict[int, int] = {}
    for part in parts:
        inside = [arc for p in part for arc in links.get(p, ()) if rank[arc.target] == rank[p]]
        if not inside or (
            laws.star(laws.one) == laws.one and all(arc.weight == laws.one for arc in inside)
        ):
            merged = dict.fromkeys(part, len(result.names))
            result.names.append(graph.names[part[0]])
            entry.update(merged)
            exit_.update(merged)
            continue
        try:
            order = _factors(graph, part, inside, budget)
        except Divergence as divergence:
            raise diverges(graph, divergence.cycle) from None
        entry.update((each.state, result.new_state()) for each in order)
        exit_.update((each.state, result.new_state()) for each in reversed(order))
        for state, star, incoming, outgoing in order:
            new = [(entry[state], exit_[state], star)]
            new += [(entry[state], entry[q], laws.multiply(star, k)) for q, k in outgoing.items()]
            new += [(exit_[p], exit_[state], laws.multiply(k, star)) for p, k in incoming.items()]
            result.arcs += [GraphArc(p, q, empty, k) for p, q, k in new if k != laws.zero]
    result.arcs += [
        GraphArc(exit_[source], entry[target], words, weight)
        for source, target, words, weight in graph.arcs
        if words != empty or rank[source] != rank[target]
    ]
    for state, weight in graph.initial.items():
        laws.accumulate(result.initial, entry[state], weight)
    for state, weight in graph.final.items():
        laws.accumulate(result.final, exit_[state], weight)
    return result


def _factors(
    graph: Graph[W], states: list[int], arcs: list[GraphArc[W]], budget: Budget
) -> list[Eliminated[W]]:
    numbers, number = graph.type.numbers, graph.weighting.number
    if (prime := declaration_of(numbers).characteristic) is not None:
        # Where weights can cancel, the sum exists only if that of their absolute values does.
        # Parallel arcs are one entry of the matrix, whether one label or two spells them.
        constants = [(p, q, exactly(number(k))) for p, q, _, k in arcs]
        rows = Matrix(exact_operations(numbers), constants).rows
        sizes = [(p, q, 1 if prime else abs(k)) for p in rows for q, k in rows[p].items() if k]
        if prime or any(k != abs(k) for _, _, k in constants):
            _carefully(_REALS, sizes, states, budget)
    entries = [(p, q, k) for p, q, _, k in arcs]
    if graph.weighting.finer is None:
        return Matrix(graph.operations, entries).eliminate(states, budget)
    rounded = partial(as_weight, numbers)
    return [
        Eliminated(state, rounded(star), *({q: rounded(k) for q, k in x.items()} for x in sides))
        for state, star, *sides in _carefully(numbers, entries, states, budget)
    ]


def _carefully(
    numbers: NumericalSemiring,
    entries: list[tuple[int, int, Any]],
    states: list[int],
    budget: Budget,
) -> list[Eliminated[Any]]:
    """Eliminate in floating point, or exactly where rounding may decide if there is a sum."""
    laws = declaration_of(numbers)

    def star(weight: Any) -> Any:
        if is_near_edge(laws, weight, _MARGIN):
            raise OutOfRange
        return laws.star(weight)

    def multiply(a: Any, b: Any) -> Any:
        product = laws.multiply(a, b)
        if not (LEAST_NORMAL < abs(product) < 1 / LEAST_NORMAL or product in (a, b, laws.one)):
            raise OutOfRange
        return product

    try:
        doubles = [(p, q, as_weight(numbers, k)) for p, q, k in entries]
        return Matrix(replace(laws, star=star, multiply=multiply), doubles).eliminate(
            states, budget
        )
    except OutOfRange:
        decimals = [(p, q, exactly(k)) for p, q, k in entries]
        return Matrix(exact_operations(numbers), decimals).eliminate(states, budget)


def diverges(graph: Graph, cycle: list[int]) -> EvaluationError:
    names = [brief(name) for state in cycle if (name := graph.names[state]) is not None]
    if len(names) > _MOST_NAMED:
        names[_MOST_NAMED - 2 : -1] = ["..."]
    return EvaluationError(
        f"the cycle {' -> '.join(names)} reads only the empty word, and going round it any number "
        f"of times has no sum in {graph.type.numbers}"
    )
