"""The spellings of symbols and weights that several tools share."""

import re

from fsmxml._core.base.lexical import INTEGER, REAL

ZERO, EPSILON = "@0@", "@_EPSILON_SYMBOL_@"
HFST_ESCAPES = {" ": "@_SPACE_@", "\t": "@_TAB_@", ":": "@_COLON_@"}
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
# Kaldi's two costs, and perhaps its transition ids. Two whole numbers could be a decimal comma.
COST_PAIR = rf"(?:{REAL},{REAL},[0-9_]*+|(?=\S*\.){REAL},{REAL})"
LATTICE_KEY = rf"[^\s<]\S*+ ?\n(?:[0-9].*+\n){{0,50}}?[0-9].*[ \t]{COST_PAIR}[ \t]*(?:\n|\Z)"


def is_tag(symbol: str) -> bool:
    return len(symbol) > 2 and symbol.startswith("<") and symbol.endswith(">")
