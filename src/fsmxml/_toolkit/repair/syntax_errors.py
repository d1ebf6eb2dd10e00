"""Refuses a file that is not well formed with all of its slips, each where it was made."""

from fsmxml._core.base import limits
from fsmxml._core.base.findings import FatalReadError, Finding, Rule
from fsmxml._core.io.source import Source
from fsmxml._toolkit.formats.old_xml.vocabulary import ELEMENT_NAMES
from fsmxml._toolkit.repair.syntax.tokenizer import slips_in

MOST_SCANNED = 16 * 2**20  # bytes; the tokenizer holds the text, and the parser does not


def refusal_of(source: Source, rule: Rule) -> FatalReadError | None:
    """None if the file is too long, or if no slip is seen."""
    data = bytearray()
    for chunk in source.chunks(lenient=True):
        data += chunk
        if len(data) > MOST_SCANNED:
            return None
    text, most = data.decode(), limits.MAX_FINDINGS_PER_CODE
    slips = sorted(slips_in(text, ELEMENT_NAMES, 5 * most), key=lambda each: each.start)
    findings = []
    index = offset = 0
    for slip in slips[:most]:
        offset += len(text[index : slip.start].encode())
        index = slip.start
        findings.append(Finding(rule, slip.message, hint=slip.hint, offset=offset))
    if not findings:
        return None
    findings[-1].repeats = len(slips) - len(findings)
    refusal = FatalReadError(rule, findings[0].message)
    refusal.finding, *refusal.further = findings
    return refusal
