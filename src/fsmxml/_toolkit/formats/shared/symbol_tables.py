"""OpenFst's symbol tables, as text."""

import os
import re
from collections.abc import Mapping
from typing import NamedTuple

from fsmxml._core.base.quoting import quote
from fsmxml._core.io.reading import Reading
from fsmxml._core.io.source import open_source
from fsmxml._toolkit.formats.shared.importing import FORMAT_SYNTAX, fatal_error_at, require_symbol

_ENTRY = re.compile(r"[ \t]*(?P<symbol>[^ \t]+)[ \t]+(?P<number>[0-9]{1,19})[ \t]*")
_SAMPLE_LENGTH = 4096  # A table is recognised by this many characters at its start.


class SymbolTable(NamedTuple):
    """A symbol table. Several symbols may have one number; the first is its name."""

    numbers: dict[str, int]
    names: dict[int, str]


def is_symbol_table(text: str) -> bool:
    """Whether text starts as a symbol table does: its second column counts 0, 1, 2..."""
    lines = text[:_SAMPLE_LENGTH].split("\n")
    if len(text) > _SAMPLE_LENGTH:
        lines.pop()  # The sample may end in the middle of this line.
    entries = []
    for line in lines:
        if entry := _ENTRY.fullmatch(line):
            entries.append(entry)
        elif line:
            return False
    if not entries:
        return False
    if entries[0]["symbol"].isdigit():
        # These lines could also be final states with their weights, so more evidence is needed.
        counts_up = all(entry["number"] == str(index) for index, entry in enumerate(entries))
        return len(entries) > 2 and counts_up
    return entries[0]["number"] == "0"


def read_table(path: str | os.PathLike[str], encoding: str | None) -> SymbolTable:
    """Raises ValidationError, which names the table's file and not the machine's."""
    table = SymbolTable({}, {})
    with open_source(path, encoding) as source:
        reading = Reading(source)
        with reading.fatal_errors():
            for line, text in enumerate(source.text().split("\n"), 1):
                if text.strip(" \t"):
                    _add_entry(reading, table, text, line)
        reading.raise_if_failed()
    return table


def _add_entry(reading: Reading, table: SymbolTable, text: str, line: int) -> None:
    entry = _ENTRY.fullmatch(text)
    if entry is None:
        message = "a line of a symbol table is a symbol and then a number from 0 up"
        raise fatal_error_at(reading, FORMAT_SYNTAX, line, message)
    symbol, number = entry["symbol"], int(entry["number"])
    require_symbol(reading, symbol, line)
    if table.numbers.setdefault(symbol, number) != number:
        message = f"{quote(symbol)} already has the number {table.numbers[symbol]}"
        raise fatal_error_at(reading, FORMAT_SYNTAX, line, message)
    table.names.setdefault(number, symbol)


def format_table(numbers: Mapping[str, int]) -> str:
    return "".join(f"{symbol}\t{number}\n" for symbol, number in numbers.items())
