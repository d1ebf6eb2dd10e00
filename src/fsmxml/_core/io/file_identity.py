"""What a path leads to: which file, and whether that can be replaced."""

import os
import re
import stat
from collections.abc import Hashable
from typing import Any, NamedTuple

_DESCRIPTOR = r"(?:/dev|/proc/(?P<process>[0-9]+)(?:/task/[0-9]+)?)/fd/(?P<number>[0-9]{1,9})"
_MOST_LINKS = 40  # Linux follows no more


class Descriptor(NamedTuple):
    """An open file of this process, or of another."""

    number: int
    is_ours: bool


def descriptor_of(path: str) -> Descriptor | None:
    """The open descriptor that a path such as ``/dev/stdout`` names, through any links."""
    for _ in range(_MOST_LINKS):
        # The last link is followed by hand, since a descriptor is itself a link to its file.
        folder = os.path.realpath(os.path.dirname(path))
        path = os.path.join(folder, os.path.basename(path))
        if found := re.fullmatch(_DESCRIPTOR, path):
            return Descriptor(int(found["number"]), found["process"] in (None, str(os.getpid())))
        if not os.path.islink(path):
            break
        path = os.path.join(folder, os.readlink(path))
    return None


def is_replaceable(path: str) -> bool:
    """Whether the path is that of an ordinary file, or of none yet.

    A pipe, a device, an open descriptor and a folder are not.
    """
    if not os.path.basename(path) or descriptor_of(path):
        return False
    try:
        return stat.S_ISREG(os.stat(path).st_mode)
    except FileNotFoundError:
        return True


def identity(file: Any) -> Hashable:
    """A value that is equal for all paths to one file, and for the open file too."""
    is_path = isinstance(file, str | os.PathLike)
    try:
        status = os.stat(file if is_path else file.fileno())
        if status.st_ino:  # some file systems number no files
            return status.st_dev, status.st_ino
    except (OSError, AttributeError, ValueError):  # no such file yet, or one in memory
        pass
    return os.path.normcase(os.path.realpath(file)) if is_path else id(file)
