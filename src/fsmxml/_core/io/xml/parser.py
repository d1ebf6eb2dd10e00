"""Feeds libxml2, and puts its complaints into plain words."""

import re
import threading
from functools import cached_property
from typing import Any, NamedTuple

from lxml import etree

from fsmxml._core.base import limits
from fsmxml._core.base.findings import FatalReadError, Rule
from fsmxml._core.base.quoting import brief
from fsmxml._core.binding.schema_rules import TOO_DEEP, too_deep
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


class _Options(NamedTuple):
    comments: bool
    blanks: bool

    def arguments(self) -> dict[str, Any]:
        return {
            "encoding": "utf-8",
            "remove_blank_text": not self.blanks,
            "remove_comments": not self.comments,
            "remove_pis": not self.comments,
            # There are no entities. With False, lxml would hide those that are undefined.
            "resolve_entities": "internal",
            "load_dtd": False,
            "no_network": True,
            "huge_tree": True,  # or nesting would stop at 256 levels
        }


class _Parsers(threading.local):
    """Making a parser takes about as long as parsing a small file, so each thread keeps its own."""

    def __init__(self) -> None:
        self.made: dict[_Options, etree.XMLParser] = {}


_PARSERS = _Parsers()


def _parsed_at_once(text: bytes, options: _Options) -> etree._Element | None:
    """The root, unless libxml2 has anything to say, which is then left to ``Parser.feed``."""
    if options not in _PARSERS.made:
        _PARSERS.made[options] = etree.XMLParser(**options.arguments())
    parser = _PARSERS.made[options]
    try:
        root = etree.fromstring(text, parser)
    except etree.XMLSyntaxError:
        return None
    return None if len(parser.error_log) else root


class Parser:
    """Grows a tree a chunk at a time. It never opens a file or the network."""

    def __init__(
        self, source: Source, root_name: str = "*", comments: bool = False, blanks: bool = True
    ) -> None:
        self._source = source
        self._chunks = source.chunks()
        self._root_name = root_name
        self._root: etree._Element | None = None
        self._end = b""
        self._options = _Options(comments, blanks)
        self._is_done = False
        if source.small_text is not None:
            self._root = _parsed_at_once(source.small_text, self._options)
            self._is_done = self._root is not None

    @cached_property
    def _parser(self) -> Any:
        tag = f"{{*}}{self._root_name}"
        return etree.XMLPullParser(events=("start",), tag=tag, **self._options.arguments())

    def root(self) -> etree._Element:
        """The root element, as soon as its start tag is read."""
        while self._root is None and self.feed():
            pass
        assert self._root is not None
        return self._root

    def whole(self) -> etree._Element:
        """The root element of the complete tree."""
        while self.feed():
            pass
        return self.root()

    def feed(self) -> bool:
        """Parse one more chunk. Returns False at the end of the input."""
        if self._is_done:
            return False
        chunk = next(self._chunks, None)
        failure = None
        try:
            if chunk is None:
                self._parser.close()
            else:
                self._end = (self._end + chunk[-256:])[-256:]
                self._parser.feed(chunk)
        except etree.XMLSyntaxError as error:
            failure = error
        for _, element in self._parser.read_events():
            if self._root is None:
                self._root = element
        # libxml2 goes on after some faults, such as an undefined entity, and drops the text.
        for entry in self._parser.feed_error_log:
            if entry.level >= etree.ErrorLevels.ERROR or "UNDECLARED" in entry.type_name:
                raise self._refusal(entry.message, entry.line, entry.column, chunk is None)
        if failure is not None:
            raise self._refusal(failure.msg, *failure.position, chunk is None)
        return chunk is not None

    def _refusal(self, message: str, line: int, column: int, at_end: bool) -> FatalReadError:
        offset = offset_of(self._source, line, column)
        message = message.strip().partition("\n")[0]
        if "emory" in message.partition(":")[0]:
            raise MemoryError
        from fsmxml._toolkit.repair.syntax_errors import refusal_of

        if refusal := refusal_of(self._source, NOT_WELL_FORMED):  # unclosed tags nest deeply too
            return refusal
        if "depth" in message.partition(":")[0]:
            return FatalReadError(TOO_DEEP, *too_deep(limits.MAX_DEPTH), offset)
        closed = re.search(rb"[/:]%s\s*>\s*$" % re.escape(self._root_name.encode()), self._end)
        hint = next((hint for start, hint in _HINTS.items() if message.startswith(start)), None)
        if found := re.match(r"Opening and ending tag mismatch: (\S+) line \d+ and (\S+)", message):
            message = f"</{brief(found[2])}> stands where </{brief(found[1])}> is needed"
        elif at_end and not closed and hint is None:
            message = "the file is cut short: it ends before its root element does"
        else:
            message = f"the XML is not well formed: {brief(message, 160)}"
        return FatalReadError(NOT_WELL_FORMED, message, hint, offset)
