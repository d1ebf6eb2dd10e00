"""The terminal and the standard streams."""

import io
import os
import sys
from typing import IO

from fsmxml._base.quoting import printable
from fsmxml.cli.reports import terminal
from fsmxml.diagnostics import Report

INVALID = 1
UNUSABLE = 2


def prepare() -> None:
    """Escape what the locale cannot print, where Python would raise."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")


def say(message: str) -> None:
    """Tell the user something that is not the command's output."""
    print(message, file=sys.stderr)


def has_colour(stream: IO[str]) -> bool:
    return stream.isatty() and not os.environ.get("NO_COLOR") and os.environ.get("TERM") != "dumb"


def show_report(report: Report) -> None:
    """Say why a command cannot use a file."""
    sys.stderr.write(terminal.render(report, has_colour(sys.stderr)).removesuffix("\n"))


def explain_os_error(error: OSError) -> str:
    name = f"{printable(os.fsdecode(error.filename))}: " if error.filename else ""
    return f"{name}{error.strerror or error}"


def input_for(path: str) -> str | IO[bytes]:
    """The path, or standard input for ``-``."""
    return sys.stdin.buffer if path == "-" else path


def output_for(path: str) -> str | IO[bytes]:
    """The path, or standard output for ``-``."""
    return sys.stdout.buffer if path == "-" else path


class Progress:
    """A bar on standard error, if that is a terminal. Clear it before printing anything else."""

    _WIDTH = 30

    def __init__(self, total: int) -> None:
        self._total = total
        self._done = 0
        self._shown = total > 1 and sys.stderr.isatty() and os.environ.get("TERM") != "dumb"

    def advance(self) -> None:
        self._done += 1
        filled = "#" * (self._WIDTH * self._done // self._total)
        self._draw(f"[{filled:-<{self._WIDTH}}] {self._done:,}/{self._total:,}")

    def clear(self) -> None:
        self._draw("")

    def _draw(self, bar: str) -> None:
        if self._shown:
            sys.stdout.flush()
            print(f"\r\x1b[K{bar}", end="", file=sys.stderr, flush=True)
