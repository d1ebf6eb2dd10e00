"""A graph as an initial vector, a matrix for each letter, and a final vector."""

from dataclasses import replace

from fsmxml._core.algebra.semiring_operations import W
from fsmxml._toolkit.semantics.algorithms.epsilon_removal import remove_epsilons
from fsmxml._toolkit.semantics.graph.graphs import Graph, GraphArc, split_word_arcs, useful_states


def with_one_letter_per_arc(graph: Graph[W]) -> Graph[W]:
    """An equivalent graph on one tape in which the states keep their numbers, and new ones follow.

    It costs what epsilon removal does. That may renumber the states on epsilon cycles, so those
    are left to copies, and each state starts by skipping to its copy. Raises EvaluationError.
    """
    graph, empty, one = split_word_arcs(graph), graph.empty, graph.operations.one
    if all(arc.words != empty for arc in graph.arcs):
        return graph
    size, useful = len(graph.names), useful_states(graph)  # other cycles need no sum
    arcs = [GraphArc(state, size + state, empty, one) for state in range(size)]
    arcs += [
        GraphArc(size + p, size + q if words == empty else q, words, k)
        for p, q, words, k in graph.arcs
        if words != empty or (p in useful and q in useful)
    ]
    # The copies' names serve the message about a cycle with no sum. The states have their numbers.
    names = [*(f"\0{state}" for state in range(size)), *graph.names]
    final = {size + state: weight for state, weight in graph.final.items()}
    found = remove_epsilons(
        replace(graph, names=names, initial=dict.fromkeys(range(size), one), final=final, arcs=arcs)
    )
    old = {state: int(str(found.names[state])[1:]) for state in found.initial}
    return replace(
        graph,
        final={old[state]: weight for state, weight in found.final.items()},
        arcs=[GraphArc(old[p], old[q], words, k) for p, q, words, k in found.arcs],
    )
