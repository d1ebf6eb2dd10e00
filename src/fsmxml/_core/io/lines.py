"""Turns byte offsets into lines, columns and excerpts, without holding the whole file."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from fsmxml._core.base.findings import Finding
from fsmxml._core.base.quoting import printable
from fsmxml._core.io.source import Source
from fsmxml.diagnostics import Diagnostic, Excerpt, Fix

# Deleting these from UTF-8 leaves one byte for each character.
_CONTINUATION_BYTES = bytes(range(0x80, 0xC0))
_TOKEN = re.compile(rb"<?[^\s<>]*")

# How much of the text around it a position holds.
_BYTES_BEFORE = 1024
_BYTES_AFTER = 4096

# In characters: the width of an excerpt, and what a long line keeps before the marked text.
_EXCERPT_WIDTH = 100
_LEAD_IN_WIDTH = 30


class Position(NamedTuple):
    """A position in a file, with some of the UTF-8 text before and after it."""

    line: int
    column: int
    before: bytes
    after: bytes

    def forward(self, byte_count: int) -> "Position":
        """The position that is this many bytes further on."""
        passed = self.after[:byte_count]
        line_feeds = passed.count(b"\n")
        last_line = passed[passed.rfind(b"\n") + 1 :]
        characters = len(last_line.translate(None, _CONTINUATION_BYTES))
        start_column = 1 if line_feeds else self.column
        before = (self.before + passed[-_BYTES_BEFORE:])[-_BYTES_BEFORE:]
        after = self.after[byte_count:]
        return Position(self.line + line_feeds, start_column + characters, before, after)

    def excerpt(self, length: int) -> Excerpt:
        """The line, with the next ``length`` bytes marked. A long line is cut around the mark."""
        start_of_line = self.before.rpartition(b"\n")[2]
        rest_of_line = self.after.partition(b"\n")[0]
        before = _decode_for_display(start_of_line).lstrip()
        marked = _decode_for_display(rest_of_line[:length])
        after = _decode_for_display(rest_of_line[length:]).rstrip()
        if len(before) + len(marked) + len(after) > _EXCERPT_WIDTH:
            if len(before) > len("...") + _LEAD_IN_WIDTH:
                before = "..." + before[-_LEAD_IN_WIDTH:]
            room = _EXCERPT_WIDTH - len(before)
            if len(marked) + len(after) > room:
                marked = marked[:room]
                after = after[: room - len(marked)] + "..."
        return Excerpt(text=before + marked + after, start=len(before), length=max(1, len(marked)))


def _decode_for_display(text: bytes) -> str:
    return printable(text.decode("utf-8", "ignore").replace("\t", " "))


def positions_at(source: Source, offsets: list[int]) -> Iterator[Position]:
    """The position of each offset. The offsets must be in ascending order."""
    chunks = source.chunks(lenient=True)
    position = Position(line=1, column=1, before=b"", after=b"")
    current_offset = 0
    for offset in offsets:
        # Move towards the offset, and read chunks until there is enough text after it.
        while True:
            step = min(offset - current_offset, len(position.after))
            position = position.forward(step)
            current_offset += step
            if len(position.after) >= _BYTES_AFTER:
                break
            chunk = next(chunks, None)
            if chunk is None:
                break
            position = position._replace(after=position.after + chunk)
        yield position._replace(after=position.after[:_BYTES_AFTER])


def offset_of(source: Source, line: int, column: int = 1) -> int:
    """The offset of a line and a column, or of the line's end if it is shorter."""
    lines_to_skip = line - 1
    characters_to_skip = column - 1
    chunk_offset = 0
    for chunk in source.chunks(lenient=True):
        line_start = 0  # This is where the chunk's part of the wanted line starts.
        if lines_to_skip > 0:
            line_feeds = chunk.count(b"\n")
            if line_feeds < lines_to_skip:
                lines_to_skip -= line_feeds
                chunk_offset += len(chunk)
                continue
            after_skipped_lines = chunk.split(b"\n", lines_to_skip)[-1]
            line_start = len(chunk) - len(after_skipped_lines)
            lines_to_skip = 0
        text, line_feed, _ = chunk[line_start:].decode().partition("\n")
        if lines_to_skip == 0 and (line_feed or len(text) > characters_to_skip):
            skipped_text = text[: max(0, characters_to_skip)]
            return chunk_offset + line_start + len(skipped_text.encode())
        characters_to_skip -= len(text)
        chunk_offset += len(chunk)
    return chunk_offset


def locate_offsets(source: Source, findings: Sequence[Finding]) -> list[Diagnostic]:
    """The diagnostics of findings that have a byte offset, or no position at all."""
    diagnostics = [finding.diagnostic() for finding in findings if finding.offset is None]
    with_offset = [finding for finding in findings if finding.offset is not None]
    with_offset.sort(key=_offset_of_finding)
    offsets = [_offset_of_finding(finding) for finding in with_offset]
    for finding, position in zip(with_offset, positions_at(source, offsets), strict=True):
        # A finding about the whole file has the offset 0. The XML declaration there has been
        # replaced by spaces, so point at the tag that follows them.
        if finding.offset == 0 and (spaces := re.match(rb" +(?=<)", position.after)):
            position = position.forward(spaces.end())
        diagnostics.append(diagnostic_at_token(finding, position))
    return diagnostics


def diagnostic_at_token(finding: Finding, position: Position, fix: Fix | None = None) -> Diagnostic:
    """The diagnostic of a finding about the word or the tag that starts at a position."""
    token = _TOKEN.match(position.after)
    length = token.end() if token else 1
    end = position.forward(length)
    return finding.diagnostic(
        line=position.line,
        column=position.column,
        end_line=end.line,
        end_column=end.column,
        excerpt=position.excerpt(length),
        fix=fix,
    )


def _offset_of_finding(finding: Finding) -> int:
    return finding.offset or 0
