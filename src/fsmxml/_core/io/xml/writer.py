"""Writes a document as XML."""

from collections.abc import Iterator
from itertools import chain

from fsmxml._core.base.quoting import format_list, quote
from fsmxml._core.binding.writer import Writer
from fsmxml._generated.tags import VOCABULARY
from fsmxml._generated.writer import write_root
from fsmxml.errors import UsageError
from fsmxml.model import Document

DIALECTS = ("vaucanson", "2008")
_XML_DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n'


def dialect_namespace(dialect: str) -> str:
    """The namespace that a dialect is written in."""
    return VOCABULARY.namespace_2008 if dialect == "2008" else VOCABULARY.namespace


def write_document(document: Document, dialect: str, namespace: str | None = None) -> Iterator[str]:
    """The text of a well-typed document, in pieces. The namespace is the dialect's by default."""
    if dialect not in DIALECTS:
        raise UsageError(f"unknown dialect {quote(str(dialect))}; choose {format_list(DIALECTS)}")
    if namespace is None:
        namespace = dialect_namespace(dialect)
    writer = Writer(namespace, VOCABULARY.namespace, dialect == "2008")
    return chain([_XML_DECLARATION], write_root(writer, document, 0))
