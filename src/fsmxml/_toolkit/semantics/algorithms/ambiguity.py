"""Whether some word has two successful paths."""

from dataclasses import replace
from itertools import combinations

from fsmxml._core.algebra.letters import Words
from fsmxml._toolkit.semantics.graph.budget import STORING, Budget
from fsmxml._toolkit.semantics.graph.epsilon_cycles import epsilon_arcs
from fsmxml._toolkit.semantics.graph.graphs import Graph, GraphArc
from fsmxml._toolkit.semantics.graph.stepping import Index

_END: Words = ((), ())  # a last letter, which no graph with one tape has


def is_ambiguous(graph: Graph[int], budget: Budget) -> bool:
    """For a trim graph on at most one tape, whose weights count ways. Raises OverBudget.

    Two paths on one word part at some state, so this searches the square of the graph from each
    fork, as in the test of Book, Even, Greibach and Ott (1971). It takes up to m² steps for m
    arcs. Epsilon arcs stay, since removing them can square the graph once more.
    """
    if graph.weights() - {1}:
        return True
    graph = _reading_or_skipping(graph)
    index, skipping = Index(graph), epsilon_arcs(graph)

    def following(p: int, q: int) -> list[tuple[int, int]]:
        if p in skipping or q in skipping:
            moving, still = (p, q) if p in skipping else (q, p)
            budget.spend(len(skipping[moving]))
            return [(arc.target, still) for arc in skipping[moving]]
        fewer, more = sorted((index[p], index[q]), key=len)
        shared = [(arcs, more[letter]) for letter, arcs in fewer.items() if letter in more]
        budget.spend(len(fewer) + sum([len(left) * len(right) for left, right in shared]))
        return [(r.target, s.target) for left, right in shared for r in left for s in right]

    rows = (arcs for state in index.leaving for arcs in index[state].values() if len(arcs) > 1)
    forks = [list(graph.initial), *([arc.target for arc in arcs] for arcs in rows)]
    seen: set[int] = set()
    states = len(graph.names)
    for parted in (pair for fork in forks for pair in combinations(fork, 2)):
        pending = [parted]
        budget.spend(1)
        while pending:
            p, q = pending.pop()
            if p == q:
                return True  # the graph is trim, so from one state both go on to the end
            if (key := p * states + q if p < q else q * states + p) not in seen:
                seen.add(key)
                budget.spend(STORING - 1)
                pending += following(p, q)
    return False


def _reading_or_skipping(graph: Graph[int]) -> Graph[int]:
    """No state has both epsilon arcs and others, so that choosing is a fork like any other."""
    result, empty = replace(graph, names=list(graph.names)), graph.empty
    end = result.new_state()
    arcs = graph.arcs + [GraphArc(state, end, _END, 1) for state in graph.final]
    both = epsilon_arcs(graph).keys() & {arc.source for arc in arcs if arc.words != empty}
    reader = {state: result.new_state() for state in both}
    result.arcs = [GraphArc(p, q, empty, 1) for p, q in reader.items()] + [
        GraphArc(reader[arc.source], *arc[1:])
        if arc.source in reader and arc.words != empty
        else arc
        for arc in arcs
    ]
    return result
