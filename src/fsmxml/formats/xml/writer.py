"""Writes a document as XML."""

from collections.abc import Iterator

from fsmxml._base.quoting import listing, quote
from fsmxml._generated.tags import VOCABULARY
from fsmxml._generated.writer import SPELL, SPELL_BATCH
from fsmxml.binding.writer import Writer
from fsmxml.errors import UsageError
from fsmxml.model import Document

DIALECTS = ("vaucanson", "2008")


def dialect_namespace(dialect: str) -> str:
    """The namespace that a dialect is written in."""
    return VOCABULARY.namespace_2008 if dialect == "2008" else VOCABULARY.namespace


def write_document(document: Document, dialect: str) -> Iterator[str]:
    """The text of a well-typed document, in pieces."""
    if dialect not in DIALECTS:
        raise UsageError(f"unknown dialect {quote(str(dialect))}; choose {listing(DIALECTS)}")
    return Writer(VOCABULARY, SPELL, SPELL_BATCH, dialect == "2008").document(document)
