"""The files that ``diff`` compares, over an alphabet in which none of their arcs is missing."""

import warnings
from collections.abc import Iterable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from itertools import count, islice

from fsmxml._core.algebra.value_types import type_of
from fsmxml._core.base.notes import open_alphabets
from fsmxml._core.rules.items import Item
from fsmxml.cli.loading import Read, loader
from fsmxml.errors import ConversionWarning, UsageError

STAND_INS = 2  # one would not show that the unknown symbol changes a symbol into another


class Side:
    """One file.

    Attributes:
        is_open: Whether it has arcs for any symbol, and the user has not said which there are.
    """

    def __init__(self, read: Read, has_alphabet: bool) -> None:
        self._read = read
        with ExitStack() as stack:
            found = [] if has_alphabet else stack.enter_context(open_alphabets())
            self.items: Sequence[Item] = read({}).items
        self.is_open = bool(found)

    def over(self, symbols: list[str]) -> Sequence[Item]:
        """The items, with "any symbol" written out over these symbols too."""
        if not self.is_open:
            return self.items
        with warnings.catch_warnings(action="ignore", category=ConversionWarning):
            return self._read({"alphabet": symbols}).items


def symbols_for(items: Iterable[Item]) -> list[str]:
    """All that the items name, and a few letters that stand in for all that they do not."""
    tapes = (tape for item in items for tape in type_of(item.value_type).all_tapes)
    named = {str(x) for tape in tapes for x in tape.letters if not isinstance(x, tuple)}
    others = (x for x in map(chr, count(ord("x"))) if x.isalpha() and x not in named)
    return [*sorted(named), *islice(others, STAND_INS)]


@contextmanager
def sides(
    paths: Sequence[str], options: dict[str, object], lenient: bool = False
) -> Iterator[list[Side]]:
    """A flag applies to each file whose format takes it.

    It must apply to one of them, unless this is ``lenient``.
    """
    if paths.count("-") > 1:
        raise UsageError("standard input can be read only once")
    unused: list[set[str]] = []
    with ExitStack() as stack:
        readers = (stack.enter_context(loader(path, options, None, unused)) for path in paths)
        loaded = [Side(read, options["alphabet"] is not None) for read in readers]
        for name in () if lenient else sorted(set.intersection(*unused)):
            raise UsageError(f"--{name.replace('_', '-')} has no effect on any of the files")
        yield loaded
