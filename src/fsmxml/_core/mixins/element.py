"""The base of every binding class."""

from dataclasses import MISSING, Field
from enum import Enum
from typing import Any, ClassVar

_MOST_ITEMS = 6
_MOST_ELEMENTS = 40
_MOST_CHARACTERS = 80


class Element:
    """Gives a ``repr`` that leaves out what is absent and stays short however large the object."""

    __slots__ = ()
    __dataclass_fields__: ClassVar[dict[str, Field[Any]]]

    def __getstate__(self) -> object:
        return object.__getstate__(self)  # pickle's protocols 0 and 1 want a class to say so

    def __setstate__(self, state: tuple[None, dict[str, object]]) -> None:
        _, stored = state
        if not stored.keys() >= self.__dataclass_fields__.keys():
            stored = _brought_up_to_date(type(self), stored)
        for name, value in stored.items():
            setattr(self, name, value)

    def __str__(self) -> str:
        from fsmxml._core.expressions.summaries import summary

        return summary(self)

    def __repr__(self) -> str:
        budget = _MOST_ELEMENTS

        def show(value: object) -> str:
            nonlocal budget
            if isinstance(value, Element):
                budget -= 1
                if budget < 0:
                    return f"{type(value).__name__}(...)"
                fields = ((name, getattr(value, name)) for name in value.__dataclass_fields__)
                given = (f"{name}={show(each)}" for name, each in fields if not _is_absent(each))
                return f"{type(value).__name__}({', '.join(given)})"
            if isinstance(value, list) or type(value) is tuple:
                items = [show(item) for item in value[:_MOST_ITEMS]]
                if len(value) > _MOST_ITEMS:
                    items.append(f"...{len(value) - _MOST_ITEMS:,} more")
                text = ", ".join(items)
                return (
                    f"[{text}]" if isinstance(value, list) else f"({text}{',' * (len(value) == 1)})"
                )
            if isinstance(value, Enum):
                return f"{type(value).__name__}.{value.name}"
            text = repr(value)
            return text if len(text) <= _MOST_CHARACTERS else f"{text[:_MOST_CHARACTERS]}..."

        return show(self)


def value_or_default(element: Element, field: str) -> object:
    """The value of an attribute to which the schema gives a default."""
    from fsmxml._generated.tags import TAGS

    (declared,) = (each for each in TAGS[type(element)].attributes if each.field == field)
    value = getattr(element, field)
    return declared.scalar.parse(declared.default or "") if value is None else value


def _brought_up_to_date(cls: type[Element], stored: dict[str, object]) -> dict[str, object]:
    """The fields of a pickle that was made before the class gained some."""
    from fsmxml._core.binding.xml_attributes import move_declared

    fields = dict(stored)
    for name, each in cls.__dataclass_fields__.items():
        if name not in fields:
            fields[name] = None if each.default_factory is MISSING else each.default_factory()
    move_declared(cls, fields)
    return fields


def _is_absent(value: object) -> bool:
    return value is None or (isinstance(value, list | tuple | dict) and not value)
