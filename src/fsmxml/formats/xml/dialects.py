"""Hands a file to the reader or writer of its dialect. The old ones are imported when met."""

from collections.abc import Iterable

from fsmxml.formats.options import ReadOptions, WriteOptions
from fsmxml.formats.xml import old
from fsmxml.formats.xml.prolog import OLD_ROOTS, Root
from fsmxml.formats.xml.reader import find_root, read_batches, read_document
from fsmxml.formats.xml.writer import write_document
from fsmxml.model import Document
from fsmxml.sources.reading import Reading


def read(reading: Reading, options: ReadOptions) -> Document:
    root = find_root(reading)
    return _read_old(reading, root) if root.name in OLD_ROOTS else read_document(reading, root)


def check(reading: Reading) -> None:
    """Report the faults. The transitions of a file in FSM XML are not kept."""
    root = find_root(reading)
    if root.name in OLD_ROOTS:
        _read_old(reading, root)
    else:
        for _ in read_batches(reading, root)[1]:
            pass


def _read_old(reading: Reading, root: Root) -> Document:
    from fsmxml.formats.xml.old.reader import read_old

    return read_old(reading, root)


def write(document: Document, options: WriteOptions) -> Iterable[str]:
    dialect = options.get("dialect", "vaucanson")
    if dialect == old.DIALECT:
        from fsmxml.formats.xml.old.writer import write_old

        return write_old(document)
    return write_document(document, dialect)
