"""Strongly connected components."""

from collections.abc import Iterable

from fsmxml._toolkit.semantics.graph.graphs import Adjacency, Graph, by_source

_DONE = 1 << 62  # higher than any place on the stack


def components(roots: Iterable[int], arcs: Adjacency) -> list[list[int]]:
    """The components that the roots lead to, each before all those that it leads to.

    This is Tarjan's depth-first search (1972), which takes linear time.
    """
    low: dict[int, int] = {}
    stack: list[int] = []
    found = []
    for root in roots:
        path = [] if root in low else [(root, 0, iter(arcs.get(root, ())))]
        while path:
            state, height, rest = path[-1]
            if state not in low:
                low[state] = height
                stack.append(state)
            for _, target, _, _ in rest:
                if target not in low:
                    path.append((target, len(stack), iter(arcs.get(target, ()))))
                    break
                low[state] = min(low[state], low[target])
            else:
                path.pop()
                if low[state] == height:
                    found.append(stack[height:])
                    del stack[height:]
                    low.update(dict.fromkeys(found[-1], _DONE))
                else:
                    low[path[-1][0]] = min(low[path[-1][0]], low[state])
    return found[::-1]


def ranks(parts: list[list[int]]) -> dict[int, int]:
    """The number of each state's component."""
    return {state: number for number, part in enumerate(parts) for state in part}


def has_reading_cycle(graph: Graph) -> bool:
    """Whether a path from an initial state can go round a cycle that has a letter."""
    rank = ranks(components(graph.initial, by_source(graph.arcs)))
    return any(p in rank and rank[p] == rank[q] and any(words) for p, q, words, _ in graph.arcs)
