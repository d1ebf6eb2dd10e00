"""``fsmxml apply``."""

import itertools
import sys
from collections.abc import Iterator, Sequence
from io import BufferedIOBase
from typing import cast

import click

from fsmxml._core.base.quoting import counted, quote
from fsmxml._core.rules.items import Item
from fsmxml._toolkit.semantics.operations.evaluation import Prepared
from fsmxml._toolkit.semantics.operations.inversion import inverted
from fsmxml._toolkit.semantics.operations.ordering import Order
from fsmxml.cli import completion, console
from fsmxml.cli.loading import loading_options
from fsmxml.cli.lookups import lookups_in
from fsmxml.cli.query_options import Table, listing_options
from fsmxml.errors import UsageError

_MOST_AT_ONCE = 1 << 22  # bytes


@click.command("apply")
@click.argument("file", shell_complete=completion.files)
@click.argument("words", metavar="[WORD]...", nargs=-1)
@click.option(
    "--tapes",
    metavar="N",
    type=click.IntRange(1),
    default=1,
    help="Take N words as one input, for the first N tapes. [default: 1]",
)
@click.option(
    "--inverse", is_flag=True, help="Read the WORD on the second tape, and print the first."
)
@listing_options
@loading_options()
def command(
    file: str,
    words: tuple[str, ...],
    tapes: int,
    inverse: bool,
    order: Order,
    count: int | None,
    max_length: int | None,
    separator: str | None,
    **options: object,
) -> None:
    """Print a transducer's outputs for each WORD.

    The WORD is read on the first tape, and the shortest or the best outputs come first. Each line
    has a word for each other tape, and then the weight unless that is Boolean, with tabs between
    them. A rejected input draws a note.

    If you give no WORD, the inputs are the lines of standard input. In that case, and if you
    give several inputs, each line that is printed starts with the input that it belongs to.
    """
    if file == "-" and not words:
        raise UsageError("standard input cannot be both the file and the words; give WORDs")
    if len(words) % tapes:
        raise UsageError(f"--tapes {tapes} takes the WORDs {tapes} at a time, not {len(words)}")

    def prepare(item: Item) -> Prepared:
        return Prepared(inverted(item) if inverse else item, only_numbers=True)

    given = [words[at : at + tapes] for at in range(0, len(words), tapes)]
    with lookups_in(file, options, prepare, separator) as lookups:
        if tapes > (every := len(lookups.prepared.spellings)):
            has = counted(every, "tape")
            raise UsageError(f"an input is {counted(tapes, 'word')}, and the file has {has}")
        if tapes == every:
            console.say("note: the input takes every tape, so there is no output but its weight")
        table = None
        for batch in [given] if given else _batches(tapes):
            if lookups.admit(batch) or table is None:
                prepared = lookups.prepared
                table = Table(prepared.spellings[tapes:], prepared.type.numbers, separator)
            for texts in batch:
                listing = prepared.outputs(lookups.read(texts), max_length, order)
                if not listing:
                    short = " that short" * (max_length is not None)
                    console.say(f"note: {', '.join(map(quote, texts))} has no output{short}")
                elif stop := table.print(listing, count, () if len(given) == 1 else texts):
                    console.say(f"note: for {', '.join(map(quote, texts))}, {stop}")
                sys.stdout.flush()  # a program at the other end of a pipe may wait for the answer


def _batches(tapes: int) -> Iterator[list[Sequence[str]]]:
    """The inputs on standard input, as many at a time as have arrived."""
    stream, numbers, rest = cast(BufferedIOBase, sys.stdin.buffer), itertools.count(1), b""
    while data := stream.read1(_MOST_AT_ONCE) or b"\n" * bool(rest):
        *lines, rest = (rest + data).split(b"\n")
        batch = []
        try:
            for line in lines:
                batch.append(_input(line, next(numbers), tapes))
        except UsageError:
            yield batch
            raise
        yield batch


def _input(data: bytes, number: int, tapes: int) -> Sequence[str]:
    """A line, which is UTF-8 whatever the locale."""
    try:
        line = data.decode("utf-8-sig" if number == 1 else "utf-8")
    except UnicodeDecodeError:
        raise UsageError(f"line {number:,} of standard input is not UTF-8") from None
    texts = line.removesuffix("\r").split("\t", tapes - 1)
    if len(texts) != tapes:
        raise UsageError(
            f"line {number:,} of standard input has {counted(len(texts), 'word')}; "
            f"write {tapes}, with tabs between them"
        )
    return texts
