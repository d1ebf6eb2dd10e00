"""``fsmxml convert``."""

import click

from fsmxml._core.io import registry
from fsmxml._core.io.options import WriteOptions
from fsmxml.cli import completion
from fsmxml.cli.loading import load, loading_options
from fsmxml.cli.saving import refuse_to_overwrite_inputs, save


@click.command("convert")
@click.argument("source", metavar="IN", shell_complete=completion.files)
@click.argument("target", metavar="OUT", shell_complete=completion.files)
@click.option(
    "--to",
    metavar="FORMAT",
    shell_complete=completion.writable_formats,
    help="The format to write. By default, OUT's extension decides.",
)
@loading_options(WriteOptions)
def command(source: str, target: str, to: str | None, **options: object) -> None:
    """Convert a file to another format, or draw it.

    IN and OUT may be - for standard input and output. `fsmxml formats` lists the formats.

    A flag that neither format takes is an error. If both take it, it applies to the output, and
    the flag for the input starts with "from", as --from-flavour does.
    """
    output_format = registry.format_named(to) if to else registry.format_of_path(target)
    refuse_to_overwrite_inputs(source, target, options)
    document = load(source, options, output_format)
    save(document, source, target, output_format, options)
