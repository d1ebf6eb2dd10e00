"""The one place where input is opened, decompressed and decoded."""

from __future__ import annotations

import codecs
import io
import os
import re
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from functools import cached_property
from typing import IO, Any, TypeAlias

from fsmxml._core.base import limits
from fsmxml._core.base.findings import EMPTY_DOCUMENT, FatalReadError, Rule
from fsmxml._core.base.garbage_collector import collector_resumed
from fsmxml._core.base.option_names import option
from fsmxml._core.base.quoting import quote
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

_CHUNK = 64 * 1024  # lxml's tree for this much stays in the processor's cache
_MOST_IN_MEMORY = 8 << 20  # bytes from a pipe
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF8: "utf-8",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
}
# Without a mark, the zero bytes of the first characters give a wide encoding away.
_WIDE = {"x000": "utf-32-le", "000x": "utf-32-be", "x0x0": "utf-16-le", "0x0x": "utf-16-be"}
_DECLARATION = re.compile(
    rb"""\s*<\?xml\s+version\s*=\s*(["'])1\.[0-9]+\1
    (?:\s+encoding\s*=\s*(["'])(?P<encoding>[A-Za-z][\w.-]*)\2)?
    (?:\s+standalone\s*=\s*(["'])(?:yes|no)\4)?\s*\?>""",
    re.VERBOSE,
)
_BLANKED = bytes(byte if byte == ord("\n") else ord(" ") for byte in range(256))


class Source:
    """Input that can be read again: a second pass finds the lines of faults."""

    def __init__(self, file: Any, name: str | None, encoding: str | None, most: int) -> None:
        self.name = name
        self._file = file
        self._start = file.tell()
        self.encoding = encoding
        self._most = most

    def raw(self) -> Iterator[bytes]:
        """The bytes, after decompression."""
        file, position = self._plain
        while chunk := _read(file, position, _CHUNK):
            position += len(chunk)
            yield chunk

    def whole(self) -> bytes:
        """All of the bytes, after decompression."""
        data = io.BytesIO()
        data.writelines(self.raw())  # joining them would hold them twice
        return data.getvalue()

    @cached_property
    def head(self) -> bytes:
        """The first bytes, after decompression."""
        return next(self.raw(), b"")

    def chunks(self, lenient: bool = False) -> Iterator[bytes]:
        """The text as UTF-8, with line feeds, and with spaces for an XML declaration.

        Offsets in findings count these bytes. Unless lenient, undecodable bytes are refused.
        """
        return self._chunks(lenient) if self.small_text is None else iter([self.small_text])

    @cached_property
    def small_text(self) -> bytes | None:
        """All of ``chunks`` for input of one chunk, which is then decoded only once."""
        try:
            if len(self.head) < _CHUNK and self._is_whole():
                return b"".join(self._chunks(lenient=False))
        except FatalReadError:
            pass  # it is raised again, once the reader gets that far
        return None

    def _is_whole(self) -> bool:
        """Whether the head is all there is. An unbuffered file may give less than it has."""
        file, start = self._plain
        return not _read(file, start + len(self.head), 1)

    def _chunks(self, lenient: bool) -> Iterator[bytes]:
        offset = 0
        after_return = False
        for chunk, fault in self._decoded(lenient):
            if after_return:
                chunk = chunk.removeprefix(b"\n")
            after_return = chunk.endswith(b"\r")
            if b"\r" in chunk:
                chunk = chunk.replace(b"\r\n", b"\n").replace(b"\r", b"\n")
            # The declaration has done its work, and blank lines before it would upset libxml2.
            if not offset and (found := _DECLARATION.match(chunk)):
                chunk = found[0].translate(_BLANKED) + chunk[found.end() :]
            offset += len(chunk)
            if fault:
                hint = (
                    f"save it as UTF-8, or name its encoding, as in {option('encoding', 'latin-1')}"
                )
                if self.head.lstrip().startswith(b"<"):
                    hint += ', or declare it: <?xml version="1.0" encoding="ISO-8859-1"?>'
                raise FatalReadError(ENCODING, fault, hint, offset)
            yield chunk

    @property
    def is_compressed(self) -> bool:
        return self._plain[0] is not self._file

    @property
    def codec(self) -> str:
        """The name of the encoding that the file is read in. Raises FatalReadError."""
        return self._codec(lenient=False)

    def text(self) -> str:
        """The whole text, with line feeds."""
        return b"".join(self.chunks()).decode()

    @cached_property
    def _plain(self) -> tuple[Any, int]:
        if _read(self._file, self._start, 2) != b"\x1f\x8b":
            return self._file, self._start
        import gzip
        import zlib

        # GzipFile rewinds to the start of its file, which need not be the start of the input.
        file = gzip.GzipFile(
            fileobj=io.BytesIO(_read(self._file, self._start, self._most + _CHUNK))
        )
        try:
            # Measuring first refuses a bomb before any of it is parsed or kept.
            while file.read(16 * _CHUNK):
                if file.tell() > self._most:
                    message = f"the file holds more than {self._most:,} bytes once uncompressed"
                    hint = f"raise the limit with {option('max_uncompressed')}, or uncompress it"
                    raise FatalReadError(TOO_LARGE, message, hint, offset=None)
        except (EOFError, gzip.BadGzipFile, zlib.error) as error:
            cause = "cut short" if isinstance(error, EOFError) else "damaged"
            raise FatalReadError(
                DAMAGED_ARCHIVE, f"the gzip data is {cause}", offset=None
            ) from None
        return file, 0

    def _codec(self, lenient: bool) -> str:
        for mark, name in _MARKS.items():
            if self.head.startswith(mark):
                return name
        start = self.head[:4]
        zeros = "".join("x" if byte else "0" for byte in start) if 0 in start else ""
        if chosen := self.encoding or _WIDE.get(zeros):
            return chosen
        found = _DECLARATION.match(self.head)
        declared = found["encoding"].decode() if found and found["encoding"] else "utf-8"
        # A declaration that could be read as ASCII is not in UTF-16, whatever it says.
        if declared.lower() == "utf-8" or re.match("(?i)utf.?(16|32)|unicode$", declared):
            return "utf-8"
        if _extends_ascii(declared):
            return declared
        if lenient:
            return "utf-8"
        hint = f"name the real one with {option('encoding')}"
        raise FatalReadError(ENCODING, f"the declared encoding {quote(declared)} is unknown", hint)

    def _decoded(self, lenient: bool) -> Iterator[tuple[bytes, str | None]]:
        """UTF-8 chunks. With the last comes the fault that ended them early, if any."""
        codec = codecs.lookup(self._codec(lenient)).name
        decoder = codecs.getincrementaldecoder(codec)("replace" if lenient else "strict")
        first = True
        try:
            for chunk in self.raw():
                if codec != "utf-8" or not chunk.isascii() or decoder.getstate()[0]:
                    text = decoder.decode(chunk)
                    chunk = (text.removeprefix("\ufeff") if first else text).encode()
                first = False
                yield chunk, None
            yield decoder.decode(b"", final=True).encode(), None
        except UnicodeDecodeError as error:
            before = error.object[: error.start].decode(codec, "replace").removeprefix("\ufeff")
            byte = error.object[error.start]
            fault = f"the byte 0x{byte:02X} is not valid {codec.upper()}"
            if codec == "utf-8":
                cut = error.reason == "unexpected end of data"
                fault += ": the file is cut short" if cut else ": the file is in another encoding"
            yield before.encode(), fault
        except UnicodeError:
            yield b"", f"the text is not valid {codec.upper()}"


def _read(file: IO[bytes], position: int, size: int) -> bytes:
    # A file of another class may run the caller's code, or wait for a network.
    if type(file).__module__ in ("_io", "gzip", "tempfile") and not _wraps_another(file):
        file.seek(position)
        return file.read(size)
    with collector_resumed():
        file.seek(position)
        return file.read(size)


def _wraps_another(file: object) -> bool:
    inner = getattr(file, "raw", None) or getattr(file, "fileobj", None)
    return inner is not None and type(inner).__module__ != "_io"


def _extends_ascii(encoding: str) -> bool:
    probe = '<?xml a="+-\\x41"?>.xn--a'
    try:
        return probe.encode().decode(encoding) == probe
    except (LookupError, UnicodeError):
        return False


def check_encoding(encoding: str | None) -> None:
    """Raises UsageError unless the name is that of a character encoding."""
    if encoding is not None and not _extends_ascii(encoding):
        try:
            wide = codecs.lookup(encoding).name.startswith(("utf-16", "utf-32"))
        except LookupError:
            wide = False
        if not wide:
            raise UsageError(f"unknown encoding {quote(encoding)}")


@contextmanager
def opened(
    source: Input, encoding: str | None = None, max_uncompressed: int = limits.MAX_UNCOMPRESSED
) -> Iterator[Source]:
    """A path or a binary file as a Source. A file that the caller opened stays open."""
    check_encoding(encoding)
    with ExitStack() as stack:
        file: Any = source
        if isinstance(source, str | os.PathLike):
            if isinstance(source, str) and source.lstrip().startswith("<") and ">" in source:
                raise UsageError("this looks like XML and not like a path; use fsmxml.loads")
            file = stack.enter_context(open(source, "rb"))
        elif not hasattr(source, "read"):
            raise TypeError(f"expected a path or a binary file, not {type(source).__name__}")
        name = getattr(file, "name", None)
        if isinstance(file, io.TextIOBase):
            file, encoding = in_memory(file.read()), "utf-8"
        elif not (hasattr(file, "seekable") and file.seekable()):
            file = _spooled(file, stack)
        yield Source(file, name if isinstance(name, str) else None, encoding, max_uncompressed)


def _spooled(pipe: IO[bytes], stack: ExitStack) -> IO[bytes]:
    """A copy that can be read again: in memory, or in a temporary file if it is large.

    A SpooledTemporaryFile prints a traceback if Ctrl-C comes while it is being made.
    """
    start = io.BytesIO()
    while start.tell() < _MOST_IN_MEMORY and (chunk := pipe.read(_CHUNK)):
        start.write(chunk)
    if start.tell() < _MOST_IN_MEMORY:
        start.seek(0)
        return start
    import shutil
    import tempfile

    file = stack.enter_context(tempfile.TemporaryFile())  # noqa: SIM115
    file.write(start.getvalue())
    shutil.copyfileobj(pipe, file)
    file.seek(0)
    return file


def in_memory(data: str | bytes) -> io.BytesIO:
    """The data as a binary file. Text becomes UTF-8, so read it with that encoding."""
    if not isinstance(data, str | bytes | bytearray | memoryview):
        raise TypeError(f"expected str or bytes, not {type(data).__name__}; load takes a path")
    return io.BytesIO(data.encode("utf-8", "surrogatepass") if isinstance(data, str) else data)


def start_of(source: Source) -> bytes:
    """The text from its first mark on, as far as the first chunk that has one."""
    return next(filter(None, (chunk.lstrip() for chunk in source.chunks(lenient=True))), b"")
