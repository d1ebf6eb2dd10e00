"""Raises what the rules find as a ValidationError, in the terms of the call that caused it."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from enum import StrEnum
from typing import TypeVar

from fsmxml._core.base.findings import Finding, Findings, Rule
from fsmxml._core.base.lexical import InvalidValue
from fsmxml._core.base.quoting import shorten
from fsmxml._core.binding.schema_rules import INVALID_VALUE, WRONG_TYPE
from fsmxml._core.binding.simple_types import Tokens
from fsmxml._core.rules.context import Context
from fsmxml._core.rules.objects import schema_checker
from fsmxml._core.rules.unsupported import report_unsupported
from fsmxml.diagnostics import Report
from fsmxml.errors import ValidationError

_E = TypeVar("_E", bound=StrEnum)


def rule_error(rule: Rule, message: str, hint: str | None = None) -> ValidationError:
    """The error for one broken rule."""
    diagnostic = Finding(rule, message, hint=hint).diagnostic()
    return ValidationError(Report(diagnostics=(diagnostic,)))


def wrong_type_error(subject: str, expected: str, given: object) -> ValidationError:
    return rule_error(WRONG_TYPE, f"{subject} is {expected}, not {shorten(repr(given))}")


def check_element(
    element: object, check_rules: Callable[[Context], object] | None = None, depth: int = 1
) -> None:
    """Check an element against the schema, and if it passes, run ``check_rules``.

    ``depth`` is how deep the element will lie in a file, which limits how deep its own content may
    nest. Raises ValidationError.
    """
    findings = Findings()
    schema_checker(findings).check(element, None, depth)
    if not findings.failed:
        has_unsupported_parts = report_unsupported(findings, element, None)
        if check_rules is not None and not has_unsupported_parts:
            check_rules(Context(findings))
    raise_if_failed(findings)


def raise_if_failed(findings: Findings) -> None:
    """Raise the errors among the findings as one ValidationError. Warnings are left out."""
    if findings.failed:
        report = Report(diagnostics=tuple(finding.diagnostic() for finding in findings.kept))
        raise ValidationError(Report(diagnostics=report.errors))


def parse_token(enum: type[_E], given: object, subject: str) -> _E:
    """Return the member of an enum, given the member itself or its text."""
    if not isinstance(given, str):
        raise wrong_type_error(subject, "a str", given)
    try:
        return enum(Tokens(enum, {}).parse(given))
    except InvalidValue as error:
        raise rule_error(INVALID_VALUE, f"{subject} {given!r} {error.reason}", error.hint) from None


def with_subject(error: ValidationError, subject: str) -> ValidationError:
    """A copy of the error that says which call or item it is about, in place of an XPath."""
    diagnostics = [replace(diagnostic, path=subject) for diagnostic in error.report.diagnostics]
    return ValidationError(Report(diagnostics=tuple(diagnostics)))


@contextmanager
def errors_about(subject: str) -> Iterator[None]:
    """Make a ValidationError that is raised in the block name this subject."""
    try:
        yield
    except ValidationError as error:
        raise with_subject(error, subject) from None
