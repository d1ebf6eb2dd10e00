"""Operations on expression trees that need no value type. All are loops: trees are deep."""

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

_SHORT = 16  # operands; up to here a chain is nested to the left, which needs no parentheses
_AROUND_A_LABEL = 6  # elements from the root of a file down to <label>
AROUND_AN_EXPRESSION = 3  # and down to <typedRegExp>


def balanced(kind: type[Sum] | type[Product], items: Sequence[Expression]) -> Expression:
    """The sum or product of one or more items, as a tree of the least height."""
    while len(items) > 1:
        pairs = (tuple(items[at : at + 2]) for at in range(0, len(items), 2))
        items = [kind(operands=pair) if len(pair) == 2 else pair[0] for pair in pairs]
    return items[0]


def chained(kind: type[Sum] | type[Product], items: Sequence[Expression]) -> Expression:
    """The sum or product of one or more items, nested to the left as text without brackets is."""
    result = items[0]
    for item in items[1:]:
        result = kind(operands=(result, item))
    return result


def chain_of(node: Sum | Product) -> list[Expression]:
    """The operands of a sum of sums, or of a product of products."""
    found = []
    pending: list[Expression] = [node]
    while pending:
        top = pending.pop()
        if isinstance(top, Sum | Product) and type(top) is type(node):
            pending += reversed(top.operands)
        else:
            found.append(top)
    return found


def size(root: Node) -> int:
    """The number of elements that the tree has in a file."""
    return fold(root, lambda _, below: 1 + sum(below))


def fitted(root: Expression, around: int = _AROUND_A_LABEL) -> Expression:
    """The expression, with its chains balanced if it would be too deep for a file."""
    return regrouped(root) if around + height(root) > limits.MAX_DEPTH else root


def regrouped(root: Expression) -> Expression:
    """An equivalent expression with no long chain, and with neighbouring words joined."""

    def below(node: Node) -> Sequence[Node]:
        return chain_of(node) if isinstance(node, Sum | Product) else children(node)

    def visit(node: Node, new: Sequence[Node]) -> Node:
        if not isinstance(node, Sum | Product):
            rest = iter(new)
            return with_children(node, lambda _: next(rest))
        items = cast(Sequence[Expression], new)
        if isinstance(node, Product):
            runs = groupby(items, lambda item: isinstance(item, MonElmt))
            items = [x for words, run in runs for x in ([_joined([*run])] if words else run)]
        return (chained if len(items) <= _SHORT else balanced)(type(node), items)

    return cast(Expression, fold(root, visit, below))


def _joined(elements: Sequence[Node]) -> MonElmt | One:
    rows = [element.items for element in elements if isinstance(element, MonElmt)]
    if not rows:
        return One()
    if isinstance(rows[0][0], MonGen):
        return MonElmt(items=tuple(letter for row in rows for letter in row))
    return MonElmt(items=tuple(map(_joined, zip(*rows, strict=True))))


def mirrored(root: Expression) -> Expression:
    """The expression of the mirror images, on every tape and in series weights too."""

    def mirror(node: Basic, below: Sequence[Expression]) -> Expression:
        match node:
            case Product():
                return with_operands(node, below[::-1])
            case Sum() | Star() | One() | Zero():
                return with_operands(node, below)
            case MonElmt():
                return _mirrored_word(node)
            case LeftExtMul(weight) | RightExtMul(weight):
                if weight.expression is None:
                    return with_operands(node, below)
                other = RightExtMul if isinstance(node, LeftExtMul) else LeftExtMul
                series = replace(weight, expression=mirrored(weight.expression))
                return other(weight=series, operand=below[0])
            case _:
                assert_never(node)

    return fold_operators(root, mirror)


def _mirrored_word(word: MonElmt) -> MonElmt:
    if isinstance(word.items[0], MonGen):
        return replace(word, items=word.items[::-1])
    tapes = (_mirrored_word(each) if isinstance(each, MonElmt) else each for each in word.items)
    return replace(word, items=tuple(tapes))
