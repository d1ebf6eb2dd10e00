"""Parses a label that is given as text, such as ``(2 a)+b.c*``."""

import re
from typing import Protocol

from fsmxml._core.base.lexical import BLANKS, InvalidValue
from fsmxml._core.base.quoting import quote
from fsmxml._core.expressions.trees import left_nested_tree
from fsmxml._toolkit.formats.old_xml.word_syntax import WORD, WordSyntax, skip_blanks
from fsmxml.model import (
    Expression,
    LeftExtMul,
    MonElmt,
    MonGen,
    One,
    Product,
    RightExtMul,
    Star,
    Sum,
    Weight,
)

# This is wider than any semiring's numbers, so that a decimal comma is reported as a bad weight.
NUMBER = r"[+-]?(?:(?:[0-9]++(?:[.,/][0-9]*+){0,3}+|\.[0-9]++)(?:[eE][+-]?[0-9]++)?|oo|inf)"
# A left weight is followed by a space and an operand, as in `2 a`.
_BEFORE_OPERAND = rf"(?=[{BLANKS}]++[^+.*)])"
_LEFT_NUMBER = re.compile(NUMBER + _BEFORE_OPERAND)
_LEFT_NUMBER_OR_WORD = re.compile(rf"(?:{NUMBER}|{WORD.pattern}){_BEFORE_OPERAND}")
# A right weight stands between a space and a closing bracket, as in `(a 2)`.
_RIGHT_NUMBER = re.compile(rf"(?<=[{BLANKS}]){NUMBER}(?=[{BLANKS}]*+\))")

_Term = list[Expression | Weight]
"""The factors of one term of a sum. A weight belongs to the factor after it."""


class LeafMaker(Protocol):
    """Makes and checks the leaves of one attribute's expression."""

    words: WordSyntax
    is_end: bool
    has_series_weights: bool

    def make_word(self, word: MonElmt | One) -> Expression: ...
    def read_weight(self, text: str) -> Weight: ...
    def warn_of_ambiguity(self, message: str, hint: str) -> None: ...


def parse(text: str, leaves: LeafMaker) -> Expression:
    """The expression that the text spells. Raises InvalidValue."""
    left_weight = _LEFT_NUMBER_OR_WORD if leaves.has_series_weights else _LEFT_NUMBER
    # Brackets nest deeper than Python recurses. So a stack holds the terms that have been read,
    # first those of the whole text and then those of each bracket that is still open.
    open_sums: list[list[_Term]] = [[[]]]
    operand: Expression | None = None  # the latest one, to which a star or a weight may still apply
    position = 0
    while True:
        position = skip_blanks(text, position)
        if position == len(text) and operand is not None:
            break
        character = text[position : position + 1]
        terms = open_sums[-1]
        if operand is None:
            if weight := left_weight.match(text, position):
                if len(open_sums) == 1 and set(weight[0]) <= leaves.words.letters:
                    message = f"{quote(weight[0])} is read as a weight, not as a word"
                    hint = "write a weight in brackets, as (2 a), and a word without spaces"
                    leaves.warn_of_ambiguity(message, hint)
                terms[-1].append(leaves.read_weight(weight[0]))
                position = weight.end()
            elif scanned := leaves.words.scan(text, position, leaves.is_end):
                word, position = scanned
                operand = _make_word_operand(text, word, position, terms[-1], leaves)
            elif character == "(":
                open_sums.append([[]])
                position += 1
            else:
                raise _syntax_error(text, position, "an expression")
        elif character not in "+." and (weight := _RIGHT_NUMBER.match(text, position)):
            operand = RightExtMul(weight=leaves.read_weight(weight[0]), operand=operand)
            position = weight.end()
        elif character == "*":
            operand = Star(operand=operand)
            position += 1
        elif character == "," or (character == ")" and len(open_sums) == 1):
            raise _syntax_error(text, position, "an operator")
        else:
            # The operand is complete.
            terms[-1].append(operand)
            operand = None
            if character == ")":
                operand = _make_sum(open_sums.pop())
            elif character == "+":
                terms.append([])
            # Any other character starts the next factor, since the dot may be left out.
            if character in "+.)":
                position += 1
    if len(open_sums) > 1:
        raise _syntax_error(text, position, '")"')
    terms = open_sums[0]
    terms[-1].append(operand)
    return _make_sum(terms)


def _make_word_operand(
    text: str, word: MonElmt | One, end: int, term: _Term, leaves: LeafMaker
) -> Expression:
    """The operand for a word that stops at ``end``.

    Before a star that is only the last letter, and the other letters are added to ``term``.
    """
    following = skip_blanks(text, end)
    if end < following and WORD.match(text, following) and not _RIGHT_NUMBER.match(text, following):
        hint = "a space follows a weight; write a.b or ab for a product, and \\ before a space"
        raise InvalidValue(f"has a space between two words, at character {end + 1}", hint)
    letters = word.items if isinstance(word, MonElmt) else ()
    if len(letters) > 1 and isinstance(letters[0], MonGen) and text.startswith("*", following):
        message = "a star after a word is read as applying to its last letter"
        leaves.warn_of_ambiguity(message, "write a.b* or (ab)*")
        term.append(leaves.make_word(MonElmt(items=letters[:-1])))
        word = MonElmt(items=letters[-1:])
    return leaves.make_word(word)


def _make_sum(terms: list[_Term]) -> Expression:
    products = []
    for term in terms:
        # Going from the right, each weight finds its factor already made.
        factors: list[Expression] = []
        for item in reversed(term):
            if isinstance(item, Weight):
                item = LeftExtMul(weight=item, operand=factors.pop())
            factors.append(item)
        factors.reverse()
        products.append(left_nested_tree(Product, factors))
    return left_nested_tree(Sum, products)


def _syntax_error(text: str, position: int, expected: str) -> InvalidValue:
    if position == len(text):
        return InvalidValue(f"ends where {expected} is needed")
    character = text[position]
    hints = {",": "write a+b for a choice", "\\": "write \\\\ for the letter"}
    return InvalidValue(
        f"has {quote(character)} at character {position + 1}, where {expected} is needed",
        hints.get(character),
    )
