"""Hands a file to the reader or writer of its dialect.

The code for the rarer dialects is imported only when it is needed.
"""

from collections.abc import Iterable

from fsmxml._core.io.options import ReadOptions, Tool, WriteOptions
from fsmxml._core.io.reading import Reading
from fsmxml._core.io.xml.prolog import OLD_ROOTS
from fsmxml._core.io.xml.reader import find_root, read_batches, read_document
from fsmxml._core.io.xml.writer import write_document
from fsmxml.model import Document


def read(reading: Reading, options: ReadOptions) -> Document:
    """Read a whole file. Its root element tells which dialect it is in."""
    root = find_root(reading)
    if root.name in OLD_ROOTS:
        from fsmxml._toolkit.formats.old_xml.reader import read_old

        return read_old(reading, root)
    return read_document(reading, root)


def check(reading: Reading, tool: Tool | None = None) -> None:
    """Add a file's faults to the reading's findings.

    The transitions are dropped once they are checked, unless the check is for a tool or the file
    is in the 0.3 or 0.4 format.
    """
    if tool is not None:
        from fsmxml._toolkit.compatibility.files import check_file_for

        check_file_for(tool, reading)
        return
    root = find_root(reading)
    if root.name in OLD_ROOTS:
        from fsmxml._toolkit.formats.old_xml.reader import read_old

        read_old(reading, root)
        return
    _, batches = read_batches(reading, root, keeps_labels=False)
    for _batch in batches:
        pass  # Reading a batch checks it.


def write(document: Document, options: WriteOptions) -> Iterable[str]:
    """The text of a document, in pieces, in the dialect that the options name."""
    dialect = options.get("dialect", "vaucanson")
    if dialect == "0.4":
        from fsmxml._toolkit.formats.old_xml.writer import write_old

        return write_old(document)
    if dialect == "vgi":
        from fsmxml._toolkit.compatibility.vgi_dialect import write_for_vgi

        return write_for_vgi(document)
    if dialect == "2008":
        from fsmxml._core.io.xml.dialects_2008 import write_2008

        return write_2008(document)
    if dialect == "2008-strict":
        from fsmxml._core.io.xml.dialects_2008 import write_2008_strict

        return write_2008_strict(document)
    return write_document(document, dialect)
