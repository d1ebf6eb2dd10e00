"""Keeps track of what the 0.4 format cannot carry, to tell of it once."""

from collections.abc import Iterable

from fsmxml._core.base.notes import note
from fsmxml._core.base.quoting import first_few, format_list, shorten
from fsmxml._core.binding.decoration import describe_decoration
from fsmxml._core.binding.grammar import local_name
from fsmxml._core.mixins.element import Element
from fsmxml._generated.tags import TAGS
from fsmxml.model import Document

TARGET = "the 0.4 format"

# What the writer either writes or records as it goes, in the phrases that ``left_out`` uses.
# Anything else in a document comes from a revised schema.
_HANDLED = {
    "the name",
    "state names",
    "keys",
    "drawing data",
    "writing data",
    "the layout",
    "the origin",
    "the shapes of arrows",
    "an editor's data in <geometricData>",
}


class Omissions:
    def __init__(self) -> None:
        self._phrases: set[str] = set()
        self._attributes: set[str] = set()

    def add(self, phrase: str) -> None:
        """Record something that is left out, and that the meaning does not need."""
        self._phrases.add(phrase)

    def add_attributes(self, names: Iterable[str]) -> None:
        """Record attributes of ``geometricData`` or ``drawingData``."""
        self._attributes.update(f"`{shorten(local_name(name))}`" for name in names)

    def add_children(self, data: object) -> None:
        """Record the elements in a ``geometricData``, a ``drawingData`` or a ``writingData``."""
        for slot in TAGS[type(data)].slots:
            if getattr(data, slot.field) not in (None, []):
                self.add(f"<{slot.children[0].name}>" if slot.children else "editors' own elements")

    def give_notes(self, document: Document) -> None:
        """Tell the user what was left out of a document that has been written."""
        phrases = sorted(self._phrases)
        if self._attributes:
            phrases.append(f"the geometry or drawing in {first_few(sorted(self._attributes))}")
        if phrases:
            note(
                f"{TARGET} has no place for {format_list(phrases)}, which the meaning does not need"
            )
        elements: list[Element] = [document, *document.items]
        unhandled: list[str] = []
        for element in elements:
            unhandled += describe_decoration(element, _HANDLED)
        if unhandled:
            note(f"{TARGET} has no place for {format_list(dict.fromkeys(unhandled))}")
