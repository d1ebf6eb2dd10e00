"""Grail's finite machines."""

import re
from collections.abc import Iterator

from fsmxml._core.base.findings import FatalReadError
from fsmxml._core.base.notes import note
from fsmxml._core.base.quoting import quote
from fsmxml._core.io.options import ReadOptions, WriteOptions
from fsmxml._core.io.reading import Reading
from fsmxml._core.io.source import Source, first_nonblank_text
from fsmxml._core.rules.versions import new_document
from fsmxml._toolkit.formats.shared.exporting import only_item, symbol_of
from fsmxml._toolkit.formats.shared.graph_export import FormatCapabilities, export_graph
from fsmxml._toolkit.formats.shared.importing import (
    FORMAT_SYNTAX,
    UNSUPPORTED,
    fatal_error_at,
    require_symbol,
    semiring_named,
    type_over_symbols,
)
from fsmxml._toolkit.semantics.graph.elements import automaton_from_graph
from fsmxml._toolkit.semantics.graph.graphs import Graph, GraphArc
from fsmxml.errors import ConversionError
from fsmxml.model import Document

_GRAIL = FormatCapabilities("Grail", tapes=1, empty_arcs=False)
_STATE = "0*([0-9]{1,20})"  # The group leaves leading zeros out, so 007 and 7 are one state.
_START = rf"\(START\)[ \t]+\|-[ \t]+{_STATE}"
_FINAL = rf"{_STATE}[ \t]+-\|[ \t]+\(FINAL\)"
_ARC = rf"{_STATE}[ \t]+(?P<symbol>[^ \t\n]+)[ \t]+{_STATE}"
# A line may end in blanks, or in a comment that stands alone or follows a blank.
_LINE_END = r"(?:[ \t]*+|(?<![^ \t])[ \t]*+#.*|[ \t]++#.*)"
_LINE = re.compile(rf"[ \t]*+(?:{_START}|{_FINAL}|{_ARC})?{_LINE_END}")
_START_OR_FINAL_LINE = re.compile(
    rb"^[ \t]*+(?:\(START\)[ \t]+\|-|[0-9]++[ \t]+-\|[ \t]+\(FINAL\))", re.MULTILINE
)
_OPERATORS = re.compile(r'[()+*{}"]')


def recognise(source: Source) -> bool:
    """Whether a start or a final state is marked as Grail does it."""
    head = first_nonblank_text(source)
    if _START_OR_FINAL_LINE.search(head):
        return True
    # If the file starts with a comment or a transition, those lines may come much later.
    if not re.match(rb"#|[0-9]++ \S++ [0-9]++\s", head):
        return False
    chunks = source.chunks(lenient=True)
    return any(b"(START) |-" in chunk or b"-| (FINAL)" in chunk for chunk in chunks)


def read(reading: Reading, options: ReadOptions) -> Document:
    starts = []
    finals = []
    arcs = []
    symbols: dict[str, None] = {}  # This is an ordered set.
    for line, text in enumerate(reading.source.text().split("\n"), 1):
        match = _LINE.fullmatch(text)
        if match is None:
            raise _bad_line_error(reading, text, line)
        start, final, source, symbol, target = match.groups()
        if symbol:
            if symbol not in symbols:
                _require_letter(reading, symbol, line, column=match.start("symbol") + 1)
                symbols[symbol] = None
            arcs.append((source, target, symbol))
        elif start:
            starts.append(start)
        elif final:
            finals.append(final)
    if long_symbols := [symbol for symbol in symbols if len(symbol) > 1]:
        note(f"a label such as {quote(long_symbols[0])} was read as one symbol, not as a word")

    states = {*starts, *finals}
    for source, target, _ in arcs:
        states.add(source)
        states.add(target)
    names = sorted(states, key=int)
    number = {name: index for index, name in enumerate(names)}
    graph = Graph(
        type=type_over_symbols(semiring_named(None), [symbols]),
        names=list(names),
        initial={number[state]: True for state in starts},
        final={number[state]: True for state in finals},
        arcs=[
            GraphArc(number[source], number[target], ((symbol,),), True)
            for source, target, symbol in arcs
        ],
    )
    return new_document([automaton_from_graph(graph)])


def _bad_line_error(reading: Reading, text: str, line: int) -> FatalReadError:
    if re.match(r"\s*l\s*=\s*[0-9]", text):
        message = "this is a cover machine, which bounds the length of its words"
        hint = "without this line, it is read as a machine that also accepts longer ones"
        return fatal_error_at(reading, UNSUPPORTED, line, message, hint)
    message = "the line is not like `(START) |- 0`, `0 a 1` or `1 -| (FINAL)`"
    return fatal_error_at(reading, FORMAT_SYNTAX, line, message, "states are numbers from 0 up")


def _require_letter(reading: Reading, symbol: str, line: int, column: int) -> None:
    require_symbol(reading, symbol, line)
    if _is_expression(symbol):
        message = f"the label {quote(symbol)} is an expression, and only letters are read"
        raise fatal_error_at(reading, UNSUPPORTED, line, message, column=column)


def _is_expression(symbol: str) -> bool:
    return len(symbol) > 1 and bool(_OPERATORS.search(symbol))


def write(document: Document, options: WriteOptions) -> Iterator[str]:
    graph = export_graph(only_item(document, _GRAIL.name), _GRAIL).graph
    # Each arc has one tape with one letter. dict.fromkeys drops repeats and keeps the order.
    arcs = dict.fromkeys(
        (source, symbol_of(letter), target) for source, target, ((letter,),), _ in graph.arcs
    )
    symbols = dict.fromkeys(symbol for _, symbol, _ in arcs)
    for symbol in symbols:
        _require_writable(symbol)
    if long_symbols := [symbol for symbol in symbols if len(symbol) > 1]:
        example = quote(long_symbols[0])
        note(f"Grail's usual build has letters of one character, and {example} is longer")
    starts = list(graph.initial)
    if not starts:
        starts = [len(graph.names)]  # A new state keeps the file from being empty.
    yield "".join(f"(START) |- {state}\n" for state in starts)
    yield "".join(f"{source} {symbol} {target}\n" for source, symbol, target in arcs)
    yield "".join(f"{state} -| (FINAL)\n" for state in graph.final)


def _require_writable(symbol: str) -> None:
    if _is_expression(symbol):
        misreading = "read as an expression"
    elif re.search("[ \t\n\r]", symbol):
        misreading = "cut at its blank"
    else:
        return
    raise ConversionError(
        f"in Grail, the symbol {quote(symbol)} would be {misreading}; AT&T text, XML and JSON "
        "carry more symbols"
    )
