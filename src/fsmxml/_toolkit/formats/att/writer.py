"""Writes AT&T text."""

import re
from collections.abc import Iterator

from fsmxml._core.base.notes import note
from fsmxml._core.base.option_names import command_or_python, option
from fsmxml._core.base.quoting import listing, quote
from fsmxml._core.io.file_identity import identity
from fsmxml._core.io.options import WriteOptions
from fsmxml._core.io.target import Companion, Piece
from fsmxml._core.rules.items import Item
from fsmxml._toolkit.formats.att.lt_comp import compilable
from fsmxml._toolkit.formats.att.reading_back import options_to_read
from fsmxml._toolkit.formats.att.spellings import NUMERAL, ZERO
from fsmxml._toolkit.formats.att.tools import ATT_TOOLS, HFST, LTTOOLBOX, OPENFST, AttTool
from fsmxml._toolkit.formats.shared.exporting import note_decoration, symbol_of
from fsmxml._toolkit.formats.shared.fst import PlainFst, fst_of
from fsmxml._toolkit.formats.shared.preamble import Capacity, export_of
from fsmxml._toolkit.formats.shared.symbol_tables import table_text
from fsmxml.errors import ConversionError, UsageError
from fsmxml.model import Document

_TABLES = ("save_isymbols", "save_osymbols")


def write(document: Document, options: WriteOptions) -> Iterator[Piece]:
    given = ATT_TOOLS[options["flavour"]] if "flavour" in options else None
    # HFST's spelling is the one that most tools read, but only OpenFst knows one label.
    tool = given or (OPENFST if options.get("acceptor") else HFST)
    columns = 1 if options.get("acceptor") and tool.acceptors else 2
    saved = [tape for tape, name in enumerate(_TABLES) if name in options]
    capacity = Capacity(
        f"AT&T text for {given.name}" if given else "AT&T text",
        tapes=2,
        weights=(given or OPENFST).weights,
        empty_arcs=tool.empty_arcs,
        alphabets=saved,
    )
    fsts = [_fst_for(tool, item, capacity) for item in document.items]
    note_decoration(document, capacity.name)
    _require_one_file(fsts, tool, given is None)
    labels = {(each.input, each.output) for fst in fsts for each in fst.labels.values()}
    used = [{each[tape] for each in labels} - {""} for tape in (0, 1)]
    if options.get("acceptor") and any(first != second for first, second in labels):
        raise ConversionError(
            f"an acceptor has one tape, and this has two; leave out {option('acceptor', True)}"
        )
    spelling = {symbol: _spelled(symbol, tool) for symbol in sorted(set().union(*used))}
    spelling[""] = tool.empty[0]
    bare = [used[tape] for tape in range(columns) if tape not in saved]
    if bare and all(NUMERAL.fullmatch(symbol) for tape in bare for symbol in tape):
        _mind_numerals(spelling, tool, given is None)
    _note_symbols(spelling, given)
    yield from _tables(fsts, spelling, tool, options)
    text = "--\n".join(_text(fst, spelling, columns, tool) for fst in fsts)
    if not text:  # SFST's form of a machine that accepts nothing
        way = command_or_python(command="--from att", python='format="att"')
        note(f"the text is empty, since the machine accepts nothing; to read it back, use {way}")
    if needed := options_to_read(text, spelling, tool, columns, fsts):
        note(f"the text is ambiguous; to read it back as it was, use {listing(needed, 'and')}")
    yield text


def _fst_for(tool: AttTool, item: Item, capacity: Capacity) -> PlainFst:
    return compilable(export_of(item, capacity)) if tool is LTTOOLBOX else fst_of(item, capacity)


def _require_one_file(fsts: list[PlainFst], tool: AttTool, by_default: bool) -> None:
    way = command_or_python(command="choose one with --item", python="pass one of doc.items")
    if not fsts:
        raise ConversionError("AT&T text holds at least one machine, and the document has none")
    if len(fsts) > 1 and not tool.several_machines:
        raise ConversionError(
            f"{tool.name} has one machine in a file, and the document has {len(fsts):,}; "
            f"{way}, or use {option('flavour', 'hfst')}"
        )
    kinds = {fst.weights for fst in fsts}
    if len(kinds) > 1 and (kinds & {"log", "real"}):
        names = listing(sorted(kind or "Boolean" for kind in kinds), "and")
        raise ConversionError(f"a file has one kind of weights, and these are {names}; {way}")
    if len(fsts) > 1 and tool is LTTOOLBOX:
        note("lt-comp compiles the machines of one file into their union")
    elif len(fsts) > 1 and by_default:
        note(f"only HFST keeps the machines of one file apart; for another tool, {way}")
    if "log" in kinds:
        note("the file cannot say that its weights are log weights; tell the tool that reads it")
    if "real" in kinds:
        note(
            "these weights multiply along a path, but OpenFst, HFST and lttoolbox would add them "
            f"as tropical weights; {option('weights', 'real')} reads the file back"
        )


def _spelled(symbol: str, tool: AttTool) -> str:
    if cause := _misreading(symbol, tool):
        others = sorted(name for name, other in ATT_TOOLS.items() if not _misreading(symbol, other))
        way = f"use {option('flavour', *others)}" if others else "XML and JSON carry any symbol"
        raise ConversionError(f"{tool.name} would misread {quote(symbol)}: {cause}; {way}")
    if not tool.escapes:
        return tool.respelled.get(symbol, symbol)
    return re.sub("\t" if tool.only_tabs else "[ \t]", lambda found: tool.escapes[found[0]], symbol)


def _misreading(symbol: str, tool: AttTool) -> str | None:
    """Why the tool would take the symbol for something else, if it would."""
    if symbol in tool.respelled:
        return None
    if symbol in tool.empty:
        return "that is how it spells the empty word"
    if symbol in tool.wildcards:
        return "that is how it spells any symbol"
    if (
        tool.symbol(symbol) != symbol
        or (tool.escapes and ZERO in symbol)
        or ("\\" in tool.respelled and "\\" in symbol)
    ):
        return "the symbol holds one of its escapes"
    if "\n" in symbol or "\r" in symbol:
        return "the symbol holds a line break"
    separators = "\t" if tool.only_tabs else "\t "
    if any(each in symbol and each not in tool.escapes for each in separators) or (
        " " in tool.respelled and symbol.startswith(" ")
    ):
        return "the symbol holds a blank that separates columns"
    return None


def _mind_numerals(spelling: dict[str, str], tool: AttTool, by_default: bool) -> None:
    """Without a table, fstcompile takes labels for numbers, and 0 for the empty word."""
    message = (
        "without symbol tables, fstcompile reads the symbol 0 as the empty word; "
        f"{listing(map(option, _TABLES), 'and')} write the tables that it needs"
    )
    if tool.numbered_labels and "0" in spelling:
        raise ConversionError(message)
    if tool.numbered_labels:
        spelling[""] = "0"
    elif by_default and "0" in spelling:
        note(message)


def _note_symbols(spelling: dict[str, str], given: AttTool | None) -> None:
    if given is None and (escaped := [s for s, text in spelling.items() if s and s != text]):
        note(
            f"{quote(escaped[0])} is written {quote(spelling[escaped[0]])}, which foma does not "
            f"know; for foma, use {option('flavour', 'foma')}"
        )
    elsewhere_empty = [s for s in spelling if s and any(s in t.empty for t in ATT_TOOLS.values())]
    if given is None and elsewhere_empty:
        note(
            f"the letter {quote(elsewhere_empty[0])} is the empty word to some tools; "
            f"read the file with HFST or foma, or with {option('flavour', 'hfst')}"
        )
    if given is LTTOOLBOX and (cut := [s for s in spelling if s[1:] and s[0] + s[-1] != "<>"]):
        note(f"lt-comp keeps only <tags> whole, and cuts {quote(cut[0])} into its characters")


def _tables(
    fsts: list[PlainFst], spelling: dict[str, str], tool: AttTool, options: WriteOptions
) -> list[Companion]:
    """The tables that are asked for. A symbol has one number in both."""
    both = options.get("save_isymbols"), options.get("save_osymbols")
    paths = {tape: path for tape, path in enumerate(both) if path is not None}
    if not paths:
        return []
    if "-" in paths.values():
        raise UsageError("a symbol table needs a file of its own, not standard output")
    if any(" " in text for text in spelling.values()):
        raise ConversionError(
            f"a symbol table cannot hold a space; use {option('flavour', 'hfst')}"
        )
    alphabets = [{symbol_of(each) for fst in fsts for each in fst.alphabets[n]} for n in (0, 1)]
    texts = {
        symbol: text
        for symbol in set().union(*alphabets)
        # A letter that no arc has is not worth a refusal.
        if not _misreading(symbol, tool)
        and " " not in (text := _spelled(symbol, tool))
        and text != spelling[""]
    }
    if lost := sorted(set().union(*(alphabets[tape] for tape in paths)) - texts.keys()):
        note(f"a symbol table has no place for the letter {quote(lost[0])}, which no arc uses")
    numbers = {text: n for n, text in enumerate([spelling[""], *sorted(texts.values())])}
    wanted: dict[object, set[str]] = {}  # one file for both tapes has the symbols of both
    for tape, path in paths.items():
        in_file = wanted.setdefault(identity(path), {spelling[""]})
        in_file.update(texts[symbol] for symbol in alphabets[tape] & texts.keys())
    tables = {
        file: table_text({text: n for text, n in numbers.items() if text in in_file})
        for file, in_file in wanted.items()
    }
    return [Companion(_TABLES[tape], path, tables[identity(path)]) for tape, path in paths.items()]


def _text(fst: PlainFst, spelling: dict[str, str], columns: int, tool: AttTool) -> str:
    """State 0 is the start and on the first line, which satisfies both conventions."""
    lines: list[list[str]] = [[] for _ in range(fst.size)]

    def ending(value: float) -> str:
        # Even one is written, with its point, so that no reader takes a weight for a label.
        return f"\t{value + 0.0!r}\n" if fst.weights or tool.always_weighted else "\n"

    def spelled(*symbols: str) -> str:
        return "\t".join([spelling[each] for each in symbols[:columns]])

    tails = {key: spelled(a, b) + ending(weight) for key, (a, b, weight) in fst.labels.items()}
    for source, target, key in fst.arcs():
        lines[source].append(f"{source}\t{target}\t{tails[key]}")
    for state, value in fst.finals.items():
        lines[state].append(f"{state}{ending(value)}")
    if not lines[0] and tool.empty_arcs:  # the start state still needs a line
        dead_end = f"0\t{fst.size}\t{spelled('', '')}{ending(fst.one)}"
        lines[0].append("0\tInfinity\n" if tool.first_line_starts else dead_end)
    text = "".join(map("".join, lines))
    most = tool.longest_line
    if most and max(len(each.encode()) for each in spelling.values()) > (most - 64) // 2:
        for line in text.split("\n"):
            if len(line.encode()) > most:
                raise ConversionError(
                    f"{tool.name} misreads a line of more than {most:,} bytes, such as "
                    f"{quote(line)}; shorten the symbols, or name another tool with "
                    f"{option('flavour')}"
                )
    return text
