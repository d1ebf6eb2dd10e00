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
    items = [_facts(item) for item in load(file, options).items]
    if style == "json":
        print(json.dumps({"file": file, "items": items}, indent=2))
        return
    for number, facts in enumerate(items, 1):
        print("\n" * (number > 1) + facts.pop("kind") + f" {number}" * (len(items) > 1))
        for name, value in facts.items():
            if value is not None or name != "name":
                print(f"  {name.replace('_', ' ') + ':':<23}{_shown(value)}")
    if not items:
        print("the file holds no automaton and no expression")


def _facts(item: fsmxml.Automaton | fsmxml.RegExp) -> dict[str, Any]:
    if isinstance(item, fsmxml.Automaton):
        return {"kind": "automaton", **asdict(fsmxml.info(item))}
    type_ = type_of(item.value_type)
    return {
        "kind": "expression",
        "name": item.name,
        "type": str(type_),
        "tapes": len(type_.tapes),
        "text": str(item),
    }


def _shown(value: object) -> str:
    if value is None or isinstance(value, bool):
        return {None: "not decided", True: "yes", False: "no"}[value]
    return printable(str(value))
