"""Operations on expression trees that need no value type.

They do not recurse over the operators, since a tree may be deeper than Python allows. A *chain* is
a sum of sums or a product of products, however it is nested.
"""

from collections.abc import Sequence
from dataclasses import replace
from itertools import groupby
from typing import assert_never, cast

from fsmxml._core.base import limits
from fsmxml._core.expressions.operators import Basic, fold_operators, with_operands
from fsmxml._core.mixins.node import Node, children, fold, height, with_children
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
    Zero,
)

# A chain of up to so many operands is nested to the left, so that its text needs no brackets.
_MAX_UNBALANCED_CHAIN = 16
LABEL_DEPTH = 6  # how deep <label> lies in a file
TYPED_REG_EXP_DEPTH = 3  # how deep <typedRegExp> lies


def balanced_tree(cls: type[Sum] | type[Product], items: Sequence[Expression]) -> Expression:
    """The sum or product of one or more items, as a tree of the least height."""
    while len(items) > 1:
        next_level: list[Expression] = []
        for index in range(0, len(items) - 1, 2):
            next_level.append(cls(operands=(items[index], items[index + 1])))
        if len(items) % 2 == 1:
            next_level.append(items[-1])
        items = next_level
    return items[0]


def left_nested_tree(cls: type[Sum] | type[Product], items: Sequence[Expression]) -> Expression:
    """The sum or product of one or more items, nested to the left as text without brackets is."""
    result = items[0]
    for item in items[1:]:
        result = cls(operands=(result, item))
    return result


def _operands_of_chain(chain: Sum | Product) -> list[Expression]:
    """The operands of a sum of sums, or of a product of products, from left to right."""
    operands = []
    stack: list[Expression] = [chain]
    while stack:
        node = stack.pop()
        if isinstance(node, Sum | Product) and type(node) is type(chain):
            stack += reversed(node.operands)
        else:
            operands.append(node)
    return operands


def count_elements(root: Node) -> int:
    """The number of elements that the tree has in a file."""
    return fold(root, lambda _, child_counts: 1 + sum(child_counts))


def fit_depth_limit(root: Expression, parent_depth: int = LABEL_DEPTH) -> Expression:
    """The expression, with its chains balanced if it would be too deep for a file."""
    if parent_depth + height(root) > limits.MAX_DEPTH:
        return regroup(root)
    return root


def regroup(root: Expression) -> Expression:
    """Return an equivalent expression with long chains balanced and neighbouring words joined."""

    def get_children(node: Node) -> Sequence[Node]:
        return _operands_of_chain(node) if isinstance(node, Sum | Product) else children(node)

    def rebuild(node: Node, new_children: Sequence[Node]) -> Node:
        if not isinstance(node, Sum | Product):
            remaining = iter(new_children)
            return with_children(node, lambda _: next(remaining))
        operands = cast(Sequence[Expression], new_children)
        if isinstance(node, Product):
            operands = _join_neighbouring_words(operands)
        if len(operands) <= _MAX_UNBALANCED_CHAIN:
            return left_nested_tree(type(node), operands)
        return balanced_tree(type(node), operands)

    return cast(Expression, fold(root, rebuild, get_children))


def _join_neighbouring_words(factors: Sequence[Expression]) -> list[Expression]:
    result: list[Expression] = []
    for are_words, run in groupby(factors, lambda factor: isinstance(factor, MonElmt)):
        if are_words:
            result.append(_concatenate(list(run)))
        else:
            result += run
    return result


def _concatenate(elements: Sequence[Node]) -> MonElmt | One:
    """Return the product of elements of one monoid. Each is a ``monElmt`` or a ``one``."""
    contents = [element.items for element in elements if isinstance(element, MonElmt)]
    if not contents:
        return One()
    is_free_monoid = isinstance(contents[0][0], MonGen)
    if is_free_monoid:
        return MonElmt(items=tuple(letter for letters in contents for letter in letters))
    by_factor = zip(*contents, strict=True)
    return MonElmt(items=tuple(map(_concatenate, by_factor)))


def mirror_image(root: Expression) -> Expression:
    """The expression of the mirror images, on every tape and in series weights too."""

    def mirror_node(node: Basic, operands: Sequence[Expression]) -> Expression:
        match node:
            case Product():
                return with_operands(node, operands[::-1])
            case Sum() | Star() | One() | Zero():
                return with_operands(node, operands)
            case MonElmt():
                return _mirror_word(node)
            case LeftExtMul(weight) | RightExtMul(weight):
                if weight.expression is None:
                    return with_operands(node, operands)
                # Unlike numbers, series do not commute, so such a weight changes sides.
                other_side = RightExtMul if isinstance(node, LeftExtMul) else LeftExtMul
                new_weight = replace(weight, expression=mirror_image(weight.expression))
                return other_side(weight=new_weight, operand=operands[0])
            case _:
                assert_never(node)

    return fold_operators(root, mirror_node)


def _mirror_word(word: MonElmt) -> MonElmt:
    if isinstance(word.items[0], MonGen):
        return replace(word, items=word.items[::-1])
    tapes = [_mirror_word(item) if isinstance(item, MonElmt) else item for item in word.items]
    return replace(word, items=tuple(tapes))
