"""``fsmxml format``."""

import sys
from typing import Any

import click

import fsmxml
from fsmxml._base.quoting import printable
from fsmxml.cli import console
from fsmxml.cli.flags import files_of, input_options
from fsmxml.formats.xml.tidying import tidied
from fsmxml.sources.source import opened
from fsmxml.sources.target import write_to


@click.command("format")
@click.argument("paths", metavar="PATH...", nargs=-1, required=True)
@click.option("--check", is_flag=True, help="Change nothing, and fail if a file would change.")
@input_options
def command(paths: tuple[str, ...], check: bool, **reading: Any) -> None:
    """Rewrite files in place, each in its own dialect, and mend what only drew a warning.

    Comments are kept. A file that is invalid, or would lose one, is left as it is. With - as the
    PATH, standard input is written to standard output.
    """
    status = 0
    for path in files_of(paths):
        try:
            if _format(path, check, reading):
                console.say(f"{printable(path)}: {'would be rewritten' if check else 'rewritten'}")
                status = max(status, console.INVALID * check)
        except fsmxml.ValidationError as error:
            console.show_report(error.report)
            console.say(f"{printable(path)}: left as it is, because it is invalid")
            status = max(status, console.INVALID)
        except fsmxml.ConversionError as error:
            console.say(f"{printable(path)}: left as it is, because {error}")
            status = max(status, console.INVALID)
        except BrokenPipeError:
            raise
        except OSError as error:
            console.say(f"fsmxml: {console.explain_os_error(error)}")
            status = console.UNUSABLE
    raise click.exceptions.Exit(status)


def _format(path: str, check: bool, reading: dict[str, Any]) -> bool:
    """Returns whether the file needed rewriting."""
    with opened(console.input_for(path), **reading) as source:
        text = tidied(source).encode()
        differs = text != b"".join(source.raw())
        compressed = source.is_compressed
    if not check and path == "-":
        sys.stdout.buffer.write(text)
        return False
    if not check and differs:
        write_to(path, [text], compressed)
    return differs
