"""Picks one class of element out of a mixed list, in constant time until the list changes."""

import sys
from collections.abc import Callable
from typing import Any, TypeVar

_T = TypeVar("_T")


class WatchedList(list[_T]):
    """A list that remembers what was picked out of it, and forgets that when it is changed."""

    # The length is kept too, to notice C code that appends without calling a method.
    picks: dict[type, tuple[int, tuple[Any, ...]]] | None = None

    def __reduce__(self) -> tuple[object, ...]:
        return list, (), None, iter(self)  # copies and pickles are plain lists


def _forgetting(change: Callable[..., object]) -> Callable[..., object]:
    def method(self: WatchedList[object], /, *arguments: object, **options: object) -> object:
        try:
            return change(self, *arguments, **options)
        finally:
            self.picks = None  # afterwards, since an iterator or a sort key may have picked

    return method


# The other changes always make the list longer, so the length tells, and they stay fast.
for _name in (
    *("__init__", "__setitem__", "__delitem__", "__imul__"),
    *("clear", "pop", "remove", "reverse", "sort"),
):
    setattr(WatchedList, _name, _forgetting(getattr(list, _name)))


def picked(owner: object, field: str, cls: type[_T]) -> tuple[_T, ...]:
    """The items of the list in that field whose class is ``cls``."""
    if type(getattr(owner, field)) is list and _references(owner, field) == _UNSHARED:
        # Nothing else holds this list, so nothing can tell that another has taken its place.
        setattr(owner, field, WatchedList(getattr(owner, field)))
    items = getattr(owner, field)
    if type(items) is not WatchedList:
        return tuple([item for item in items if type(item) is cls])
    if items.picks is None:
        items.picks = {}
    length, found = items.picks.get(cls, (None, ()))
    if length != len(items):
        found = tuple([item for item in items if type(item) is cls])
        items.picks[cls] = len(items), found
    return found


def _references(owner: object, field: str) -> int:
    return sys.getrefcount(getattr(owner, field))


class _Probe:
    def __init__(self) -> None:
        self.items: list[object] = []


_UNSHARED = _references(_Probe(), "items")  # measured, since Python's versions count differently
