"""Writes AT&T text."""

import os
import re
from collections.abc import Iterator

from fsmxml._base.quoting import listing, quote
from fsmxml.errors import ConversionError, UsageError
from fsmxml.formats.att.flavours import FLAVOURS, IDENTITY, NUMERAL, UNKNOWN, ZERO, Conventions
from fsmxml.formats.options import Flavour, WriteOptions
from fsmxml.formats.shared.exporting import symbol_of
from fsmxml.formats.shared.fst import Machine, machine_of
from fsmxml.formats.shared.notes import note
from fsmxml.formats.shared.symbol_tables import table_text
from fsmxml.model import Document
from fsmxml.sources.target import write_to

_TABLES = ("save_isymbols", "save_osymbols")


def write(document: Document, options: WriteOptions) -> Iterator[str]:
    given = options.get("flavour")
    # HFST's spelling is the one that all four tools read, but only OpenFst knows one label.
    flavour: Flavour = given or ("openfst" if options.get("acceptor") else "hfst")
    conventions = FLAVOURS[flavour]
    target = f"AT&T text for {conventions.tool}" if given else "AT&T text"
    kinds = FLAVOURS[given or "openfst"].weights
    # lttoolbox loses the weights of empty arcs, and keeps only the first of parallel ones.
    proper = flavour == "lttoolbox"
    machines = [machine_of(item, target, kinds, proper) for item in document.items]
    _require_one_file(machines, flavour, given is None)
    columns = 1 if options.get("acceptor") and flavour == "openfst" else 2
    pairs = {(arc[2], arc[3]) for machine in machines for arc in machine.arcs}
    used = [{pair[n] for pair in pairs} - {""} for n in (0, 1)]
    if options.get("acceptor") and any(first != second for first, second in pairs):
        raise ConversionError("an acceptor has one tape, and this has two; leave out --acceptor")
    spelling = {symbol: _spelled(symbol, flavour) for symbol in sorted(used[0] | used[1])}
    spelling[""] = conventions.empty[0]
    bare = [used[n] for n in range(columns) if _TABLES[n] not in options]
    if bare and all(NUMERAL.fullmatch(symbol) for tape in bare for symbol in tape):
        _mind_numerals(spelling, flavour, given is None)
    _note_symbols(spelling, given)
    tables = _tables(machines, spelling, flavour, options)
    for number, machine in enumerate(machines):
        yield "--\n" * bool(number) + _text(machine, spelling, columns, flavour)
    for path, text in tables.items():
        write_to(path, [text])


def _require_one_file(machines: list[Machine], flavour: Flavour, by_default: bool) -> None:
    way = "choose one with --item, or pass one of doc.automata"
    if not machines:
        raise ConversionError("AT&T text holds at least one machine, and the document has none")
    if len(machines) > 1 and flavour in ("openfst", "foma"):
        raise ConversionError(
            f"{FLAVOURS[flavour].tool} reads one machine from a file, and the document has "
            f"{len(machines):,}; {way}, or use --flavour hfst"
        )
    kinds = {machine.weights for machine in machines}
    if len(kinds) > 1 and (kinds & {"log", "real"}):
        names = listing(sorted(kind or "Boolean" for kind in kinds), "and")
        raise ConversionError(f"a file has one kind of weights, and these are {names}; {way}")
    if len(machines) > 1 and flavour == "lttoolbox":
        note("lt-comp compiles the machines of one file into their union")
    elif len(machines) > 1 and by_default:
        note("only HFST keeps the machines of one file apart; --item chooses one")
    if "log" in kinds:
        note("the file cannot say that its weights are log weights; tell the tool that reads it")
    if "real" in kinds:
        note(
            "these weights multiply along a path, but OpenFst, HFST and lttoolbox would add them "
            "as tropical weights; --weights real reads the file back"
        )


def _spelled(symbol: str, flavour: Flavour) -> str:
    conventions = FLAVOURS[flavour]
    if fault := _fault(symbol, conventions):
        others = [name for name, other in FLAVOURS.items() if not _fault(symbol, other)]
        way = f"use --flavour {listing(others)}" if others else "XML and JSON carry any symbol"
        raise ConversionError(f"{conventions.tool} would misread {quote(symbol)}: {fault}; {way}")
    if conventions.literal_spaces or not conventions.escapes:
        return symbol
    return re.sub("[ \t]", lambda found: conventions.escapes[found[0]], symbol)


def _fault(symbol: str, conventions: Conventions) -> str | None:
    if symbol in conventions.empty:
        return "that is how it spells the empty word"
    if conventions.wildcards and symbol in (IDENTITY, UNKNOWN):
        return "that is how it spells any symbol"
    if conventions.escapes and (ZERO in symbol or conventions.unescaped(symbol) != symbol):
        return "the symbol holds one of its escapes"
    if "\n" in symbol or "\r" in symbol:
        return "the symbol holds a line break"
    separators = "\t" if conventions.literal_spaces else "\t "
    if any(each in symbol and each not in conventions.escapes for each in separators):
        return "the symbol holds a blank that separates columns"
    return None


def _mind_numerals(spelling: dict[str, str], flavour: Flavour, by_default: bool) -> None:
    """Without a table, fstcompile takes labels for numbers, and 0 for the empty word."""
    way = "--save-isymbols and --save-osymbols write the tables that it needs"
    fault = "without symbol tables, fstcompile reads the symbol 0 as the empty word"
    if flavour == "openfst" and "0" in spelling:
        raise ConversionError(f"{fault}; {way}")
    if flavour == "openfst":
        spelling[""] = "0"
    elif by_default and "0" in spelling:
        note(f"{fault}; {way}")


def _note_symbols(spelling: dict[str, str], given: Flavour | None) -> None:
    if given is None and (escaped := [s for s, text in spelling.items() if s and s != text]):
        note(
            f"{quote(escaped[0])} is written {quote(spelling[escaped[0]])}, which foma does not "
            "know; for foma, use --flavour foma"
        )
    elsewhere_empty = [s for s in spelling if any(s in f.empty for f in FLAVOURS.values())]
    if given is None and elsewhere_empty:
        note(
            f"the letter {quote(elsewhere_empty[0])} is the empty word to some tools; "
            "read the file with HFST or foma, or with --flavour hfst"
        )
    if given == "lttoolbox" and (cut := [s for s in spelling if s[1:] and s[0] + s[-1] != "<>"]):
        note(f"lt-comp keeps only <tags> whole, and cuts {quote(cut[0])} into its characters")


def _tables(
    machines: list[Machine], spelling: dict[str, str], flavour: Flavour, options: WriteOptions
) -> dict[str, str]:
    """The text of each table that is asked for, by its path. A symbol has one number in both."""
    paths = options.get("save_isymbols"), options.get("save_osymbols")
    if paths == (None, None):
        return {}
    if any(" " in text for text in spelling.values()):
        raise ConversionError("a symbol table cannot hold a space; use --flavour hfst")
    tapes = [
        {
            text
            for machine in machines
            for symbol in map(symbol_of, machine.alphabets[n])
            # A letter that no arc has is not worth a refusal.
            if not _fault(symbol, FLAVOURS[flavour])
            and " " not in (text := _spelled(symbol, flavour))
        }
        - {spelling[""]}
        for n in (0, 1)
    ]
    numbers = {text: n for n, text in enumerate([spelling[""], *sorted(tapes[0] | tapes[1])])}
    wanted: dict[str, set[str]] = {}
    for path, tape in zip(paths, tapes, strict=True):
        if path == "-":
            raise UsageError("a symbol table needs a file of its own, not standard output")
        if path is not None:
            wanted.setdefault(os.path.abspath(path), {spelling[""]}).update(tape)
    return {
        path: table_text({text: n for text, n in numbers.items() if text in texts})
        for path, texts in wanted.items()
    }


def _text(machine: Machine, spelling: dict[str, str], columns: int, flavour: Flavour) -> str:
    """State 0 is the start and on the first line, which satisfies both conventions."""
    conventions = FLAVOURS[flavour]
    lines: list[list[str]] = [[] for _ in range(machine.size)]

    def weight(value: float) -> str:
        # Even one is written, with its point, so that no reader takes a weight for a label.
        return f"\t{value + 0.0!r}\n" if machine.weights else "\n"

    def arc(source: int, target: int, first: str, second: str, value: float) -> str:
        labels = f"{spelling[first]}\t{spelling[second]}" if columns == 2 else spelling[first]
        return f"{source}\t{target}\t{labels}{weight(value)}"

    for each in machine.arcs:
        lines[each[0]].append(arc(*each))
    for state, value in machine.finals.items():
        lines[state].append(f"{state}{weight(value)}")
    if not lines[0]:  # the start state still needs a line
        dead_end = arc(0, machine.size, "", "", machine.one)
        lines[0].append("0\tInfinity\n" if flavour == "openfst" else dead_end)
    text = "".join(map("".join, lines))
    most = conventions.longest_line
    if most and max(len(each.encode()) for each in spelling.values()) > (most - 64) // 2:
        for line in text.split("\n"):
            if len(line.encode()) > most:
                raise ConversionError(
                    f"{conventions.tool} misreads a line of more than {most:,} bytes, such as "
                    f"{quote(line)}; shorten the symbols, or use another --flavour"
                )
    return text
