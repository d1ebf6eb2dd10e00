"""A graph as an initial vector, a matrix for each letter, and a final vector."""

from dataclasses import replace

from fsmxml._core.algebra.semiring_operations import W
from fsmxml._toolkit.semantics.algorithms.epsilon_removal import remove_epsilons
from fsmxml._toolkit.semantics.graph.graphs import Graph, GraphArc, split_word_arcs, useful_states


def with_one_letter_per_arc(graph: Graph[W]) -> Graph[W]:
    """An equivalent graph on one tape in which the states keep their numbers, and new ones follow.

    It costs what epsilon removal does. Raises EvaluationError.
    """
    graph = split_word_arcs(graph)
    empty = graph.empty
    if all(arc.words != empty for arc in graph.arcs):
        return graph
    proper = remove_epsilons(_move_arcs_to_copies(graph))
    # Epsilon removal may renumber the states. Each original one is initial, and is named by its
    # old number.
    old_number = {state: int(str(proper.names[state])) for state in proper.initial}
    return replace(
        graph,
        final={old_number[state]: weight for state, weight in proper.final.items()},
        arcs=[
            GraphArc(old_number[source], old_number[target], words, weight)
            for source, target, words, weight in proper.arcs
        ],
    )


def _move_arcs_to_copies(graph: Graph[W]) -> Graph[W]:
    """A graph in which no original state is on an epsilon cycle, and each of them is initial.

    Epsilon removal merges or splits the states on such cycles. So each state gets a copy, which
    takes over its arcs and its final weight, and the state itself has only an epsilon arc to its
    copy. Epsilon arcs lead from copy to copy, and the others lead back to the original states.
    """
    empty, one = graph.empty, graph.operations.one
    size = len(graph.names)  # The copy of a state has the number size + state.
    useful = useful_states(graph)
    arcs = [GraphArc(state, size + state, empty, one) for state in range(size)]
    for source, target, words, weight in graph.arcs:
        if words != empty:
            arcs.append(GraphArc(size + source, target, words, weight))
        elif source in useful and target in useful:  # The other cycles need not have a sum.
            arcs.append(GraphArc(size + source, size + target, words, weight))
    return replace(
        graph,
        # The copies get the real names, which a message about a cycle with no sum shows.
        names=[*map(str, range(size)), *graph.names],
        initial=dict.fromkeys(range(size), one),
        final={size + state: weight for state, weight in graph.final.items()},
        arcs=arcs,
    )
