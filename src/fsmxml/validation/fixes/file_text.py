"""A file as text that can be changed and encoded again."""

import re
from bisect import bisect_right
from collections.abc import Iterable
from functools import cached_property

from fsmxml._base.findings import Refusal
from fsmxml.diagnostics import Edit, Fix
from fsmxml.formats.xml.slips.slip import Remedy, Splice
from fsmxml.sources.source import Source

_BYTE_ORDER_MARK = "\ufeff"


class Text:
    """The characters of a file, with its own line ends and without its byte-order mark."""

    def __init__(self, decoded: str, codec: str) -> None:
        self.characters = decoded.removeprefix(_BYTE_ORDER_MARK)
        self._mark = decoded[: len(decoded) - len(self.characters)]
        self._codec = codec

    @cached_property
    def _line_starts(self) -> list[int]:
        return [0, *(found.end() for found in re.finditer(r"\r\n?|\n", self.characters))]

    def index(self, line: int, column: int) -> int:
        return self._line_starts[min(line, len(self._line_starts)) - 1] + column - 1

    def fix(self, remedy: Remedy) -> Fix:
        edits = tuple(map(self._edit, remedy.splices))
        return Fix(message=remedy.message, safe=remedy.safe, edits=edits)

    def _edit(self, splice: Splice) -> Edit:
        line = bisect_right(self._line_starts, splice.start)
        end_line = bisect_right(self._line_starts, splice.end)
        return Edit(
            line=line,
            column=splice.start - self._line_starts[line - 1] + 1,
            end_line=end_line,
            end_column=splice.end - self._line_starts[end_line - 1] + 1,
            text=splice.text,
        )

    def encoded(self, splices: Iterable[Splice] = ()) -> bytes:
        """The file with these changes, which are in order and do not overlap."""
        pieces, at = [self._mark], 0
        for splice in splices:
            pieces += self.characters[at : splice.start], splice.text
            at = splice.end
        pieces.append(self.characters[at:])
        return "".join(pieces).encode(self._codec, "xmlcharrefreplace")


def text_of(source: Source, most: int | None = None) -> Text | None:
    """None if the file has more than ``most`` bytes, or cannot be decoded and encoded unchanged."""
    data = bytearray()
    try:
        for chunk in source.raw():
            data += chunk
            if most is not None and len(data) > most:
                return None
        text = Text(data.decode(source.codec), source.codec)
    except (Refusal, UnicodeError):
        return None
    return text if text.encoded() == data else None
