"""What ``eval``, ``words``, ``apply`` and ``diff`` share: words coming in and going out."""

from collections.abc import Callable, Sequence
from typing import Any, TypeVar

import click

from fsmxml._core.algebra.semirings import NumericalSemiring, declaration_of
from fsmxml._core.algebra.value_types import type_of
from fsmxml._core.base.quoting import counted, printable
from fsmxml._core.expressions.syntax import Spelling
from fsmxml._core.expressions.word_text import BriefWriter, WordWriter
from fsmxml._core.rules.items import Item
from fsmxml._toolkit.formats.shared.wildcards import flag_note
from fsmxml._toolkit.semantics.operations.enumeration import Listing
from fsmxml.cli import console
from fsmxml.errors import UsageError
from fsmxml.model import Document

_F = TypeVar("_F", bound=Callable[..., Any])
_SOME_OF_ENDLESS = 20


def only_item(document: Document) -> Item:
    """The file's only automaton or expression, or the one that ``--item`` names."""
    if len(items := document.items) != 1:
        hint = "; choose one with --item" * bool(items)
        raise UsageError(f"the file holds {counted(len(items), 'item')}{hint}")
    tapes = type_of(items[0].value_type).all_tapes
    if flags := flag_note(letter for tape in tapes for letter in tape.letters):
        console.note_once(flags)
    return items[0]


def listing_options(command: _F) -> _F:
    """Adds ``count``, ``max_length``, ``separator`` and ``order``."""
    command = click.option(
        "--best",
        "order",
        is_flag=True,
        callback=lambda ctx, param, given: "best" if given else "shortest",
        help="Print the results by their weight: the lowest cost or the highest probability first.",
    )(command)
    command = click.option(
        "--separator", metavar="TEXT", help="What stands between the letters of a word."
    )(command)
    command = click.option(
        "--max-length",
        metavar="N",
        type=click.IntRange(0),
        help="Print only results of at most N letters, on all tapes together.",
    )(command)
    return click.option(
        "--count",
        metavar="N",
        type=click.IntRange(0),
        help=f"Stop after N results. By default all are printed, or {_SOME_OF_ENDLESS} if they "
        "may never end.",
    )(command)


class Table:
    """Prints a line for each result: its words and then its weight, with tabs between."""

    def __init__(
        self, spellings: Sequence[Spelling], numbers: NumericalSemiring, separator: str | None
    ) -> None:
        self._writers = [(BriefWriter if separator is None else WordWriter)(x) for x in spellings]
        self._numbers = numbers
        for writer in self._writers if separator is not None else ():
            writer.separator = separator or ""

    def print(self, listing: Listing, count: int | None, before: Sequence[str] = ()) -> str | None:
        """Returns where it stopped, if there is more."""
        has_weight = not declaration_of(self._numbers).is_boolean or not self._writers
        for number, (words, weight) in enumerate(listing):
            if number == count or (
                count is None and number == _SOME_OF_ENDLESS and listing.may_be_endless
            ):
                letters = counted(sum(map(len, words)), "letter")
                return f"stopped after {number:,}, and the next has {letters}; --count prints more"
            texts = [*before, *(each.word(x) for each, x in zip(self._writers, words, strict=True))]
            texts += [self._numbers.format(weight)] * has_weight
            print("\t".join(printable(text.replace("\\", "\\\\")) for text in texts))
        return None
