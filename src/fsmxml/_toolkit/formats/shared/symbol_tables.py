"""OpenFst's symbol tables, as text."""

import os
import re
from collections.abc import Mapping
from typing import NamedTuple

from fsmxml._core.base.quoting import quote
from fsmxml._core.io.reading import Reading
from fsmxml._core.io.source import opened
from fsmxml._toolkit.formats.shared.importing import FORMAT_SYNTAX, refusal, require_symbol

_ENTRY = re.compile(r"[ \t]*([^ \t]+)[ \t]+([0-9]{1,19})[ \t]*")


class SymbolTable(NamedTuple):
    """A symbol table. Several symbols may have one number; the first is its name."""

    numbers: dict[str, int]
    names: dict[int, str]


def is_table(text: str) -> bool:
    """Whether text starts as a symbol table does: its second column counts 0, 1, 2..."""
    lines = [line for line in text[:4096].split("\n")[: -1 if len(text) > 4096 else None] if line]
    entries = [found for found in map(_ENTRY.fullmatch, lines) if found]
    if not entries or len(entries) < len(lines):
        return False
    if entries[0][1].isdigit():  # these could be final states and their weights
        return len(entries) > 2 and all(e[2] == str(n) for n, e in enumerate(entries))
    return entries[0][2] == "0"


def read_table(path: str | os.PathLike[str], encoding: str | None) -> SymbolTable:
    """Raises ValidationError, with the table's own name and line."""
    table = SymbolTable({}, {})
    with opened(path, encoding) as source:
        reading = Reading(source)
        with reading.fatal_errors():
            for line, text in enumerate(source.text().split("\n"), 1):
                if text.strip(" \t"):
                    _add(reading, table, text, line)
        reading.raise_if_failed()
    return table


def _add(reading: Reading, table: SymbolTable, text: str, line: int) -> None:
    if not (found := _ENTRY.fullmatch(text)):
        message = "a line of a symbol table is a symbol and then a number from 0 up"
        raise refusal(reading, FORMAT_SYNTAX, line, message)
    symbol, number = found[1], int(found[2])
    require_symbol(reading, symbol, line)
    if table.numbers.setdefault(symbol, number) != number:
        message = f"{quote(symbol)} already has the number {table.numbers[symbol]}"
        raise refusal(reading, FORMAT_SYNTAX, line, message)
    table.names.setdefault(number, symbol)


def table_text(numbers: Mapping[str, int]) -> str:
    return "".join(f"{symbol}\t{number}\n" for symbol, number in numbers.items())
