"""What ``eval``, ``words`` and ``apply`` share: choosing the item, and listing the results."""

from collections.abc import Sequence

import click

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


def only_item(document: Document) -> Item:
    """The file's only automaton or expression, or the one that ``--item`` names."""
    if len(document.items) != 1:
        message = f"the file holds {format_count(len(document.items), 'item')}"
        if document.items:
            message += "; choose one with --item"
        raise UsageError(message)
    (item,) = document.items
    tapes = type_of(item.value_type).all_tapes
    if note_on_flag_diacritics := flag_diacritics_note(
        letter for tape in tapes for letter in tape.letters
    ):
        console.note_once(note_on_flag_diacritics)
    return item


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
    """Prints a line for each result: its words and then its weight, with tabs between."""

    def __init__(
        self, spellings: Sequence[Spelling], numbers: NumericalSemiring, separator: str | None
    ) -> None:
        self._numbers = numbers
        self._writers = [_word_writer(spelling, separator) for spelling in spellings]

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
            print("\t".join(printable(text.replace("\\", "\\\\")) for text in columns))
        return None


def _word_writer(spelling: Spelling, separator: str | None) -> WordWriter:
    if separator is None:
        return BriefWriter(spelling)
    writer = WordWriter(spelling)
    writer.separator = separator
    return writer
