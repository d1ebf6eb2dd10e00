"""The words that have a weight, shortest first."""

from collections import defaultdict
from collections.abc import Iterator
from functools import cache, cached_property
from itertools import count, islice
from typing import Generic, TypeAlias

from fsmxml._core.algebra.letters import Words
from fsmxml._core.algebra.monoids import dictionary_order
from fsmxml._core.algebra.semiring_operations import W
from fsmxml._core.base import limits
from fsmxml._toolkit.semantics.algorithms.cancellation import graphs_by_length
from fsmxml._toolkit.semantics.algorithms.composition import compose
from fsmxml._toolkit.semantics.algorithms.long_words import may_have_word_of_at_least
from fsmxml._toolkit.semantics.graph.budget import STEPS_TO_STORE, OverBudget
from fsmxml._toolkit.semantics.graph.graphs import Graph, Vector, by_target, trim_graph
from fsmxml._toolkit.semantics.graph.stepping import ArcIndex, Prefix, Stepper, words_of_prefix

WordsAndWeight: TypeAlias = tuple[Words, W]
"""One word for each tape, and their weight."""

_Configuration: TypeAlias = tuple[int, int]
"""A state, and the number of letters that a path has still to read from there."""

_SETUP_STEPS = 50  # The cost of starting a search, however small its graph is.
# A dead end is a branch of the search whose weights have cancelled. The search may meet this many,
# and some more for each word that it finds. After that, linear algebra avoids them.
_FEW_DEAD_ENDS = 64
_DEAD_ENDS_PER_WORD = 4


def shortest_first(stepper: Stepper[W], max_length: int | None) -> Iterator[WordsAndWeight[W]]:
    """The words of a trim graph by their length, and those of one length in dictionary order.

    Each length has a depth-first search that enters no branch without a path of that length, as
    in Ackerman and Shallit's enumeration (2009). So the first word takes linear time, unless
    weights cancel. Raises OverBudget.
    """
    graph, operations, budget = stepper.graph, stepper.operations, stepper.budget
    search = _CrossSections(stepper)
    dead_ends_allowed = _FEW_DEAD_ENDS
    reduced_graphs: Iterator[Graph] | None = None  # These take over after too many dead ends.
    # In a field, once as many lengths in a row as there are states have had no word, no later one
    # has: their vectors are linearly dependent. On several tapes that holds over a division ring.
    is_in_field = operations.characteristic is not None
    max_gap = len(graph.names) * max(1, len(graph.type.tapes))
    gap_start = 0  # the length after that of the latest word
    # Elsewhere a search tells whether weights have vanished for good. It is made once in each gap.
    may_vanish = not operations.positive and not is_in_field
    searched_gap = None

    lengths = count() if max_length is None else range(max_length + 1)
    for length in lengths:
        if not search.has_path_of_at_least(length):
            return
        if is_in_field and length - gap_start >= max_gap:
            return

        already_yielded = 0
        met_dead_end = False
        if reduced_graphs is None:
            for entry in search.of_length(length):
                if entry is not None:
                    yield entry
                    already_yielded += 1
                    dead_ends_allowed += _DEAD_ENDS_PER_WORD
                    gap_start = length + 1
                elif may_vanish:
                    met_dead_end = True
                elif operations.in_exact_field:
                    dead_ends_allowed -= 1
                    if dead_ends_allowed < 0:
                        reduced_graphs = islice(graphs_by_length(graph, budget), length, None)
                        break

        if met_dead_end and not already_yielded and searched_gap != gap_start:
            searched_gap = gap_start
            if _has_no_word_of_at_least(stepper, length):
                return

        if reduced_graphs is not None:
            reduced_graph = next(reduced_graphs, None)
            if reduced_graph is None:
                return
            reduced_search = _CrossSections(Stepper(reduced_graph, budget))
            entries = (entry for entry in reduced_search.of_length(length) if entry is not None)
            for entry in islice(entries, already_yielded, None):
                yield entry
                gap_start = length + 1


def _has_no_word_of_at_least(stepper: Stepper[W], length: int) -> bool:
    """It is false if that cannot be proved with a share of the budget."""
    try:
        with stepper.budget.share(1 / 2, limits.MAX_STEPS) as share:
            return not may_have_word_of_at_least(stepper.graph, length, share)
    except OverBudget:
        return False


class _CrossSections(Generic[W]):
    """Finds the words of one length.

    A state's depth is the fewest letters that lead to it. The state is in layer n if a path from
    it to a final state has exactly n - depth letters. So only the layers up to a word's length are
    needed, and they hold no state that lies only on longer paths.
    """

    def __init__(self, stepper: Stepper[W]) -> None:
        self._stepper = stepper
        self._tapes = stepper.graph.type.tapes
        self._letter_order = cache(dictionary_order(self._tapes))
        self._entering = by_target(stepper.graph.arcs)
        self._depth = _depths(stepper.index)
        self._layers: list[frozenset[int]] = []
        # Layers tend to repeat, so equal ones are stored as one object.
        self._distinct_layers: dict[frozenset[int], frozenset[int]] = {}
        # For each layer that is not built yet, the states that are already known to be in it.
        self._future_layers: defaultdict[int, list[int]] = defaultdict(list)
        for state in stepper.graph.final.keys() & self._depth.keys():
            self._future_layers[self._depth[state]].append(state)

    def has_path_of_at_least(self, length: int) -> bool:
        """Whether a successful path has at least this many letters. It builds the layers so far."""
        while len(self._layers) <= length:
            self._build_next_layer()
        return bool(self._future_layers or self._layers[length])

    def _build_next_layer(self) -> None:
        depth, future_layers = self._depth, self._future_layers
        number = len(self._layers)
        states: set[int] = set()
        for state in future_layers[number]:  # The list grows during the loop.
            if state in states:
                continue
            states.add(state)
            for source, _, words, _ in self._entering.get(state, ()):
                if source in depth:
                    detour = depth[source] + sum(map(len, words)) - depth[state]
                    future_layers[number + detour].append(source)
        self._stepper.budget.spend(1 + len(future_layers.pop(number)))
        layer = frozenset(states)
        self._layers.append(self._distinct_layers.setdefault(layer, layer))

    def of_length(self, length: int) -> Iterator[WordsAndWeight[W] | None]:
        """The words in dictionary order, tape by tape, with None for each dead end."""
        if not self.has_path_of_at_least(length) or not self._layers[length]:
            return
        if len(self._tapes) > 1:
            yield from self._search_several_tapes(length)
        else:
            yield from self._search_one_tape(length)

    def _search_one_tape(self, length: int) -> Iterator[WordsAndWeight[W] | None]:
        stepper, operations = self._stepper, self._stepper.operations
        layers, depth = self._layers, self._depth
        stack: list[tuple[Prefix | None, int, Vector[W]]] = [(None, length, stepper.graph.initial)]
        while stack:
            prefix, remaining, vector = stack.pop()
            # Only the states from which a path of the remaining length ends are of use.
            vector = {
                state: weight
                for state, weight in vector.items()
                if state in layers[depth[state] + remaining]
            }
            if not vector:
                continue
            closed_vector = stepper.close(vector)
            if closed_vector is not vector:
                vector = {
                    state: weight
                    for state, weight in closed_vector.items()
                    if state in layers[depth[state] + remaining]
                }
            if not vector:
                yield None
            elif remaining:
                successors = stepper.step(vector)
                for letter in sorted(successors, key=self._letter_order, reverse=True):
                    stack.append(((prefix, letter), remaining - 1, successors[letter]))
            else:
                word_weight = stepper.weight(vector)
                # Where nothing cancels, a zero is a weight that has underflowed.
                if word_weight != operations.zero or operations.positive:
                    yield words_of_prefix(prefix, len(self._tapes)), word_weight
                else:
                    yield None

    @cached_property
    def _first_tape_index(self) -> ArcIndex[W]:
        return ArcIndex(self._stepper.graph, tapes=1)

    def _search_several_tapes(self, length: int) -> Iterator[WordsAndWeight[W] | None]:
        """Each word of the first tape, with each way to complete it on the others.

        Following the paths would meet one tuple of words once for every way to interleave them.
        """
        budget = self._stepper.budget
        no_letter_or_one: list[tuple[int, ...]] = [(0,), (1,)]
        for first_tape in self._first_tape_words(length):
            (first_word,) = first_tape
            other_tapes = compose(self._first_tape_index, no_letter_or_one, first_tape)
            budget.spend(
                _SETUP_STEPS + STEPS_TO_STORE * (len(other_tapes.names) + len(other_tapes.arcs))
            )
            search = _CrossSections(Stepper(trim_graph(other_tapes), budget))
            for entry in search.of_length(length - len(first_word)):
                if entry is None:
                    yield None
                else:
                    other_words, weight = entry
                    yield first_tape + other_words, weight

    def _first_tape_words(self, length: int) -> Iterator[Words]:
        """What the successful paths of this length read on the first tape, in dictionary order."""
        graph = self._stepper.graph
        start = {(state, length) for state in graph.initial}
        stack: list[tuple[Prefix | None, set[_Configuration]]] = [(None, start)]
        while stack:
            prefix, configurations = stack.pop()
            successors = self._step_on_first_tape(configurations)
            if any(remaining == 0 and state in graph.final for state, remaining in configurations):
                yield words_of_prefix(prefix, tapes=1)
            for letter in sorted(successors, key=self._letter_order, reverse=True):
                stack.append(((prefix, letter), successors[letter]))

    def _step_on_first_tape(
        self, configurations: set[_Configuration]
    ) -> dict[Words, set[_Configuration]]:
        """The configurations after each letter of the first tape.

        Those that are reached with no letter on that tape are added to the given set.
        """
        stepper, layers, depth = self._stepper, self._layers, self._depth
        successors: defaultdict[Words, set[_Configuration]] = defaultdict(set)
        queue = list(configurations)
        for state, remaining in queue:  # The list grows during the loop.
            arcs = stepper.index.leaving.get(state, ())
            stepper.budget.spend(1 + len(arcs))
            for _, target, words, _ in arcs:
                remaining_after = remaining - sum(map(len, words))
                if remaining_after < 0 or target not in layers[depth[target] + remaining_after]:
                    continue
                configuration = target, remaining_after
                if words[0]:
                    successors[words[:1]].add(configuration)
                elif configuration not in configurations:
                    configurations.add(configuration)
                    queue.append(configuration)
        return successors


def _depths(index: ArcIndex) -> dict[int, int]:
    """The fewest letters that lead to each state, by Dial's algorithm."""
    depth: dict[int, int] = {}
    leaving = index.leaving
    count_letters = cache(lambda words: sum(map(len, words)))
    buckets = defaultdict(list, {0: list(index.graph.initial)})  # the states at each distance
    while buckets:
        distance = min(buckets)
        for state in buckets[distance]:  # The list grows during the loop.
            if state not in depth:
                depth[state] = distance
                for _, target, words, _ in leaving.get(state, ()):
                    buckets[distance + count_letters(words)].append(target)
        del buckets[distance]
    return depth
