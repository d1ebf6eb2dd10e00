"""Tells the user what a conversion chose or left out."""

import os
import sys
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from fsmxml import errors
from fsmxml._core.base.garbage_collector import collector_resumed
from fsmxml._core.base.option_names import command_or_python

_PACKAGE = os.path.dirname(errors.__file__) + os.sep
_HELD: ContextVar[list[str] | None] = ContextVar("held", default=None)


def note(message: str) -> None:
    """A ConversionWarning, at the line of the user's program that called into the package."""
    frame, level = sys._getframe(), 1
    while frame.f_back and frame.f_code.co_filename.startswith(_PACKAGE):
        frame, level = frame.f_back, level + 1
    with collector_resumed():  # the program may have its own way to show a warning
        warnings.warn(message, errors.ConversionWarning, stacklevel=level)


@contextmanager
def open_alphabets() -> Iterator[list[str]]:
    """For a caller that adds symbols by itself. The list gets the notes that would ask for them."""
    held: list[str] = []
    token = _HELD.set(held)
    try:
        yield held
    finally:
        _HELD.reset(token)


def note_open_alphabet(message: str, writes_any: bool = False) -> None:
    """Say that "any symbol" was written out over a few. Outputs may be missing if it is written."""
    if (held := _HELD.get()) is not None:
        held.append(message)
    if held is None or writes_any:
        way = command_or_python(
            command="--alphabet adds more",
            python="alphabet=list(text) adds the characters of a text",
        )
        note(f"{message}; {way}")
