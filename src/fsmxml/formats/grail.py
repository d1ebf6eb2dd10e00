"""Grail's finite machines."""

import re

from fsmxml.documents.prolog import start_of
from fsmxml.documents.source import Source

_MARK = re.compile(rb"^[ \t]*\(START\)[ \t]*\|-|-\|[ \t]*\(FINAL\)", re.M)


def recognise(source: Source) -> bool:
    """Whether a start or a final state is marked as Grail does it."""
    return bool(_MARK.search(start_of(source)))
