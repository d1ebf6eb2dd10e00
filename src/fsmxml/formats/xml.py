"""FSM XML itself, as one of the formats."""

from collections.abc import Iterable

from fsmxml.documents.reading import Reading
from fsmxml.documents.xml_input import read_batches, read_document
from fsmxml.documents.xml_output import write_document
from fsmxml.formats.options import ReadOptions, WriteOptions
from fsmxml.model import Document


def read(reading: Reading, options: ReadOptions) -> Document:
    return read_document(reading)


def check(reading: Reading) -> None:
    """Report the faults without keeping the transitions."""
    for _ in read_batches(reading)[1]:
        pass


def write(document: Document, options: WriteOptions) -> Iterable[str]:
    return write_document(document, options.get("dialect", "vaucanson"))
