"""The package's one kind of cache: a dict that forgets everything when it is full."""

from typing import TypeVar

_K = TypeVar("_K")
_V = TypeVar("_V")


class BoundedCache(dict[_K, _V]):
    """A lookup is as fast as in a dict, since nothing keeps track of what was used last."""

    __slots__ = ("_capacity", "_kept_alive", "_used")

    def __init__(self, capacity: int) -> None:
        self._capacity = capacity
        self._used = 0
        self._kept_alive: list[object] = []

    def keep(self, key: _K, value: _V, size: int = 1, holding: object = None) -> _V:
        """Remember and return the value, which takes ``size`` of the capacity.

        If the key is the ``id()`` of an object, pass that object as ``holding``. The cache then
        keeps it alive, so that no other object can get the same id.
        """
        self._used += size
        if self._used > self._capacity:
            self.clear()
            self._kept_alive.clear()
            self._used = size
        if holding is not None:
            self._kept_alive.append(holding)
        self[key] = value
        return value
