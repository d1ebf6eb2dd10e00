"""Reports as a compiler prints them."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace

from fsmxml._core.base.quoting import format_count, printable, shorten
from fsmxml.cli.reports.outcomes import Outcome
from fsmxml.diagnostics import Diagnostic, Excerpt, Fix, Report, Severity

_MAX_PER_MESSAGE = 10
_MAX_PER_CODE = 100
_MAX_EDITS_PER_FIX = 3

# These are ANSI styles. The severities are in bold red, yellow and cyan.
_BOLD = "1"
_GREEN = "32"
_SEVERITY_STYLES = {Severity.ERROR: "1;31", Severity.WARNING: "1;33", Severity.NOTE: "1;36"}


def diagnostics_to_show(report: Report) -> list[Diagnostic]:
    """The first few diagnostics of each kind. The last of them counts the others as its repeats."""
    shown: list[Diagnostic] = []
    # The next three refer to a diagnostic by its index in ``shown``.
    indexes_by_message: dict[tuple[str, str], list[int]] = {}
    indexes_by_code: dict[str, list[int]] = {}
    extra_repeats: Counter[int] = Counter()
    for diagnostic in report.diagnostics:
        same_message = indexes_by_message.setdefault((diagnostic.code, diagnostic.message), [])
        same_code = indexes_by_code.setdefault(diagnostic.code, [])
        if len(same_message) >= _MAX_PER_MESSAGE:
            extra_repeats[same_message[-1]] += 1 + diagnostic.repeats
        elif len(same_code) >= _MAX_PER_CODE:
            extra_repeats[same_code[-1]] += 1 + diagnostic.repeats
        else:
            same_message.append(len(shown))
            same_code.append(len(shown))
            shown.append(diagnostic)
    return [
        replace(diagnostic, repeats=diagnostic.repeats + extra_repeats[index])
        for index, diagnostic in enumerate(shown)
    ]


def render(report: Report, colour: bool) -> str:
    """The diagnostics of a report, each followed by a blank line."""
    lines: list[str] = []
    for diagnostic in diagnostics_to_show(report):
        lines += _diagnostic_lines(report.file, diagnostic, colour)
        lines.append("")
    return "".join(f"{line}\n" for line in lines)


def _diagnostic_lines(file: str | None, diagnostic: Diagnostic, colour: bool) -> Iterator[str]:
    def paint(text: str, style: str) -> str:
        return f"\x1b[{style}m{text}\x1b[0m" if colour else text

    severity_style = _SEVERITY_STYLES[diagnostic.severity]
    title = paint(f"{diagnostic.severity}[{diagnostic.code}]", severity_style)
    headline = f"{title}: {diagnostic.message}"
    location_parts = [printable(file or ""), diagnostic.line, diagnostic.column]
    if location := ":".join(str(part) for part in location_parts if part):
        headline = f"{paint(f'{location}:', _BOLD)} {headline}"
    yield headline

    # The margin is as wide as the indented line number before the excerpt.
    margin = " " * len(f"  {diagnostic.line or ''}")
    excerpt = diagnostic.excerpt
    if excerpt and excerpt.text:
        indent, carets = _underline(excerpt)
        yield f"  {diagnostic.line} | {excerpt.text}"
        yield f"{margin} | {indent}{paint(carets, severity_style)}"
    if diagnostic.path:
        yield f"{margin} = at {diagnostic.path}"
    fix = diagnostic.fix
    fix_repeats_hint = fix is not None and fix.message == diagnostic.hint
    if diagnostic.hint and not fix_repeats_hint:
        yield f"{margin} = {paint('hint', _BOLD)}: {diagnostic.hint}"
    if fix:
        label = "fix" if fix.safe else "unsafe fix"
        yield f"{margin} = {paint(label, _BOLD)}: {fix.message}"
        for markup in _inserted_markup(fix):
            yield f"{margin} {paint(f'+ {markup}', _GREEN)}"
    if diagnostic.repeats:
        yield f"{margin} = and {diagnostic.repeats:,} more like this"


def _underline(excerpt: Excerpt) -> tuple[str, str]:
    """The spaces that reach the marked part of an excerpt, and the carets that go under it."""
    before = excerpt.text[: excerpt.start]
    marked = excerpt.text[excerpt.start : excerpt.start + excerpt.length]
    return " " * _display_width(before), "^" * max(1, _display_width(marked))


def _display_width(text: str) -> int:
    """The number of a terminal's columns that the text takes."""
    width = 0
    for character in text:
        if not unicodedata.combining(character):
            is_wide = unicodedata.east_asian_width(character) in ("W", "F")
            width += 2 if is_wide else 1
    return width


def _inserted_markup(fix: Fix) -> list[str]:
    """The markup that a fix writes, on one line for each edit, unless its message has said it."""
    texts = (re.sub(r"\s*[\r\n]\s*", "", edit.text).strip() for edit in fix.edits)
    distinct_markup = dict.fromkeys(
        text for text in texts if "<" in text and text not in fix.message
    )
    lines = []
    for markup in list(distinct_markup)[:_MAX_EDITS_PER_FIX]:
        # An edit that turns <a/> into <a>...</a> writes ">...</a>". Show only the content.
        content = re.sub(r"\A>(.*)</[^<>]*>\Z", r"\1", markup)
        lines.append(shorten(content, 160))
    return lines


def render_fixed(file: str | None, fixed: Sequence[Diagnostic], verb: str) -> str:
    """A line for each kind of change to a file, so that none is silent."""
    # One fix may mend several faults, as when a label is both unknown and missing.
    one_for_each_fix = {id(diagnostic.fix): diagnostic for diagnostic in fixed}.values()
    groups: dict[tuple[str, str, bool], list[Diagnostic]] = {}
    for diagnostic in sorted(one_for_each_fix, key=lambda each: each.line or 0):
        if fix := diagnostic.fix:
            groups.setdefault((diagnostic.code, fix.message, fix.safe), []).append(diagnostic)

    lines = []
    for (code, message, is_safe), group in groups.items():
        remarks = []
        if not is_safe:
            remarks.append("a guess")
        if len(group) > 1:
            remarks.append(f"{len(group):,} times")
        line = f"{printable(file or '')}:{group[0].line}: {verb}[{code}]: {message}"
        if remarks:
            line += f" ({', '.join(remarks)})"
        lines.append(f"{line}\n")
    return "".join(lines)


class Summary:
    """Counts the files and the faults, for the last lines of a run."""

    def __init__(self, verb: str) -> None:
        self._verb = verb  # This is "fixed" or "would fix".
        self._valid_files = 0
        self._invalid_files = 0
        self._fixed_faults = 0
        self._has_safe_fixes = False
        self._has_unsafe_fixes = False
        self._count_by_severity: Counter[Severity] = Counter()

    def add(self, outcome: Outcome, is_valid: bool) -> None:
        if is_valid:
            self._valid_files += 1
        else:
            self._invalid_files += 1
        self._fixed_faults += len(outcome.fixed)
        for diagnostic in outcome.report.diagnostics:
            self._count_by_severity[diagnostic.severity] += 1 + diagnostic.repeats
            if diagnostic.fix and diagnostic.fix.safe:
                self._has_safe_fixes = True
            elif diagnostic.fix:
                self._has_unsafe_fixes = True

    def __str__(self) -> str:
        lines = []
        if self._fixed_faults:
            lines.append(f"{self._verb} {format_count(self._fixed_faults, 'fault')}")
        if self._has_safe_fixes and self._has_unsafe_fixes:
            lines.append("--fix applies the fixes, and --unsafe-fixes also the unsafe ones")
        elif self._has_safe_fixes:
            lines.append("--fix applies the fixes")
        elif self._has_unsafe_fixes:
            lines.append("--fix --unsafe-fixes applies the unsafe fixes")
        lines.append(self._totals())
        return "\n".join(lines)

    def _totals(self) -> str:
        """A line such as ``3 files: 2 valid, 1 invalid (4 errors, 1 warning)``."""
        line = format_count(self._valid_files + self._invalid_files, "file")
        file_counts = []
        if self._valid_files:
            file_counts.append(f"{self._valid_files:,} valid")
        if self._invalid_files:
            file_counts.append(f"{self._invalid_files:,} invalid")
        if file_counts:
            line += f": {', '.join(file_counts)}"
        fault_counts = [
            format_count(self._count_by_severity[severity], severity)
            for severity in Severity
            if self._count_by_severity[severity]
        ]
        if fault_counts:
            line += f" ({', '.join(fault_counts)})"
        return line
