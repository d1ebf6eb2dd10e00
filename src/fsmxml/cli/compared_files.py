"""Loads the files that ``diff`` compares.

For a fair comparison, an arc for "any symbol" is written out over the symbols of both files, and
over a few that neither has.

AT&T text and OpenFst's binaries do not say whether they have one tape or two. Such a file is loaded
again if the reader's guess does not match what it is compared with.
"""

import warnings
from collections.abc import Iterable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from itertools import count, islice

from fsmxml._core.algebra.value_types import type_of
from fsmxml._core.io.options import ReadOptions
from fsmxml._core.rules.items import Item
from fsmxml._toolkit.formats.shared.harmonizing import takes_any_symbol, without_wildcards
from fsmxml._toolkit.formats.shared.importing import extra_symbols
from fsmxml._toolkit.formats.shared.wildcards import flag_diacritics_note
from fsmxml.cli import console
from fsmxml.cli.loading import Loader, open_for_loading
from fsmxml.cli.query_options import letters_of
from fsmxml.errors import ConversionWarning, Error, UsageError

# This many unused letters stand for all the symbols that neither file names. It takes two to tell
# an arc that copies an unknown symbol from an arc that replaces it with another unknown symbol.
FRESH_SYMBOL_COUNT = 2


class ComparedFile:
    """The items of one file.

    Attributes:
        items: Its items, without their arcs for symbols that they do not name.
        notes: What the reader had to say. They are not printed yet, since the file may still be
            read in another way.
        has_open_alphabet: Whether it has arcs for any symbol, and the user has not said with
            ``--alphabet`` which symbols there are.
    """

    def __init__(self, loader: Loader, flags: dict[str, object], defaults: ReadOptions) -> None:
        self._loader = loader
        self._flags = flags
        alphabet = flags["alphabet"]
        with warnings.catch_warnings(record=True) as notes:
            self._items_as_read = loader.load(defaults | {"keep_wildcards": alphabet is None}).items
        self.notes = [str(each.message) for each in notes]
        flag_note = flag_diacritics_note(letters_of(self._items_as_read))
        if flag_note and flag_note not in self.notes:
            self.notes.append(flag_note)
        self.has_open_alphabet = alphabet is None and any(
            map(takes_any_symbol, self._items_as_read)
        )
        self.items = self._write_out(extra_symbols({"alphabet": str(alphabet or "")}))

    @property
    def tape_counts(self) -> list[int]:
        """The number of tapes of each item."""
        return [len(type_of(item.value_type).all_tapes) for item in self.items]

    def items_over(self, symbols: list[str]) -> Sequence[Item]:
        """The items, with "any symbol" expanded over these symbols too."""
        return self._write_out(symbols) if self.has_open_alphabet else self.items

    def _write_out(self, symbols: list[str]) -> Sequence[Item]:
        # An alphabet may be left empty and get a placeholder, which the user need not hear of.
        with warnings.catch_warnings(action="ignore", category=ConversionWarning):
            return [without_wildcards(item, symbols) for item in self._items_as_read]

    def reread(self, acceptor: bool) -> "ComparedFile | None":
        """The file as read with one tape or with two. It is None if the file leaves no choice."""
        if (
            self._flags["acceptor"] is not None
            or "acceptor" not in self._loader.format.read_options
        ):
            return None
        try:
            return ComparedFile(self._loader, self._flags, {"acceptor": acceptor})
        except Error:  # The arcs do not fit that number of tapes.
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
    named = {str(letter) for letter in letters_of(items) if not isinstance(letter, tuple)}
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
