"""``fsmxml apply``."""

import sys
from collections.abc import Iterator, Sequence
from io import BufferedIOBase
from typing import cast

import click

from fsmxml._core.base.quoting import format_count, quote
from fsmxml._core.rules.items import Item
from fsmxml._toolkit.semantics.operations.evaluation import PreparedItem
from fsmxml._toolkit.semantics.operations.inversion import inverse_of
from fsmxml._toolkit.semantics.operations.ordering import Order
from fsmxml.cli import completion, console
from fsmxml.cli.loading import loading_options
from fsmxml.cli.lookups import open_lookups
from fsmxml.cli.query_options import ResultPrinter, listing_options
from fsmxml.errors import UsageError

_MAX_BYTES_PER_READ = 4 * 2**20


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

    def prepare(item: Item) -> PreparedItem:
        return PreparedItem(inverse_of(item) if inverse else item, only_numbers=True)

    inputs = [words[start : start + tapes] for start in range(0, len(words), tapes)]
    with open_lookups(file, options, prepare, separator) as lookups:
        _check_tape_count(tapes, len(lookups.prepared.spellings))
        batches = [inputs] if inputs else _read_batches_from_stdin(tapes)
        printer = None
        for batch in batches:
            was_reloaded = lookups.extend_alphabet(batch)
            prepared = lookups.prepared
            if was_reloaded or printer is None:
                output_spellings = prepared.spellings[tapes:]
                printer = ResultPrinter(output_spellings, prepared.type.numbers, separator)
            for texts in batch:
                listing = prepared.outputs(lookups.parse_words(texts), max_length, order)
                echoed_input = () if len(inputs) == 1 else texts
                if not listing:
                    that_short = "" if max_length is None else " that short"
                    console.say(f"note: {_quote_all(texts)} has no output{that_short}")
                elif stop_note := printer.print(listing, count, echoed_input):
                    console.say(f"note: for {_quote_all(texts)}, {stop_note}")
                sys.stdout.flush()  # A program at the other end of a pipe may wait for the answer.


def _check_tape_count(input_tapes: int, all_tapes: int) -> None:
    if input_tapes > all_tapes:
        raise UsageError(
            f"an input is {format_count(input_tapes, 'word')}, "
            f"and the file has {format_count(all_tapes, 'tape')}"
        )
    if input_tapes == all_tapes:
        console.say("note: the input takes every tape, so there is no output but its weight")


def _quote_all(texts: Sequence[str]) -> str:
    return ", ".join(map(quote, texts))


def _read_batches_from_stdin(tapes: int) -> Iterator[list[Sequence[str]]]:
    """The inputs on standard input, as many at a time as have arrived."""
    stream = cast(BufferedIOBase, sys.stdin.buffer)
    line_number = 0
    unfinished_line = b""
    while True:
        data = stream.read1(_MAX_BYTES_PER_READ)
        if not data:
            if not unfinished_line:
                return
            data = b"\n"  # The last line need not end in a line feed.
        *lines, unfinished_line = (unfinished_line + data).split(b"\n")
        batch = []
        try:
            for line in lines:
                line_number += 1
                batch.append(_split_line(line, line_number, tapes))
        except UsageError:
            yield batch  # The lines before the bad one still get their answers.
            raise
        yield batch


def _split_line(data: bytes, number: int, tapes: int) -> Sequence[str]:
    """The word for each tape. A line is in UTF-8, whatever the locale."""
    try:
        line = data.decode("utf-8-sig" if number == 1 else "utf-8")
    except UnicodeDecodeError:
        raise UsageError(f"line {number:,} of standard input is not UTF-8") from None
    texts = line.removesuffix("\r").split("\t", tapes - 1)
    if len(texts) != tapes:
        raise UsageError(
            f"line {number:,} of standard input has {format_count(len(texts), 'word')}; "
            f"write {tapes}, with tabs between them"
        )
    return texts
