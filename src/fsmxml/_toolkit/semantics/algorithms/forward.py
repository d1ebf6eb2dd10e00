"""The weight of one word."""

import heapq
from collections.abc import Iterable

from fsmxml._core.algebra.letters import Letters, Words
from fsmxml._core.algebra.semiring_operations import W
from fsmxml._toolkit.semantics.algorithms.composition import Position, moves_from
from fsmxml._toolkit.semantics.graph.stepping import Stepper


def forward_weight(stepper: Stepper[W], label_lengths: Iterable[Position], words: Words) -> W:
    """The sum over the paths that spell one word on each tape, by the forward algorithm.

    It keeps a vector for each position on the tapes, so it meets each arc at most once for each
    position. ``label_lengths`` are the distinct lengths of the labels of the graph's arcs.
    """
    if len(words) == 1:
        return _weight_on_one_tape(stepper, words[0])
    # The closure follows the epsilon arcs, so only the labels that have a letter are tried.
    nonzero_lengths = [lengths for lengths in label_lengths if any(lengths)]
    start = (0,) * len(words)
    end = tuple(map(len, words))
    vector_at = {start: dict(stepper.graph.initial)}
    queue = [start]
    while queue:
        position = heapq.heappop(queue)
        vector = stepper.close(vector_at.pop(position))
        if position == end:
            return stepper.weight(vector)
        moves = moves_from(position, nonzero_lengths, words)
        for label, successor in stepper.step(vector, moves).items():
            next_position = moves[label]
            if next_position in vector_at:
                for state, weight in successor.items():
                    stepper.operations.accumulate(vector_at[next_position], state, weight)
            else:
                vector_at[next_position] = successor
                heapq.heappush(queue, next_position)
    return stepper.operations.zero


def _weight_on_one_tape(stepper: Stepper[W], word: Letters) -> W:
    """Here the positions come one after another. Doing without the queue takes a third the time."""
    vector = stepper.start()
    for letter in word:
        label = ((letter,),)
        successors = stepper.step(vector, [label])
        if not successors:
            return stepper.operations.zero
        (successor,) = successors.values()
        vector = stepper.close(successor)
    return stepper.weight(vector)
