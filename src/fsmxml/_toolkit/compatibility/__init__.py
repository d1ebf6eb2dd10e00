"""What Vaucanson and VGI refuse or misread in a valid document. It is checked only on request.

``profiles`` has what each was seen to handle, and each program's module its limits on values. What
matters to everyone, such as ``0.5`` in Q or a repeated ``final``, has a rule of its own.
"""

from collections.abc import Iterable, Iterator
from typing import assert_never, get_args

from fsmxml._core.base.findings import Findings, Place
from fsmxml._core.base.quoting import listing, quote
from fsmxml._core.io.options import Tool
from fsmxml._core.rules.objects import as_document, check_object, report_on, validate_object
from fsmxml._toolkit.compatibility import vaucanson, vgi
from fsmxml._toolkit.compatibility.profile_checks import to_fields
from fsmxml._toolkit.compatibility.profiles import VAUCANSON, VGI, Profile
from fsmxml._toolkit.compatibility.rules import (
    TOOL_MISREADS,
    TOOL_REFUSES,
    TOOL_UNPROVEN,
    Objection,
)
from fsmxml.diagnostics import Report
from fsmxml.errors import UsageError
from fsmxml.model import Automaton, Document, RegExp

__all__ = ["TOOLS", "TOOL_MISREADS", "TOOL_REFUSES", "TOOL_UNPROVEN", "Tool", "validate_for"]

TOOLS: tuple[Tool, ...] = get_args(Tool)
PROFILES: dict[Tool, Profile] = {"vaucanson": VAUCANSON, "vgi": VGI}


def require_known(tool: object) -> None:
    if tool not in TOOLS:
        raise UsageError(f"unknown tool {quote(str(tool))}; choose {listing(TOOLS)}")


def objections_to_item(tool: Tool, item: Automaton | RegExp, place: Place) -> Iterator[Objection]:
    name = "automaton" if isinstance(item, Automaton) else "regExp"
    yield from to_fields(PROFILES[tool], item, name, place)
    match tool:
        case "vaucanson":
            yield from vaucanson.objections(item, place)
        case "vgi":
            yield from vgi.objections(item, place)
        case _:
            assert_never(tool)


def objections_to_count(tool: Tool, count: int) -> Iterator[Objection]:
    """What the tool has against a file with so many automata and expressions."""
    if count != 1:
        message = f"{PROFILES[tool].name} reads one item from a file, and this has {count}"
        hint = "put each automaton or expression in a file of its own" if count else None
        rule = TOOL_MISREADS if count and tool == "vgi" else TOOL_REFUSES  # VGI opens the first
        yield Objection(rule, (None, "items", 1) if count else None, message, hint=hint)


def objections_to(tool: Tool, document: Document) -> Iterator[Objection]:
    """All that the tool has against a valid document."""
    yield from objections_to_count(tool, len(document.items))
    yield from to_fields(PROFILES[tool], document, "fsmxml", None)
    for index, item in enumerate(document.items):
        yield from objections_to_item(tool, item, (None, "items", index))


def report(objections: Iterable[Objection], findings: Findings) -> None:
    for each in objections:
        findings.add(each.rule, each.place, each.message, attribute=each.attribute, hint=each.hint)


def validate_for(obj: object, tool: Tool) -> Report:
    """The report on a document, an automaton or an expression that is meant for a tool."""
    require_known(tool)
    if not isinstance(obj, Document | Automaton | RegExp):
        validate_object(obj)  # raises for what is no binding object at all
        raise UsageError(f"{PROFILES[tool].name} reads whole documents, not a {type(obj).__name__}")
    document = as_document(obj)
    findings = check_object(document)
    if not findings.failed:
        report(objections_to(tool, document), findings)
    return report_on(document, findings)
