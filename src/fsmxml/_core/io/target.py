"""The one place where output is encoded, compressed and put in its place."""

import io
import os
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import IO, Any, NamedTuple, TypeAlias

from fsmxml._core.base.option_names import option
from fsmxml._core.base.quoting import printable
from fsmxml._core.io.file_identity import descriptor_of, identity, is_replaceable
from fsmxml._core.io.staging import Staging, staged
from fsmxml.errors import UsageError

Output: TypeAlias = str | os.PathLike[str] | IO[bytes] | IO[str] | io.BufferedIOBase | io.TextIOBase


class Companion(NamedTuple):
    """A further file that goes with the output, such as a symbol table.

    A writer gives it among its pieces, before the first of the others. ``option`` is the name of
    the option that gave the path.
    """

    option: str
    path: str | os.PathLike[str]
    text: str


Piece: TypeAlias = str | bytes | Companion


def write_to(target: Output, pieces: Iterable[Piece], compress: bool = False) -> None:
    """Write to a file or a path, and write the companions. Text is UTF-8.

    No file is replaced until all are written. Raises UsageError if two would be the same file.
    """
    if not isinstance(target, str | os.PathLike) and not hasattr(target, "write"):
        raise TypeError(f"expected a path or a file to write to, not {type(target).__name__}")
    companions, content = _apart(pieces)
    if not companions and not isinstance(target, str | os.PathLike):
        return _write(target, content)  # there is nothing to stage
    companions = _distinct(target, companions)
    with staged() as staging:
        for each in companions:
            with _opened(staging, each.path, compress=False) as file:
                _write(file, [each.text])
        with _opened(staging, target, compress) as file:
            _write(file, content)
            if companions and hasattr(file, "flush"):
                file.flush()  # a stream that fails must do so before its tables are replaced


def text_of(pieces: Iterable[Piece]) -> str:
    """The pieces of a text format, joined. Their companions are written."""
    text = io.StringIO(newline="")
    write_to(text, pieces)
    return text.getvalue()


def _apart(pieces: Iterable[Piece]) -> tuple[list[Companion], Iterator[str | bytes]]:
    """The companions and the content. Most writers refuse here, before any file is opened."""
    companions = []
    rest = iter(pieces)
    while isinstance(first := next(rest, ""), Companion):
        companions.append(first)

    def content(first: str | bytes) -> Iterator[str | bytes]:
        yield first
        for piece in rest:
            assert not isinstance(piece, Companion), "companions come first"
            yield piece

    return companions, content(first)


def _distinct(target: Output, companions: list[Companion]) -> list[Companion]:
    """The companions, each file once. One file may be named twice only for the same text."""
    kept: dict[object, Companion] = {}
    for each in companions:
        path = os.fspath(each.path)
        if not is_replaceable(path):  # a stream takes one after the other
            kept[each.option] = each
            continue
        earlier = kept.setdefault(key := identity(path), each)
        if earlier.text != each.text or key == identity(target):
            other = "the output" if earlier is each else option(earlier.option)
            raise UsageError(
                f"{other} and {option(each.option)} are the same file, {printable(path)}; "
                "give each a path of its own"
            )
    return list(kept.values())


@contextmanager
def _opened(staging: Staging, target: Output, compress: bool) -> Iterator[object]:
    if not isinstance(target, str | os.PathLike):
        yield target
        return
    path = os.fspath(target)
    try:
        with staging.file_for(path) if is_replaceable(path) else _stream(path) as file:
            if compress or path.lower().endswith(".gz"):
                import gzip

                # No name and no time, so that equal documents give equal bytes.
                with gzip.GzipFile("", "wb", 6, file, mtime=0) as compressed:
                    yield compressed
            else:
                yield file
    except OSError as error:
        if error.errno and not isinstance(error.filename, str):
            raise OSError(error.errno, error.strerror, path) from None
        raise


def _stream(path: str) -> IO[bytes]:
    """A device, a pipe or an open descriptor. Opening a folder's path says what is wrong."""
    descriptor = descriptor_of(path)
    if descriptor is None:
        return open(path, "wb")
    if not descriptor.is_ours:
        return open(path, "ab")
    # Opening the path anew would empty the file behind it, or write at another position.
    printed = {1: sys.stdout, 2: sys.stderr}.get(descriptor.number)
    if printed and not printed.closed:
        printed.flush()
    return open(descriptor.number, "wb", closefd=False)


def _write(file: Any, pieces: Iterable[str | bytes]) -> None:
    takes_text = isinstance(file, io.TextIOBase)
    for piece in pieces:
        file.write(piece.encode() if isinstance(piece, str) and not takes_text else piece)
