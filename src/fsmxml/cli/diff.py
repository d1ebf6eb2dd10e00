"""``fsmxml diff``."""

import os
import stat
import warnings
from collections import Counter
from collections.abc import Iterator, Sequence
from enum import StrEnum
from typing import NamedTuple

import click

from fsmxml._core.base.notes import note
from fsmxml._core.base.quoting import format_count, printable
from fsmxml._core.rules.items import Item
from fsmxml._toolkit.semantics.operations.comparison import compare
from fsmxml.cli import completion, console
from fsmxml.cli.compared_expression import ComparedExpression
from fsmxml.cli.compared_files import (
    FRESH_SYMBOL_COUNT,
    ComparedFile,
    common_alphabet,
    match_tapes,
    open_compared_files,
)
from fsmxml.cli.loading import loading_options
from fsmxml.cli.reports.comparisons import describe_comparison
from fsmxml.errors import Error, ParseError, UsageError, ValidationError

_EXIT_EQUAL = 0
_EXIT_DIFFERENT = 1
_EXIT_UNDECIDED = 2


class _Outcome(StrEnum):
    EQUAL = "equal"
    DIFFERENT = "different"
    NOT_DECIDED = "not decided"
    NOT_READ = "not read"


_OUTCOME_OF_ANSWER = {True: _Outcome.EQUAL, False: _Outcome.DIFFERENT, None: _Outcome.NOT_DECIDED}


@click.command("diff")
@click.argument("files", metavar="A B...", nargs=-1, shell_complete=completion.files)
@click.option(
    "-e",
    "--expression",
    "expressions",
    metavar="TEXT",
    multiple=True,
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
    expressions: tuple[str, ...],
    budget: int | None,
    tolerance: float | None,
    **options: object,
) -> None:
    """Tell whether files give every word the same weight.

    The files may be in any formats. If they differ, it prints a shortest word that tells them
    apart, and says which accepts it or what its weights are. Files with several automata or
    expressions are compared item by item. A flag for reading applies to each file whose format
    takes it.

    With several files B, or a folder, each is compared with A and gets one line, and the totals
    come last. One that cannot be read does not stop the others.

    The exit status is 0 if all are equal, 1 if some are not, and otherwise 2 if that was not
    decided or a file cannot be used.
    """
    expression = expressions[-1] if expressions else None
    if len(expressions) > 1:
        console.note(
            "only the last -e counts; to compare two expressions, save one as a .regex file"
        )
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

    try:
        with open_compared_files(paths_to_open, options, allow_unused_flags=has_many) as loaded:
            reference = loaded[0] if expression is None else ComparedExpression(expression)
            comparer = _Comparer(reference_name, reference, budget, tolerance)
            if has_many:
                outcomes = _compare_many(comparer, other_paths, options)
            else:
                outcomes = _compare_one(comparer, other_paths[0], loaded[-1])
    except ValidationError as error:  # The usual exit status for this would mean "different".
        console.show_report(error.report)
        outcomes = {_Outcome.NOT_READ}
    except Error as error:
        raise UsageError(str(error)) from None
    raise click.exceptions.Exit(_exit_status(outcomes))


def _exit_status(outcomes: set[_Outcome]) -> int:
    if _Outcome.DIFFERENT in outcomes:
        return _EXIT_DIFFERENT
    if outcomes <= {_Outcome.EQUAL}:
        return _EXIT_EQUAL
    return _EXIT_UNDECIDED


class _Verdict(NamedTuple):
    """The result for a pair of items, or for a whole file."""

    outcome: _Outcome
    text: str


class _Comparer(NamedTuple):
    """Compares files with the reference, which is the first file or an expression."""

    reference_name: str
    reference: ComparedFile | ComparedExpression
    budget: int | None
    tolerance: float | None

    @property
    def expression_error(self) -> ParseError | None:
        """The error in the reference, if that is an expression which has fitted no file so far."""
        if isinstance(self.reference, ComparedExpression):
            return self.reference.error
        return None

    def note_foreign_letters(self) -> None:
        if isinstance(self.reference, ComparedExpression):
            self.reference.note_foreign_letters()

    def compare_with(self, name: str, file: ComparedFile) -> Iterator[_Verdict]:
        """Yield a verdict for each item of a file."""
        reference = self.reference
        reference_items: Sequence[Item]
        if isinstance(reference, ComparedFile):
            reference, file = match_tapes(reference, file)
            for message in reference.notes:
                console.note_once(message)
            reference_items = reference.items
            has_open_alphabet = file.has_open_alphabet or reference.has_open_alphabet
        else:
            reference_items, file = reference.parse_for(file)
            has_open_alphabet = file.has_open_alphabet
        for message in file.notes:
            note(message)
        items = file.items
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
                    ' ("any symbol" was tried with every named symbol '
                    f"and {FRESH_SYMBOL_COUNT} new ones)"
                )
            if len(items) > 1:
                text = f"item {number}: {text}"
            yield _Verdict(_OUTCOME_OF_ANSWER[comparison.equal], text)

    def _item_count_error(self, reference_count: int, name: str, count: int) -> UsageError:
        if isinstance(self.reference, ComparedExpression):
            reference_count = 1
        message = (
            f"{printable(self.reference_name)} holds {format_count(reference_count, 'item')} and "
            f"{printable(name)} holds {count:,}"
        )
        if reference_count and count:
            message += "; take one out with `fsmxml convert --item`"
        return UsageError(message)


def _compare_one(comparer: _Comparer, path: str, file: ComparedFile) -> set[_Outcome]:
    """Print the whole verdict for each item of the file."""
    outcomes = set()
    for verdict in comparer.compare_with(path, file):
        print(verdict.text, flush=True)
        outcomes.add(verdict.outcome)
    comparer.note_foreign_letters()
    return outcomes


def _compare_many(
    comparer: _Comparer, arguments: Sequence[str], options: dict[str, object]
) -> set[_Outcome]:
    """Print one line for each file, and then the totals."""
    totals: Counter[_Outcome] = Counter()
    waiting_lines = []
    for path in _expand_folders(arguments, comparer.reference_name):
        if _is_special_file(path) and path not in arguments:
            # Nobody may ever write to a named pipe, so one is opened only if the user names it.
            verdict = _Verdict(_Outcome.NOT_READ, "not read: it is not a regular file")
        else:
            verdict = _judge_file(comparer, path, options)
        totals[verdict.outcome] += 1
        waiting_lines.append(printable(f"{path}: {verdict.text}"))
        # An expression that fits no file is reported once, in place of a line for each file.
        if comparer.expression_error is None:
            print(*waiting_lines, sep="\n", flush=True)
            waiting_lines.clear()
    if comparer.expression_error is not None:
        raise comparer.expression_error
    comparer.note_foreign_letters()

    counts = [f"{totals[outcome]:,} {outcome}" for outcome in _Outcome if totals[outcome]]
    print(f"{format_count(totals.total(), 'file')}: {', '.join(counts) or 'nothing to compare'}")
    return set(totals)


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
            found = list(_list_folder(path))
            if not found:
                raise UsageError(f"{printable(path)}: the folder holds no file")
            for file in found:
                if file == path or os.path.realpath(file) != real_reference_path:
                    files.append(file)
    return files


def _list_folder(folder: str) -> Iterator[str]:
    """All that is below a folder and not hidden. A link to a folder is listed, and not followed."""
    try:
        entries = sorted(os.scandir(folder), key=lambda entry: entry.name)
    except OSError:  # A folder that cannot be read is listed as itself, and gets its line too.
        yield folder
        return
    for entry in entries:
        if entry.name.startswith("."):
            continue
        if entry.is_dir(follow_symlinks=False):
            yield from _list_folder(entry.path)
        else:
            yield entry.path


def _is_special_file(path: str) -> bool:
    """Whether the path leads to a pipe, a socket or a device."""
    try:
        mode = os.stat(path).st_mode
    except OSError:  # Opening it will tell the cause.
        return False
    return not (stat.S_ISREG(mode) or stat.S_ISDIR(mode))


def _judge_file(comparer: _Comparer, path: str, options: dict[str, object]) -> _Verdict:
    """A verdict of one line for one of many files. Its notes go to standard error."""
    with warnings.catch_warnings(record=True) as notes:
        try:
            with open_compared_files([path], options, allow_unused_flags=True) as (file,):
                verdicts = list(comparer.compare_with("this file", file))
            verdict = _as_one_line(_deciding_verdict(verdicts))
        except ParseError as error:
            text = f"not decided: column {error.column} of the expression: {error.reason}"
            verdict = _Verdict(_Outcome.NOT_DECIDED, text)
        except ValidationError as error:
            first_error = error.report.errors[0]
            where = f"line {first_error.line}: " if first_error.line else ""
            verdict = _Verdict(_Outcome.NOT_READ, f"not read: {where}{first_error.message}")
        except OSError as error:
            verdict = _Verdict(_Outcome.NOT_READ, f"not read: {error.strerror or error}")
        except Error as error:
            verdict = _Verdict(_Outcome.NOT_DECIDED, f"not decided: {error}")
    for each in notes:
        console.say(f"note: {printable(path)}: {each.message}")
    return verdict


def _deciding_verdict(verdicts: list[_Verdict]) -> _Verdict:
    """The first that says "different", or else the first that is undecided, or else the first."""
    for outcome in _Outcome.DIFFERENT, _Outcome.NOT_DECIDED:
        for verdict in verdicts:
            if verdict.outcome is outcome:
                return verdict
    return verdicts[0]


def _as_one_line(verdict: _Verdict) -> _Verdict:
    headline, *details = verdict.text.split("\n")
    if verdict.outcome is _Outcome.EQUAL:  # Then all of the items are, and not only the first.
        headline = headline.removeprefix("item 1: ")
    if not details:
        return verdict._replace(text=headline)
    weight_lines, hints = details[:2], details[2:]
    weights = " and ".join(line.strip() for line in weight_lines)
    return verdict._replace(text="; ".join([f"{headline} {weights}", *hints]))
