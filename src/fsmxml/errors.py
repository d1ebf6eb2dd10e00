"""The exceptions that bad input causes."""

from dataclasses import replace

from fsmxml._core.base.quoting import format_count, printable
from fsmxml.diagnostics import Report

_MAX_ERRORS_SHOWN = 5  # in the text of a ValidationError
_CONTEXT_LENGTH = 36  # characters that a ParseError shows on each side of the fault


class Error(Exception):
    """Bad input raises a subclass of this.

    A file that cannot be opened or written raises OSError. An argument of the wrong class, such as
    a builder in place of its automaton, raises TypeError.
    """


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
        shown = errors[:_MAX_ERRORS_SHOWN]
        text = str(replace(self.report, diagnostics=shown))
        total = sum(1 + error.repeats for error in errors)
        left_out = total - len(shown)
        if left_out:
            text += f"\n... and {format_count(left_out, 'more error')}"
        return text


class UsageError(Error, ValueError):
    """An argument makes no sense, such as an unknown format or the wrong number of words."""


class ConversionError(Error, ValueError):
    """The target cannot carry the meaning of the input."""


class ConversionWarning(UserWarning):
    r"""A conversion left out what no weight depends on, or chose between two readings of its input.

    Names and positions are often left out. One warning does bear on weights: a machine that takes
    "any symbol" gets a finite alphabet, and rejects all else. The command prints these as notes.

    Examples:
        A filter can hide them, or turn them into exceptions.

        >>> import warnings
        >>> with warnings.catch_warnings(action="error", category=fsmxml.ConversionWarning):
        ...     fsmxml.loads("0 1 a 2\n1\n")
        Traceback (most recent call last):
        fsmxml.errors.ConversionWarning: the fourth column was read as an output label; ...
    """


class UnavailableError(Error, RuntimeError):
    """An optional package or an outside program is needed, and is not installed or has failed."""


class EvaluationError(Error, ValueError):
    """A star or the sum over a cycle does not exist, or a result would be too large to compute."""


class ParseError(Error, ValueError):
    """The text is not an expression of the given type.

    Attributes:
        reason: What is wrong.
        text: The whole text.
        column: Where, in characters from 1.
    """

    def __init__(self, reason: str, text: str, column: int) -> None:
        super().__init__(reason, text, column)
        self.reason = reason
        self.text = text
        self.column = column

    def __str__(self) -> str:
        index = self.column - 1
        start = max(0, index - _CONTEXT_LENGTH)
        end = index + _CONTEXT_LENGTH
        before = printable(self.text[start:index])
        if start > 0:
            before = "..." + before
        after = printable(self.text[index:end])
        if end < len(self.text):
            after += "..."
        pointer = " " * len(before) + "^"
        return f"column {self.column}: {self.reason}\n  {before}{after}\n  {pointer}"
