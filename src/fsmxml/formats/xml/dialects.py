"""Hands a file to the reader or writer of its dialect. The rarer ones are imported when met."""

from collections.abc import Iterable

from fsmxml.formats.options import ReadOptions, WriteOptions
from fsmxml.formats.xml import old
from fsmxml.formats.xml.prolog import OLD_ROOTS, Root
from fsmxml.formats.xml.reader import find_root, read_batches, read_document
from fsmxml.formats.xml.writer import write_document
from fsmxml.model import Document
from fsmxml.rules import tools
from fsmxml.sources.reading import Reading


def read(reading: Reading, options: ReadOptions) -> Document:
    root = find_root(reading)
    return _read_old(reading, root) if root.name in OLD_ROOTS else read_document(reading, root)


def check(reading: Reading, tool: tools.Tool | None = None) -> None:
    """Report the faults. With no tool, the transitions of a file in FSM XML are not kept."""
    if tool is not None:
        tools.require_known(tool)
    root = find_root(reading)
    if tool is not None:
        _check_for(tool, reading, root)
    elif root.name in OLD_ROOTS:
        _read_old(reading, root)
    else:
        for _ in read_batches(reading, root)[1]:
            pass


def _check_for(tool: tools.Tool, reading: Reading, root: Root) -> None:
    from fsmxml.formats.xml.for_tools import objections_to_text

    if root.name in OLD_ROOTS:
        _read_old(reading, root, tool)
    else:
        document = read_document(reading, root)
        if not reading.findings.failed:
            tools.report(tools.objections_to(tool, document), reading.findings)
    if not reading.findings.failed:
        tools.report(objections_to_text(tool, reading, root), reading.findings)


def _read_old(reading: Reading, root: Root, tool: tools.Tool | None = None) -> Document:
    from fsmxml.formats.xml.old.reader import read_old

    return read_old(reading, root, tool)


def write(document: Document, options: WriteOptions) -> Iterable[str]:
    dialect = options.get("dialect", "vaucanson")
    if dialect == old.DIALECT:
        from fsmxml.formats.xml.old.writer import write_old

        return write_old(document)
    if dialect == "vgi":
        from fsmxml.formats.xml.vgi import for_vgi

        return write_document(for_vgi(document), "vaucanson", old.NAMESPACE)
    if dialect == "2008":
        from fsmxml.formats.xml.spelling_2008 import Narrowing

        narrowing = Narrowing()
        narrowing.tell(document := narrowing.document(document))
    return write_document(document, dialect)
