"""Parses the text of an expression.

Text may nest deeper than Python recurses, so the parser is a loop with a stack of open brackets.
"""

from dataclasses import dataclass, field

from fsmxml._core.algebra.semirings import NumericalSemiring, parse_weight
from fsmxml._core.base.lexical import InvalidValue
from fsmxml._core.base.notes import note
from fsmxml._core.base.quoting import quote
from fsmxml._core.expressions.doubts import list_doubts
from fsmxml._core.expressions.scanner import Scanner
from fsmxml._core.expressions.syntax import Syntax
from fsmxml._core.expressions.trees import left_nested_tree
from fsmxml.errors import ParseError
from fsmxml.model import (
    Expression,
    LeftExtMul,
    MonElmt,
    One,
    Product,
    RightExtMul,
    Star,
    Sum,
    Weight,
    Zero,
)


@dataclass
class _Group:
    """What has been read of the whole text, of the inside of brackets, or of a series weight.

    A group is a sum of terms, and a term is a product of factors. A factor is an operand with the
    weights on its left. Stars and weights on its right become part of the operand at once.
    """

    syntax: Syntax
    start: int  # where it was opened
    closing: str = ""  # the token that closes it; the whole text has none
    terms: list[Expression] = field(default_factory=list)
    factors: list[Expression] = field(default_factory=list)  # of the current term
    left_weights: list[Weight] = field(default_factory=list)  # of the current factor
    operand: Expression | None = None  # of the current factor, once it has been read

    def add_weight(self, weight: Weight) -> None:
        if self.operand is None:
            self.left_weights.append(weight)
        else:
            self.operand = RightExtMul(weight=weight, operand=self.operand)

    def end_factor(self) -> None:
        assert self.operand is not None
        factor = self.operand
        while self.left_weights:
            factor = LeftExtMul(weight=self.left_weights.pop(), operand=factor)
        self.factors.append(factor)
        self.operand = None

    def end_term(self) -> None:
        self.end_factor()
        self.terms.append(left_nested_tree(Product, self.factors))
        self.factors = []

    def finish(self) -> Expression:
        self.end_term()
        return left_nested_tree(Sum, self.terms)


def parse(text: str, syntax: Syntax, quietly: bool = False) -> Expression:
    """The expression that the text spells. Raises ParseError.

    Unless ``quietly``, notes tell of all that may have been meant otherwise than it was read.
    """
    operators = syntax.operators
    scanner = Scanner(text, syntax)
    stack = [_Group(syntax, start=0)]
    # A bracket may open a tuple or a group, and the tuple is tried first. Of the attempts that
    # failed, this is the error of the one that got furthest.
    tuple_error = scanner.error("")
    try:
        while True:
            group = stack[-1]
            scanner.reserved = group.syntax.tokens
            start = scanner.skip_spaces()
            if scanner.accept(operators.weight_opening):
                weights = group.syntax.weights
                if isinstance(weights, Syntax):
                    stack.append(_Group(weights, start, operators.weight_closing))
                else:
                    group.add_weight(_read_numerical_weight(scanner, group.syntax))
            elif group.operand is None:
                try:
                    _read_operand(scanner, group)
                except ParseError as error:
                    scanner.position = start
                    if not scanner.accept(operators.open_par):
                        raise
                    if error.column > tuple_error.column:
                        tuple_error = error
                    stack.append(_Group(group.syntax, start, operators.close_par))
            elif scanner.accept(operators.star_sym):
                if isinstance(group.operand, One) and not group.left_weights:
                    scanner.seen.has_starred_one = True
                group.operand = Star(operand=group.operand)
            elif scanner.accept(operators.plus_sym):
                group.end_term()
            elif start == len(text):
                if group.closing:
                    raise scanner.error(f"this needs a closing {quote(group.closing)}", group.start)
                break
            elif group.closing and scanner.accept(group.closing):
                stack.pop()
                outer_group = stack[-1]
                if group.closing == operators.close_par:
                    outer_group.operand = group.finish()
                else:
                    outer_group.add_weight(Weight(expression=group.finish()))
            elif any(map(scanner.is_at, (operators.close_par, operators.weight_closing, ","))):
                raise scanner.unexpected(quote(group.closing) if group.closing else "an operator")
            else:
                scanner.accept(operators.times_sym)  # the sign of a product may be left out
                group.end_factor()
    except ParseError as error:
        # Of a bracket's two readings, the one that got further is the one that was meant.
        if tuple_error.column > max(error.column, scanner.position + 1):
            raise tuple_error from None
        raise error from None
    if not quietly:
        for message in list_doubts(text, syntax, scanner.seen):
            note(message)
    return group.finish()


def _read_operand(scanner: Scanner, group: _Group) -> None:
    """Read zero or an element of the monoid, and make it the group's operand."""
    syntax = group.syntax
    operators = syntax.operators
    cannot_start_operand = (
        operators.plus_sym,
        operators.times_sym,
        operators.star_sym,
        operators.weight_closing,
        operators.close_par,
    )
    if scanner.position == len(scanner.text) or any(map(scanner.is_at, cannot_start_operand)):
        raise scanner.unexpected("an expression")
    if scanner.accept_constant(syntax.zero, syntax.monoid):
        group.operand = Zero()
        return
    element = scanner.read_element(syntax.monoid)
    is_free = syntax.monoid.alphabet is not None
    if (
        is_free
        and isinstance(element, MonElmt)
        and len(element.items) > 1
        and scanner.is_at(operators.star_sym)
    ):
        # A star takes only the last letter of a word: ab* is a.b*.
        group.operand = MonElmt(items=element.items[:-1])
        group.end_factor()
        group.operand = MonElmt(items=element.items[-1:])
    else:
        group.operand = element


def _read_numerical_weight(scanner: Scanner, syntax: Syntax) -> Weight:
    """Read the rest of a weight whose opening token has just been read."""
    semiring = syntax.weights
    assert isinstance(semiring, NumericalSemiring)
    closing = syntax.operators.weight_closing
    opened_at = scanner.position - len(syntax.operators.weight_opening)
    start = scanner.skip_spaces()
    end = scanner.text.find(closing, start)
    if end < 0:
        raise scanner.error(f"this needs a closing {quote(closing)}", opened_at)
    text = scanner.text[start:end].strip()
    text = dict(syntax.named_weights).get(text, text)
    try:
        parse_weight(semiring, text)
    except InvalidValue as error:
        hint = f" ({error.hint})" if error.hint else ""
        reason = f"in {semiring}, the weight {quote(text)} {error.reason}{hint}"
        raise scanner.error(reason) from None
    scanner.position = end + len(closing)
    return Weight(value=text)
