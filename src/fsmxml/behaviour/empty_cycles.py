"""Cycles of arcs that read nothing: finding them, and summing them."""

from collections.abc import Callable, Iterator
from fractions import Fraction
from typing import Any, TypeAlias, TypeVar

from fsmxml._base.quoting import brief
from fsmxml.algebra.semirings import Laws, laws_of, numerical
from fsmxml.behaviour.budget import Budget
from fsmxml.behaviour.elimination import Divergence, Matrix
from fsmxml.behaviour.graphs import Graph, GraphArc
from fsmxml.behaviour.weightings import W, Weighting, has_negatives
from fsmxml.errors import EvaluationError
from fsmxml.model import NumberSet, Operations

_K = TypeVar("_K")

Vector: TypeAlias = dict[int, W]
"""A weight for each of some states."""
Links: TypeAlias = dict[int, list[tuple[int, W]]]
"""For each of some states, the targets and the weights of some of its arcs."""

_MOST_NAMED = 12


def empty_links(graph: Graph[W]) -> Links[W]:
    following: Links[W] = {}
    empty = graph.empty
    for source, target, words, weight in graph.arcs:
        if words == empty:
            following.setdefault(source, []).append((target, weight))
    return following


def summing_budget(graph: Graph) -> Budget:
    return Budget.for_result("summing the cycles of empty words", len(graph.arcs))


def without_empty_cycles(
    graph: Graph[W], weighting: Weighting[W], budget: Budget | None = None
) -> Graph[W]:
    """An equivalent graph whose empty arcs all lead to a state with a higher number.

    Each state on a cycle becomes two, joined by the two triangular factors of the star of the
    cycles' matrix. That keeps a sparse graph sparse, where the star itself would be dense.
    Raises EvaluationError.
    """
    laws, empty = weighting.laws, graph.empty
    if not (following := empty_links(graph)):
        return graph
    budget = budget or summing_budget(graph)
    result: Graph[W] = Graph(graph.type)
    entry: dict[int, int] = {}
    exit_: dict[int, int] = {}
    component_of: dict[int, int] = {}
    for number, component in enumerate(components(len(graph.names), following)):
        component_of.update(dict.fromkeys(component, number))
        inside = [
            (source, target, weight)
            for source in component
            for target, weight in following.get(source, ())
            if component_of.get(target) == number
        ]
        if not inside or (
            laws.star(laws.one) == laws.one and all(k == laws.one for _, _, k in inside)
        ):
            merged = dict.fromkeys(component, len(result.names))
            result.names.append(graph.names[component[0]])
            entry.update(merged)
            exit_.update(merged)
            continue
        try:
            _require_convergence(weighting, component, inside, budget)
            order = list(Matrix(laws, inside).eliminate(component, budget))
        except Divergence as divergence:
            raise diverges(graph, weighting, divergence.cycle) from None
        entry.update((each.state, result.new_state()) for each in order)
        exit_.update((each.state, result.new_state()) for each in reversed(order))
        for state, star, incoming, outgoing in order:
            links = [(entry[state], exit_[state], star)]
            links += [(entry[state], entry[q], laws.multiply(star, k)) for q, k in outgoing.items()]
            links += [(exit_[p], exit_[state], laws.multiply(k, star)) for p, k in incoming.items()]
            result.arcs += [GraphArc(p, q, empty, k) for p, q, k in links if k != laws.zero]
    result.arcs += [
        GraphArc(exit_[source], entry[target], words, weight)
        for source, target, words, weight in graph.arcs
        if words != empty or component_of[source] != component_of[target]
    ]
    for old, new, moved in (
        (graph.initial, result.initial, entry),
        (graph.final, result.final, exit_),
    ):
        for state, weight in old.items():
            accumulate(laws, new, moved[state], weight)
    return result


def _require_convergence(
    weighting: Weighting[W], states: list[int], entries: list[tuple[int, int, W]], budget: Budget
) -> None:
    """Where weights can cancel, the sum exists only if that of their absolute values does."""
    numbers = weighting.numbers
    if has_negatives(numbers):
        # Parallel arcs are one entry of the matrix, whether one label or two spells them.
        merged = Matrix(laws_of(numbers), [(p, q, weighting.number(k)) for p, q, k in entries]).rows
        size: Callable[[Any], object] = Fraction if numbers.set is NumberSet.B else abs
        sizes = [(p, q, size(k)) for p, row in merged.items() for q, k in row.items() if k]
        rationals = numerical(NumberSet.Q, Operations.CLASSICAL)
        assert rationals is not None
        for _ in Matrix(laws_of(rationals), sizes).eliminate(states, budget):
            pass


def diverges(graph: Graph, weighting: Weighting, cycle: list[int]) -> EvaluationError:
    names = [brief(name) for state in cycle if (name := graph.names[state]) is not None]
    if len(names) > _MOST_NAMED:
        names[_MOST_NAMED - 2 : -1] = ["..."]
    return EvaluationError(
        f"the cycle {' -> '.join(names)} reads only the empty word, and going round it any number "
        f"of times has no sum in {weighting.numbers}"
    )


def components(size: int, following: Links[W]) -> list[list[int]]:
    """The strongly connected components, each before all those that it leads to."""
    return list(_tarjan(size, following))[::-1]


def _tarjan(size: int, following: Links[W]) -> Iterator[list[int]]:
    low: dict[int, int] = {}
    stack: list[int] = []
    for root in reversed(range(size)):
        path = [] if root in low else [(root, 0, iter(following.get(root, ())))]
        while path:
            state, height, rest = path[-1]
            if state not in low:
                low[state] = height
                stack.append(state)
            for target, _ in rest:
                if target not in low:
                    path.append((target, len(stack), iter(following.get(target, ()))))
                    break
                low[state] = min(low[state], low[target])
            else:
                path.pop()
                if low[state] == height:
                    component = stack[height:]
                    del stack[height:]
                    low.update(dict.fromkeys(component, size))
                    yield component
                else:
                    low[path[-1][0]] = min(low[path[-1][0]], low[state])


def accumulate(laws: Laws, vector: dict[_K, W], key: _K, weight: W) -> None:
    """Add a weight to one entry of a sparse vector."""
    vector[key] = laws.add(vector[key], weight) if key in vector else weight
