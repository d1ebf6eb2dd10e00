"""Keeps track of what the 0.4 format cannot carry, to tell of it once."""

from collections.abc import Iterable

from fsmxml._core.base.notes import note
from fsmxml._core.base.quoting import brief, first_few, listing
from fsmxml._core.binding.decoration import left_out
from fsmxml._core.binding.grammar import local_name
from fsmxml._core.mixins.element import Element
from fsmxml._generated.tags import TAGS
from fsmxml.model import Document

TARGET = "the 0.4 format"

# What the writer writes, or tells of as it goes. Anything else comes from a revised schema.
_KNOWN = {
    *("the name", "state names", "keys", "drawing data", "writing data"),
    *("the layout", "the origin", "the shapes of arrows", "an editor's data in <geometricData>"),
}


class Omissions:
    def __init__(self) -> None:
        self._kinds: set[str] = set()
        self._attributes: set[str] = set()

    def add(self, kind: str) -> None:
        """Record something that the meaning does not need, as a phrase."""
        self._kinds.add(kind)

    def add_attributes(self, names: Iterable[str]) -> None:
        """Record attributes of ``geometricData`` or ``drawingData``."""
        self._attributes.update(f"`{brief(local_name(name))}`" for name in names)

    def add_children(self, data: object) -> None:
        """Record the elements in a ``geometricData``, a ``drawingData`` or a ``writingData``."""
        for slot in TAGS[type(data)].slots:
            if getattr(data, slot.field) not in (None, []):
                self.add(f"<{slot.children[0].name}>" if slot.children else "editors' own elements")

    def tell(self, document: Document) -> None:
        """Give the notes for a document that has been written."""
        kinds = sorted(self._kinds)
        if self._attributes:
            kinds.append(f"the geometry or drawing in {first_few(sorted(self._attributes))}")
        if kinds:
            note(f"{TARGET} has no place for {listing(kinds)}, which the meaning does not need")
        held: list[Element] = [document, *document.items]
        if unknown := dict.fromkeys(words for each in held for words in left_out(each, _KNOWN)):
            note(f"{TARGET} has no place for {listing(unknown)}")
