"""The terminal and the standard streams."""

import io
import os
import sys
from collections.abc import Sequence
from typing import IO

import click

from fsmxml._core.base.option_names import messages_for
from fsmxml._core.base.quoting import printable
from fsmxml.cli.reports import terminal
from fsmxml.diagnostics import Report
from fsmxml.errors import UsageError

EXIT_INVALID = 1  # The input is invalid, or a conversion would change its meaning.
EXIT_UNUSABLE = 2  # The usage is wrong, or a file or a program cannot be used.

_ON_WINDOWS = sys.platform == "win32"


def set_up() -> None:
    """Set up the messages and the output of the command that is about to run."""
    click.get_current_context().with_resource(messages_for(command=True))
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # A pipe or a file gets UTF-8, since that is how the next command will read it. A
            # terminal keeps its own encoding, and what that lacks is escaped.
            encoding = stream.encoding if stream.isatty() else "utf-8"
            stream.reconfigure(encoding=encoding, errors="backslashreplace")


def say(message: str) -> None:
    """Tell the user something that is not the command's output."""
    print(message, file=sys.stderr)


def note(message: object) -> None:
    """Print a note, and remember it for ``note_once``."""
    click.get_current_context().meta.setdefault("notes", set()).add(str(message))
    say(f"note: {message}")


def note_once(message: str) -> None:
    """Print a note, unless this command has printed it already."""
    if message not in click.get_current_context().meta.get("notes", ()):
        note(message)


def has_colour(stream: IO[str]) -> bool:
    return stream.isatty() and not os.environ.get("NO_COLOR") and os.environ.get("TERM") != "dumb"


def show_report(report: Report) -> None:
    """Say why a command cannot use a file."""
    sys.stderr.write(terminal.render(report, has_colour(sys.stderr)).removesuffix("\n"))


def explain_os_error(error: OSError) -> str:
    name = f"{printable(os.fsdecode(error.filename))}: " if error.filename else ""
    return f"{name}{error.strerror or error}"


def expand_path(path: str) -> list[str]:
    """The paths that an argument stands for. The shells of Windows expand no ``*`` and no ``~``.

    click would do that for every argument, and so for a word such as ``a*`` too.
    """
    if not _ON_WINDOWS or os.path.lexists(path):
        return [path]
    from glob import glob

    path = os.path.expandvars(os.path.expanduser(path))
    return sorted(glob(path, recursive=True)) or [path]


def expand_to_one_path(path: str) -> str:
    """The path that an argument stands for. Raises UsageError if there are several."""
    first, *others = expand_path(path)
    if others:
        raise UsageError(f"{printable(path)} matches {len(others) + 1:,} files; name one")
    return first


def input_for(path: str) -> str | IO[bytes]:
    """The path, or standard input for ``-``."""
    return sys.stdin.buffer if path == "-" else expand_to_one_path(path)


def output_for(path: str) -> str | IO[bytes]:
    """The path, or standard output for ``-``."""
    return sys.stdout.buffer if path == "-" else expand_to_one_path(path)


def refuse_repeated_stdin(paths: Sequence[str]) -> None:
    if paths.count("-") > 1:
        raise UsageError("standard input can be read only once")


class Progress:
    """A bar on standard error, if that is a terminal. Clear it before printing anything else."""

    _WIDTH = 30

    def __init__(self, total: int) -> None:
        self._total = total
        self._done = 0
        self._is_shown = total > 1 and sys.stderr.isatty() and os.environ.get("TERM") != "dumb"

    def advance(self) -> None:
        self._done += 1
        filled = "#" * (self._WIDTH * self._done // self._total)
        self._draw(f"[{filled:-<{self._WIDTH}}] {self._done:,}/{self._total:,}")

    def clear(self) -> None:
        self._draw("")

    def _draw(self, bar: str) -> None:
        if self._is_shown:
            sys.stdout.flush()
            # The escape sequence erases the line.
            print(f"\r\x1b[K{bar}", end="", file=sys.stderr, flush=True)


def write_bytes(stream: IO[str], data: bytes) -> None:
    """Bypass the stream's encoding and line ends, which on Windows would change the bytes."""
    stream.flush()
    if isinstance(stream, io.TextIOWrapper):
        stream.buffer.write(data)
        stream.buffer.flush()
    else:
        stream.write(data.decode(errors="replace"))
