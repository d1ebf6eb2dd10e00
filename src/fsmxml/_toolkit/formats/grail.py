"""Grail's finite machines."""

import re
from collections.abc import Iterator

from fsmxml._core.base.notes import note
from fsmxml._core.base.quoting import quote
from fsmxml._core.io.options import ReadOptions, WriteOptions
from fsmxml._core.io.reading import Reading
from fsmxml._core.io.source import Source, start_of
from fsmxml._generated.tags import VERSION
from fsmxml._toolkit.formats.shared.exporting import (
    only_item,
    symbol_of,
)
from fsmxml._toolkit.formats.shared.importing import (
    FORMAT_SYNTAX,
    UNSUPPORTED,
    refusal,
    require_symbol,
    semiring_named,
    type_over,
)
from fsmxml._toolkit.formats.shared.preamble import Capacity, export_of
from fsmxml._toolkit.semantics.graph.elements import assemble
from fsmxml._toolkit.semantics.graph.graphs import Graph, GraphArc
from fsmxml.errors import ConversionError
from fsmxml.model import Document

_GRAIL = Capacity("Grail", tapes=1, empty_arcs=False)
_STATE = "0*([0-9]{1,20})"
_START = rf"\(START\)[ \t]+\|-[ \t]+{_STATE}"
_FINAL = rf"{_STATE}[ \t]+-\|[ \t]+\(FINAL\)"
_ARC = rf"{_STATE}[ \t]+([^ \t\n]+)[ \t]+{_STATE}"
_LINE = re.compile(
    rf"[ \t]*+(?:{_START}|{_FINAL}|{_ARC})?(?:[ \t]*+|(?<![^ \t])[ \t]*+#.*|[ \t]++#.*)"
)
_MARK = re.compile(rb"^[ \t]*+(?:\(START\)[ \t]+\|-|[0-9]++[ \t]+-\|[ \t]+\(FINAL\))", re.MULTILINE)
_OPERATORS = re.compile(r'[()+*{}"]')


def recognise(source: Source) -> bool:
    """Whether a start or a final state is marked as Grail does it."""
    start = start_of(source)
    if _MARK.search(start):
        return True
    if not re.match(rb"#|[0-9]++ \S++ [0-9]++\s", start):
        return False
    # The marks may follow any number of transitions.
    return any(b"(START) |-" in c or b"-| (FINAL)" in c for c in source.chunks(lenient=True))


def read(reading: Reading, options: ReadOptions) -> Document:
    starts, finals, arcs = [], [], []
    symbols: dict[str, None] = {}
    for line, text in enumerate(reading.source.text().split("\n"), 1):
        if not (found := _LINE.fullmatch(text)):
            if re.match(r"\s*l\s*=\s*[0-9]", text):
                message = "this is a cover machine, which bounds the length of its words"
                hint = "without this line, it is read as a machine that also accepts longer ones"
                raise refusal(reading, UNSUPPORTED, line, message, hint)
            message = "the line is not like `(START) |- 0`, `0 a 1` or `1 -| (FINAL)`"
            raise refusal(reading, FORMAT_SYNTAX, line, message, "states are numbers from 0 up")
        start, final, source, symbol, target = found.groups()
        if symbol:
            if symbol not in symbols:
                _require_letter(reading, symbol, line, found.start(4) + 1)
                symbols[symbol] = None
            arcs.append((source, target, symbol))
        starts += [start] if start else []
        finals += [final] if final else []
    if long := [symbol for symbol in symbols if symbol[1:]]:
        note(f"a label such as {quote(long[0])} was read as one symbol, not as a word")
    names = sorted({*starts, *finals, *(state for p, q, _ in arcs for state in (p, q))}, key=int)
    number = {name: index for index, name in enumerate(names)}
    graph = Graph(
        type_over(semiring_named(None), [symbols]),
        list(names),
        {number[state]: True for state in starts},
        {number[state]: True for state in finals},
        [GraphArc(number[p], number[q], ((symbol,),), True) for p, q, symbol in arcs],
    )
    return Document(version=VERSION, items=[assemble(graph)])


def _require_letter(reading: Reading, symbol: str, line: int, column: int) -> None:
    require_symbol(reading, symbol, line)
    if _is_expression(symbol):
        message = f"the label {quote(symbol)} is an expression, and only letters are read"
        raise refusal(reading, UNSUPPORTED, line, message, column=column)


def _is_expression(symbol: str) -> bool:
    return len(symbol) > 1 and bool(_OPERATORS.search(symbol))


def write(document: Document, options: WriteOptions) -> Iterator[str]:
    graph = export_of(only_item(document, _GRAIL.name), _GRAIL).graph
    arcs = dict.fromkeys((p, symbol_of(letter), q) for p, q, ((letter,),), _ in graph.arcs)
    symbols = list(dict.fromkeys(symbol for _, symbol, _ in arcs))
    for symbol in symbols:
        if _is_expression(symbol) or re.search("[ \t\n\r]", symbol):
            fault = "read as an expression" if _is_expression(symbol) else "cut at its blank"
            raise ConversionError(
                f"in Grail, the symbol {quote(symbol)} would be {fault}; AT&T text, XML and JSON "
                "carry more symbols"
            )
    if long := [symbol for symbol in symbols if symbol[1:]]:
        note(f"Grail's usual build has letters of one character, and {quote(long[0])} is longer")
    # With no start state, a new one keeps the file from being empty.
    yield "".join(f"(START) |- {state}\n" for state in graph.initial or [len(graph.names)])
    yield "".join(f"{source} {symbol} {target}\n" for source, symbol, target in arcs)
    yield "".join(f"{state} -| (FINAL)\n" for state in graph.final)
