"""Loads the files that ``diff`` compares.

An arc for "any symbol" is expanded over the alphabet when a file is loaded. For a fair comparison,
such a file is loaded again with the symbols of both files, and with a few that neither has.
"""

import warnings
from collections.abc import Iterable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from itertools import count, islice

from fsmxml._core.algebra.value_types import type_of
from fsmxml._core.base.notes import collect_open_alphabet_notes
from fsmxml._core.rules.items import Item
from fsmxml.cli import console
from fsmxml.cli.loading import Loader, open_for_loading
from fsmxml.errors import ConversionWarning, UsageError

# This many unused letters stand for all the symbols that neither file names. It takes two to tell
# an arc that copies an unknown symbol from an arc that replaces it with another unknown symbol.
FRESH_SYMBOL_COUNT = 2


class ComparedFile:
    """The items of one file.

    Attributes:
        has_open_alphabet: Whether it has arcs for any symbol, and the user has not said with
            ``--alphabet`` which symbols there are.
    """

    def __init__(self, loader: Loader, alphabet_is_given: bool) -> None:
        self._loader = loader
        self.items: Sequence[Item]
        if alphabet_is_given:
            self.items = loader({}).items
            self.has_open_alphabet = False
        else:
            with collect_open_alphabet_notes() as wildcard_notes:
                self.items = loader({}).items
            self.has_open_alphabet = bool(wildcard_notes)

    def items_over(self, symbols: list[str]) -> Sequence[Item]:
        """The items, with "any symbol" expanded over these symbols too."""
        if not self.has_open_alphabet:
            return self.items
        # The notes on the file were printed when it was first loaded.
        with warnings.catch_warnings(action="ignore", category=ConversionWarning):
            return self._loader({"alphabet": symbols}).items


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
    alphabet_is_given = options["alphabet"] is not None
    ignored_options: list[set[str]] = []  # This gets a set for each file.
    with ExitStack() as stack:
        files = []
        for path in paths:
            loader = stack.enter_context(
                open_for_loading(path, options, ignored_options=ignored_options)
            )
            files.append(ComparedFile(loader, alphabet_is_given))
        if not allow_unused_flags and (ignored_by_all := set.intersection(*ignored_options)):
            flag = min(ignored_by_all).replace("_", "-")
            raise UsageError(f"--{flag} has no effect on any of the files")
        yield files
