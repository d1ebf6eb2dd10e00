"""Reports as JSON."""

import json
from collections.abc import Iterable
from dataclasses import asdict

from fsmxml.cli.reports.outcomes import Outcome, passes
from fsmxml.diagnostics import Diagnostic


def render(outcomes: Iterable[Outcome], strict: bool, fixing: bool) -> str:
    """One object for the whole run."""
    files = []
    for report, fixed in outcomes:
        entry: dict[str, object] = {
            "file": report.file,
            "valid": passes(report, strict),
            "dialect": report.dialect,
            "diagnostics": [_as_json(diagnostic) for diagnostic in report.diagnostics],
        }
        if fixing:
            entry["fixed"] = [_as_json(diagnostic) for diagnostic in fixed]
        files.append(entry)
    return json.dumps({"files": files}, indent=2) + "\n"


def _as_json(diagnostic: Diagnostic) -> dict[str, object]:
    return {name: value for name, value in asdict(diagnostic).items() if name != "excerpt"}
