"""``fsmxml layout``."""

from typing import Any

import click

import fsmxml
from fsmxml.cli import console
from fsmxml.cli.loading import load, loading_options


@click.command("layout")
@click.argument("source", metavar="IN")
@click.argument("target", metavar="OUT")
@loading_options()
def command(source: str, target: str, **options: Any) -> None:
    """Lay out each automaton, and store the result as geometricData.

    The file's own geometry is replaced. IN and OUT may be - for standard input and output.
    """
    document = load(source, options)
    document.items = [
        fsmxml.layout(item) if isinstance(item, fsmxml.Automaton) else item
        for item in document.items
    ]
    fsmxml.dump(document, console.output_for(target))
