"""Picks one class of element out of a mixed list, in constant time until the list changes."""

from collections.abc import Callable
from typing import Any, TypeVar

_T = TypeVar("_T")


class WatchedList(list[_T]):
    """A list that remembers what was picked out of it, and forgets that when it is changed."""

    # The length is kept too, to notice C code that appends without calling a method.
    picks: dict[type, tuple[int, tuple[Any, ...]]] | None = None

    def __reduce__(self) -> tuple[object, ...]:
        return WatchedList, (), None, iter(self)  # pickles name the class, so it must not move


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
    """The items of the list in that field whose class is ``cls``. A plain list costs a pass."""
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
