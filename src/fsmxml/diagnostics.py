"""What validation returns: reports and their diagnostics."""

from collections.abc import Collection
from dataclasses import dataclass, field, fields, replace
from enum import StrEnum
from typing import Any

from fsmxml._core.base.quoting import format_count, printable

_MAX_NOTEBOOK_ROWS = 50  # diagnostics that a notebook shows of one report


class Severity(StrEnum):
    """The severity says how much a diagnostic matters."""

    ERROR = "error"
    """The input is invalid."""
    WARNING = "warning"
    """The input is valid, but departs from the format or is likely a mistake."""
    NOTE = "note"
    """Nothing is wrong, but there is something to know."""


@dataclass(frozen=True, slots=True, kw_only=True)
class Excerpt:
    """An excerpt is the source line of a diagnostic, cut to a readable length.

    Attributes:
        text: The line, with unprintable characters escaped.
        start: The index in ``text`` of the part that is at fault.
        length: The length of that part.
    """

    text: str
    start: int
    length: int


@dataclass(frozen=True, slots=True, kw_only=True)
class Edit:
    """An edit replaces a part of a file's text.

    Attributes:
        line: The line on which the part starts, from 1.
        column: The column of its first character, from 1. Columns count characters.
        end_line: The line on which it ends.
        end_column: The column just after it. So an insertion ends where it starts.
        text: What to write in its place.
    """

    line: int
    column: int
    end_line: int
    end_column: int
    text: str


@dataclass(frozen=True, slots=True, kw_only=True)
class Fix:
    """A fix mends one fault in the file's own text.

    Attributes:
        message: What it does.
        safe: True if no other ordinary mistake explains the text with another meaning. Otherwise
            this is a guess.
        edits: The changes, which belong together. They are in order and do not overlap.
    """

    message: str
    safe: bool
    edits: tuple[Edit, ...]


@dataclass(frozen=True, slots=True, kw_only=True)
class Diagnostic:
    """A diagnostic tells of one fault in the input.

    Attributes:
        severity: Whether it makes the input invalid.
        code: The stable name of the rule, such as ``unknown-state``.
        message: What is wrong.
        line: The line, from 1. It is None for an object in memory.
        column: The column in characters, from 1.
        path: The element, as an XPath in the file's own spelling. It is empty outside any element.
        hint: What may help to mend it.
        excerpt: The source line.
        repeats: How many more like it were counted and not listed. A report stops listing a fault
            that occurs very often.
        end_line: The line on which the part at fault ends.
        end_column: The column just after that part.
        fix: How to mend it, if that is known. ``fsmxml.fix`` applies these.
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
    # These follow from the rest. They are not compared, so that a stored report equals a new one.
    end_line: int | None = field(default=None, compare=False)
    end_column: int | None = field(default=None, compare=False)
    fix: Fix | None = field(default=None, compare=False)

    def __str__(self) -> str:
        if self.line:
            where = f"line {self.line}: "
        elif self.path:
            where = f"{self.path}: "
        else:
            where = ""
        hint = f" ({self.hint})" if self.hint else ""
        return f"{where}{self.severity}[{self.code}]: {self.message}{hint}"


def restore_fields(unpickled: Any, state: list[object]) -> None:
    """Serve as the ``__setstate__`` of a dataclass with slots that has gained fields.

    A pickle holds the fields by position, and those that an earlier release lacked get defaults.
    """
    for index, declared in enumerate(fields(unpickled)):
        value = state[index] if index < len(state) else declared.default
        object.__setattr__(unpickled, declared.name, value)


# Before Python 3.11.4, dataclass replaces a __setstate__ that the class body defines.
Diagnostic.__setstate__ = restore_fields  # type: ignore[attr-defined]


@dataclass(frozen=True, slots=True, kw_only=True)
class Report:
    """A report holds all that validation found in one input. In a notebook it shows as a table.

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
        """It is true if there is no error. Warnings and notes are allowed."""
        return not self.errors

    @property
    def errors(self) -> tuple[Diagnostic, ...]:
        """These are the diagnostics that make the input invalid."""
        return self._with_severity(Severity.ERROR)

    @property
    def warnings(self) -> tuple[Diagnostic, ...]:
        """These are the diagnostics whose severity is ``warning``."""
        return self._with_severity(Severity.WARNING)

    def _with_severity(self, severity: Severity) -> tuple[Diagnostic, ...]:
        return tuple(
            diagnostic for diagnostic in self.diagnostics if diagnostic.severity is severity
        )

    def without(self, codes: Collection[str]) -> "Report":
        """Return a copy that lacks the diagnostics with the given codes."""
        dropped = {codes} if isinstance(codes, str) else codes
        kept = [diagnostic for diagnostic in self.diagnostics if diagnostic.code not in dropped]
        return replace(self, diagnostics=tuple(kept))

    def __bool__(self) -> bool:
        return self.ok

    def __str__(self) -> str:
        prefix = f"{printable(self.file)}: " if self.file else ""
        if not self.diagnostics:
            return f"{prefix}valid"
        return "\n".join(f"{prefix}{diagnostic}" for diagnostic in self.diagnostics)

    def _repr_html_(self) -> str:
        """The verdict and a table of the diagnostics, for a notebook."""
        from html import escape

        name = f"{escape(printable(self.file))}: " if self.file else ""
        verdict = f"<p>{name}<strong>{'valid' if self.ok else 'invalid'}</strong></p>"
        if not self.diagnostics:
            return verdict
        # A long report is cut short, and must not lose its errors to its warnings.
        worst_first = list(Severity)
        ranked = sorted(
            self.diagnostics, key=lambda diagnostic: worst_first.index(diagnostic.severity)
        )
        rows = "".join(map(_html_row, ranked[:_MAX_NOTEBOOK_ROWS]))
        left_out = sum(1 + diagnostic.repeats for diagnostic in ranked[_MAX_NOTEBOOK_ROWS:])
        more = f"<p>and {format_count(left_out, 'more diagnostic')}</p>" if left_out else ""
        # The two classes stop MathJax from reading the text between two $ as a formula.
        classes = "tex2jax_ignore mathjax_ignore"
        return f'<div class="{classes}">{verdict}<table>{rows}</table>{more}</div>'


def _html_row(diagnostic: Diagnostic) -> str:
    from html import escape

    lines = [escape(diagnostic.message)]
    if excerpt := diagnostic.excerpt:
        end = excerpt.start + excerpt.length
        before = escape(excerpt.text[: excerpt.start])
        at_fault = escape(excerpt.text[excerpt.start : end])
        after = escape(excerpt.text[end:])
        lines.append(f"<code>{before}<mark>{at_fault}</mark>{after}</code>")
    if diagnostic.hint:
        lines.append(f"hint: {escape(diagnostic.hint)}")
    if fix := diagnostic.fix:
        heading = "fix" if fix.safe else "unsafe fix"
        lines.append(f"{heading}: {escape(fix.message)}")
    if diagnostic.repeats:
        lines.append(f"and {diagnostic.repeats:,} more like this")
    where = f"line {diagnostic.line}" if diagnostic.line else escape(diagnostic.path)
    rule = escape(f"{diagnostic.severity}[{diagnostic.code}]")
    cells = [where, rule, "<br>".join(lines)]
    style = "text-align: left; vertical-align: top"
    return "<tr>" + "".join(f'<td style="{style}">{cell}</td>' for cell in cells) + "</tr>"
