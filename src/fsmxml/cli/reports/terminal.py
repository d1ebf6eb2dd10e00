"""Reports as a compiler prints them."""

import unicodedata
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace

from fsmxml._base.quoting import counted, printable
from fsmxml.diagnostics import Diagnostic, Report, Severity

_MOST_ALIKE = 10  # with one message
_MOST_PER_CODE = 100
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
    if diagnostic.hint:
        yield f"{margin} = {paint('hint', '1')}: {diagnostic.hint}"
    if diagnostic.repeats:
        yield f"{margin} = and {diagnostic.repeats:,} more like this"
    yield ""


def _width(text: str) -> int:
    """In a terminal's columns."""
    visible = (c for c in text if not unicodedata.combining(c))
    return sum(2 if unicodedata.east_asian_width(c) in "WF" else 1 for c in visible)


class Tally:
    """The last line of a run."""

    def __init__(self) -> None:
        self._valid = self._invalid = 0
        self._counts: Counter[Severity] = Counter()

    def add(self, report: Report, valid: bool) -> None:
        self._valid += valid
        self._invalid += not valid
        for each in report.diagnostics:
            self._counts[each.severity] += 1 + each.repeats

    def __str__(self) -> str:
        verdicts = {"valid": self._valid, "invalid": self._invalid}
        files = ", ".join(f"{count:,} {word}" for word, count in verdicts.items() if count)
        found = ", ".join(counted(self._counts[s], s) for s in Severity if self._counts[s])
        total = counted(self._valid + self._invalid, "file")
        return f"{total}: {files}" + f" ({found})" * bool(found)
