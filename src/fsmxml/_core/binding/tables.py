"""The records in which ``_generated/tags.py`` describes the schema.

An attribute or an element may have three kinds of name. ``name`` is the schema's, which is
Vaucanson's spelling. ``in_2008`` has those of the 2008 reference, where they differ. ``deviations``
has those that some tool or an earlier schema wrote, which are read with a warning. ``old_names``
repeats those of earlier schemas, with the oldest first.
"""

from typing import NamedTuple

from fsmxml._core.base import limits
from fsmxml._core.binding.simple_types import SimpleType

XSI = "http://www.w3.org/2001/XMLSchema-instance"


class Attribute(NamedTuple):
    """An attribute, and the field that holds its value."""

    name: str
    field: str
    simple_type: SimpleType
    required: bool = False
    in_2008: tuple[str, ...] = ()
    deviations: tuple[str, ...] = ()
    default: str | None = None  # as text
    old_names: tuple[str, ...] = ()
    required_in: tuple[str, ...] = ()  # the versions of the format that require an optional one

    @property
    def names(self) -> tuple[str, ...]:
        return self.name, *self.in_2008, *self.deviations


class Child(NamedTuple):
    """An element that may stand in a slot."""

    name: str
    type: type | SimpleType  # its class, or the type of its text if it holds only text
    in_2008: tuple[str, ...] = ()
    deviations: tuple[str, ...] = ()
    old_names: tuple[str, ...] = ()

    @property
    def names(self) -> tuple[str, ...]:
        return self.name, *self.in_2008, *self.deviations


def spellings(named: Attribute | Child, in_2008: bool) -> tuple[str, ...]:
    """The names that are right in a dialect. The first is the one to write."""
    if in_2008 and named.in_2008:
        return named.in_2008
    return (named.name,)


class Slot(NamedTuple):
    """A field that holds child elements. If it lists no ``children``, it holds an editor's own."""

    field: str
    children: tuple[Child, ...]
    min_occurs: int
    max_occurs: int | None  # None is no limit
    late: bool = False  # whether standing after its place is only a warning


class Tag(NamedTuple):
    """An element type, which XSD calls a complex type, and its class."""

    cls: type
    attributes: tuple[Attribute, ...]
    slots: tuple[Slot, ...]
    any_attributes: str | None = None  # the field for undeclared attributes, if it takes any
    any_namespace: str | None = None  # the namespace that those must be in, if there is one
    frozen: bool = False  # whether its objects are immutable
    streamed: bool = False  # whether its children are read and written a few at a time
    batched: bool = False  # whether it is streamed and none of its children is
    text: Attribute | None = None  # the text of an element that has attributes and no children
    meaning: tuple[str, ...] = ()  # the fields that the schema says may bear on weights

    @property
    def values(self) -> tuple[Attribute, ...]:
        """The attributes, and the text if it has any."""
        return (*self.attributes, self.text) if self.text else self.attributes

    @property
    def parts(self) -> tuple[Attribute | Slot, ...]:
        """The slots, the attributes and the text."""
        return *self.slots, *self.values

    @property
    def fields(self) -> tuple[str, ...]:
        """The names of all of the class's fields."""
        declared = tuple([part.field for part in self.parts])
        if self.any_attributes:
            return *declared, self.any_attributes
        return declared

    @property
    def max_depth(self) -> int:
        """The depth at which an element of this type can no longer have children."""
        return limits.MAX_DEPTH if self.frozen else limits.MAX_STRUCTURE_DEPTH

    def admits_extra(self, name: str) -> bool:
        """Whether an attribute that the schema does not declare may stand here."""
        namespace, _, local = name.removeprefix("{").rpartition("}")
        # xsi:type and xsi:nil would change what the element is.
        if namespace == XSI and local not in ("schemaLocation", "noNamespaceSchemaLocation"):
            return False
        return self.any_attributes is not None and self.any_namespace in (None, namespace)


class Vocabulary(NamedTuple):
    """A whole schema."""

    namespace: str
    namespace_2008: str
    deviant_namespaces: tuple[str, ...]
    root: Child
    tags: dict[type, Tag]
