"""The outcome of validating one file, and what the kinds of report share."""

import os
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from fsmxml.diagnostics import Diagnostic, Report, Severity


class Outcome(NamedTuple):
    """The report on one file after any fixing, and the faults that were fixed."""

    report: Report
    fixed: tuple[Diagnostic, ...] = ()


def passes(report: Report, strict: bool) -> bool:
    """Whether the file is valid. When strict, a warning counts as an error."""
    return report.ok and not (strict and report.warnings)


def failures_only(report: Report, strict: bool) -> Report:
    """The report with only the diagnostics that keep the file from passing."""
    failing = (Severity.ERROR, Severity.WARNING) if strict else (Severity.ERROR,)
    kept = tuple(each for each in report.diagnostics if each.severity in failing)
    return replace(report, diagnostics=kept)


def full_message(diagnostic: Diagnostic) -> str:
    """The message with the hint and the count, for formats that have one field for all three."""
    hint = f" ({diagnostic.hint})" if diagnostic.hint else ""
    more = f"; and {diagnostic.repeats:,} more like it" if diagnostic.repeats else ""
    return f"{diagnostic.message}{hint}{more}"


def path_in_repository(file: str) -> Path:
    """The path from the top of the file's git repository, or else from the working folder.

    GitHub attaches a finding to a file only under that name.
    """
    path = Path(os.path.abspath(file))
    top = _top_of_repository(path) or Path.cwd()
    if path.is_relative_to(top):
        return path.relative_to(top)
    return Path(os.path.normpath(file))


def _top_of_repository(path: Path) -> Path | None:
    for folder in path.parents:
        if os.path.exists(folder / ".git"):
            return folder
    return None
