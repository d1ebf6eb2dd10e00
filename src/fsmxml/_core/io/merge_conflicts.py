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

_MARKERS = tuple(map(re.compile, (rb"\n<{7}[ \n]", rb"\n={7}\n", rb"\n>{7}[ \n]")))
_OVERLAP = 8  # bytes of a marker that may lie in the chunk before


def conflict_in(source: Source) -> FatalReadError | None:
    """The refusal of a text that has all three markers, in their order."""
    offsets: list[int] = []
    tail, passed = b"\n", -1
    try:
        for chunk in source.chunks(lenient=True):
            text, at = tail + chunk, 0
            while found := _MARKERS[len(offsets)].search(text, at):
                offsets.append(passed + found.start() + 1)
                if len(offsets) == len(_MARKERS):
                    hint = "keep one side, and remove the lines <<<<<<<, ======= and >>>>>>>"
                    return FatalReadError(
                        MERGE_CONFLICT, "a merge conflict starts here", hint, offsets[0]
                    )
                at = found.end() - 1
            tail = text[max(at, len(text) - _OVERLAP) :]
            passed += len(text) - len(tail)
    except FatalReadError:  # there is no text to search, which is reported already
        pass
    return None
