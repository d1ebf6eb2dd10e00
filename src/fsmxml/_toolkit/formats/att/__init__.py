"""AT&T text, in the flavours of the tools that ``tools.py`` lists."""

import re

from fsmxml._core.io.source import Source, first_nonblank_text
from fsmxml._toolkit.formats.att.reader import read
from fsmxml._toolkit.formats.att.spellings import KALDI_LATTICE_START
from fsmxml._toolkit.formats.att.writer import write
from fsmxml._toolkit.formats.shared.symbol_tables import is_symbol_table

__all__ = ["read", "recognise", "write"]

_ARC_OR_FINAL = re.compile(
    rb"""
    (?:--\s+)*+                                             # the ends of empty machines
    [0-9]++                                                 # a state, and then
    (?: [ \t]++[0-9]++[ \t]                                 # the target of an arc,
      | (?:[ \t]++(?:[-+.0-9]\S*|(?i:inf\w*)))? [ \t]*$     # or at most a final weight
    )
    """,
    re.MULTILINE | re.VERBOSE,
)


def recognise(source: Source) -> bool:
    """Whether the first line is an arc or a final state.

    A symbol table and a Kaldi lattice are recognised too, so that the reader can say what they are
    when it refuses them.
    """
    start = first_nonblank_text(source)
    text = start.decode(errors="replace")
    return bool(
        _ARC_OR_FINAL.match(start) or is_symbol_table(text) or re.match(KALDI_LATTICE_START, text)
    )
