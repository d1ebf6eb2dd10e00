"""``fsmxml eval``."""

from typing import Any

import click

import fsmxml
from fsmxml._base.quoting import counted, printable
from fsmxml.algebra.letters import show_letter
from fsmxml.algebra.monoids import show_alphabet
from fsmxml.algebra.value_types import type_of
from fsmxml.cli import console
from fsmxml.cli.loading import load, loading_options
from fsmxml.expressions.printing import text_of
from fsmxml.expressions.syntax import Syntax
from fsmxml.expressions.words import GivenWord, read_word


@click.command("eval")
@click.argument("file")
@click.argument("words", metavar="WORD...", nargs=-1)
@click.option("--separator", metavar="TEXT", help="What stands between the letters of a WORD.")
@loading_options()
def command(file: str, words: tuple[str, ...], separator: str | None, **options: Any) -> None:
    """Print the weight of a word, given as one WORD for each tape.

    The empty word is "". Where the weights are series, the result is an expression; give WORDs
    for their tapes too, and it is a number. On one tape, several WORDs give one line each.
    """
    items = load(file, options).items
    if len(items) != 1:
        hint = "; choose one with --item" * bool(items)
        raise fsmxml.UsageError(f"the file holds {counted(len(items), 'item')}{hint}")
    type_, spellings = type_of(items[0].value_type), Syntax.of(items[0].value_type).all_tapes
    given: list[GivenWord] = [w.split(separator) if separator and w else w for w in words]
    evaluator = fsmxml.Evaluator(items[0])
    for row in [[word] for word in given] if len(spellings) == 1 and given else [given]:
        weight = evaluator(*row)
        for word, spelling, tape in zip(row, spellings, type_.all_tapes, strict=False):
            for letter in [each for each in read_word(word, spelling) if each not in tape][:1]:
                alphabet = show_alphabet(tape)
                console.say(
                    f"note: the letter {show_letter(letter)} is not in the alphabet {alphabet}"
                )
        if isinstance(weight, fsmxml.RegExp):
            print(printable(text_of(weight.expression, Syntax.of(weight.value_type), exact=False)))
        else:
            print(type_.numbers.format(weight))
