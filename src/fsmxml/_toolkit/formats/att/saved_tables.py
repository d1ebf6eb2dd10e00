"""The symbol tables that are saved beside AT&T text."""

from fsmxml._core.base.notes import note
from fsmxml._core.base.option_names import option
from fsmxml._core.base.quoting import quote
from fsmxml._core.io.file_identity import identity_of_file
from fsmxml._core.io.options import WriteOptions
from fsmxml._core.io.target import Companion
from fsmxml._toolkit.formats.att.escaping import escape_symbol, why_misread
from fsmxml._toolkit.formats.att.tools import AttTool
from fsmxml._toolkit.formats.shared.exporting import symbol_of
from fsmxml._toolkit.formats.shared.fst import PlainFst
from fsmxml._toolkit.formats.shared.symbol_tables import format_table
from fsmxml.errors import ConversionError, UsageError

SAVE_OPTIONS = ("save_isymbols", "save_osymbols")


def tables_to_save(
    fsts: list[PlainFst], spellings: dict[str, str], tool: AttTool, options: WriteOptions
) -> list[Companion]:
    """The tables that the options ask for. A symbol has the same number in both."""
    given_paths = options.get("save_isymbols"), options.get("save_osymbols")
    paths = {tape: path for tape, path in enumerate(given_paths) if path is not None}
    if not paths:
        return []
    if "-" in paths.values():
        raise UsageError("a symbol table needs a file of its own, not standard output")
    if any(" " in text for text in spellings.values()):
        raise ConversionError(
            f"a symbol table cannot hold a space; use {option('flavour', 'hfst')}"
        )

    epsilon = spellings[""]
    alphabets = [_alphabet(fsts, tape) for tape in (0, 1)]
    names = _table_names(alphabets[0] | alphabets[1], tool, epsilon)
    left_out: set[str] = set()
    for tape in paths:
        left_out |= alphabets[tape] - names.keys()
    if left_out:
        example = quote(min(left_out))
        note(f"a symbol table has no place for the letter {example}, which no arc uses")
    numbers = {name: number for number, name in enumerate([epsilon, *sorted(names.values())])}

    # If both options name one file, it gets the symbols of both tapes.
    names_in_file: dict[object, set[str]] = {}
    for tape, path in paths.items():
        in_file = names_in_file.setdefault(identity_of_file(path), {epsilon})
        in_file.update(names[symbol] for symbol in alphabets[tape] if symbol in names)
    companions = []
    for tape, path in paths.items():
        in_file = names_in_file[identity_of_file(path)]
        table = {name: number for name, number in numbers.items() if name in in_file}
        companions.append(Companion(SAVE_OPTIONS[tape], path, format_table(table)))
    return companions


def _alphabet(fsts: list[PlainFst], tape: int) -> set[str]:
    """The symbols that any of the machines has in its alphabet for this tape."""
    return {symbol_of(letter) for fst in fsts for letter in fst.alphabets[tape]}


def _table_names(symbols: set[str], tool: AttTool, epsilon: str) -> dict[str, str]:
    """The name of each symbol that a table can hold.

    The others are simply left out. Any of them that is on an arc has been refused already.
    """
    names = {}
    for symbol in symbols:
        if why_misread(symbol, tool):
            continue
        name = escape_symbol(symbol, tool)
        if " " not in name and name != epsilon:
            names[symbol] = name
    return names
