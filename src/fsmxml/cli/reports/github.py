"""Reports as workflow commands, which GitHub shows as annotations."""

from fsmxml._core.base.quoting import printable
from fsmxml.cli.reports.outcomes import full_message, path_in_repository
from fsmxml.cli.reports.terminal import diagnostics_to_show
from fsmxml.diagnostics import Diagnostic, Report, Severity

# These characters are percent-encoded in a command's message, and in the values of its properties.
_MESSAGE_ESCAPES = str.maketrans({"%": "%25", "\r": "%0D", "\n": "%0A"})
_PROPERTY_ESCAPES = _MESSAGE_ESCAPES | str.maketrans({":": "%3A", ",": "%2C"})


def render(report: Report) -> str:
    """One command for each diagnostic."""
    if not report.diagnostics:
        return ""
    file = path_in_repository(report.file).as_posix() if report.file else None
    return "".join(_command_for(file, diagnostic) for diagnostic in diagnostics_to_show(report))


def _command_for(file: str | None, diagnostic: Diagnostic) -> str:
    properties = {
        "file": file,
        "line": diagnostic.line,
        "col": diagnostic.column,
        "title": diagnostic.code,
    }
    assignments = ",".join(
        f"{name}={printable(str(value).translate(_PROPERTY_ESCAPES))}"
        for name, value in properties.items()
        if value
    )
    command = "notice" if diagnostic.severity is Severity.NOTE else diagnostic.severity.value
    message = full_message(diagnostic).translate(_MESSAGE_ESCAPES)
    return f"::{command} {assignments}::{message}\n"
