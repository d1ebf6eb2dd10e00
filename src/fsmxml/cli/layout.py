"""``fsmxml layout``."""

import click

import fsmxml
from fsmxml._core.io import registry
from fsmxml.cli import completion, console
from fsmxml.cli.loading import load, loading_options
from fsmxml.cli.saving import refuse_to_overwrite_inputs, save


@click.command("layout")
@click.argument("source", metavar="IN", shell_complete=completion.files)
@click.argument("target", metavar="OUT", shell_complete=completion.files)
@loading_options()
def command(source: str, target: str, **options: object) -> None:
    """Lay out each automaton, and store the result as geometricData.

    The file's own geometry is replaced. IN and OUT may be - for standard input and output.
    """
    # All of this command's flags are for reading, even one that the output format would take.
    output_format = registry.format_of_path(target)._replace(write_options=())
    refuse_to_overwrite_inputs(source, target, options)
    document = load(source, options, output_format)
    if document.expressions:
        console.note("an expression has no states to lay out, so it is written as it is")
    document.items = [
        fsmxml.layout(item) if isinstance(item, fsmxml.Automaton) else item
        for item in document.items
    ]
    save(document, source, target, output_format, options)
