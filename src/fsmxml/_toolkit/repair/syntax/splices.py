"""Changes to a text, the fixes that are made of them, and the syntax faults that they mend."""

from operator import attrgetter
from typing import NamedTuple


class Splice(NamedTuple):
    """Replaces the characters between two indexes by a text."""

    start: int
    end: int
    text: str


class PendingFix(NamedTuple):
    """A ``Fix`` whose places are still indexes of the text, and not yet lines and columns."""

    message: str
    safe: bool
    splices: tuple[Splice, ...]


class SyntaxFault(NamedTuple):
    """A fault in the syntax of XML, at the index of the text where its author made it."""

    start: int
    message: str
    hint: str | None = None
    fix: PendingFix | None = None

    def with_fix_marked_unsafe(self) -> "SyntaxFault":
        if self.fix is None:
            return self
        return self._replace(fix=self.fix._replace(safe=False))


def insertion(index: int, text: str) -> Splice:
    return Splice(index, index, text)


def make_fix(message: str, *splices: Splice, safe: bool) -> PendingFix:
    """The splices are sorted by place. Insertions at one index keep the order that they have."""
    return PendingFix(message, safe, tuple(sorted(splices, key=attrgetter("start", "end"))))
