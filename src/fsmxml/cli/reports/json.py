"""Reports as JSON."""

import json
from collections.abc import Iterable

from fsmxml.cli.reports.verdicts import passes
from fsmxml.diagnostics import Report

_FIELDS = ("severity", "code", "message", "line", "column", "path", "hint", "repeats")


def render(reports: Iterable[Report], strict: bool) -> str:
    """One object for the whole run."""
    files = [
        {
            "file": report.file,
            "valid": passes(report, strict),
            "dialect": report.dialect,
            "diagnostics": [
                {name: getattr(d, name) for name in _FIELDS} for d in report.diagnostics
            ],
        }
        for report in reports
    ]
    return json.dumps({"files": files}, indent=2) + "\n"
