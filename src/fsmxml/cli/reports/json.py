"""Reports as JSON."""

import json
from collections.abc import Iterable
from dataclasses import asdict

from fsmxml.cli.reports.outcomes import Outcome, passes
from fsmxml.diagnostics import Diagnostic


def render(outcomes: Iterable[Outcome], strict: bool, fixing: bool) -> str:
    """One object for the whole run."""
    files = [
        {
            "file": report.file,
            "valid": passes(report, strict),
            "dialect": report.dialect,
            "diagnostics": list(map(_entry, report.diagnostics)),
            **({"fixed": list(map(_entry, fixed))} if fixing else {}),
        }
        for report, fixed in outcomes
    ]
    return json.dumps({"files": files}, indent=2) + "\n"


def _entry(diagnostic: Diagnostic) -> dict[str, object]:
    return {name: value for name, value in asdict(diagnostic).items() if name != "excerpt"}
