"""Pauses the garbage collector while many objects that hold no cycles are made.

The collector belongs to the whole process, so a pause is lifted whenever we wait for anything or
run the caller's code.
"""

import gc
import threading
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import TypeVar

_T = TypeVar("_T")


class _ThreadState(threading.local):
    has_paused = False  # whether it is this thread that turned the collector off


_THIS_THREAD = _ThreadState()


def _pause() -> bool:
    """Turn the collector off, and say whether it was this call that did so."""
    # A thread that finds it off leaves it alone, so overlapping pauses never join into one.
    if not gc.isenabled():
        return False
    gc.disable()
    _THIS_THREAD.has_paused = True
    return True


def _resume() -> None:
    _THIS_THREAD.has_paused = False
    gc.enable()


def _undo_pause(did_pause: bool) -> None:
    """Undo what a call to ``_pause`` did, unless the pause has been given up since."""
    if did_pause and _THIS_THREAD.has_paused:
        _resume()


@contextmanager
def collector_paused() -> Iterator[None]:
    did_pause = _pause()
    try:
        yield
    finally:
        _undo_pause(did_pause)


@contextmanager
def collector_resumed() -> Iterator[None]:
    """Lift this thread's pause, if it holds one."""
    had_paused = _THIS_THREAD.has_paused
    if had_paused:
        _resume()
    try:
        yield
    finally:
        if had_paused:
            _pause()


def iterate_with_collector_paused(items: Iterable[_T]) -> Iterator[_T]:
    """Yield the items. The collector is paused while each is made, and runs while it is used."""
    iterator = iter(items)
    while True:
        did_pause = _pause()
        try:
            item = next(iterator)
        except StopIteration:
            return
        finally:
            _undo_pause(did_pause)
        yield item
