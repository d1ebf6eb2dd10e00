"""Finds the bisimilar states of a graph, in any semiring."""

from typing import Generic

from fsmxml._core.algebra.letters import Words
from fsmxml._core.algebra.semiring_operations import W
from fsmxml._toolkit.semantics.graph.budget import Budget
from fsmxml._toolkit.semantics.graph.graphs import Graph, by_source, by_target


def bisimilar_blocks(graph: Graph[W], budget: Budget) -> list[int]:
    """The number of each state's block. The states of a block give each word the same weight.

    They have the same signature: the same final weight, and for each label and each block the same
    sum of arcs. This is partition refinement with Hopcroft's rule (1971): when a block splits, its
    largest part keeps its number, so a state is moved only log n times. Raises OverBudget.
    """
    partition = _Partition(graph)
    states_to_check = set(range(len(graph.names)))
    while states_to_check:
        splits = partition.find_splits(states_to_check, budget)
        states_to_check = set()
        for block, parts in splits.items():
            partition.split(block, parts, states_to_check)
    return partition.block_of


class _Partition(Generic[W]):
    """The blocks of states. At first there is one, which holds them all."""

    def __init__(self, graph: Graph[W]) -> None:
        self._graph = graph
        self._leaving = by_source(graph.arcs)
        self._entering = by_target(graph.arcs)
        self.block_of = [0] * len(graph.names)
        self._members = [set(range(len(graph.names)))]
        # For each block, the signature of those members that are not waiting to be checked.
        self._signatures: list[object] = [None]

    def find_splits(self, states: set[int], budget: Budget) -> dict[int, dict[object, set[int]]]:
        """The states whose signature is not that of their block, by block and by signature."""
        accumulate, final = self._graph.operations.accumulate, self._graph.final
        block_of = self.block_of
        splits: dict[int, dict[object, set[int]]] = {}
        for state in states:
            arcs = self._leaving.get(state, ())
            budget.spend(1 + len(arcs) // 2)
            sums: dict[tuple[Words, int], W] = {}
            for _, target, words, weight in arcs:
                accumulate(sums, (words, block_of[target]), weight)
            signature = final.get(state), frozenset(sums.items())
            block = block_of[state]
            if signature != self._signatures[block]:
                splits.setdefault(block, {}).setdefault(signature, set()).add(state)
        return splits

    def split(self, block: int, parts: dict[object, set[int]], states_to_check: set[int]) -> None:
        """Split parts off a block. Each state with an arc into a new block is checked again."""
        members, signatures = self._members, self._signatures
        unchanged = members[block]
        for part in parts.values():
            unchanged -= part
        if unchanged:
            parts[signatures[block]] = unchanged

        signature_of_largest = max(parts, key=lambda signature: len(parts[signature]))
        signatures[block] = signature_of_largest
        members[block] = parts.pop(signature_of_largest)
        for signature, part in parts.items():
            new_block = len(members)
            members.append(part)
            signatures.append(signature)
            for state in part:
                self.block_of[state] = new_block
                states_to_check.update([arc.source for arc in self._entering.get(state, ())])
