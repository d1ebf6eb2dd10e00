"""Runs all of one program's checks on a document that is in memory."""

from collections.abc import Iterable, Iterator
from typing import assert_never

from fsmxml._core.base.findings import Finding, Findings, Place
from fsmxml._core.base.quoting import format_list, quote
from fsmxml._core.io.options import Tool
from fsmxml._core.rules.objects import as_document, check_object, report_on, validate_object
from fsmxml._toolkit.compatibility import vaucanson, vgi
from fsmxml._toolkit.compatibility.profile_checks import check_fields
from fsmxml._toolkit.compatibility.profiles import PROFILES, TOOLS
from fsmxml._toolkit.compatibility.rules import TOOL_MISREADS, TOOL_REFUSES, MendableFinding
from fsmxml.diagnostics import Report
from fsmxml.errors import UsageError
from fsmxml.model import Automaton, Document, RegExp


def validate_for(obj: object, tool: Tool) -> Report:
    """The report on a document, an automaton or an expression that is meant for a tool."""
    require_known_tool(tool)
    if not isinstance(obj, Document | Automaton | RegExp):
        validate_object(obj)  # This raises its own error for what is no binding object at all.
        raise UsageError(f"{PROFILES[tool].name} reads whole documents, not a {type(obj).__name__}")
    document = as_document(obj)
    findings = check_object(document)
    if not findings.failed:
        report(check_document(tool, document), findings)
    return report_on(document, findings)


def require_known_tool(tool: object) -> None:
    if tool not in TOOLS:
        raise UsageError(f"unknown tool {quote(str(tool))}; choose {format_list(TOOLS)}")


def report(new_findings: Iterable[Finding], findings: Findings) -> None:
    """Hand what a check yields to a collector."""
    for finding in new_findings:
        findings.add(
            finding.rule,
            finding.place,
            finding.message,
            attribute=finding.attribute,
            hint=finding.hint,
        )


def check_document(tool: Tool, document: Document) -> Iterator[Finding]:
    """All that the tool would refuse or misread in a valid document."""
    yield from check_item_count(tool, len(document.items))
    yield from check_fields(PROFILES[tool], document, "fsmxml", None)
    for index, item in enumerate(document.items):
        yield from _check_item(tool, item, (None, "items", index))


def check_item_count(tool: Tool, count: int) -> Iterator[Finding]:
    """Both tools expect a file to have exactly one automaton or expression."""
    message = f"{PROFILES[tool].name} reads one item from a file, and this has {count}"
    if count == 0:
        yield Finding(TOOL_REFUSES, message)
    elif count > 1:
        rule = TOOL_MISREADS if tool == "vgi" else TOOL_REFUSES  # VGI opens the first item.
        second_item: Place = None, "items", 1
        hint = "put each automaton or expression in a file of its own"
        yield Finding(rule, message, second_item, hint=hint)


def check_upgraded_automaton(tool: Tool, automaton: Automaton) -> Iterator[Finding]:
    """For an automaton from a 0.3 or 0.4 file, which must be converted before the tool reads it.

    What that conversion would mend is left out. The places start at the automaton.
    """
    for finding in _check_item(tool, automaton, None):
        if not isinstance(finding, MendableFinding):
            yield finding


def _check_item(tool: Tool, item: Automaton | RegExp, place: Place) -> Iterator[Finding]:
    element_name = "automaton" if isinstance(item, Automaton) else "regExp"
    yield from check_fields(PROFILES[tool], item, element_name, place)
    match tool:
        case "vaucanson":
            yield from vaucanson.check_item(item, place)
        case "vgi":
            yield from vgi.check_item(item, place)
        case _:
            assert_never(tool)
