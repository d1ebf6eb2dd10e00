"""Follows the paths of a transducer with two tapes on one input, one by one."""

from typing import Any, Generic, TypeAlias

from fsmxml._core.algebra.letters import Letters
from fsmxml._core.algebra.semiring_operations import W
from fsmxml._toolkit.semantics.graph.components import component_numbers, components
from fsmxml._toolkit.semantics.graph.graphs import Graph, by_source

_Node: TypeAlias = dict[Any, Any]
"""A state. It maps each input letter to a list of arcs, and may have the three keys below too.

An arc is a tuple of the target's node, the output and the weight.
"""

# No letter equals any of these keys.
_NO_INPUT = None  # the arcs that read nothing
_FINAL = ()  # the final weight
_ON_CYCLE = ((),)  # present if the state is on a cycle that reads nothing

# A search gives up after this many steps, and some more for each letter of the input.
_BASE_STEPS = 500
_STEPS_PER_LETTER = 20
# An input with more letters than this is not tried, because an output is copied whenever it grows.
_LONGEST = 1000


class PathFinder(Generic[W]):
    """A depth-first search, which takes a step for each arc of each path that fits the input.

    A lexicon or a rule has few such paths, and then this takes a tenth of the time of composition.
    Where there are many, a search gives up with None. It has its own index, in which an arc holds
    its target's node and not its number, since that halves the time again.
    """

    def __init__(self, graph: Graph[W]) -> None:
        self._operations = graph.operations
        nodes: list[_Node] = [{} for _ in graph.names]
        for source, target, (read, written), weight in graph.arcs:
            key = read[0] if read else _NO_INPUT
            nodes[source].setdefault(key, []).append((nodes[target], written, weight))
        for state, weight in graph.final.items():
            nodes[state][_FINAL] = weight

        inputless_arcs = by_source([arc for arc in graph.arcs if not arc.words[0]])
        component_of = component_numbers(components(inputless_arcs, inputless_arcs))
        for source, arcs in inputless_arcs.items():
            if any(component_of[source] == component_of[arc.target] for arc in arcs):
                nodes[source][_ON_CYCLE] = True

        # A path is its last node, its position in the input, its output and its weight.
        self._initial_paths: list[tuple[_Node, int, Letters, W]] = [
            (nodes[state], 0, (), weight) for state, weight in graph.initial.items()
        ]

    def outputs(self, word: Letters) -> dict[Letters, W] | None:
        """Each output with its weight, which is zero if its paths cancel. None means giving up."""
        end = len(word)
        if end > _LONGEST:
            return None
        multiply = self._operations.multiply
        paths = self._initial_paths.copy()
        outputs: dict[Letters, W] = {}
        for _ in range(_BASE_STEPS + _STEPS_PER_LETTER * end):
            if not paths:
                return outputs
            node, position, output, weight = paths.pop()
            if _NO_INPUT in node:
                if _ON_CYCLE in node:
                    return None  # There are infinitely many paths.
                for target, written, arc_weight in node[_NO_INPUT]:
                    paths.append((target, position, output + written, multiply(weight, arc_weight)))
            if position < end:
                letter = word[position]
                if letter in node:
                    for target, written, arc_weight in node[letter]:
                        new_weight = multiply(weight, arc_weight)
                        paths.append((target, position + 1, output + written, new_weight))
            elif _FINAL in node:
                self._operations.accumulate(outputs, output, multiply(weight, node[_FINAL]))
        return None
