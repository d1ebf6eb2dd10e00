"""``fsmxml convert``."""

from typing import Any

import click

import fsmxml
from fsmxml.cli import console
from fsmxml.cli.loading import among, load, loading_options
from fsmxml.formats import registry
from fsmxml.formats.options import WriteOptions


@click.command("convert")
@click.argument("source", metavar="IN")
@click.argument("target", metavar="OUT")
@click.option("--to", metavar="FORMAT", help="By default, the extension of OUT decides.")
@loading_options(WriteOptions)
def command(source: str, target: str, to: str | None, **options: Any) -> None:
    """Convert a file to another format or dialect.

    IN and OUT may be - for standard input and output. `fsmxml formats` lists the formats.
    """
    output = registry.named(to) if to else registry.of_path(target)
    document = load(source, options, output)
    writing: Any = among(options, output.write_options)
    fsmxml.dump(document, console.output_for(target), format=output.name, **writing)
