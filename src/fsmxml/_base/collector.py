"""Pauses the garbage collector."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def collector_paused() -> Iterator[None]:
    """Making many objects that hold no cycles would only set the collector off again and again."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            # The first collection would visit every new object. This moves them all to the oldest
            # generation at once, unless that would thaw what the program has frozen.
            if gc.get_count()[0] > 50_000 and not gc.get_freeze_count():
                gc.freeze()
                gc.unfreeze()
            gc.enable()
