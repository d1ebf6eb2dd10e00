"""``fsmxml eval``."""

import click

from fsmxml._core.base.quoting import printable
from fsmxml._core.expressions.printing import text_of
from fsmxml._core.expressions.syntax import Syntax
from fsmxml._toolkit.semantics.operations.conventions import Conventions
from fsmxml._toolkit.semantics.operations.evaluation import PreparedItem
from fsmxml.cli import completion
from fsmxml.cli.loading import loading_options
from fsmxml.cli.lookups import Lookups, conventions_option, load_machine
from fsmxml.errors import Error
from fsmxml.model import RegExp


@click.command("eval")
@click.argument("file", shell_complete=completion.files)
@click.argument("words", metavar="WORD...", nargs=-1)
@click.option("--separator", metavar="TEXT", help="What stands between the letters of a WORD.")
@conventions_option
@loading_options()
def command(
    file: str,
    words: tuple[str, ...],
    separator: str | None,
    conventions: Conventions,
    **options: object,
) -> None:
    """Print the weight of a word, given as one WORD for each tape.

    The empty word is "". If there is only one tape, you can give several WORDs, and each gets a
    line. Put -- before a WORD that starts with a dash. If one of several WORDs cannot be used, its
    line is empty. All the machines of an AT&T text are used, unless --item picks one.

    If a transducer has its outputs in series weights, an input alone gives an expression of all
    its outputs. An input followed by an output gives the weight of that pair.
    """
    machine = load_machine(file, options, conventions)
    prepared = PreparedItem(machine, lists=False, conventions=conventions)
    lookups = Lookups(prepared, separator)

    def weigh(texts: tuple[str, ...]) -> str:
        weight = prepared.weight(lookups.parse_words(texts))
        if isinstance(weight, RegExp):
            return printable(text_of(weight.expression, Syntax.of(weight.value_type), exact=False))
        return prepared.type.numbers.format(weight)

    if len(prepared.spellings) != 1 or len(words) <= 1:
        print(weigh(words))
        return
    for word in words:  # With one tape, each WORD is an input.
        try:
            print(weigh((word,)))
        except Error as error:
            lookups.report_unusable(error, [word])
            print()
    lookups.finish()
