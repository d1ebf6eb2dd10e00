"""The whole document as JSON. The schema's tables give every key."""

from collections.abc import Iterable

from fsmxml.documents.prolog import start_of
from fsmxml.documents.reading import Reading
from fsmxml.documents.source import Source
from fsmxml.formats.json.reading import read_document
from fsmxml.formats.json.writing import Writer
from fsmxml.formats.options import ReadOptions, WriteOptions
from fsmxml.model import Document


def recognise(source: Source) -> bool:
    return start_of(source).startswith(b"{")


def read(reading: Reading, options: ReadOptions) -> Document:
    return read_document(reading)


def write(document: Document, options: WriteOptions) -> Iterable[str]:
    return Writer().document(document)
