"""Makes weights that are nearly the same, the same."""

from collections.abc import Callable, Collection
from itertools import pairwise
from typing import Any

from fsmxml._toolkit.semantics.exact import plainly
from fsmxml._toolkit.semantics.graph.budget import Budget
from fsmxml._toolkit.semantics.graph.components import components, ranks
from fsmxml._toolkit.semantics.graph.epsilon_cycles import epsilon_arcs
from fsmxml._toolkit.semantics.graph.graphs import Graph


def representatives(
    weights: Collection[Any], distance: Callable[[Any, Any], float], radius: float, budget: Budget
) -> dict[Any, Any]:
    """For each weight, one within the radius that stands for its cluster.

    A fixed grid would part two weights that lie on either side of one of its lines. So a cluster is
    split at its widest gap instead, until it is narrow enough. That takes n log n steps as a rule.
    """
    ordered = sorted(weights, key=lambda k: (plainly(k).real, plainly(k).imag))
    gaps = [distance(x, y) for x, y in pairwise(ordered)]
    cuts = [0, *(n for n, gap in enumerate(gaps, 1) if gap > radius), len(ordered)]
    pending, found = list(pairwise(cuts)) if ordered else [], {}
    while pending:
        start, end = pending.pop()
        budget.spend(end - start)
        if sum(gaps[start : end - 1]) <= radius:
            found.update(dict.fromkeys(ordered[start:end], ordered[start]))
        else:
            cut = 1 + max(range(start, end - 1), key=gaps.__getitem__)
            pending += (start, cut), (cut, end)
    return found


def weights_per_letter(graph: Graph) -> int | None:
    """The most weights that a path has for each of its letters, or if it has none, in all.

    It is None if epsilon arcs make a cycle.
    """
    arcs = epsilon_arcs(graph)
    longest: dict[int, int] = {}
    for state in reversed(ranks(components(arcs, arcs))):
        if any(arc.target not in longest for arc in arcs.get(state, ())):
            return None
        longest[state] = max((1 + longest[arc.target] for arc in arcs.get(state, ())), default=0)
    return 3 + 2 * max(longest.values(), default=0)  # a letter, both ends, and two epsilon paths
