"""``python docs/generated_pages.py [--check]``: writes the pages that the package's own text makes.

It imports the package, so it is a step of its own, after the binding has been generated.
"""

import argparse
import inspect
import re
import sys
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

import click
from pivot_page import pivot_page

from fsmxml import cli
from fsmxml._core.base.quoting import format_list
from fsmxml._toolkit.rule_catalog import SECTIONS

_NOTICE = "<!-- Written by `make generate` from {} in src/fsmxml. Do not edit. -->"
_RULES = f"""\
{_NOTICE.format("the rules")}
# Rules

Every diagnostic has one of these codes. A code keeps its meaning in later releases.
An *error* makes a file invalid, a *warning* does so only under `--strict`, and a *note* never does.
`fsmxml explain CODE` prints a rule's entry."""
_MOST_OWNERS = 2  # a flag that more commands have is listed once


class _Flag(NamedTuple):
    usage: str
    help: str


def _rules() -> Iterator[str]:
    yield _RULES
    for title, rules in SECTIONS.items():
        yield f"## {title}"
        for rule in rules:
            yield f"### {rule.code}"
            yield f"*{rule.severity.value.capitalize()}.* {rule.explanation}"
            if rule.wrong:
                yield f"```xml\n{rule.example()}\n```"


def _commands() -> Iterator[str]:
    context = click.Context(cli.main)
    found = {name: cli.main.get_command(context, name) for name in cli.main.list_commands(context)}
    commands = {name: command for name, command in found.items() if command}
    owners: dict[_Flag, tuple[str, ...]] = {}
    for name, command in commands.items():
        for each in command.params:
            if isinstance(each, click.Option) and (record := each.get_help_record(context)):
                owners[_Flag(*record)] = (*owners.get(_Flag(*record), ()), name)
    shared = {flag: names for flag, names in owners.items() if len(names) > _MOST_OWNERS}
    yield f"{_NOTICE.format('the help of the commands')}\n# Commands"
    yield _prose(cli.main.help)
    for name, command in commands.items():
        yield f"## {name}"
        yield f"```text\nfsmxml {name} {' '.join(command.collect_usage_pieces(context))}\n```"
        yield _prose(command.help)
        if own := [flag for flag in owners if name in owners[flag] and flag not in shared]:
            yield _table(own)
        if any(name in names for names in shared.values()):
            yield "It also takes some of the [shared flags](#shared-flags)."
    yield "## Shared flags"
    for names in dict.fromkeys(shared.values()):
        yield f"These are for {format_list((f'`{name}`' for name in names), 'and')}:"
        yield _table(flag for flag in shared if shared[flag] == names)


def _table(flags: Iterable[_Flag]) -> str:
    rows = (f"| `{x.usage.replace('|', ' or ')}` | {_prose(x.help)} |" for x in flags)
    return "\n".join(["| flag | meaning |", "|---|---|", *rows])


def _prose(help: str | None) -> str:
    """Help is plain text, except that it has commands in backticks."""
    text = re.sub(r" *\[x>=\d+\]", "", inspect.cleandoc(help or ""))
    return re.sub(
        r"(`[^`]*`)|(--[a-z-]+)|([*\\<\[|])",
        lambda found: found[1] or (f"`{found[2]}`" if found[2] else f"\\{found[3]}"),
        text,
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--check", action="store_true", help="write nothing; fail if stale")
    check = parser.parse_args().check
    pages: dict[str, Iterable[str]] = {
        "rules.md": _rules(),
        "pivots.md": [_NOTICE.format("the tables of pivots"), *pivot_page()],
        "command.md": _commands(),
    }
    for name, paragraphs in pages.items():
        page = Path(__file__).with_name(name)
        text = "\n\n".join(paragraphs) + "\n"
        if page.exists() and page.read_text(encoding="utf-8") == text:
            continue
        if check:
            sys.exit(f"stale: docs/{name}\nRun `make generate`.")
        page.write_text(text, encoding="utf-8", newline="\n")
        print(f"wrote docs/{name}")


main()
