"""The exceptions that bad input causes."""

from dataclasses import replace

from fsmxml.diagnostics import Report
from fsmxml.quoting import counted

_SHOWN = 5


class Error(Exception):
    """The base of every exception that bad input causes."""


class ValidationError(Error, ValueError):
    """The input breaks a rule of its format.

    Attributes:
        report: Every diagnostic, warnings included.
    """

    def __init__(self, report: Report) -> None:
        super().__init__(report)
        self.report = report

    def __str__(self) -> str:
        errors = self.report.errors
        shown = errors[:_SHOWN]
        text = str(replace(self.report, diagnostics=shown))
        more = sum(1 + error.repeats for error in errors) - len(shown)
        return f"{text}\n... and {counted(more, 'more error')}" if more else text


class UsageError(Error, ValueError):
    """An argument names something that does not exist, such as a dialect or a format."""


class ConversionError(Error, ValueError):
    """The target cannot carry the meaning of the input."""


class ConversionWarning(UserWarning):
    """A conversion left out decoration, or had to choose between two readings of its input."""
