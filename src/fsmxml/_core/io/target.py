"""The one place where output is encoded, compressed and put in its place."""

import io
import os
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import IO, Any, NamedTuple, TypeAlias

from fsmxml._core.base.option_names import option
from fsmxml._core.base.quoting import printable
from fsmxml._core.io.file_identity import descriptor_of, identity_of_file, is_replaceable
from fsmxml._core.io.staging import Staging, stage_files
from fsmxml.errors import UsageError

Output: TypeAlias = str | os.PathLike[str] | IO[bytes] | IO[str] | io.BufferedIOBase | io.TextIOBase


class Companion(NamedTuple):
    """A further file that goes with the output, such as a symbol table.

    A writer yields its companions before any of its own content. ``option`` is the name of the
    option that gave the path.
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
    companions, content = _split_off_companions(pieces)
    if not companions and not isinstance(target, str | os.PathLike):
        _write_pieces(target, content)  # No path is written to, so there is nothing to stage.
        return
    companions = _drop_duplicate_companions(target, companions)
    with stage_files() as staging:
        for companion in companions:
            with _open_target(staging, companion.path, compress=False) as file:
                _write_pieces(file, [companion.text])
        with _open_target(staging, target, compress) as file:
            _write_pieces(file, content)
            if companions and hasattr(file, "flush"):
                file.flush()  # If a stream fails, it must do so before the companions are replaced.


def write_to_string(pieces: Iterable[Piece]) -> str:
    """Join the pieces of a text format, and write the companions to their files."""
    text = io.StringIO(newline="")
    write_to(text, pieces)
    return text.getvalue()


def _split_off_companions(pieces: Iterable[Piece]) -> tuple[list[Companion], Iterator[str | bytes]]:
    """The companions and the content.

    This runs the writer as far as its first piece of content. A writer that raises mostly does so
    by then, and so before any file is opened.
    """
    companions = []
    remaining = iter(pieces)
    piece = next(remaining, "")
    while isinstance(piece, Companion):
        companions.append(piece)
        piece = next(remaining, "")

    def content(first_piece: str | bytes) -> Iterator[str | bytes]:
        yield first_piece
        for later_piece in remaining:
            assert not isinstance(later_piece, Companion), "companions come first"
            yield later_piece

    return companions, content(piece)


def _drop_duplicate_companions(target: Output, companions: list[Companion]) -> list[Companion]:
    """Keep one companion for each file.

    Raises UsageError if two for the same file have different texts, or if one is the target.
    """
    companion_by_file: dict[object, Companion] = {}
    for companion in companions:
        path = os.fspath(companion.path)
        if not is_replaceable(path):  # A stream can take several texts, one after the other.
            companion_by_file[companion.option] = companion
            continue
        file_id = identity_of_file(path)
        first = companion_by_file.setdefault(file_id, companion)
        if first.text != companion.text or file_id == identity_of_file(target):
            other = "the output" if first is companion else option(first.option)
            raise UsageError(
                f"{other} and {option(companion.option)} are the same file, {printable(path)}; "
                "give each a path of its own"
            )
    return list(companion_by_file.values())


@contextmanager
def _open_target(staging: Staging, target: Output, compress: bool) -> Iterator[object]:
    """The file to write to. A file that the caller opened is used as it is."""
    if not isinstance(target, str | os.PathLike):
        yield target
        return
    path = os.fspath(target)
    try:
        opening = staging.open_temporary_for(path) if is_replaceable(path) else _open_stream(path)
        with opening as file:
            if compress or path.lower().endswith(".gz"):
                import gzip

                # The header gets no name and no time, so that equal documents give equal bytes.
                with gzip.GzipFile(
                    filename="", mode="wb", compresslevel=6, fileobj=file, mtime=0
                ) as compressed:
                    yield compressed
            else:
                yield file
    except OSError as error:
        if error.errno and not isinstance(error.filename, str):  # A failed write names no file.
            raise OSError(error.errno, error.strerror, path) from None
        raise


def _open_stream(path: str) -> IO[bytes]:
    """Open a device, a pipe or a descriptor. For a folder, ``open`` raises the fitting error."""
    descriptor = descriptor_of(path)
    if descriptor is None:
        return open(path, "wb")
    if not descriptor.is_ours:
        return open(path, "ab")
    # What the program has printed so far must come first.
    standard_stream = {1: sys.stdout, 2: sys.stderr}.get(descriptor.number)
    if standard_stream and not standard_stream.closed:
        standard_stream.flush()
    # Opening the path again would empty the file behind it, or write at another position.
    return open(descriptor.number, "wb", closefd=False)


def _write_pieces(file: Any, pieces: Iterable[str | bytes]) -> None:
    takes_bytes = not isinstance(file, io.TextIOBase)
    for piece in pieces:
        if takes_bytes and isinstance(piece, str):
            piece = piece.encode()
        file.write(piece)
