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
from fsmxml._core.io.character_encodings import check_encoding
from fsmxml._core.io.options import Tool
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

_XML_EXTENSIONS = (".xml", ".fsmxml", ".xml.gz", ".fsmxml.gz")

# Sending a task to a worker costs as much as checking many small files, so the files go in
# batches. Their cost is estimated in bytes of XML.
_MAX_BATCH_COST = 2**20
_FIXED_COST_PER_FILE = 4096
_TYPICAL_GZIP_RATIO = 20
_MIN_PENDING_BATCHES = 8
# Such a path leads to a different file in each process.
_PER_PROCESS_PATHS = ("/dev/stdin", "/dev/fd/", "/proc/self/")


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
    if isinstance(paths, str | os.PathLike):
        paths = [paths]
    files = find_files(paths)
    validator = _FileValidator(for_tool, encoding, max_uncompressed, in_command())
    if executor is None:
        yield from map(validator.validate_file, files)
    else:
        yield from _validate_with_executor(executor, validator, files)


def find_files(paths: Iterable[str | os.PathLike[str]]) -> Iterator[str]:
    """The paths, with each folder replaced by the XML files below it. Hidden ones are skipped."""
    for given_path in paths:
        path = os.fspath(given_path)
        try:
            entries = sorted(os.scandir(path), key=lambda entry: entry.name)
        except OSError:  # It is a file, or else it is unreadable, which its report will say.
            yield path
            continue
        for entry in entries:
            if entry.name.startswith("."):
                continue
            if entry.is_dir(follow_symlinks=False):
                yield from find_files([entry.path])
            elif entry.name.lower().endswith(_XML_EXTENSIONS) and _is_worth_opening(entry.path):
                yield entry.path


def _is_worth_opening(path: str) -> bool:
    """A broken link is opened, so that it gets a report. A named pipe could block for ever."""
    return os.path.isfile(path) or not os.path.exists(path)


@dataclass(frozen=True)
class _FileValidator:
    """The settings for validating a file. They are pickled and sent to the workers."""

    for_tool: Tool | None
    encoding: str | None
    max_uncompressed: int
    in_command: bool

    def validate_file(self, path: str, folder: str = "") -> Report:
        """A relative path starts from the folder. The report names the file by the path alone."""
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
        if report.file != path:
            report = replace(report, file=path)
        return report


class _FileBatch:
    """The files that one task of a worker checks."""

    def __init__(self) -> None:
        self.paths: list[str] = []
        self.cost = 0
        self.working_folder = ""  # This is the caller's, which need not be the worker's.
        # Dask gives a task the result of an earlier one with equal arguments, though the files
        # may have changed since. This makes the arguments differ.
        self.nonce = os.urandom(16)

    def add(self, path: str, cost: int) -> None:
        self.paths.append(path)
        self.cost += cost
        if not self.working_folder and not os.path.isabs(path):
            self.working_folder = os.getcwd()


def _validate_with_executor(
    executor: Executor, validator: _FileValidator, files: Iterable[str]
) -> Iterator[Report]:
    """Yield the reports in order, with only so many batches submitted ahead."""
    max_pending = max(_MIN_PENDING_BATCHES, 2 * _guess_worker_count(executor))
    pending: deque[Future[list[Report]]] = deque()
    try:
        for batch_or_path in _group_into_batches(files):
            if isinstance(batch_or_path, str):
                while pending:
                    yield from pending.popleft().result()
                yield validator.validate_file(batch_or_path)
            else:
                pending.append(executor.submit(_validate_batch, validator, batch_or_path))
                if len(pending) >= max_pending:
                    yield from pending.popleft().result()
        while pending:
            yield from pending.popleft().result()
    finally:
        for future in pending:
            future.cancel()


def _validate_batch(validator: _FileValidator, batch: _FileBatch) -> list[Report]:
    return [validator.validate_file(path, batch.working_folder) for path in batch.paths]


def _group_into_batches(files: Iterable[str]) -> Iterator[_FileBatch | str]:
    """The files in order, in batches. One that only this process can read is given as its path."""
    batch = _FileBatch()
    for path in files:
        cost = _estimate_cost(path)
        if batch.paths and (cost is None or batch.cost + cost > _MAX_BATCH_COST):
            yield batch
            batch = _FileBatch()
        if cost is None:
            yield path
        else:
            batch.add(path, cost)
    if batch.paths:
        yield batch


def _estimate_cost(path: str) -> int | None:
    """The cost of checking a file. It is None for a pipe or a descriptor, which no worker has."""
    try:
        status = os.stat(path)
    except OSError:  # A worker may see the file even so, and it may be large.
        return _MAX_BATCH_COST // 8
    if not stat.S_ISREG(status.st_mode) or path.startswith(_PER_PROCESS_PATHS):
        return None
    size = status.st_size
    if path.lower().endswith(".gz"):
        size *= _TYPICAL_GZIP_RATIO
    return _FIXED_COST_PER_FILE + size


def _guess_worker_count(executor: Executor) -> int:
    """How many tasks the executor runs at once. None of them has a public way to ask."""
    dask_client = getattr(executor, "_client", None)
    if threads_by_worker := getattr(dask_client, "nthreads", None):
        return max(int(sum(threads_by_worker().values())), os.cpu_count() or 1)
    return getattr(executor, "_max_workers", None) or os.cpu_count() or 1
