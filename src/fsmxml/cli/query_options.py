"""What ``eval``, ``words`` and ``apply`` share: choosing the item, and listing the results."""

import re
from collections.abc import Iterable, Iterator, Sequence

import click

from fsmxml._core.algebra.letters import Letter
from fsmxml._core.algebra.semirings import NumericalSemiring, declaration_of
from fsmxml._core.algebra.value_types import type_of
from fsmxml._core.base.quoting import format_count, printable
from fsmxml._core.expressions.syntax import Spelling
from fsmxml._core.expressions.word_text import BriefWriter, WordWriter
from fsmxml._core.rules.items import Item
from fsmxml._toolkit.formats.shared.wildcards import flag_diacritics_note
from fsmxml._toolkit.semantics.operations.enumeration import Listing
from fsmxml.cli import console
from fsmxml.cli.flags import CommandFunction
from fsmxml.errors import UsageError
from fsmxml.model import Document

_DEFAULT_COUNT_IF_ENDLESS = 20
# These would break a line or its columns, or would steer a terminal.
_CONTROL_CHARACTER = re.compile(r"[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]")


def only_item(document: Document) -> Item:
    """The file's only automaton or expression, or the one that ``--item`` names."""
    if len(document.items) != 1:
        message = f"the file holds {format_count(len(document.items), 'item')}"
        if document.items:
            message += "; choose one with --item"
        raise UsageError(message)
    (item,) = document.items
    return item


def letters_of(items: Iterable[Item]) -> Iterator[Letter]:
    """The letters of every alphabet."""
    for item in items:
        for tape in type_of(item.value_type).all_tapes:
            yield from tape.letters


def note_plain_flags(item: Item) -> None:
    """If the item has flag diacritics, say that they are not obeyed."""
    if message := flag_diacritics_note(letters_of([item])):
        console.note_once(message)


def listing_options(command: CommandFunction) -> CommandFunction:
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
        help="Stop after N results. By default all are printed, or "
        f"{_DEFAULT_COUNT_IF_ENDLESS} if they may never end.",
    )(command)


class ResultPrinter:
    """Prints a line for each result: its words and then its weight, with tabs between.

    Args:
        writers: The writer of each tape's words.
        numbers: The weights.
        as_plain_text: Whether to escape only control characters, so that a word can be fed back.
            Otherwise backslashes and invisible characters are escaped too.
    """

    def __init__(
        self, writers: Sequence[WordWriter], numbers: NumericalSemiring, as_plain_text: bool = False
    ) -> None:
        self._writers = writers
        self._numbers = numbers
        self._as_plain_text = as_plain_text

    def print(self, listing: Listing, count: int | None, inputs: Sequence[str] = ()) -> str | None:
        """Print the results, each after the inputs. Returns a note if it stops before the end."""
        # A Boolean weight is always true, so it is printed only if the line has no word.
        prints_weight = not declaration_of(self._numbers).is_boolean or not self._writers
        for printed, (words, weight) in enumerate(listing):
            if count is None:
                must_stop = printed == _DEFAULT_COUNT_IF_ENDLESS and listing.may_be_endless
            else:
                must_stop = printed == count
            if must_stop:
                length = format_count(sum(map(len, words)), "letter")
                return f"stopped after {printed:,}, and the next has {length}; --count prints more"
            columns = list(inputs)
            for writer, word in zip(self._writers, words, strict=True):
                columns.append(writer.word(word))
            if prints_weight:
                columns.append(self._numbers.format(weight))
            self.print_line(columns)
        return None

    def print_line(self, columns: Iterable[str]) -> None:
        print("\t".join(map(self._escape, columns)))

    def _escape(self, text: str) -> str:
        if self._as_plain_text:
            return _CONTROL_CHARACTER.sub(lambda match: printable(match[0]), text)
        return printable(text.replace("\\", "\\\\"))


def word_writer(spelling: Spelling, separator: str | None) -> WordWriter:
    if separator is None:
        return BriefWriter(spelling)
    writer = WordWriter(spelling)
    writer.separator = separator
    return writer
