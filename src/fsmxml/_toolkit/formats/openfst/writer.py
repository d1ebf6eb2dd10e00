"""Lays an automaton out as OpenFst's file of the type ``vector``, which pynini also loads."""

import math
import struct
from itertools import chain, zip_longest

from fsmxml._core.base.notes import note
from fsmxml._core.base.option_names import option
from fsmxml._core.base.quoting import quote
from fsmxml._core.io.options import TokenType
from fsmxml._core.rules.items import Item
from fsmxml._toolkit.formats.openfst.label_tables import LabelForTag, TapeLabels, assign_labels
from fsmxml._toolkit.formats.openfst.layout import (
    FST_MAGIC,
    HAS_INPUT_TABLE,
    HAS_OUTPUT_TABLE,
    HEADER,
    LABELS_AND_WEIGHT,
    STATE,
    TABLE_MAGIC,
    TARGET,
    VERSION,
)
from fsmxml._toolkit.formats.openfst.numbering import label_of_placeholder, shortest_decimal
from fsmxml._toolkit.formats.shared.arc_columns import ArcColumns
from fsmxml._toolkit.formats.shared.fst import PlainFst, fst_of_item
from fsmxml._toolkit.formats.shared.graph_export import FormatCapabilities

# The header needs only these two properties. OpenFst works out the others when it needs them.
_EXPANDED_AND_MUTABLE = 0b11
_OPENFST = FormatCapabilities("OpenFst", tapes=2, weights=("tropical", "log"), alphabets=(0, 1))


def encode_fst(
    item: Item,
    token_type: TokenType,
    is_default_token_type: bool = False,
    label_for_tag: LabelForTag = label_of_placeholder,
) -> bytes:
    """The file for a valid item. Raises ConversionError and EvaluationError."""
    fst = fst_of_item(item, _OPENFST)
    _note_rounded_weight(fst)
    input_alphabet, output_alphabet = fst.alphabets
    inputs = assign_labels(input_alphabet, token_type, label_for_tag)
    outputs = assign_labels(output_alphabet, token_type, label_for_tag)
    if is_default_token_type:
        _note_code_points(inputs, outputs)

    label_sequences = chain(inputs.of_symbol.values(), outputs.of_symbol.values())
    if any(len(labels) > 1 for labels in label_sequences):
        arcs = _encode_arcs_as_chains(fst, inputs, outputs)
    else:
        arcs = _encode_arcs(fst, inputs, outputs)
    # A chain has one new state for each arc that it adds.
    state_count = fst.state_count + len(arcs) - len(fst.arcs)
    return b"".join(
        [
            FST_MAGIC,
            _encode_string("vector"),
            _encode_string("log" if fst.weight_kind == "log" else "standard"),
            _encode_header(state_count),
            _encode_table(inputs.table),
            _encode_table(outputs.table),
            _encode_states(state_count, arcs, fst.finals),
        ]
    )


def _note_rounded_weight(fst: PlainFst) -> None:
    """Give a note for the least weight that does not survive in 32 bits."""
    weights = {label.weight for label in fst.labels.values()}
    weights.update(fst.finals.values())
    for weight in sorted(weights):
        rounded = shortest_decimal(weight)
        if rounded != weight:
            note(f"OpenFst's weights have 32 bits: {weight} is {rounded}")
            return


def _note_code_points(inputs: TapeLabels, outputs: TapeLabels) -> None:
    """Give a note for the first letter whose label depends on the token type."""
    for symbol in chain(inputs.of_symbol, outputs.of_symbol):
        if len(symbol) == 1 and not symbol.isascii():
            note(
                f"a letter such as {quote(symbol)} became its code point; pynini's strings are "
                f"bytes by default, and {option('token_type', 'byte')} gives those"
            )
            return


def _encode_arcs(fst: PlainFst, inputs: TapeLabels, outputs: TapeLabels) -> ArcColumns[bytes]:
    """The arcs with their labels and weights packed, if every symbol is one label."""
    packed = {
        key: LABELS_AND_WEIGHT.pack(*inputs.of_symbol[input_], *outputs.of_symbol[output], weight)
        for key, (input_, output, weight) in fst.labels.items()
    }
    arcs = fst.arcs
    return ArcColumns(arcs.sources, arcs.targets, list(map(packed.__getitem__, arcs.labels)))


def _encode_arcs_as_chains(
    fst: PlainFst, inputs: TapeLabels, outputs: TapeLabels
) -> ArcColumns[bytes]:
    """An arc with a letter of several bytes becomes a chain of arcs through new states."""
    arcs: ArcColumns[bytes] = ArcColumns([], [], [])
    next_state = fst.state_count
    for source, target, key in fst.arcs:
        input_, output, weight = fst.labels[key]
        pairs = list(zip_longest(inputs.of_symbol[input_], outputs.of_symbol[output], fillvalue=0))
        new_states = range(next_state, next_state + len(pairs) - 1)
        next_state = new_states.stop
        arcs.sources += [source, *new_states]
        arcs.targets += [*new_states, target]
        for input_label, output_label in pairs:
            arcs.labels.append(LABELS_AND_WEIGHT.pack(input_label, output_label, weight))
            weight = 0.0  # The first arc of a chain has the whole weight.
    return arcs


def _encode_header(state_count: int) -> bytes:
    flags = HAS_INPUT_TABLE | HAS_OUTPUT_TABLE
    start = 0
    arc_count = 0  # A vector FST does not use this field, since each state counts its own arcs.
    return HEADER.pack(VERSION, flags, _EXPANDED_AND_MUTABLE, start, state_count, arc_count)


def _encode_states(state_count: int, arcs: ArcColumns[bytes], finals: dict[int, float]) -> bytes:
    """Each state, followed by its arcs."""
    final_weights = [math.inf] * state_count
    for state, weight in finals.items():
        final_weights[state] = weight
    arc_counts = [0] * state_count
    for source in arcs.sources:
        arc_counts[source] += 1
    records = list(map(bytearray, map(STATE.pack, final_weights, arc_counts)))
    packed_targets = map(TARGET.pack, arcs.targets)
    for source, labels, target in zip(arcs.sources, arcs.labels, packed_targets, strict=True):
        records[source] += labels + target
    return b"".join(records)


def _encode_table(table: dict[str, int]) -> bytes:
    next_free_label = max(table.values()) + 1
    parts = [
        TABLE_MAGIC,
        _encode_string("<unspecified>"),  # This is OpenFst's default name for a table.
        struct.pack("<qq", next_free_label, len(table)),
    ]
    for name, label in table.items():
        parts.append(_encode_string(name) + struct.pack("<q", label))
    return b"".join(parts)


def _encode_string(text: str) -> bytes:
    data = text.encode()
    return struct.pack("<i", len(data)) + data
