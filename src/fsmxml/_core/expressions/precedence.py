"""The printer that all notations of expressions share.

It walks the tree and decides where brackets are needed. A ``Notation`` says how each operator
looks, whether in plain text or in a picture.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from enum import IntEnum
from typing import Generic, NamedTuple, Protocol, TypeAlias, TypeVar, assert_never

from fsmxml._core.expressions.operators import basic
from fsmxml.model import Expression, LeftExtMul, MonElmt, One, Product, RightExtMul, Star, Sum, Zero

_P = TypeVar("_P")


class Precedence(IntEnum):
    """The precedence of an operator, from the loosest to the tightest."""

    SUM = 0
    TAPES = 1
    PRODUCT = 2
    WEIGHTED = 3
    STARRED = 4
    ATOM = 5


class Operand(NamedTuple, Generic[_P]):
    """An expression still to be printed. Below ``min_precedence``, it gets brackets."""

    node: Expression
    notation: Notation[_P]
    min_precedence: Precedence = Precedence.SUM


Part: TypeAlias = _P | Operand[_P]


class Form(NamedTuple, Generic[_P]):
    """How one operator is printed: pieces of output, with its operands between them."""

    precedence: Precedence
    parts: Sequence[Part[_P]]


class Notation(Protocol[_P]):
    """How each operator looks in the expressions of one type. ``_P`` is a piece of the output."""

    @property
    def brackets(self) -> tuple[_P, _P]: ...

    def simplify(self, node: Expression) -> Expression:
        """The node to print in place of this one, without what the notation leaves unsaid."""

    def sum(self, left: Expression, right: Expression) -> Form[_P]: ...

    def product(self, left: Expression, right: Expression) -> Form[_P]: ...

    def star(self, operand: Expression) -> Form[_P]: ...

    def weighted(self, node: LeftExtMul | RightExtMul) -> Form[_P]: ...

    def zero(self) -> Form[_P]: ...

    def word(self, node: MonElmt | One) -> Form[_P]: ...


def print_pieces(parts: Sequence[Part[_P]]) -> Iterator[_P]:
    """Yield the output piece by piece. This is a loop, as expressions nest very deeply."""
    stack = list(reversed(parts))  # the next part is on top
    while stack:
        part = stack.pop()
        if not isinstance(part, Operand):
            yield part
            continue
        notation = part.notation
        form = _form_of(notation.simplify(part.node), notation)
        if form.precedence < part.min_precedence:
            opening, closing = notation.brackets
            stack += (closing, *reversed(form.parts), opening)
        else:
            stack += reversed(form.parts)


def _form_of(expression: Expression, notation: Notation[_P]) -> Form[_P]:
    node = basic(expression)
    match node:
        case MonElmt() | One():
            return notation.word(node)
        case LeftExtMul() | RightExtMul():
            return notation.weighted(node)
        case Sum((left, right)):
            return notation.sum(left, right)
        case Product((left, right)):
            return notation.product(left, right)
        case Star(operand):
            return notation.star(operand)
        case Zero():
            return notation.zero()
        case _:
            assert_never(node)
