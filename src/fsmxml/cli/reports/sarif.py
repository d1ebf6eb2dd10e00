"""Reports as a SARIF 2.1.0 log."""

import json
import os
from collections.abc import Iterable
from typing import NamedTuple
from urllib.parse import quote

from fsmxml._toolkit.rule_catalog import RULES
from fsmxml.cli.reports.outcomes import full_message, path_in_repository
from fsmxml.diagnostics import Diagnostic, Fix, Report, Severity

_SCHEMA = (
    "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json"
)
MAX_RESULTS = 25_000  # GitHub refuses a run that has more.

# In a message, braces mark placeholders and brackets mark links.
_ESCAPES = str.maketrans({"{": "{{", "}": "}}", "[": "\\[", "]": "\\]"})


class _Result(NamedTuple):
    uri: str
    diagnostic: Diagnostic


def render(reports: Iterable[Report], version: str) -> str:
    """One log for the whole run. Errors come first, so that they are the last to be left out."""
    results = []
    for report in reports:
        if report.diagnostics:
            uri = _uri_of(report.file or "")
            results += [_Result(uri, diagnostic) for diagnostic in report.diagnostics]
    rank = {severity: number for number, severity in enumerate(Severity)}
    results.sort(key=lambda result: rank[result.diagnostic.severity])
    left_out = results[MAX_RESULTS:]
    results = results[:MAX_RESULTS]

    codes = sorted({result.diagnostic.code for result in results})
    rules = [_rule_object(code) for code in codes]
    run: dict[str, object] = {
        "tool": {"driver": {"name": "fsmxml", "version": version, "rules": rules}},
        "columnKind": "unicodeCodePoints",
        "newlineSequences": ["\r\n", "\n", "\r"],
        "results": [
            _result_object(uri, diagnostic, codes.index(diagnostic.code))
            for uri, diagnostic in results
        ],
    }
    if left_out:
        text = f"The log holds {MAX_RESULTS:,} results, and leaves out {len(left_out):,} more."
        notice = {"level": "warning", "message": {"text": text}}
        run["invocations"] = [{"executionSuccessful": True, "toolExecutionNotifications": [notice]}]
    return json.dumps({"$schema": _SCHEMA, "version": "2.1.0", "runs": [run]}, indent=2) + "\n"


def _uri_of(file: str) -> str:
    path = path_in_repository(file)
    return path.as_uri() if path.is_absolute() else quote(os.fsencode(path.as_posix()))


def _rule_object(code: str) -> dict[str, object]:
    rule = RULES[code]
    first_sentence = rule.explanation.partition(". ")[0].rstrip(".") + "."
    return {
        "id": code,
        "shortDescription": {"text": first_sentence},
        "fullDescription": {"text": rule.explanation},
        "help": {"text": f"{rule.explanation}\n\n{rule.example()}".strip()},
        "defaultConfiguration": {"level": rule.severity},
    }


def _result_object(uri: str, diagnostic: Diagnostic, rule_index: int) -> dict[str, object]:
    # GitHub wants a region even for a fault of the whole file.
    line = diagnostic.line or 1
    column = diagnostic.column or 1
    region = _region_object(
        line, column, diagnostic.end_line or line, diagnostic.end_column or column
    )
    location: dict[str, object] = {
        "physicalLocation": {"artifactLocation": {"uri": uri}, "region": region}
    }
    if diagnostic.path:
        location["logicalLocations"] = [{"fullyQualifiedName": diagnostic.path, "kind": "element"}]
    result: dict[str, object] = {
        "ruleId": diagnostic.code,
        "ruleIndex": rule_index,
        "level": diagnostic.severity,
        "message": {"text": full_message(diagnostic).translate(_ESCAPES)},
        "locations": [location],
        "occurrenceCount": 1 + diagnostic.repeats,
    }
    if diagnostic.fix:
        result["fixes"] = [_fix_object(uri, diagnostic.fix)]
    return result


def _region_object(line: int, column: int, end_line: int, end_column: int) -> dict[str, int]:
    return {"startLine": line, "startColumn": column, "endLine": end_line, "endColumn": end_column}


def _fix_object(uri: str, fix: Fix) -> dict[str, object]:
    replacements = [
        {
            "deletedRegion": _region_object(edit.line, edit.column, edit.end_line, edit.end_column),
            "insertedContent": {"text": edit.text},
        }
        for edit in fix.edits
    ]
    return {
        "description": {"text": fix.message.translate(_ESCAPES)},
        "artifactChanges": [{"artifactLocation": {"uri": uri}, "replacements": replacements}],
        "properties": {"safe": fix.safe},
    }
