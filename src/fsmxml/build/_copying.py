"""Copies of long lists of states and arrows."""

from collections.abc import Callable
from copy import deepcopy
from operator import attrgetter
from typing import Any, TypeVar

from fsmxml._generated.tags import TAGS
from fsmxml.model import Final, Initial, State, Transition

_T = TypeVar("_T")


def _copier(cls: type) -> Callable[[object], object]:
    tag = TAGS[cls]
    mutable = [
        slot.field
        for slot in tag.slots
        if slot.max_occurs != 1 or not all(TAGS.get(c.type, tag).frozen for c in slot.children)  # type: ignore[arg-type]
    ]
    mutable += filter(None, [tag.any_attributes])
    shared = [name for name in cls.__dataclass_fields__ if name not in mutable]  # type: ignore[attr-defined]
    get_mutable, get_shared = attrgetter(*mutable), attrgetter(*shared)

    def copy(obj: object) -> object:
        # deepcopy is twenty times slower, and most objects hold nothing that needs it.
        if any(get_mutable(obj)):
            return deepcopy(obj)
        return cls(**dict(zip(shared, get_shared(obj), strict=True)))

    return copy


_COPIERS: dict[type, Callable[[object], Any]] = {
    cls: _copier(cls) for cls in (State, Transition, Initial, Final)
}


def copied(items: list[_T]) -> list[_T]:
    """Copies that share only what is immutable."""
    return [_COPIERS[type(item)](item) for item in items]
