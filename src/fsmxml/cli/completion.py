"""What a shell offers for an argument. With completion on, not even files are offered unasked."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING

import click

from fsmxml._core.io.registry import FORMATS

if TYPE_CHECKING:
    from click.shell_completion import CompletionItem


def files(ctx: click.Context, param: click.Parameter, start: str) -> list[CompletionItem]:
    # click.Path would also check the path, and say in its own words what is wrong with it.
    return click.Path().shell_complete(ctx, param, start)


def read_formats(ctx: click.Context, param: click.Parameter, start: str) -> list[str]:
    return _starting(start, (each.name for each in FORMATS if each.read))


def written_formats(ctx: click.Context, param: click.Parameter, start: str) -> list[str]:
    return _starting(start, (each.name for each in FORMATS if each.write))


def ignorable_codes(ctx: click.Context, param: click.Parameter, start: str) -> list[str]:
    from fsmxml._toolkit.rule_catalog import RULES, ends_reading

    return _starting(start, (code for code, rule in RULES.items() if not ends_reading(rule)))


def codes_and_tags(ctx: click.Context, param: click.Parameter, start: str) -> list[str]:
    from fsmxml._toolkit.rule_catalog import RULES
    from fsmxml.cli.glossary import names

    return _starting(start, (*RULES, *names()))


def _starting(start: str, names: Iterable[str]) -> list[str]:
    return [name for name in names if name.startswith(start)]
