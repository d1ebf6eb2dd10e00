"""The one limit on work that can grow faster than its input."""

from __future__ import annotations

import math
from collections.abc import Iterator
from contextlib import contextmanager

from fsmxml._core.base import limits
from fsmxml.errors import EvaluationError


class OverBudget(EvaluationError):
    """A task has used up its steps."""


class Budget:
    """The steps that a task may still take. One step follows an arc or changes a weight.

    ``task`` is the subject of the message, such as "deciding ambiguity".
    """

    def __init__(self, task: str, steps: float) -> None:
        self._task = task
        self.steps = steps
        self.remaining = steps

    @classmethod
    def for_question(cls, task: str, arcs: int) -> Budget:
        """For a task that can answer "not decided"."""
        return cls(task, limits.MAX_STEPS + limits.STEPS_PER_ARC * arcs)

    @classmethod
    def for_result(cls, task: str, arcs: int) -> Budget:
        """For a task that can only succeed or fail."""
        return cls(
            task, limits.STEP_FACTOR_BEFORE_ERROR * limits.MAX_STEPS + limits.STEPS_PER_ARC * arcs
        )

    @classmethod
    def unlimited(cls) -> Budget:
        """For lazy results, where the caller decides how far to go."""
        return cls("", math.inf)

    @contextmanager
    def share(self, fraction: float, max_steps: float = math.inf) -> Iterator[Budget]:
        """A budget for a subtask. The steps that the subtask uses are taken from this one too."""
        share = Budget(self._task, min(max_steps, self.remaining * fraction))
        try:
            yield share
        finally:
            self.remaining -= share.steps - max(share.remaining, 0)

    def renew(self) -> None:
        """Restore all the steps. A lazy task does so each time that it yields a result."""
        self.remaining = self.steps

    def spend(self, steps: int) -> None:
        """Raises OverBudget."""
        self.remaining -= steps
        if self.remaining < 0:
            raise OverBudget(f"{self._task} takes more than the limit of {self.steps:,} steps")


STEPS_TO_STORE = 4
"""The steps that are charged for each object that is stored, so that a budget bounds memory too."""
BITS_PER_STEP = 256
"""Arithmetic on a long exact number costs one more step for each run of this many bits."""
