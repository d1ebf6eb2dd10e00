"""Reads an XML file in whichever dialect it is."""

import re
from collections.abc import Iterator
from functools import lru_cache, partial

from fsmxml._core.base.findings import FatalReadError
from fsmxml._core.binding.batches import Batch, BatchReader
from fsmxml._core.binding.grammar import Grammar
from fsmxml._core.binding.reader import ElementReader
from fsmxml._core.io.reading import Reading
from fsmxml._core.io.source import Source
from fsmxml._core.io.xml import prolog
from fsmxml._core.io.xml.locate import locate
from fsmxml._core.io.xml.parser import NOT_WELL_FORMED, Parser
from fsmxml._core.io.xml.prolog import report_namespace
from fsmxml._core.rules.context import Context
from fsmxml._core.rules.dialect_names import NAMES_2008, SCHEMA_NAMES
from fsmxml._core.rules.document import DocumentRules
from fsmxml._generated.reader import READ, REPEATABLE
from fsmxml._generated.tags import TAGS, VOCABULARY
from fsmxml.model import Document

# The elements that hold text, or an editor's own elements.
_WITH_TEXT = {
    name.encode()
    for tag in TAGS.values()
    for slot in tag.slots
    for child in slot.children
    if not isinstance(child.type, type)
    or TAGS[child.type].text
    or not all(s.children for s in TAGS[child.type].slots)
    for name in child.names
}
_LONGEST_NAME = max(map(len, _WITH_TEXT))
_KEEP_TEXT = [re.compile(re.escape(name) + rb"\s*>").search for name in _WITH_TEXT]


def read_document(reading: Reading, root: prolog.Root) -> Document:
    """The whole document. It is sound only if the reading has not failed."""
    document, batches = read_batches(reading, root)
    for batch in batches:
        attach(batch)
    return document


def attach(batch: Batch) -> None:
    """Put a batch into the object that owns it."""
    held = getattr(batch.owner, batch.field)
    if isinstance(held, list):
        held += batch.items
    else:
        setattr(batch.owner, batch.field, batch.items[0])


def read_batches(reading: Reading, root: prolog.Root) -> tuple[Document, Iterator[Batch]]:
    """The empty document, and its contents as they are read and checked. Raises FatalReadError."""
    if root.name not in (VOCABULARY.root.name, *VOCABULARY.root.in_2008):
        raise prolog.foreign(root)
    known = (VOCABULARY.namespace, *VOCABULARY.deviant_namespaces)
    in_2008 = root.name != VOCABULARY.root.name or root.namespace not in known
    grammar = grammar_of(root.namespace, in_2008)
    reading.dialect = "2008" if in_2008 else "vaucanson"
    reading.locate = partial(locate, root=grammar.root)
    if root.namespace not in (VOCABULARY.namespace, VOCABULARY.namespace_2008):
        report_namespace(reading.findings, root.namespace)
    parser = Parser(reading.source, root.name, blanks=_may_keep_text(reading.source))
    reader, element = ElementReader(grammar, READ, reading.findings), parser.root()
    document = reader.element(element, grammar.root, None, 1)
    batches = BatchReader(reader, REPEATABLE, parser.feed).batches(document, element, grammar.root)
    context = Context(reading.findings, in_2008, NAMES_2008 if in_2008 else SCHEMA_NAMES)
    return document, _checked(batches, context) if reading.rules else batches


def find_root(reading: Reading) -> prolog.Root:
    """The root element. Raises FatalReadError."""
    root = prolog.scan_prolog(reading.source)
    if root is None:
        Parser(reading.source).root()  # libxml2 explains a fault better than expat
        raise FatalReadError(NOT_WELL_FORMED, "the XML before the root element cannot be read")
    return root


def _may_keep_text(source: Source) -> bool:
    """Whether a file may have an element whose spaces matter. If not, it parses faster without.

    Such an element has an end tag, so those that are empty do not count.
    """
    unfinished = b""
    for chunk in source.chunks():
        text = unfinished + chunk
        if any(search(text) for search in _KEEP_TEXT):
            return True
        tag = text[text.rfind(b">") + 1 :].rstrip()
        unfinished = tag[-_LONGEST_NAME:] + b" " * (not text.endswith(tag))
    return False


def _checked(batches: Iterator[Batch], context: Context) -> Iterator[Batch]:
    rules = DocumentRules(context)
    for batch in batches:
        rules.batch(batch)
        yield batch


@lru_cache(maxsize=4)
def grammar_of(namespace: str, in_2008: bool) -> Grammar:
    """The plans for a namespace and a dialect."""
    return Grammar(VOCABULARY, namespace, in_2008)
