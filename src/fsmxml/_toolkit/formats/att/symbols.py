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
from fsmxml._toolkit.formats.shared.importing import FORMAT_SYNTAX, fatal_error_at, require_symbol
from fsmxml._toolkit.formats.shared.symbol_tables import SymbolTable, read_table
from fsmxml._toolkit.formats.shared.wildcards import WILDCARDS, Symbol, Wildcard

_TABLE_OPTIONS = ("isymbols", "osymbols")


class TapeSymbols(NamedTuple):
    """The symbols of one tape.

    Attributes:
        by_label: The symbol that each label in the file stands for.
        declared: The letters in the tape's symbol table, whether or not an arc uses them.
    """

    by_label: dict[str, Symbol]
    declared: set[str]


def read_symbols(
    reading: Reading, tool: AttTool, columns: Columns, options: ReadOptions
) -> list[TapeSymbols]:
    """The symbols of each column of labels."""
    tapes = range(columns.label_count)
    label_lines = [_first_line_of_each_label(columns, tape) for tape in tapes]
    paths = options.get("isymbols"), options.get("osymbols")
    tables: dict[int, SymbolTable] = {}
    labels_without_table: set[str] = set()
    for tape in tapes:
        path = paths[tape]
        if path is None:
            labels_without_table.update(label_lines[tape])
        else:
            tables[tape] = read_table(path, reading.source.encoding)
    are_numbers = tool.numbered_labels and all(map(NUMERAL.fullmatch, labels_without_table))

    result = []
    for tape, lines in enumerate(label_lines):
        for label, line in lines.items():
            require_symbol(reading, label, line)
        if tape in tables:
            option_name = option(_TABLE_OPTIONS[tape])
            result.append(_symbols_from_table(reading, tool, lines, tables[tape], option_name))
            continue
        by_label: dict[str, Symbol] = {}
        for label in lines:
            if are_numbers:
                by_label[label] = None if label == "0" else int(label)
            elif label in tool.epsilon_spellings:
                by_label[label] = None
            else:
                by_label[label] = _nonempty_symbol(tool, label)
        result.append(TapeSymbols(by_label, declared=set()))
    return result


def _first_line_of_each_label(columns: Columns, tape: int) -> dict[str, int]:
    # A later item of a dict replaces an earlier one, so going backwards leaves the first line.
    labels = map(itemgetter(tape), reversed(columns.rows.values()))
    return dict(zip(labels, reversed(columns.rows), strict=True))


def _nonempty_symbol(tool: AttTool, text: str) -> Symbol:
    if text in tool.wildcard_spellings:
        return WILDCARDS.get(text, Wildcard.UNKNOWN)
    return tool.unescape(text)


def _symbols_from_table(
    reading: Reading,
    tool: AttTool,
    label_lines: dict[str, int],
    table: SymbolTable,
    option_name: str,
) -> TapeSymbols:
    """With a table, the empty word is whatever has the number 0, and nothing else."""
    by_number = {
        number: _nonempty_symbol(tool, name) for number, name in table.names.items() if number != 0
    }
    numbers = _look_up_numbers(reading, label_lines, table, option_name)
    epsilon = table.names.get(0)
    if epsilon is not None and epsilon in label_lines and epsilon.isalnum():
        note(f"{quote(epsilon)} has the number 0 in {option_name}, so it is the empty word")
    return TapeSymbols(
        by_label={label: by_number.get(number) for label, number in numbers.items()},
        declared={symbol for symbol in by_number.values() if isinstance(symbol, str)},
    )


def _look_up_numbers(
    reading: Reading, label_lines: dict[str, int], table: SymbolTable, option_name: str
) -> dict[str, int]:
    """The number of each label. A file may give the numbers themselves, as fstprint does."""
    missing = [label for label in label_lines if label not in table.numbers]
    if not missing:
        return {label: table.numbers[label] for label in label_lines}
    if all(map(NUMERAL.fullmatch, label_lines)):
        missing = [label for label in label_lines if label != "0" and int(label) not in table.names]
        if not missing:
            note(f"the labels are numbers, and were looked up in {option_name}")
            return {label: int(label) for label in label_lines}
    first_missing = min(missing, key=label_lines.__getitem__)
    message = f"{quote(first_missing)} is not in the table that {option_name} names"
    raise fatal_error_at(reading, FORMAT_SYNTAX, label_lines[first_missing], message)
