"""What a report comes to."""

from fsmxml.diagnostics import Diagnostic, Report


def passes(report: Report, strict: bool) -> bool:
    """Whether the file is valid. When strict, a warning counts as an error."""
    return report.ok and not (strict and report.warnings)


def full_message(diagnostic: Diagnostic) -> str:
    """The message with the hint and the count, for formats that have one field for all three."""
    hint = f" ({diagnostic.hint})" if diagnostic.hint else ""
    more = f"; and {diagnostic.repeats:,} more like it" if diagnostic.repeats else ""
    return f"{diagnostic.message}{hint}{more}"
