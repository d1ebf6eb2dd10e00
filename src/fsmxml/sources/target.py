"""The one place where output is encoded, compressed and put in its place."""

import io
import os
import stat
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from typing import IO, Any, TypeAlias

Output: TypeAlias = str | os.PathLike[str] | IO[bytes] | IO[str] | io.BufferedIOBase | io.TextIOBase


def write_to(target: Output, pieces: Iterable[str | bytes], compress: bool = False) -> None:
    """Write to a file, or to a path, which is replaced whole or not at all. Text is UTF-8."""
    if not isinstance(target, str | os.PathLike):
        if not hasattr(target, "write"):
            raise TypeError(f"expected a path or a file to write to, not {type(target).__name__}")
        _write(target, pieces)
        return
    path = os.fspath(target)
    with _replacing(path) as file:
        if compress or path.lower().endswith(".gz"):
            import gzip

            # No name and no time, so that equal documents give equal bytes.
            with gzip.GzipFile("", "wb", 6, file, mtime=0) as compressed:
                _write(compressed, pieces)
        else:
            _write(file, pieces)


def _write(file: Any, pieces: Iterable[str | bytes]) -> None:
    takes_text = isinstance(file, io.TextIOBase)
    for piece in pieces:
        file.write(piece.encode() if isinstance(piece, str) and not takes_text else piece)


@contextmanager
def _replacing(path: str) -> Iterator[IO[bytes]]:
    try:
        mode = os.stat(path).st_mode
    except FileNotFoundError:
        mode = None
    # A device or a pipe cannot be replaced, and opening a folder's path says what is wrong.
    if path.endswith(os.sep) or (mode is not None and not stat.S_ISREG(mode)):
        with open(path, "wb") as file:
            yield file
        return
    if mode is not None:
        os.close(os.open(path, os.O_WRONLY))  # renaming would get around a read-only file
    real = os.path.realpath(path)  # write through a link, and keep the link
    temporary = os.path.join(os.path.dirname(real), f".fsmxml-{os.urandom(8).hex()}.tmp")
    try:
        with open(temporary, "xb") as file:
            if mode is not None:
                os.chmod(temporary, stat.S_IMODE(mode))
            yield file
            file.flush()
            os.fsync(file.fileno())
        os.replace(temporary, real)
    except BaseException as error:
        with suppress(OSError):
            os.unlink(temporary)
        if isinstance(error, OSError) and error.filename in (temporary, None) and error.errno:
            raise OSError(error.errno, error.strerror, path) from None
        raise
