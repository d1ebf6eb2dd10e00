"""The one place where input is opened, decompressed and decoded."""

from __future__ import annotations

import codecs
import io
import os
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from functools import cached_property
from typing import IO, Any, NamedTuple, TypeAlias

from fsmxml._core.base import limits
from fsmxml._core.base.findings import EMPTY_DOCUMENT, FatalReadError, Rule
from fsmxml._core.base.garbage_collector import collector_resumed
from fsmxml._core.base.option_names import option
from fsmxml._core.base.quoting import quote
from fsmxml._core.io.character_encodings import (
    XML_DECLARATION,
    check_encoding,
    encoding_from_byte_order_mark,
    encoding_from_declaration,
    encoding_from_zero_bytes,
    is_ascii_compatible,
)
from fsmxml._core.io.detachable import DetachableFile
from fsmxml.diagnostics import Severity
from fsmxml.errors import UsageError

ENCODING = Rule(
    "encoding",
    Severity.ERROR,
    "The bytes are not valid in the file's encoding, or that encoding is unknown. Without a "
    "byte-order mark or an XML declaration, a file is UTF-8. `--encoding` overrides the "
    "declaration.",
    wrong=f'<?xml version="1.0" encoding="Klingon"?>\n{EMPTY_DOCUMENT}',
    right=f'<?xml version="1.0" encoding="ISO-8859-1"?>\n{EMPTY_DOCUMENT}',
)
TOO_LARGE = Rule(
    "too-large",
    Severity.ERROR,
    f"Compressed input yields more than {limits.MAX_UNCOMPRESSED // 2**20} MiB. "
    "`--max-uncompressed` and the argument `max_uncompressed` set another limit.",
)
DAMAGED_ARCHIVE = Rule(
    "damaged-archive",
    Severity.ERROR,
    "The file starts as gzip data does, and is cut short or damaged.",
)

Input: TypeAlias = str | os.PathLike[str] | IO[bytes] | io.BufferedIOBase | io.RawIOBase

_CHUNK_SIZE = 64 * 1024  # lxml's tree for this many bytes stays in the processor's cache.
_MAX_PIPE_BYTES_IN_MEMORY = 8 * 2**20
_GZIP_MAGIC = b"\x1f\x8b"
# A table for ``bytes.translate`` that turns every byte but the line feed into a space.
_TO_SPACES = bytes(byte if byte == ord("\n") else ord(" ") for byte in range(256))


class _Uncompressed(NamedTuple):
    """A seekable file that gives the uncompressed input, and where in it the input starts."""

    file: Any
    start: int


class Source:
    """Input that can be read more than once, since the lines of faults take a second pass."""

    def __init__(
        self, file: Any, name: str | None, encoding: str | None, max_uncompressed: int
    ) -> None:
        self.name = name
        self.encoding = encoding  # This is the one that the user named, if any.
        self._file = file
        self._start = file.tell()
        self._max_uncompressed = max_uncompressed

    # The input as bytes.

    def byte_chunks(self) -> Iterator[bytes]:
        """The bytes in chunks, after decompression."""
        file, position = self._uncompressed
        while chunk := _read_at(file, position, _CHUNK_SIZE):
            position += len(chunk)
            yield chunk

    def all_bytes(self) -> bytes:
        """All of the bytes, after decompression."""
        data = io.BytesIO()
        data.writelines(self.byte_chunks())  # Joining the chunks would hold all the bytes twice.
        return data.getvalue()

    @cached_property
    def head(self) -> bytes:
        """The first chunk of bytes, after decompression."""
        return next(self.byte_chunks(), b"")

    @property
    def is_compressed(self) -> bool:
        return self._uncompressed.file is not self._file

    @cached_property
    def _uncompressed(self) -> _Uncompressed:
        if _read_at(self._file, self._start, len(_GZIP_MAGIC)) != _GZIP_MAGIC:
            return _Uncompressed(self._file, self._start)
        # GzipFile rewinds to the start of its file, which need not be the start of the input.
        # So it is given a copy.
        data = _read_at(self._file, self._start, self._max_uncompressed + _CHUNK_SIZE)
        return _Uncompressed(_open_gzip(data, self._max_uncompressed), start=0)

    # The input as text.

    def chunks(self, lenient: bool = False) -> Iterator[bytes]:
        """The text in chunks of UTF-8. The offsets in findings count these bytes.

        Every line ends in a line feed, and the XML declaration is replaced by spaces. A byte that
        cannot be decoded raises FatalReadError, or becomes U+FFFD if ``lenient`` is true.
        """
        if self.small_text is not None:
            return iter([self.small_text])
        return self._normalized_chunks(lenient)

    def text(self) -> str:
        """All of ``chunks``, as one string."""
        return b"".join(self.chunks()).decode()

    @cached_property
    def small_text(self) -> bytes | None:
        """All of ``chunks`` if the input fits in one chunk. It is then decoded only once."""
        try:
            if len(self.head) < _CHUNK_SIZE and self._ends_after_head():
                return b"".join(self._normalized_chunks(lenient=False))
        except FatalReadError:
            pass  # It is raised again when the reader gets that far.
        return None

    @property
    def codec(self) -> str:
        """The name of the encoding that the file is read in. Raises FatalReadError."""
        return self._choose_encoding(lenient=False)

    def _ends_after_head(self) -> bool:
        """A short read does not prove this, since an unbuffered file may give less than it has."""
        file, start = self._uncompressed
        return not _read_at(file, start + len(self.head), 1)

    def _choose_encoding(self, lenient: bool) -> str:
        encoding = (
            encoding_from_byte_order_mark(self.head)
            or self.encoding
            or encoding_from_zero_bytes(self.head)
        )
        if encoding:
            return encoding
        declared = encoding_from_declaration(self.head)
        if declared == "utf-8" or is_ascii_compatible(declared):
            return declared
        if lenient:
            return "utf-8"
        hint = f"name the real one with {option('encoding')}"
        raise FatalReadError(ENCODING, f"the declared encoding {quote(declared)} is unknown", hint)

    def _normalized_chunks(self, lenient: bool) -> Iterator[bytes]:
        offset = 0
        after_carriage_return = False
        for chunk, error_message in self._utf8_chunks(lenient):
            if after_carriage_return:  # A CR LF may be split between two chunks.
                chunk = chunk.removeprefix(b"\n")
            after_carriage_return = chunk.endswith(b"\r")
            if b"\r" in chunk:
                chunk = chunk.replace(b"\r\n", b"\n").replace(b"\r", b"\n")
            # The declaration is no longer needed, and libxml2 would refuse blank lines before it.
            if offset == 0 and (declaration := XML_DECLARATION.match(chunk)):
                chunk = declaration[0].translate(_TO_SPACES) + chunk[declaration.end() :]
            offset += len(chunk)
            if error_message:
                raise FatalReadError(ENCODING, error_message, self._encoding_hint(), offset)
            yield chunk

    def _encoding_hint(self) -> str:
        hint = f"save it as UTF-8, or name its encoding, as in {option('encoding', 'latin-1')}"
        if self.head.lstrip().startswith(b"<"):
            hint += ', or declare it: <?xml version="1.0" encoding="ISO-8859-1"?>'
        return hint

    def _utf8_chunks(self, lenient: bool) -> Iterator[tuple[bytes, str | None]]:
        """Yield each chunk as UTF-8, paired with None.

        If decoding fails, the last pair has the text before the fault, and the error message.
        """
        codec = codecs.lookup(self._choose_encoding(lenient)).name
        decoder = codecs.getincrementaldecoder(codec)("replace" if lenient else "strict")
        is_first_chunk = True
        try:
            for chunk in self.byte_chunks():
                # ASCII is valid UTF-8 as it is, unless the previous chunk ended in mid-character.
                pending_bytes, _ = decoder.getstate()
                if codec != "utf-8" or not chunk.isascii() or pending_bytes:
                    text = decoder.decode(chunk)
                    if is_first_chunk:
                        text = text.removeprefix("\ufeff")
                    chunk = text.encode()
                is_first_chunk = False
                yield chunk, None
            yield decoder.decode(b"", final=True).encode(), None
        except UnicodeDecodeError as error:
            valid_text = error.object[: error.start].decode(codec, "replace").removeprefix("\ufeff")
            yield valid_text.encode(), _describe_invalid_byte(error, codec)
        except UnicodeError:
            yield b"", f"the text is not valid {codec.upper()}"


def _describe_invalid_byte(error: UnicodeDecodeError, codec: str) -> str:
    message = f"the byte 0x{error.object[error.start]:02X} is not valid {codec.upper()}"
    if codec != "utf-8":
        return message
    if error.reason == "unexpected end of data":
        return f"{message}: the file is cut short"
    return f"{message}: the file is in another encoding"


def _open_gzip(data: bytes, max_uncompressed: int) -> io.BufferedIOBase:
    """A file that uncompresses the data. Raises FatalReadError if it is damaged or too large."""
    import gzip
    import zlib

    file = gzip.GzipFile(fileobj=io.BytesIO(data))
    try:
        # Reading it through first refuses a decompression bomb before any of it is parsed or kept.
        while file.read(16 * _CHUNK_SIZE):
            if file.tell() > max_uncompressed:
                message = f"the file holds more than {max_uncompressed:,} bytes once uncompressed"
                hint = f"raise the limit with {option('max_uncompressed')}, or uncompress it"
                raise FatalReadError(TOO_LARGE, message, hint, offset=None)
    except (EOFError, gzip.BadGzipFile, zlib.error) as error:
        cause = "cut short" if isinstance(error, EOFError) else "damaged"
        raise FatalReadError(DAMAGED_ARCHIVE, f"the gzip data is {cause}", offset=None) from None
    return file


def _read_at(file: IO[bytes], position: int, size: int) -> bytes:
    if type(file).__module__ in ("_io", "gzip", "tempfile") and not _wraps_custom_file(file):
        file.seek(position)
        return file.read(size)
    # A file of any other class may run the caller's code or wait for a network, and the garbage
    # collector must not stay paused meanwhile.
    with collector_resumed():
        file.seek(position)
        return file.read(size)


def _wraps_custom_file(file: object) -> bool:
    inner = getattr(file, "raw", None) or getattr(file, "fileobj", None)
    return inner is not None and type(inner).__module__ != "_io"


@contextmanager
def open_source(
    source: Input,
    encoding: str | None = None,
    max_uncompressed: int = limits.MAX_UNCOMPRESSED,
    detachable: bool = False,
) -> Iterator[Source]:
    """Open a path or a binary file as a Source. A file that the caller opened stays open.

    ``detachable`` is for a path that may be written to while it is still being read.
    """
    check_encoding(encoding)
    with ExitStack() as stack:
        file: Any = source
        if isinstance(source, str | os.PathLike):
            if isinstance(source, str) and source.lstrip().startswith("<") and ">" in source:
                raise UsageError("this looks like XML and not like a path; use fsmxml.loads")
            file = stack.enter_context(open(source, "rb"))
            if detachable:
                file = stack.enter_context(DetachableFile(file))
        elif not hasattr(source, "read"):
            raise TypeError(f"expected a path or a binary file, not {type(source).__name__}")
        name = getattr(file, "name", None)
        if isinstance(file, io.TextIOBase):
            file = as_binary_file(file.read())
            encoding = "utf-8"
        elif not (hasattr(file, "seekable") and file.seekable()):
            file = _copy_to_seekable_file(file, stack)
        yield Source(file, name if isinstance(name, str) else None, encoding, max_uncompressed)


def _copy_to_seekable_file(pipe: IO[bytes], stack: ExitStack) -> IO[bytes]:
    """Copy a pipe into memory, or into a temporary file if it is large.

    SpooledTemporaryFile does the same, but prints a traceback if Ctrl-C comes while it is made.
    """
    buffer = io.BytesIO()
    while buffer.tell() < _MAX_PIPE_BYTES_IN_MEMORY:
        chunk = pipe.read(_CHUNK_SIZE)
        if not chunk:
            buffer.seek(0)
            return buffer
        buffer.write(chunk)
    import shutil
    import tempfile

    file = stack.enter_context(tempfile.TemporaryFile())  # noqa: SIM115
    file.write(buffer.getvalue())
    shutil.copyfileobj(pipe, file)
    file.seek(0)
    return file


def as_binary_file(data: str | bytes) -> io.BytesIO:
    """The data as a binary file. Text becomes UTF-8, so read it with that encoding."""
    if not isinstance(data, str | bytes | bytearray | memoryview):
        raise TypeError(f"expected str or bytes, not {type(data).__name__}; load takes a path")
    if isinstance(data, str):
        data = data.encode("utf-8", "surrogatepass")
    return io.BytesIO(data)


def first_nonblank_text(source: Source) -> bytes:
    """The text from the first character that is not white space, to the end of its chunk."""
    for chunk in source.chunks(lenient=True):
        if stripped := chunk.lstrip():
            return stripped
    return b""
