"""``fsmxml words``."""

import click

from fsmxml.algebra.value_types import type_of
from fsmxml.behaviour.enumeration import words
from fsmxml.behaviour.ordering import Order
from fsmxml.cli import completion, console
from fsmxml.cli.loading import load, loading_options
from fsmxml.cli.questions import Table, listing_options, only_item
from fsmxml.expressions.syntax import Syntax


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
    """Print the words whose weight is not zero, shortest or best first.

    Each line has a word for each tape, and then the weight unless that is Boolean. Tabs stand
    between them.
    """
    item = only_item(load(file, options))
    table = Table(Syntax.of(item.value_type).all_tapes, type_of(item.value_type).numbers, separator)
    listing = words(item, max_length, order=order)
    if not listing:
        console.say(f"note: no word{' that short' * (max_length is not None)} has a weight")
    elif stop := table.print(listing, count):
        console.say(f"note: {stop}")
