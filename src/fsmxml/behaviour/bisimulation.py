"""States that plainly behave alike, in any semiring."""

from fsmxml.algebra.letters import Words
from fsmxml.algebra.semirings import laws_of
from fsmxml.behaviour.budget import Budget
from fsmxml.behaviour.empty_cycles import accumulate
from fsmxml.behaviour.graphs import Graph, GraphArc
from fsmxml.behaviour.weightings import W


def bisimilar_blocks(graph: Graph[W], budget: Budget) -> list[int]:
    """A number for each state, such that states with one number give each word the same weight.

    They have one final weight, and on each label their arcs bring each block the same sum. When
    a block splits, its largest part keeps its number, so a state is moved only log n times.
    """
    laws = laws_of(graph.type.numbers)
    rows: list[list[GraphArc[W]]] = [[] for _ in graph.names]
    sources: list[list[int]] = [[] for _ in graph.names]
    for arc in graph.arcs:
        rows[arc.source].append(arc)
        sources[arc.target].append(arc.source)
    block_of = [0] * len(graph.names)
    blocks = [set(range(len(graph.names)))]
    signatures: list[object] = [None]  # of the states in each block that are not in doubt
    doubtful = set(blocks[0])
    while doubtful:
        splits: dict[int, dict[object, set[int]]] = {}
        for state in doubtful:
            budget.spend(1 + len(rows[state]) // 2)
            sums: dict[tuple[Words, int], W] = {}
            for _, target, words, weight in rows[state]:
                accumulate(laws, sums, (words, block_of[target]), weight)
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
                    doubtful.update(sources[state])
                blocks.append(part)
                signatures.append(signature)
    return block_of
