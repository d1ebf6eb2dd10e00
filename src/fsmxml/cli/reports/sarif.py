"""Reports as a SARIF 2.1.0 log."""

import json
import os
from collections.abc import Iterable
from urllib.parse import quote

from fsmxml._toolkit.rule_catalog import RULES
from fsmxml.cli.reports.outcomes import full_message, in_repository
from fsmxml.diagnostics import Diagnostic, Fix, Report, Severity

_SCHEMA = (
    "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json"
)
MOST_RESULTS = 25_000  # GitHub refuses a run that has more

# In a message, braces mark placeholders and brackets mark links.
_ESCAPES = str.maketrans({"{": "{{", "}": "}}", "[": "\\[", "]": "\\]"})


def render(reports: Iterable[Report], version: str) -> str:
    """One log for the whole run. Errors come first, so that they are the last to be left out."""
    named = ((_uri(each.file or ""), each) for each in reports if each.diagnostics)
    found = [(uri, each) for uri, report in named for each in report.diagnostics]
    rank = {severity: number for number, severity in enumerate(Severity)}
    found.sort(key=lambda pair: rank[pair[1].severity])
    found, left_out = found[:MOST_RESULTS], found[MOST_RESULTS:]
    codes = sorted({each.code for _, each in found})
    run: dict[str, object] = {
        "tool": {
            "driver": {"name": "fsmxml", "version": version, "rules": list(map(_rule, codes))}
        },
        "columnKind": "unicodeCodePoints",
        "newlineSequences": ["\r\n", "\n", "\r"],
        "results": [_result(uri, each, codes.index(each.code)) for uri, each in found],
    }
    if left_out:
        text = f"The log holds {MOST_RESULTS:,} results, and leaves out {len(left_out):,} more."
        notice = {"level": "warning", "message": {"text": text}}
        run["invocations"] = [{"executionSuccessful": True, "toolExecutionNotifications": [notice]}]
    return json.dumps({"$schema": _SCHEMA, "version": "2.1.0", "runs": [run]}, indent=2) + "\n"


def _uri(file: str) -> str:
    path = in_repository(file)
    return path.as_uri() if path.is_absolute() else quote(os.fsencode(path.as_posix()))


def _rule(code: str) -> dict[str, object]:
    rule = RULES[code]
    return {
        "id": code,
        "shortDescription": {"text": rule.explanation.partition(". ")[0].rstrip(".") + "."},
        "fullDescription": {"text": rule.explanation},
        "help": {"text": f"{rule.explanation}\n\n{rule.example()}".strip()},
        "defaultConfiguration": {"level": rule.severity},
    }


def _result(uri: str, diagnostic: Diagnostic, rule_index: int) -> dict[str, object]:
    # GitHub wants a region even for a fault of the whole file.
    line, column = diagnostic.line or 1, diagnostic.column or 1
    region = _region(line, column, diagnostic.end_line or line, diagnostic.end_column or column)
    location: dict[str, object] = {
        "physicalLocation": {"artifactLocation": {"uri": uri}, "region": region}
    }
    if diagnostic.path:
        location["logicalLocations"] = [{"fullyQualifiedName": diagnostic.path, "kind": "element"}]
    return {
        "ruleId": diagnostic.code,
        "ruleIndex": rule_index,
        "level": diagnostic.severity,
        "message": {"text": full_message(diagnostic).translate(_ESCAPES)},
        "locations": [location],
        "occurrenceCount": 1 + diagnostic.repeats,
        **({"fixes": [_fix(uri, diagnostic.fix)]} if diagnostic.fix else {}),
    }


def _region(line: int, column: int, end_line: int, end_column: int) -> dict[str, int]:
    return {"startLine": line, "startColumn": column, "endLine": end_line, "endColumn": end_column}


def _fix(uri: str, fix: Fix) -> dict[str, object]:
    replacements = [
        {
            "deletedRegion": _region(edit.line, edit.column, edit.end_line, edit.end_column),
            "insertedContent": {"text": edit.text},
        }
        for edit in fix.edits
    ]
    return {
        "description": {"text": fix.message.translate(_ESCAPES)},
        "artifactChanges": [{"artifactLocation": {"uri": uri}, "replacements": replacements}],
        "properties": {"safe": fix.safe},
    }
