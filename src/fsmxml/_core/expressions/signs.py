"""Tells ordinary letters from signs, which other notations use as operators or constants."""

import unicodedata

from fsmxml._core.expressions.syntax import Syntax

# These are Unicode's letters and decimal digits. Modifier letters, such as a raised n, are not.
_ORDINARY_CATEGORIES = ("Lu", "Ll", "Lt", "Lo", "Nd")

_ALPHABET = "ΣΓ"
_EMPTY_WORD = "ελΛɛє"
_EMPTY_SET = "ØøΦφ"
_LETTERS_USED_AS_SIGNS = frozenset(_ALPHABET + _EMPTY_WORD + _EMPTY_SET)

# What to write for some signs. This only makes a message more helpful: it decides nothing.
_ADVICE_FOR_SIGNS = {
    _ALPHABET: "write any letter as a sum, such as (a{plus}b)",
    _EMPTY_WORD + "∊∈$": "the empty word is written {one}",
    _EMPTY_SET + "∅⌀": "the empty language is written {zero}",
    "@": "FAdo's @epsilon is written {one}, and its @empty_set {zero}",
    "*∗⋆★☆✱⁎": "the star is written {star}",
    "^": "the star is written E{star}, and a power is written out, as in EE",
    "+": "a sum is written with {plus}, and one or more of E as EE{star}",
    "|∣│∪⋃∨": "a sum is written with {plus}",
    "·⋅∙•∘◦×": "a product is written with {times} or with no sign",
    "?": "an optional E is written (E{plus}{one})",
    "[]": "a class such as [ab] is written (a{plus}b)",
    "<>": "a weight is written in braces, as in {{2}}a",
    "#": "a comment stands on a line of its own, before the expression of a file",
}


def is_sign(letter: str) -> bool:
    """Whether it is one character other than an ordinary letter or digit.

    A variant of a character is a sign too, such as the italic letters that come out of a PDF.
    """
    if len(letter) != 1:
        return False
    return (
        letter in _LETTERS_USED_AS_SIGNS
        or unicodedata.category(letter) not in _ORDINARY_CATEGORIES
        or unicodedata.normalize("NFKC", letter) != letter
    )


def advice_for_sign(sign: str, syntax: Syntax) -> str | None:
    """What to write for that which the sign usually means, if that is known."""
    plain = unicodedata.normalize("NFKC", sign)
    if len(plain) != 1:
        return None
    operators = syntax.operators
    for signs, advice in _ADVICE_FOR_SIGNS.items():
        if plain in signs:
            return advice.format(
                plus=operators.plus_sym,
                times=operators.times_sym,
                star=operators.star_sym,
                one=syntax.monoid.one,
                zero=syntax.zero,
            )
    return None
