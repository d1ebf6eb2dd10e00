"""Gaussian elimination of a sparse matrix, in any semiring."""

import heapq
from collections import defaultdict
from collections.abc import Iterable
from typing import Generic, NamedTuple

from fsmxml._core.algebra.semiring_operations import SemiringOperations, W
from fsmxml._toolkit.semantics.exact import size_in_bits
from fsmxml._toolkit.semantics.graph.budget import BITS_PER_STEP, STEPS_TO_STORE, Budget


class Divergence(Exception):
    """The loop on a state has no star. ``cycle`` lists the states of a cycle through it."""

    def __init__(self, cycle: list[int]) -> None:
        self.cycle = cycle


class EliminatedState(NamedTuple, Generic[W]):
    """A state as it was at the moment of its elimination.

    Attributes:
        star: The star of the weight of its loop.
        incoming: The weights from the states that had not been eliminated yet.
        outgoing: The weights to those states.
    """

    state: int
    star: W
    incoming: dict[int, W]
    outgoing: dict[int, W]


class Matrix(Generic[W]):
    """The weights between states. An entry is given as its source, its target and its weight."""

    def __init__(
        self, operations: SemiringOperations[W], entries: Iterable[tuple[int, int, W]]
    ) -> None:
        self._operations = operations
        self.rows: defaultdict[int, dict[int, W]] = defaultdict(dict)
        self._columns: defaultdict[int, dict[int, W]] = defaultdict(dict)
        # For an entry, an eliminated state on the path that gave the entry its weight. This
        # serves only to name the states of a cycle that diverges.
        self._via: dict[tuple[int, int], int] = {}
        for source, target, weight in entries:
            self._add(source, target, weight)

    def _add(self, source: int, target: int, weight: W) -> bool:
        """Add to an entry. Returns whether the entry was new, or the sum chose this weight."""
        row = self.rows[source]
        total = self._operations.add(row[target], weight) if target in row else weight
        row[target] = self._columns[target][source] = total
        return total is weight

    def eliminate(self, states: Iterable[int], budget: Budget) -> list[EliminatedState[W]]:
        """Take out the states, those that add the fewest entries first (Markowitz, 1957).

        It takes up to n³ steps for n states. Raises Divergence and OverBudget.
        """
        remaining = set(states)
        eliminated = []
        queue = sorted((self._cost(state), state) for state in remaining)
        while queue:
            cost, state = heapq.heappop(queue)
            if state not in remaining or cost != self._cost(state):
                continue  # The state was queued again when its cost changed.
            remaining.remove(state)
            record = self._eliminate_state(state, cost, budget)
            eliminated.append(record)
            for neighbour in remaining.intersection([*record.incoming, *record.outgoing]):
                heapq.heappush(queue, (self._cost(neighbour), neighbour))
        return eliminated

    def _eliminate_state(self, state: int, cost: int, budget: Budget) -> EliminatedState[W]:
        """Replace each path through the state by an entry that goes past it."""
        multiply = self._operations.multiply
        outgoing = self.rows.pop(state)
        incoming = self._columns.pop(state)
        incoming.pop(state, None)
        loop_weight = outgoing.pop(state, self._operations.zero)
        star = self._operations.star(loop_weight)
        if star is None:
            raise Divergence(self._cycle_through(state))
        budget.spend(cost * (1 + size_in_bits(star) // BITS_PER_STEP))

        for target in outgoing:
            del self._columns[target][state]
        for source, weight_in in incoming.items():
            row = self.rows[source]
            del row[state]
            old_size = len(row)
            weight_through = multiply(weight_in, star)
            for target, weight_out in outgoing.items():
                if self._add(source, target, multiply(weight_through, weight_out)):
                    self._via[source, target] = state
            budget.spend(STEPS_TO_STORE * (len(row) - old_size))
        return EliminatedState(state, star, incoming, outgoing)

    def _cost(self, state: int) -> int:
        """The number of entries that eliminating the state would write."""
        row, column = self.rows[state], self._columns[state]
        if state in row:  # A loop is in both, and leads to no new entry.
            return (len(row) - 1) * (len(column) - 1)
        return len(row) * len(column)

    def _cycle_through(self, state: int) -> list[int]:
        """Expand the loop on a state into the eliminated states that it passes through."""
        path = [state]
        still_to_reach = [state]
        while still_to_reach and len(path) <= len(self._via) + 1:
            via = self._via.get((path[-1], still_to_reach[-1]))
            if via is None:
                path.append(still_to_reach.pop())
            else:
                still_to_reach.append(via)
        return path
