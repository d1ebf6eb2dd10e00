"""Reports as a SARIF 2.1.0 log."""

import json
import os
from collections.abc import Iterable
from pathlib import Path
from typing import Any
from urllib.parse import quote

from fsmxml.cli.reports.verdicts import full_message
from fsmxml.diagnostics import Diagnostic, Report
from fsmxml.validation.catalog import RULES

_SCHEMA = (
    "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json"
)


def render(reports: Iterable[Report], version: str) -> str:
    """One log for the whole run."""
    found = [(report.file or "", each) for report in reports for each in report.diagnostics]
    codes = sorted({each.code for _, each in found})
    run = {
        "tool": {
            "driver": {"name": "fsmxml", "version": version, "rules": list(map(_rule, codes))}
        },
        "columnKind": "unicodeCodePoints",
        "results": [_result(file, each, codes.index(each.code)) for file, each in found],
    }
    return json.dumps({"$schema": _SCHEMA, "version": "2.1.0", "runs": [run]}, indent=2) + "\n"


def _rule(code: str) -> dict[str, Any]:
    rule = RULES[code]
    return {
        "id": code,
        "shortDescription": {"text": rule.explanation.partition(". ")[0].rstrip(".") + "."},
        "fullDescription": {"text": rule.explanation},
        "help": {"text": f"{rule.explanation}\n\n{rule.example()}".strip()},
        "defaultConfiguration": {"level": rule.severity},
    }


def _result(file: str, diagnostic: Diagnostic, rule_index: int) -> dict[str, Any]:
    path = Path(file)
    uri = path.as_uri() if path.is_absolute() else quote(os.fsencode(path.as_posix()))
    location: dict[str, Any] = {"physicalLocation": {"artifactLocation": {"uri": uri}}}
    if diagnostic.line:
        region = {"startLine": diagnostic.line, "startColumn": diagnostic.column or 1}
        location["physicalLocation"]["region"] = region
    if diagnostic.path:
        location["logicalLocations"] = [{"fullyQualifiedName": diagnostic.path, "kind": "element"}]
    # In a message, braces mark placeholders and brackets mark links.
    escapes = str.maketrans({"{": "{{", "}": "}}", "[": "\\[", "]": "\\]"})
    return {
        "ruleId": diagnostic.code,
        "ruleIndex": rule_index,
        "level": diagnostic.severity,
        "message": {"text": full_message(diagnostic).translate(escapes)},
        "locations": [location],
        "occurrenceCount": 1 + diagnostic.repeats,
    }
