"""Reads the usual kind of binary file, a vector FST of 32-bit weights, without OpenFst.

That saves starting a process. Whatever is unusual or damaged is left to OpenFst.
"""

import struct
import sys
from array import array
from itertools import chain, repeat

from fsmxml._toolkit.formats.openfst.contents import Contents
from fsmxml._toolkit.formats.openfst.layout import (
    ARC_SIZE,
    FST_MAGIC,
    HEADER,
    STATE,
    TABLE_MAGIC,
    VERSION,
)


def contents_of_vector(data: bytes) -> Contents | None:
    try:
        return _Cursor(data).contents() if sys.byteorder == "little" else None
    except (struct.error, ValueError):
        return None


class _Cursor:
    """Raises struct.error or ValueError. No count is trusted beyond the bytes that are there."""

    def __init__(self, data: bytes) -> None:
        self._data, self._at = data, len(FST_MAGIC)

    def _take(self, size: int) -> bytes:
        if not 0 <= size <= len(self._data) - self._at:
            raise ValueError
        self._at += size
        return self._data[self._at - size : self._at]

    def _number(self, size: int) -> int:
        return int.from_bytes(self._take(size), "little", signed=True)

    def _text(self) -> str:
        return self._take(self._number(4)).decode()

    def _table(self) -> list[tuple[int, str]]:
        if self._take(len(TABLE_MAGIC)) != TABLE_MAGIC:
            raise ValueError
        self._text(), self._number(8)  # its name, and the next free number
        names = [(self._text(), self._number(8)) for _ in range(self._number(8))]
        if len(dict(names)) < len(names):
            raise ValueError
        return [(label, name) for name, label in names]

    def contents(self) -> Contents:
        kind, arc_type = self._text(), self._text()
        version, flags, _, start, size, _ = HEADER.unpack(self._take(HEADER.size))
        if (
            (kind, version) != ("vector", VERSION)
            or arc_type not in ("standard", "log")
            or flags >> 2
        ):
            raise ValueError
        tables = [self._table() if flags & bit else None for bit in (1, 2)]
        data, at, unpack = self._data, self._at, STATE.unpack_from
        finals, degrees, records = [], [], []
        for _ in range(size):
            final, degree = unpack(data, at)
            end = (at := at + STATE.size) + ARC_SIZE * degree
            if not at <= end <= len(data):
                raise ValueError
            finals.append(final)
            degrees.append(degree)
            records.append(data[at:end])
            at = end
        if at != len(data):
            raise ValueError
        arcs = b"".join(records)
        whole, weights = array("i", arcs), array("f", arcs)[2::4].tolist()
        sources = list(chain.from_iterable(map(repeat, range(size), degrees)))
        inputs, outputs, targets = (whole[column::4].tolist() for column in (0, 1, 3))
        return Contents(arc_type, start, finals, sources, targets, inputs, outputs, weights, tables)
