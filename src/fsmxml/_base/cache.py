"""The one cache: a dict that forgets everything when it is full."""

from typing import TypeVar

_K = TypeVar("_K")
_V = TypeVar("_V")


class BoundedCache(dict[_K, _V]):
    """Looking up costs what a dict's does, since nothing keeps track of what was used last.

    A cache whose keys are ``id()`` values must hold each object too, to keep its id unique.
    """

    __slots__ = ("_capacity", "_used")

    def __init__(self, capacity: int) -> None:
        self._capacity = capacity
        self._used = 0

    def keep(self, key: _K, value: _V, size: int = 1) -> _V:
        """Remember and return the value, which takes ``size`` of the capacity."""
        self._used += size
        if self._used > self._capacity:
            self.clear()
            self._used = size
        self[key] = value
        return value
