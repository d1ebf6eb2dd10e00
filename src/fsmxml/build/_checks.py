"""Raises what the rules find, in the terms of the call that caused it."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from enum import StrEnum
from typing import TypeVar

from fsmxml._core.base.findings import Finding, Findings, Rule
from fsmxml._core.base.lexical import InvalidValue
from fsmxml._core.base.quoting import brief
from fsmxml._core.binding.scalars import Tokens
from fsmxml._core.binding.schema_rules import INVALID_VALUE, WRONG_TYPE
from fsmxml._core.rules.context import Context
from fsmxml._core.rules.objects import checker
from fsmxml._core.rules.unsupported import report_unsupported
from fsmxml.diagnostics import Report
from fsmxml.errors import ValidationError

_E = TypeVar("_E", bound=StrEnum)


def invalid(rule: Rule, message: str, hint: str | None = None) -> ValidationError:
    return ValidationError(Report(diagnostics=(Finding(rule, message, hint=hint).diagnostic(),)))


def wrong_type(what: str, expected: str, given: object) -> ValidationError:
    return invalid(WRONG_TYPE, f"{what} is {expected}, not {brief(repr(given))}")


def check(obj: object, rules: Callable[[Context], object] | None = None, depth: int = 1) -> None:
    """Hold an object against the schema and then against rules. Raises ValidationError."""
    findings = Findings()
    checker(findings).check(obj, None, depth)
    if not findings.failed and not report_unsupported(findings, obj, None) and rules:
        rules(Context(findings))
    raise_if_failed(findings)


def raise_if_failed(findings: Findings) -> None:
    if findings.failed:
        report = Report(diagnostics=tuple(each.diagnostic() for each in findings.kept))
        raise ValidationError(Report(diagnostics=report.errors))


def token(enum: type[_E], given: object, what: str) -> _E:
    """The member of an enum, from itself or its text."""
    if not isinstance(given, str):
        raise wrong_type(what, "a str", given)
    try:
        return enum(Tokens(enum, {}).parse(given))
    except InvalidValue as unfit:
        raise invalid(INVALID_VALUE, f"{what} {given!r} {unfit.reason}", unfit.hint) from None


def located(error: ValidationError, where: str) -> ValidationError:
    """The error, with the words that say which call or item it is about."""
    diagnostics = tuple(replace(each, path=where) for each in error.report.diagnostics)
    return ValidationError(Report(diagnostics=diagnostics))


@contextmanager
def about(where: str) -> Iterator[None]:
    """Name the subject of the mistakes in a block."""
    try:
        yield
    except ValidationError as error:
        raise located(error, where) from None
