"""Reports as a compiler prints them."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace

from fsmxml._core.base.quoting import brief, counted, printable
from fsmxml.cli.reports.outcomes import Outcome
from fsmxml.diagnostics import Diagnostic, Fix, Report, Severity

_MOST_ALIKE = 10  # with one message
_MOST_PER_CODE = 100
_MOST_EDITS = 3  # of one fix
_COLOURS = {Severity.ERROR: "1;31", Severity.WARNING: "1;33", Severity.NOTE: "1;36"}


def summarised(report: Report) -> list[Diagnostic]:
    """The diagnostics worth printing. Each one left out is counted on the last of its kind."""
    shown: list[Diagnostic] = []
    more: Counter[int] = Counter()
    kinds: dict[object, list[int]] = {}
    for each in report.diagnostics:
        alike = kinds.setdefault((each.code, each.message), [])
        same_code = kinds.setdefault(each.code, [])
        if len(alike) >= _MOST_ALIKE:
            more[alike[-1]] += 1 + each.repeats
        elif len(same_code) >= _MOST_PER_CODE:
            more[same_code[-1]] += 1 + each.repeats
        else:
            alike.append(len(shown))
            same_code.append(len(shown))
            shown.append(each)
    return [replace(each, repeats=each.repeats + more[n]) for n, each in enumerate(shown)]


def render(report: Report, colour: bool) -> str:
    """Every diagnostic of a report, each followed by a blank line."""
    return "".join(
        f"{line}\n" for each in summarised(report) for line in _lines(report.file, each, colour)
    )


def _lines(file: str | None, diagnostic: Diagnostic, colour: bool) -> Iterator[str]:
    def paint(text: str, style: str = _COLOURS[diagnostic.severity]) -> str:
        return f"\x1b[{style}m{text}\x1b[0m" if colour else text

    position = [file and printable(file), diagnostic.line, diagnostic.column]
    where = ":".join(str(part) for part in position if part)
    title = paint(f"{diagnostic.severity}[{diagnostic.code}]")
    yield f"{paint(f'{where}:', '1')} " * bool(where) + f"{title}: {diagnostic.message}"
    margin = " " * (len(str(diagnostic.line or "")) + 2)
    if (excerpt := diagnostic.excerpt) and excerpt.text:
        end = excerpt.start + excerpt.length
        marker = "^" * max(1, _width(excerpt.text[excerpt.start : end]))
        yield f"  {diagnostic.line} | {excerpt.text}"
        yield f"{margin} | {' ' * _width(excerpt.text[: excerpt.start])}{paint(marker)}"
    if diagnostic.path:
        yield f"{margin} = at {diagnostic.path}"
    fix = diagnostic.fix
    if diagnostic.hint and not (fix and fix.message == diagnostic.hint):
        yield f"{margin} = {paint('hint', '1')}: {diagnostic.hint}"
    if fix:
        yield f"{margin} = {paint('fix' if fix.safe else 'unsafe fix', '1')}: {fix.message}"
        yield from (f"{margin} {paint(f'+ {text}', '32')}" for text in _new_texts(fix))
    if diagnostic.repeats:
        yield f"{margin} = and {diagnostic.repeats:,} more like this"
    yield ""


def _new_texts(fix: Fix) -> list[str]:
    """The markup that a fix writes, on one line for each edit, unless its message has said it."""
    texts = (re.sub(r"\s*[\r\n]\s*", "", edit.text).strip() for edit in fix.edits)
    markup = dict.fromkeys(text for text in texts if "<" in text and text not in fix.message)
    # What turns <a/> into <a>...</a> starts with the end of the start tag.
    shown = (re.sub(r"\A>(.*)</[^<>]*>\Z", r"\1", text) for text in markup)
    return [brief(text, 160) for text in shown][:_MOST_EDITS]


def render_fixed(file: str | None, fixed: Sequence[Diagnostic], verb: str) -> str:
    """A line for each kind of change to a file, so that none is silent."""
    alike: dict[tuple[str, str, bool], list[Diagnostic]] = {}
    # One fix may mend several faults, as when a label is both unknown and missing.
    distinct = {id(each.fix): each for each in fixed}.values()
    for each in sorted(distinct, key=lambda each: each.line or 0):
        if each.fix:
            alike.setdefault((each.code, each.fix.message, each.fix.safe), []).append(each)
    lines = []
    for (code, message, safe), (first, *others) in alike.items():
        notes = ["a guess"] * (not safe) + [f"{len(others) + 1:,} times"] * bool(others)
        where = f"{printable(file or '')}:{first.line}"
        lines.append(f"{where}: {verb}[{code}]: {message}" + f" ({', '.join(notes)})" * bool(notes))
    return "".join(f"{line}\n" for line in lines)


def _width(text: str) -> int:
    """In a terminal's columns."""
    visible = (c for c in text if not unicodedata.combining(c))
    return sum(2 if unicodedata.east_asian_width(c) in "WF" else 1 for c in visible)


class Tally:
    """The last lines of a run."""

    def __init__(self, verb: str) -> None:
        self._verb = verb
        self._valid = self._invalid = self._fixed = self._safe = self._unsafe = 0
        self._counts: Counter[Severity] = Counter()

    def add(self, outcome: Outcome, valid: bool) -> None:
        self._fixed += len(outcome.fixed)
        self._valid += valid
        self._invalid += not valid
        for each in outcome.report.diagnostics:
            self._counts[each.severity] += 1 + each.repeats
            if each.fix:
                self._safe += each.fix.safe
                self._unsafe += not each.fix.safe

    def __str__(self) -> str:
        verdicts = {"valid": self._valid, "invalid": self._invalid}
        files = ", ".join(f"{count:,} {word}" for word, count in verdicts.items() if count)
        found = ", ".join(counted(self._counts[s], s) for s in Severity if self._counts[s])
        total = counted(self._valid + self._invalid, "file")
        lines = [f"{self._verb} {counted(self._fixed, 'fault')}"] * bool(self._fixed)
        if self._safe:
            guesses = ", and --unsafe-fixes also the unsafe ones" * bool(self._unsafe)
            lines.append(f"--fix applies the fixes{guesses}")
        elif self._unsafe:
            lines.append("--fix --unsafe-fixes applies the unsafe fixes")
        lines.append(total + f": {files}" * bool(files) + f" ({found})" * bool(found))
        return "\n".join(lines)
