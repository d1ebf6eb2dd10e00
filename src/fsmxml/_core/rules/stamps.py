"""Marks a label with the type that it is valid in, so that it need not be checked again.

A label is immutable, so the mark stays true whatever happens to the automaton around it.
"""

from typing import Any
from weakref import WeakValueDictionary

from fsmxml._core.algebra.semirings import SeriesSemiring
from fsmxml._core.mixins.node import Node


class Stamp:
    """Equal types have the same stamp, for as long as some label bears it."""

    __slots__ = ("__weakref__",)


_STAMPS: WeakValueDictionary[SeriesSemiring, Stamp] = WeakValueDictionary()
_SLOT: Any = vars(Node)["_stamp"]

put_stamp = _SLOT.__set__
"""Takes a label and a stamp. The label's class forbids plain assignment."""


def stamp_of(type_: SeriesSemiring) -> Stamp:
    return _STAMPS.setdefault(type_, Stamp())
