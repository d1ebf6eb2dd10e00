"""Tells the user what a conversion chose or left out."""

import os
import sys
import warnings

from fsmxml import errors
from fsmxml._core.base.garbage_collector import collector_resumed

_PACKAGE_FOLDER = os.path.dirname(errors.__file__) + os.sep


def note(message: str) -> None:
    """Issue a ConversionWarning, at the line of the user's program that called the package."""
    frame = sys._getframe()
    stacklevel = 1
    while frame.f_back and frame.f_code.co_filename.startswith(_PACKAGE_FOLDER):
        frame = frame.f_back
        stacklevel += 1
    with collector_resumed():  # the program may run code of its own to show a warning
        warnings.warn(message, errors.ConversionWarning, stacklevel=stacklevel)
