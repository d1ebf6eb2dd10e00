"""Finds a few words such that two graphs are equivalent if they agree on those."""

from collections import deque
from collections.abc import Callable, Hashable, Iterator, Sequence
from functools import cache
from typing import Generic, NamedTuple, TypeAlias

from fsmxml.algebra.laws import Laws, W
from fsmxml.algebra.monoids import in_order
from fsmxml.algorithms.linear_span import Span
from fsmxml.graph.budget import STORING, Budget
from fsmxml.graph.graphs import Vector
from fsmxml.graph.stepping import Stepper, Trail

IsNew: TypeAlias = Callable[[Vector[W], Vector[W]], bool]
"""Takes the two vectors after a word. It is false if they are known to agree on every further
word, provided that the pairs which it was given before do."""


class Probe(NamedTuple, Generic[W]):
    """A word of some length, with its weight in each graph."""

    trail: Trail | None
    length: int
    first: W
    second: W


def probes(one: Stepper[W], two: Stepper[W], is_new: IsNew[W]) -> Iterator[Probe[W]]:
    """Read both graphs at once, breadth first, and go on only from the pairs that are new.

    So the first probe on which they differ is as short as any word that tells them apart.
    """
    order = cache(in_order(one.graph.type.tapes))
    queue: deque[tuple[Trail | None, int, Vector[W], Vector[W]]]
    queue = deque([(None, 0, dict(one.graph.initial), dict(two.graph.initial))])
    while queue:
        trail, length, u, v = queue.popleft()
        u, v = one.closed(u), two.closed(v)
        yield Probe(trail, length, one.weight(u), two.weight(v))
        if is_new(u, v):
            us, vs = one.step(u), two.step(v)
            one.budget.spend(len(letters := sorted(us.keys() | vs.keys(), key=order)))
            queue += ((Trail(trail, x), length + 1, us.get(x, {}), vs.get(x, {})) for x in letters)


def merged(vector: Vector[W], laws: Laws[W], blocks: Sequence[int]) -> Vector[W]:
    """The vector over the blocks of the states."""
    sums: Vector[W] = {}
    for state, weight in vector.items():
        laws.accumulate(sums, blocks[state], weight)
    return sums


def linearly_independent(laws: Laws, budget: Budget) -> IsNew:
    """For an exact field: a pair is new if its difference is outside the span of earlier ones.

    This is Schützenberger's method, in Tzeng's form (1992). At most n pairs are new for n states,
    so it takes n³ operations for each letter.
    """
    span = Span(laws.characteristic, budget)
    return lambda u, v: span.grows_by({q: u.get(q, 0) - v.get(q, 0) for q in u.keys() | v.keys()})


def not_yet_joined(budget: Budget) -> IsNew:
    """For any semiring: a pair is new unless a chain of earlier pairs joins its two vectors.

    This is the method of Hopcroft and Karp (1971). It is nearly linear in the number of distinct
    vectors, which need not be finite.
    """
    parents: dict[Hashable, Hashable] = {}

    def root(key: Hashable) -> Hashable:
        path = []
        while key in parents:
            path.append(key)
            key = parents[key]
        parents.update(dict.fromkeys(path, key))
        return key

    def is_new(u: Vector, v: Vector) -> bool:
        first, second = root(frozenset(u.items())), root(frozenset(v.items()))
        if first != second:
            parents[first] = second
            budget.spend(STORING + len(u) + len(v))
        return first != second

    return is_new
