"""What the generated functions need to write well-typed objects as indented XML.

They join strings, since lxml's incremental writer takes several calls for each element.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from itertools import islice
from typing import Any, NamedTuple, TypeAlias, TypeVar

from fsmxml._core.base import limits
from fsmxml._core.base.cache import BoundedCache
from fsmxml._core.binding import foreign

_T = TypeVar("_T")

Write: TypeAlias = Callable[["Writer", Any, int], str]
"""Gives the text of an object at a depth."""

_BATCH = 512
_MOST_INDENT = 40  # levels; without a cap, a deep expression would grow with its depth squared
_MOST_SHARED = 2**20  # characters
_GAP = "\0"  # stands for text that is written later. No XML can hold it.

DEEPEST = limits.MAX_STRUCTURE_DEPTH + 1
"""The depth past which the generated functions do not recurse."""
INDENTS = ["  " * min(depth, _MOST_INDENT) for depth in range(DEEPEST + 3)]


class _Deferred(NamedTuple):
    write: Write
    obj: object


class Writer:
    """The state of writing one file."""

    def __init__(self, namespace: str, schema_namespace: str, in_2008: bool) -> None:
        self.in_2008 = in_2008
        self.declaration = f' xmlns="{namespace}"' if namespace else ""
        self.written: BoundedCache[int, str] = BoundedCache(_MOST_SHARED)  # by the object's id
        self._namespace = namespace
        self._renamed = {schema_namespace: namespace}
        self._deferred: list[_Deferred] = []

    def shared(self, write: Write, obj: object, depth: int) -> str:
        """The text of an immutable object, which is kept for the items that share it."""
        text = write(self, obj, depth)
        if self._deferred:
            text = self._filled(text)
        return self.written.keep(id(obj), text, len(text), holding=obj)

    def tree(self, write: Write, obj: object, depth: int) -> str:
        """The text of an immutable object, which may nest deeper than Python recurses."""
        text = write(self, obj, depth)
        return self._filled(text) if self._deferred else text

    def defer(self, write: Write, obj: object) -> str:
        """Leave a gap for an object that is too deep to write now."""
        self._deferred.append(_Deferred(write, obj))
        return _GAP

    def _filled(self, text: str) -> str:
        pieces: list[str] = []
        pending: list[str | _Deferred] = []
        while True:
            first, *others = text.split(_GAP)
            pieces.append(first)
            while others:
                pending += others.pop(), self._deferred.pop()
            if not pending:
                return "".join(pieces)
            top = pending.pop()
            # Indentation has stopped growing by now, so the count of levels can start again.
            text = top if isinstance(top, str) else top.write(self, top.obj, _MOST_INDENT)

    def editors_element(self, element: object, depth: int) -> str:
        return f"{INDENTS[depth]}{foreign.write(element, self._renamed, self._namespace)}\n"

    @staticmethod
    def indent(depth: int) -> str:
        return INDENTS[min(depth, _MOST_INDENT)]


def streamed(start: str, end: str, content: Iterator[str]) -> Iterator[str]:
    """An element in pieces. ``start`` is its start tag without the closing bracket."""
    if first := next(content, ""):
        yield f"{start}>\n{first}"
        yield from content
        yield end
    else:
        yield f"{start}/>\n"


def batches(items: Iterable[_T]) -> Iterator[list[_T]]:
    rest = iter(items)
    while batch := list(islice(rest, _BATCH)):
        yield batch
