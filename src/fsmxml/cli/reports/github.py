"""Reports as workflow commands, which GitHub shows as annotations."""

from fsmxml._core.base.quoting import printable
from fsmxml.cli.reports.outcomes import full_message, in_repository
from fsmxml.cli.reports.terminal import summarised
from fsmxml.diagnostics import Report, Severity

_DATA = {ord(c): f"%{ord(c):02X}" for c in "%\r\n"}
_PROPERTY = {ord(c): f"%{ord(c):02X}" for c in "%\r\n:,"}


def render(report: Report) -> str:
    """One command for each diagnostic."""
    lines = []
    file = report.file and report.diagnostics and in_repository(report.file).as_posix()
    for each in summarised(report):
        given = {"file": file, "line": each.line, "col": each.column, "title": each.code}
        properties = ",".join(
            f"{name}={printable(str(value).translate(_PROPERTY))}"
            for name, value in given.items()
            if value
        )
        command = "notice" if each.severity is Severity.NOTE else each.severity.value
        lines.append(f"::{command} {properties}::{full_message(each).translate(_DATA)}\n")
    return "".join(lines)
