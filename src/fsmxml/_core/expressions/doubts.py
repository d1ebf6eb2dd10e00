"""The notes on a text that may have been meant otherwise than it was read."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass, field

from fsmxml._core.algebra.monoids import letter_form
from fsmxml._core.base.quoting import first_few, printable, quote
from fsmxml._core.expressions.signs import advice_for_sign, is_sign
from fsmxml._core.expressions.syntax import Syntax

PYFORMLANG_ZERO = "Empty"
"""The whole text that pyformlang prints for the empty language."""


@dataclass
class Observations:
    """What was seen while a text was read. A dict with no values serves as an ordered set.

    Only the letters of alphabets that are not listed count, since those admit any character.

    Attributes:
        letters: The letters, however they were written.
        bare_letters: Those that had neither a backslash nor quotes.
        needless_escapes: The written form of each escaped letter that would have been one anyway.
        tokens: The operators and constants, as they were written.
        digit_constants: The digits that were read as zero or as the empty word, though an alphabet
            that is not listed could have them as letters.
        has_starred_one: Whether the empty word, with no weight, stands under a star.
        has_second_line: Whether a line break was skipped between two tokens.
    """

    letters: set[str] = field(default_factory=set)
    bare_letters: dict[str, None] = field(default_factory=dict)
    needless_escapes: dict[str, None] = field(default_factory=dict)
    tokens: set[str] = field(default_factory=set)
    digit_constants: set[str] = field(default_factory=set)
    has_starred_one: bool = False
    has_second_line: bool = False


def list_doubts(text: str, syntax: Syntax, seen: Observations) -> Iterator[str]:
    """Yield the message of each note on a text that was read without an error."""
    yield from _doubts_about_signs(syntax, seen)
    if seen.needless_escapes:
        escapes = first_few(map(quote, seen.needless_escapes))
        yield (
            f"only a plain letter was read for {escapes}; there are no commands, classes or "
            f"primes, so write {syntax.monoid.one} for the empty word, "
            "\\\\ for a backslash and \\' for a prime"
        )
    if _constants_may_be_digits(text, seen):
        yield (
            "with no alphabet listed, 0 was read as zero and 1 as the empty word; "
            "list the letters, or write \\0 and \\1 for the digits"
        )
    if syntax.is_textbook:
        yield from _doubts_about_textbook_notation(text, syntax, seen)


def _doubts_about_signs(syntax: Syntax, seen: Observations) -> Iterator[str]:
    """Signs that call for the same advice share a note."""
    operators = syntax.operators
    general_advice = (
        f"the operators are {operators.plus_sym} for the sum, {operators.times_sym} for the "
        f"product and {operators.star_sym} for the star"
    )
    signs_by_advice: dict[str, list[str]] = {}
    for sign in filter(is_sign, seen.bare_letters):
        advice = advice_for_sign(sign, syntax) or general_advice
        signs_by_advice.setdefault(advice, []).append(sign)
    for advice, signs in signs_by_advice.items():
        names = first_few(map(_name_sign, signs))
        verb = "was read as a letter" if len(signs) == 1 else "were read as letters"
        yield f"{names} {verb}, as \\{printable(signs[0])} would be; {advice}"


def _name_sign(sign: str) -> str:
    """Outside ASCII, only its number tells a sign from those that look like it."""
    if sign.isascii():
        return quote(sign)
    return f"{quote(sign)} (U+{ord(sign):04X})"


def _constants_may_be_digits(text: str, seen: Observations) -> bool:
    """Whether a 0 or a 1 that was read as zero or as the empty word was likely meant as a letter.

    Nobody writes zero inside an expression, or the star of the empty word. But (1+a) is usual, and
    so is a text that is only 0 or 1.
    """
    constants = seen.digit_constants
    if not constants or text.strip() in constants:
        return False
    has_digit_letters = any(letter.isdigit() for letter in seen.bare_letters)
    return "0" in constants or has_digit_letters or seen.has_starred_one


def _doubts_about_textbook_notation(text: str, syntax: Syntax, seen: Observations) -> Iterator[str]:
    if "1" in seen.bare_letters and one_looks_like_empty_word(syntax, seen.letters):
        yield '"1" was read as a letter, as \\1 would be; the empty word is written ε or λ here'
    plus = syntax.operators.plus_sym
    other_signs_of_sum = [synonym for synonym, token in syntax.synonyms if token == plus]
    if plus in seen.tokens and not seen.tokens.isdisjoint(other_signs_of_sum):
        yield (
            '"+" was read as a sum, though the text has another sign for that; '
            "write one or more of E as EE*, and use one sign for all sums"
        )
    if seen.has_second_line:
        yield (
            "the lines were joined and read as one expression; "
            "write it on one line, with + between alternatives"
        )
    if text.strip() == PYFORMLANG_ZERO:
        yield (
            f'"{PYFORMLANG_ZERO}" was read as a word, as ({PYFORMLANG_ZERO}) would be; '
            f"the empty language is written {syntax.zero}"
        )


def one_looks_like_empty_word(syntax: Syntax, letters: Collection[object]) -> bool:
    """Whether 1 is the only digit among other letters. In Vaucanson's text it is the empty word."""
    alphabet = syntax.monoid.alphabet
    if alphabet is None or letter_form(alphabet) != "character":
        return False
    digits = {letter for letter in letters if str(letter).isdigit()}
    return digits == {"1"} and len(letters) > 1
