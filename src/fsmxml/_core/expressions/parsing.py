"""Text to expressions. A loop with a stack of open brackets, as text nests deeply."""

import re
from dataclasses import dataclass, field

from fsmxml._core.algebra.semirings import NumericalSemiring, parse_weight
from fsmxml._core.base.lexical import InvalidValue
from fsmxml._core.base.notes import note
from fsmxml._core.base.quoting import quote
from fsmxml._core.expressions.scanner import Scanner
from fsmxml._core.expressions.syntax import Syntax
from fsmxml._core.expressions.trees import chained
from fsmxml.errors import ParseError
from fsmxml.model import (
    Expression,
    LeftExtMul,
    MonElmt,
    Product,
    RightExtMul,
    Star,
    Sum,
    Weight,
    Zero,
)


@dataclass
class _Group:
    """The whole text, or the inside of brackets or of a series weight."""

    syntax: Syntax
    start: int
    closing: str = ""
    terms: list[Expression] = field(default_factory=list)
    factors: list[Expression] = field(default_factory=list)
    weights: list[Weight] = field(default_factory=list)  # to the left of the operand
    operand: Expression | None = None

    def weigh(self, weight: Weight) -> None:
        if self.operand is None:
            self.weights.append(weight)
        else:
            self.operand = RightExtMul(weight=weight, operand=self.operand)

    def end_factor(self) -> None:
        assert self.operand is not None
        factor, self.operand = self.operand, None
        while self.weights:
            factor = LeftExtMul(weight=self.weights.pop(), operand=factor)
        self.factors.append(factor)

    def end_term(self) -> None:
        self.end_factor()
        self.terms.append(chained(Product, self.factors))
        self.factors = []

    def result(self) -> Expression:
        self.end_term()
        return chained(Sum, self.terms)


def parse(text: str, syntax: Syntax, quietly: bool = False) -> Expression:
    """The expression that the text spells. Raises ParseError.

    Unless ``quietly``, a note tells of each letter that may have been meant as an operator.
    """
    signs = syntax.operators
    scanner = Scanner(text, signs.spaces_sym, syntax.synonyms)
    stack = [_Group(syntax, 0)]
    missed = scanner.error("")  # why the latest bracket did not open a tuple
    try:
        while True:
            group = stack[-1]
            scanner.tokens = group.syntax.tokens
            start = scanner.skip()
            if scanner.takes(signs.weight_opening):
                if isinstance(inner := group.syntax.weights, Syntax):
                    stack.append(_Group(inner, start, signs.weight_closing))
                else:
                    group.weigh(_number(scanner, group.syntax))
            elif group.operand is None:
                try:
                    _atom(scanner, group)
                except ParseError as error:
                    scanner.at = start
                    if not scanner.takes(signs.open_par):
                        raise
                    missed = max(missed, error, key=_column)
                    stack.append(_Group(group.syntax, start, signs.close_par))
            elif scanner.takes(signs.star_sym):
                group.operand = Star(operand=group.operand)
            elif scanner.takes(signs.plus_sym):
                group.end_term()
            elif start == len(text):
                if group.closing:
                    raise scanner.error(f"this needs a closing {quote(group.closing)}", group.start)
                for letter, doubt in () if quietly else scanner.doubts.items():
                    note(f"{quote(letter)} {doubt}")
                if not quietly and _may_mean_digits(scanner):
                    note(
                        "with no alphabet listed, 0 was read as zero and 1 as the empty word; "
                        "list the letters, or write \\0 and \\1 for the digits"
                    )
                return group.result()
            elif group.closing and scanner.takes(group.closing):
                stack.pop()
                if group.closing == signs.close_par:
                    stack[-1].operand = group.result()
                else:
                    stack[-1].weigh(Weight(expression=group.result()))
            elif any(map(scanner.sees, (signs.close_par, signs.weight_closing, ","))):
                raise scanner.expected(quote(group.closing) if group.closing else "an operator")
            else:
                scanner.takes(signs.times_sym)
                group.end_factor()
    except ParseError as error:
        # Of a bracket's two readings, the one that got further is the one that was meant.
        raise (missed if missed.column > max(error.column, scanner.at + 1) else error) from None


def _may_mean_digits(scanner: Scanner) -> bool:
    """Nobody writes zero inside an expression, or the star of the empty word. (1+a) is usual."""
    if not scanner.bare or scanner.text.strip() in scanner.bare:
        return False
    return (
        "0" in scanner.bare
        or scanner.has_digits
        or bool(re.search(r"(?<![\\}])1\s*\*", scanner.text))
    )


def _column(error: ParseError) -> int:
    return error.column


def _atom(scanner: Scanner, group: _Group) -> None:
    syntax = group.syntax
    signs, monoid = syntax.operators, syntax.monoid
    if scanner.at == len(scanner.text) or any(
        map(
            scanner.sees,
            (
                signs.plus_sym,
                signs.times_sym,
                signs.star_sym,
                signs.weight_closing,
                signs.close_par,
            ),
        )
    ):
        raise scanner.expected("an expression")
    if scanner.takes_name(syntax.zero, monoid):
        group.operand = Zero()
        return
    group.operand = word = scanner.element(monoid)
    is_free = monoid.alphabet is not None
    if is_free and isinstance(word, MonElmt) and word.items[1:] and scanner.sees(signs.star_sym):
        group.operand = MonElmt(items=word.items[:-1])  # ab* is a.b*
        group.end_factor()
        group.operand = MonElmt(items=word.items[-1:])


def _number(scanner: Scanner, syntax: Syntax) -> Weight:
    closing, numbers = syntax.operators.weight_closing, syntax.weights
    assert isinstance(numbers, NumericalSemiring)
    opened, start = scanner.at - len(syntax.operators.weight_opening), scanner.skip()
    if (end := scanner.text.find(closing, start)) < 0:
        raise scanner.error(f"this needs a closing {quote(closing)}", opened)
    text = scanner.text[start:end].strip()
    text = dict(syntax.named_weights).get(text, text)
    try:
        parse_weight(numbers, text)
    except InvalidValue as unfit:
        hint = f" ({unfit.hint})" if unfit.hint else ""
        raise scanner.error(
            f"in {numbers}, the weight {quote(text)} {unfit.reason}{hint}"
        ) from None
    scanner.at = end + len(closing)
    return Weight(value=text)
