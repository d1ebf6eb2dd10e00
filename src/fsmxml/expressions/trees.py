"""Operations on expression trees that need no value type. All are loops: trees are deep."""

from collections.abc import Callable, Iterator, Sequence
from itertools import groupby
from typing import Any

from fsmxml._base import limits
from fsmxml.mixins.node import Node, bottom_up, children, rebuilt, with_children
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
)

_SHORT = 16  # operands; up to here a chain is nested to the left, which needs no parentheses
_AROUND_A_LABEL = 6  # elements from the root of a file down to <label>


def operands(node: Expression) -> tuple[Expression, ...]:
    """The expressions of the same type directly below this one."""
    if isinstance(node, Sum | Product):
        return node.operands
    return (node.operand,) if isinstance(node, Star | LeftExtMul | RightExtMul) else ()


def post_order(root: Expression) -> Iterator[Expression]:
    """Each distinct node after its operands. Weights and letters are not visited."""
    below: Any = operands
    nodes: Iterator[Any] = bottom_up(root, below=below)
    return nodes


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
    pending: list[Any] = [node]
    while pending:
        top = pending.pop()
        if type(top) is type(node):
            pending += reversed(top.operands)
        else:
            found.append(top)
    return found


def size(root: Node) -> int:
    """The number of elements that the tree has in a file."""
    return _measure(root, sum)


def fitted(root: Expression, around: int = _AROUND_A_LABEL) -> Expression:
    """The expression, with its chains balanced if it would be too deep for a file."""
    return regrouped(root) if around + _measure(root, max) > limits.MAX_DEPTH else root


def _measure(root: Node, combine: Callable[[list[int]], int]) -> int:
    found: dict[int, int] = {}
    for node in bottom_up(root):
        found[id(node)] = 1 + combine([0, *(found[id(child)] for child in children(node))])
    return found[id(root)]


def regrouped(root: Expression) -> Expression:
    """An equivalent expression with no long chain, and with neighbouring words joined."""

    def below(node: Node) -> Sequence[Node]:
        return chain_of(node) if isinstance(node, Sum | Product) else children(node)

    done: dict[int, Any] = {}
    for node in bottom_up(root, below=below):
        if isinstance(node, Sum | Product):
            items = [done[id(item)] for item in chain_of(node)]
            if isinstance(node, Product):
                runs = groupby(items, lambda item: isinstance(item, MonElmt))
                items = [x for words, run in runs for x in ([_joined([*run])] if words else run)]
            done[id(node)] = (chained if len(items) <= _SHORT else balanced)(type(node), items)
        else:
            done[id(node)] = with_children(node, lambda child: done[id(child)])
    result: Expression = done[id(root)]
    return result


def _joined(elements: Sequence[Any]) -> MonElmt | One:
    rows = [element.items for element in elements if isinstance(element, MonElmt)]
    if not rows:
        return One()
    if isinstance(rows[0][0], MonGen):
        return MonElmt(items=tuple(letter for row in rows for letter in row))
    return MonElmt(items=tuple(map(_joined, zip(*rows, strict=True))))


def mirrored(root: Expression) -> Expression:
    """The expression of the mirror images, on every tape and in series weights too."""

    def mirror(node: Node) -> Node:
        if isinstance(node, Product):
            return Product(operands=node.operands[::-1])
        if isinstance(node, MonElmt) and isinstance(node.items[0], MonGen):
            return MonElmt(items=node.items[::-1])
        if isinstance(node, LeftExtMul | RightExtMul) and node.weight.expression is not None:
            other = RightExtMul if isinstance(node, LeftExtMul) else LeftExtMul
            return other(weight=node.weight, operand=node.operand)
        return node

    result: Expression = rebuilt(root, mirror)
    return result
