"""Input that stays open between calls, and lets go of its file before that is replaced.

Windows cannot replace a file that is open. And a file that is overwritten in place, as one with
hard links is, would change under its reader on any system.
"""

import io
import os
import threading
from typing import IO
from weakref import WeakSet

from fsmxml._core.io.file_identity import identity_of_file

_OPEN_FILES: "WeakSet[DetachableFile]" = WeakSet()
_OPEN_FILES_LOCK = threading.Lock()


class DetachableFile(io.BufferedIOBase):
    """A file that is open for reading, and can go on from a temporary copy of itself."""

    def __init__(self, file: IO[bytes]) -> None:
        self.name = file.name
        self.identity = identity_of_file(file)
        self._file = file
        self._lock = threading.Lock()  # Another thread may detach it in the middle of a read.
        with _OPEN_FILES_LOCK:
            _OPEN_FILES.add(self)

    def readable(self) -> bool:
        return True

    def seekable(self) -> bool:
        with self._lock:
            return self._file.seekable()

    def seek(self, offset: int, whence: int = os.SEEK_SET) -> int:
        with self._lock:
            return self._file.seek(offset, whence)

    def read(self, size: int | None = -1) -> bytes:
        with self._lock:
            return self._file.read(-1 if size is None else size)

    def close(self) -> None:
        with self._lock:
            self._file.close()
        super().close()

    def detach_from_path(self) -> None:
        """Close the file, and read a copy from now on."""
        import shutil
        import tempfile

        with self._lock:
            if self._file.closed:
                return
            position = self._file.tell()
            copy = tempfile.TemporaryFile()  # noqa: SIM115
            try:
                # All of it is copied, since finding the line of a fault starts again at the top.
                self._file.seek(0)
                shutil.copyfileobj(self._file, copy)
                copy.seek(position)
            except BaseException:
                copy.close()
                self._file.seek(position)
                raise
            self._file.close()
            self._file = copy
            self.identity = identity_of_file(copy)


def detach_readers(path: str) -> None:
    """Make every ``DetachableFile`` that reads the file at this path close it."""
    with _OPEN_FILES_LOCK:
        open_files = list(_OPEN_FILES)
    for file in open_files:
        if file.identity == identity_of_file(path):
            file.detach_from_path()
