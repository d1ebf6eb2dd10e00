"""Finds the markers that a version control system leaves where it could not merge."""

import re

from fsmxml._core.base.findings import EMPTY_DOCUMENT, FatalReadError, Rule
from fsmxml._core.io.source import Source
from fsmxml.diagnostics import Severity

MERGE_CONFLICT = Rule(
    "merge-conflict",
    Severity.ERROR,
    "The file holds the markers of a merge conflict. Nothing else is reported and nothing is "
    "mended, since only its authors know which side to keep. This holds for every format of text.",
    wrong=f"<<<<<<< ours\n{EMPTY_DOCUMENT}\n=======\n>>>>>>> theirs",
    right=EMPTY_DOCUMENT,
)

_MARKERS = (
    re.compile(rb"\n<{7}[ \n]"),
    re.compile(rb"\n={7}\n"),
    re.compile(rb"\n>{7}[ \n]"),
)
_OVERLAP = 8  # This many bytes of a marker may lie in the previous chunk.


def find_merge_conflict(source: Source) -> FatalReadError | None:
    """The exception to raise if the text has all three markers, in their order."""
    try:
        offset = _offset_of_conflict(source)
    except FatalReadError:  # The input cannot be read as text, and the reader reports that.
        return None
    if offset is None:
        return None
    hint = "keep one side, and remove the lines <<<<<<<, ======= and >>>>>>>"
    return FatalReadError(MERGE_CONFLICT, "a merge conflict starts here", hint, offset)


def _offset_of_conflict(source: Source) -> int | None:
    marker_offsets: list[int] = []
    # A line feed is put before the file, so that a marker on the first line matches too.
    carried_over = b"\n"
    text_offset = -1  # This is the offset in the file at which ``text`` starts.
    for chunk in source.chunks(lenient=True):
        text = carried_over + chunk
        search_from = 0
        while match := _MARKERS[len(marker_offsets)].search(text, search_from):
            marker_offsets.append(text_offset + match.start() + 1)
            if len(marker_offsets) == len(_MARKERS):
                return marker_offsets[0]
            search_from = match.end() - 1  # The line feed that ends one marker may start the next.
        carried_over = text[max(search_from, len(text) - _OVERLAP) :]
        text_offset += len(text) - len(carried_over)
    return None
