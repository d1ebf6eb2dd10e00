"""A parser for large files, which lets the reader pass over text that it can read by itself.

Two things make that sound. Text is cut only before a ``<`` that is outside every comment, CDATA
section and processing instruction, and in well-formed XML such a ``<`` starts a tag. And libxml2
itself says in which element a cut lies: it is given an empty element there, the probe, which is
taken out of the tree again at once.
"""

import os
import re
from collections.abc import Iterator, Sequence
from itertools import islice

from lxml.etree import _Element

from fsmxml._core.base.findings import FatalReadError
from fsmxml._core.io.source import Source
from fsmxml._core.io.xml.parser import Parser

_PROBE_NAME = f"probe-{os.urandom(16).hex()}"  # No file has an element of this name.
_PROBE = f"<{_PROBE_NAME}/>".encode()

_CLOSERS = {b"<!--": b"-->", b"<![CDATA[": b"]]>", b"<?": b"?>"}
_OPENER = re.compile(b"|".join(map(re.escape, _CLOSERS)))


class SkippingParser(Parser):
    """``root_offset`` is that of the root's start tag. Nothing before it is ever cut."""

    def __init__(self, source: Source, root_name: str, root_offset: int, blanks: bool) -> None:
        super().__init__(source, root_name, blanks=blanks)
        self._wanted_names.append(_PROBE_NAME)
        self._stretches = _stretches(source.chunks(), root_offset)
        self._held_back = ""  # This was read, and is neither parsed nor taken.
        self._parent_of_probe: _Element | None = None

    def take_pieces(self, names: Sequence[str], chunks: int) -> list[str]:
        start_of_item = re.compile(f"<(?={'|'.join(map(re.escape, names))})")
        pieces = []
        unfinished = [self._held_back]
        for parts in islice(self._stretches, chunks):
            for index, part in enumerate(parts):
                text = part.decode()
                first, *others = start_of_item.split(text) if index % 2 == 0 else [text]
                unfinished.append(first)
                if others:
                    pieces += ["".join(unfinished), *others[:-1]]
                    unfinished = [others[-1]]
        # The last piece may be unfinished, so it waits to be the first of the next call.
        self._held_back = "".join(["<", *unfinished] if pieces else unfinished)
        return pieces

    def feed_text(self, text: str) -> _Element | None:
        self._parent_of_probe = None
        self._parse(text.encode() + _PROBE)
        return self._parent_of_probe

    def _next_chunk(self) -> bytes | None:
        if self._held_back:
            text, self._held_back = self._held_back, ""
            return text.encode()
        parts = next(self._stretches, None)
        return None if parts is None else b"".join(parts)

    def _on_start_tag(self, element: _Element) -> None:
        parent = element.getparent()
        if parent is not None and str(element.tag).endswith(_PROBE_NAME):
            parent.remove(element)
            self._parent_of_probe = parent
        else:
            super()._on_start_tag(element)

    def _explain_error(self, message: str, line: int, column: int, at_end: bool) -> FatalReadError:
        """libxml2 has not seen every line, so the file is parsed again, whole, for its error."""
        keeps_blanks = self._options.keep_blank_text
        parser = Parser(self._source, self._root_name, blanks=keeps_blanks)
        try:
            root = parser.root()
            while parser.feed():
                _free_complete_elements(root)
        except FatalReadError as error:
            return error
        return super()._explain_error(message, line, column, at_end)


def _free_complete_elements(element: _Element) -> None:
    while len(element):
        del element[:-1]
        element = element[0]


def _stretches(chunks: Iterator[bytes], root_offset: int) -> Iterator[list[bytes]]:
    """The text, as lists of parts. Those at even indexes may be cut, and the others may not."""
    closer = None  # of the comment, CDATA section or processing instruction that is open
    prolog_left = root_offset
    for text in _ending_with_tags(chunks):
        parts = []
        part_start = 0
        position = min(prolog_left, len(text))
        prolog_left -= position
        if position > 0:
            parts += [b"", text[:position]]
            part_start = position
        if closer is not None:
            parts.append(b"")
        # Nearly no stretch has either character, and looking for one is much faster than searching.
        may_have_opener = b"!" in text or b"?" in text
        while True:
            if closer is not None:
                end = text.find(closer, position)
                if end < 0:
                    break
                position = end + len(closer)
                parts.append(text[part_start:position])
                part_start = position
                closer = None
            opener = _OPENER.search(text, position) if may_have_opener else None
            if opener is None:
                break
            parts.append(text[part_start : opener.start()])
            part_start, position = opener.span()
            closer = _CLOSERS[opener[0]]
        parts.append(text[part_start:])
        yield parts


def _ending_with_tags(chunks: Iterator[bytes]) -> Iterator[bytes]:
    """The same text, cut only after a ``>``. So no opener and no closer lies across a cut."""
    unfinished: list[bytes] = []
    for chunk in chunks:
        end = chunk.rfind(b">") + 1
        if end > 0:
            yield b"".join([*unfinished, chunk[:end]])
            unfinished = []
        unfinished.append(chunk[end:])
    yield b"".join(unfinished)
