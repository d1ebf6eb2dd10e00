"""Shell completion: what is offered for each kind of argument.

Once a shell asks this command for completions, it offers even file names only where it is told to.
"""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING

import click

from fsmxml._core.io.registry import FORMATS

if TYPE_CHECKING:
    from click.shell_completion import CompletionItem


def files(ctx: click.Context, param: click.Parameter, prefix: str) -> list[CompletionItem]:
    # As the argument's type, click.Path would also check the path, with error messages of its own.
    return click.Path().shell_complete(ctx, param, prefix)


def readable_formats(ctx: click.Context, param: click.Parameter, prefix: str) -> list[str]:
    return _names_starting_with(prefix, (each.name for each in FORMATS if each.read))


def writable_formats(ctx: click.Context, param: click.Parameter, prefix: str) -> list[str]:
    return _names_starting_with(prefix, (each.name for each in FORMATS if each.write))


def ignorable_codes(ctx: click.Context, param: click.Parameter, prefix: str) -> list[str]:
    from fsmxml._toolkit.rule_catalog import RULES, ends_reading

    return _names_starting_with(
        prefix, (code for code, rule in RULES.items() if not ends_reading(rule))
    )


def codes_and_tags(ctx: click.Context, param: click.Parameter, prefix: str) -> list[str]:
    from fsmxml._toolkit.rule_catalog import RULES
    from fsmxml.cli.glossary import all_names

    return _names_starting_with(prefix, (*RULES, *all_names()))


def _names_starting_with(prefix: str, names: Iterable[str]) -> list[str]:
    return [name for name in names if name.startswith(prefix)]
