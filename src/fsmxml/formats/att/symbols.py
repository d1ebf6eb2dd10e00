"""Decides what the text of a label stands for."""

import re
from enum import Enum
from typing import NamedTuple, TypeAlias

from fsmxml._base.quoting import listing, quote
from fsmxml.formats.att.columns import Rows
from fsmxml.formats.att.flavours import (
    EPSILON,
    FLAVOURS,
    IDENTITY,
    NUMERAL,
    UNKNOWN,
    ZERO,
    Conventions,
)
from fsmxml.formats.options import ReadOptions
from fsmxml.formats.shared.importing import FORMAT_SYNTAX, refusal, require_symbol
from fsmxml.formats.shared.notes import note
from fsmxml.formats.shared.symbol_tables import Table, read_table
from fsmxml.sources.reading import Reading

Wildcard = Enum("Wildcard", {"IDENTITY": IDENTITY, "UNKNOWN": UNKNOWN})
Symbol: TypeAlias = str | int | Wildcard | None
"""None is the empty word."""


class Tape(NamedTuple):
    """One column of labels."""

    symbols: dict[str, Symbol]  # by their text
    declared: set[str]  # the letters of its symbol table


def tapes_of(
    reading: Reading, rows: Rows, labels: int, options: ReadOptions, like_openfst: bool
) -> list[Tape]:
    """One for each column of labels. ``like_openfst`` says that only OpenFst writes such lines."""
    # The first line on which each text stands.
    columns = [{row[n]: line for line, row in reversed(rows.items())} for n in range(labels)]
    paths = options.get("isymbols"), options.get("osymbols")
    tables = [None if p is None else read_table(p, reading.source.encoding) for p in paths[:labels]]
    bare = {text for n, column in enumerate(columns) if not tables[n] for text in column}
    if "flavour" in options:
        conventions = FLAVOURS[options["flavour"]]
        numbers = options["flavour"] == "openfst" and all(map(NUMERAL.fullmatch, bare))
    else:
        conventions = _guess_spellings(bare)
        numbers = _guess_numbers(bare, like_openfst or any(tables))

    def symbol(text: str, may_be_empty: bool = True) -> Symbol:
        if may_be_empty and text in conventions.empty:
            return None
        if conventions.wildcards and text in (IDENTITY, UNKNOWN):
            return Wildcard(text)
        return conventions.unescaped(text)

    tapes = []
    for option, column, table in zip(("isymbols", "osymbols"), columns, tables, strict=False):
        for text, line in column.items():
            require_symbol(reading, text, line)
        if table is None:
            meant = {text: (int(text) or None) if numbers else symbol(text) for text in column}
            tapes.append(Tape(meant, set()))
            continue
        named = {number: symbol(name, False) for number, name in table.names.items() if number}
        keys = _looked_up(reading, column, table, option)
        declared = {each for each in named.values() if isinstance(each, str)}
        tapes.append(Tape({text: named.get(key) for text, key in keys.items()}, declared))
        if table.names.get(0) in column and table.names[0].isalnum():
            note(f"{quote(table.names[0])} has the number 0 in --{option}, so it is the empty word")
    return tapes


def _guess_spellings(texts: set[str]) -> Conventions:
    """HFST's spellings, which mean nothing else anywhere, and the empty word that is in use."""
    conventions = FLAVOURS["hfst"]
    others = [each for each in ("<eps>", "<epsilon>", "ε") if each in texts]
    if not others:
        return conventions
    greek = any(re.fullmatch("[α-δζ-ω]", text) for text in texts)
    # A file has one spelling of the empty word, and among Greek letters ε is one of them.
    if texts & {ZERO, EPSILON} or (others == ["ε"] and greek):
        empty, symbols = [], others
    else:
        empty, symbols = others[:1], others[1:]
    for text in empty:
        note(f"{text} was read as the empty word; with --flavour hfst it is a symbol")
    if symbols:
        flavours = listing(dict.fromkeys("lttoolbox" if s == "ε" else "openfst" for s in symbols))
        note(f"{listing(symbols, 'and')} stayed a symbol; with --flavour {flavours} it is empty")
    return conventions._replace(empty=(*conventions.empty, *empty))


def _guess_numbers(texts: set[str], like_openfst: bool) -> bool:
    """Whether the labels are OpenFst's numbers, and not symbols that happen to be digits."""
    if not all(map(NUMERAL.fullmatch, texts)):
        return False
    numbers = like_openfst or any(len(text) > 1 for text in texts)
    if "0" in texts and numbers:
        note(
            "the label 0 was read as the empty word; with --flavour hfst or a table it is a symbol"
        )
    elif "0" in texts:
        note("the label 0 was read as a symbol; with --flavour openfst it is the empty word")
    return numbers


def _looked_up(
    reading: Reading, column: dict[str, int], table: Table, option: str
) -> dict[str, int]:
    """The number of each label. A file may give the numbers themselves, as fstprint does."""
    missing = [text for text in column if text not in table.numbers]
    if not missing:
        return {text: table.numbers[text] for text in column}
    if all(map(NUMERAL.fullmatch, column)):
        missing = [text for text in column if text != "0" and int(text) not in table.names]
        if not missing:
            note(f"the labels are not symbols of --{option}, so they were read as its numbers")
            return {text: int(text) for text in column}
    text = min(missing, key=column.__getitem__)
    message = f"{quote(text)} is not in the table that --{option} names"
    raise refusal(reading, FORMAT_SYNTAX, column[text], message)
