"""JFLAP's finite automata, Mealy and Moore machines, and regular expressions."""

from fsmxml._core.base.findings import FatalReadError
from fsmxml._core.base.quoting import shorten
from fsmxml._core.io.options import ReadOptions
from fsmxml._core.io.reading import Reading
from fsmxml._core.io.source import Source
from fsmxml._core.io.xml.parser import Parser
from fsmxml._core.io.xml.prolog import scan_prolog
from fsmxml._core.io.xml.reader import find_root
from fsmxml._core.rules.versions import new_document
from fsmxml._toolkit.formats.jflap.reader import read_item
from fsmxml._toolkit.formats.jflap.version_8 import Version8Reader
from fsmxml._toolkit.formats.jflap.writer import write
from fsmxml._toolkit.formats.shared.importing import FORMAT_SYNTAX
from fsmxml.model import Automaton, Document, RegExp

__all__ = ["read", "recognise", "write"]


def recognise(source: Source) -> bool:
    root = scan_prolog(source)
    return root is not None and (root.namespace, root.name) == ("", "structure")


def read(reading: Reading, options: ReadOptions) -> Document:
    root = find_root(reading)
    if root.name != "structure":
        message = f"the root is <{shorten(root.name)}>, and that of a JFLAP file is <structure>"
        raise FatalReadError(FORMAT_SYNTAX, message, offset=root.offset)
    structure = Parser(reading.source, root.name).parse_all()
    # Version 8 gives the type as an attribute, and earlier versions give it as an element.
    item: Automaton | RegExp
    if "type" in structure.attrib and structure.find("type") is None:
        item = Version8Reader(reading).read_automaton(structure)
    else:
        item = read_item(reading, structure)
    return new_document([item])
