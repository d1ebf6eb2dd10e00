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

_PACKAGE_FOLDER = os.path.dirname(errors.__file__) + os.sep
_COLLECTED_NOTES: ContextVar[list[str] | None] = ContextVar("collected_notes", default=None)


def note(message: str) -> None:
    """Issue a ConversionWarning, at the line of the user's program that called the package."""
    frame = sys._getframe()
    stacklevel = 1
    while frame.f_back and frame.f_code.co_filename.startswith(_PACKAGE_FOLDER):
        frame = frame.f_back
        stacklevel += 1
    with collector_resumed():  # the program may run code of its own to show a warning
        warnings.warn(message, errors.ConversionWarning, stacklevel=stacklevel)


@contextmanager
def collect_open_alphabet_notes() -> Iterator[list[str]]:
    """Within the block, collect the messages of ``note_open_alphabet`` in the list that it gives.

    This is for a caller that adds the missing symbols by itself, so the user need not be told to.
    """
    messages: list[str] = []
    token = _COLLECTED_NOTES.set(messages)
    try:
        yield messages
    finally:
        _COLLECTED_NOTES.reset(token)


def note_open_alphabet(message: str, writes_any: bool = False) -> None:
    """Say that "any symbol" was expanded over a finite alphabet, and how to add to that alphabet.

    ``writes_any`` means that the machine may also output any symbol. Then outputs may be missing
    whatever symbols a caller adds, so the note is issued even where notes are being collected.
    """
    collected = _COLLECTED_NOTES.get()
    if collected is not None:
        collected.append(message)
    if collected is None or writes_any:
        advice = command_or_python(
            command="--alphabet adds more",
            python="alphabet=list(text) adds the characters of a text",
        )
        note(f"{message}; {advice}")
