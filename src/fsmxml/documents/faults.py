"""Faults of a file as a whole."""

from fsmxml import limits
from fsmxml._generated.tags import VOCABULARY
from fsmxml.diagnostics import Severity
from fsmxml.findings import Findings, Rule
from fsmxml.quoting import brief

_EMPTY = '<fsmxml xmlns="http://vaucanson.lrde.epita.fr" version="1.0"/>'

NOT_WELL_FORMED = Rule(
    "not-well-formed",
    Severity.ERROR,
    "The file breaks the syntax of XML, or is cut short. Nothing else is reported, since what "
    "the file holds cannot be told.",
    wrong="<state id=r/>",
    right='<state id="r"/>',
)
NOT_FSMXML = Rule(
    "not-fsmxml",
    Severity.ERROR,
    "The file is empty or is something else: a web page, a JFLAP file, another XML format.",
    wrong="<html><body>Not found</body></html>",
    right=_EMPTY,
)
ENCODING = Rule(
    "encoding",
    Severity.ERROR,
    "The bytes are not valid in the file's encoding, or that encoding is unknown. Without a "
    "byte-order mark or an XML declaration, a file is UTF-8. `--encoding` overrides the "
    "declaration.",
    wrong=f'<?xml version="1.0" encoding="Klingon"?>\n{_EMPTY}',
    right=f'<?xml version="1.0" encoding="ISO-8859-1"?>\n{_EMPTY}',
)
ENTITY_DECLARATION = Rule(
    "entity-declaration",
    Severity.ERROR,
    "The DOCTYPE declares an entity or an attribute list. These can change what a file says, "
    "read other files, or grow without bound, so they are refused. A plain DOCTYPE is skipped, "
    "and its DTD is never opened.",
    wrong=f'<!DOCTYPE fsmxml [<!ENTITY a "b">]>\n{_EMPTY}',
    right=f'<!DOCTYPE fsmxml SYSTEM "fsmxml.dtd">\n{_EMPTY}',
)
UNKNOWN_NAMESPACE = Rule(
    "unknown-namespace",
    Severity.WARNING,
    "The root is in a namespace that is not Vaucanson's. The 2008 reference leaves the namespace "
    "open, but other tools read only that one. `fsmxml convert` writes it.",
    wrong='<fsmxml xmlns="http://vaucanson-project.org" version="1.0"/>',
    right=_EMPTY,
)
TOO_LARGE = Rule(
    "too-large",
    Severity.ERROR,
    f"Compressed input yields more than {limits.MAX_UNCOMPRESSED // 2**20} MiB. "
    "`--max-uncompressed` and the argument `max_uncompressed` set another limit.",
)
DAMAGED_ARCHIVE = Rule(
    "damaged-archive",
    Severity.ERROR,
    "The file starts as gzip data does, and is cut short or damaged.",
)
UNREADABLE = Rule(
    "unreadable",
    Severity.ERROR,
    "One of several files could not be opened or read. The others are still checked, and the "
    "exit status is 2.",
)


def report_namespace(findings: Findings, namespace: str) -> None:
    """Warn that the root is in this namespace."""
    message = f"the namespace is {brief(namespace, 80)}"
    hint = f"other tools expect {VOCABULARY.namespace}"
    findings.add(UNKNOWN_NAMESPACE, None, message, attribute="xmlns", hint=hint)
