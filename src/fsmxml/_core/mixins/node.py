"""The base of the immutable classes, and the walks over trees of them.

Expressions nest deeper than Python recurses, so nothing here is recursive.
"""

from collections.abc import Callable, Iterator, Sequence
from typing import Any, Self, TypeVar, cast

from fsmxml._core.mixins.element import Element

_N = TypeVar("_N", bound="Node")
_R = TypeVar("_R")


class Node(Element):
    """An immutable element, which is compared, hashed and pickled at any depth."""

    __slots__ = ("_hash", "_stamp")
    _hash: int
    _stamp: object  # set on a label once it has passed every check; see rules/stamps.py

    def __eq__(self, other: object) -> bool:
        if type(other) is not type(self):
            return NotImplemented
        pending: list[tuple[object, object]] = [(self, other)]
        compared = set()  # pairs of ids, so that shared nodes are compared only once
        while pending:
            left, right = pending.pop()
            if left is right:
                continue
            if isinstance(left, Node) and type(left) is type(right):
                if (id(left), id(right)) not in compared:
                    compared.add((id(left), id(right)))
                    pending += zip(_field_values(left), _field_values(right), strict=True)
            elif type(left) is tuple and type(right) is tuple and len(left) == len(right):
                pending += zip(left, right, strict=True)
            elif left != right:
                return False
        return True

    def __hash__(self) -> int:
        if not hasattr(self, "_hash"):
            # The children are hashed first, so that hashing a node finds their hashes ready.
            for node in bottom_up(self, skip=lambda node: hasattr(node, "_hash")):
                object.__setattr__(node, "_hash", hash((type(node), *_field_values(node))))
        return self._hash

    def __reduce__(self) -> tuple[object, ...]:
        # The tree is pickled as a flat table. Each row is a node, and names its children's rows.
        row_by_id: dict[int, _Row] = {}
        table: list[tuple[type[Node], dict[str, object]]] = []
        for node in bottom_up(self):
            row_by_id[id(node)] = _Row(len(table))
            fields = _replace_in_fields(node, Node, lambda child: row_by_id[id(child)])
            table.append((type(node), fields))
        return _from_table, (table,)

    def __copy__(self) -> Self:
        return self

    def __deepcopy__(self, memo: object) -> Self:
        return self


def children(node: Node) -> list[Node]:
    """The nodes directly below this one."""
    found = []
    for value in _field_values(node):
        if isinstance(value, Node):
            found.append(value)
        elif type(value) is tuple:
            found += [item for item in value if isinstance(item, Node)]
    return found


def bottom_up(root: Node, skip: Callable[[Node], bool] = lambda node: False) -> Iterator[Node]:
    """Each distinct node once, from left to right, after all that is below it.

    A node for which ``skip`` is true is left out with all that is below it, unless it is the root.
    """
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
    """Compute a result for each node from the results of its children, and return the root's.

    ``visit`` takes a node and its children's results. ``below`` says what its children are. Each
    distinct node is visited once, from left to right, however often it is shared.
    """
    results: dict[int, _R] = {}
    kept_alive = []  # ``below`` may make new nodes, and keeping them keeps their ids unique
    # A node is on the stack twice: first with None, and then with its children, which go above it.
    pending: list[tuple[Node, Sequence[Node] | None]] = [(root, None)]
    while pending:
        node, child_nodes = pending.pop()
        if child_nodes is not None:
            results[id(node)] = visit(node, [results[id(child)] for child in child_nodes])
        elif id(node) not in results:
            child_nodes = below(node)
            kept_alive.append(child_nodes)
            pending.append((node, child_nodes))
            pending += [(child, None) for child in reversed(child_nodes)]
    return results[id(root)]


def rebuild(root: _N, change: Callable[[Node], Node]) -> _N:
    """A copy in which ``change`` has replaced each node by one of its kind, from the leaves up."""

    def visit(node: Node, new_children: Sequence[Node]) -> Node:
        remaining = iter(new_children)
        return change(with_children(node, lambda _: next(remaining)))

    return cast(_N, fold(root, visit))


def height(root: Node) -> int:
    """How many levels of elements the tree has in a file."""
    return fold(root, lambda _, heights: 1 + max(heights, default=0))


def with_children(node: _N, replacement: Callable[[Node], Node]) -> _N:
    """A copy in which each node directly below is replaced."""
    return type(node)(**_replace_in_fields(node, Node, replacement))


class _Row(int):
    """In a pickle, this stands for the child that is in that row of the table."""

    __slots__ = ()


def _field_values(node: Node) -> list[object]:
    return [getattr(node, name) for name in node.__dataclass_fields__]


def _replace_in_fields(
    source: Node | dict[str, object], cls: type, replacement: Callable[[Any], object]
) -> dict[str, object]:
    """The fields by name, with each instance of ``cls`` replaced, also inside a tuple."""

    def replace(value: object) -> object:
        return replacement(value) if isinstance(value, cls) else value

    if isinstance(source, Node):
        source = dict(zip(source.__dataclass_fields__, _field_values(source), strict=True))
    return {
        name: tuple(map(replace, value)) if type(value) is tuple else replace(value)
        for name, value in source.items()
    }


def _from_table(table: list[tuple[type[Node], dict[str, object]]]) -> Node:
    """Unpickle a tree. Pickles name this function, and the root is in the last row."""
    nodes: list[Node] = []
    for cls, fields in table:
        nodes.append(cls(**_replace_in_fields(fields, _Row, nodes.__getitem__)))
    return nodes[-1]
