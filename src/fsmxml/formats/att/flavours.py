"""Where the four tools differ."""

import re
from typing import NamedTuple

from fsmxml.formats.options import Flavour

ZERO, EPSILON = "@0@", "@_EPSILON_SYMBOL_@"
IDENTITY, UNKNOWN = "@_IDENTITY_SYMBOL_@", "@_UNKNOWN_SYMBOL_@"
SPACE = "@_SPACE_@"
NUMERAL = re.compile(r"0|[1-9][0-9]{0,9}")
FLAG_DIACRITIC = re.compile(r"@[PNRDCU]\..+@")


class Conventions(NamedTuple):
    """How one tool spells a machine."""

    tool: str
    empty: tuple[str, ...]  # the spellings of the empty word; the first is written
    escapes: dict[str, str]  # by the character that they stand for
    literal_spaces: bool  # whether only tabs separate columns
    wildcards: bool  # whether IDENTITY and UNKNOWN are more than symbols
    weights: tuple[str, ...]
    longest_line: int | None  # in bytes; the tool misreads a longer one

    def unescaped(self, text: str) -> str:
        for character, escape in self.escapes.items():
            text = text.replace(escape, character)
        return text


FLAVOURS: dict[Flavour, Conventions] = {
    "openfst": Conventions(
        "OpenFst",
        empty=("<eps>", "<epsilon>", ZERO, EPSILON),
        escapes={},
        literal_spaces=False,
        wildcards=False,
        weights=("tropical", "log", "real"),
        longest_line=8095,
    ),
    "foma": Conventions(
        "foma",
        empty=(ZERO, EPSILON),
        escapes={},
        literal_spaces=True,
        wildcards=True,
        weights=(),
        longest_line=1022,
    ),
    "hfst": Conventions(
        "HFST",
        empty=(ZERO, EPSILON),
        escapes={" ": SPACE, "\t": "@_TAB_@", ":": "@_COLON_@"},
        literal_spaces=False,
        wildcards=True,
        weights=("tropical", "log"),
        longest_line=253,
    ),
    "lttoolbox": Conventions(
        "lttoolbox",
        empty=("ε", ZERO, EPSILON),
        escapes={" ": SPACE},
        literal_spaces=True,
        wildcards=False,
        weights=("tropical",),
        longest_line=None,
    ),
}
