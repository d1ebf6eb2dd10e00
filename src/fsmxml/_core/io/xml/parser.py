"""Parses XML with lxml, and rewords the error messages of libxml2, on which lxml is built."""

import re
import threading
from functools import cached_property
from typing import Any, NamedTuple

from lxml import etree

from fsmxml._core.base import limits
from fsmxml._core.base.findings import FatalReadError, Rule
from fsmxml._core.base.quoting import shorten
from fsmxml._core.binding.schema_rules import TOO_DEEP, describe_too_deep
from fsmxml._core.io.lines import offset_of
from fsmxml._core.io.source import Source
from fsmxml.diagnostics import Severity

NOT_WELL_FORMED = Rule(
    "not-well-formed",
    Severity.ERROR,
    "The file breaks the syntax of XML, or is cut short. Only such slips are reported, since "
    "what the file holds cannot be told.",
    wrong="<state id=r/>",
    right='<state id="r"/>',
)

# The hint for each message of libxml2's that starts in this way.
_HINTS = {
    "AttValue: ": "put the attribute's value in quotes",
    "xmlParseEntityRef": "write & as &amp;",
    "EntityRef: ": "write & as &amp;",
    "Unescaped '<'": "write < as &lt;",
    "Entity '": "write the character itself, or a reference such as &#233;",
    "Extra content": "a file has one root element, and only comments may follow it",
    "XML or text declaration": "the XML declaration comes first, and only once",
    "Start tag expected": "only comments may stand before the root element",
}
_TAG_MISMATCH = r"Opening and ending tag mismatch: (?P<opened>\S+) line \d+ and (?P<closed>\S+)"
_TAIL_BYTES = 256  # This much of the end of the input is searched for the root's end tag.
# This matches if only white space, comments and processing instructions come before the root.
_HAS_NO_DOCTYPE = re.compile(rb"(?:\s|<!--.*?-->|<\?.*?\?>)*+<[^!?]", re.DOTALL).match


class _Options(NamedTuple):
    keep_comments: bool
    keep_blank_text: bool
    may_have_doctype: bool

    def lxml_arguments(self) -> dict[str, Any]:
        return {
            "encoding": "utf-8",
            "remove_blank_text": not self.keep_blank_text,
            "remove_comments": not self.keep_comments,
            "remove_pis": not self.keep_comments,
            # A file that declares an entity has been refused by now, so there is none to resolve.
            # With False, lxml would not report a reference to an undefined one.
            "resolve_entities": "internal",
            "load_dtd": False,
            "no_network": True,
            # libxml2 refuses a repeated xml:id only while the first is still in the tree, so its
            # verdict would depend on the chunks. But with False it would open a DOCTYPE's file.
            "collect_ids": self.may_have_doctype,
            "huge_tree": True,  # Without this, elements could nest only 256 levels deep.
        }


class _ParserCache(threading.local):
    """Making a parser takes about as long as parsing a small file, so each thread keeps its own."""

    def __init__(self) -> None:
        self.parsers: dict[_Options, etree.XMLParser] = {}


_CACHE = _ParserCache()


def _parse_in_one_call(text: bytes, options: _Options) -> etree._Element | None:
    """The root element, or None after any error or warning, which ``Parser.feed`` then handles."""
    if options not in _CACHE.parsers:
        _CACHE.parsers[options] = etree.XMLParser(**options.lxml_arguments())
    parser = _CACHE.parsers[options]
    try:
        root = etree.fromstring(text, parser)
    except etree.XMLSyntaxError:
        return None
    if len(parser.error_log) > 0:
        return None
    return root


class Parser:
    """Builds an lxml tree, one chunk of input at a time. It never opens a file or the network.

    ``comments`` keeps comments and processing instructions in the tree, and ``blanks`` keeps the
    text that is only white space.
    """

    def __init__(
        self, source: Source, root_name: str = "*", comments: bool = False, blanks: bool = True
    ) -> None:
        self._source = source
        self._chunks = source.chunks()
        self._root_name = root_name
        self._root: etree._Element | None = None
        self._wanted_names = [root_name]  # Each start tag of these goes to _on_start_tag.
        self._tail = b""  # These are the last bytes that were parsed.
        first_chunk = next(source.chunks(), b"")
        self._options = _Options(comments, blanks, not _HAS_NO_DOCTYPE(first_chunk))
        self._was_parsed_in_one_call = False
        if source.small_text is not None:
            self._root = _parse_in_one_call(source.small_text, self._options)
            self._was_parsed_in_one_call = self._root is not None

    @cached_property
    def _pull_parser(self) -> Any:
        tags = [f"{{*}}{name}" for name in self._wanted_names]  # These match in any namespace.
        return etree.XMLPullParser(events=("start",), tag=tags, **self._options.lxml_arguments())

    def root(self) -> etree._Element:
        """Parse as far as the root's start tag, and return the root, which may be incomplete."""
        while self._root is None and self.feed():
            pass
        assert self._root is not None
        return self._root

    def parse_all(self) -> etree._Element:
        """Parse the rest of the input, and return the root."""
        while self.feed():
            pass
        return self.root()

    def feed(self) -> bool:
        """Parse one more chunk. Returns False at the end of the input."""
        if self._was_parsed_in_one_call:
            return False
        chunk = self._next_chunk()
        self._parse(chunk)
        return chunk is not None

    def _next_chunk(self) -> bytes | None:
        return next(self._chunks, None)

    def _on_start_tag(self, element: etree._Element) -> None:
        if self._root is None:
            self._root = element

    def _parse(self, chunk: bytes | None) -> None:
        """Parse a chunk, or with None the end of the input."""
        at_end = chunk is None
        syntax_error = None
        try:
            if chunk is None:
                self._pull_parser.close()
            else:
                self._tail = (self._tail + chunk[-_TAIL_BYTES:])[-_TAIL_BYTES:]
                self._pull_parser.feed(chunk)
        except etree.XMLSyntaxError as error:
            syntax_error = error
        for _, element in self._pull_parser.read_events():
            self._on_start_tag(element)
        # libxml2 only logs some faults, such as an undefined entity, and goes on without the text.
        for entry in self._pull_parser.feed_error_log:
            if entry.level >= etree.ErrorLevels.ERROR or "UNDECLARED" in entry.type_name:
                raise self._explain_error(entry.message, entry.line, entry.column, at_end)
        if syntax_error is not None:
            line, column = syntax_error.position
            raise self._explain_error(syntax_error.msg, line, column, at_end)

    def _explain_error(self, message: str, line: int, column: int, at_end: bool) -> FatalReadError:
        """The exception to raise for an error that libxml2 has reported."""
        offset = offset_of(self._source, line, column)
        message = message.strip().partition("\n")[0]
        headline = message.partition(":")[0]  # The rest may quote the file.
        if "emory" in headline:  # This matches both "Memory" and "memory".
            raise MemoryError

        # Our own tokenizer finds the place where the mistake was made. It is asked before the
        # depth is blamed, because tags that are never closed also nest deeply.
        from fsmxml._toolkit.repair.syntax_errors import diagnose_syntax

        if tokenizer_error := diagnose_syntax(self._source, NOT_WELL_FORMED):
            return tokenizer_error
        if "depth" in headline:
            return FatalReadError(TOO_DEEP, *describe_too_deep(limits.MAX_DEPTH), offset)

        hint = _hint_for(message)
        if mismatch := re.match(_TAG_MISMATCH, message):
            closed, opened = shorten(mismatch["closed"]), shorten(mismatch["opened"])
            message = f"</{closed}> stands where </{opened}> is needed"
        elif at_end and hint is None and not self._ends_with_root_end_tag():
            message = "the file is cut short: it ends before its root element does"
        else:
            message = f"the XML is not well formed: {shorten(message, 160)}"
        return FatalReadError(NOT_WELL_FORMED, message, hint, offset)

    def _ends_with_root_end_tag(self) -> bool:
        name = re.escape(self._root_name.encode())
        return re.search(rb"[/:]%s\s*>\s*$" % name, self._tail) is not None


def _hint_for(message: str) -> str | None:
    for start, hint in _HINTS.items():
        if message.startswith(start):
            return hint
    return None
