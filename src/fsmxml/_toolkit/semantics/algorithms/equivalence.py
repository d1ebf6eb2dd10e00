"""Whether two graphs with one type give each word the same weight.

Each method yields suspects, shortest first: words on which the two were not seen to agree. If it
ends without one, they are equivalent. Several tapes are read as one, so a suspect may differ only
in the order of its letters. Arcs have at most one letter in all, and weights are exact.
"""

from collections import deque
from collections.abc import Callable, Hashable, Iterator
from functools import cache
from typing import TypeAlias

from fsmxml._core.algebra.letters import Words
from fsmxml._core.algebra.monoids import dictionary_order
from fsmxml._core.algebra.semiring_operations import SemiringOperations, W
from fsmxml._toolkit.semantics.algorithms.linear_span import Span
from fsmxml._toolkit.semantics.exact import bits
from fsmxml._toolkit.semantics.graph.budget import BITS_PER_STEP, STORING, Budget
from fsmxml._toolkit.semantics.graph.graphs import Graph, GraphArc, Vector
from fsmxml._toolkit.semantics.graph.stepping import Stepper, Trail, words_on

Agree: TypeAlias = Callable[[W, W, int], bool]
"""Takes the two weights of a word and its length."""
IsNew: TypeAlias = Callable[[Vector[W], Vector[W]], bool]
"""Takes the two vectors after a word. It is false if they are known to agree on every further
word, provided that the pairs which it was given before do."""
Table: TypeAlias = list[dict[Words, GraphArc[W]]]
"""The arc that each state has for each letter."""

_SINK = -1  # where a missing arc leads: the last row of a table


def table_of(graph: Graph[W]) -> Table[W] | None:
    """None unless the graph is deterministic."""
    rows: Table[W] = [{} for _ in range(len(graph.names) + 1)]
    for arc in graph.arcs:
        rows[arc.source][arc.words] = arc
    empty = graph.empty
    is_plain = sum(map(len, rows)) == len(graph.arcs) and not any(empty in row for row in rows)
    return rows if is_plain and len(graph.initial) <= 1 else None


def deterministic_suspects(
    graphs: tuple[Graph[W], Graph[W]],
    tables: tuple[Table[W], Table[W]],
    near: Agree[W] | None,
    budget: Budget,
) -> Iterator[Words]:
    """For deterministic graphs in a semiring that divides, however their weights are pushed.

    This searches their product breadth first, with the ratio of the two weights so far. Of two
    ratios at one pair of states, one is wrong for any suffix, so a third is not followed, and the
    search is linear in the product. With ``near``, a ratio near to an earlier one is not followed.
    """
    (a, b), (left, right), laws = graphs, tables, graphs[0].operations
    zero, one, multiply, divide = laws.zero, laws.one, laws.multiply, laws.divide
    assert divide is not None
    (p, x), (q, y) = (next(iter(graph.initial.items()), (_SINK, one)) for graph in graphs)
    width = len(right)
    seen: dict[int, tuple[W, ...]] = {p * width + q: (divide(x, y),)}  # the ratios at each pair
    level: list[tuple[Trail | None, int, int, W]] = [(None, p, q, divide(x, y))]
    order, length = cache(dictionary_order(a.type.tapes)), 0
    while level:
        following: list[tuple[Trail | None, int, int, W]] = []
        for trail, p, q, ratio in level:
            if p in a.final or q in b.final:
                x, y = multiply(ratio, a.final.get(p, zero)), b.final.get(q, zero)
                if x != y and not (near and near(x, y, length)):
                    yield words_on(trail, len(a.type.tapes))
            first, second = left[p], right[q]
            letters = first if first.keys() == second.keys() else first | second
            for letter in sorted(letters, key=order) if len(letters) > 1 else letters:
                _, r, _, x = first.get(letter) or (p, _SINK, letter, one)
                _, s, _, y = second.get(letter) or (q, _SINK, letter, one)
                after = (
                    one if _SINK in (r, s) else ratio if x == y else divide(multiply(ratio, x), y)
                )
                if ratios := seen.get(pair := r * width + s, ()):
                    budget.spend(len(ratios) + bits(after) // BITS_PER_STEP)
                    if after in ratios or (
                        any(near(after, k, 1) for k in ratios) if near else ratios[1:]
                    ):
                        continue
                seen[pair] = (*ratios, after) if ratios else (after,)
                following.append(((trail, letter), r, s, after))
        budget.spend(STORING * len(following))
        level, length = following, length + 1


def vector_suspects(
    one: Stepper[W], two: Stepper[W], is_new: IsNew[W], agree: Agree[W]
) -> Iterator[Words]:
    """For any graphs. It reads both breadth first, and goes on only from the pairs that are new."""
    tapes, budget = one.graph.type.tapes, one.budget
    order = cache(dictionary_order(tapes))
    queue: deque[tuple[Trail | None, int, Vector[W], Vector[W]]]
    queue = deque([(None, 0, dict(one.graph.initial), dict(two.graph.initial))])
    while queue:
        trail, length, u, v = queue.popleft()
        u, v = one.closed(u), two.closed(v)
        if not agree(one.weight(u), two.weight(v), length):
            yield words_on(trail, len(tapes))
        if is_new(u, v):
            us, vs = one.step(u), two.step(v)
            letters = sorted(us.keys() | vs.keys(), key=order)
            budget.spend(len(letters) * (1 + bits(next(iter(u.values()), 0)) // BITS_PER_STEP))
            queue += (((trail, x), length + 1, us.get(x, {}), vs.get(x, {})) for x in letters)


def linearly_independent(laws: SemiringOperations, budget: Budget) -> IsNew:
    """For an exact field: a pair is new if its difference is outside the span of earlier ones.

    This is Schützenberger's method, in Tzeng's form (1992). At most n pairs are new for n states,
    so it takes n³ operations for each letter. The vectors number their states together.
    """
    span = Span(laws.characteristic, budget)
    return lambda u, v: span.grows_by({q: u.get(q, 0) - v.get(q, 0) for q in u.keys() | v.keys()})


def not_yet_joined(budget: Budget) -> IsNew:
    """For any semiring: a pair is new unless a chain of earlier pairs joins its two vectors.

    This is the method of Hopcroft and Karp (1971). It is nearly linear in the number of distinct
    vectors, which need not be finite. The vectors number their states together.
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


def not_yet_approached(near: Callable[[W, W], bool], budget: Budget) -> IsNew[W]:
    """Where weights do not cancel: a pair is new unless each weight is near an earlier pair's."""
    seen: dict[Hashable, list[tuple[Vector[W], Vector[W]]]] = {}

    def is_new(u: Vector[W], v: Vector[W]) -> bool:
        earlier = seen.setdefault((frozenset(u), frozenset(v)), [])
        budget.spend(STORING + len(u) + len(v))
        for old_u, old_v in earlier:
            budget.spend(STORING)
            if all(near(x[q], y[q]) for x, y in ((u, old_u), (v, old_v)) for q in x):
                return False
        earlier.append((u, v))
        return True

    return is_new


def up_to_a_factor(laws: SemiringOperations[W], is_new: IsNew[W]) -> IsNew[W]:
    """Takes the common weight out of each pair, as Mohri's subset construction does (1997).

    So the pairs are finitely many if both graphs have the twins property.
    """
    if (divide := laws.divide) is None:
        return is_new

    def scaled(u: Vector[W], v: Vector[W]) -> bool:
        if (some := u or v) and (factor := some[min(some)]) != laws.one:
            u, v = ({q: divide(k, factor) for q, k in vector.items()} for vector in (u, v))
        return is_new(u, v)

    return scaled
