"""Tells whether a machine over bytes treats all characters but a few in the same way."""

from collections.abc import Iterable
from functools import cache
from typing import NamedTuple, TypeAlias

from fsmxml._toolkit.formats.openfst.numbering import HIGH_BYTES
from fsmxml._toolkit.formats.openfst.utf8 import (
    CONTINUATION_BYTES,
    LEAD_BYTES,
    SEQUENCE_LENGTH,
    OutArc,
    Outgoing,
)

# After these lead bytes, only some continuation bytes give a character.
_SECOND_BYTES = {
    b"\xe0": range(0xA0, 0xC0),
    b"\xed": range(0x80, 0xA0),
    b"\xf0": range(0x90, 0xC0),
    b"\xf4": range(0x80, 0x90),
}
_COPY = -1  # This stands for a label that repeats the byte on the examined tape.
_MAX_PATHS_PER_STATE = 20


class _Path(NamedTuple):
    """A path that spells the start of a character, with its labels on the other tape."""

    start: int
    end: int
    weight: float
    other_labels: tuple[int, ...]


_Paths: TypeAlias = frozenset[_Path]


class _TooIntricate(Exception):
    """The paths within one character are too many, or do more than spell it."""


def treats_others_alike(outgoing: Outgoing, tape: int, named: Iterable[str]) -> bool:
    """Whether all characters past ASCII on this tape have the same paths, except the named ones.

    If so, one such character can stand for them all. False may also mean that it was not decided.
    """
    try:
        return len(_Examination(outgoing, tape, named).behaviours()) == 1
    except _TooIntricate:
        return False


class _Examination:
    """Spells every character from every state at once, a byte at a time."""

    def __init__(self, outgoing: Outgoing, tape: int, named: Iterable[str]) -> None:
        self._outgoing = outgoing
        self._tape = tape
        self._named = {character.encode() for character in named}
        self._special_prefixes = set(_SECOND_BYTES)
        for sequence in self._named:
            self._special_prefixes.update(sequence[:end] for end in range(1, len(sequence)))
        self._arcs_by_label = cache(self._index_arcs)
        self._examined: set[tuple[_Paths, int, int]] = set()
        self._behaviours: set[_Paths] = set()

    def behaviours(self) -> set[_Paths]:
        """The distinct sets of paths that the characters without a name have."""
        empty_paths = frozenset(_Path(state, state, 0, ()) for state in range(len(self._outgoing)))
        for byte in LEAD_BYTES:
            self._examine(bytes([byte]), self._extend(empty_paths, byte))
        return self._behaviours

    def _examine(self, prefix: bytes, paths: _Paths) -> None:
        if prefix in self._named:
            return
        length = SEQUENCE_LENGTH[prefix[0]]
        # Two ordinary prefixes that have the same paths go on in the same way.
        if prefix not in self._special_prefixes:
            key = paths, len(prefix), length
            if key in self._examined:
                return
            self._examined.add(key)
        if len(prefix) == length:
            self._behaviours.add(frozenset(_with_one_copy(path, length) for path in paths))
            return
        paths = self._follow_empty_arcs(paths)
        for byte in _SECOND_BYTES.get(prefix, CONTINUATION_BYTES):
            self._examine(prefix + bytes([byte]), self._extend(paths, byte))

    def _index_arcs(self, state: int) -> dict[int, list[OutArc]]:
        arcs: dict[int, list[OutArc]] = {}
        for arc in self._outgoing[state]:
            arcs.setdefault(arc.labels[self._tape], []).append(arc)
        return arcs

    def _extend(self, paths: _Paths, byte: int) -> _Paths:
        extended = set()
        for start, end, weight, other_labels in paths:
            for arc in self._arcs_by_label(end).get(byte, ()):
                other = arc.labels[1 - self._tape]
                labels = other_labels
                if other != 0:
                    labels += (_COPY if other == byte else other,)
                extended.add(_Path(start, arc.target, weight + arc.weight, labels))
        if len(extended) > _MAX_PATHS_PER_STATE * len(self._outgoing):
            raise _TooIntricate
        return frozenset(extended)

    def _follow_empty_arcs(self, paths: _Paths) -> _Paths:
        found = set(paths)
        pending = list(paths)
        while pending:
            path = pending.pop()
            for arc in self._arcs_by_label(path.end).get(0, ()):
                other = arc.labels[1 - self._tape]
                if other != 0 and other not in HIGH_BYTES and _COPY in path.other_labels:
                    continue  # A whole symbol cannot stand within the copy of a character.
                if other != 0 or arc.weight != 0:
                    raise _TooIntricate
                longer = path._replace(end=arc.target)
                if longer not in found:
                    found.add(longer)
                    pending.append(longer)
        return frozenset(found)


def _with_one_copy(path: _Path, length: int) -> _Path:
    """A path that copies a whole character looks the same however many bytes that has."""
    if path.other_labels == (_COPY,) * length:
        return path._replace(other_labels=(_COPY,))
    if _COPY in path.other_labels:
        raise _TooIntricate
    return path
