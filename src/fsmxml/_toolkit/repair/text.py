"""A file as text that can be changed and encoded again."""

import codecs
import io
import re
from array import array
from bisect import bisect_right
from collections.abc import Iterable, Iterator
from functools import cached_property

from fsmxml._core.io.lines import Position
from fsmxml._toolkit.repair.syntax.splices import PendingFix, Splice, insertion
from fsmxml.diagnostics import Edit, Fix

_BYTE_ORDER_MARK = "\ufeff"
_CONTEXT_LENGTH = 200  # characters on each side of a position, which is more than an excerpt shows
_CHUNK_LENGTH = 2**20  # characters that are encoded at a time, so that the text is not held twice


class FileText:
    """The characters of a file, with its own line ends and without its byte-order mark."""

    def __init__(self, decoded: str, codec: str) -> None:
        self.characters = decoded.removeprefix(_BYTE_ORDER_MARK)
        self._byte_order_mark = _BYTE_ORDER_MARK if decoded.startswith(_BYTE_ORDER_MARK) else ""
        self._codec = codec

    @cached_property
    def _line_starts(self) -> "array[int]":
        pattern = r"\r\n?|\n" if "\r" in self.characters else "\n"
        line_ends = re.finditer(pattern, self.characters)
        return array("q", [0]) + array("q", map(re.Match.end, line_ends))

    def index_of(self, line: int, column: int) -> int:
        line = min(line, len(self._line_starts))
        return self._line_starts[line - 1] + column - 1

    def _line_and_column(self, index: int) -> tuple[int, int]:
        line = bisect_right(self._line_starts, index)
        return line, index - self._line_starts[line - 1] + 1

    def position_of(self, index: int) -> Position:
        line, column = self._line_and_column(index)
        before = self.characters[index - min(column - 1, _CONTEXT_LENGTH) : index]
        after = self.characters[index : index + _CONTEXT_LENGTH].replace("\r", "\n")
        return Position(line, column, before.encode(), after.encode())

    def locate_fix(self, pending: PendingFix) -> Fix:
        """The fix as users get it, with lines and columns in place of indexes."""
        edits = tuple(map(self._locate_splice, pending.splices))
        return Fix(message=pending.message, safe=pending.safe, edits=edits)

    def _locate_splice(self, splice: Splice) -> Edit:
        line, column = self._line_and_column(splice.start)
        end_line, end_column = self._line_and_column(splice.end)
        return Edit(
            line=line, column=column, end_line=end_line, end_column=end_column, text=splice.text
        )

    def encode(self, splices: Iterable[Splice] = ()) -> bytes:
        """The file's bytes after these changes, which are in order and do not overlap."""
        data = io.BytesIO()
        data.writelines(codecs.iterencode(self._chunks(splices), self._codec, "xmlcharrefreplace"))
        return data.getvalue()

    def _chunks(self, splices: Iterable[Splice]) -> Iterator[str]:
        yield self._byte_order_mark
        index = 0
        end_of_text = insertion(len(self.characters), "")
        for splice in (*splices, end_of_text):
            for chunk_start in range(index, splice.start, _CHUNK_LENGTH):
                yield self.characters[chunk_start : min(splice.start, chunk_start + _CHUNK_LENGTH)]
            yield splice.text
            index = splice.end


def decode_losslessly(data: bytes, codec: str) -> FileText | None:
    """Returns None if the bytes cannot be decoded, or would not be the same when encoded again."""
    try:
        text = FileText(data.decode(codec), codec)
    except UnicodeError:
        return None
    return text if codec == "utf-8" or text.encode() == data else None
