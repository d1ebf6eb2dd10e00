"""Rules, and the collector of what they find. Lines are looked up later, and only if needed."""

from __future__ import annotations

from collections import Counter, defaultdict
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


class _Marker:
    def __init__(self, name: str) -> None:
        self._name = name

    def __repr__(self) -> str:
        return self._name


BROKEN: Any = _Marker("BROKEN")
"""Stands for a value whose fault is reported already. Rules skip it, so it is reported once."""
PASSED: Any = _Marker("PASSED")
"""Stands for a label that is known to be valid, in a file that is checked and not loaded."""


EMPTY_DOCUMENT = '<fsmxml xmlns="http://vaucanson.lrde.epita.fr" version="1.0"/>'
"""The smallest valid file, for the examples of rules."""


class Rule(NamedTuple):
    """A kind of fault, with its entry in the manual.

    Attributes:
        code: The stable name, such as ``unknown-state``.
        severity: Whether the fault makes the input invalid.
        explanation: What the rule demands.
        wrong: An example that breaks the rule.
        right: The same example, corrected.
        given: What both examples need around them.
        listed: How many findings with the same message a report lists. The rest are counted.
    """

    code: str
    severity: Severity
    explanation: str
    wrong: str = ""
    right: str = ""
    given: str = ""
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
    first: Place = None  # for a duplicate, the place of the first occurrence
    offset: int | None = None  # in bytes, for a fault that is not in an element
    repeats: int = 0  # how many more like it were counted and not kept

    def diagnostic(self, **further_fields: Any) -> Diagnostic:
        """Make the diagnostic. The caller may add its line and path, and may replace its hint."""
        further_fields.setdefault("hint", self.hint)
        return Diagnostic(
            severity=self.rule.severity,
            code=self.rule.code,
            message=self.message,
            repeats=self.repeats,
            **further_fields,
        )


class FatalReadError(Exception):
    """A fault that ends the reading of a file. It never leaves the package."""

    def __init__(
        self, rule: Rule, message: str, hint: str | None = None, offset: int | None = 0
    ) -> None:
        super().__init__(message)
        self.finding = Finding(rule, message, hint=hint, offset=offset)
        self.further: list[Finding] = []  # other faults in the syntax of the same file


class Findings:
    """Collects findings in bounded memory: past a limit, they are counted and not kept."""

    def __init__(self) -> None:
        self.kept: list[Finding] = []
        self.keeps_all = False  # True lifts the limits, for a caller that fixes every fault
        self.is_over_a_limit = False  # whether a limit was passed, even one that is lifted
        self.total = 0  # how many were added, whether they were kept or not
        self.total_by_code: defaultdict[str, int] = defaultdict(int)
        self.failed = False  # whether any of them is an error
        # There is a limit for each code, and a lower one for each pair of a code and a message.
        # Both are keys here, to the number of findings that are kept and to the latest of them.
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
        self._add_to_totals(rule)
        message_key = (rule.code, message)
        key_at_limit: object = None
        if self._counts[message_key] >= rule.listed:
            key_at_limit = message_key
        elif self._counts[rule.code] >= limits.MAX_FINDINGS_PER_CODE:
            key_at_limit = rule.code
        if key_at_limit is not None:
            self.is_over_a_limit = True
            if not self.keeps_all:
                self._latest[key_at_limit].repeats += 1
                return
        finding = Finding(rule, message, place, attribute, hint, first)
        self.kept.append(finding)
        for key in (message_key, rule.code):
            self._counts[key] += 1
            self._latest[key] = finding

    def _add_to_totals(self, rule: Rule) -> None:
        self.total += 1
        self.total_by_code[rule.code] += 1
        if rule.severity is Severity.ERROR:
            self.failed = True
