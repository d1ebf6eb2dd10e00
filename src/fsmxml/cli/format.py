"""``fsmxml format``."""

import os
import sys
from typing import Any

import click

import fsmxml
from fsmxml._core.base.quoting import printable
from fsmxml._core.io.file_identity import is_replaceable
from fsmxml._core.io.source import open_source
from fsmxml._core.io.target import write_to
from fsmxml._toolkit.reformatting.reformat import reformat_file
from fsmxml.cli import completion, console
from fsmxml.cli.flags import input_options
from fsmxml.cli.selection import PathsCommand, select_files, selection_options


@click.command("format", cls=PathsCommand)
@click.argument(
    "paths", metavar="PATH...", nargs=-1, required=True, shell_complete=completion.files
)
@click.option("--check", is_flag=True, help="Change nothing, and fail if a file would change.")
@selection_options
@input_options
def command(
    paths: tuple[str, ...],
    check: bool,
    exclude: tuple[str, ...],
    skip_foreign: bool,
    **input_settings: Any,
) -> None:
    """Indent files in place, and fix their warnings.

    A PATH is a file, a folder to search for XML files, or - to format standard input to standard
    output.

    Each file keeps its dialect, comments, encoding, byte-order mark and line ends. A file is left
    as it is if it is invalid, would lose a comment, or does not show which dialect it is in.
    """
    status = 0
    for path in select_files(paths, exclude, skip_foreign, **input_settings):
        try:
            needs_rewriting = _format_file(path, check, input_settings)
            if needs_rewriting and check:
                console.say(f"{printable(path)}: would be rewritten")
                status = max(status, console.EXIT_INVALID)
            elif needs_rewriting:
                console.say(f"{printable(path)}: rewritten")
        except fsmxml.ValidationError as error:
            console.show_report(error.report)
            console.say(f"{printable(path)}: left as it is, because it is invalid")
            status = max(status, console.EXIT_INVALID)
        except fsmxml.ConversionError as error:
            console.say(f"{printable(path)}: left as it is, because {error}")
            status = max(status, console.EXIT_INVALID)
        except BrokenPipeError:
            raise
        except OSError as error:
            console.say(f"fsmxml: {console.explain_os_error(error)}")
            status = console.EXIT_UNUSABLE
    raise click.exceptions.Exit(status)


def _format_file(path: str, check: bool, input_settings: dict[str, Any]) -> bool:
    """Returns whether the file needed rewriting."""
    # This is checked first, because opening a pipe would wait until someone writes to it.
    if not check and path != "-" and not is_replaceable(path) and not os.path.isdir(path):
        raise OSError(
            f"{printable(path)}: only an ordinary file can be rewritten; "
            "use - to format standard input to standard output"
        )
    with open_source(console.input_for(path), **input_settings) as source:
        text = reformat_file(source)
        needs_rewriting = text != source.all_bytes()
        is_compressed = source.is_compressed
    if not check and path == "-":
        sys.stdout.buffer.write(text)
        return False
    if not check and needs_rewriting:
        write_to(path, [text], compress=is_compressed)
    return needs_rewriting
