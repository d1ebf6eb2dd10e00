"""The error for a file that is not well formed, with each syntax fault where it was made."""

from fsmxml._core.base import limits
from fsmxml._core.base.findings import FatalReadError, Finding, Rule
from fsmxml._core.io.source import Source
from fsmxml._toolkit.formats.old_xml.vocabulary import VOCABULARY as OLD_VOCABULARY
from fsmxml._toolkit.repair.syntax.names import collect_contents
from fsmxml._toolkit.repair.syntax.tokenizer import find_syntax_faults

MAX_BYTES_SCANNED = 16 * 2**20  # The tokenizer holds the whole text, which the parser does not.
OLD_CONTENTS = collect_contents(OLD_VOCABULARY)


def diagnose_syntax(source: Source, rule: Rule) -> FatalReadError | None:
    """Returns None if the file is too long, or if the tokenizer sees no fault."""
    data = bytearray()
    for chunk in source.chunks(lenient=True):
        data += chunk
        if len(data) > MAX_BYTES_SCANNED:
            return None
    text = data.decode()
    max_listed = limits.MAX_FINDINGS_PER_CODE
    faults = find_syntax_faults(text, OLD_CONTENTS, max_faults=5 * max_listed)
    faults.sort(key=lambda fault: fault.start)
    findings = []
    index = 0
    byte_offset = 0
    for fault in faults[:max_listed]:
        byte_offset += len(text[index : fault.start].encode())
        index = fault.start
        findings.append(Finding(rule, fault.message, hint=fault.hint, offset=byte_offset))
    if not findings:
        return None
    findings[-1].repeats = len(faults) - len(findings)
    error = FatalReadError(rule, findings[0].message)
    error.finding = findings[0]
    error.further = findings[1:]
    return error
