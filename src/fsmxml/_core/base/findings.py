"""Rules, and the collector of what they find. Lines are looked up later, and only if needed."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass
from typing import Any, NamedTuple, TypeAlias

from fsmxml._core.base import limits
from fsmxml.diagnostics import Diagnostic, Severity

Place: TypeAlias = "tuple[Place, str, int] | None"
"""An element as (its parent's place, the parent's field, its index there). None is the root."""

UNKNOWN_CHILD = "?"
"""In a place, the field of the children that the schema does not know."""
STRAY_TEXT = "#text"
"""In a place, the field of the runs of text where only elements belong."""


class _Broken:
    def __repr__(self) -> str:
        return "BROKEN"


BROKEN: Any = _Broken()
"""Stands for a value whose fault is already reported. Rules pass over it, so nothing cascades."""


EMPTY_DOCUMENT = '<fsmxml xmlns="http://vaucanson.lrde.epita.fr" version="1.0"/>'
"""The least valid file, for the examples of rules."""


class Rule(NamedTuple):
    """A kind of fault, with its entry in the manual."""

    code: str
    severity: Severity
    explanation: str
    wrong: str = ""
    right: str = ""
    given: str = ""  # what both examples need around them
    listed: int = limits.MAX_SAME_FINDINGS

    def example(self) -> str:
        parts = {"given": self.given, "wrong": self.wrong, "right": self.right}
        return "\n".join(f"<!-- {name} -->\n{text}" for name, text in parts.items() if text)


@dataclass(slots=True)
class Finding:
    """A diagnostic that has no line yet."""

    rule: Rule
    message: str
    place: Place = None
    attribute: str | None = None
    hint: str | None = None
    first: Place = None  # of the declaration that this one repeats
    offset: int | None = None  # in bytes, for a fault that is not in an element
    repeats: int = 0

    def diagnostic(self, **where: Any) -> Diagnostic:
        return Diagnostic(
            severity=self.rule.severity,
            code=self.rule.code,
            message=self.message,
            repeats=self.repeats,
            **{"hint": self.hint, **where},
        )


class FatalReadError(Exception):
    """A fault that ends the reading of a file. It never leaves the package."""

    def __init__(
        self, rule: Rule, message: str, hint: str | None = None, offset: int | None = 0
    ) -> None:
        super().__init__(message)
        self.finding = Finding(rule, message, hint=hint, offset=offset)
        self.further: list[Finding] = []  # other slips in the syntax of the same file


class Findings:
    """Collects findings in bounded memory: past a limit, they are counted and not kept."""

    def __init__(self) -> None:
        self.kept: list[Finding] = []
        self.keeps_all = False  # True lifts the limits, for those who mend each fault
        self.is_over_a_limit = False
        self.total = 0
        self.failed = False
        self._counts: Counter[object] = Counter()
        self._latest: dict[object, Finding] = {}

    def add(
        self,
        rule: Rule,
        place: Place,
        message: str,
        *,
        attribute: str | None = None,
        hint: str | None = None,
        first: Place = None,
    ) -> None:
        self.total += 1
        self.failed |= rule.severity is Severity.ERROR
        same = rule.code, message
        for key, most in (same, rule.listed), (rule.code, limits.MAX_FINDINGS_PER_CODE):
            if self._counts[key] >= most:
                self.is_over_a_limit = True
                if not self.keeps_all:
                    self._latest[key].repeats += 1
                    return
        finding = Finding(rule, message, place, attribute, hint, first)
        self.kept.append(finding)
        for key in same, rule.code:
            self._counts[key] += 1
            self._latest[key] = finding
