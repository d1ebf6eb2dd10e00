"""Labels as text, such as ``(2 a)+b.c*``. A loop, as brackets nest deeply."""

import re
from typing import Protocol

from fsmxml._core.base.lexical import BLANKS, InvalidValue
from fsmxml._core.base.quoting import quote
from fsmxml._core.expressions.trees import chained
from fsmxml._toolkit.formats.old_xml.word_syntax import RUN, WordSyntax, skip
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

# Wider than any semiring's numbers, so that a decimal comma is reported as a fault of the weight.
NUMBER = r"[+-]?(?:(?:[0-9]++(?:[.,/][0-9]*+){0,3}+|\.[0-9]++)(?:[eE][+-]?[0-9]++)?|oo|inf)"
_THEN_OPERAND = rf"(?=[{BLANKS}]++[^+.*)])"
_LEFT_NUMBER = re.compile(NUMBER + _THEN_OPERAND)
_LEFT_SERIES = re.compile(rf"(?:{NUMBER}|{RUN.pattern}){_THEN_OPERAND}")
_RIGHT_NUMBER = re.compile(rf"(?<=[{BLANKS}]){NUMBER}(?=[{BLANKS}]*+\))")

_Term = list[Expression | Weight]  # a weight belongs to the factor after it


class LeafMaker(Protocol):
    """Makes and checks the leaves of one attribute's expression."""

    words: WordSyntax
    on_end: bool
    has_series: bool

    def word(self, element: MonElmt | One) -> Expression: ...
    def weight(self, text: str) -> Weight: ...
    def doubt(self, message: str, hint: str) -> None: ...


def parse(text: str, leaves: LeafMaker) -> Expression:
    """The expression that the text spells. Raises InvalidValue."""
    left_weight = _LEFT_SERIES if leaves.has_series else _LEFT_NUMBER
    sums: list[list[_Term]] = [[[]]]  # the whole text, and each bracket that is open
    operand: Expression | None = None
    at = 0
    while (at := skip(text, at)) < len(text) or operand is None:
        sign, terms = text[at : at + 1], sums[-1]
        if operand is None:
            if found := left_weight.match(text, at):
                if len(sums) == 1 and set(found[0]) <= leaves.words.letters:
                    hint = "write a weight in brackets, as (2 a), and a word without spaces"
                    leaves.doubt(f"{quote(found[0])} is read as a weight, not as a word", hint)
                terms[-1].append(leaves.weight(found[0]))
                at = found.end()
            elif scanned := leaves.words.scan(text, at, leaves.on_end):
                operand, at = _word(text, *scanned, terms[-1], leaves), scanned[1]
            elif sign == "(":
                sums.append([[]])
                at += 1
            else:
                raise _unexpected(text, at, "an expression")
        elif sign not in "+." and (found := _RIGHT_NUMBER.match(text, at)):
            operand, at = RightExtMul(weight=leaves.weight(found[0]), operand=operand), found.end()
        elif sign == "*":
            operand, at = Star(operand=operand), at + 1
        elif sign == "," or (sign == ")" and len(sums) == 1):
            raise _unexpected(text, at, "an operator")
        else:
            terms[-1].append(operand)
            operand = _sum(sums.pop()) if sign == ")" else None
            if sign == "+":
                terms.append([])
            at += sign in "+.)"
    if len(sums) > 1:
        raise _unexpected(text, at, '")"')
    sums[0][-1].append(operand)
    return _sum(sums[0])


def _word(
    text: str, element: MonElmt | One, end: int, term: _Term, leaves: LeafMaker
) -> Expression:
    """The operand for an element that stops at ``end``."""
    after = skip(text, end)
    if end < after and RUN.match(text, after) and not _RIGHT_NUMBER.match(text, after):
        hint = "a space follows a weight; write a.b or ab for a product, and \\ before a space"
        raise InvalidValue(f"has a space between two words, at character {end + 1}", hint)
    letters = element.items if isinstance(element, MonElmt) else ()
    if letters[1:] and isinstance(letters[0], MonGen) and text.startswith("*", after):
        leaves.doubt(
            "a star after a word is read as applying to its last letter", "write a.b* or (ab)*"
        )
        term.append(leaves.word(MonElmt(items=letters[:-1])))
        element = MonElmt(items=letters[-1:])
    return leaves.word(element)


def _sum(terms: list[_Term]) -> Expression:
    products = []
    for term in terms:
        factors: list[Expression] = []
        for item in reversed(term):
            if isinstance(item, Weight):
                item = LeftExtMul(weight=item, operand=factors.pop())
            factors.append(item)
        products.append(chained(Product, factors[::-1]))
    return chained(Sum, products)


def _unexpected(text: str, at: int, expected: str) -> InvalidValue:
    if at == len(text):
        return InvalidValue(f"ends where {expected} is needed")
    hints = {",": "write a+b for a choice", "\\": "write \\\\ for the letter"}
    return InvalidValue(
        f"has {quote(text[at])} at character {at + 1}, where {expected} is needed",
        hints.get(text[at]),
    )
