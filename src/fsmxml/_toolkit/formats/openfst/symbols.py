"""Finds the symbol of each label of an FST, and joins bytes into characters where it has those."""

from itertools import count
from typing import NamedTuple, TypeAlias

from fsmxml._core.base.notes import note
from fsmxml._core.base.quoting import format_count
from fsmxml._toolkit.formats.openfst import utf8
from fsmxml._toolkit.formats.openfst.any_character import treats_others_alike
from fsmxml._toolkit.formats.openfst.numbered_fst import TAPES, NumberedFst
from fsmxml._toolkit.formats.openfst.numbering import HIGH_BYTES, is_byte_name
from fsmxml._toolkit.formats.openfst.token_types import (
    LabelContext,
    can_be_letter,
    choose_token_type,
    symbols_from_table,
    symbols_without_table,
)
from fsmxml._toolkit.formats.shared.wildcards import Symbol, Wildcard, note_finite_alphabet

OptionalTable: TypeAlias = dict[int, str] | None
"""The name of each label on a tape, or None if the tape has no symbol table."""

_IDENTITY_LABEL = -1  # No decoded character has this label, since each is past ASCII.
_FIRST_PRIVATE_CHARACTER = 0xF0000


class FstWithSymbols(NamedTuple):
    """An FST, and what its labels stand for.

    Attributes:
        symbols: For each tape, the symbol of each label. An arc with any other label is left out.
        was_decoded: Whether its bytes were joined into characters, which can leave dead states.
    """

    fst: NumberedFst
    symbols: list[dict[int, Symbol]]
    was_decoded: bool


def find_symbols(
    fst: NumberedFst,
    tables: list[OptionalTable],
    context: LabelContext,
    extra_symbols: list[str],
    keep_wildcards: bool,
) -> FstWithSymbols:
    """Raises ConversionError."""
    pairs = set(fst.arcs.labels)
    used_labels = [{pair[tape] for pair in pairs} - {0} for tape in TAPES]
    if all(input_ == output for input_, output in pairs):
        # An acceptor often has only one table, which then serves both tapes.
        input_table, output_table = tables
        tables = [input_table or output_table, output_table or input_table]
    bare_tapes = [tape for tape in TAPES if tables[tape] is None]
    bare_labels = {label for tape in bare_tapes for label in used_labels[tape]}

    # A tape has the bytes of characters if its table says so, and it may if it has no table.
    byte_tapes = [tape for tape in TAPES if _names_bytes(tables[tape], used_labels[tape])]
    possible_byte_tapes = []
    if context.token_type not in ("utf8", "integer"):
        for tape in bare_tapes:
            if not used_labels[tape].isdisjoint(HIGH_BYTES):
                possible_byte_tapes.append(tape)
    outgoing = utf8.outgoing_arcs(fst) if byte_tapes or possible_byte_tapes else []
    as_utf8 = {tape: utf8.characters_on_tape(outgoing, tape) for tape in byte_tapes}
    possible_utf8 = {tape: utf8.characters_on_tape(outgoing, tape) for tape in possible_byte_tapes}
    token_type = choose_token_type(bare_labels, list(possible_utf8.values()), context)
    if token_type == "byte":
        as_utf8 |= possible_utf8

    bare_symbols = symbols_without_table(bare_labels, token_type, context)
    symbols = []
    for table, labels in zip(tables, used_labels, strict=True):
        if table is None:
            symbols.append({label: bare_symbols[label] for label in labels & bare_symbols.keys()})
        else:
            symbols.append(symbols_from_table(table, labels, context))
    if lost := bare_labels.difference(bare_symbols, HIGH_BYTES):
        note(f"arcs with characters that XML cannot hold, such as U+{min(lost):04X}, were left out")
    if not as_utf8 or fst.start < 0:
        return FstWithSymbols(fst, symbols, was_decoded=False)

    characters, stand_in = _choose_characters(
        outgoing, as_utf8, used_labels, extra_symbols, keep_wildcards
    )
    decoded = utf8.decode_fst(fst, outgoing, as_utf8.keys(), characters.union(stand_in))
    for tape in as_utf8:
        for label in {pair[tape] for pair in decoded.arcs.labels}:
            if label < 0:  # A decoded character is the negative of its code point.
                symbols[tape][label] = chr(-label)
    if stand_in:
        _turn_into_wildcards(stand_in, characters, decoded, symbols)
    return FstWithSymbols(decoded, symbols, was_decoded=True)


def _turn_into_wildcards(
    stand_in: str, characters: set[str], fst: NumberedFst, symbols: list[dict[int, Symbol]]
) -> None:
    """Let the arcs of one character stand for all that are neither ASCII nor among these."""
    label = -ord(stand_in)
    labels = fst.arcs.labels
    for index, pair in enumerate(labels):
        if pair == (label, label):
            labels[index] = _IDENTITY_LABEL, _IDENTITY_LABEL
    # A character that is on no arc must be named too, or else a wildcard would match it.
    for tape in TAPES:
        symbols[tape][label] = Wildcard.UNKNOWN
        symbols[tape][_IDENTITY_LABEL] = Wildcard.IDENTITY
        for character in characters:
            symbols[tape][-ord(character)] = character
        for character in filter(can_be_letter, map(chr, range(HIGH_BYTES.start))):
            symbols[tape].setdefault(ord(character), character)


def _names_bytes(table: OptionalTable, labels: set[int]) -> bool:
    """Whether the table names one of these labels as a byte that is part of a character."""
    if not table:
        return False
    return any(is_byte_name(label, table.get(label, "")) for label in labels)


def _choose_characters(
    outgoing: utf8.Outgoing,
    as_utf8: dict[int, utf8.TapeCharacters],
    used_labels: list[set[int]],
    extra_symbols: list[str],
    keep_wildcards: bool,
) -> tuple[set[str], str]:
    """The characters past ASCII that the automaton gets. ``as_utf8`` has each tape of bytes.

    The second result is one more character that can stand for all the others, or else is empty.
    """
    characters: set[str] = set()
    for on_tape in as_utf8.values():
        characters |= on_tape.characters
    characters = set(filter(can_be_letter, characters))

    if all(on_tape.is_complete for on_tape in as_utf8.values()):
        high_bytes: set[int] = set()
        for tape in as_utf8:
            high_bytes |= used_labels[tape].intersection(HIGH_BYTES)
        if stray := high_bytes.difference("".join(characters).encode()):
            note(f"the byte 0x{min(stray):X} is part of no character, so its arcs were left out")
        return characters, ""

    characters |= {character for character in "".join(extra_symbols) if not character.isascii()}
    with_common = characters | utf8.common_characters(outgoing)
    if keep_wildcards:
        for named in characters, with_common:
            if all(treats_others_alike(outgoing, tape, named) for tape in as_utf8):
                private_characters = map(chr, count(_FIRST_PRIVATE_CHARACTER))
                return named, next(each for each in private_characters if each not in named)
    reason = "does not treat all characters alike" if keep_wildcards else "an alphabet is finite"
    note_finite_alphabet(
        f"the FST takes nearly any bytes, and {reason}; it got ASCII and "
        + format_count(len(with_common), "other character"),
        can_keep=not keep_wildcards,
    )
    return with_common, ""
