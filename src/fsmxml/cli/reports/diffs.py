"""Prints the changes of ``validate --diff``."""

import os
import sys
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from fsmxml._core.base.quoting import printable
from fsmxml._core.io.source import opened
from fsmxml.cli import console

if TYPE_CHECKING:
    from fsmxml._toolkit.repair.rounds import Fixed


def show_diff(fixed: "Fixed", path: str | None) -> None:
    """``path`` is None for standard input."""
    is_wide = "+".encode(fixed.encoding) != b"+"
    if path is not None:
        # patch and git follow no link, and take only a path below the working folder.
        real, here = Path(os.path.realpath(path)), os.getcwd()
        is_below = real.is_relative_to(here)
        if is_below:
            fixed = replace(fixed, report=replace(fixed.report, file=str(real.relative_to(here))))
        with opened(path, max_uncompressed=len(fixed.before)) as source:
            obstacles = {
                "is compressed": source.is_compressed,
                f"is in {fixed.encoding.upper()}": is_wide,
                "is outside the working folder": not is_below,
            }
        if reason := next((text for text, holds in obstacles.items() if holds), None):
            console.say(f"{printable(path)}: the diff cannot be applied, as the file {reason}")
    text = fixed.diff()
    if sys.stdout.isatty():
        colours = {"+": "32", "-": "31", "@": "36"} if console.has_colour(sys.stdout) else {}
        for line in text.split("\n")[:-1]:
            shown = printable(line.removesuffix("\r").expandtabs())
            print(f"\x1b[{colours[line[0]]}m{shown}\x1b[0m" if line[0] in colours else shown)
    else:  # in the file's own bytes, so that `patch` takes it
        encoding = "utf-8" if is_wide else fixed.encoding
        console.write_bytes(sys.stdout, text.encode(encoding, "backslashreplace"))
