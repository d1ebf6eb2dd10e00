"""Writes well-typed objects as indented XML."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping
from itertools import islice
from typing import Any

from fsmxml.binding import foreign
from fsmxml.binding.tables import Vocabulary, spellings
from fsmxml.mixins.node import Node

Spelled = tuple[str, list[tuple[str, Any]]]
"""An element's attributes as text, and its children with their names."""
Spell = Callable[["Writer", Any], Spelled]
SpellBatch = Callable[["Writer", Iterable[Any], int], str]

_BATCH = 512
_MOST_INDENT = 40  # levels; without a cap, a deep expression would grow with its depth squared
_INDENTS = ["  " * depth for depth in range(_MOST_INDENT + 1)]
_MOST_LEAVES = 20_000
_MOST_SHARED = 4 * 2**20  # characters


class Writer:
    """Text is joined directly: lxml's incremental writer takes several calls for each element."""

    def __init__(
        self,
        vocabulary: Vocabulary,
        spell: Mapping[type, Spell],
        spell_batch: Mapping[type, SpellBatch],
        in_2008: bool,
    ) -> None:
        self.in_2008 = in_2008
        self.names = {
            cls: {c.type: spellings(c, in_2008)[0] for slot in tag.slots for c in slot.children}
            for cls, tag in vocabulary.tags.items()
        }
        self._vocabulary = vocabulary
        self._namespace = vocabulary.namespace_2008 if in_2008 else vocabulary.namespace
        self._spell = spell
        self._spell_batch = spell_batch
        self._shared: dict[int, tuple[object, str, int, str]] = {}
        self._shared_size = 0
        self._leaves: dict[int, tuple[object, str, str]] = {}  # immutable, with no children

    def document(self, root: object) -> Iterator[str]:
        """The whole file, in pieces of moderate size."""
        yield '<?xml version="1.0" encoding="UTF-8"?>\n'
        name = spellings(self._vocabulary.root, self.in_2008)[0]
        declaration = f' xmlns="{self._namespace}"' if self._namespace else ""
        yield from self._stream(name, root, 0, declaration)

    def _stream(self, name: str, obj: Any, depth: int, declaration: str = "") -> Iterator[str]:
        tag = self._vocabulary.tags.get(type(obj))
        if tag is None or not tag.streamed:
            yield self.element(name, obj, depth)
            return
        attributes, kids = self._spell[type(obj)](self, obj)
        content = self._content(obj, kids, depth + 1)
        start = f"{self.indent(depth)}<{name}{declaration}{attributes}"
        if first := next(content, ""):
            yield f"{start}>\n{first}"
            yield from content
            yield f"{self.indent(depth)}</{name}>\n"
        else:
            yield f"{start}/>\n"

    def _content(self, obj: Any, kids: list[tuple[str, Any]], depth: int) -> Iterator[str]:
        if spell_batch := self._spell_batch.get(type(obj)):
            items = iter(getattr(obj, self._vocabulary.tags[type(obj)].slots[0].field))
            while text := spell_batch(self, islice(items, _BATCH), depth):
                yield text
        for name, kid in kids:
            yield from self._stream(name, kid, depth)

    def element(self, name: str, obj: Any, depth: int) -> str:
        """One element. A loop, as expressions nest deeper than Python recurses."""
        lines = []
        leaves = self._leaves
        pending: list[Any] = [(name, obj, depth)]
        while pending:
            top = pending.pop()
            if type(top) is str:
                lines.append(top)
                continue
            name, obj, depth = top
            indent = _INDENTS[depth] if depth < _MOST_INDENT else _INDENTS[-1]
            leaf = leaves.get(id(obj))
            if leaf is not None and leaf[1] == name:
                lines.append(indent + leaf[2])
            elif not name:
                renamed = {self._vocabulary.namespace: self._namespace}
                lines.append(f"{indent}{foreign.write(obj, renamed, self._namespace)}\n")
            elif type(obj) is str:
                lines.append(f"{indent}<{name}>{obj}</{name}>\n")
            else:
                attributes, kids = self._spell[type(obj)](self, obj)
                if kids:
                    lines.append(f"{indent}<{name}{attributes}>\n")
                    pending.append(f"{indent}</{name}>\n")
                    depth += 1
                    for inner, kid in reversed(kids):
                        pending.append((inner, kid, depth))
                else:
                    line = f"<{name}{attributes}/>\n"
                    lines.append(indent + line)
                    if isinstance(obj, Node) and len(leaves) < _MOST_LEAVES:
                        leaves[id(obj)] = obj, name, line
        return "".join(lines)

    def shared(self, name: str, obj: object, depth: int) -> str:
        """An immutable element, written once for all the items that share it."""
        known = self._shared.get(id(obj))
        if known is not None and known[1] == name and known[2] == depth:
            return known[3]
        text = self.element(name, obj, depth)
        self._shared_size += len(text)
        if self._shared_size > _MOST_SHARED:
            self._shared.clear()
            self._shared_size = len(text)
        self._shared[id(obj)] = obj, name, depth, text  # holding the object keeps its id unique
        return text

    @staticmethod
    def indent(depth: int) -> str:
        return _INDENTS[min(depth, _MOST_INDENT)]

    any_attributes = staticmethod(foreign.write_attributes)
