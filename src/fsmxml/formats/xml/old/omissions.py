"""Keeps track of what the 0.4 format cannot carry, to tell of it once."""

from collections.abc import Iterable
from typing import Any

from fsmxml._base.quoting import brief, listing, some
from fsmxml._generated.tags import TAGS
from fsmxml.binding.grammar import local_name
from fsmxml.binding.tables import Attribute, Slot
from fsmxml.formats.shared.notes import note
from fsmxml.model import Document

TARGET = "the 0.4 format"

# What the writer writes, or tells of itself: by the class, the fields that it reads. It takes the
# attributes of geometricData and drawingData by name, so it meets every one of those.
_DECORATION = "geometric_data drawing_data"
_READ = {
    "Document": "version items",
    "Automaton": f"name reading_dir value_type structure {_DECORATION}",
    "RegExp": "name value_type typed_reg_exp",
    "ValueType": "writing_data semiring monoid",
    "Semiring": "type set operations writing_data semiring monoid",
    "Monoid": "type gen_kind gen_descrip gen_sort gen_dim prod_dim writing_data component_sorts "
    "generators factors",
    "MonoidWritingData": "identity_sym times_sym",
    "MonGen": "value components",
    "AutomatonStruct": "states transitions",
    "State": f"id name key {_DECORATION}",
    "Transition": f"source target label {_DECORATION}",
    "Weight": "value expression",
    **dict.fromkeys(("Initial", "Final"), f"state label {_DECORATION}"),
    **dict.fromkeys(("States", "Transitions", "GenSort", "MonElmt"), "items"),
    **dict.fromkeys(("GenCompSort", "MonCompGen"), "value"),
    **dict.fromkeys(("Label", "TypedRegExp"), "expression"),
    **dict.fromkeys(("Sum", "Product"), "operands"),
    **dict.fromkeys(("Star", "LeftExtMul", "RightExtMul"), "weight operand"),
}
_LEFT_OUT_WHOLE = "ExpressionWritingData", "SemiringWritingData"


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

    def tell(self, document: Document) -> None:
        """Give the notes for a document that has been written."""
        kinds = sorted(self._kinds)
        if self._attributes:
            kinds.append(f"the geometry or drawing in {some(sorted(self._attributes))}")
        if kinds:
            note(f"{TARGET} has no place for {listing(kinds)}, which the meaning does not need")
        if unknown := _unknown_fields_in(document):
            note(f"what {TARGET} has no place for is left out: {listing(sorted(unknown), 'and')}")


def _unread(cls: type) -> list[Attribute | Slot]:
    tag, name = TAGS[cls], cls.__name__
    if name in _LEFT_OUT_WHOLE:
        return []
    is_by_name = name.endswith("Geometry") or name == "DrawingData"
    declared: list[Attribute | Slot] = [] if is_by_name else [*tag.attributes]
    declared += [slot for slot in tag.slots if slot.children]
    return [each for each in declared if each.field not in _READ.get(name, "").split()]


def _unknown_fields_in(document: Document) -> set[str]:
    """The attributes and elements in use that a revision of the schema has added."""
    unread = {cls: _unread(cls) for cls in TAGS}
    found: set[str] = set()
    pending: list[Any] = [document] if any(unread.values()) else []
    seen = set()
    while pending:
        obj = pending.pop()
        if type(obj) not in TAGS or id(obj) in seen:
            continue
        seen.add(id(obj))
        for each in unread[type(obj)]:
            if getattr(obj, each.field) not in (None, [], ()):
                found.add(
                    f"<{each.children[0].name}>" if isinstance(each, Slot) else f"`{each.name}`"
                )
        for slot in TAGS[type(obj)].slots:
            if slot not in unread[type(obj)]:
                held = getattr(obj, slot.field)
                pending += [held] if slot.most == 1 else held
    return found
