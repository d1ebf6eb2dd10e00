"""``fsmxml words``."""

import click

from fsmxml._core.algebra.value_types import type_of
from fsmxml._core.expressions.syntax import Syntax
from fsmxml._toolkit.semantics.graph.reserved_symbols import has_wildcards
from fsmxml._toolkit.semantics.operations.enumeration import words
from fsmxml._toolkit.semantics.operations.ordering import Order
from fsmxml.cli import completion, console
from fsmxml.cli.loading import load, loading_options
from fsmxml.cli.query_options import (
    ResultPrinter,
    listing_options,
    note_plain_flags,
    only_item,
    word_writer,
)


@click.command("words")
@click.argument("file", shell_complete=completion.files)
@listing_options
@loading_options()
def command(
    file: str,
    count: int | None,
    max_length: int | None,
    separator: str | None,
    order: Order,
    **options: object,
) -> None:
    """List the words whose weight is not zero, shortest first.

    Each line has a word for each tape, and then the weight unless that is Boolean. Tabs stand
    between them, so a tab, another control character or a backslash in a word is escaped.

    Symbols run together, as in cat+Pl. They have spaces between them only if the text could be cut
    in another way, or if most symbols of the alphabet are whole words.
    """
    item = only_item(load(file, options))
    note_plain_flags(item)
    if has_wildcards(type_of(item.value_type).all_tapes):
        console.note("the identity and unknown symbols are listed as plain symbols")
    writers = [
        word_writer(spelling, separator) for spelling in Syntax.of(item.value_type).all_tapes
    ]
    printer = ResultPrinter(writers, type_of(item.value_type).numbers)
    listing = words(item, max_length, order=order)
    if not listing:
        that_short = "" if max_length is None else " that short"
        console.say(f"note: no word{that_short} is accepted")
    elif stop_note := printer.print(listing, count):
        console.say(f"note: {stop_note}")
