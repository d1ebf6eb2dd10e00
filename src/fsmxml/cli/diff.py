"""``fsmxml diff``."""

from typing import Any

import click

from fsmxml._base.quoting import counted, printable
from fsmxml.algebra.exact import exactly
from fsmxml.algebra.letters import Letters, Words, show_letter
from fsmxml.algebra.numbers import is_finite
from fsmxml.algebra.semirings import NumericalSemiring
from fsmxml.algebra.value_types import type_of
from fsmxml.behaviour.comparison import ONLY_ROUNDING, Comparison, compare
from fsmxml.behaviour.items import Item
from fsmxml.cli import console
from fsmxml.cli.loading import load_each, loading_options
from fsmxml.errors import Error, UsageError, ValidationError

_EQUAL, _DIFFERENT, _UNDECIDED = range(3)
_DIGITS = 10**5  # OpenFst keeps seven, and a path adds up their errors


@click.command("diff")
@click.argument("files", metavar="A B", nargs=2)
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
    files: tuple[str, str], budget: int | None, tolerance: float | None, **options: object
) -> None:
    """Tell whether two files give every word the same weight.

    The files may be in any formats. If they differ, it prints a shortest word that tells them
    apart, with both its weights. Files with several automata or expressions are compared item by
    item. A flag for reading applies to each file whose format takes it.

    The exit status is 0 if they are equal, 1 if they are not, and 2 if that was not decided or a
    file cannot be used.
    """
    try:
        status = _compare_files(files, budget, tolerance, options)
    except ValidationError as error:  # its usual status would say "different"
        console.show_report(error.report)
        status = _UNDECIDED
    except Error as error:
        raise UsageError(str(error)) from None
    raise click.exceptions.Exit(status)


def _compare_files(
    files: tuple[str, str], budget: int | None, tolerance: float | None, options: dict[str, object]
) -> int:
    first, second = (document.items for document in load_each(files, options))
    if len(first) != len(second) or not first:
        counts = counted(len(first), "item"), f"{len(second):,}"
        raise UsageError(
            f"{printable(files[0])} holds {counts[0]} and {printable(files[1])} holds {counts[1]}"
            + "; take one out with `fsmxml convert --item`" * bool(first and second)
        )
    answers = set()
    for number, items in enumerate(zip(first, second, strict=True), 1):
        found = compare(*items, budget=budget, tolerance=tolerance)
        print(f"item {number}: " * (len(first) > 1) + _verdict(found, files, items, tolerance))
        answers.add(found.equal)
    return _DIFFERENT if False in answers else _UNDECIDED if None in answers else _EQUAL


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
