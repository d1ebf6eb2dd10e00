"""The one cache: a dict that forgets everything when it is full."""

from typing import TypeVar

_K = TypeVar("_K")
_V = TypeVar("_V")


class BoundedCache(dict[_K, _V]):
    """Looking up costs what a dict's does, since nothing keeps track of what was used last."""

    __slots__ = ("_capacity", "_held", "_used")

    def __init__(self, capacity: int) -> None:
        self._capacity = capacity
        self._used = 0
        self._held: list[object] = []

    def keep(self, key: _K, value: _V, size: int = 1, holding: object = None) -> _V:
        """Remember and return the value, which takes ``size`` of the capacity.

        Where the key is an ``id()``, ``holding`` is that object: keeping it keeps its id unique.
        """
        self._used = used = self._used + size
        if used > self._capacity:
            self.clear()
            self._held.clear()
            self._used = size
        if holding is not None:
            self._held.append(holding)
        self[key] = value
        return value
