"""Validation of many files."""

from __future__ import annotations

import os
import stat
from collections import deque
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from fsmxml._core.base import limits
from fsmxml._core.base.findings import Finding, Rule
from fsmxml._core.base.option_names import in_command, messages_for
from fsmxml._core.io.options import Tool
from fsmxml._core.io.source import check_encoding
from fsmxml._core.io.validation import validate
from fsmxml.diagnostics import Report, Severity

if TYPE_CHECKING:
    from concurrent.futures import Executor, Future

UNREADABLE = Rule(
    "unreadable",
    Severity.ERROR,
    "One of several files could not be opened or read. The others are still checked, and the "
    "exit status is 2.",
)

_ENDINGS = (".xml", ".fsmxml", ".xml.gz", ".fsmxml.gz")

# Sending a task costs as much as checking many small files, so they go in batches. Work is
# counted in bytes of XML.
_BATCH_WORK = 1 << 20
_WORK_PER_FILE = 4096
_GZIP_RATIO = 20
_LEAST_PENDING = 8  # batches
# These mean another file in each process.
_OWN_FILES = ("/dev/stdin", "/dev/fd/", "/proc/self/")


def validate_many(
    paths: Iterable[str | os.PathLike[str]],
    *,
    executor: Executor | None = None,
    for_tool: Tool | None = None,
    encoding: str | None = None,
    max_uncompressed: int = limits.MAX_UNCOMPRESSED,
) -> Iterator[Report]:
    """Yield a report for each file, in order. A file that cannot be read gets one too.

    Args:
        paths: Files, and folders to search for ``*.xml`` and ``*.fsmxml``, gzipped or not.
        executor: Runs the checks: a process pool, or a Dask client's ``get_executor()``. Its
            workers must see the same files at the same absolute paths. It is not shut down.
        for_tool: As for ``validate``.
        encoding: As for ``load``.
        max_uncompressed: As for ``load``.

    Examples:
        >>> from concurrent.futures import ThreadPoolExecutor
        >>> with ThreadPoolExecutor() as pool:
        ...     all(report.ok for report in fsmxml.validate_many(["docs/examples"], executor=pool))
        True
    """
    check_encoding(encoding)
    files = find_files([paths] if isinstance(paths, str | os.PathLike) else paths)
    check = _Check(for_tool, encoding, max_uncompressed, in_command())
    if executor is None:
        yield from map(check.report, files)
        return
    most_pending = max(_LEAST_PENDING, 2 * _workers_of(executor))
    pending: deque[Future[list[Report]]] = deque()
    try:
        for batch in _batches(files):
            if isinstance(batch, str):
                while pending:
                    yield from pending.popleft().result()
                yield check.report(batch)
                continue
            pending.append(executor.submit(_check_batch, check, batch))
            if len(pending) >= most_pending:
                yield from pending.popleft().result()
        while pending:
            yield from pending.popleft().result()
    finally:
        for future in pending:
            future.cancel()


def find_files(
    paths: Iterable[str | os.PathLike[str]], endings: tuple[str, ...] = _ENDINGS
) -> Iterator[str]:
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
                yield from find_files([entry.path], endings)
            elif entry.name.lower().endswith(endings) and not entry.is_dir():
                yield entry.path


@dataclass(frozen=True)
class _Check:
    """How to check a file, in whichever process."""

    for_tool: Tool | None
    encoding: str | None
    max_uncompressed: int
    in_command: bool

    def report(self, path: str, folder: str = "") -> Report:
        """The report on a path that is relative to the folder. It has the path as its name."""
        try:
            with (
                messages_for(command=self.in_command),
                open(os.path.join(folder, path), "rb") as file,
            ):
                report = validate(
                    file,
                    for_tool=self.for_tool,
                    encoding=self.encoding,
                    max_uncompressed=self.max_uncompressed,
                )
        except (OSError, MemoryError) as error:
            cause = getattr(error, "strerror", None) or str(error) or "out of memory"
            finding = Finding(UNREADABLE, f"the file cannot be read: {cause}")
            report = Report(diagnostics=(finding.diagnostic(),))
        return report if report.file == path else replace(report, file=path)


class _Batch:
    """Files for one task, with the caller's working folder: a worker has its own."""

    def __init__(self) -> None:
        self.paths: list[str] = []
        self.work = 0
        self.folder = ""
        # Dask gives a task the result of an earlier one with equal arguments, though the files
        # may have changed since.
        self.unique = os.urandom(16)

    def add(self, path: str, work: int) -> None:
        self.paths.append(path)
        self.work += work
        if not self.folder and not os.path.isabs(path):
            self.folder = os.getcwd()


def _check_batch(check: _Check, batch: _Batch) -> list[Report]:
    return [check.report(path, batch.folder) for path in batch.paths]


def _batches(files: Iterable[str]) -> Iterator[_Batch | str]:
    """The files in order: in batches, or as a bare path for one that only this process can read."""
    batch = _Batch()
    for path in files:
        work = _work_of(path)
        if batch.paths and (work is None or batch.work + work > _BATCH_WORK):
            yield batch
            batch = _Batch()
        if work is None:
            yield path
        else:
            batch.add(path, work)
    if batch.paths:
        yield batch


def _work_of(path: str) -> int | None:
    """About how much there is to check. None for a pipe or an open descriptor."""
    try:
        status = os.stat(path)
    except OSError:  # a worker may see it even so, and it may be large
        return _BATCH_WORK // 8
    if not stat.S_ISREG(status.st_mode) or path.startswith(_OWN_FILES):
        return None
    return _WORK_PER_FILE + status.st_size * (_GZIP_RATIO if path.lower().endswith(".gz") else 1)


def _workers_of(executor: Executor) -> int:
    """How many tasks it runs at once. No executor says so in public, so this may be a guess."""
    if threads := getattr(getattr(executor, "_client", None), "nthreads", None):  # Dask
        return max(int(sum(threads().values())), os.cpu_count() or 1)
    return getattr(executor, "_max_workers", None) or os.cpu_count() or 1
