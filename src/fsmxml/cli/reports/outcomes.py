"""What a report comes to, and what the reports for other programs share."""

import os
from pathlib import Path
from typing import NamedTuple

from fsmxml.diagnostics import Diagnostic, Report


class Outcome(NamedTuple):
    """What came of one file."""

    report: Report
    fixed: tuple[Diagnostic, ...] = ()


def passes(report: Report, strict: bool) -> bool:
    """Whether the file is valid. When strict, a warning counts as an error."""
    return report.ok and not (strict and report.warnings)


def full_message(diagnostic: Diagnostic) -> str:
    """The message with the hint and the count, for formats that have one field for all three."""
    hint = f" ({diagnostic.hint})" if diagnostic.hint else ""
    more = f"; and {diagnostic.repeats:,} more like it" if diagnostic.repeats else ""
    return f"{diagnostic.message}{hint}{more}"


def in_repository(file: str) -> Path:
    """The path from the top of the file's git repository, or else from the working folder.

    GitHub attaches a finding to a file only under that name.
    """
    path = Path(os.path.abspath(file))
    tops = (folder for folder in path.parents if os.path.exists(folder / ".git"))
    top = next(tops, Path.cwd())
    return path.relative_to(top) if path.is_relative_to(top) else Path(os.path.normpath(file))
