"""Turns a machine over the bytes of UTF-8 text into one over its characters."""

from collections import Counter
from collections.abc import Collection, Iterable, Iterator
from functools import cache
from itertools import chain, islice
from typing import NamedTuple

from fsmxml._core.base import limits
from fsmxml._core.base.option_names import option
from fsmxml._toolkit.formats.openfst.numbering import HIGH_BYTES
from fsmxml.errors import ConversionError

_LEADS, _CONTINUATIONS = range(0xC2, 0xF5), range(0x80, 0xC0)
_MOST_LISTED = 70_000  # more than the characters of up to three bytes, and far less than all
_NEARLY_ALL = 60  # of the 64 continuation bytes
# Latin, Greek, Cyrillic, Armenian, Hebrew and Arabic, then punctuation and currency signs.
_COMMON = (range(0x80, 0x800), range(0x2000, 0x20C1))


class OutArc(NamedTuple):
    """An arc, without its source. A decoded character is the negative of its code point."""

    labels: tuple[int, ...]
    weight: float
    target: int


class Repertoire(NamedTuple):
    """The characters past ASCII that a tape spells. If they are too many, those it singles out."""

    characters: set[str]
    is_whole: bool


class _Place(NamedTuple):
    """A state, with the bytes of each tape's unfinished character."""

    state: int
    pending: tuple[bytes, ...] = (b"", b"")


class _Progress(NamedTuple):
    """One tape after one more label."""

    pending: bytes
    finished: int  # the label of a whole symbol, or 0


class Decoded(NamedTuple):
    """A machine whose start is 0. ``origins`` has each state's old number, or None if it is new."""

    steps: list[list[OutArc]]
    origins: list[int | None]


def repertoire_of(steps: list[list[OutArc]], tape: int) -> Repertoire:
    found = set(islice(_characters(steps, tape), _MOST_LISTED + 1))
    if len(found) <= _MOST_LISTED:
        return Repertoire(found, is_whole=True)
    singled_out = [list(_without_classes(own, tape)) for own in steps]
    return Repertoire(set(islice(_characters(singled_out, tape), _MOST_LISTED)), is_whole=False)


def common_characters(steps: list[list[OutArc]]) -> set[str]:
    """What a machine over all bytes is written out over. A large one has no room for any."""
    common = set(map(chr, chain(*_COMMON)))
    loops = sum(_LEADS[0] in step.labels for own in steps for step in own)
    return common if loops * len(common) <= limits.MAX_EXPANSION // 2 else set()


def _without_classes(steps: list[OutArc], tape: int) -> Iterator[OutArc]:
    """The steps, but for those that treat nearly every continuation byte alike."""

    def treatment(step: OutArc) -> object:
        other = step.labels[1 - tape]
        return step.target, step.weight, None if other == step.labels[tape] else other

    sizes = Counter(treatment(step) for step in steps if step.labels[tape] in _CONTINUATIONS)
    for step in steps:
        if step.labels[tape] not in _CONTINUATIONS or sizes[treatment(step)] < _NEARLY_ALL:
            yield step


def _characters(steps: list[list[OutArc]], tape: int) -> Iterator[str]:
    """Each character of several bytes that some path spells, once."""

    @cache
    def following(states: frozenset[int]) -> dict[int, frozenset[int]]:
        targets: dict[int, set[int]] = {}
        seen, pending = set(states), list(states)
        while pending:
            for labels, _, target in steps[pending.pop()]:
                if labels[tape] in HIGH_BYTES:
                    targets.setdefault(labels[tape], set()).add(target)
                elif not labels[tape] and target not in seen:
                    seen.add(target)
                    pending.append(target)
        return {byte: frozenset(each) for byte, each in targets.items()}

    pending = [(b"", frozenset(range(len(steps))))]
    while pending:
        prefix, states = pending.pop()
        for byte, targets in following(states).items():
            if byte in (_CONTINUATIONS if prefix else _LEADS):
                data = prefix + bytes([byte])
                if len(data) < 2 + (data[0] >= 0xE0) + (data[0] >= 0xF0):
                    pending.append((data, targets))
                else:
                    yield from data.decode(errors="ignore")


def decoded(
    steps: list[list[OutArc]], start: int, tapes: Collection[int], characters: Iterable[str]
) -> Decoded:
    """The paths whose bytes, on these tapes, spell ASCII and these characters.

    The tapes need not keep in step, so a state of the result is a place. Raises ConversionError.
    """
    whole = {each.encode(): -ord(each) for each in characters}
    prefixes = {data[:n] for data in whole for n in range(1, len(data))}

    def after(pending: bytes, label: int, tape: int) -> _Progress | None:
        if tape not in tapes or label not in HIGH_BYTES:
            return None if pending and label else _Progress(pending, label)
        data = pending + bytes([label])
        if data in prefixes:
            return _Progress(data, 0)
        return _Progress(b"", whole[data]) if data in whole else None

    def walks(place: _Place, held: OutArc) -> Iterator[tuple[OutArc, _Place]]:
        """The ways on to the end of a character, with at most one finished label on each tape."""
        for (first, second), weight, target in steps[place.state]:
            one = after(place.pending[0], first, 0)
            other = one and after(place.pending[1], second, 1)
            if one and other:
                pending = one.pending, other.pending
                labels = held.labels[0] or one.finished, held.labels[1] or other.finished
                step, end = OutArc(labels, held.weight + weight, target), _Place(target, pending)
                if any(pending) and can_go_on(target, *map(bool, labels)):
                    yield from walks(end, step)
                else:
                    yield step, end

    @cache
    def can_go_on(state: int, first: bool, second: bool) -> bool:
        """Whether each arc reads something, and nothing on a tape that holds a finished label."""
        return all(
            (a or b) and not (first and a) and not (second and b) for (a, b), _, _ in steps[state]
        )

    places, result, size = [_Place(start)], [], 0
    numbers = {places[0]: 0}
    for place in places:
        own = []
        for step, end in walks(place, OutArc((0, 0), 0.0, place.state)):
            if numbers.setdefault(end, len(places)) == len(places):
                places.append(end)
            own.append(step._replace(target=numbers[end]))
            size += min(step.labels) < 0 or any(end.pending)
            if size > limits.MAX_EXPANSION:
                raise ConversionError(
                    f"spelling out the characters takes over {limits.MAX_EXPANSION:,} transitions; "
                    f"{option('token_type', 'integer')} keeps the bytes as numbers"
                )
        result.append(own)
    return Decoded(result, [None if any(pending) else state for state, pending in places])
