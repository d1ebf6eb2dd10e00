"""Options that several commands have."""

import os
import re
from collections.abc import Callable, Iterable
from typing import Any, Literal, TypeVar, get_args, get_origin, get_type_hints

import click

from fsmxml._core.base import limits
from fsmxml._core.base.quoting import printable
from fsmxml._core.io.many_files import find_files
from fsmxml.cli import completion
from fsmxml.cli.console import expanded, one_path
from fsmxml.errors import UsageError

_F = TypeVar("_F", bound=Callable[..., Any])


def _size(ctx: click.Context, param: click.Parameter, text: str) -> int:
    found = re.fullmatch(r"([0-9]{1,18}) ?(?:([KMGT])i?)?B?", text, re.IGNORECASE)
    if not found:
        raise click.BadParameter("give a size such as 800M or 2G")
    return int(found[1]) << 10 * " KMGT".index((found[2] or " ").upper())


def _path(ctx: click.Context, param: click.Parameter, text: str | None) -> str | None:
    return text and one_path(text)


def input_options(command: _F) -> _F:
    """Adds ``encoding`` and ``max_uncompressed``."""
    command = click.option(
        "--max-uncompressed",
        metavar="SIZE",
        default=f"{limits.MAX_UNCOMPRESSED >> 20}M",
        show_default=True,
        callback=_size,
        help="Refuse gzip input that is larger than this once it is uncompressed.",
    )(command)
    return click.option(
        "--encoding",
        metavar="NAME",
        help="The input's character encoding, if the file declares none or a wrong one.",
    )(command)


def format_options(reading: type, *others: type) -> Callable[[_F], _F]:
    """Adds a flag for each entry of the TypedDicts, from its type and its annotation.

    Where reading shares a name with another table, it also gets ``from_`` and the name.
    """
    hints = get_type_hints(reading, include_extras=True)
    for table in others:
        for name, hint in get_type_hints(table, include_extras=True).items():
            if name in hints:
                hints[f"from_{name}"] = hints.pop(name)
            hints[name] = hint

    def decorate(command: _F) -> _F:
        for name, hint in reversed(hints.items()):
            kind, help_text = get_args(hint)
            flag = name.replace("_", "-")
            details: dict[str, Any] = {"type": int if kind is int else str}
            if kind is bool:
                flag, details = f"{flag}/--no-{flag}", {}
            elif get_origin(kind) is Literal:
                details = {"type": click.Choice(get_args(kind))}
            elif os.PathLike[str] in get_args(kind):
                details = {"metavar": "FILE", "callback": _path, "shell_complete": completion.files}
            command = click.option(f"--{flag}", default=None, help=help_text, **details)(command)
        return command

    return decorate


def files_of(paths: Iterable[str]) -> list[str]:
    """The files that the arguments name. A folder with none is a mistake, not a success."""
    files = []
    for path in paths:
        found = [path] if path == "-" else list(find_files(expanded(path)))
        if not found:
            raise UsageError(
                f"{printable(path)}: the folder holds no .xml or .fsmxml file, gzipped or not"
            )
        files += found
    if files.count("-") > 1:
        raise UsageError("standard input can be read only once")
    return files
