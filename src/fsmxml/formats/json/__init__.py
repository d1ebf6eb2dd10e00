"""The whole document as JSON. The schema's tables give every key."""

from collections.abc import Iterable

from fsmxml.formats.json.reader import read_document
from fsmxml.formats.json.writer import JsonWriter
from fsmxml.formats.options import ReadOptions, WriteOptions
from fsmxml.model import Document
from fsmxml.sources.reading import Reading
from fsmxml.sources.source import Source, start_of


def recognise(source: Source) -> bool:
    return start_of(source).startswith(b"{")


def read(reading: Reading, options: ReadOptions) -> Document:
    return read_document(reading)


def write(document: Document, options: WriteOptions) -> Iterable[str]:
    return JsonWriter().document(document)
