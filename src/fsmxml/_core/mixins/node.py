"""The base of the immutable classes. Expressions nest deeper than Python recurses."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any, Self, TypeVar, cast

from fsmxml._core.mixins.element import Element

_N = TypeVar("_N", bound="Node")
_R = TypeVar("_R")


class Node(Element):
    """Compares, hashes, copies and pickles with loops."""

    __slots__ = ("_hash", "_stamp")
    _hash: int
    _stamp: object  # set on a label once it has passed every check; see rules/stamps.py

    def __eq__(self, other: object) -> bool:
        if type(other) is not type(self):
            return NotImplemented
        pending: list[tuple[object, object]] = [(self, other)]
        compared = set()
        while pending:
            left, right = pending.pop()
            if left is right:
                continue
            if isinstance(left, Node) and type(left) is type(right):
                if (id(left), id(right)) not in compared:
                    compared.add((id(left), id(right)))
                    pending += zip(_values(left), _values(right), strict=True)
            elif type(left) is type(right) is tuple and len(left) == len(right):
                pending += zip(left, right, strict=True)
            elif left != right:
                return False
        return True

    def __hash__(self) -> int:
        if not hasattr(self, "_hash"):
            for node in bottom_up(self, skip=lambda node: hasattr(node, "_hash")):
                object.__setattr__(node, "_hash", hash((type(node), *_values(node))))
        return self._hash

    def __reduce__(self) -> tuple[object, ...]:
        rows: dict[int, _Row] = {}
        table: list[tuple[type[Node], dict[str, object]]] = []
        for node in bottom_up(self):
            rows[id(node)] = _Row(len(table))
            table.append((type(node), _replaced(node, Node, lambda child: rows[id(child)])))
        return _from_table, (table,)

    def __copy__(self) -> Self:
        return self

    def __deepcopy__(self, memo: object) -> Self:
        return self


def children(node: Node) -> list[Node]:
    """The nodes directly below this one."""
    found = []
    for value in _values(node):
        if isinstance(value, Node):
            found.append(value)
        elif type(value) is tuple:
            found += [item for item in value if isinstance(item, Node)]
    return found


def bottom_up(root: Node, skip: Callable[[Node], bool] = lambda node: False) -> Iterator[Node]:
    """Each distinct node once, from left to right, after all that is below it."""
    found: list[Node] = []

    def below(node: Node) -> list[Node]:
        return [child for child in children(node) if not skip(child)]

    fold(root, lambda node, _: found.append(node), below)
    return iter(found)


def fold(
    root: Node,
    visit: Callable[[Node, Sequence[_R]], _R],
    below: Callable[[Node], Sequence[Node]] = children,
) -> _R:
    """What ``visit`` makes of the root, given what it made of the nodes directly below.

    Each distinct node is visited once, from left to right, however often it is shared.
    """
    done: dict[int, _R] = {}
    held = []  # ``below`` may make new nodes, and holding them keeps their ids unique
    pending: list[tuple[Node, Sequence[Node] | None]] = [(root, None)]
    while pending:
        node, inner = pending.pop()
        if inner is not None:
            done[id(node)] = visit(node, [done[id(each)] for each in inner])
        elif id(node) not in done:
            held.append(inner := below(node))
            pending.append((node, inner))
            pending += [(each, None) for each in reversed(inner)]
    return done[id(root)]


def rebuilt(root: _N, change: Callable[[Node], Node]) -> _N:
    """A copy in which ``change`` has replaced each node by one of its kind, from the leaves up."""

    def visit(node: Node, new: Sequence[Node]) -> Node:
        rest = iter(new)
        return change(with_children(node, lambda _: next(rest)))

    return cast(_N, fold(root, visit))


def height(root: Node) -> int:
    """How many levels of elements the tree has in a file."""
    return fold(root, lambda _, below: 1 + max(below, default=0))


def with_children(node: _N, replacement: Callable[[Node], Node]) -> _N:
    """A copy in which each node directly below is replaced."""
    return type(node)(**_replaced(node, Node, replacement))


class _Row(int):
    """In a pickle, a child by its row in the table."""

    __slots__ = ()


def _values(node: Node) -> list[object]:
    return [getattr(node, name) for name in node.__dataclass_fields__]


def _replaced(
    source: Node | dict[str, object], kind: type, by: Callable[[Any], object]
) -> dict[str, object]:
    def one(value: object) -> object:
        return by(value) if isinstance(value, kind) else value

    if isinstance(source, Node):
        source = dict(zip(source.__dataclass_fields__, _values(source), strict=True))
    return {
        name: tuple(map(one, value)) if type(value) is tuple else one(value)
        for name, value in source.items()
    }


def _from_table(table: list[tuple[type[Node], dict[str, object]]]) -> Node:
    nodes: list[Node] = []
    for cls, fields in table:
        nodes.append(cls(**_replaced(fields, _Row, nodes.__getitem__)))
    return nodes[-1]
