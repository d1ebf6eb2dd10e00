"""States that plainly behave alike, in any semiring."""

from fsmxml._core.algebra.letters import Words
from fsmxml._core.algebra.semiring_operations import W
from fsmxml._toolkit.semantics.graph.budget import Budget
from fsmxml._toolkit.semantics.graph.graphs import Graph, by_source, by_target


def bisimilar_blocks(graph: Graph[W], budget: Budget) -> list[int]:
    """A number for each state, such that states with one number give each word the same weight.

    They have one final weight, and on each label their arcs bring each block the same sum. This is
    partition refinement with Hopcroft's rule (1971): when a block splits, its largest part keeps
    its number, so a state is moved only log n times. Raises OverBudget.
    """
    laws, leaving, entering = graph.operations, by_source(graph.arcs), by_target(graph.arcs)
    block_of = [0] * len(graph.names)
    blocks = [set(range(len(graph.names)))]
    signatures: list[object] = [None]  # of the states in each block that are not in doubt
    doubtful = set(blocks[0])
    while doubtful:
        splits: dict[int, dict[object, set[int]]] = {}
        for state in doubtful:
            budget.spend(1 + len(arcs := leaving.get(state, ())) // 2)
            sums: dict[tuple[Words, int], W] = {}
            for _, target, words, weight in arcs:
                laws.accumulate(sums, (words, block_of[target]), weight)
            signature: object = graph.final.get(state), frozenset(sums.items())
            if signature != signatures[block := block_of[state]]:
                splits.setdefault(block, {}).setdefault(signature, set()).add(state)
        doubtful = set()
        for block, parts in splits.items():
            for part in parts.values():
                blocks[block] -= part
            if blocks[block]:
                parts[signatures[block]] = blocks[block]
            signatures[block] = max(parts, key=lambda each: len(parts[each]))
            blocks[block] = parts.pop(signatures[block])
            for signature, part in parts.items():
                for state in part:
                    block_of[state] = len(blocks)
                    doubtful.update([arc.source for arc in entering.get(state, ())])
                blocks.append(part)
                signatures.append(signature)
    return block_of
