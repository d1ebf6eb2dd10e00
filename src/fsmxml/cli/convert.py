"""``fsmxml convert``."""

from typing import Any

import click

import fsmxml
from fsmxml.cli import console
from fsmxml.cli.options import format_options, input_options
from fsmxml.documents.reading import Reading
from fsmxml.documents.source import opened
from fsmxml.files import read
from fsmxml.formats import registry
from fsmxml.formats.options import ReadOptions, WriteOptions


@click.command("convert")
@click.argument("source", metavar="IN")
@click.argument("target", metavar="OUT")
@click.option("--from", "from_", metavar="FORMAT", help="By default, the content decides.")
@click.option("--to", metavar="FORMAT", help="By default, the extension of OUT decides.")
@format_options(ReadOptions, WriteOptions)
@input_options
def command(
    source: str,
    target: str,
    from_: str | None,
    to: str | None,
    encoding: str | None,
    max_uncompressed: int,
    **options: Any,
) -> None:
    """Convert a file to another format or dialect.

    IN and OUT may be - for standard input and output. `fsmxml formats` lists the formats.
    """
    given = {name: value for name, value in options.items() if value is not None}
    output = registry.named(to) if to else registry.of_path(target)
    with opened(console.input_for(source), encoding, max_uncompressed) as file:
        reading = Reading(file)
        with reading.refusals():
            found = registry.named(from_) if from_ else registry.of_content(file)
        reading.raise_if_failed()
        for name in given.keys() - {*found.read_options, *output.write_options}:
            flag = name.replace("_", "-")
            raise fsmxml.UsageError(f"--{flag} has no effect from {found.name} to {output.name}")
        document = read(reading, found.name, _among(given, found.read_options))
    writing = _among(given, output.write_options)
    fsmxml.dump(document, console.output_for(target), format=output.name, **writing)


def _among(options: dict[str, Any], names: tuple[str, ...]) -> Any:
    return {name: value for name, value in options.items() if name in names}
