"""Arcs that read nothing: summing their cycles, and removing them."""

import heapq
from collections.abc import Callable, Iterator
from dataclasses import replace
from fractions import Fraction
from typing import Any

from fsmxml._base.quoting import brief
from fsmxml.algebra.letters import Words
from fsmxml.algebra.semirings import Laws, laws_of, numerical
from fsmxml.behaviour.elimination import Divergence, Matrix
from fsmxml.behaviour.graphs import Graph
from fsmxml.behaviour.weightings import Weighting
from fsmxml.errors import EvaluationError
from fsmxml.model import NumberSet, Operations

_Entries = list[tuple[int, int, Any]]
_MOST_NAMED = 12


def without_empty_cycles(graph: Graph, weighting: Weighting) -> Graph:
    """An equivalent graph whose empty arcs all lead to a state with a higher number.

    Each state on a cycle becomes two, joined by the two triangular factors of the star of the
    cycles' matrix. That keeps a sparse graph sparse, where the star itself would be dense.
    Raises EvaluationError.
    """
    laws, empty = weighting.laws, graph.empty
    following: dict[int, list[tuple[int, Any]]] = {}
    for source, target, words, weight in graph.arcs:
        if words == empty:
            following.setdefault(source, []).append((target, weight))
    if not following:
        return graph
    result = Graph(graph.type)
    entry: dict[int, int] = {}
    exit_: dict[int, int] = {}
    component_of: dict[int, int] = {}
    for number, component in enumerate(reversed(list(_components(len(graph.names), following)))):
        component_of.update(dict.fromkeys(component, number))
        inside = [
            (source, target, weight)
            for source in component
            for target, weight in following.get(source, ())
            if component_of.get(target) == number
        ]
        if not inside or (laws.star(laws.one) == laws.one and {e[2] for e in inside} == {laws.one}):
            merged = dict.fromkeys(component, len(result.names))
            result.names.append(graph.names[component[0]])
            entry.update(merged)
            exit_.update(merged)
            continue
        try:
            _require_convergence(weighting, component, inside)
            order = list(Matrix(laws, inside).eliminate(component))
        except Divergence as divergence:
            raise _diverges(graph, weighting, divergence.cycle) from None
        entry.update((each.state, result.new_state()) for each in order)
        exit_.update((each.state, result.new_state()) for each in reversed(order))
        for state, star, incoming, outgoing in order:
            links = [(entry[state], exit_[state], star)]
            links += [(entry[state], entry[q], laws.multiply(star, k)) for q, k in outgoing.items()]
            links += [(exit_[p], exit_[state], laws.multiply(k, star)) for p, k in incoming.items()]
            result.arcs += [(p, q, empty, k) for p, q, k in links if k != laws.zero]
    result.arcs += [
        (exit_[source], entry[target], words, weight)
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


def _require_convergence(weighting: Weighting, states: list[int], entries: _Entries) -> None:
    """Where weights can cancel, the sum exists only if that of their absolute values does."""
    numbers = weighting.numbers
    signed = numbers.operations is Operations.CLASSICAL and numbers.set is not NumberSet.B
    if signed or numbers.operations is Operations.FIELD:
        # Parallel arcs are one entry of the matrix, whether one label or two spells them.
        merged = Matrix(laws_of(numbers), [(p, q, weighting.number(k)) for p, q, k in entries]).rows
        size: Callable[[Any], Any] = abs if signed else Fraction
        sizes = [(p, q, size(k)) for p, row in merged.items() for q, k in row.items() if k]
        rationals = numerical(NumberSet.Q, Operations.CLASSICAL)
        assert rationals is not None
        for _ in Matrix(laws_of(rationals), sizes).eliminate(states):
            pass


def _diverges(graph: Graph, weighting: Weighting, cycle: list[int]) -> EvaluationError:
    names = [brief(name) for state in cycle if (name := graph.names[state]) is not None]
    if len(names) > _MOST_NAMED:
        names[_MOST_NAMED - 2 : -1] = ["..."]
    return EvaluationError(
        f"the cycle {' -> '.join(names)} reads only the empty word, and going round it any number "
        f"of times has no sum in {weighting.numbers}"
    )


def _components(size: int, following: dict[int, list[tuple[int, Any]]]) -> Iterator[list[int]]:
    """Tarjan's strongly connected components, each after all those that it leads to."""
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


def accumulate(laws: Laws, vector: dict[Any, Any], key: object, weight: Any) -> None:
    """Add a weight to one entry of a sparse vector."""
    vector[key] = laws.add(vector[key], weight) if key in vector else weight


def close(laws: Laws, vector: dict[int, Any], empty: dict[int, list[tuple[int, Any]]]) -> None:
    """Carry a vector's weights along empty arcs, which must lead to higher numbers."""
    queue = sorted(state for state in vector if state in empty)
    while queue:
        source = heapq.heappop(queue)
        for target, weight in empty[source]:
            if target not in vector and target in empty:
                heapq.heappush(queue, target)
            accumulate(laws, vector, target, laws.multiply(vector[source], weight))


def without_empty_arcs(graph: Graph, weighting: Weighting) -> Graph:
    """An equivalent graph in which every arc reads something. Parallel arcs are merged."""
    graph, laws = without_empty_cycles(graph, weighting), weighting.laws
    empty: dict[int, list[tuple[int, Any]]] = {}
    proper: dict[int, list[tuple[int, Words, Any]]] = {}
    for source, target, words, weight in graph.arcs:
        if any(words):
            proper.setdefault(source, []).append((target, words, weight))
        else:
            empty.setdefault(source, []).append((target, weight))
    arcs: dict[tuple[int, int, Words], Any] = {}
    final: dict[int, Any] = {}
    for source in sorted({*graph.initial, *(q for row in proper.values() for q, _, _ in row)}):
        vector = {source: laws.one}
        close(laws, vector, empty)
        for state, before in vector.items():
            if state in graph.final:
                accumulate(laws, final, source, laws.multiply(before, graph.final[state]))
            for target, words, weight in proper.get(state, ()):
                accumulate(laws, arcs, (source, target, words), laws.multiply(before, weight))
    return replace(
        graph,
        final={state: weight for state, weight in final.items() if weight != laws.zero},
        arcs=[(*arc, weight) for arc, weight in arcs.items() if weight != laws.zero],
    )
