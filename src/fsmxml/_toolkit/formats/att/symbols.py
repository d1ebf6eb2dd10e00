"""Decides what the text of a label stands for."""

from operator import itemgetter
from typing import NamedTuple

from fsmxml._core.base.notes import note
from fsmxml._core.base.option_names import option
from fsmxml._core.base.quoting import quote
from fsmxml._core.io.options import ReadOptions
from fsmxml._core.io.reading import Reading
from fsmxml._toolkit.formats.att.columns import Columns
from fsmxml._toolkit.formats.att.spellings import NUMERAL
from fsmxml._toolkit.formats.att.tools import AttTool
from fsmxml._toolkit.formats.shared.importing import FORMAT_SYNTAX, refusal, require_symbol
from fsmxml._toolkit.formats.shared.symbol_tables import SymbolTable, read_table
from fsmxml._toolkit.formats.shared.wildcards import WILDCARDS, Symbol, Wildcard


class LabelColumn(NamedTuple):
    """The labels of one tape."""

    symbols: dict[str, Symbol]  # by their text
    declared: set[str]  # the letters of its symbol table


def label_columns(
    reading: Reading, tool: AttTool, columns: Columns, options: ReadOptions
) -> list[LabelColumn]:
    rows, labels = columns.rows, columns.labels
    # The first line on which each text stands.
    texts = [
        dict(zip(map(itemgetter(n), reversed(rows.values())), reversed(rows), strict=True))
        for n in range(labels)
    ]
    paths = options.get("isymbols"), options.get("osymbols")
    tables = [None if p is None else read_table(p, reading.source.encoding) for p in paths[:labels]]
    bare = {text for n, column in enumerate(texts) if not tables[n] for text in column}
    numbers = tool.numbered_labels and all(map(NUMERAL.fullmatch, bare))

    def symbol(text: str, may_be_empty: bool = True) -> Symbol:
        if may_be_empty and text in tool.empty:
            return None
        if text in tool.wildcards:
            return WILDCARDS.get(text, Wildcard.UNKNOWN)
        return tool.symbol(text)

    result = []
    for flag, column, table in zip(
        map(option, ("isymbols", "osymbols")), texts, tables, strict=False
    ):
        for text, line in column.items():
            require_symbol(reading, text, line)
        if table is None:
            meant = {text: (int(text) or None) if numbers else symbol(text) for text in column}
            result.append(LabelColumn(meant, set()))
            continue
        named = {number: symbol(name, False) for number, name in table.names.items() if number}
        keys = _looked_up(reading, column, table, flag)
        declared = {each for each in named.values() if isinstance(each, str)}
        result.append(LabelColumn({text: named.get(key) for text, key in keys.items()}, declared))
        if table.names.get(0) in column and table.names[0].isalnum():
            note(f"{quote(table.names[0])} has the number 0 in {flag}, so it is the empty word")
    return result


def _looked_up(
    reading: Reading, column: dict[str, int], table: SymbolTable, flag: str
) -> dict[str, int]:
    """The number of each label. A file may give the numbers themselves, as fstprint does."""
    missing = [text for text in column if text not in table.numbers]
    if not missing:
        return {text: table.numbers[text] for text in column}
    if all(map(NUMERAL.fullmatch, column)):
        missing = [text for text in column if text != "0" and int(text) not in table.names]
        if not missing:
            note(f"the labels are numbers, and were looked up in {flag}")
            return {text: int(text) for text in column}
    text = min(missing, key=column.__getitem__)
    message = f"{quote(text)} is not in the table that {flag} names"
    raise refusal(reading, FORMAT_SYNTAX, column[text], message)
