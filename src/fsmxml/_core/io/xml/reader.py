"""Reads FSM XML, in Vaucanson's spelling or in that of the 2008 reference."""

import re
from collections.abc import Iterator
from functools import lru_cache, partial

from fsmxml._core.base.findings import FatalReadError
from fsmxml._core.binding.batches import BatchReader
from fsmxml._core.binding.columns import PendingColumn
from fsmxml._core.binding.grammar import Grammar
from fsmxml._core.binding.long_lists import Batch
from fsmxml._core.binding.reader import ElementReader
from fsmxml._core.binding.tables import Child
from fsmxml._core.io.reading import Reading
from fsmxml._core.io.source import Source
from fsmxml._core.io.xml import prolog
from fsmxml._core.io.xml.locate import locate_elements
from fsmxml._core.io.xml.parser import NOT_WELL_FORMED, Parser
from fsmxml._core.io.xml.skipping_parser import SkippingParser
from fsmxml._core.rules.context import Context
from fsmxml._core.rules.dialect_names import NAMES_2008, SCHEMA_NAMES
from fsmxml._core.rules.document import DocumentRules
from fsmxml._generated.reader import READ
from fsmxml._generated.tags import TAGS, VOCABULARY
from fsmxml.model import Document


def find_root(reading: Reading) -> prolog.Root:
    """The name and the namespace of the root element. Raises FatalReadError."""
    root = prolog.scan_prolog(reading.source)
    if root is None:
        # This parse is expected to raise. libxml2 explains a fault better than expat does.
        Parser(reading.source).root()
        raise FatalReadError(NOT_WELL_FORMED, "the XML before the root element cannot be read")
    return root


def read_document(reading: Reading, root: prolog.Root) -> Document:
    """The whole document. Do not use it if the reading has found an error."""
    document, batches = read_batches(reading, root)
    for batch in batches:
        attach_batch(batch)
    return document


def attach_batch(batch: Batch) -> None:
    """Store the items of a batch in their parent's field."""
    field_value = getattr(batch.owner, batch.field)
    if isinstance(field_value, list):
        field_value += batch.items
    else:
        setattr(batch.owner, batch.field, batch.items[0])


def read_batches(
    reading: Reading, root: prolog.Root, keeps_labels: bool = True
) -> tuple[Document, Iterator[Batch]]:
    """An empty document, and an iterator that reads and checks its contents.

    Both this function and the iterator may raise FatalReadError. Without ``keeps_labels``, PASSED
    may stand for a valid label.
    """
    if root.name not in (VOCABULARY.root.name, *VOCABULARY.root.in_2008):
        raise prolog.wrong_root_error(root)
    vaucanson_namespaces = (VOCABULARY.namespace, *VOCABULARY.deviant_namespaces)
    in_2008 = root.name != VOCABULARY.root.name or root.namespace not in vaucanson_namespaces
    grammar = grammar_of(root.namespace, in_2008)
    reading.dialect = "2008" if in_2008 else "vaucanson"
    reading.locate = partial(locate_elements, root=grammar.root)
    if root.namespace not in (VOCABULARY.namespace, VOCABULARY.namespace_2008):
        prolog.report_namespace(reading.findings, root.namespace)

    blanks = _white_space_may_matter(reading.source)
    skipping = None
    if _is_large(reading.source):
        skipping = SkippingParser(reading.source, root.name, root.offset, blanks)
    parser = skipping or Parser(reading.source, root.name, blanks=blanks)
    element_reader = ElementReader(grammar, READ, reading.findings)
    root_element = parser.root()
    document = element_reader.read_element(root_element, grammar.root, None, 1)
    names = NAMES_2008 if in_2008 else SCHEMA_NAMES
    rules = DocumentRules(Context(reading.findings, in_2008, names), keeps_labels)
    make_column = rules.make_column if reading.checks_rules else PendingColumn.make
    batch_reader = BatchReader(element_reader, make_column, parser.feed, skipping)
    batches = batch_reader.batches(document, root_element, grammar.root)
    if reading.checks_rules:
        batches = _apply_rules(batches, rules)
    return document, batches


def _is_large(source: Source) -> bool:
    """Whether the short cut for long lists can pay. A small file is parsed in one call."""
    return source.small_text is None


def _apply_rules(batches: Iterator[Batch], rules: DocumentRules) -> Iterator[Batch]:
    """Pass each batch on, after checking it against the rules that XSD cannot express."""
    for batch in batches:
        rules.check_batch(batch)
        yield batch


@lru_cache(maxsize=4)
def grammar_of(namespace: str, in_2008: bool) -> Grammar:
    """The tables for reading one namespace in one dialect."""
    return Grammar(VOCABULARY, namespace, in_2008)


def _can_hold_text(element: Child) -> bool:
    """Whether an element holds text, or an editor's own elements, which may hold some."""
    if not isinstance(element.type, type):  # It has a simple type.
        return True
    tag = TAGS[element.type]
    has_wildcard = any(not slot.children for slot in tag.slots)
    return tag.text is not None or has_wildcard


def _names_of_text_elements() -> set[bytes]:
    names: set[bytes] = set()
    for tag in TAGS.values():
        for slot in tag.slots:
            for child in slot.children:
                if _can_hold_text(child):
                    names.update(name.encode() for name in child.names)
    return names


_TEXT_ELEMENT_NAMES = _names_of_text_elements()
_LONGEST_NAME = max(map(len, _TEXT_ELEMENT_NAMES))
_END_TAG_PATTERNS = [re.compile(re.escape(name) + rb"\s*>") for name in _TEXT_ELEMENT_NAMES]


def _white_space_may_matter(source: Source) -> bool:
    """Whether a file may have an element with text. If not, lxml can save time by dropping blanks.

    This looks for the end tags of such elements, so an empty one, as in ``<a/>``, does not count.
    """
    carried_over = b""
    for chunk in source.chunks():
        text = carried_over + chunk
        if any(pattern.search(text) for pattern in _END_TAG_PATTERNS):
            return True
        # A tag may be split between two chunks. One space stands for all that follow its name.
        unfinished_tag = text[text.rfind(b">") + 1 :].rstrip()
        carried_over = unfinished_tag[-_LONGEST_NAME:]
        if not text.endswith(unfinished_tag):
            carried_over += b" "
    return False
