"""Follows the paths of a transducer with two tapes on one input, one by one."""

from typing import Any, Generic, TypeAlias

from fsmxml._core.algebra.letters import Letters
from fsmxml._core.algebra.semiring_operations import W
from fsmxml._toolkit.semantics.graph.components import components, ranks
from fsmxml._toolkit.semantics.graph.graphs import Graph, by_source

_Node: TypeAlias = dict[Any, Any]
"""A state. For each letter it has a list of the targets, outputs and weights of its arcs."""

_NOTHING, _FINAL, _ON_CYCLE = None, (), ((),)  # keys that are no letter
_FEW_STEPS, _STEPS_PER_LETTER = 500, 20
_LONGEST = 1000  # letters; an output is copied whenever it grows


class PathFinder(Generic[W]):
    """A depth-first search, which takes a step for each arc of each path that fits the input.

    A lexicon or a rule has few such paths, and then this takes a tenth of the time of composition.
    Where there are many, a search gives up with None. It has its own index, in which an arc holds
    its target's row, since that halves the time again.
    """

    def __init__(self, graph: Graph[W]) -> None:
        self._laws = graph.operations
        nodes: list[_Node] = [{} for _ in graph.names]
        for source, target, (read, written), weight in graph.arcs:
            key = read[0] if read else _NOTHING
            nodes[source].setdefault(key, []).append((nodes[target], written, weight))
        for state, weight in graph.final.items():
            nodes[state][_FINAL] = weight
        idle = by_source([arc for arc in graph.arcs if not arc.words[0]])
        rank = ranks(components(idle, idle))
        for source, arcs in idle.items():
            if any(rank[source] == rank[arc.target] for arc in arcs):
                nodes[source][_ON_CYCLE] = True
        self._starts: list[tuple[_Node, int, Letters, W]] = [
            (nodes[state], 0, (), weight) for state, weight in graph.initial.items()
        ]

    def outputs(self, word: Letters) -> dict[Letters, W] | None:
        """Each output with its weight, which is zero if its paths cancel."""
        if (end := len(word)) > _LONGEST:
            return None
        multiply, pending = self._laws.multiply, self._starts.copy()
        found: dict[Letters, W] = {}
        for _ in range(_FEW_STEPS + _STEPS_PER_LETTER * end):
            if not pending:
                return found
            node, at, output, before = pending.pop()
            if _NOTHING in node:
                if _ON_CYCLE in node:
                    break
                for target, written, weight in node[_NOTHING]:
                    pending.append((target, at, output + written, multiply(before, weight)))
            if at < end:
                if word[at] in node:
                    for target, written, weight in node[word[at]]:
                        pending.append((target, at + 1, output + written, multiply(before, weight)))
            elif _FINAL in node:
                self._laws.accumulate(found, output, multiply(before, node[_FINAL]))
        return None
