"""Hands a file to the reader or writer of its dialect. The rarer ones are imported when met."""

from collections.abc import Iterable

from fsmxml._core.io.options import ReadOptions, WriteOptions
from fsmxml._core.io.reading import Reading
from fsmxml._core.io.xml.prolog import OLD_ROOTS, Root
from fsmxml._core.io.xml.reader import find_root, read_batches, read_document
from fsmxml._core.io.xml.writer import write_document
from fsmxml._toolkit import compatibility
from fsmxml._toolkit.formats import old_xml
from fsmxml.model import Document


def read(reading: Reading, options: ReadOptions) -> Document:
    root = find_root(reading)
    return _read_old(reading, root) if root.name in OLD_ROOTS else read_document(reading, root)


def check(reading: Reading, tool: compatibility.Tool | None = None) -> None:
    """Report the faults. With no tool, the transitions of a file in FSM XML are not kept."""
    if tool is not None:
        compatibility.require_known(tool)
    root = find_root(reading)
    if tool is not None:
        _check_for(tool, reading, root)
    elif root.name in OLD_ROOTS:
        _read_old(reading, root)
    else:
        for _ in read_batches(reading, root)[1]:
            pass


def _check_for(tool: compatibility.Tool, reading: Reading, root: Root) -> None:
    from fsmxml._toolkit.compatibility.text_checks import objections_to_text

    if root.name in OLD_ROOTS:
        _read_old(reading, root, tool)
    else:
        document = read_document(reading, root)
        if not reading.findings.failed:
            compatibility.report(compatibility.objections_to(tool, document), reading.findings)
    if not reading.findings.failed:
        compatibility.report(objections_to_text(tool, reading, root), reading.findings)


def _read_old(reading: Reading, root: Root, tool: compatibility.Tool | None = None) -> Document:
    from fsmxml._toolkit.formats.old_xml.reader import read_old

    return read_old(reading, root, tool)


def write(document: Document, options: WriteOptions) -> Iterable[str]:
    dialect = options.get("dialect", "vaucanson")
    if dialect == old_xml.DIALECT:
        from fsmxml._toolkit.formats.old_xml.writer import write_old

        return write_old(document)
    if dialect == "vgi":
        from fsmxml._toolkit.compatibility.vgi_dialect import for_vgi

        return write_document(for_vgi(document), "vaucanson", old_xml.NAMESPACE)
    if dialect == "2008":
        from fsmxml._core.io.xml.spelling_2008 import Narrowing

        narrowing = Narrowing()
        narrowing.tell(document := narrowing.document(document))
    return write_document(document, dialect)
