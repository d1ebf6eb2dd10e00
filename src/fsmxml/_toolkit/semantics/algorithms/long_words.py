"""Whether any long word keeps a weight, where weights may add up or multiply to zero."""

from collections import deque

from fsmxml._core.algebra.semiring_operations import W
from fsmxml._toolkit.semantics.exact import size_in_bits
from fsmxml._toolkit.semantics.graph.budget import BITS_PER_STEP, STEPS_TO_STORE, Budget
from fsmxml._toolkit.semantics.graph.graphs import Graph
from fsmxml._toolkit.semantics.graph.stepping import Stepper


def may_have_word_of_at_least(graph: Graph[W], length: int, budget: Budget) -> bool:
    """False proves that each word of at least this length weighs zero. Raises OverBudget.

    This assumes nothing of the semiring. It searches the vectors that prefixes leave on the states,
    and so it ends if those are finitely many. They are in a finite semiring, and wherever all long
    products are zero.
    """
    stepper = Stepper(graph, budget)
    queue = deque([(stepper.start(), length)])
    seen = set()
    while queue:
        vector, letters_missing = queue.popleft()
        if letters_missing == 0 and stepper.weight(vector) != stepper.operations.zero:
            return True
        for label, successor in stepper.step(vector).items():
            closed = stepper.close(successor)
            still_missing = max(0, letters_missing - sum(map(len, label)))
            key = frozenset(closed.items()), still_missing
            if closed and key not in seen:
                bits = sum(map(size_in_bits, closed.values()))
                budget.spend(STEPS_TO_STORE * len(closed) + bits // BITS_PER_STEP)
                seen.add(key)
                queue.append((closed, still_missing))
    return False
