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


class _Pause(threading.local):
    is_held = False  # whether it is this thread that turned the collector off


_PAUSE = _Pause()


def _pause() -> bool:
    # A thread that finds it off leaves it alone, so overlapping pauses never join into one.
    if not gc.isenabled():
        return False
    gc.disable()
    _PAUSE.is_held = True
    return True


def _resume() -> None:
    _PAUSE.is_held = False
    gc.enable()


def _end(paused: bool) -> None:
    """Undo what a call to ``_pause`` did, unless the pause has been given up since."""
    if paused and _PAUSE.is_held:
        _resume()


@contextmanager
def collector_paused() -> Iterator[None]:
    paused = _pause()
    try:
        yield
    finally:
        _end(paused)


@contextmanager
def collector_resumed() -> Iterator[None]:
    """Lift this thread's pause, if it holds one."""
    was_held = _PAUSE.is_held
    if was_held:
        _resume()
    try:
        yield
    finally:
        if was_held:
            _pause()


def made_while_paused(items: Iterable[_T]) -> Iterator[_T]:
    """The items. The collector is paused while each is made, and runs while it is used."""
    rest = iter(items)
    while True:
        paused = _pause()
        try:
            made = next(rest)
        except StopIteration:
            return
        finally:
            _end(paused)
        yield made
