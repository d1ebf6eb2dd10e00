"""Loads the files that ``diff`` compares.

An arc for "any symbol" is expanded over the alphabet when a file is loaded. For a fair comparison,
such a file is loaded again with the symbols of both files, and with a few that neither has.

AT&T text and OpenFst's binaries do not say whether they have one tape or two. Such a file is loaded
again if the reader's guess does not match what it is compared with.
"""

import warnings
from collections.abc import Iterable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from itertools import count, islice

from fsmxml._core.algebra.value_types import type_of
from fsmxml._core.base.notes import collect_open_alphabet_notes
from fsmxml._core.io.options import ReadOptions
from fsmxml._core.rules.items import Item
from fsmxml.cli import console
from fsmxml.cli.loading import Loader, open_for_loading
from fsmxml.errors import ConversionWarning, Error, UsageError

# This many unused letters stand for all the symbols that neither file names. It takes two to tell
# an arc that copies an unknown symbol from an arc that replaces it with another unknown symbol.
FRESH_SYMBOL_COUNT = 2


class ComparedFile:
    """The items of one file.

    Attributes:
        notes: What the reader had to say. They are not printed yet, since the file may still be
            read in another way.
        has_open_alphabet: Whether it has arcs for any symbol, and the user has not said with
            ``--alphabet`` which symbols there are.
    """

    def __init__(
        self, loader: Loader, flags: dict[str, object], further_options: ReadOptions
    ) -> None:
        self._loader = loader
        self._flags = flags
        self._further_options = further_options
        self.items: Sequence[Item]
        with warnings.catch_warnings(record=True) as notes:
            if flags["alphabet"] is not None:
                self.items = loader(further_options).items
                self.has_open_alphabet = False
            else:
                with collect_open_alphabet_notes() as wildcard_notes:
                    self.items = loader(further_options).items
                self.has_open_alphabet = bool(wildcard_notes)
        self.notes = [str(each.message) for each in notes]

    @property
    def tape_counts(self) -> list[int]:
        """The number of tapes of each item."""
        return [len(type_of(item.value_type).all_tapes) for item in self.items]

    def items_over(self, symbols: list[str]) -> Sequence[Item]:
        """The items, with "any symbol" expanded over these symbols too."""
        if not self.has_open_alphabet:
            return self.items
        # The notes on the file were taken when it was first loaded.
        with warnings.catch_warnings(action="ignore", category=ConversionWarning):
            return self._loader(self._further_options | {"alphabet": symbols}).items

    def reread(self, acceptor: bool) -> "ComparedFile | None":
        """The file as read with one tape or with two. It is None if the file leaves no choice."""
        if self._flags["acceptor"] is not None:
            return None
        try:
            return ComparedFile(self._loader, self._flags, {"acceptor": acceptor})
        except Error:  # The format has no such option, or the arcs do not fit it.
            return None


def match_tapes(first: ComparedFile, second: ComparedFile) -> tuple[ComparedFile, ComparedFile]:
    """The two files, of which one is read again if that gives it the tapes of the other."""
    if first.tape_counts == second.tape_counts:
        return first, second
    # Two tapes are tried first, so that an output label is not needlessly taken for a weight.
    for tape_count in 2, 1:
        wanted = [tape_count] * len(first.items)
        if first.tape_counts == wanted and (reread := second.reread(acceptor=tape_count == 1)):
            return first, reread
        if second.tape_counts == wanted and (reread := first.reread(acceptor=tape_count == 1)):
            return reread, second
    return first, second


def common_alphabet(items: Iterable[Item]) -> list[str]:
    """All the symbols that the items name, and then a few letters that none of them has."""
    named: set[str] = set()
    for item in items:
        for tape in type_of(item.value_type).all_tapes:
            named.update(str(letter) for letter in tape.letters if not isinstance(letter, tuple))
    characters = map(chr, count(ord("x")))
    unused_letters = (each for each in characters if each.isalpha() and each not in named)
    return [*sorted(named), *islice(unused_letters, FRESH_SYMBOL_COUNT)]


@contextmanager
def open_compared_files(
    paths: Sequence[str], options: dict[str, object], allow_unused_flags: bool
) -> Iterator[list[ComparedFile]]:
    """Load the files. A flag applies to each file whose format takes it."""
    console.refuse_repeated_stdin(paths)
    ignored_options: list[set[str]] = []  # This gets a set for each file.
    with ExitStack() as stack:
        files = []
        for path in paths:
            loader = stack.enter_context(
                open_for_loading(path, options, ignored_options=ignored_options)
            )
            files.append(ComparedFile(loader, options, {}))
        if not allow_unused_flags and (ignored_by_all := set.intersection(*ignored_options)):
            flag = min(ignored_by_all).replace("_", "-")
            raise UsageError(f"--{flag} has no effect on any of the files")
        yield files
