"""Proposes a fix for each diagnostic of a report that has one."""

import re
from dataclasses import replace
from itertools import accumulate
from typing import NamedTuple

from fsmxml._core.base.findings import Finding
from fsmxml._core.binding import schema_rules
from fsmxml._core.io.lines import diagnostic_at_token
from fsmxml._core.io.reading import NOT_FSMXML
from fsmxml._core.io.source import Source
from fsmxml._core.io.xml.parser import NOT_WELL_FORMED
from fsmxml._toolkit.formats import old_xml
from fsmxml._toolkit.repair.fixers.by_rule import FIXERS_BY_CODE
from fsmxml._toolkit.repair.fixers.tree import FaultSite, Tree
from fsmxml._toolkit.repair.syntax.splices import PendingFix, SyntaxFault
from fsmxml._toolkit.repair.syntax.tokenizer import find_syntax_faults, read_root
from fsmxml._toolkit.repair.syntax_errors import OLD_CONTENTS
from fsmxml._toolkit.repair.text import FileText, decode_losslessly
from fsmxml.diagnostics import Diagnostic, Fix, Report

MAX_BYTES_SEARCHED = 2 * 2**20  # A search for fixes holds the file, which validation does not.

FIXABLE_CODES = frozenset({NOT_WELL_FORMED.code, *FIXERS_BY_CODE})
"""The codes of the rules that have a fix for at least some of their faults."""

_SUGGESTION_IN_HINT = re.compile(r'did you mean [`"](?P<name>.*)[`"]\?$')


class Proposal(NamedTuple):
    """A diagnostic with its ``fix``, and the same fix as splices."""

    diagnostic: Diagnostic
    pending_fix: PendingFix


def is_ill_formed(report: Report) -> bool:
    for diagnostic in report.diagnostics:
        if diagnostic.code == NOT_WELL_FORMED.code:
            return True
        # The parser may refuse a file with thousands of missing end tags for its depth first.
        if diagnostic.code == schema_rules.TOO_DEEP.code and not diagnostic.path:
            return True
    return False


def attach_fixes(report: Report, source: Source) -> Report:
    """The report of a file, with the fix of each diagnostic that has one."""
    if not any(
        diagnostic.code in FIXABLE_CODES and diagnostic.line for diagnostic in report.diagnostics
    ):
        return report
    if any(size > MAX_BYTES_SEARCHED for size in accumulate(map(len, source.byte_chunks()))):
        return report
    text = decode_losslessly(source.all_bytes(), source.codec)
    if text is None:
        return report
    proposals = propose_fixes(report, text)
    proposed = {_identity(proposal.diagnostic): proposal.diagnostic for proposal in proposals}
    diagnostics = []
    for diagnostic in report.diagnostics:
        if with_fix := proposed.get(_identity(diagnostic)):
            diagnostic = replace(diagnostic, fix=with_fix.fix, hint=with_fix.hint)
        diagnostics.append(diagnostic)
    return replace(report, diagnostics=tuple(diagnostics))


def _identity(diagnostic: Diagnostic) -> object:
    return diagnostic.line, diagnostic.column, diagnostic.message


def propose_fixes(report: Report, text: FileText) -> list[Proposal]:
    """The faults that have a fix. A file that is not well formed may have more than its report."""
    if any(diagnostic.code == NOT_FSMXML.code for diagnostic in report.diagnostics):
        # Reading stopped at the wrong root, so nothing is known yet of the syntax after it.
        if syntax_faults := find_syntax_faults(text.characters, OLD_CONTENTS):
            return _propose_for_wrong_root(report, syntax_faults, text)
    elif is_ill_formed(report):
        return _propose_for_syntax(text)
    elif report.dialect == old_xml.DIALECT:
        return []
    return _propose_for_well_formed(report, text)


def _propose_for_syntax(text: FileText) -> list[Proposal]:
    proposals = []
    for fault in find_syntax_faults(text.characters, OLD_CONTENTS):
        if fault.fix:
            finding = Finding(NOT_WELL_FORMED, fault.message, hint=fault.hint)
            position = text.position_of(fault.start)
            diagnostic = diagnostic_at_token(finding, position, text.locate_fix(fault.fix))
            proposals.append(Proposal(diagnostic, fault.fix))
    return proposals


def _propose_for_wrong_root(
    report: Report, syntax_faults: list[SyntaxFault], text: FileText
) -> list[Proposal]:
    """The file may be another program's, so only a syntax fault at its root is mended."""
    (diagnostic,) = report.diagnostics
    root_start = _index_of(diagnostic, text)
    proposals = []
    for fault in syntax_faults:
        if fault.fix and fault.start == root_start:
            with_fix = replace(diagnostic, fix=text.locate_fix(fault.fix))
            proposals.append(Proposal(with_fix, fault.fix))
    return proposals


def _propose_for_well_formed(report: Report, text: FileText) -> list[Proposal]:
    diagnostics = [each for each in report.diagnostics if each.code in FIXERS_BY_CODE]
    indexes = [_index_of(diagnostic, text) for diagnostic in diagnostics]
    root = read_root(text.characters, sorted(indexes))
    if root is None:
        return []
    tree = Tree(root, in_2008=report.dialect == "2008")
    proposals = []
    # One fix may mend thousands of faults, so each is located only once.
    fixes_by_id: dict[int, Fix] = {}
    for diagnostic, index in zip(diagnostics, indexes, strict=True):
        pending = _ask_fixers(tree, diagnostic.code, index)
        if pending is None:
            continue
        if id(pending) not in fixes_by_id:
            fixes_by_id[id(pending)] = text.locate_fix(pending)
        hint = _choose_hint(diagnostic, pending)
        with_fix = replace(diagnostic, fix=fixes_by_id[id(pending)], hint=hint)
        proposals.append(Proposal(with_fix, pending))
    return proposals


def _index_of(diagnostic: Diagnostic, text: FileText) -> int:
    return text.index_of(diagnostic.line or 1, diagnostic.column or 1)


def _ask_fixers(tree: Tree, code: str, index: int) -> PendingFix | None:
    """The fix of the first of a rule's fixers that has one for the fault at this index."""
    element = tree.element_at(index)
    attribute = next((each for each in element.attributes if each.start == index), None)
    site = FaultSite(tree, element, attribute)
    for fixer in FIXERS_BY_CODE[code]:
        if fix := fixer(site):
            if fix.safe:
                tree.record_safe_fix(element, fix)
            return fix
    return None


def _choose_hint(diagnostic: Diagnostic, fix: PendingFix) -> str | None:
    """A rule suggests a name from its spelling alone. A fixer sees more, so its choice prevails."""
    suggestion = _SUGGESTION_IN_HINT.search(diagnostic.hint or "")
    if suggestion is None:
        return diagnostic.hint
    # A new name is written in a start tag, and perhaps in an end tag.
    if any(splice.text == suggestion["name"] for splice in fix.splices[:2]):
        return diagnostic.hint
    return fix.message
