"""Gaussian elimination of a sparse matrix, in any semiring."""

import heapq
from collections import defaultdict
from collections.abc import Iterable
from typing import Generic, NamedTuple

from fsmxml._core.algebra.semiring_operations import SemiringOperations, W
from fsmxml._toolkit.semantics.exact import bits
from fsmxml._toolkit.semantics.graph.budget import BITS_PER_STEP, STORING, Budget


class Divergence(Exception):
    """The loop on a state has no star. ``cycle`` lists the states of a cycle through it."""

    def __init__(self, cycle: list[int]) -> None:
        self.cycle = cycle


class Eliminated(NamedTuple, Generic[W]):
    """A state as it was when it was taken out. The dicts hold the states still there."""

    state: int
    star: W
    incoming: dict[int, W]
    outgoing: dict[int, W]


class Matrix(Generic[W]):
    """The weights between states."""

    def __init__(self, laws: SemiringOperations[W], entries: Iterable[tuple[int, int, W]]) -> None:
        self._laws = laws
        self.rows: defaultdict[int, dict[int, W]] = defaultdict(dict)
        self._columns: defaultdict[int, dict[int, W]] = defaultdict(dict)
        self._via: dict[tuple[int, int], int] = {}  # a state on the path that counts the most
        for source, target, weight in entries:
            self._add(source, target, weight)

    def _add(self, source: int, target: int, weight: W) -> bool:
        """Returns whether the weight is now all that the entry holds."""
        row = self.rows[source]
        total = self._laws.add(row[target], weight) if target in row else weight
        row[target] = self._columns[target][source] = total
        return total is weight

    def eliminate(self, states: Iterable[int], budget: Budget) -> list[Eliminated[W]]:
        """Take out the states, those that add the fewest entries first (Markowitz, 1957).

        It takes up to n³ steps for n states. Raises Divergence and OverBudget.
        """
        zero, mul, star_of = self._laws.zero, self._laws.multiply, self._laws.star
        left, order = set(states), []
        queue = sorted((self._cost(state), state) for state in left)
        while queue:
            cost, state = heapq.heappop(queue)
            if state not in left or cost != self._cost(state):
                continue
            left.remove(state)
            outgoing, incoming = self.rows.pop(state), self._columns.pop(state)
            incoming.pop(state, None)
            if (star := star_of(outgoing.pop(state, zero))) is None:
                raise Divergence(self._cycle(state))
            budget.spend(cost * (1 + bits(star) // BITS_PER_STEP))
            for target in outgoing:
                del self._columns[target][state]
            for source, before in incoming.items():
                del self.rows[source][state]
                through = mul(before, star)
                before_size = len(self.rows[source])
                for target, after in outgoing.items():
                    if self._add(source, target, mul(through, after)):
                        self._via[source, target] = state
                budget.spend(STORING * (len(self.rows[source]) - before_size))
            for neighbour in left.intersection([*incoming, *outgoing]):
                heapq.heappush(queue, (self._cost(neighbour), neighbour))
            order.append(Eliminated(state, star, incoming, outgoing))
        return order

    def _cost(self, state: int) -> int:
        loop = state in self.rows[state]
        return (len(self.rows[state]) - loop) * (len(self._columns[state]) - loop)

    def _cycle(self, state: int) -> list[int]:
        path, ahead = [state], [state]
        while ahead and len(path) <= len(self._via) + 1:
            if (via := self._via.get((path[-1], ahead[-1]))) is None:
                path.append(ahead.pop())
            else:
                ahead.append(via)
        return path
