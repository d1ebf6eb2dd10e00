"""Writes AT&T text."""

from collections.abc import Iterator

from fsmxml._core.base.notes import note
from fsmxml._core.base.option_names import command_or_python, option
from fsmxml._core.base.quoting import format_list, quote
from fsmxml._core.io.options import WriteOptions
from fsmxml._core.io.target import Piece
from fsmxml._core.rules.items import Item
from fsmxml._toolkit.formats.att.any_symbol import fit_wildcards
from fsmxml._toolkit.formats.att.escaping import escape_symbol
from fsmxml._toolkit.formats.att.lt_comp import compilable_fst
from fsmxml._toolkit.formats.att.reading_back import options_to_read_back
from fsmxml._toolkit.formats.att.saved_tables import SAVE_OPTIONS, tables_to_save
from fsmxml._toolkit.formats.att.spellings import NUMERAL
from fsmxml._toolkit.formats.att.tools import ATT_TOOLS, HFST, LTTOOLBOX, OPENFST, AttTool
from fsmxml._toolkit.formats.shared.exporting import how_to_choose_an_item, note_dropped_decoration
from fsmxml._toolkit.formats.shared.fst import PlainFst, fst_of_item
from fsmxml._toolkit.formats.shared.graph_export import FormatCapabilities, export_graph
from fsmxml.errors import ConversionError
from fsmxml.model import Document

# The two states, the weight and the tabs of a line never take more bytes than this.
_BYTES_BESIDE_LABELS = 64


def write(document: Document, options: WriteOptions) -> Iterator[Piece]:
    tool = _choose_tool(options)
    is_default = "flavour" not in options
    label_count = 1 if options.get("acceptor") and tool.allows_one_label else 2
    tapes_with_table = [tape for tape, name in enumerate(SAVE_OPTIONS) if name in options]
    capabilities = FormatCapabilities(
        "AT&T text" if is_default else f"AT&T text for {tool.name}",
        tapes=2,
        weights=OPENFST.weight_kinds if is_default else tool.weight_kinds,
        empty_arcs=tool.allows_epsilon_arcs,
        alphabets=tapes_with_table,
        wildcards=has_wildcards(options),
    )
    fsts = [_convert_item(item, tool, capabilities) for item in document.items]
    note_dropped_decoration(document, capabilities.name)
    _require_machines_fit_one_file(fsts, tool)
    _note_how_tools_read_machines(fsts, tool, is_default)

    pairs = {(label.input, label.output) for fst in fsts for label in fst.labels.values()}
    if options.get("acceptor") and any(input_ != output for input_, output in pairs):
        raise ConversionError(
            f"an acceptor has one tape, and this has two; leave out {option('acceptor', True)}"
        )
    spellings = _spell_symbols(pairs, tool)
    tapes_without_table = [tape for tape in range(label_count) if tape not in tapes_with_table]
    if tapes_without_table and _has_only_numerals(pairs, tapes_without_table):
        _adapt_to_numbered_labels(spellings, tool, is_default)
    if is_default:
        _note_symbols_that_tools_differ_on(spellings)
    elif tool is LTTOOLBOX:
        _note_symbols_that_lt_comp_cuts(spellings)

    yield from tables_to_save(fsts, spellings, tool, options)
    text = "--\n".join(_format_machine(fst, spellings, label_count, tool) for fst in fsts)
    if not text:  # This is SFST's form of a machine that accepts nothing.
        from_att = command_or_python(command="--from att", python='format="att"')
        note(
            f"the text is empty, since the machine accepts nothing; to read it back, use {from_att}"
        )
    if needed := options_to_read_back(text, spellings, tool, label_count, fsts):
        note(f"the text is ambiguous; to read it back as it was, use {format_list(needed, 'and')}")
    yield text


def has_wildcards(options: WriteOptions) -> bool:
    """Whether the tool that these options write for has a spelling of "any symbol"."""
    return bool(_choose_tool(options).wildcard_spellings)


def _choose_tool(options: WriteOptions) -> AttTool:
    if "flavour" in options:
        return ATT_TOOLS[options["flavour"]]
    # HFST's spelling is the one that most tools read, but only OpenFst has arcs with one label.
    return OPENFST if options.get("acceptor") else HFST


def _convert_item(item: Item, tool: AttTool, capabilities: FormatCapabilities) -> PlainFst:
    if tool is LTTOOLBOX:
        return compilable_fst(export_graph(item, capabilities))
    return fit_wildcards(fst_of_item(item, capabilities), tool)


def _require_machines_fit_one_file(fsts: list[PlainFst], tool: AttTool) -> None:
    if not fsts:
        raise ConversionError("AT&T text holds at least one machine, and the document has none")
    if len(fsts) > 1 and not tool.allows_several_machines:
        raise ConversionError(
            f"{tool.name} has one machine in a file, and the document has {len(fsts):,}; "
            f"{how_to_choose_an_item()}, or use {option('flavour', 'hfst')}"
        )
    # Boolean and tropical machines can share a file, since that is how a file is read by default.
    kinds = {fst.weight_kind for fst in fsts}
    if len(kinds) > 1 and ("log" in kinds or "real" in kinds):
        names = format_list(sorted(kind or "Boolean" for kind in kinds), "and")
        raise ConversionError(
            f"a file has one kind of weights, and these are {names}; {how_to_choose_an_item()}"
        )


def _note_how_tools_read_machines(fsts: list[PlainFst], tool: AttTool, is_default: bool) -> None:
    if len(fsts) > 1 and tool is LTTOOLBOX:
        note("lt-comp compiles the machines of one file into their union")
    elif len(fsts) > 1 and is_default:
        note(
            "only HFST keeps the machines of one file apart; "
            f"for another tool, {how_to_choose_an_item()}"
        )
    kinds = {fst.weight_kind for fst in fsts}
    if "log" in kinds:
        note("the file cannot say that its weights are log weights; tell the tool that reads it")
    if "real" in kinds:
        note(
            "these weights multiply along a path, but OpenFst, HFST and lttoolbox would add them "
            f"as tropical weights; {option('weights', 'real')} reads the file back"
        )


def _spell_symbols(pairs: set[tuple[str, str]], tool: AttTool) -> dict[str, str]:
    """The text of each symbol on the arcs, and that of the empty word under the key ""."""
    symbols = {symbol for pair in pairs for symbol in pair} - {""}
    spellings = {symbol: escape_symbol(symbol, tool) for symbol in sorted(symbols)}
    spellings[""] = tool.epsilon_spellings[0]
    return spellings


def _has_only_numerals(pairs: set[tuple[str, str]], tapes: list[int]) -> bool:
    for tape in tapes:
        symbols = {pair[tape] for pair in pairs} - {""}
        if not all(map(NUMERAL.fullmatch, symbols)):
            return False
    return True


def _adapt_to_numbered_labels(spellings: dict[str, str], tool: AttTool, is_default: bool) -> None:
    """Without a table, fstcompile takes labels for numbers, and 0 for the empty word."""
    if "0" in spellings:
        message = (
            "without symbol tables, fstcompile reads the symbol 0 as the empty word; "
            f"{format_list(map(option, SAVE_OPTIONS), 'and')} write the tables that it needs"
        )
        if tool.numbered_labels:
            raise ConversionError(message)
        if is_default:
            note(message)
    elif tool.numbered_labels:
        spellings[""] = "0"


def _note_symbols_that_tools_differ_on(spellings: dict[str, str]) -> None:
    """Give a note for the first symbol that is escaped, and for the first that may be epsilon."""
    symbols = [symbol for symbol in spellings if symbol]
    for symbol in symbols:
        if spellings[symbol] != symbol:
            note(
                f"{quote(symbol)} is written {quote(spellings[symbol])}, which foma does not "
                f"know; for foma, use {option('flavour', 'foma')}"
            )
            break
    epsilons = {text for tool in ATT_TOOLS.values() for text in tool.epsilon_spellings}
    for symbol in symbols:
        if symbol in epsilons:
            note(
                f"the letter {quote(symbol)} is the empty word to some tools; "
                f"read the file with HFST or foma, or with {option('flavour', 'hfst')}"
            )
            break


def _note_symbols_that_lt_comp_cuts(spellings: dict[str, str]) -> None:
    for symbol in spellings:
        is_in_brackets = symbol.startswith("<") and symbol.endswith(">")
        if len(symbol) > 1 and not is_in_brackets:
            note(f"lt-comp keeps only <tags> whole, and cuts {quote(symbol)} into its characters")
            break


def _format_machine(
    fst: PlainFst, spellings: dict[str, str], label_count: int, tool: AttTool
) -> str:
    """Some tools start at state 0 and others at the first line, so state 0 is written first."""

    def format_labels(input_: str, output: str) -> str:
        if label_count == 1:
            return spellings[input_]
        return f"{spellings[input_]}\t{spellings[output]}"

    def format_line_end(weight: float) -> str:
        if not fst.weight_kind and not tool.always_weighted:
            return "\n"
        # Every weight is written, and with its point, so that no reader takes it for a label.
        # Adding 0.0 turns -0.0 into 0.0.
        return f"\t{weight + 0.0!r}\n"

    tails = {
        key: format_labels(input_, output) + format_line_end(weight)
        for key, (input_, output, weight) in fst.labels.items()
    }
    lines_of_state: list[list[str]] = [[] for _ in range(fst.state_count)]
    for source, target, key in fst.arcs:
        lines_of_state[source].append(f"{source}\t{target}\t{tails[key]}")
    for state, weight in fst.finals.items():
        lines_of_state[state].append(f"{state}{format_line_end(weight)}")

    if not lines_of_state[0] and tool.allows_epsilon_arcs:
        # The start state needs a line even if it has no arc and is not final.
        if tool.starts_at_first_line:
            lines_of_state[0].append("0\tInfinity\n")
        else:
            dead_state = fst.state_count
            tail = format_labels("", "") + format_line_end(fst.one)
            lines_of_state[0].append(f"0\t{dead_state}\t{tail}")
    text = "".join(map("".join, lines_of_state))
    _require_short_lines(text, spellings, tool)
    return text


def _require_short_lines(text: str, spellings: dict[str, str], tool: AttTool) -> None:
    limit = tool.longest_line
    if limit is None:
        return
    longest_symbol = max(len(spelling.encode()) for spelling in spellings.values())
    if 2 * longest_symbol + _BYTES_BESIDE_LABELS <= limit:
        return  # No line can be too long, so the lines need not be measured.
    for line in text.split("\n"):
        if len(line.encode()) > limit:
            raise ConversionError(
                f"{tool.name} misreads a line of more than {limit:,} bytes, such as "
                f"{quote(line)}; shorten the symbols, or name another tool with "
                f"{option('flavour')}"
            )
