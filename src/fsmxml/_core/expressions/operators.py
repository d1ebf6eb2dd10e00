"""The basic operators, which handwritten code matches on, and the fold over them.

When the schema gains an operator, mypy fails in the function ``basic``. Either define the new
operator there in terms of the basic ones, or add it to ``Basic``. In the second case, mypy then
lists every match on ``Basic`` that needs a case for it.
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
    """The expressions directly below this one. That of a series weight is not among them."""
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
    """Call ``visit`` from the leaves up, with each node and the results for its operands.

    Unlike ``fold``, this does not go into weights and letters.
    """

    def get_operands(node: Any) -> tuple[Expression, ...]:
        return operands(basic(node))

    def visit_as_basic(node: Any, results: Sequence[_R]) -> _R:
        return visit(basic(node), results)

    return fold(root, visit_as_basic, get_operands)


def with_operands(node: Basic, new_operands: Sequence[Expression]) -> Basic:
    """A copy with other operands, and all else as it was."""
    if not new_operands:
        return node
    remaining = iter(new_operands)

    def replace_operand(child: Any) -> Any:
        return next(remaining) if isinstance(child, Expression) else child

    return with_children(node, replace_operand)


def has_node(root: Expression, is_wanted: Callable[[Basic], object]) -> bool:
    """Whether the expression or one of its operands, however deep, passes the test."""

    def visit(node: Basic, found_in_operands: Sequence[bool]) -> bool:
        return any(found_in_operands) or bool(is_wanted(node))

    return fold_operators(root, visit)
