"""Options that several commands have."""

import os
import re
from collections.abc import Callable
from typing import Any, Literal, TypeVar, get_args, get_origin, get_type_hints

import click

from fsmxml._core.base import limits
from fsmxml.cli import completion
from fsmxml.cli.console import expand_to_one_path

CommandFunction = TypeVar("CommandFunction", bound=Callable[..., Any])

_BYTES_PER_UNIT = {"": 1, "K": 2**10, "M": 2**20, "G": 2**30, "T": 2**40}


def _parse_size(ctx: click.Context, param: click.Parameter, text: str) -> int:
    pattern = r"(?P<number>[0-9]{1,18}) ?(?:(?P<unit>[KMGT])i?)?B?"
    size = re.fullmatch(pattern, text, re.IGNORECASE | re.ASCII)
    if not size:
        raise click.BadParameter("give a size such as 800M or 2G")
    unit = size["unit"] or ""
    return int(size["number"]) * _BYTES_PER_UNIT[unit.upper()]


def _parse_path(ctx: click.Context, param: click.Parameter, text: str | None) -> str | None:
    if not text:
        return text
    return expand_to_one_path(text)


def input_options(command: CommandFunction) -> CommandFunction:
    """Adds ``encoding`` and ``max_uncompressed``."""
    command = click.option(
        "--max-uncompressed",
        metavar="SIZE",
        default=f"{limits.MAX_UNCOMPRESSED // 2**20}M",
        show_default=True,
        callback=_parse_size,
        help="Refuse gzip input that is larger than this once it is uncompressed.",
    )(command)
    return click.option(
        "--encoding",
        metavar="NAME",
        help="The input's character encoding, if the file declares none or a wrong one.",
    )(command)


def format_options(
    read_options: type, *other_options: type
) -> Callable[[CommandFunction], CommandFunction]:
    """Adds a flag for each key of the TypedDicts, whose annotation gives its type and its help.

    If a key for reading is also in another TypedDict, the one for reading is renamed ``from_KEY``.
    """
    annotations = get_type_hints(read_options, include_extras=True)
    for options_class in other_options:
        for name, annotation in get_type_hints(options_class, include_extras=True).items():
            if name in annotations:
                annotations[f"from_{name}"] = annotations.pop(name)
            annotations[name] = annotation

    def decorate(command: CommandFunction) -> CommandFunction:
        # The help lists first the option that was added last.
        for name, annotation in reversed(annotations.items()):
            option_type, help_text = get_args(annotation)
            command = _option_for(name, option_type, help_text)(command)
        return command

    return decorate


def _option_for(
    name: str, option_type: object, help_text: str
) -> Callable[[CommandFunction], CommandFunction]:
    flag = name.replace("_", "-")
    if option_type is bool:
        return click.option(f"--{flag}/--no-{flag}", default=None, help=help_text)
    settings: dict[str, Any]
    if get_origin(option_type) is Literal:
        settings = {"type": click.Choice(get_args(option_type))}
    elif os.PathLike[str] in get_args(option_type):
        settings = {"metavar": "FILE", "callback": _parse_path, "shell_complete": completion.files}
    elif option_type is int:
        settings = {"type": int}
    else:
        settings = {"type": str}
    return click.option(f"--{flag}", default=None, help=help_text, **settings)
