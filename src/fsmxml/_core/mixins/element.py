"""The base of every binding class."""

from dataclasses import MISSING, Field
from enum import Enum
from typing import Any, ClassVar

# A repr shows at most so many items of a list, elements in all, and characters of one value.
_MAX_ITEMS = 6
_MAX_ELEMENTS = 40
_MAX_CHARACTERS = 80


class Element:
    """Gives a ``repr`` that leaves out what is absent and stays short however large the object."""

    __slots__ = ()
    __dataclass_fields__: ClassVar[dict[str, Field[Any]]]

    def __getstate__(self) -> object:
        # Pickle's protocols 0 and 1 refuse a class with slots unless it defines this method.
        return object.__getstate__(self)

    def __setstate__(self, state: tuple[None, dict[str, object]]) -> None:
        _, stored = state
        has_every_field = stored.keys() >= self.__dataclass_fields__.keys()
        if not has_every_field:
            stored = _add_new_fields(type(self), stored)
        for name, value in stored.items():
            setattr(self, name, value)

    def __str__(self) -> str:
        from fsmxml._core.expressions.summaries import summary

        return summary(self)

    def __repr__(self) -> str:
        return _ShortRepr().show(self)


class _ShortRepr:
    """Writes one ``repr``, and counts the elements that it has shown."""

    def __init__(self) -> None:
        self._elements_left = _MAX_ELEMENTS

    def show(self, value: object) -> str:
        if isinstance(value, Element):
            return self._show_element(value)
        if isinstance(value, list):
            return f"[{self._show_items(value)}]"
        if type(value) is tuple:
            comma = "," if len(value) == 1 else ""
            return f"({self._show_items(value)}{comma})"
        if isinstance(value, Enum):
            return f"{type(value).__name__}.{value.name}"
        text = repr(value)
        return text if len(text) <= _MAX_CHARACTERS else f"{text[:_MAX_CHARACTERS]}..."

    def _show_element(self, element: Element) -> str:
        self._elements_left -= 1
        if self._elements_left < 0:
            return f"{type(element).__name__}(...)"
        arguments = []
        for name in element.__dataclass_fields__:
            value = getattr(element, name)
            if not _is_absent(value):
                arguments.append(f"{name}={self.show(value)}")
        return f"{type(element).__name__}({', '.join(arguments)})"

    def _show_items(self, items: list[object] | tuple[object, ...]) -> str:
        texts = [self.show(item) for item in items[:_MAX_ITEMS]]
        if len(items) > _MAX_ITEMS:
            texts.append(f"...{len(items) - _MAX_ITEMS:,} more")
        return ", ".join(texts)


def value_or_default(element: Element, field: str) -> object:
    """The value of an attribute, or the schema's default for it if it is absent."""
    from fsmxml._generated.tags import TAGS

    value = getattr(element, field)
    if value is not None:
        return value
    attributes = TAGS[type(element)].attributes
    (declared,) = (attribute for attribute in attributes if attribute.field == field)
    return declared.simple_type.parse(declared.default or "")


def _add_new_fields(cls: type[Element], stored: dict[str, object]) -> dict[str, object]:
    """Complete the fields of a pickle that was made before the class gained some."""
    from fsmxml._core.binding.xml_attributes import move_declared

    fields = dict(stored)
    for name, field in cls.__dataclass_fields__.items():
        if name not in fields:
            fields[name] = None if field.default_factory is MISSING else field.default_factory()
    move_declared(cls, fields)
    return fields


def _is_absent(value: object) -> bool:
    return value is None or (isinstance(value, list | tuple | dict) and not value)
