"""From byte offsets to lines, columns and excerpts, in bounded memory."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from fsmxml._core.base.findings import Finding
from fsmxml._core.base.quoting import printable
from fsmxml._core.io.source import Source
from fsmxml.diagnostics import Diagnostic, Excerpt, Fix

_CONTINUATIONS = bytes(range(0x80, 0xC0))
_TOKEN = re.compile(rb"<?[^\s<>]*")
_BEHIND = 1024
_AHEAD = 4096
_WIDTH = 100  # characters of an excerpt


class Position(NamedTuple):
    """A position, with the text around it."""

    line: int
    column: int
    before: bytes
    after: bytes

    def forward(self, count: int) -> "Position":
        passed = self.after[:count]
        lines = passed.count(b"\n")
        width = len(passed[passed.rfind(b"\n") + 1 :].translate(None, _CONTINUATIONS))
        return Position(
            self.line + lines,
            width + (1 if lines else self.column),
            (self.before + passed[-_BEHIND:])[-_BEHIND:],
            self.after[count:],
        )

    def excerpt(self, length: int) -> Excerpt:
        """The line, cut short around a mark of ``length`` bytes."""
        rest = self.after.partition(b"\n")[0]
        before = _shown(self.before.rpartition(b"\n")[2]).lstrip()
        marked, after = _shown(rest[:length]), _shown(rest[length:]).rstrip()
        if len(before) + len(marked) + len(after) > _WIDTH:
            before = before if len(before) <= 33 else f"...{before[-30:]}"
            room = _WIDTH - len(before)
            if len(marked) + len(after) > room:
                marked, after = marked[:room], after[: max(0, room - len(marked))] + "..."
        return Excerpt(text=before + marked + after, start=len(before), length=max(1, len(marked)))


def _shown(text: bytes) -> str:
    return printable(text.decode("utf-8", "ignore").replace("\t", " "))


def positions(source: Source, offsets: list[int]) -> Iterator[Position]:
    """The position of each offset. The offsets are in ascending order."""
    chunks = source.chunks(lenient=True)
    position = Position(1, 1, b"", b"")
    reached = 0
    for offset in offsets:
        while True:
            step = min(offset - reached, len(position.after))
            position, reached = position.forward(step), reached + step
            if len(position.after) >= _AHEAD or (chunk := next(chunks, None)) is None:
                break
            position = position._replace(after=position.after + chunk)
        yield position._replace(after=position.after[:_AHEAD])


def offset_of(source: Source, line: int, column: int = 1) -> int:
    """The offset of a line and a column, or of the line's end if it is shorter."""
    offset = 0
    for chunk in source.chunks(lenient=True):
        start = 0
        if line > 1:
            lines = chunk.count(b"\n")
            start = len(chunk)
            if lines >= line - 1:
                start -= len(chunk.split(b"\n", line - 1)[-1])
            line = max(1, line - lines)
        text, ended, _ = chunk[start:].decode().partition("\n")
        if line == 1 and (ended or len(text) >= column):
            return offset + start + len(text[: max(0, column - 1)].encode())
        column -= len(text)
        offset += len(chunk)
    return offset


def locate_offsets(source: Source, findings: Sequence[Finding]) -> list[Diagnostic]:
    """The diagnostics of findings that have a byte offset, or no position at all."""
    diagnostics = [each.diagnostic() for each in findings if each.offset is None]
    placed = sorted((each for each in findings if each.offset is not None), key=_offset)
    for finding, position in zip(
        placed, positions(source, list(map(_offset, placed))), strict=True
    ):
        # A finding about the whole file would point at the spaces that stand for its declaration.
        if not finding.offset and (blanks := re.match(rb" +(?=<)", position.after)):
            position = position.forward(blanks.end())
        diagnostics.append(at_token(finding, position))
    return diagnostics


def at_token(finding: Finding, position: Position, fix: Fix | None = None) -> Diagnostic:
    """The diagnostic of a finding about the word or the tag that starts at a position."""
    found = _TOKEN.match(position.after)
    length = found.end() if found else 1
    end = position.forward(length)
    return finding.diagnostic(
        line=position.line,
        column=position.column,
        end_line=end.line,
        end_column=end.column,
        excerpt=position.excerpt(length),
        fix=fix,
    )


def _offset(finding: Finding) -> int:
    return finding.offset or 0
