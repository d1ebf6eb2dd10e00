"""The spellings of symbols and weights that several tools share."""

import re

from fsmxml._core.base.lexical import INTEGER, REAL

HFST_EPSILON = "@0@"
HFST_LONG_EPSILON = "@_EPSILON_SYMBOL_@"
HFST_ESCAPES = {" ": "@_SPACE_@", "\t": "@_TAB_@", ":": "@_COLON_@"}

# A label that OpenFst can read as a number.
NUMERAL = re.compile(r"0|[1-9][0-9]{0,9}")
WHOLE_NUMBER = re.compile(INTEGER)
INFINITY = re.compile(r"\+?inf(?:inity)?", re.IGNORECASE)
WEIGHT = re.compile(rf"{REAL}|{INFINITY.pattern}", re.IGNORECASE)
# What a person or a program may have meant as a weight, such as 0,5 or 1/2 or nan.
WEIGHT_LIKE = re.compile(
    r"[-+\N{MINUS SIGN}]?(?:[.,]?[0-9][0-9.,/_']*+(?:[ed][-+]?[0-9]*+)?[f%;]?"
    r"|inf(?:inity)?|nan|badnumber|oo|∞)",
    re.IGNORECASE,
)

# Kaldi's weight is two costs, and perhaps transition ids after them. Without the ids, a cost must
# have a decimal point, since two whole numbers could be one number with a decimal comma.
KALDI_COST_PAIR = rf"(?:{REAL},{REAL},[0-9_]*+|(?=\S*\.){REAL},{REAL})"
# A lattice in an archive starts with a line for its key, and soon has a line with such a weight.
KALDI_LATTICE_START = (
    rf"[^\s<]\S*+ ?\n(?:[0-9].*+\n){{0,50}}?[0-9].*[ \t]{KALDI_COST_PAIR}[ \t]*(?:\n|\Z)"
)


def is_tag(symbol: str) -> bool:
    """Whether the symbol is a name in angle brackets, such as ``<noun>``."""
    return len(symbol) > 2 and symbol.startswith("<") and symbol.endswith(">")
