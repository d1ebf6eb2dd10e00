"""The worker processes behind ``--jobs``."""

from __future__ import annotations

import os
import signal
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from concurrent.futures import Executor

_MAX_WORKERS_ON_WINDOWS = 61  # ProcessPoolExecutor refuses more there.


def worker_count(jobs: int, files: int) -> int:
    """How many processes to start. With 0 jobs, it is one for each processor that we may use."""
    if jobs == 0:
        jobs = _processor_count()
    if sys.platform == "win32":
        jobs = min(jobs, _MAX_WORKERS_ON_WINDOWS)
    return min(jobs, files)


def _processor_count() -> int:
    if sys.platform == "linux":
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


@contextmanager
def executor_for(jobs: int, files: int) -> Iterator[Executor | None]:
    """A pool of processes, or None if this process is enough."""
    workers = worker_count(jobs, files)
    if workers <= 1:
        yield None
        return
    import multiprocessing
    from concurrent.futures import BrokenExecutor, ProcessPoolExecutor

    with ProcessPoolExecutor(workers, initializer=_ignore_interrupts) as pool:
        try:
            # Ctrl-C could reach a new worker before its initializer has run. So the workers are
            # started now, each by a task that does nothing, while the signal is blocked.
            with _block_interrupts():
                for _ in range(workers):
                    pool.submit(int)
            yield pool
        except BrokenExecutor:
            raise OSError("a worker process was killed; try fewer --jobs") from None
        except BaseException:
            for worker in multiprocessing.active_children():
                worker.terminate()
            pool.shutdown(cancel_futures=True)
            raise


def _ignore_interrupts() -> None:
    """Ctrl-C reaches the workers too, and each would print a traceback."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)


@contextmanager
def _block_interrupts() -> Iterator[None]:
    if sys.platform == "win32":
        yield
        return
    old_mask = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, old_mask)
