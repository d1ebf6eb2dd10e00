"""Picks one class of element out of a mixed list, in constant time until the list changes."""

from collections.abc import Callable
from typing import Any, TypeVar

_T = TypeVar("_T")


class WatchedList(list[_T]):
    """A list that remembers what was picked out of it, and forgets that when it is changed."""

    # For each class, the length that the list had and its items of that class. The length gives
    # away any change that adds items, even by C code that calls no method.
    picks: dict[type, tuple[int, tuple[Any, ...]]] | None = None

    def __reduce__(self) -> tuple[object, ...]:
        # A pickle holds the items and no picks. It names this class: see ``_moved_names``.
        return WatchedList, (), None, iter(self)


def _forget_picks_after(list_method: Callable[..., object]) -> Callable[..., object]:
    def method(self: WatchedList[object], /, *arguments: object, **options: object) -> object:
        try:
            return list_method(self, *arguments, **options)
        finally:
            # This comes last, since an iterator or a sort key may pick items during the change.
            self.picks = None

    return method


# The methods that are not listed can only make the list longer, so they need no slow wrapper.
_WATCHED_METHODS = (
    "__init__",
    "__setitem__",
    "__delitem__",
    "__imul__",
    "clear",
    "pop",
    "remove",
    "reverse",
    "sort",
)
for _name in _WATCHED_METHODS:
    setattr(WatchedList, _name, _forget_picks_after(getattr(list, _name)))


def pick_items(owner: object, field: str, cls: type[_T]) -> tuple[_T, ...]:
    """The items of a class in the list in that field. A plain list is searched on every call."""
    items = getattr(owner, field)
    if type(items) is not WatchedList:
        return tuple([item for item in items if type(item) is cls])
    if items.picks is None:
        items.picks = {}
    length_then, found = items.picks.get(cls, (None, ()))
    if length_then != len(items):
        found = tuple([item for item in items if type(item) is cls])
        items.picks[cls] = (len(items), found)
    return found
