"""Tells the user what a conversion chose or left out."""

import os
import sys
import warnings

from fsmxml import errors
from fsmxml._base.collector import collector_resumed

_PACKAGE = os.path.dirname(errors.__file__) + os.sep


def note(message: str) -> None:
    """A ConversionWarning, at the line of the user's program that called into the package."""
    frame, level = sys._getframe(), 1
    while frame.f_back and frame.f_code.co_filename.startswith(_PACKAGE):
        frame, level = frame.f_back, level + 1
    with collector_resumed():  # the program may have its own way to show a warning
        warnings.warn(message, errors.ConversionWarning, stacklevel=level)
