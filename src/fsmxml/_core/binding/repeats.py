"""The one short cut in reading: an item whose text was read before need not be read again.

libxml2 writes a parsed list back in one call and in one normal form, where ``<`` only ever starts
a tag. If two items differ there only in the ids that they carry, the second is a copy of the
first with other ids. The short cut parses nothing else, and reports nothing.
"""

import re
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from lxml import etree
from lxml.etree import _Element

from fsmxml._core.base.cache import BoundedCache
from fsmxml._core.base.lexical import BLANKS
from fsmxml._core.binding.grammar import local_name
from fsmxml._core.binding.reader import ElementReader

_FEWEST = 48  # items; fewer are not worth writing back
_MOST_KNOWN = 2**21  # characters
_LONGEST_REST = 32  # batches that are read in full after the short cut did not pay


class Repeatable(NamedTuple):
    """The usual item of a long list."""

    name: str
    ids: tuple[str, ...]  # its required attributes, whose text is their value
    is_model: Callable[[Any], bool]  # whether an item has no mutable part, and so can be copied
    copies: Callable[..., list[object]]  # takes the models, and a list of the values of each id


class Repeats:
    """The items that have been seen in one list."""

    def __init__(self, reader: ElementReader, item: Repeatable) -> None:
        self._reader = reader
        self._item = item
        self._models: BoundedCache[str, object] = BoundedCache(_MOST_KNOWN)  # by the text after ids
        self._rest = 0
        self._next_rest = 1

    def read(
        self, parent: _Element, ready: int, read_one: Callable[[_Element, int], object]
    ) -> list[object]:
        """The objects for as many of the first ``ready`` children as are usual items.

        ``read_one`` takes a child and its index, and reads it and its tail in full.
        """
        self._rest -= 1
        if ready < _FEWEST or self._rest >= 0:
            return []
        texts, columns = self._cut(parent, ready)
        models = list(map(self._models.get, texts))
        read: dict[int, object] = {}
        wasted = 0
        children: Sequence[_Element] = () if all(models) else parent[:ready]
        for index, child in enumerate(children[: len(texts)]):
            model = models[index] = models[index] or self._models.get(texts[index])
            if model is None:
                if not self._is_one_item(texts[index], self._name(parent)):
                    del models[index:]
                    break
                shared, faults = len(self._reader.shared), self._reader.findings.total
                model = read[index] = models[index] = read_one(child, index)
                if self._reader.findings.total == faults and self._item.is_model(model):
                    (kept,) = self._item.copies([model], *columns)  # the caller may change its own
                    self._models.keep(texts[index], kept, len(texts[index]))
                    wasted += len(self._reader.shared) != shared  # its label may never come again
                else:
                    wasted += 1
        self._pace(paid=2 * (len(models) - wasted) > ready)
        if len(read) == len(models):
            return models
        items = self._item.copies(models, *columns)
        for index, item in read.items():
            items[index] = item
        return items

    def _name(self, parent: _Element) -> str:
        return f"{parent.prefix}:{self._item.name}" if parent.prefix else self._item.name

    def _cut(self, parent: _Element, ready: int) -> tuple[list[str], list[list[str]]]:
        """The text from the ids of each usual item up to the next one; and the ids."""
        ids, first = self._item.ids, parent[0]
        order = first.keys()[: len(ids)]
        if local_name(str(first.tag)) != self._item.name or sorted(order) != sorted(ids):
            return [], []
        start = re.escape(f"<{self._name(parent)}")
        pattern = start + "".join(f' {re.escape(name)}="([^"&]*)"' for name in order)
        before, *parts = re.split(pattern, etree.tostring(parent, encoding=str, with_tail=False))
        if before.count("<") != 1:
            return [], []
        step = len(ids) + 1
        texts = parts[len(ids) :: step][:ready]
        return texts, [parts[order.index(name) :: step] for name in ids]

    @staticmethod
    def _is_one_item(text: str, name: str) -> bool:
        """Whether the text ends the item whose start it follows, and holds no other."""
        if "<" not in text:
            return text.rstrip(BLANKS).endswith("/>")
        if text[: text.index(">")].endswith("/") or f"<{name}" in text:
            return False
        end = f"</{name}>"
        return text.count(end) == 1 and text.rstrip(BLANKS).endswith(end)

    def _pace(self, paid: bool) -> None:
        self._rest = 0 if paid else self._next_rest
        self._next_rest = 1 if paid else min(2 * self._next_rest, _LONGEST_REST)
