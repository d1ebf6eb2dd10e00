"""The plain record of one step, which a view gives and a builder takes."""

from dataclasses import dataclass, field
from typing import Generic

from fsmxml._core.algebra.letters import Words
from fsmxml._core.algebra.semiring_operations import W
from fsmxml.model import Final, Initial, RegExp, Transition


@dataclass(frozen=True, slots=True)
class Arc(Generic[W]):
    """An arc is one step of a path.

    Attributes:
        source: The id of the state that it leaves.
        target: The id of the state that it enters.
        words: What it reads: a tuple of letters for each tape.
        weight: A number, which is never the semiring's zero.
        element: The ``Transition``, ``Initial``, ``Final`` or ``RegExp`` that it comes from.
    """

    source: str
    target: str
    words: Words
    weight: W
    element: Transition | Initial | Final | RegExp = field(compare=False, repr=False)
