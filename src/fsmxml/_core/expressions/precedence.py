"""The one printer of expressions. It sets the brackets, and a notation supplies all else."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from enum import IntEnum
from typing import Generic, NamedTuple, Protocol, TypeAlias, TypeVar, assert_never

from fsmxml._core.expressions.operators import basic
from fsmxml.model import Expression, LeftExtMul, MonElmt, One, Product, RightExtMul, Star, Sum, Zero

_P = TypeVar("_P")


class Binding(IntEnum):
    """How tightly a form holds together, from the loosest to the tightest."""

    SUM = 0
    TAPES = 1
    PRODUCT = 2
    WEIGHTED = 3
    STARRED = 4
    ATOM = 5


class Operand(NamedTuple, Generic[_P]):
    """An expression still to be printed. It is bracketed unless it binds as tightly as needed."""

    node: Expression
    notation: Notation[_P]
    needs: Binding = Binding.SUM


Part: TypeAlias = _P | Operand[_P]


class Form(NamedTuple, Generic[_P]):
    """One level of an expression."""

    binding: Binding
    parts: Sequence[Part[_P]]


class Notation(Protocol[_P]):
    """How each operator looks in the expressions of one type. ``_P`` is a piece of the output."""

    @property
    def brackets(self) -> tuple[_P, _P]: ...

    def shown(self, node: Expression) -> Expression:
        """The node without what the notation leaves unsaid."""

    def sum(self, left: Expression, right: Expression) -> Form[_P]: ...

    def product(self, left: Expression, right: Expression) -> Form[_P]: ...

    def star(self, operand: Expression) -> Form[_P]: ...

    def weighted(self, node: LeftExtMul | RightExtMul) -> Form[_P]: ...

    def zero(self) -> Form[_P]: ...

    def word(self, node: MonElmt | One) -> Form[_P]: ...


def pieces(parts: Sequence[Part[_P]]) -> Iterator[_P]:
    """The output, lazily. A loop, as expressions nest deeper than Python recurses."""
    pending = list(reversed(parts))
    while pending:
        top = pending.pop()
        if not isinstance(top, Operand):
            yield top
            continue
        form = _form(top.notation.shown(top.node), top.notation)
        if form.binding < top.needs:
            opening, closing = top.notation.brackets
            pending += closing, *reversed(form.parts), opening
        else:
            pending += reversed(form.parts)


def _form(expression: Expression, notation: Notation[_P]) -> Form[_P]:
    match node := basic(expression):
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
