"""Whether two graphs with one type give each word the same weight.

Each search yields candidate counterexamples, shortest first: words on which the two graphs were
not seen to agree. If it ends without one, they are equivalent. Several tapes are read as one, so a
candidate may be no real counterexample: the graphs may only read its letters in different orders.
Arcs have at most one letter in all, and weights are exact.
"""

from collections import deque
from collections.abc import Callable, Collection, Hashable, Iterator
from functools import cache
from typing import TypeAlias

from fsmxml._core.algebra.letters import Words
from fsmxml._core.algebra.monoids import dictionary_order
from fsmxml._core.algebra.semiring_operations import SemiringOperations, W
from fsmxml._toolkit.semantics.algorithms.linear_span import Span
from fsmxml._toolkit.semantics.exact import size_in_bits
from fsmxml._toolkit.semantics.graph.budget import BITS_PER_STEP, STEPS_TO_STORE, Budget
from fsmxml._toolkit.semantics.graph.graphs import Graph, GraphArc, Vector
from fsmxml._toolkit.semantics.graph.stepping import Prefix, Stepper, words_of_prefix

AgreementTest: TypeAlias = Callable[[W, W, int], bool]
"""Takes the two weights of a word and its length, and says whether they count as equal."""
NoveltyTest: TypeAlias = Callable[[Vector[W], Vector[W]], bool]
"""Takes the two vectors after a word, and says whether the search must go on from them.

It need not if they are sure to agree on every further word, provided that all the pairs which the
test was given before do so.
"""
TransitionTable: TypeAlias = list[dict[Words, GraphArc[W]]]
"""The arc that each state has for each letter. A last, empty row stands for the sink state."""

_SINK = -1  # A missing arc leads to this state, which is the last row of a table.


def transition_table(graph: Graph[W]) -> TransitionTable[W] | None:
    """The table of a deterministic graph, or None for any other graph."""
    if len(graph.initial) > 1:
        return None
    rows: TransitionTable[W] = [{} for _ in range(len(graph.names) + 1)]
    for arc in graph.arcs:
        rows[arc.source][arc.words] = arc
    if sum(map(len, rows)) < len(graph.arcs):
        return None  # Some state has two arcs with the same label.
    empty = graph.empty
    if any(empty in row for row in rows):
        return None
    return rows


def search_deterministic_product(
    graphs: tuple[Graph[W], Graph[W]],
    tables: tuple[TransitionTable[W], TransitionTable[W]],
    are_near: AgreementTest[W] | None,
    budget: Budget,
) -> Iterator[Words]:
    """For deterministic graphs in a semiring that divides, however their weights are pushed.

    This searches their product breadth first, with the ratio of the two weights so far. If a pair
    of states is reached with two ratios, then for any suffix one of them gives a counterexample.
    So a third is not followed, and the search is linear in the product. With ``are_near``, any
    number of ratios are followed, except those that are near to an earlier one.
    """
    left, right = graphs
    left_table, right_table = tables
    operations = left.operations
    zero, one = operations.zero, operations.one
    multiply, divide = operations.multiply, operations.divide
    assert divide is not None
    letter_order = cache(dictionary_order(left.type.tapes))
    sink_arc = GraphArc(_SINK, _SINK, left.empty, one)

    left_state, left_weight = _initial_state_and_weight(left)
    right_state, right_weight = _initial_state_and_weight(right)
    ratio = divide(left_weight, right_weight)
    # The ratios with which each pair of states was reached. A pair is stored as one number.
    width = len(right_table)
    ratios_at: dict[int, tuple[W, ...]] = {left_state * width + right_state: (ratio,)}
    level: list[tuple[Prefix | None, int, int, W]] = [(None, left_state, right_state, ratio)]
    length = 0
    while level:
        next_level: list[tuple[Prefix | None, int, int, W]] = []
        for prefix, left_state, right_state, ratio in level:
            if left_state in left.final or right_state in right.final:
                left_weight = multiply(ratio, left.final.get(left_state, zero))
                right_weight = right.final.get(right_state, zero)
                if left_weight != right_weight and not (
                    are_near and are_near(left_weight, right_weight, length)
                ):
                    yield words_of_prefix(prefix, len(left.type.tapes))

            left_row, right_row = left_table[left_state], right_table[right_state]
            letters: Collection[Words] = left_row
            if left_row.keys() != right_row.keys():
                letters = left_row | right_row
            if len(letters) > 1:
                letters = sorted(letters, key=letter_order)
            for letter in letters:
                _, left_target, _, left_weight = left_row.get(letter) or sink_arc
                _, right_target, _, right_weight = right_row.get(letter) or sink_arc
                if left_target == _SINK or right_target == _SINK:
                    next_ratio = one  # One weight is zero from here on, whatever the ratio is.
                elif left_weight == right_weight:
                    next_ratio = ratio
                else:
                    next_ratio = divide(multiply(ratio, left_weight), right_weight)

                pair = left_target * width + right_target
                if known_ratios := ratios_at.get(pair):
                    budget.spend(len(known_ratios) + size_in_bits(next_ratio) // BITS_PER_STEP)
                    if next_ratio in known_ratios:
                        continue
                    if not _is_worth_following(next_ratio, known_ratios, are_near):
                        continue
                    ratios_at[pair] = (*known_ratios, next_ratio)
                else:
                    ratios_at[pair] = (next_ratio,)
                next_level.append(((prefix, letter), left_target, right_target, next_ratio))
        budget.spend(STEPS_TO_STORE * len(next_level))
        level = next_level
        length += 1


def _initial_state_and_weight(graph: Graph[W]) -> tuple[int, W]:
    """A deterministic graph that has no initial state starts in the sink."""
    if not graph.initial:
        return _SINK, graph.operations.one
    (state_and_weight,) = graph.initial.items()
    return state_and_weight


def _is_worth_following(
    ratio: W, known_ratios: tuple[W, ...], are_near: AgreementTest[W] | None
) -> bool:
    """Whether a new ratio can show anything that those known for its pair of states cannot."""
    if are_near is None:
        return len(known_ratios) < 2
    return not any(are_near(ratio, known_ratio, 1) for known_ratio in known_ratios)


def search_vector_pairs(
    left: Stepper[W], right: Stepper[W], is_new: NoveltyTest[W], agree: AgreementTest[W]
) -> Iterator[Words]:
    """For any graphs. It reads both breadth first, and goes on only from new pairs of vectors."""
    tapes, budget = left.graph.type.tapes, left.budget
    letter_order = cache(dictionary_order(tapes))
    queue: deque[tuple[Prefix | None, int, Vector[W], Vector[W]]] = deque()
    queue.append((None, 0, dict(left.graph.initial), dict(right.graph.initial)))
    while queue:
        prefix, length, left_vector, right_vector = queue.popleft()
        left_vector = left.close(left_vector)
        right_vector = right.close(right_vector)
        if not agree(left.weight(left_vector), right.weight(right_vector), length):
            yield words_of_prefix(prefix, len(tapes))
        if not is_new(left_vector, right_vector):
            continue
        left_successors = left.step(left_vector)
        right_successors = right.step(right_vector)
        letters = sorted(left_successors.keys() | right_successors.keys(), key=letter_order)
        # One weight serves to estimate how long the numbers have grown.
        sample_weight = next(iter(left_vector.values()), 0)
        budget.spend(len(letters) * (1 + size_in_bits(sample_weight) // BITS_PER_STEP))
        for letter in letters:
            left_successor = left_successors.get(letter, {})
            right_successor = right_successors.get(letter, {})
            queue.append(((prefix, letter), length + 1, left_successor, right_successor))


def linear_independence_test(operations: SemiringOperations, budget: Budget) -> NoveltyTest:
    """For an exact field: a pair is new if its difference is outside the span of earlier ones.

    This is Schützenberger's method, in Tzeng's form (1992). At most n pairs are new for n states,
    so it takes n³ operations for each letter. The two vectors must share one numbering of states.
    """
    span = Span(operations.characteristic, budget)

    def is_new(left: Vector, right: Vector) -> bool:
        states = left.keys() | right.keys()
        difference = {state: left.get(state, 0) - right.get(state, 0) for state in states}
        return span.grows_by(difference)

    return is_new


def union_find_test(budget: Budget) -> NoveltyTest:
    """For any semiring: a pair is new unless a chain of earlier pairs joins its two vectors.

    This is the union-find method of Hopcroft and Karp (1971). It is nearly linear in the number of
    distinct vectors, which need not be finite. The two vectors must share one numbering of states.
    """
    parents: dict[Hashable, Hashable] = {}

    def find_root(key: Hashable) -> Hashable:
        path = []
        while key in parents:
            path.append(key)
            key = parents[key]
        parents.update(dict.fromkeys(path, key))  # This shortens the path for the next time.
        return key

    def is_new(left: Vector, right: Vector) -> bool:
        left_root = find_root(frozenset(left.items()))
        right_root = find_root(frozenset(right.items()))
        if left_root == right_root:
            return False
        parents[left_root] = right_root
        budget.spend(STEPS_TO_STORE + len(left) + len(right))
        return True

    return is_new


def nearness_test(are_near: Callable[[W, W], bool], budget: Budget) -> NoveltyTest[W]:
    """Where weights do not cancel: a pair is new unless each weight is near an earlier pair's."""
    pairs_by_support: dict[Hashable, list[tuple[Vector[W], Vector[W]]]] = {}

    def are_vectors_near(vector: Vector[W], other: Vector[W]) -> bool:
        return all(are_near(weight, other[state]) for state, weight in vector.items())

    def is_new(left: Vector[W], right: Vector[W]) -> bool:
        support = frozenset(left), frozenset(right)
        earlier_pairs = pairs_by_support.setdefault(support, [])
        budget.spend(STEPS_TO_STORE + len(left) + len(right))
        for earlier_left, earlier_right in earlier_pairs:
            budget.spend(STEPS_TO_STORE)
            if are_vectors_near(left, earlier_left) and are_vectors_near(right, earlier_right):
                return False
        earlier_pairs.append((left, right))
        return True

    return is_new


def up_to_a_factor(operations: SemiringOperations[W], is_new: NoveltyTest[W]) -> NoveltyTest[W]:
    """A test that divides each pair by a common weight first, if the semiring can divide.

    Mohri's subset construction (1997) does the same. The pairs are then finitely many if both
    graphs have the twins property.
    """
    divide = operations.divide
    if divide is None:
        return is_new

    def is_new_when_normalized(left: Vector[W], right: Vector[W]) -> bool:
        if nonempty_vector := left or right:
            factor = nonempty_vector[min(nonempty_vector)]
            if factor != operations.one:
                left = {state: divide(weight, factor) for state, weight in left.items()}
                right = {state: divide(weight, factor) for state, weight in right.items()}
        return is_new(left, right)

    return is_new_when_normalized
