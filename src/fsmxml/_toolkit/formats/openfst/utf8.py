"""Turns a machine over the bytes of UTF-8 text into one over its characters."""

import math
from collections import Counter
from collections.abc import Collection, Iterable, Iterator
from functools import cache
from itertools import chain, islice
from typing import NamedTuple, TypeAlias

from fsmxml._core.base import limits
from fsmxml._core.base.option_names import option
from fsmxml._toolkit.formats.openfst.numbered_fst import LabelPair, NumberedFst
from fsmxml._toolkit.formats.openfst.numbering import HIGH_BYTES
from fsmxml._toolkit.formats.shared.arc_columns import ArcColumns
from fsmxml.errors import ConversionError

# A character past ASCII is one lead byte, and one to three continuation bytes.
LEAD_BYTES = range(0xC2, 0xF5)
CONTINUATION_BYTES = range(0x80, 0xC0)
# The lead byte tells how many bytes the character has.
SEQUENCE_LENGTH = (
    dict.fromkeys(range(0xC2, 0xE0), 2)
    | dict.fromkeys(range(0xE0, 0xF0), 3)
    | dict.fromkeys(range(0xF0, 0xF5), 4)
)
# This many of the 64 continuation bytes count as "any continuation byte".
_NEARLY_ALL_CONTINUATIONS = 60
# This is more than there are characters of up to three bytes, and far fewer than all characters.
_MAX_CHARACTERS = 70_000
# Latin, Greek, Cyrillic, Armenian, Hebrew and Arabic, then punctuation and currency signs.
_COMMON_CODE_POINTS = (range(0x80, 0x800), range(0x2000, 0x20C1))


class OutArc(NamedTuple):
    """An arc, without its source."""

    labels: LabelPair
    weight: float
    target: int


Outgoing: TypeAlias = list[list[OutArc]]
"""The arcs that leave each state."""


class TapeCharacters(NamedTuple):
    """The characters past ASCII that the bytes on a tape spell.

    If they are too many to list, ``is_complete`` is false, and ``characters`` has only those that
    the machine treats differently from their neighbours.
    """

    characters: set[str]
    is_complete: bool


class _DecoderState(NamedTuple):
    """A state of the machine over bytes, with the bytes of each tape's unfinished character."""

    state: int
    pending: tuple[bytes, bytes] = (b"", b"")


class _TapeProgress(NamedTuple):
    """One tape after one more label. ``finished`` is the label of a whole symbol, or else 0."""

    pending: bytes
    finished: int


def outgoing_arcs(fst: NumberedFst) -> Outgoing:
    outgoing: Outgoing = [[] for _ in fst.final_weights]
    for (source, target, labels), weight in zip(fst.arcs, fst.arc_weights, strict=True):
        outgoing[source].append(OutArc(labels, weight, target))
    return outgoing


def characters_on_tape(outgoing: Outgoing, tape: int) -> TapeCharacters:
    characters = set(islice(_multibyte_characters(outgoing, tape), _MAX_CHARACTERS + 1))
    if len(characters) <= _MAX_CHARACTERS:
        return TapeCharacters(characters, is_complete=True)
    specific_arcs = [_drop_catch_all_arcs(arcs, tape) for arcs in outgoing]
    characters = set(islice(_multibyte_characters(specific_arcs, tape), _MAX_CHARACTERS))
    return TapeCharacters(characters, is_complete=False)


def common_characters(outgoing: Outgoing) -> set[str]:
    """The characters to give a machine that takes any bytes, or none if it would grow too large."""
    common = set(map(chr, chain(*_COMMON_CODE_POINTS)))
    # Wherever the machine takes any character, it has one arc for the first lead byte.
    any_character_count = sum(LEAD_BYTES[0] in arc.labels for arcs in outgoing for arc in arcs)
    if any_character_count * len(common) > limits.MAX_EXPANSION // 2:
        return set()
    return common


def _drop_catch_all_arcs(arcs: list[OutArc], tape: int) -> list[OutArc]:
    """Leave out each group of a state's arcs that treats nearly every continuation byte alike."""

    def effect(arc: OutArc) -> tuple[int, float, int | None]:
        """Where the arc leads, its weight, and its other label, which is None for a copy."""
        other_label = arc.labels[1 - tape]
        is_copy = other_label == arc.labels[tape]
        return arc.target, arc.weight, None if is_copy else other_label

    group_sizes = Counter(effect(arc) for arc in arcs if arc.labels[tape] in CONTINUATION_BYTES)
    return [
        arc
        for arc in arcs
        if arc.labels[tape] not in CONTINUATION_BYTES
        or group_sizes[effect(arc)] < _NEARLY_ALL_CONTINUATIONS
    ]


def _multibyte_characters(outgoing: Outgoing, tape: int) -> Iterator[str]:
    """Each character of several bytes that some path spells, once.

    This is a subset construction that starts from all states at once, and stops after a character.
    """

    @cache
    def successors(states: frozenset[int]) -> dict[int, frozenset[int]]:
        """The states that each high byte leads to, after any arcs that are empty on this tape."""
        targets_of_byte: dict[int, set[int]] = {}
        seen = set(states)
        unvisited = list(states)
        while unvisited:
            for labels, _, target in outgoing[unvisited.pop()]:
                label = labels[tape]
                if label in HIGH_BYTES:
                    targets_of_byte.setdefault(label, set()).add(target)
                elif label == 0 and target not in seen:
                    seen.add(target)
                    unvisited.append(target)
        return {byte: frozenset(targets) for byte, targets in targets_of_byte.items()}

    stack = [(b"", frozenset(range(len(outgoing))))]
    while stack:
        prefix, states = stack.pop()
        allowed_bytes = CONTINUATION_BYTES if prefix else LEAD_BYTES
        for byte, targets in successors(states).items():
            if byte not in allowed_bytes:
                continue
            sequence = prefix + bytes([byte])
            if len(sequence) < SEQUENCE_LENGTH[sequence[0]]:
                stack.append((sequence, targets))
            else:
                # An invalid sequence, such as that of a surrogate, decodes to nothing.
                yield from sequence.decode(errors="ignore")


def decode_fst(
    fst: NumberedFst, outgoing: Outgoing, byte_tapes: Collection[int], characters: Iterable[str]
) -> NumberedFst:
    """The paths whose bytes, on these tapes, spell ASCII and these characters.

    In the result, the label of a character past ASCII is the negative of its code point, so that it
    differs from every other label. The characters of two tapes need not end on the same arc, so
    a state of the result may lie within a character. Raises ConversionError.
    """
    decoder = _Decoder(outgoing, byte_tapes, characters)
    states = [_DecoderState(fst.start)]
    number_of_state = {states[0]: 0}
    arcs: ArcColumns[LabelPair] = ArcColumns([], [], [])
    arc_weights = []
    # Only the arcs that decoding adds count towards the limit, and not those that it copies.
    added_count = 0
    for source, state in enumerate(states):  # The list grows as new states are found.
        for labels, weight, end in decoder.paths_from(state):
            target = number_of_state.setdefault(end, len(states))
            if target == len(states):
                states.append(end)
            arcs.sources.append(source)
            arcs.targets.append(target)
            arcs.labels.append(labels)
            arc_weights.append(weight)
            if min(labels) < 0 or any(end.pending):
                added_count += 1
            if added_count > limits.MAX_EXPANSION:
                raise ConversionError(
                    f"spelling out the characters takes over {limits.MAX_EXPANSION:,} transitions; "
                    f"{option('token_type', 'integer')} keeps the bytes as numbers"
                )
    original_states = [None if any(pending) else state for state, pending in states]
    final_weights = [
        math.inf if state is None else fst.final_weights[state] for state in original_states
    ]
    return NumberedFst(0, arcs, arc_weights, final_weights, original_states)


class _Decoder:
    """Follows the arcs of a machine over bytes, and joins their bytes into characters."""

    def __init__(
        self, outgoing: Outgoing, byte_tapes: Collection[int], characters: Iterable[str]
    ) -> None:
        self._outgoing = outgoing
        self._byte_tapes = byte_tapes
        self._label_of_sequence = {character.encode(): -ord(character) for character in characters}
        self._prefixes = {
            sequence[:length]
            for sequence in self._label_of_sequence
            for length in range(1, len(sequence))
        }
        self._extensible: dict[tuple[int, bool, bool], bool] = {}

    def paths_from(
        self, start: _DecoderState, labels_so_far: LabelPair = (0, 0), weight_so_far: float = 0.0
    ) -> Iterator[tuple[LabelPair, float, _DecoderState]]:
        """The labels, the weight and the end of each path that becomes one arc.

        A path goes on to the end of a character if it can, but it finishes at most one symbol on
        each tape.
        """
        input_pending, output_pending = start.pending
        input_so_far, output_so_far = labels_so_far
        for (input_label, output_label), arc_weight, target in self._outgoing[start.state]:
            input_ = self._advance(input_pending, input_label, 0)
            if input_ is None:
                continue
            output = self._advance(output_pending, output_label, 1)
            if output is None:
                continue
            labels = input_so_far or input_.finished, output_so_far or output.finished
            weight = weight_so_far + arc_weight
            end = _DecoderState(target, (input_.pending, output.pending))
            if any(end.pending) and self._can_extend(target, labels):
                yield from self.paths_from(end, labels, weight)
            else:
                yield labels, weight, end

    def _advance(self, pending: bytes, label: int, tape: int) -> _TapeProgress | None:
        """Read one more label on a tape. None means that this spells no character that is kept."""
        if tape not in self._byte_tapes or label not in HIGH_BYTES:
            if pending and label != 0:
                return None  # A whole symbol cannot stand within a character.
            return _TapeProgress(pending, label)
        sequence = pending + bytes([label])
        if sequence in self._prefixes:
            return _TapeProgress(sequence, 0)
        if sequence in self._label_of_sequence:
            return _TapeProgress(b"", self._label_of_sequence[sequence])
        return None

    def _can_extend(self, state: int, labels: LabelPair) -> bool:
        """Whether a path that has finished these labels can take in any arc from this state.

        Each arc must read something, and must read nothing on a tape whose label is finished.
        """
        has_input = labels[0] != 0
        has_output = labels[1] != 0
        key = state, has_input, has_output
        if key not in self._extensible:
            self._extensible[key] = True
            for (input_label, output_label), _, _ in self._outgoing[state]:
                is_epsilon = not input_label and not output_label
                if is_epsilon or (has_input and input_label) or (has_output and output_label):
                    self._extensible[key] = False
                    break
        return self._extensible[key]
