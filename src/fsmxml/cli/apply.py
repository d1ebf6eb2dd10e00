"""``fsmxml apply``."""

import sys
from collections.abc import Sequence

import click

from fsmxml._core.base.quoting import format_count
from fsmxml._toolkit.semantics.graph.reserved_symbols import UNKNOWN
from fsmxml._toolkit.semantics.operations.conventions import Conventions
from fsmxml._toolkit.semantics.operations.evaluation import PreparedItem
from fsmxml._toolkit.semantics.operations.inversion import inverse_of
from fsmxml._toolkit.semantics.operations.ordering import Order, require_order
from fsmxml.cli import completion, console
from fsmxml.cli.loading import loading_options
from fsmxml.cli.lookups import Lookups, conventions_option, load_machine, quote_all
from fsmxml.cli.query_options import ResultPrinter, listing_options
from fsmxml.errors import Error, UsageError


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
@click.option(
    "--unknown",
    metavar="TEXT",
    help="Print TEXT as the output of each input that has none, as flookup prints +?.",
)
@conventions_option
@listing_options
@loading_options()
def command(
    file: str,
    words: tuple[str, ...],
    tapes: int,
    inverse: bool,
    unknown: str | None,
    conventions: Conventions,
    order: Order,
    count: int | None,
    max_length: int | None,
    separator: str | None,
    **options: object,
) -> None:
    """Print a transducer's outputs for each WORD.

    The WORD is read on the first tape, and the shortest or the best outputs come first. Each line
    has a word for each other tape, and then the weight unless that is Boolean, with tabs between
    them. A rejected input draws a note, unless you give --unknown. All the machines of an AT&T text
    are used, unless --item picks one.

    If you give no WORD, the inputs are the lines of standard input. In that case, and if you
    give several inputs, each line that is printed starts with the input that it belongs to. An
    input that cannot be used gets an error and sets the exit status, and the others go on.
    """
    if file == "-" and not words:
        raise UsageError("standard input cannot be both the file and the words; give WORDs")
    if len(words) % tapes:
        raise UsageError(f"--tapes {tapes} takes the WORDs {tapes} at a time, not {len(words)}")

    machine = load_machine(file, options, conventions)
    if inverse:
        machine = inverse_of(machine)
    prepared = PreparedItem(machine, only_numbers=True, conventions=conventions)
    _check_tape_count(tapes, len(prepared.spellings))
    require_order(prepared.type.numbers, order, max_length)
    _note_unknown_outputs(prepared, tapes)
    lookups = Lookups(prepared, separator)
    writers = [lookups.writer_for(index) for index in range(tapes, len(prepared.spellings))]
    printer = ResultPrinter(writers, prepared.type.numbers, as_plain_text=conventions == "hfst")

    def answer(texts: Sequence[str]) -> None:
        echoed_input = () if len(words) == tapes else texts
        has_output = False
        try:
            listing = prepared.outputs(lookups.parse_words(texts), max_length, order)
            has_output = bool(listing)
            if not has_output and unknown is None:
                that_short = "" if max_length is None else " that short"
                console.say(f"note: {quote_all(texts)} has no output{that_short}")
            elif stop_note := printer.print(listing, count, echoed_input):
                console.say(f"note: for {quote_all(texts)}, {stop_note}")
        except Error as error:
            lookups.report_unusable(error, echoed_input)
        if not has_output and unknown is not None:
            printer.print_line([*echoed_input, unknown])

    if words:
        for start in range(0, len(words), tapes):
            answer(words[start : start + tapes])
    else:
        for number, line in enumerate(sys.stdin.buffer, 1):
            try:
                answer(_split_line(line, number, tapes))
            except UsageError as error:
                lookups.report_unusable(error)
                if unknown is not None:
                    printer.print_line([line.decode(errors="replace").rstrip("\r\n"), unknown])
            sys.stdout.flush()  # A program at the other end of a pipe may wait for the answer.
    lookups.finish()


def _check_tape_count(input_tapes: int, all_tapes: int) -> None:
    if input_tapes > all_tapes:
        raise UsageError(
            f"an input is {format_count(input_tapes, 'word')}, "
            f"and the file has {format_count(all_tapes, 'tape')}"
        )
    if input_tapes == all_tapes:
        console.say("note: the input takes every tape, so there is no output but its weight")


def _note_unknown_outputs(prepared: PreparedItem, input_tapes: int) -> None:
    output_tapes = prepared.type.all_tapes[input_tapes:]
    if prepared.obeys_reserved_symbols and any(UNKNOWN in tape.letters for tape in output_tapes):
        console.note(
            f"in an output, {UNKNOWN} stands for any symbol that the machine does not name"
        )


def _split_line(data: bytes, number: int, tapes: int) -> Sequence[str]:
    """The word for each tape. A line is in UTF-8, whatever the locale."""
    try:
        line = data.decode("utf-8-sig" if number == 1 else "utf-8")
    except UnicodeDecodeError:
        raise UsageError(f"line {number:,} of standard input is not UTF-8") from None
    texts = line.removesuffix("\n").removesuffix("\r").split("\t", tapes - 1)
    if len(texts) != tapes:
        raise UsageError(
            f"line {number:,} of standard input has {format_count(len(texts), 'word')}; "
            f"write {tapes}, with tabs between them"
        )
    return texts
