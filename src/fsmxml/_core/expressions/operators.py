"""The operators that have a meaning of their own, and the fold over them.

An operator that the schema gains is a type error in ``basic`` until it is either defined there in
terms of these, or added to ``Basic``. In the second case every match on ``Basic`` asks for it.
"""

from collections.abc import Callable, Sequence
from typing import Any, TypeAlias, TypeVar, assert_never

from fsmxml._core.mixins.node import fold, with_children
from fsmxml.model import Expression, LeftExtMul, MonElmt, One, Product, RightExtMul, Star, Sum, Zero

_R = TypeVar("_R")

Basic: TypeAlias = MonElmt | LeftExtMul | One | Sum | Product | Star | RightExtMul | Zero


def basic(node: Expression) -> Basic:
    """An expression of the same meaning whose outermost operator is a basic one."""
    if isinstance(node, Basic):
        return node
    assert_never(node)


def operands(node: Basic) -> tuple[Expression, ...]:
    """The expressions of the same type directly below this one."""
    match node:
        case MonElmt() | One() | Zero():
            return ()
        case LeftExtMul() | RightExtMul() | Star():
            return (node.operand,)
        case Sum() | Product():
            return node.operands
        case _:
            assert_never(node)


def fold_operators(root: Expression, visit: Callable[[Basic, Sequence[_R]], _R]) -> _R:
    """``fold`` over the operands. Weights and letters are not looked into."""

    def below(node: Any) -> tuple[Expression, ...]:
        return operands(basic(node))

    def visited(node: Any, results: Sequence[_R]) -> _R:
        return visit(basic(node), results)

    return fold(root, visited, below)


def with_operands(node: Basic, new: Sequence[Expression]) -> Basic:
    """A copy with other operands, and all else as it was."""
    rest = iter(new)
    return (
        with_children(node, lambda x: next(rest) if isinstance(x, Expression) else x)
        if new
        else node
    )


def has_node(root: Expression, is_wanted: Callable[[Basic], object]) -> bool:
    """Whether the expression or one of its operands, however deep, is such a node."""
    return fold_operators(root, lambda node, below: any(below) or bool(is_wanted(node)))
