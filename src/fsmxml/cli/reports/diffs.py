"""Prints the changes of ``validate --diff``."""

import os
import sys
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from fsmxml._core.base.quoting import printable
from fsmxml._core.io.source import open_source
from fsmxml.cli import console

if TYPE_CHECKING:
    from fsmxml._toolkit.repair.rounds import Fixed

# The ANSI colour of a line of a diff, by its first character: green, red and cyan.
_COLOURS = {"+": "32", "-": "31", "@": "36"}


def show_diff(fixed: "Fixed", path: str | None) -> None:
    """Print the changes as a unified diff. ``path`` is None for standard input."""
    if path is not None:
        # patch and git follow no link, and take only a path below the working folder.
        real_path = Path(os.path.realpath(path))
        is_below_working_folder = real_path.is_relative_to(os.getcwd())
        if is_below_working_folder:
            name = str(real_path.relative_to(os.getcwd()))
            fixed = replace(fixed, report=replace(fixed.report, file=name))
        if reason := _why_patch_would_fail(fixed, path, is_below_working_folder):
            console.say(f"{printable(path)}: the diff cannot be applied, as the file {reason}")
    diff = fixed.diff()
    if sys.stdout.isatty():
        _print_to_terminal(diff)
    else:
        # patch compares bytes, so the diff is in the file's own encoding where it can be.
        encoding = "utf-8" if _is_wide(fixed.encoding) else fixed.encoding
        console.write_bytes(sys.stdout, diff.encode(encoding, "backslashreplace"))


def _why_patch_would_fail(fixed: "Fixed", path: str, is_below_working_folder: bool) -> str | None:
    with open_source(path, max_uncompressed=len(fixed.before)) as source:
        if source.is_compressed:
            return "is compressed"
    if _is_wide(fixed.encoding):
        return f"is in {fixed.encoding.upper()}"
    if not is_below_working_folder:
        return "is outside the working folder"
    return None


def _is_wide(encoding: str) -> bool:
    """Whether the encoding writes ASCII as other bytes, as UTF-16 does."""
    return "+".encode(encoding) != b"+"


def _print_to_terminal(diff: str) -> None:
    use_colour = console.has_colour(sys.stdout)
    *lines, _after_last_line = diff.split("\n")
    for line in lines:
        text = printable(line.removesuffix("\r").expandtabs())
        if use_colour and line[0] in _COLOURS:
            text = f"\x1b[{_COLOURS[line[0]]}m{text}\x1b[0m"
        print(text)
