"""A file as text that can be changed and encoded again."""

import codecs
import io
import re
from array import array
from bisect import bisect_right
from collections.abc import Iterable, Iterator
from functools import cached_property

from fsmxml._core.io.lines import Position
from fsmxml._toolkit.repair.syntax.splices import Remedy, Splice
from fsmxml.diagnostics import Edit, Fix

_BYTE_ORDER_MARK = "\ufeff"
_AROUND = 200  # characters on each side of a position, which is more than an excerpt shows
_PIECE = 2**20  # characters that are encoded at a time, so that the text is not held twice


class Text:
    """The characters of a file, with its own line ends and without its byte-order mark."""

    def __init__(self, decoded: str, codec: str) -> None:
        self.characters = decoded.removeprefix(_BYTE_ORDER_MARK)
        self._mark = decoded[: len(decoded) - len(self.characters)]
        self._codec = codec

    @cached_property
    def _line_starts(self) -> "array[int]":
        line_ends = re.finditer(r"\r\n?|\n" if "\r" in self.characters else "\n", self.characters)
        return array("q", [0]) + array("q", map(re.Match.end, line_ends))

    def index(self, line: int, column: int) -> int:
        return self._line_starts[min(line, len(self._line_starts)) - 1] + column - 1

    def _line_and_column(self, index: int) -> tuple[int, int]:
        line = bisect_right(self._line_starts, index)
        return line, index - self._line_starts[line - 1] + 1

    def position(self, index: int) -> Position:
        line, column = self._line_and_column(index)
        before = self.characters[index - min(column - 1, _AROUND) : index]
        after = self.characters[index : index + _AROUND].replace("\r", "\n")
        return Position(line, column, before.encode(), after.encode())

    def fix(self, remedy: Remedy) -> Fix:
        edits = tuple(map(self._edit, remedy.splices))
        return Fix(message=remedy.message, safe=remedy.safe, edits=edits)

    def _edit(self, splice: Splice) -> Edit:
        line, column = self._line_and_column(splice.start)
        end_line, end_column = self._line_and_column(splice.end)
        return Edit(
            line=line, column=column, end_line=end_line, end_column=end_column, text=splice.text
        )

    def encoded(self, splices: Iterable[Splice] = ()) -> bytes:
        """The file with these changes, which are in order and do not overlap."""
        data = io.BytesIO()
        data.writelines(codecs.iterencode(self._pieces(splices), self._codec, "xmlcharrefreplace"))
        return data.getvalue()

    def _pieces(self, splices: Iterable[Splice]) -> Iterator[str]:
        yield self._mark
        at, size = 0, len(self.characters)
        for start, end, text in *splices, (size, size, ""):
            for first in range(at, start, _PIECE):
                yield self.characters[first : min(start, first + _PIECE)]
            yield text
            at = end


def text_of(data: bytes, codec: str) -> Text | None:
    """None if the bytes cannot be decoded and encoded unchanged."""
    try:
        text = Text(data.decode(codec), codec)
    except UnicodeError:
        return None
    return text if codec == "utf-8" or text.encoded() == data else None
