"""Checks objects in memory."""

from os import PathLike

from fsmxml._core.base.findings import Findings
from fsmxml._core.base.quoting import format_count
from fsmxml._core.binding.checker import Checker
from fsmxml._core.binding.paths import ObjectPaths
from fsmxml._core.rules.context import Context
from fsmxml._core.rules.document import DocumentRules
from fsmxml._core.rules.versions import new_document
from fsmxml._generated.checker import IS_WELL_TYPED
from fsmxml._generated.tags import TAGS
from fsmxml.diagnostics import Report
from fsmxml.errors import UsageError, ValidationError
from fsmxml.model import Automaton, Document, RegExp


def as_document(obj: Document | Automaton | RegExp) -> Document:
    """The document itself, or a new one that holds the automaton or expression."""
    if isinstance(obj, Automaton | RegExp):
        return new_document([obj])
    if not isinstance(obj, Document):
        message = f"expected a Document, an Automaton or a RegExp, not {type(obj).__name__}"
        raise TypeError(message + hint_for_non_item(obj))
    return obj


def hint_for_non_item(given: object) -> str:
    """How to get an item from what is often given in its place."""
    if isinstance(given, str | PathLike):
        return "; fsmxml.load reads a file, and fsmxml.loads a text"
    if hasattr(given, "build"):
        return "; call its build()"
    return ""


def only_item(document: Document) -> Automaton | RegExp:
    """What a document stands for where an automaton or an expression is expected."""
    if not isinstance(document.items, list):
        require_valid(document)
    if len(document.items) != 1:
        raise UsageError(
            f"this document has {format_count(len(document.items), 'item')}, and one is needed; "
            "give one of its `automata` or `expressions`"
        )
    return document.items[0]


def schema_checker(findings: Findings) -> Checker:
    """The checker of objects against the schema."""
    return Checker(TAGS, IS_WELL_TYPED, findings)


def check_object(obj: object, rules: bool = True) -> Findings:
    """All faults of a binding object. An automaton or an expression is checked as a document."""
    findings = Findings()
    well_typed = schema_checker(findings).check(obj, None, 1)
    if rules:
        DocumentRules(Context(findings)).check_object(well_typed, None)
    return findings


def report_on(root: object, findings: Findings) -> Report:
    """The report of findings whose places are in an object."""
    paths = ObjectPaths(root)
    diagnostics = []
    for finding in findings.kept:
        hint = finding.hint
        if finding.first is not None:
            hint = f"the first is {paths.path(finding.first)}"
        diagnostics.append(finding.diagnostic(path=paths.path(finding.place), hint=hint))
    return Report(diagnostics=tuple(diagnostics))


def validate_object(obj: object) -> Report:
    """The report on any binding object."""
    root = as_document(obj) if isinstance(obj, Automaton | RegExp) else obj
    if type(root) not in TAGS:
        raise TypeError(f"{type(obj).__name__} is not one of the binding's own classes")
    return report_on(root, check_object(root))


def require_valid(obj: Document | Automaton | RegExp, rules: bool = True) -> Document:
    """The object as a document. Raises ValidationError if it has an error."""
    document = as_document(obj)
    findings = check_object(document, rules)
    if findings.failed:
        raise ValidationError(report_on(document, findings))
    return document
