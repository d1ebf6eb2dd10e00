"""Makes the objects of which there are millions."""

from collections import deque
from collections.abc import Iterable
from dataclasses import MISSING
from itertools import repeat
from typing import TypeVar

from fsmxml._core.mixins.element import Element

_E = TypeVar("_E", bound=Element)


def many(cls: type[_E], count: int, /, **columns: Iterable[object]) -> list[_E]:
    """So many objects of a class. Each keyword gives the values of a field, in order.

    No loop runs in Python, so this takes a third of the time of calling the class. The other fields
    get their defaults, whichever fields the schema gives it.
    """
    made = list(map(object.__new__, repeat(cls, count)))
    for name, field in cls.__dataclass_fields__.items():
        if name in columns:
            values = columns[name]
        elif field.default_factory is MISSING:
            values = repeat(field.default)
        else:
            values = iter(field.default_factory, None)
        deque(map(getattr(cls, name).__set__, made, values), maxlen=0)
    return made
