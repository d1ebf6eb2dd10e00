"""From byte offsets to lines, columns and excerpts, in bounded memory."""

from collections.abc import Iterator
from typing import NamedTuple

from fsmxml.diagnostics import Excerpt
from fsmxml.documents.source import Source
from fsmxml.quoting import printable

_CONTINUATIONS = bytes(range(0x80, 0xC0))
_BEHIND = 1024
_AHEAD = 4096
_WIDTH = 100  # characters of an excerpt


class Spot(NamedTuple):
    """A position, with the text around it."""

    line: int
    column: int
    before: bytes
    after: bytes

    def forward(self, count: int) -> "Spot":
        passed = self.after[:count]
        lines = passed.count(b"\n")
        width = len(passed[passed.rfind(b"\n") + 1 :].translate(None, _CONTINUATIONS))
        return Spot(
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


def spots(source: Source, offsets: list[int]) -> Iterator[Spot]:
    """The spot of each offset. The offsets are in ascending order."""
    chunks = source.chunks(lenient=True)
    spot = Spot(1, 1, b"", b"")
    position = 0
    for offset in offsets:
        while True:
            step = min(offset - position, len(spot.after))
            spot, position = spot.forward(step), position + step
            if len(spot.after) >= _AHEAD or (chunk := next(chunks, None)) is None:
                break
            spot = spot._replace(after=spot.after + chunk)
        yield spot._replace(after=spot.after[:_AHEAD])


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
