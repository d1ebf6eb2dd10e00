"""``fsmxml info``."""

import json
from dataclasses import asdict
from typing import Any

import click

import fsmxml
from fsmxml._core.algebra.value_types import type_of
from fsmxml._core.base.quoting import printable
from fsmxml.cli import completion
from fsmxml.cli.loading import load, loading_options


@click.command("info")
@click.argument("file", shell_complete=completion.files)
@click.option(
    "--format",
    "style",
    type=click.Choice(["text", "json"]),
    default="text",
    show_default=True,
    help="How to print it.",
)
@loading_options()
def command(file: str, style: str, **options: object) -> None:
    """Print the type, counts and properties of what a file holds."""
    items = [_facts_about(item) for item in load(file, options).items]
    if style == "json":
        print(json.dumps({"file": file, "items": items}, indent=2))
        return
    for number, facts in enumerate(items, 1):
        if number > 1:
            print()
        kind = facts.pop("kind")
        print(f"{kind} {number}" if len(items) > 1 else kind)
        for name, value in facts.items():
            if name == "name" and value is None:
                continue
            label = name.replace("_", " ") + ":"
            print(f"  {label:<23}{_format_value(value)}")
    if not items:
        print("the file holds no automaton and no expression")


def _facts_about(item: fsmxml.Automaton | fsmxml.RegExp) -> dict[str, Any]:
    if isinstance(item, fsmxml.Automaton):
        return {"kind": "automaton", **asdict(fsmxml.info(item))}
    item_type = type_of(item.value_type)
    return {
        "kind": "expression",
        "name": item.name,
        "type": str(item_type),
        "tapes": len(item_type.tapes),
        "text": str(item),
    }


def _format_value(value: object) -> str:
    if value is None:
        return "not decided"
    if isinstance(value, bool):
        return "yes" if value else "no"
    return printable(str(value))
