"""``fsmxml schema``."""

import sys
from importlib.resources import files

import click


@click.command("schema")
def command() -> None:
    """Print the XSD that the binding is generated from."""
    sys.stdout.buffer.write(files("fsmxml._generated").joinpath("fsmxml.xsd").read_bytes())
