"""``fsmxml eval``."""

from functools import partial

import click

from fsmxml._core.base.quoting import printable
from fsmxml._core.expressions.printing import text_of
from fsmxml._core.expressions.syntax import Syntax
from fsmxml._toolkit.semantics.operations.evaluation import PreparedItem
from fsmxml.cli import completion
from fsmxml.cli.loading import loading_options
from fsmxml.cli.lookups import open_lookups
from fsmxml.model import RegExp


@click.command("eval")
@click.argument("file", shell_complete=completion.files)
@click.argument("words", metavar="WORD...", nargs=-1)
@click.option("--separator", metavar="TEXT", help="What stands between the letters of a WORD.")
@loading_options()
def command(file: str, words: tuple[str, ...], separator: str | None, **options: object) -> None:
    """Print the weight of a word, given as one WORD for each tape.

    The empty word is "". If there is only one tape, you can give several WORDs, and each gets a
    line. Put -- before a WORD that starts with a dash.

    If a transducer has its outputs in series weights, an input alone gives an expression of all
    its outputs. An input followed by an output gives the weight of that pair.
    """
    with open_lookups(file, options, partial(PreparedItem, lists=False), separator) as lookups:
        inputs = [words]
        if words and len(lookups.prepared.spellings) == 1:  # With one tape, each WORD is an input.
            inputs = [(word,) for word in words]
        lookups.extend_alphabet(inputs)
    for texts in inputs:
        weight = lookups.prepared.weight(lookups.parse_words(texts))
        if isinstance(weight, RegExp):
            print(printable(text_of(weight.expression, Syntax.of(weight.value_type), exact=False)))
        else:
            print(lookups.prepared.type.numbers.format(weight))
