"""Which files a command works on: ``--exclude``, ``--skip-foreign``, and names with a dash."""

import os
from collections.abc import Iterable, Sequence
from fnmatch import fnmatchcase
from pathlib import PurePath

import click

from fsmxml._core.base.findings import FatalReadError
from fsmxml._core.base.quoting import printable
from fsmxml._core.io.many_files import find_files
from fsmxml._core.io.source import open_source
from fsmxml._core.io.xml.prolog import OLD_ROOTS
from fsmxml.cli import completion, console
from fsmxml.cli.flags import CommandFunction
from fsmxml.errors import UsageError


class PathsCommand(click.Command):
    """Treats the name of a file such as ``-a.xml`` as a path, and not as an option.

    This is for pre-commit, which puts no ``--`` before the names of the files.
    """

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        def as_path(word: str) -> str:
            is_file = word.startswith("-") and "." in word and os.path.isfile(word)
            return os.path.join(os.curdir, word) if is_file else word

        end_of_options = args.index("--") if "--" in args else len(args)
        args = [as_path(word) for word in args[:end_of_options]] + args[end_of_options:]
        return super().parse_args(ctx, args)


def selection_options(command: CommandFunction) -> CommandFunction:
    """Adds ``exclude`` and ``skip_foreign``."""
    command = click.option(
        "--skip-foreign",
        is_flag=True,
        help="Pass over XML of other kinds, such as pom.xml, and over templates and Git LFS "
        "pointers. A folder may then hold no XML at all.",
    )(command)
    return click.option(
        "--exclude",
        metavar="GLOB",
        shell_complete=completion.files,
        multiple=True,
        help="Pass over the files and folders whose path ends in a match, such as old, *.bak.xml "
        "or tests/broken/*. It may be repeated.",
    )(command)


def select_files(
    paths: Iterable[str],
    exclude: Sequence[str],
    skip_foreign: bool,
    *,
    encoding: str | None,
    max_uncompressed: int,
) -> list[str]:
    """The files that the arguments name, without those that the flags skip. It may be empty."""

    def is_skipped(file: str) -> bool:
        if file == "-":
            return False
        if any(_matches_glob(file, glob) for glob in exclude):
            return True
        return skip_foreign and _is_foreign(file, encoding, max_uncompressed)

    # Whoever skips foreign files searches a tree that need not have any of ours.
    files = _expand_folders(paths, allow_empty=skip_foreign)
    return [file for file in files if not is_skipped(file)]


def _expand_folders(paths: Iterable[str], allow_empty: bool) -> list[str]:
    """The files that the arguments name. A folder with none is a mistake, unless it is allowed."""
    files = []
    for path in paths:
        found = [path] if path == "-" else list(find_files(console.expand_path(path)))
        if not found and not allow_empty:
            raise UsageError(
                f"{printable(path)}: the folder holds no .xml or .fsmxml file, gzipped or not"
            )
        files += found
    console.refuse_repeated_stdin(files)
    return files


def _matches_glob(file: str, glob: str) -> bool:
    """Whether the glob matches the end of the path of the file, or of one of its folders."""
    glob_path = PurePath(glob)
    absolute = PurePath(os.path.abspath(file))
    if glob_path.is_absolute():
        path = absolute
    elif absolute.is_relative_to(os.getcwd()):
        path = absolute.relative_to(os.getcwd())  # The folders above the working one do not count.
    else:
        path = PurePath(file)

    pattern = glob_path.as_posix()
    # As in a shell, **/ also stands for no folder at all.
    pattern_without_folders = f"/{pattern}".replace("/**/", "/").removeprefix("/")
    for end in range(1, len(path.parts) + 1):
        for start in range(end):
            subpath = PurePath(*path.parts[start:end]).as_posix()
            if fnmatchcase(subpath, pattern) or fnmatchcase(subpath, pattern_without_folders):
                return True
    return False


def _is_foreign(file: str, encoding: str | None, max_uncompressed: int) -> bool:
    from fsmxml._toolkit.formats.unknown_formats import is_foreign

    if not os.path.isfile(file):  # A pipe can be read only once.
        return False
    try:
        with open_source(file, encoding, max_uncompressed) as source:
            return is_foreign(source, OLD_ROOTS)
    except (OSError, FatalReadError):  # The command itself says what is wrong.
        return False
