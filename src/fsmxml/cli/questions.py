"""What ``eval``, ``words``, ``apply`` and ``diff`` share: words coming in and going out."""

from collections.abc import Callable, Sequence
from itertools import islice
from typing import Any, TypeVar

import click

from fsmxml._base.quoting import counted, printable
from fsmxml.algebra.letters import Words, show_letter
from fsmxml.algebra.monoids import show_alphabet
from fsmxml.algebra.semirings import NumericalSemiring, declared
from fsmxml.behaviour.enumeration import Listing
from fsmxml.behaviour.evaluation import Prepared
from fsmxml.behaviour.items import Item
from fsmxml.cli import console
from fsmxml.cli.loading import load
from fsmxml.errors import UsageError
from fsmxml.expressions.syntax import Spelling
from fsmxml.expressions.word_text import WordWriter

_F = TypeVar("_F", bound=Callable[..., Any])
_SOME_OF_ENDLESS = 20


def load_one(file: str, options: dict[str, object]) -> Item:
    """The file's only automaton or expression, or the one that ``--item`` names."""
    items = load(file, options).items
    if len(items) != 1:
        hint = "; choose one with --item" * bool(items)
        raise UsageError(f"the file holds {counted(len(items), 'item')}{hint}")
    return items[0]


def read_words(prepared: Prepared, texts: Sequence[str], separator: str | None) -> Words:
    """The letters of a word for each of the first tapes. A foreign letter draws a note."""
    words = prepared.read(tuple(w.split(separator) if separator and w else w for w in texts))
    for word, tape in zip(words, prepared.type.all_tapes, strict=False):
        for letter in islice((each for each in word if each not in tape), 1):
            alphabet = show_alphabet(tape)
            console.say(f"note: the letter {show_letter(letter)} is not in the alphabet {alphabet}")
    return words


def listing_options(command: _F) -> _F:
    """Adds ``count``, ``max_length`` and ``separator``."""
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
        self._writers = [WordWriter(spelling) for spelling in spellings]
        self._numbers = numbers
        for writer in self._writers if separator is not None else ():
            writer.separator = separator or ""

    def print(self, listing: Listing, count: int | None, before: Sequence[str] = ()) -> str | None:
        """Returns where it stopped, if there is more."""
        if count is None and listing.may_be_endless:
            count = _SOME_OF_ENDLESS
        has_weight = not declared(self._numbers).is_boolean or not self._writers
        for words, weight in islice(listing, count):
            texts = [*before, *map(WordWriter.word, self._writers, words)]
            texts += [self._numbers.format(weight)] * has_weight
            print("\t".join(printable(text.replace("\\", "\\\\")) for text in texts))
        if (following := next(listing, None)) is None:
            return None
        letters = counted(sum(map(len, following.words)), "letter")
        return f"stopped after {count:,}, and the next has {letters}; --count prints more"
