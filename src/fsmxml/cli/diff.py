"""``fsmxml diff``."""

import os
import warnings
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import click

from fsmxml._core.algebra.letters import Letters, Words, show_letter
from fsmxml._core.algebra.monoids import product_of, tape_over
from fsmxml._core.algebra.numbers import is_finite
from fsmxml._core.algebra.semirings import NumericalSemiring, SeriesSemiring
from fsmxml._core.algebra.value_types import type_of
from fsmxml._core.base.quoting import counted, printable
from fsmxml._core.expressions.syntax import RUNS
from fsmxml._core.io.many_files import find_files
from fsmxml._core.rules.items import Item
from fsmxml._toolkit.formats.expression import expression_in
from fsmxml._toolkit.semantics.exact import exactly
from fsmxml._toolkit.semantics.operations.comparison import ONLY_ROUNDING, Comparison, compare
from fsmxml.cli import completion, console
from fsmxml.cli.compared_files import STAND_INS, Side, sides, symbols_for
from fsmxml.cli.loading import loading_options
from fsmxml.errors import Error, ParseError, UsageError, ValidationError
from fsmxml.model import Sort

_EQUAL, _DIFFERENT, _UNDECIDED = range(3)
_ONE_TAPE = (tape_over((Sort.LETTERS,), None),)  # an expression cannot have the unit monoid
_DIGITS = 10**5  # OpenFst keeps seven, and a path adds up their errors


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
    if len(files) < 1 + (expression is None):
        raise click.UsageError("give two files or more, or an expression with -e and a file")
    first, others = (files[0], files[1:]) if expression is None else ("the expression", files)
    is_many = bool(others[1:]) or os.path.isdir(others[0])
    # Of many files, each is opened when its turn comes.
    at_once = files[: len(files) - len(others)] if is_many else files
    try:
        with sides(at_once, options, lenient=is_many) as own:
            judge = _Judge(first, own[0] if expression is None else expression, budget, tolerance)
            if is_many:
                answers = {_line(judge, file, options) for file in _expanded(others, first)}
            else:
                answers = set()
                for found, lines in judge.verdicts(others[0], own[-1]):
                    print(*lines, sep="\n")
                    answers.add(found.equal)
    except ValidationError as error:  # its usual status would say "different"
        console.show_report(error.report)
        answers = {None}
    except Error as error:
        raise UsageError(str(error)) from None
    raise click.exceptions.Exit(
        _DIFFERENT if False in answers else _UNDECIDED if None in answers else _EQUAL
    )


class _Judge(NamedTuple):
    """What the files are held against: the first file, or the text of an expression."""

    name: str
    key: Side | str
    budget: int | None
    tolerance: float | None

    def verdicts(self, file: str, side: Side) -> Iterator[tuple[Comparison, list[str]]]:
        key, items = self.key, side.items
        own = key.items if isinstance(key, Side) else [_like(key, each) for each in items]
        if is_open := side.is_open or (isinstance(key, Side) and key.is_open):
            symbols = symbols_for([*own, *items])
            own, items = key.over(symbols) if isinstance(key, Side) else own, side.over(symbols)
        if len(own) != len(items) or not own:
            size = len(own) if isinstance(key, Side) else 1
            raise UsageError(
                f"{printable(self.name)} holds {counted(size, 'item')} and "
                f"{printable(file)} holds {len(items):,}"
                + "; take one out with `fsmxml convert --item`"
                * bool(own and items)
            )
        for number, pair in enumerate(zip(own, items, strict=True), 1):
            found = compare(*pair, budget=self.budget, tolerance=self.tolerance)
            text = _verdict(found, (self.name, file), pair, self.tolerance)
            if found.equal and is_open:
                text += f', with "any symbol" tried as all that are named and {STAND_INS} others'
            yield found, (f"item {number}: " * (len(own) > 1) + text).split("\n")


def _like(text: str, other: Item) -> Item:
    """A character outside the other's alphabet is a letter too, so that it can be a witness."""
    type_ = type_of(other.value_type)
    tapes = tuple(
        tape if RUNS.keys() & tape.sorts else tape_over((Sort.LETTERS,) * len(tape.sorts), None)
        for tape in type_.all_tapes
    )
    return expression_in(text, SeriesSemiring(type_.numbers, product_of(tapes or _ONE_TAPE)))


def _expanded(paths: Sequence[str], first: str) -> list[str]:
    """Each folder stands for the files below it, apart from hidden ones and the first file."""
    if [first, *paths].count("-") > 1:
        raise UsageError("standard input can be read only once")
    files = []
    for path in (each for given in paths for each in console.expanded(given)):
        found = list(find_files([path], extensions=("",))) if os.path.isdir(path) else [path]
        if not found:
            raise UsageError(f"{printable(path)}: the folder holds no file")
        is_first = os.path.realpath(first).__eq__
        files += [x for x in found if x == path or not is_first(os.path.realpath(x))]
    return files


def _line(judge: _Judge, file: str, options: dict[str, object]) -> bool | None:
    """Print the line of one file among many. Its notes go to standard error, under its name."""
    answer, name = None, printable(file)
    with warnings.catch_warnings(record=True) as notes:
        try:
            with sides([file], options, lenient=True) as (side,):
                verdicts = list(judge.verdicts(file, side))
            # The first item that differs speaks for the file, or else one that was not decided.
            found, (first, *rest) = min(
                verdicts, key=lambda each: [False, None, True].index(each[0].equal)
            )
            weights = " and ".join(each.strip() for each in rest[:2]).removesuffix(f" in {name}")
            first = first.removeprefix("item 1: ") if found else first
            answer, text = (
                found.equal,
                "; ".join([f"{first} {weights} here" if rest else first, *rest[2:]]),
            )
        except ParseError as error:
            text = f"not decided: column {error.column} of the expression: {error.reason}"
        except ValidationError as error:
            fault = error.report.errors[0]
            text = f"not read: {f'line {fault.line}: ' * bool(fault.line)}{fault.message}"
        except OSError as error:
            text = f"not read: {error.strerror or error}"
        except Error as error:
            text = f"not decided: {error}"
    for each in notes:
        console.say(f"note: {name}: {each.message}")
    print(f"{name}: {printable(text)}", flush=True)
    return answer


def _verdict(
    found: Comparison, files: tuple[str, str], items: tuple[Item, Item], tolerance: float | None
) -> str:
    if found.equal:
        return f"equal, within {tolerance:g} for each letter" if tolerance else "equal"
    if found.reason == ONLY_ROUNDING:
        return f"not decided: {found.reason}; --tolerance 1e-9 allows for that"
    if found.witness is None or found.weights is None:
        return f"{'not decided' if found.equal is None else 'different'}: {found.reason}"
    lines = [f"different: {_shown(found.witness)} has the weight"]
    for file, item, weight in zip(files, items, found.weights, strict=True):
        lines.append(f"  {type_of(item.value_type).numbers.format(weight)} in {printable(file)}")
    if not tolerance and _looks_rounded(*found.weights, type_of(items[0].value_type).numbers):
        lines.append(
            "that looks like rounding to 32 bits, as in OpenFst and HFST; "
            "--tolerance 1e-4 allows for it"
        )
    return "\n".join(lines)


def _looks_rounded(x: Any, y: Any, numbers: NumericalSemiring) -> bool:
    """A cost near 0 may be what is left of larger ones, with all of their error."""
    if float not in (type(x), type(y)) or not (is_finite(x) and is_finite(y)):
        return False
    return bool(abs(exactly(x) - exactly(y)) * _DIGITS <= max(abs(x), abs(y), numbers.one == 0))


def _shown(words: Words) -> str:
    if not any(words):
        return "the empty word"
    texts = ", ".join(map(_shown_word, words))
    return f"({texts})" if len(words) > 1 else texts


def _shown_word(word: Letters) -> str:
    """The two files may cut text into letters differently, so longer letters stand apart."""
    if all(isinstance(letter, str) and len(letter) == 1 for letter in word):
        text = "".join(map(str, word)).replace("\\", "\\\\").replace('"', '\\"')
        return f'"{printable(text)}"'
    return f"[{' '.join(map(show_letter, word))}]"
