"""Replaces weights that are nearly equal by one of them."""

from collections.abc import Callable, Collection
from itertools import pairwise
from typing import Any

from fsmxml._toolkit.semantics.exact import to_plain_number
from fsmxml._toolkit.semantics.graph.budget import Budget
from fsmxml._toolkit.semantics.graph.components import component_numbers, components
from fsmxml._toolkit.semantics.graph.epsilon_cycles import epsilon_arcs
from fsmxml._toolkit.semantics.graph.graphs import Graph


def representatives(
    weights: Collection[Any], distance: Callable[[Any, Any], float], radius: float, budget: Budget
) -> dict[Any, Any]:
    """For each weight, one within the radius that stands for its cluster.

    A fixed grid would part two weights that lie on either side of one of its lines. So a cluster is
    split at its widest gap instead, until it is narrow enough. That takes n log n steps as a rule.
    """
    if not weights:
        return {}
    ordered = sorted(
        weights, key=lambda weight: (to_plain_number(weight).real, to_plain_number(weight).imag)
    )
    gaps = [distance(weight, next_weight) for weight, next_weight in pairwise(ordered)]
    cuts = [index + 1 for index, gap in enumerate(gaps) if gap > radius]
    clusters = list(pairwise([0, *cuts, len(ordered)]))  # Each is a slice of the ordered weights.
    representative_of = {}
    while clusters:
        start, end = clusters.pop()
        budget.spend(end - start)
        if sum(gaps[start : end - 1]) <= radius:
            representative_of.update(dict.fromkeys(ordered[start:end], ordered[start]))
        else:
            widest_gap = max(range(start, end - 1), key=gaps.__getitem__)
            clusters.append((start, widest_gap + 1))
            clusters.append((widest_gap + 1, end))
    return representative_of


def weights_per_letter(graph: Graph) -> int | None:
    """A bound on the number of weights that a path multiplies, for each letter that it reads.

    It also bounds a whole path that reads no letter. It is None if epsilon arcs make a cycle.
    """
    epsilons = epsilon_arcs(graph)
    topological_order = component_numbers(components(epsilons, epsilons))
    longest_path_from: dict[int, int] = {}
    for state in reversed(topological_order):
        longest = 0
        for arc in epsilons.get(state, ()):
            if arc.target not in longest_path_from:
                return None  # Only an arc on a cycle goes against the order.
            longest = max(longest, 1 + longest_path_from[arc.target])
        longest_path_from[state] = longest
    # The worst path has one letter. It has an initial weight, the letter's weight and a final
    # weight, and the longest epsilon path both before and after the letter.
    return 3 + 2 * max(longest_path_from.values(), default=0)
