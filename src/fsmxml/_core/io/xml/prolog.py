"""Scans the prolog of a file: all that comes before the root element.

This refuses entity declarations, and files of other kinds, before libxml2 is given any of the file.
"""

import re
from typing import NamedTuple
from xml.parsers import expat

from fsmxml._core.base.findings import EMPTY_DOCUMENT, FatalReadError, Findings, Rule
from fsmxml._core.base.option_names import command_or_python
from fsmxml._core.base.quoting import shorten
from fsmxml._core.io.reading import NOT_FSMXML
from fsmxml._core.io.source import Source, first_nonblank_text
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

# What a file is, by the name of its root element.
_OTHER_FORMATS = {
    "html": "an HTML page",
    "structure": "a JFLAP file",
    "graphml": "a GraphML file",
    "svg": "an SVG picture",
    "schema": "an XML schema",
}
# The root elements of the 0.3 and 0.4 formats.
OLD_ROOTS = ("automaton", "transducer", "session")
# This is a declaration, a comment or a tag, and not a weight such as <2> or a pair such as <a,b>.
_START_OF_MARKUP = rb"<[?!]|<\Z|<[A-Za-z_\x80-\xff][\w:.\x80-\xff-]*(?:[\s/>=]|\Z)"
_NAMESPACE_2004 = "http://www.lrde.epita.fr/vaucanson"
_REFUSED_DECLARATIONS = {"<!ENTITY": "an entity", "<!ATTLIST": "an attribute list"}


class Root(NamedTuple):
    """The root element's namespace and local name, and the byte offset of its start tag."""

    namespace: str
    name: str
    offset: int


class _RootFound(Exception):
    """Stops expat, which has no other way to stop early."""

    def __init__(self, root: Root) -> None:
        self.root = root


def scan_prolog(source: Source) -> Root | None:
    """The root element, or None if the syntax breaks before it. Raises FatalReadError."""
    _require_xml(source)
    root = _parse_up_to_root(source)
    if root is not None and root.namespace == _NAMESPACE_2004:
        message = "the file is in Vaucanson's XML format of 2004, which is not read"
        raise FatalReadError(NOT_FSMXML, message, offset=root.offset)
    return root


def _require_xml(source: Source) -> None:
    """Raise FatalReadError if the first bytes show that the file is not XML."""
    start = first_nonblank_text(source)
    if not start:
        raise FatalReadError(NOT_FSMXML, "the file is empty")
    if re.match(rb"<!doctype\s+html|<html[\s>]", start, re.IGNORECASE):
        raise wrong_root_error(Root(namespace="", name="html", offset=0))
    if re.match(_START_OF_MARKUP, start):
        return
    from fsmxml._toolkit.formats.unknown_formats import explain_content

    if explanation := explain_content(source):
        raise FatalReadError(NOT_FSMXML, *explanation, offset=None)
    if not _has_tag_of_root(start):
        option = command_or_python(command="--from expression", python='format="expression"')
        hint = f"`fsmxml formats` lists the other formats; an expression as text needs {option}"
        raise FatalReadError(NOT_FSMXML, "the file is not XML", hint)


def _has_tag_of_root(start: bytes) -> bool:
    """Whether a text that does not start as XML is broken XML, of which the parser can say more.

    Many other formats have angle brackets, so only a declaration or a root of ours counts.
    """
    text, _, _ = start.partition(b"\0")  # XML holds no zero byte.
    names = "|".join((VOCABULARY.root.name, *VOCABULARY.root.in_2008, *OLD_ROOTS))
    pattern = rf"<\?xml|</?(?:\w+:)?(?:{names})[\s/>]"
    return re.search(pattern.encode(), text, re.IGNORECASE) is not None


def _parse_up_to_root(source: Source) -> Root | None:
    # expat reports each declaration as it meets it, so none is ever expanded.
    parser = expat.ParserCreate("utf-8", namespace_separator="}")
    has_doctype = False

    def on_doctype(*details: object) -> None:
        nonlocal has_doctype
        has_doctype = True

    def on_other_markup(text: str) -> None:
        if declared := _REFUSED_DECLARATIONS.get(text):
            message = f"the DOCTYPE declares {declared}, and such declarations are not read"
            hint = "write the values in their places, as `xmllint --noent --dropdtd` does"
            raise FatalReadError(ENTITY_DECLARATION, message, hint, parser.CurrentByteIndex)

    def on_start_tag(name: str, attributes: object) -> None:
        namespace, _, local_name = name.rpartition("}")
        raise _RootFound(Root(namespace, local_name, parser.CurrentByteIndex))

    parser.StartDoctypeDeclHandler = on_doctype
    parser.DefaultHandler = on_other_markup
    parser.StartElementHandler = on_start_tag
    try:
        for chunk in source.chunks():
            parser.Parse(chunk, False)
        parser.Parse(b"", True)
    except _RootFound as found:
        return found.root
    except expat.ExpatError as error:
        # The rest of a DOCTYPE may declare entities, so libxml2 must not be given this file.
        if has_doctype:
            from fsmxml._toolkit.repair.syntax_errors import diagnose_syntax

            if tokenizer_error := diagnose_syntax(source, NOT_WELL_FORMED):
                raise tokenizer_error from None
            message = f"the XML is not well formed: {expat.ErrorString(error.code)}"
            raise FatalReadError(NOT_WELL_FORMED, message, offset=parser.ErrorByteIndex) from None
    return None


def wrong_root_error(root: Root) -> FatalReadError:
    """The exception to raise for a file whose root element is not that of FSM XML."""
    if kind := _OTHER_FORMATS.get(root.name.lower()):
        hint = "a download may have saved the page around the file" if "HTML" in kind else None
        return FatalReadError(NOT_FSMXML, f"the file is {kind}, not FSM XML", hint, root.offset)
    if root.name in OLD_ROOTS:  # Only load_stream gets here, since load and validate read these.
        message = "the file is in the 0.3 or 0.4 format, which is not read as a stream"
        hint = "use load, or upgrade it with `fsmxml convert`"
        return FatalReadError(NOT_FSMXML, message, hint, root.offset)
    from fsmxml._toolkit.formats.unknown_formats import explain_root

    if explanation := explain_root(root.name, root.namespace):
        return FatalReadError(NOT_FSMXML, *explanation, root.offset)
    message = f"the root element is <{shorten(root.name)}>, so the file is not FSM XML"
    hint = "the root is <fsmxml>"
    if root.name.lower() in ("fsmxml", "fsxml"):
        hint = f"names are case-sensitive: {hint}"
    return FatalReadError(NOT_FSMXML, message, hint, root.offset)


def report_namespace(findings: Findings, namespace: str) -> None:
    """Warn that the root is in a namespace that other tools do not expect."""
    message = f"the namespace is {shorten(namespace, 80)}"
    hint = f"other tools expect {VOCABULARY.namespace}"
    findings.add(UNKNOWN_NAMESPACE, None, message, attribute="xmlns", hint=hint)
