"""Gives the letters of an alphabet their labels, and makes the symbol table that names them."""

from collections.abc import Callable, Container
from itertools import count
from typing import NamedTuple, TypeAlias

from fsmxml._core.algebra.letters import Letter
from fsmxml._core.io.options import TokenType
from fsmxml._toolkit.formats.openfst.numbering import (
    BEYOND_UNICODE,
    LARGEST_LABEL,
    byte_name,
    label_of_placeholder,
)
from fsmxml._toolkit.formats.shared.exporting import symbol_of
from fsmxml._toolkit.formats.shared.wildcards import WILDCARDS

LabelForTag: TypeAlias = Callable[[str], int | None]
"""Gives the label that a symbol of several characters should get, or None if any label will do."""


class TapeLabels(NamedTuple):
    """The labels of one tape.

    Attributes:
        table: The symbol table, which gives the label of each name.
        of_symbol: The labels that spell each symbol, where "" is the empty word. Only a character
            that is written as its bytes has more than one.
    """

    table: dict[str, int]
    of_symbol: dict[str, tuple[int, ...]]


def symbol_table_for_file(letters: list[Letter], token_type: TokenType) -> dict[str, int]:
    """The symbol table that a file has for these letters."""
    return assign_labels(letters, token_type, label_of_placeholder).table


def assign_labels(
    letters: list[Letter], token_type: TokenType, label_for_tag: LabelForTag
) -> TapeLabels:
    """Equal alphabets get equal labels and tables, so that machines compose."""
    symbols = sorted(map(symbol_of, letters))
    as_bytes: dict[str, tuple[int, ...]] = {}
    if all(isinstance(letter, int) and 0 < letter <= LARGEST_LABEL for letter in letters):
        table = {symbol: int(symbol) for symbol in sorted(symbols, key=int)}
    elif token_type == "integer":
        plain_symbols = [symbol for symbol in symbols if symbol not in WILDCARDS]
        table = {symbol: label for label, symbol in enumerate(plain_symbols, 1)}
    else:
        if token_type != "utf8":
            for symbol in symbols:
                if len(symbol) == 1 and not symbol.isascii():
                    as_bytes[symbol] = tuple(symbol.encode())
        table = _labels_of_characters_and_tags(symbols, as_bytes, label_for_tag)

    # Every other symbol gets a label beyond Unicode. So does a character that is written as its
    # bytes, though no arc has that label, so that the table holds the whole alphabet.
    taken = set(table.values())
    free_labels = (label for label in count(BEYOND_UNICODE) if label not in taken)
    for symbol in symbols:
        if symbol not in table:
            table[symbol] = next(free_labels)

    of_symbol: dict[str, tuple[int, ...]] = {"": (0,)}
    for symbol, label in table.items():
        of_symbol[symbol] = as_bytes.get(symbol, (label,))
    used_bytes = {byte for sequence in as_bytes.values() for byte in sequence}
    for byte in sorted(used_bytes):
        table[_unused_name(byte_name(byte), table)] = byte
    epsilon = _unused_name("<eps>", table)
    return TapeLabels({epsilon: 0} | table, of_symbol)


def _labels_of_characters_and_tags(
    symbols: list[str], as_bytes: Container[str], label_for_tag: LabelForTag
) -> dict[str, int]:
    """A character gets its code point, and a longer symbol gets its own label if that is free."""
    labels = {}
    taken = {ord(symbol) for symbol in symbols if len(symbol) == 1}
    for symbol in symbols:
        if symbol in as_bytes or symbol in WILDCARDS:
            continue
        if len(symbol) == 1:
            labels[symbol] = ord(symbol)
            continue
        label = label_for_tag(symbol)
        if label and label not in taken:
            labels[symbol] = label
            taken.add(label)
    return labels


def _unused_name(name: str, table: dict[str, int]) -> str:
    """Put the name in angle brackets until no symbol has it."""
    while name in table:
        name = f"<{name}>"
    return name
