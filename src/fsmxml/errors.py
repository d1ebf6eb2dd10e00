"""The exceptions that bad input causes."""

from dataclasses import replace

from fsmxml._core.base.quoting import counted, printable
from fsmxml.diagnostics import Report

_SHOWN = 5
_AROUND = 36  # characters of text on each side of a syntax error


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
        shown = errors[:_SHOWN]
        text = str(replace(self.report, diagnostics=shown))
        more = sum(1 + error.repeats for error in errors) - len(shown)
        return f"{text}\n... and {counted(more, 'more error')}" if more else text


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
        at = self.column - 1
        before = "..." * (at > _AROUND) + printable(self.text[max(0, at - _AROUND) : at])
        after = printable(self.text[at : at + _AROUND]) + "..." * (len(self.text) > at + _AROUND)
        return f"column {self.column}: {self.reason}\n  {before}{after}\n  {' ' * len(before)}^"
