"""AT&T text, in the flavours of OpenFst, foma, HFST and lttoolbox."""

import re

from fsmxml.documents.prolog import start_of
from fsmxml.documents.source import Source

_FIRST_LINE = re.compile(rb"(--[ \t]*\n\s*)*[0-9]+([ \t]+([0-9]+[ \t]|\S+[ \t]*$)|[ \t]*$)", re.M)


def recognise(source: Source) -> bool:
    """Whether the first line is an arc or a final state."""
    return bool(_FIRST_LINE.match(start_of(source)))
