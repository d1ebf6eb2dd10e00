"""Faults of a file in another format."""

from fsmxml import limits
from fsmxml.diagnostics import Severity
from fsmxml.findings import Rule

FORMAT_SYNTAX = Rule(
    "format-syntax",
    Severity.ERROR,
    "A file in another format, such as AT&T text or FSA6, breaks that format's syntax or "
    "contradicts itself. If the format was told wrongly from the content, `--from` names it.",
)
UNSUPPORTED = Rule(
    "unsupported",
    Severity.ERROR,
    "A file in another format uses a feature that has no meaning in FSM XML, or that is not read.",
)
EXPANSION_TOO_LARGE = Rule(
    "expansion-too-large",
    Severity.ERROR,
    "Labels that stand for any symbol, or for any but some, would become more than "
    f"{limits.MAX_EXPANSION:,} transitions.",
)
