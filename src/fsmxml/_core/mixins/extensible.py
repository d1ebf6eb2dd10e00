"""Typed access to an editor's own children."""

from typing import TypeVar

_T = TypeVar("_T")


class ExtensibleMixin:
    """The base of each class that has a field for an editor's elements."""

    __slots__ = ()

    def extras(self, cls: type[_T]) -> list[_T]:
        """Return the editor's children of one kind, as instances of its xsdata dataclass.

        A child that was read from a file is converted, so changing the result does not change it.

        Raises:
            ValidationError: A child has the name of the class and does not fit it.
        """
        from fsmxml._core.binding.typed_extras import children_of_class
        from fsmxml._core.binding.xml_attributes import element_name
        from fsmxml._generated.tags import TAGS

        (wildcard_field,) = (slot.field for slot in TAGS[type(self)].slots if not slot.children)
        return children_of_class(getattr(self, wildcard_field), cls, element_name(type(self)))
