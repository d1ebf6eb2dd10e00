"""JFLAP's finite automata, Mealy and Moore machines, and regular expressions."""

from fsmxml._core.base.findings import FatalReadError
from fsmxml._core.base.quoting import brief
from fsmxml._core.io.options import ReadOptions
from fsmxml._core.io.reading import Reading
from fsmxml._core.io.source import Source
from fsmxml._core.io.xml.parser import Parser
from fsmxml._core.io.xml.prolog import scan_prolog
from fsmxml._core.io.xml.reader import find_root
from fsmxml._generated.tags import VERSION
from fsmxml._toolkit.formats.jflap.reader import item_of
from fsmxml._toolkit.formats.jflap.version_8 import Version8Reader
from fsmxml._toolkit.formats.jflap.writer import write
from fsmxml._toolkit.formats.shared.importing import FORMAT_SYNTAX
from fsmxml.model import Document

__all__ = ["read", "recognise", "write"]


def recognise(source: Source) -> bool:
    root = scan_prolog(source)
    return root is not None and (root.namespace, root.name) == ("", "structure")


def read(reading: Reading, options: ReadOptions) -> Document:
    root = find_root(reading)
    if root.name != "structure":
        message = f"the root is <{brief(root.name)}>, and that of a JFLAP file is <structure>"
        raise FatalReadError(FORMAT_SYNTAX, message, offset=root.offset)
    top = Parser(reading.source, root.name).whole()
    is_8 = "type" in top.attrib and top.find("type") is None
    item = Version8Reader(reading).automaton(top) if is_8 else item_of(reading, top)
    return Document(version=VERSION, items=[item])
