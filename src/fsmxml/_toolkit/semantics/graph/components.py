"""Strongly connected components."""

from collections.abc import Iterable

from fsmxml._toolkit.semantics.graph.graphs import Adjacency, Graph, by_source

_FINISHED = 1 << 62  # The lowlink of a state whose component is complete. It exceeds all others.


def components(roots: Iterable[int], arcs: Adjacency) -> list[list[int]]:
    """The components that the roots lead to, in topological order.

    This is Tarjan's depth-first search (1972), which takes linear time. A state's index is its
    position on the stack.
    """
    lowlink: dict[int, int] = {}
    stack: list[int] = []
    finished = []
    for root in roots:
        if root in lowlink:
            continue
        # The search keeps its own path, which may be longer than Python can recurse.
        path = [(root, 0, iter(arcs.get(root, ())))]
        while path:
            state, index, remaining_arcs = path[-1]
            if state not in lowlink:
                lowlink[state] = index
                stack.append(state)
            for _, target, _, _ in remaining_arcs:
                if target not in lowlink:
                    path.append((target, len(stack), iter(arcs.get(target, ()))))
                    break
                lowlink[state] = min(lowlink[state], lowlink[target])
            else:  # All the arcs of the state have been followed.
                path.pop()
                if lowlink[state] == index:
                    component = stack[index:]
                    del stack[index:]
                    finished.append(component)
                    lowlink.update(dict.fromkeys(component, _FINISHED))
                else:
                    parent, _, _ = path[-1]
                    lowlink[parent] = min(lowlink[parent], lowlink[state])
    return finished[::-1]


def component_numbers(ordered_components: list[list[int]]) -> dict[int, int]:
    """The number of each state's component."""
    return {
        state: number for number, component in enumerate(ordered_components) for state in component
    }


def has_cycle_with_letters(graph: Graph) -> bool:
    """Whether a path from an initial state can go round a cycle that has a letter."""
    component_of = component_numbers(components(graph.initial, by_source(graph.arcs)))
    for source, target, words, _ in graph.arcs:
        if source in component_of and component_of[source] == component_of[target] and any(words):
            return True
    return False
