"""FSA6's ``compact`` format: a line for each part, with tabs between fields."""

import re
from collections.abc import Iterable, Iterator

from fsmxml._core.base.findings import FatalReadError
from fsmxml._core.base.quoting import quote
from fsmxml._core.io.options import ReadOptions, WriteOptions
from fsmxml._core.io.reading import Reading
from fsmxml._core.io.source import Source, first_nonblank_text
from fsmxml._toolkit.formats.fsa6.fa_term import (
    FROZEN_MODULE,
    PREDICATE_MODULE,
    FaTerm,
    Move,
)
from fsmxml._toolkit.formats.fsa6.positions import (
    convert_offsets_to_bytes,
    error_at,
    move_error,
)
from fsmxml._toolkit.formats.fsa6.prolog_parser import PrologParser
from fsmxml._toolkit.formats.fsa6.prolog_scanner import parse_number
from fsmxml._toolkit.formats.fsa6.prolog_terms import Compound, PrologTerm, format_term
from fsmxml._toolkit.formats.fsa6.reader import document_of
from fsmxml._toolkit.formats.fsa6.writer import encode_labels, fa_term_for
from fsmxml.model import Document

_FIRST_LINE = "fsa6"

_Lines = Iterator[tuple[str, int]]
"""The lines that have not been read yet, each with its offset."""


def recognise(source: Source) -> bool:
    first_line, _, _ = first_nonblank_text(source).partition(b"\n")
    return first_line.rstrip() == _FIRST_LINE.encode()


def read(reading: Reading, options: ReadOptions) -> Document:
    text = reading.source.text()
    with convert_offsets_to_bytes(text):
        return document_of(_parse_file(text), options)


def _split_lines(text: str) -> _Lines:
    offset = 0
    for line in text.removesuffix("\n").split("\n"):
        yield line.rstrip(), offset
        offset += len(line) + 1


def _parse_file(text: str) -> FaTerm:
    lines = _split_lines(text)

    def next_line(description: str, may_be_empty: bool = False) -> tuple[str, int]:
        for line, offset in lines:
            if line or may_be_empty:
                return line.strip(), offset
        raise error_at(len(text.rstrip()), f"the file is cut short before {description}")

    def next_states(kind: str) -> list[int]:
        line, offset = next_line(f"the {kind} states", may_be_empty=True)
        return [_parse_natural(state, offset, f"a {kind} state") for state in line.split()]

    line, offset = next_line(f"the line {_FIRST_LINE}")
    if line != _FIRST_LINE:
        hint = "the compact format of earlier versions is not read"
        raise error_at(offset, f"the first line is {_FIRST_LINE}, not {quote(line)}", hint)

    header_name, header_offset = next_line("the line r or t")
    if header_name not in ("r", "t"):
        raise error_at(header_offset, f"the second line is r or t, not {quote(header_name)}")
    modules = []
    line, offset = next_line("the predicate module")
    while line[0].isalpha():
        modules.append(line)
        line, offset = next_line("the number of states")

    fa_term = FaTerm(header=Compound(header_name, tuple(modules), header_offset))
    fa_term.state_count = _parse_natural(line, offset, "the number of states")
    fa_term.starts = next_states("start")
    fa_term.finals = next_states("final")
    fa_term.transitions = list(_parse_transitions(lines))
    fa_term.jumps = list(_parse_jumps(lines))
    return fa_term


def _parse_transitions(lines: _Lines) -> Iterator[Move]:
    """Parse up to the next empty line. A missing source or symbol is that of the line before."""
    labels_by_text: dict[str, PrologTerm] = {}
    source = symbol = ""
    for line, offset in lines:
        if not line:
            return
        if "\t" in line:
            fields = [field.strip() for field in line.split("\t")]
        else:
            fields = _split_at_spaces(line)
        if any(fields[:-3]):
            raise error_at(offset, f"a transition has at most 3 fields, not {len(fields)}")
        # It is the first fields that may be missing, so the padding goes in front.
        new_source, new_symbol, target = ["", "", *fields][-3:]
        source = new_source or source
        symbol = new_symbol or symbol
        if not source or not symbol:
            raise error_at(offset, "the first transition needs a source, a symbol and a target")
        if symbol not in labels_by_text:
            symbol_offset = offset + line.rindex(symbol, 0, -len(target))
            labels_by_text[symbol] = _parse_label(symbol, symbol_offset)
        label = labels_by_text[symbol]
        yield Move(_parse_natural(source, offset), label, _parse_natural(target, offset), offset)


def _split_at_spaces(line: str) -> list[str]:
    """FSA6's manual prints transitions with spaces for tabs. A symbol may have spaces too."""
    before_target, _, target = line.strip().rpartition(" ")
    before_target = before_target.strip()
    match = re.fullmatch("([0-9]+) +(.+)", before_target)
    if match:
        source, symbol = match.groups()
        return [source, symbol, target]
    return [before_target, target]


def _parse_label(text: str, offset: int) -> PrologTerm:
    try:
        parser = PrologParser(text)
        label = parser.parse_term()
        format_term(label)  # This refuses deep nesting now, while the label's offset is known.
        if parser.kind != "end_of_text":
            raise parser.unexpected_token_error("a tab")
    except FatalReadError as error:
        raise move_error(error, offset) from None
    return label


def _parse_jumps(lines: _Lines) -> Iterator[Move]:
    """Parse up to the end of the file. A missing source is that of the line before."""
    source = None
    for line, offset in lines:
        fields = line.split()
        if not fields:
            continue
        if len(fields) > 2 or not all(field.isdigit() for field in fields):
            hint = "an empty line ends the transitions, and jumps follow it"
            raise error_at(offset, "a jump is a source and a target state", hint)
        if len(fields) == 2:
            source = _parse_natural(fields[0], offset)
        if source is None:
            raise error_at(offset, "the first jump needs a source and a target")
        yield Move(source, [], _parse_natural(fields[-1], offset), offset)


def _parse_natural(text: str, offset: int, description: str = "a state") -> int:
    if not (text.isascii() and text.isdigit()):
        raise error_at(offset, f"{description} is a number from 0 up, not {quote(text)}")
    return int(parse_number(text, offset))


def write(document: Document, options: WriteOptions) -> Iterable[str]:
    fa_term = fa_term_for(document, labels_must_show_kind=True)
    assert fa_term.header is not None
    header = fa_term.header
    if FROZEN_MODULE in header.args:
        # This format has no line for weights, so they are written as the outputs of a transducer.
        header = Compound("t", (PREDICATE_MODULE, FROZEN_MODULE))
    lines = [_FIRST_LINE, header.name, *header.args, fa_term.state_count]
    lines.append("\t".join(map(str, fa_term.starts)))
    lines.append("\t".join(map(str, fa_term.finals)))
    # A field that repeats the one above it is written too, because FSA6's manual does not say
    # whether the tab of an omitted field stays.
    for source, label, target in encode_labels(fa_term.transitions, format_term):
        lines.append(f"{source}\t{label}\t{target}")
    lines.append("")
    lines += [f"{jump.source}\t{jump.target}" for jump in fa_term.jumps]
    return ["".join(f"{line}\n" for line in lines)]
