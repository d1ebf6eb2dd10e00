"""The shapes of the generated tables."""

from typing import NamedTuple

from fsmxml._core.base import limits
from fsmxml._core.binding.scalars import Scalar

XSI = "http://www.w3.org/2001/XMLSchema-instance"


class Attribute(NamedTuple):
    name: str
    field: str
    scalar: Scalar
    required: bool = False
    in_2008: tuple[str, ...] = ()
    deviations: tuple[str, ...] = ()
    default: str | None = None  # as text

    @property
    def names(self) -> tuple[str, ...]:
        return self.name, *self.in_2008, *self.deviations


class Child(NamedTuple):
    name: str
    type: type | Scalar
    in_2008: tuple[str, ...] = ()
    deviations: tuple[str, ...] = ()

    @property
    def names(self) -> tuple[str, ...]:
        return self.name, *self.in_2008, *self.deviations


def spellings(named: Attribute | Child, in_2008: bool) -> tuple[str, ...]:
    """The names that are right in a dialect. The first is the one to write."""
    return named.in_2008 if in_2008 and named.in_2008 else (named.name,)


class Slot(NamedTuple):
    """A field that holds child elements. With no ``children``, it holds an editor's own."""

    field: str
    children: tuple[Child, ...]
    min_occurs: int
    max_occurs: int | None
    late: bool = False


class Tag(NamedTuple):
    cls: type
    attributes: tuple[Attribute, ...]
    slots: tuple[Slot, ...]
    any_attributes: str | None = None
    any_namespace: str | None = None
    frozen: bool = False
    streamed: bool = False
    batched: bool = False
    text: Attribute | None = None  # the text of an element that has attributes and no children
    meaning: tuple[str, ...] = ()  # the fields that the schema says may bear on weights

    @property
    def values(self) -> tuple[Attribute, ...]:
        """The attributes, and the text if it has any."""
        return (*self.attributes, self.text) if self.text else self.attributes

    @property
    def parts(self) -> tuple[Attribute | Slot, ...]:
        """All that the schema declares in it."""
        return *self.slots, *self.values

    @property
    def fields(self) -> tuple[str, ...]:
        """The names of all of the class's fields."""
        return *(each.field for each in self.parts), *filter(None, [self.any_attributes])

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
    namespace: str
    namespace_2008: str
    deviant_namespaces: tuple[str, ...]
    root: Child
    tags: dict[type, Tag]
