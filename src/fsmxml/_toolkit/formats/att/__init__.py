"""AT&T text, in the flavours of the tools that ``tools.py`` lists."""

import re

from fsmxml._core.io.source import Source, start_of
from fsmxml._toolkit.formats.att.reader import read
from fsmxml._toolkit.formats.att.spellings import LATTICE_KEY
from fsmxml._toolkit.formats.att.writer import write
from fsmxml._toolkit.formats.shared.symbol_tables import is_table

__all__ = ["read", "recognise", "write"]

_ARC_OR_FINAL = re.compile(
    rb"(?:--\s+)*+[0-9]++(?:[ \t]++[0-9]++[ \t]|(?:[ \t]++(?:[-+.0-9]\S*|(?i:inf\w*)))?[ \t]*$)",
    re.MULTILINE,
)


def recognise(source: Source) -> bool:
    """Whether the first line is an arc or a final state.

    A symbol table and a Kaldi lattice are claimed too, so that they are refused by name.
    """
    start = start_of(source)
    text = start.decode(errors="replace")
    return bool(_ARC_OR_FINAL.match(start) or is_table(text) or re.match(LATTICE_KEY, text))
