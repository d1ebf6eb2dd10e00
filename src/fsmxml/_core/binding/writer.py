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

WriteFunction: TypeAlias = Callable[["Writer", Any, int], str]
"""A generated function, which gives the text of an object at a depth."""

_BATCH_SIZE = 512
# Past this many levels the indentation stops growing. Otherwise the text of a deep expression would
# grow with the square of its depth.
_MAX_INDENT = 40
_MAX_CACHED_CHARACTERS = 2**20
# This stands in for the text of a deferred object. No XML can hold the character.
_GAP = "\0"

RECURSION_LIMIT = limits.MAX_STRUCTURE_DEPTH + 1
"""The depth past which the generated functions defer an object, and do not recurse."""
INDENTS = ["  " * min(depth, _MAX_INDENT) for depth in range(RECURSION_LIMIT + 3)]


class _Deferred(NamedTuple):
    write: WriteFunction
    obj: object


class Writer:
    """The state of writing one file."""

    def __init__(self, namespace: str, schema_namespace: str, in_2008: bool) -> None:
        self.in_2008 = in_2008
        self.declaration = f' xmlns="{namespace}"' if namespace else ""
        self.text_by_id: BoundedCache[int, str] = BoundedCache(_MAX_CACHED_CHARACTERS)
        self._in_scope = {"": schema_namespace}
        # An editor's element in the schema's namespace goes into the dialect's. If the dialect has
        # none, it can only inherit that, since xmlns="" marks an element that never had one.
        self._replaced_defaults = {schema_namespace: namespace} if namespace else {}
        self._deferred: list[_Deferred] = []

    def write_and_cache(self, write: WriteFunction, obj: object, depth: int) -> str:
        """Like ``write_deep``, and keeps the text for the next item that shares the object."""
        text = write(self, obj, depth)
        if self._deferred:
            text = self._fill_gaps(text)
        return self.text_by_id.keep(id(obj), text, len(text), holding=obj)

    def write_deep(self, write: WriteFunction, obj: object, depth: int) -> str:
        """The text of an immutable object, which may nest deeper than Python recurses."""
        text = write(self, obj, depth)
        return self._fill_gaps(text) if self._deferred else text

    def defer(self, write: WriteFunction, obj: object) -> str:
        """Leave a gap for an object that is too deep to write now."""
        self._deferred.append(_Deferred(write, obj))
        return _GAP

    def _fill_gaps(self, text: str) -> str:
        """Write each deferred object into its gap. That may leave further gaps to fill."""
        pieces: list[str] = []
        pending: list[str | _Deferred] = []  # a stack, with what comes next in the file on top
        while True:
            before_first_gap, *after_each_gap = text.split(_GAP)
            pieces.append(before_first_gap)
            while after_each_gap:
                pending.append(after_each_gap.pop())
                pending.append(self._deferred.pop())
            if not pending:
                return "".join(pieces)
            upcoming = pending.pop()
            if isinstance(upcoming, str):
                text = upcoming
            else:
                # Indentation has stopped growing by now, so the count of levels can start again.
                text = upcoming.write(self, upcoming.obj, _MAX_INDENT)

    def write_editors_element(self, element: object, depth: int) -> str:
        text = foreign.write_element(element, self._in_scope, self._replaced_defaults)
        return f"{INDENTS[depth]}{text}\n"

    @staticmethod
    def indent(depth: int) -> str:
        return INDENTS[min(depth, _MAX_INDENT)]


def write_streamed(start: str, end: str, content: Iterator[str]) -> Iterator[str]:
    """An element in pieces. ``start`` is its start tag without the closing bracket."""
    if first := next(content, ""):
        yield f"{start}>\n{first}"
        yield from content
        yield end
    else:
        yield f"{start}/>\n"


def in_batches(items: Iterable[_T]) -> Iterator[list[_T]]:
    rest = iter(items)
    while batch := list(islice(rest, _BATCH_SIZE)):
        yield batch
