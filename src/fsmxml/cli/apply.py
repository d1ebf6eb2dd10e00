"""``fsmxml apply``."""

import sys
from collections.abc import Iterator, Sequence

import click

from fsmxml._base.quoting import counted, quote
from fsmxml.behaviour.evaluation import Prepared
from fsmxml.cli import console
from fsmxml.cli.loading import loading_options
from fsmxml.cli.questions import Table, listing_options, load_one, read_words
from fsmxml.errors import UsageError


@click.command("apply")
@click.argument("file")
@click.argument("words", metavar="[WORD]...", nargs=-1)
@click.option(
    "--tapes",
    metavar="N",
    type=click.IntRange(1),
    default=1,
    help="Take N words as one input, for the first N tapes. [default: 1]",
)
@listing_options
@loading_options()
def command(
    file: str,
    words: tuple[str, ...],
    tapes: int,
    count: int | None,
    max_length: int | None,
    separator: str | None,
    **options: object,
) -> None:
    """Print a transducer's outputs for each WORD.

    The WORD is read on the first tape, and the shortest outputs come first. Each line has a word
    for each other tape, and then the weight unless that is Boolean, with tabs between them. A
    rejected input draws a note.

    If you give no WORD, the inputs are the lines of standard input. In that case, and if you
    give several inputs, each line that is printed starts with the input that it belongs to.
    """
    if file == "-" and not words:
        raise UsageError("standard input cannot be both the file and the words; give WORDs")
    if len(words) % tapes:
        raise UsageError(f"--tapes {tapes} takes the WORDs {tapes} at a time, not {len(words)}")
    prepared = Prepared(load_one(file, options), only_numbers=True)
    if tapes > len(prepared.spellings):
        has = counted(len(prepared.spellings), "tape")
        raise UsageError(f"an input is {counted(tapes, 'word')}, and the file has {has}")
    if tapes == len(prepared.spellings):
        console.say("note: the input takes every tape, so there is no output but its weight")
    table = Table(prepared.spellings[tapes:], prepared.type.numbers, separator)
    given = [words[at : at + tapes] for at in range(0, len(words), tapes)]
    for texts in given or _lines(tapes):
        listing = prepared.outputs(read_words(prepared, texts, separator), max_length)
        name = ", ".join(map(quote, texts))
        if not listing:
            console.say(f"note: {name} has no output{' that short' * (max_length is not None)}")
        elif stop := table.print(listing, count, () if len(given) == 1 else texts):
            console.say(f"note: for {name}, {stop}")
        sys.stdout.flush()  # a program at the other end of a pipe may wait for the answer


def _lines(tapes: int) -> Iterator[Sequence[str]]:
    """The inputs on standard input, which is UTF-8 whatever the locale."""
    for number, data in enumerate(sys.stdin.buffer, 1):
        try:
            line = data.decode("utf-8-sig" if number == 1 else "utf-8")
        except UnicodeDecodeError:
            raise UsageError(f"line {number:,} of standard input is not UTF-8") from None
        texts = line.removesuffix("\n").removesuffix("\r").split("\t", tapes - 1)
        if len(texts) != tapes:
            raise UsageError(
                f"line {number:,} of standard input has {counted(len(texts), 'word')}; "
                f"write {tapes}, with tabs between them"
            )
        yield texts
