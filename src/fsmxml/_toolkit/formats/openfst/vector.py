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
    HAS_INPUT_TABLE,
    HAS_OUTPUT_TABLE,
    HEADER,
    STATE,
    TABLE_MAGIC,
    VERSION,
)


def contents_of_vector(data: bytes) -> Contents | None:
    """The contents of a file, or None if it must be left to OpenFst."""
    if sys.byteorder != "little":
        return None
    try:
        return _VectorParser(data).read_contents()
    except (struct.error, ValueError):
        return None


class _VectorParser:
    """Each method raises struct.error or ValueError at anything unusual.

    No count in the file is trusted beyond the bytes that are there.
    """

    def __init__(self, data: bytes) -> None:
        self._data = data
        self._offset = len(FST_MAGIC)

    def read_contents(self) -> Contents:
        fst_type = self._read_string()
        arc_type = self._read_string()
        version, flags, _, start, state_count, _ = HEADER.unpack(self._read_bytes(HEADER.size))
        if fst_type != "vector" or version != VERSION or arc_type not in ("standard", "log"):
            raise ValueError
        if flags & ~(HAS_INPUT_TABLE | HAS_OUTPUT_TABLE):
            raise ValueError
        input_table = self._read_table() if flags & HAS_INPUT_TABLE else None
        output_table = self._read_table() if flags & HAS_OUTPUT_TABLE else None
        finals, arc_counts, arc_bytes = self._read_states(state_count)

        # An arc is four fields of four bytes, so every fourth item belongs to one column.
        integers = array("i", arc_bytes)
        return Contents(
            arc_type=arc_type,
            start=start,
            finals=finals,
            sources=list(chain.from_iterable(map(repeat, range(state_count), arc_counts))),
            inputs=integers[0::4].tolist(),
            outputs=integers[1::4].tolist(),
            weights=array("f", arc_bytes)[2::4].tolist(),
            targets=integers[3::4].tolist(),
            tables=[input_table, output_table],
        )

    def _read_states(self, state_count: int) -> tuple[list[float], list[int], bytes]:
        """Each state's final weight, each state's number of arcs, and the bytes of all the arcs.

        The states must take up the rest of the file.
        """
        data = self._data
        offset = self._offset
        unpack_state = STATE.unpack_from
        finals = []
        arc_counts = []
        arc_bytes = []
        for _ in range(state_count):
            final, arc_count = unpack_state(data, offset)
            arcs_start = offset + STATE.size
            offset = arcs_start + ARC_SIZE * arc_count
            if not arcs_start <= offset <= len(data):
                raise ValueError
            finals.append(final)
            arc_counts.append(arc_count)
            arc_bytes.append(data[arcs_start:offset])
        if offset != len(data):
            raise ValueError
        return finals, arc_counts, b"".join(arc_bytes)

    def _read_table(self) -> list[tuple[int, str]]:
        if self._read_bytes(len(TABLE_MAGIC)) != TABLE_MAGIC:
            raise ValueError
        # The table's own name and its next free label are not needed.
        self._read_string()
        self._read_integer(8)
        entry_count = self._read_integer(8)
        labels: dict[str, int] = {}
        for _ in range(entry_count):
            name = self._read_string()
            if name in labels:
                raise ValueError
            labels[name] = self._read_integer(8)
        return [(label, name) for name, label in labels.items()]

    def _read_string(self) -> str:
        length = self._read_integer(4)
        return self._read_bytes(length).decode()

    def _read_integer(self, size: int) -> int:
        return int.from_bytes(self._read_bytes(size), "little", signed=True)

    def _read_bytes(self, size: int) -> bytes:
        start = self._offset
        if not 0 <= size <= len(self._data) - start:
            raise ValueError
        self._offset += size
        return self._data[start : self._offset]
