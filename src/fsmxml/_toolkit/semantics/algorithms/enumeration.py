"""The words that have a weight, shortest first."""

from collections import defaultdict
from collections.abc import Iterator
from functools import cache, cached_property
from itertools import count, islice
from typing import Generic, TypeAlias

from fsmxml._core.algebra.letters import Words
from fsmxml._core.algebra.monoids import dictionary_order
from fsmxml._core.algebra.semiring_operations import W
from fsmxml._toolkit.semantics.algorithms.cancellation import graphs_by_length
from fsmxml._toolkit.semantics.algorithms.composition import compose
from fsmxml._toolkit.semantics.graph.budget import STORING
from fsmxml._toolkit.semantics.graph.graphs import Vector, by_target, trimmed
from fsmxml._toolkit.semantics.graph.stepping import Index, Stepper, Trail, words_on

Entry: TypeAlias = tuple[Words, W]
"""One word for each tape, and their weight."""

_SETTING_UP = 50  # steps, for a search in a small graph
_FEW_DEAD_ENDS = 64  # and four for each word found; past that, linear algebra avoids them


def shortest_first(stepper: Stepper[W], max_length: int | None) -> Iterator[Entry[W]]:
    """The words of a trim graph by their length, and those of one length in dictionary order.

    Each length has a depth-first search that enters no branch without a path of that length, as
    in Ackerman and Shallit's enumeration (2009). So the first word takes linear time, unless
    weights cancel. Raises OverBudget.
    """
    graph, laws, budget = stepper.graph, stepper.operations, stepper.budget
    search, reduced = _CrossSections(stepper), None
    patience, next_unseen = _FEW_DEAD_ENDS, 0
    for length in count() if max_length is None else range(max_length + 1):
        # In a field, once as many lengths as there are states have had no word, no later one has:
        # their vectors are linearly dependent, on several tapes over a division ring.
        is_past = length - next_unseen >= len(graph.names) * max(1, len(graph.type.tapes))
        if not search.reaches(length) or (is_past and laws.characteristic is not None):
            return
        given = 0
        for found in search.of_length(length) if reduced is None else ():
            if found is not None:
                yield found
                given, patience, next_unseen = given + 1, patience + 4, length + 1
            elif laws.in_exact_field and (patience := patience - 1) < 0:
                reduced = islice(graphs_by_length(graph, budget), length, None)
                break
        if reduced is None:
            continue
        if (part := next(reduced, None)) is None:
            return
        every = filter(None, _CrossSections(Stepper(part, budget)).of_length(length))
        for found in islice(every, given, None):
            yield found
            next_unseen = length + 1


class _CrossSections(Generic[W]):
    """Finds the words of one length.

    A state's depth is the fewest letters that lead to it. It is in layer n if some path from it
    to the end has n letters, less its depth. So only the layers up to a word's length are needed,
    and they hold no state that lies only on longer paths.
    """

    def __init__(self, stepper: Stepper[W]) -> None:
        self._stepper, self._tapes = stepper, stepper.graph.type.tapes
        self._order = cache(dictionary_order(self._tapes))
        self._entering = by_target(stepper.graph.arcs)
        self._depth = _depths(stepper.index)
        self._layers: list[frozenset[int]] = []
        self._shared: dict[frozenset[int], frozenset[int]] = {}
        self._pending: defaultdict[int, list[int]] = defaultdict(list)  # of the later layers
        for state in stepper.graph.final.keys() & self._depth.keys():
            self._pending[self._depth[state]].append(state)

    def reaches(self, length: int) -> bool:
        """Whether a successful path has at least this many letters."""
        depth, pending = self._depth, self._pending
        while (total := len(self._layers)) <= length:
            layer: set[int] = set()
            for state in pending[total]:  # which grows meanwhile
                if state not in layer:
                    layer.add(state)
                    for source, _, words, _ in self._entering.get(state, ()):
                        if source in depth:
                            detour = depth[source] + sum(map(len, words)) - depth[state]
                            pending[total + detour].append(source)
            self._stepper.budget.spend(1 + len(pending.pop(total)))
            self._layers.append(self._shared.setdefault(key := frozenset(layer), key))
        return bool(pending or self._layers[length])

    def of_length(self, length: int) -> Iterator[Entry[W] | None]:
        """In dictionary order, tape by tape. None stands for a branch whose weights cancelled."""
        if self.reaches(length) and self._layers[length]:
            yield from self._on_tapes(length) if len(self._tapes) > 1 else self._on_one(length)

    def _on_one(self, length: int) -> Iterator[Entry[W] | None]:
        stepper, laws, layers, depth = (
            self._stepper,
            self._stepper.operations,
            self._layers,
            self._depth,
        )
        pending: list[tuple[Trail | None, int, Vector[W]]] = [(None, length, stepper.graph.initial)]
        while pending:
            trail, left, vector = pending.pop()
            if not (vector := {q: k for q, k in vector.items() if q in layers[depth[q] + left]}):
                continue
            if (closed := stepper.closed(vector)) is not vector:
                vector = {q: k for q, k in closed.items() if q in layers[depth[q] + left]}
            if vector and left:
                after = stepper.step(vector)
                letters = sorted(after, key=self._order, reverse=True)
                pending += [((trail, each), left - 1, after[each]) for each in letters]
            elif vector and ((weight := stepper.weight(vector)) != laws.zero or laws.positive):
                yield words_on(trail, len(self._tapes)), weight
            else:
                yield None

    @cached_property
    def _by_first_tape(self) -> Index[W]:
        return Index(self._stepper.graph, 1)

    def _on_tapes(self, length: int) -> Iterator[Entry[W] | None]:
        """Each word of the first tape, with each way to complete it on the others.

        Following the paths would meet one tuple of words once for every way to interleave them.
        """
        budget = self._stepper.budget
        for first in self._first_words(length):
            rest = compose(self._by_first_tape, [(0,), (1,)], first)
            budget.spend(_SETTING_UP + STORING * (len(rest.names) + len(rest.arcs)))
            others = _CrossSections(Stepper(trimmed(rest), budget))
            for found in others.of_length(length - len(first[0])):
                yield found and (first + found[0], found[1])

    def _first_words(self, length: int) -> Iterator[Words]:
        graph, layers, depth = self._stepper.graph, self._layers, self._depth
        # A place is a state, with the number of letters that the path has still to read.
        pending: list[tuple[Trail | None, set[tuple[int, int]]]] = [
            (None, {(state, length) for state in graph.initial})
        ]
        while pending:
            trail, places = pending.pop()
            after = defaultdict[Words, set[tuple[int, int]]](set, {((),): places})
            for state, left in (todo := list(places)):
                arcs = self._stepper.index.leaving.get(state, ())
                self._stepper.budget.spend(1 + len(arcs))
                for _, target, words, _ in arcs:
                    rest = left - sum(map(len, words))
                    if rest >= 0 and target in layers[depth[target] + rest]:
                        if not words[0] and (target, rest) not in places:
                            todo.append((target, rest))
                        after[words[:1]].add((target, rest))
            if any(not left and state in graph.final for state, left in after.pop(((),))):
                yield words_on(trail, 1)
            letters = sorted(after, key=self._order, reverse=True)
            pending += [((trail, each), after[each]) for each in letters]


def _depths(index: Index) -> dict[int, int]:
    """The fewest letters that lead to each state, by Dial's buckets."""
    depth: dict[int, int] = {}
    leaving, size = index.leaving, cache(lambda words: sum(map(len, words)))
    pending = defaultdict(list, {0: list(index.graph.initial)})
    while pending:
        for state in pending[length := min(pending)]:  # which grows meanwhile
            if state not in depth:
                depth[state] = length
                for _, target, words, _ in leaving.get(state, ()):
                    pending[length + size(words)].append(target)
        del pending[length]
    return depth
