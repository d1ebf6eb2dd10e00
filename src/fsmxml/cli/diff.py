"""``fsmxml diff``."""

import os
import warnings
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import click

from fsmxml._core.algebra.monoids import monoid_with_tapes, tape_over
from fsmxml._core.algebra.semirings import SeriesSemiring
from fsmxml._core.algebra.value_types import type_of
from fsmxml._core.base.quoting import format_count, printable
from fsmxml._core.expressions.syntax import LONG_LETTER_PATTERNS
from fsmxml._core.io.many_files import find_files
from fsmxml._core.rules.items import Item
from fsmxml._toolkit.formats.expression import parse_regexp
from fsmxml._toolkit.semantics.operations.comparison import compare
from fsmxml.cli import completion, console
from fsmxml.cli.compared_files import (
    FRESH_SYMBOL_COUNT,
    ComparedFile,
    common_alphabet,
    open_compared_files,
)
from fsmxml.cli.loading import loading_options
from fsmxml.cli.reports.comparisons import describe_comparison
from fsmxml.errors import Error, ParseError, UsageError, ValidationError
from fsmxml.model import Sort

_EXIT_EQUAL = 0
_EXIT_DIFFERENT = 1
_EXIT_UNDECIDED = 2


@click.command("diff")
@click.argument("files", metavar="A B...", nargs=-1, shell_complete=completion.files)
@click.option(
    "-e",
    "--expression",
    metavar="TEXT",
    help="An expression that stands in place of A, with the semiring and the tapes of what it is "
    "compared with. As in a textbook, digits are letters, and ε or λ is the empty word.",
)
@click.option(
    "--budget",
    metavar="STEPS",
    type=click.IntRange(1),
    help="The most work to do before giving up. The default takes about a second.",
)
@click.option(
    "--tolerance",
    metavar="X",
    type=click.FloatRange(0),
    help="Let a word's two weights differ by X for each of its letters, such as 1e-4. For costs "
    "that is their difference, and for other numbers their relative difference.",
)
@loading_options()
def command(
    files: tuple[str, ...],
    expression: str | None,
    budget: int | None,
    tolerance: float | None,
    **options: object,
) -> None:
    """Tell whether files give every word the same weight.

    The files may be in any formats. If they differ, it prints a shortest word that tells them
    apart, with both its weights. Files with several automata or expressions are compared item by
    item. A flag for reading applies to each file whose format takes it.

    With several files B, or a folder, each is compared with A and gets one line. One that cannot be
    read does not stop the others.

    The exit status is 0 if all are equal, 1 if some are not, and otherwise 2 if that was not
    decided or a file cannot be used.
    """
    files_needed = 2 if expression is None else 1
    if len(files) < files_needed:
        raise click.UsageError("give two files or more, or an expression with -e and a file")
    if expression is None:
        reference_name = files[0]
        reference_paths = files[:1]
        other_paths = files[1:]
    else:
        reference_name = "the expression"
        reference_paths = ()
        other_paths = files
    has_many = len(other_paths) > 1 or os.path.isdir(other_paths[0])
    # If there are many other files, each is opened when its turn comes.
    paths_to_open = reference_paths if has_many else files

    answers: set[bool | None] = set()
    try:
        with open_compared_files(paths_to_open, options, allow_unused_flags=has_many) as loaded:
            reference = loaded[0] if expression is None else expression
            comparer = _Comparer(reference_name, reference, budget, tolerance)
            if has_many:
                for path in _expand_folders(other_paths, reference_name):
                    answers.add(_compare_one_of_many(comparer, path, options))
            else:
                for verdict in comparer.compare_with(other_paths[0], loaded[-1]):
                    print(verdict.text)
                    answers.add(verdict.equal)
    except ValidationError as error:  # The usual exit status for this would mean "different".
        console.show_report(error.report)
        answers = {None}
    except Error as error:
        raise UsageError(str(error)) from None
    raise click.exceptions.Exit(_exit_status(answers))


def _exit_status(answers: set[bool | None]) -> int:
    if False in answers:
        return _EXIT_DIFFERENT
    if None in answers:
        return _EXIT_UNDECIDED
    return _EXIT_EQUAL


class _Verdict(NamedTuple):
    """The result for one pair of items. ``equal`` is None if that was not decided."""

    equal: bool | None
    text: str


class _Comparer(NamedTuple):
    """Compares files with the reference, which is the first file or the text of an expression."""

    reference_name: str
    reference: ComparedFile | str
    budget: int | None
    tolerance: float | None

    def compare_with(self, name: str, file: ComparedFile) -> Iterator[_Verdict]:
        """Yield a verdict for each item of a file."""
        reference = self.reference
        items = file.items
        reference_items: Sequence[Item]
        if isinstance(reference, ComparedFile):
            reference_items = reference.items
            has_open_alphabet = file.has_open_alphabet or reference.has_open_alphabet
        else:
            reference_items = [_parse_with_type_of(item, reference) for item in items]
            has_open_alphabet = file.has_open_alphabet
        if has_open_alphabet:
            symbols = common_alphabet([*reference_items, *items])
            if isinstance(reference, ComparedFile):
                reference_items = reference.items_over(symbols)
            items = file.items_over(symbols)
        if not items or len(reference_items) != len(items):
            raise self._item_count_error(len(reference_items), name, len(items))

        for number, pair in enumerate(zip(reference_items, items, strict=True), 1):
            comparison = compare(*pair, budget=self.budget, tolerance=self.tolerance)
            names = self.reference_name, name
            text = describe_comparison(comparison, names, pair, self.tolerance)
            if comparison.equal and has_open_alphabet:
                text += (
                    ', with "any symbol" tried as all that are named '
                    f"and {FRESH_SYMBOL_COUNT} others"
                )
            if len(items) > 1:
                text = f"item {number}: {text}"
            yield _Verdict(comparison.equal, text)

    def _item_count_error(self, reference_count: int, name: str, count: int) -> UsageError:
        if isinstance(self.reference, str):
            reference_count = 1
        message = (
            f"{printable(self.reference_name)} holds {format_count(reference_count, 'item')} and "
            f"{printable(name)} holds {count:,}"
        )
        if reference_count and count:
            message += "; take one out with `fsmxml convert --item`"
        return UsageError(message)


def _parse_with_type_of(item: Item, text: str) -> Item:
    """Parse an expression with the item's semiring and number of tapes.

    Where characters can be letters, the item's alphabet is not imposed. A word with a letter that
    the item lacks is then a witness of a difference, and not an error.
    """
    item_type = type_of(item.value_type)
    tapes = []
    for tape in item_type.all_tapes:
        if any(sort in LONG_LETTER_PATTERNS for sort in tape.sorts):
            tapes.append(tape)
        else:
            tapes.append(tape_over((Sort.LETTERS,) * len(tape.sorts), None))
    if not tapes:  # An expression cannot have the unit monoid.
        tapes.append(tape_over((Sort.LETTERS,), None))
    return parse_regexp(text, SeriesSemiring(item_type.numbers, monoid_with_tapes(tuple(tapes))))


def _expand_folders(arguments: Sequence[str], reference_path: str) -> list[str]:
    """Replace each folder with the files below it, apart from hidden ones and the reference."""
    console.refuse_repeated_stdin([reference_path, *arguments])
    real_reference_path = os.path.realpath(reference_path)
    files = []
    for argument in arguments:
        for path in console.expand_path(argument):
            if not os.path.isdir(path):
                files.append(path)
                continue
            found = list(find_files([path], extensions=("",)))  # Every name ends in "".
            if not found:
                raise UsageError(f"{printable(path)}: the folder holds no file")
            for file in found:
                # A folder that cannot be read is found as itself, and gets its line too.
                if file == path or os.path.realpath(file) != real_reference_path:
                    files.append(file)
    return files


def _compare_one_of_many(comparer: _Comparer, path: str, options: dict[str, object]) -> bool | None:
    """Print one line for a file, and return its answer. Its notes go to standard error."""
    name = printable(path)
    answer = None
    with warnings.catch_warnings(record=True) as notes:
        try:
            with open_compared_files([path], options, allow_unused_flags=True) as (file,):
                verdicts = list(comparer.compare_with(path, file))
            verdict = _deciding_verdict(verdicts)
            answer = verdict.equal
            text = _as_one_line(verdict, name)
        except ParseError as error:
            text = f"not decided: column {error.column} of the expression: {error.reason}"
        except ValidationError as error:
            first_error = error.report.errors[0]
            where = f"line {first_error.line}: " if first_error.line else ""
            text = f"not read: {where}{first_error.message}"
        except OSError as error:
            text = f"not read: {error.strerror or error}"
        except Error as error:
            text = f"not decided: {error}"
    for note in notes:
        console.say(f"note: {name}: {note.message}")
    print(f"{name}: {printable(text)}", flush=True)
    return answer


def _deciding_verdict(verdicts: list[_Verdict]) -> _Verdict:
    """The first that says "different", or else the first that is undecided, or else the first."""
    for answer in False, None:
        for verdict in verdicts:
            if verdict.equal is answer:
                return verdict
    return verdicts[0]


def _as_one_line(verdict: _Verdict, file_name: str) -> str:
    headline, *details = verdict.text.split("\n")
    if verdict.equal:  # Then all of the items are equal, and not only the first.
        headline = headline.removeprefix("item 1: ")
    if not details:
        return headline
    weight_lines, hints = details[:2], details[2:]
    weights = " and ".join(line.strip() for line in weight_lines).removesuffix(f" in {file_name}")
    return "; ".join([f"{headline} {weights} here", *hints])
