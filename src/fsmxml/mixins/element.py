"""The base of every binding class."""

from dataclasses import Field
from enum import Enum
from typing import Any, ClassVar

_MOST_ITEMS = 6
_MOST_ELEMENTS = 40
_MOST_CHARACTERS = 80


class Element:
    """Gives a ``repr`` that leaves out what is absent and stays short however large the object."""

    __slots__ = ()
    __dataclass_fields__: ClassVar[dict[str, Field[Any]]]

    def __str__(self) -> str:
        from fsmxml.expressions.summaries import summary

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
            if isinstance(value, list | tuple):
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


def _is_absent(value: object) -> bool:
    return value is None or (isinstance(value, list | tuple | dict) and not value)
