"""What validation returns: reports and their diagnostics."""

from collections.abc import Collection
from dataclasses import dataclass, replace
from enum import StrEnum

from fsmxml._base.quoting import printable


class Severity(StrEnum):
    """How much a diagnostic matters."""

    ERROR = "error"
    """The input is invalid."""
    WARNING = "warning"
    """The input is valid, but departs from the format or is likely a mistake."""
    NOTE = "note"
    """Nothing is wrong, but there is something to know."""


@dataclass(frozen=True, slots=True, kw_only=True)
class Excerpt:
    """The source line of a diagnostic, cut to a readable length.

    Attributes:
        text: The line, with unprintable characters escaped.
        start: The index in ``text`` of the part that is at fault.
        length: The length of that part.
    """

    text: str
    start: int
    length: int


@dataclass(frozen=True, slots=True, kw_only=True)
class Diagnostic:
    """One finding about the input.

    Attributes:
        severity: Whether it makes the input invalid.
        code: The stable name of the rule, such as ``unknown-state``.
        message: What is wrong.
        line: The line, from 1. None for objects in memory.
        column: The column in characters, from 1.
        path: The element, as an XPath in the file's own spelling. Empty outside any element.
        hint: What may help to mend it.
        excerpt: The source line.
        repeats: How many more like it were counted and not listed.
    """

    severity: Severity
    code: str
    message: str
    line: int | None = None
    column: int | None = None
    path: str = ""
    hint: str | None = None
    excerpt: Excerpt | None = None
    repeats: int = 0

    def __str__(self) -> str:
        where = f"line {self.line}: " if self.line else f"{self.path}: " if self.path else ""
        hint = f" ({self.hint})" if self.hint else ""
        return f"{where}{self.severity}[{self.code}]: {self.message}{hint}"


@dataclass(frozen=True, slots=True, kw_only=True)
class Report:
    """All that validation found in one input.

    Attributes:
        diagnostics: The findings, in the order of the file.
        file: The name of the file, if it has one.
        dialect: The dialect that the file is written in, if that could be told.
    """

    diagnostics: tuple[Diagnostic, ...] = ()
    file: str | None = None
    dialect: str | None = None

    @property
    def ok(self) -> bool:
        """Whether there is no error. Warnings and notes are allowed."""
        return not self.errors

    @property
    def errors(self) -> tuple[Diagnostic, ...]:
        """The diagnostics that make the input invalid."""
        return tuple(d for d in self.diagnostics if d.severity is Severity.ERROR)

    @property
    def warnings(self) -> tuple[Diagnostic, ...]:
        """The diagnostics of severity ``warning``."""
        return tuple(d for d in self.diagnostics if d.severity is Severity.WARNING)

    def without(self, codes: Collection[str]) -> "Report":
        """This report, less the diagnostics with the given codes."""
        dropped = {codes} if isinstance(codes, str) else codes
        return replace(
            self, diagnostics=tuple(d for d in self.diagnostics if d.code not in dropped)
        )

    def __bool__(self) -> bool:
        return self.ok

    def __str__(self) -> str:
        prefix = f"{printable(self.file)}: " if self.file else ""
        return "\n".join(f"{prefix}{each}" for each in self.diagnostics or ["valid"])
