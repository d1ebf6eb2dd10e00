"""The weight of one word."""

import heapq
from collections.abc import Iterable

from fsmxml._core.algebra.letters import Words
from fsmxml._core.algebra.semiring_operations import W
from fsmxml._toolkit.semantics.algorithms.composition import Position, moves_from
from fsmxml._toolkit.semantics.graph.stepping import Stepper


def forward_weight(stepper: Stepper[W], shapes: Iterable[Position], words: Words) -> W:
    """The sum over the paths that spell one word on each tape, by the forward algorithm.

    It keeps a vector for each position on the tapes, so it meets each arc at most once for each
    position. ``shapes`` are those of the graph's arcs.
    """
    if len(words) == 1:  # then the positions come one after another, which takes a third the time
        vector = stepper.start()
        for letter in words[0]:
            if not (found := stepper.step(vector, [((letter,),)])):
                return stepper.operations.zero
            vector = stepper.closed(*found.values())
        return stepper.weight(vector)
    start, end = (0,) * len(words), tuple(map(len, words))
    vectors, queue = {start: dict(stepper.graph.initial)}, [start]
    while queue:
        position = heapq.heappop(queue)
        vector = stepper.closed(vectors.pop(position))
        if position == end:
            return stepper.weight(vector)
        moves = moves_from(position, filter(any, shapes), words)
        for letters, ahead in stepper.step(vector, moves).items():
            if (after := moves[letters]) not in vectors:
                vectors[after] = ahead
                heapq.heappush(queue, after)
                continue
            for state, weight in ahead.items():
                stepper.operations.accumulate(vectors[after], state, weight)
    return stepper.operations.zero
