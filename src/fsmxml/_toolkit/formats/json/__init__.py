"""The whole document as JSON. The schema's tables give every key."""

from collections.abc import Iterable

from fsmxml._core.io.options import ReadOptions, WriteOptions
from fsmxml._core.io.reading import Reading
from fsmxml._core.io.source import Source, first_nonblank_text
from fsmxml._toolkit.formats.json.reader import read_document
from fsmxml._toolkit.formats.json.writer import JsonWriter
from fsmxml.model import Document


def recognise(source: Source) -> bool:
    return first_nonblank_text(source).startswith(b"{")


def read(reading: Reading, options: ReadOptions) -> Document:
    return read_document(reading)


def write(document: Document, options: WriteOptions) -> Iterable[str]:
    return JsonWriter().write_document(document)
