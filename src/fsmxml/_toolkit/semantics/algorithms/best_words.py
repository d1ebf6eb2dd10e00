"""The words that have a weight, best first, where a sum is the better of its terms."""

import heapq
from collections.abc import Iterator
from itertools import count
from typing import Any, Generic, NamedTuple

from fsmxml._core.algebra.letters import Words
from fsmxml._core.algebra.semiring_operations import W
from fsmxml._toolkit.semantics.algorithms.enumeration import WordsAndWeight
from fsmxml._toolkit.semantics.algorithms.shortest_distance import BestPath
from fsmxml._toolkit.semantics.graph.budget import STEPS_TO_STORE, Budget
from fsmxml._toolkit.semantics.graph.graphs import Graph, GraphArc, Vector, by_source
from fsmxml._toolkit.semantics.graph.stepping import Prefix, Stepper, words_of_prefix


def best_first(stepper: Stepper[W], paths: dict[int, BestPath[W]]) -> Iterator[WordsAndWeight[W]]:
    """Each word of a trim graph once. Of two with one weight, the shorter comes first.

    This is the search of Mohri and Riley (2002), over the prefixes of a graph that is determinized
    on the way. A prefix is completed along its best path at once, and only then are the prefixes
    that branch off queued, as in Lawler's method (1972). So the first word takes linear time, and
    each later one about as long as weighing it. Raises OverBudget.
    """
    return _BestFirstSearch(stepper, paths).words()


class _Candidate(NamedTuple, Generic[W]):
    """A prefix in the queue. The first three fields decide its place there."""

    cost: Any  # of the best word that starts with the prefix
    word_length: int  # of that word
    serial_number: int  # It breaks ties, so that the later fields are never compared.
    prefix: Prefix | None
    prefix_length: int
    vector: Vector[W]  # the weights that the prefix leaves on the states
    best_state: int | None  # where the best completion starts, or None if the word ends here


class _BestFirstSearch(Generic[W]):
    def __init__(self, stepper: Stepper[W], paths: dict[int, BestPath[W]]) -> None:
        assert stepper.operations.cost is not None
        self._stepper = stepper
        self._paths = paths
        self._cost = stepper.operations.cost
        # Where nothing cancels, a zero is a weight that has underflowed, and so its word is kept.
        self._vanished = None if stepper.operations.positive else stepper.operations.zero
        self._queue: list[_Candidate[W]] = []
        self._serial_numbers = count()

    def words(self) -> Iterator[WordsAndWeight[W]]:
        graph = self._stepper.graph
        tapes = len(graph.type.tapes)
        seen: set[Words] = set()
        self._queue_prefix(None, 0, dict(graph.initial))
        while self._queue:
            candidate = heapq.heappop(self._queue)
            weight, suffix = self._best_completion(candidate)
            whole_word = candidate.prefix
            for label in suffix:
                whole_word = whole_word, label
            words = words_of_prefix(whole_word, tapes)
            if words not in seen:
                # Only on several tapes can words come again, with their letters interleaved in
                # another way.
                if tapes > 1:
                    seen.add(words)
                yield words, weight
            if candidate.best_state is not None:
                self._queue_branches(candidate, suffix)

    def _best_completion(self, candidate: _Candidate[W]) -> tuple[W, list[Words]]:
        """The weight of a candidate's best word, and the labels that complete its prefix."""
        state = candidate.best_state
        if state is None:
            return self._stepper.weight(candidate.vector), []
        paths, multiply = self._paths, self._stepper.operations.multiply
        weight = candidate.vector[state]
        suffix = []
        while arc := paths[state].first_arc:
            state = arc.target
            weight = multiply(weight, arc.weight)
            if any(arc.words):
                suffix.append(arc.words)
        return multiply(weight, self._stepper.graph.final[state]), suffix

    def _queue_branches(self, candidate: _Candidate[W], suffix: list[Words]) -> None:
        """Queue all other words that start with the candidate's prefix.

        Each of them follows the suffix for a while, and then ends early or takes another label.
        """
        stepper = self._stepper
        final_states = stepper.graph.final.keys()
        prefix, length, vector = candidate.prefix, candidate.prefix_length, candidate.vector
        for label in [
            *suffix,
            None,
        ]:  # None is the end of the suffix, where any label branches off.
            vector = stepper.close(vector)
            if label is not None and not final_states.isdisjoint(vector):
                self._queue_whole_word(prefix, length, vector)
            successors = stepper.step(vector)
            for other_label, successor in successors.items():
                if other_label != label:
                    other_length = length + sum(map(len, other_label))
                    self._queue_prefix((prefix, other_label), other_length, successor)
            if label is not None:
                prefix = prefix, label
                length += sum(map(len, label))
                vector = successors[label]

    def _queue_prefix(self, prefix: Prefix | None, length: int, vector: Vector[W]) -> None:
        """Queue the words that start with a prefix, if there are any."""
        paths, multiply = self._paths, self._stepper.operations.multiply
        best = None
        for state, weight in vector.items():
            if state in paths:
                path = paths[state]
                word_weight = multiply(weight, path.weight)
                if word_weight == self._vanished:
                    continue
                completion = self._cost(word_weight), length + path.length, state
                if best is None or completion < best:
                    best = completion
        if best is None:
            return
        self._stepper.budget.spend(STEPS_TO_STORE)
        cost, word_length, best_state = best
        serial_number = next(self._serial_numbers)
        candidate = _Candidate(cost, word_length, serial_number, prefix, length, vector, best_state)
        heapq.heappush(self._queue, candidate)

    def _queue_whole_word(self, word: Prefix | None, length: int, vector: Vector[W]) -> None:
        """Queue one word alone, without the words that start with it."""
        weight = self._stepper.weight(vector)
        if weight == self._vanished:
            return
        cost = self._cost(weight)
        serial_number = next(self._serial_numbers)
        candidate = _Candidate(cost, length, serial_number, word, length, vector, None)
        heapq.heappush(self._queue, candidate)


def up_to_length(graph: Graph[W], max_length: int, budget: Budget) -> Graph[W]:
    """The graph of the paths that have at most so many letters. Raises OverBudget.

    It is the product with a counter: each state is a pair of an old state and a length.
    """
    leaving = by_source(graph.arcs)
    result = graph.without_states()
    result.initial = dict(enumerate(graph.initial.values()))
    pairs = [(state, 0) for state in graph.initial]
    number_of = {pair: number for number, pair in enumerate(pairs)}
    for source, (state, length) in enumerate(pairs):  # The list grows during the loop.
        result.names.append(graph.names[state])
        if state in graph.final:
            result.final[source] = graph.final[state]
        for _, target, words, weight in leaving.get(state, ()):
            budget.spend(STEPS_TO_STORE)
            new_length = length + sum(map(len, words))
            if new_length > max_length:
                continue
            pair = target, new_length
            if pair not in number_of:
                number_of[pair] = len(pairs)
                pairs.append(pair)
            result.arcs.append(GraphArc(source, number_of[pair], words, weight))
    return result
