"""Which files a command works on: ``--exclude``, ``--skip-foreign``, and names with a dash."""

import os
from collections.abc import Callable, Iterable, Sequence
from fnmatch import fnmatchcase
from pathlib import PurePath
from typing import Any, TypeVar

import click

from fsmxml._core.base.findings import FatalReadError
from fsmxml._core.io.source import opened
from fsmxml._core.io.xml.prolog import OLD_ROOTS
from fsmxml.cli import completion
from fsmxml.cli.flags import files_of

_F = TypeVar("_F", bound=Callable[..., Any])


class PathsCommand(click.Command):
    """Takes a file such as ``-a.xml`` for a path. pre-commit puts no ``--`` before the names."""

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        def as_path(word: str) -> str:
            is_file = word.startswith("-") and "." in word and os.path.isfile(word)
            return os.path.join(os.curdir, word) if is_file else word

        end = args.index("--") if "--" in args else len(args)
        return super().parse_args(ctx, [*map(as_path, args[:end]), *args[end:]])


def selection_options(command: _F) -> _F:
    """Adds ``exclude`` and ``skip_foreign``."""
    command = click.option(
        "--skip-foreign",
        is_flag=True,
        help="Pass over XML of other kinds, such as pom.xml, and over templates and Git LFS "
        "pointers.",
    )(command)
    return click.option(
        "--exclude",
        metavar="GLOB",
        shell_complete=completion.files,
        multiple=True,
        help="Pass over the files and folders whose path ends in a match, such as old, *.bak.xml "
        "or tests/broken/*. It may be repeated.",
    )(command)


def selected(
    paths: Iterable[str],
    exclude: Sequence[str],
    skip_foreign: bool,
    *,
    encoding: str | None,
    max_uncompressed: int,
) -> list[str]:
    """The files that the arguments name, less those that the flags pass over. It may be empty."""
    return [
        file
        for file in files_of(paths)
        if file == "-"
        or not (
            any(_matches(file, glob) for glob in exclude)
            or (skip_foreign and _is_foreign(file, encoding, max_uncompressed))
        )
    ]


def _matches(file: str, glob: str) -> bool:
    """Whether the glob matches the end of the path of the file, or of one of its folders."""
    wanted = PurePath(glob)
    absolute = PurePath(os.path.abspath(file))
    if wanted.is_absolute():
        path = absolute
    elif absolute.is_relative_to(here := os.getcwd()):
        path = absolute.relative_to(here)  # the folders above the working one do not count
    else:
        path = PurePath(file)
    parts = path.parts
    # As in a shell, **/ also stands for no folder at all.
    patterns = {wanted.as_posix(), f"/{wanted.as_posix()}".replace("/**/", "/")[1:]}
    return any(
        fnmatchcase(PurePath(*parts[start:end]).as_posix(), pattern)
        for end in range(1, len(parts) + 1)
        for start in range(end)
        for pattern in patterns
    )


def _is_foreign(file: str, encoding: str | None, max_uncompressed: int) -> bool:
    from fsmxml._toolkit.formats.unknown_formats import is_foreign

    if not os.path.isfile(file):  # a pipe can be read only once
        return False
    try:
        with opened(file, encoding, max_uncompressed) as source:
            return is_foreign(source, OLD_ROOTS)
    except (OSError, FatalReadError):  # the command itself says what is wrong
        return False
