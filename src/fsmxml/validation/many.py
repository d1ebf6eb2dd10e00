"""Validation of many files."""

from __future__ import annotations

import os
from collections import deque
from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING

from fsmxml._base import limits
from fsmxml._base.findings import Finding, Rule
from fsmxml.diagnostics import Report, Severity
from fsmxml.files import validate
from fsmxml.sources.source import check_encoding

if TYPE_CHECKING:
    from concurrent.futures import Executor, Future

UNREADABLE = Rule(
    "unreadable",
    Severity.ERROR,
    "One of several files could not be opened or read. The others are still checked, and the "
    "exit status is 2.",
)

_ENDINGS = (".xml", ".fsmxml", ".xml.gz", ".fsmxml.gz")
_MOST_PENDING = 1024


def validate_many(
    paths: Iterable[str | os.PathLike[str]],
    *,
    executor: Executor | None = None,
    encoding: str | None = None,
    max_uncompressed: int = limits.MAX_UNCOMPRESSED,
) -> Iterator[Report]:
    """A report for each file, in order. A file that cannot be read gets one too.

    Args:
        paths: Files, and folders to search for ``*.xml`` and ``*.fsmxml``, gzipped or not.
        executor: Runs the checks: a process pool, or a Dask client's ``get_executor()``. Its
            workers must see the same files. It is not shut down.
        encoding: As for ``load``.
        max_uncompressed: As for ``load``.
    """
    check_encoding(encoding)
    files = find_files([paths] if isinstance(paths, str | os.PathLike) else paths)
    if executor is None:
        yield from (_validate_path(path, encoding, max_uncompressed) for path in files)
        return
    pending: deque[Future[Report]] = deque()
    try:
        for path in files:
            pending.append(executor.submit(_validate_path, path, encoding, max_uncompressed))
            if len(pending) >= _MOST_PENDING:
                yield pending.popleft().result()
        while pending:
            yield pending.popleft().result()
    finally:
        for future in pending:
            future.cancel()


def find_files(paths: Iterable[str | os.PathLike[str]]) -> Iterator[str]:
    """The paths, with each folder replaced by the XML files below it. Hidden ones are skipped."""
    for path in (os.fspath(each) for each in paths):
        try:
            entries = sorted(os.scandir(path), key=lambda entry: entry.name)
        except OSError:  # a file; or something unreadable, which its report will say
            yield path
            continue
        for entry in entries:
            if entry.name.startswith("."):
                continue
            if entry.is_dir(follow_symlinks=False):
                yield from find_files([entry.path])
            elif entry.name.lower().endswith(_ENDINGS) and not entry.is_dir():
                yield entry.path


def _validate_path(path: str, encoding: str | None, max_uncompressed: int) -> Report:
    try:
        with open(path, "rb") as file:
            return validate(file, encoding=encoding, max_uncompressed=max_uncompressed)
    except (OSError, MemoryError) as error:
        cause = getattr(error, "strerror", None) or str(error) or "out of memory"
        finding = Finding(UNREADABLE, f"the file cannot be read: {cause}")
        return Report(diagnostics=(finding.diagnostic(),), file=path)
