"""Tells which file a path leads to, and whether that file can be replaced."""

import os
import re
import stat
from collections.abc import Hashable
from typing import Any, NamedTuple

_DESCRIPTOR_PATH = r"(?:/dev|/proc/(?P<process>[0-9]+)(?:/task/[0-9]+)?)/fd/(?P<number>[0-9]{1,9})"
_MAX_LINKS = 40  # Linux follows no more symbolic links than this.


class Descriptor(NamedTuple):
    """A file descriptor, and whether it belongs to this process or to another."""

    number: int
    is_ours: bool


def descriptor_of(path: str) -> Descriptor | None:
    """The open descriptor that a path such as ``/dev/stdout`` names, through any links."""
    for _ in range(_MAX_LINKS):
        # The last link is followed by hand, since a descriptor is itself a link to its file.
        folder = os.path.realpath(os.path.dirname(path))
        path = os.path.join(folder, os.path.basename(path))
        if match := re.fullmatch(_DESCRIPTOR_PATH, path):
            is_ours = match["process"] in (None, str(os.getpid()))
            return Descriptor(int(match["number"]), is_ours)
        if not os.path.islink(path):
            break
        path = os.path.join(folder, os.readlink(path))
    return None


def is_replaceable(path: str) -> bool:
    """Whether the path is that of an ordinary file, or of one that does not exist yet.

    A pipe, a device, an open descriptor and a folder are not.
    """
    if not os.path.basename(path) or descriptor_of(path):
        return False
    try:
        return stat.S_ISREG(os.stat(path).st_mode)
    except FileNotFoundError:
        return True


def identity_of_file(file: Any) -> Hashable:
    """A value that is equal for all paths to one file, and for the open file too."""
    is_path = isinstance(file, str | os.PathLike)
    try:
        status = os.stat(file if is_path else file.fileno())
        if status.st_ino:  # Some file systems have no inode numbers.
            return status.st_dev, status.st_ino
    except (OSError, AttributeError, ValueError):  # It does not exist yet, or it is in memory.
        pass
    return os.path.normcase(os.path.realpath(file)) if is_path else id(file)
