"""Copies of long lists of states and arrows."""

from collections.abc import Callable, Iterable
from copy import deepcopy
from operator import attrgetter
from typing import Any, TypeVar

from fsmxml._generated.tags import TAGS
from fsmxml.model import Final, Initial, State, Transition

_T = TypeVar("_T")


def _mutable_fields(cls: type) -> list[str]:
    """The fields of a model class whose values can be changed in place."""
    tag = TAGS[cls]
    names = []
    for slot in tag.slots:
        is_list = slot.max_occurs != 1
        # A child that holds only text has no entry in TAGS, and counts as its parent does.
        child_tags = [TAGS.get(child.type, tag) for child in slot.children]  # type: ignore[arg-type]
        if is_list or not all(child_tag.frozen for child_tag in child_tags):
            names.append(slot.field)
    if tag.any_attributes:
        names.append(tag.any_attributes)
    return names


def _make_copier(cls: type) -> Callable[[object], object]:
    mutable = _mutable_fields(cls)
    immutable = [name for name in cls.__dataclass_fields__ if name not in mutable]  # type: ignore[attr-defined]
    get_mutable_values = attrgetter(*mutable)
    get_immutable_values = attrgetter(*immutable)

    def copy(obj: object) -> object:
        # deepcopy is twenty times slower, and most objects hold nothing that needs it.
        if any(get_mutable_values(obj)):
            return deepcopy(obj)
        return cls(**dict(zip(immutable, get_immutable_values(obj), strict=True)))

    return copy


_COPIERS: dict[type, Callable[[object], Any]] = {
    cls: _make_copier(cls) for cls in (State, Transition, Initial, Final)
}


def copy_items(items: Iterable[_T]) -> list[_T]:
    """Return copies of the items, which share only immutable parts with the originals."""
    return [_COPIERS[type(item)](item) for item in items]
