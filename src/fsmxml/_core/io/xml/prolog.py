"""Looks at a file up to its root element, before libxml2 is given any of it."""

import re
from typing import NamedTuple
from xml.parsers import expat

from fsmxml._core.base.findings import EMPTY_DOCUMENT, FatalReadError, Findings, Rule
from fsmxml._core.base.option_names import command_or_python
from fsmxml._core.base.quoting import brief
from fsmxml._core.io.reading import NOT_FSMXML
from fsmxml._core.io.source import Source, start_of
from fsmxml._core.io.xml.parser import NOT_WELL_FORMED
from fsmxml._generated.tags import VOCABULARY
from fsmxml.diagnostics import Severity

ENTITY_DECLARATION = Rule(
    "entity-declaration",
    Severity.ERROR,
    "The DOCTYPE declares an entity or an attribute list. These can change what a file says, "
    "read other files, or grow without bound, so they are refused. A plain DOCTYPE is skipped, "
    "and its DTD is never opened.",
    wrong=f'<!DOCTYPE fsmxml [<!ENTITY a "b">]>\n{EMPTY_DOCUMENT}',
    right=f'<!DOCTYPE fsmxml SYSTEM "fsmxml.dtd">\n{EMPTY_DOCUMENT}',
)
UNKNOWN_NAMESPACE = Rule(
    "unknown-namespace",
    Severity.WARNING,
    "The root is in a namespace that is not Vaucanson's. The 2008 reference leaves the namespace "
    "open, but other tools read only that one. `fsmxml convert` writes it.",
    wrong='<fsmxml xmlns="http://vaucanson-project.org" version="1.0"/>',
    right=EMPTY_DOCUMENT,
)

_OTHER_FORMATS = {
    "html": "an HTML page",
    "structure": "a JFLAP file",
    "graphml": "a GraphML file",
    "svg": "an SVG picture",
    "schema": "an XML schema",
}
OLD_ROOTS = ("automaton", "transducer", "session")  # of the 0.3 and 0.4 formats
_NAMESPACE_2004 = "http://www.lrde.epita.fr/vaucanson"


class Root(NamedTuple):
    namespace: str
    name: str
    offset: int


class _Found(Exception):
    def __init__(self, root: Root) -> None:
        self.root = root


def scan_prolog(source: Source) -> Root | None:
    """The root element, or None if the syntax breaks before it. Refuses what is not XML."""
    start = start_of(source)
    if not start:
        raise FatalReadError(NOT_FSMXML, "the file is empty")
    if re.match(rb"<!doctype\s+html|<html[\s>]", start, re.IGNORECASE):
        raise foreign(Root("", "html", 0))
    if not start.startswith(b"<"):
        from fsmxml._toolkit.formats.unknown_formats import explain_content

        if explanation := explain_content(source):
            raise FatalReadError(NOT_FSMXML, *explanation, offset=None)
    if not re.match(rb"[^\x00]*?<[A-Za-z?!]|<", start):
        way = command_or_python(command="--from expression", python='format="expression"')
        hint = f"`fsmxml formats` lists the other formats; an expression as text needs {way}"
        raise FatalReadError(NOT_FSMXML, "the file is not XML", hint)

    # expat reports each declaration as it meets it, so none is ever expanded.
    parser = expat.ParserCreate("utf-8", "}")
    in_doctype = False

    def on_doctype(*details: object) -> None:
        nonlocal in_doctype
        in_doctype = True

    def on_other(text: str) -> None:
        if text in ("<!ENTITY", "<!ATTLIST"):
            what = "an entity" if text == "<!ENTITY" else "an attribute list"
            message = f"the DOCTYPE declares {what}, and such declarations are not read"
            hint = "write the values in their places, as `xmllint --noent --dropdtd` does"
            raise FatalReadError(ENTITY_DECLARATION, message, hint, parser.CurrentByteIndex)

    def on_element(name: str, attributes: object) -> None:
        namespace, _, local = name.rpartition("}")
        raise _Found(Root(namespace, local, parser.CurrentByteIndex))

    parser.StartDoctypeDeclHandler = on_doctype
    parser.DefaultHandler = on_other
    parser.StartElementHandler = on_element
    try:
        for chunk in source.chunks():
            parser.Parse(chunk, False)
        parser.Parse(b"", True)
    except _Found as found:
        if found.root.namespace == _NAMESPACE_2004:
            message = "the file is in Vaucanson's XML format of 2004, which is not read"
            raise FatalReadError(NOT_FSMXML, message, offset=found.root.offset) from None
        return found.root
    except expat.ExpatError as error:
        if in_doctype:  # the rest of it is unseen, so libxml2 must not have it
            from fsmxml._toolkit.repair.syntax_errors import refusal_of

            message = f"the XML is not well formed: {expat.ErrorString(error.code)}"
            plain = FatalReadError(NOT_WELL_FORMED, message, offset=parser.ErrorByteIndex)
            raise refusal_of(source, NOT_WELL_FORMED) or plain from None
    return None


def foreign(root: Root) -> FatalReadError:
    """The refusal of an XML file of another kind."""
    if kind := _OTHER_FORMATS.get(root.name.lower()):
        hint = "a download may have saved the page around the file" if "HTML" in kind else None
        return FatalReadError(NOT_FSMXML, f"the file is {kind}, not FSM XML", hint, root.offset)
    if root.name in OLD_ROOTS:  # load and validate never come here with one
        message = "the file is in the 0.3 or 0.4 format, which is not read as a stream"
        hint = "use load, or upgrade it with `fsmxml convert`"
        return FatalReadError(NOT_FSMXML, message, hint, root.offset)
    from fsmxml._toolkit.formats.unknown_formats import explain_root

    if explanation := explain_root(root.name, root.namespace):
        return FatalReadError(NOT_FSMXML, *explanation, root.offset)
    case = "names are case-sensitive: " if root.name.lower() in ("fsmxml", "fsxml") else ""
    message = f"the root element is <{brief(root.name)}>, so the file is not FSM XML"
    return FatalReadError(NOT_FSMXML, message, f"{case}the root is <fsmxml>", root.offset)


def report_namespace(findings: Findings, namespace: str) -> None:
    """Warn that the root is in this namespace."""
    message = f"the namespace is {brief(namespace, 80)}"
    hint = f"other tools expect {VOCABULARY.namespace}"
    findings.add(UNKNOWN_NAMESPACE, None, message, attribute="xmlns", hint=hint)
