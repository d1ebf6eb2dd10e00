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
        self.steps = self.left = steps

    @classmethod
    def for_question(cls, task: str, arcs: int) -> Budget:
        """For a task that can answer "not decided"."""
        return cls(task, limits.MAX_STEPS + limits.STEPS_PER_ARC * arcs)

    @classmethod
    def for_result(cls, task: str, arcs: int) -> Budget:
        """For a task that can only succeed or fail."""
        return cls(task, limits.PATIENCE * limits.MAX_STEPS + limits.STEPS_PER_ARC * arcs)

    @classmethod
    def unlimited(cls) -> Budget:
        """For lazy results, where the caller decides how far to go."""
        return cls("", math.inf)

    @contextmanager
    def share(self, part: float, most: float = math.inf) -> Iterator[Budget]:
        """A budget of a part of the steps that are left. What it uses is taken from this one."""
        share = Budget(self._task, min(most, self.left * part))
        try:
            yield share
        finally:
            self.left -= share.steps - max(share.left, 0)

    def renew(self) -> None:
        """For a lazy task that has just given a result."""
        self.left = self.steps

    def spend(self, steps: int) -> None:
        """Raises OverBudget."""
        self.left -= steps
        if self.left < 0:
            raise OverBudget(f"{self._task} takes more than the limit of {self.steps:,} steps")


STORING = 4
"""The steps that count for each thing that is kept, so that a budget bounds memory too."""
BITS_PER_STEP = 256
"""Arithmetic on a long exact number counts a further step for each so many bits."""
