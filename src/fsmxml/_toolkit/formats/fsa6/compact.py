"""FSA6's ``compact`` format: a line for each part, with tabs between fields."""

import re
from collections.abc import Iterable, Iterator

from fsmxml._core.base.findings import FatalReadError
from fsmxml._core.base.quoting import quote
from fsmxml._core.io.options import ReadOptions, WriteOptions
from fsmxml._core.io.reading import Reading
from fsmxml._core.io.source import Source, start_of
from fsmxml._toolkit.formats.fsa6.fa_term import FROZEN, PREDICATES, FaTerm, Move
from fsmxml._toolkit.formats.fsa6.positions import moved, placed_in, refusal_at
from fsmxml._toolkit.formats.fsa6.prolog_parser import PrologParser
from fsmxml._toolkit.formats.fsa6.prolog_scanner import number_of
from fsmxml._toolkit.formats.fsa6.prolog_terms import Compound, PrologTerm, term_text
from fsmxml._toolkit.formats.fsa6.reader import document_of
from fsmxml._toolkit.formats.fsa6.writer import fa_term_for, spelled
from fsmxml.model import Document

_MARK = "fsa6"


def recognise(source: Source) -> bool:
    return start_of(source).partition(b"\n")[0].rstrip() == _MARK.encode()


def read(reading: Reading, options: ReadOptions) -> Document:
    text = reading.source.text()
    with placed_in(text):
        return document_of(_fa_term_of(text), options)


def _lines(text: str) -> Iterator[tuple[str, int]]:
    at = 0
    for line in text.removesuffix("\n").split("\n"):
        yield line.rstrip(), at
        at += len(line) + 1


def _fa_term_of(text: str) -> FaTerm:
    lines = _lines(text)

    def take(what: str, may_be_empty: bool = False) -> tuple[str, int]:
        for line, at in lines:
            if line or may_be_empty:
                return line.strip(), at
        raise refusal_at(len(text.rstrip()), f"the file is cut short before {what}")

    line, at = take(f"the line {_MARK}")
    if line != _MARK:
        hint = "the compact format of earlier versions is not read"
        raise refusal_at(at, f"the first line is {_MARK}, not {quote(line)}", hint)
    letter, header_at = take("the line r or t")
    if letter not in ("r", "t"):
        raise refusal_at(header_at, f"the second line is r or t, not {quote(letter)}")
    modules = []
    line, at = take("the predicate module")
    while line[0].isalpha():
        modules.append(line)
        line, at = take("the number of states")
    fa_term = FaTerm(Compound(letter, tuple(modules), header_at))
    fa_term.size = _natural(line, at, "the number of states")
    for states, what in (fa_term.starts, "start"), (fa_term.finals, "final"):
        line, at = take(f"the {what} states", may_be_empty=True)
        states += [_natural(each, at, f"a {what} state") for each in line.split()]
    fa_term.transitions += _transitions(lines)
    fa_term.jumps += _jumps(lines)
    return fa_term


def _transitions(lines: Iterator[tuple[str, int]]) -> Iterator[Move]:
    labels: dict[str, PrologTerm] = {}
    source = symbol = ""
    for line, at in lines:
        if not line:
            return
        if "\t" in line:
            fields = [each.strip() for each in line.split("\t")]
        else:  # as the manual prints it
            rest, _, last = line.strip().rpartition(" ")
            found = re.fullmatch("([0-9]+) +(.+)", rest.strip())
            fields = [*(found.groups() if found else [rest.strip()]), last]
        if any(fields[:-3]):
            raise refusal_at(at, f"a transition has at most 3 fields, not {len(fields)}")
        new_source, new_symbol, target = ["", "", *fields][-3:]
        source, symbol = new_source or source, new_symbol or symbol
        if not source or not symbol:
            raise refusal_at(at, "the first transition needs a source, a symbol and a target")
        if symbol not in labels:
            labels[symbol] = _label(symbol, at + line.rindex(symbol, 0, -len(target)))
        yield Move(_natural(source, at), labels[symbol], _natural(target, at), at)


def _label(text: str, at: int) -> PrologTerm:
    try:
        parser = PrologParser(text)
        label = parser.term()
        term_text(label)  # refuses deep nesting while the place is known
        if parser.kind != "end":
            raise parser.unexpected("a tab")
    except FatalReadError as refusal:
        raise moved(refusal, at) from None
    return label


def _jumps(lines: Iterator[tuple[str, int]]) -> Iterator[Move]:
    source = None
    for line, at in lines:
        fields = line.split()
        if len(fields) > 2 or not all(each.isdigit() for each in fields):
            hint = "an empty line ends the transitions, and jumps follow it"
            raise refusal_at(at, "a jump is a source and a target state", hint)
        if len(fields) == 2:
            source = _natural(fields[0], at)
        if fields:
            if source is None:
                raise refusal_at(at, "the first jump needs a source and a target")
            yield Move(source, [], _natural(fields[-1], at), at)


def _natural(text: str, at: int, what: str = "a state") -> int:
    if not (text.isascii() and text.isdigit()):
        raise refusal_at(at, f"{what} is a number from 0 up, not {quote(text)}")
    return int(number_of(text, at))


def write(document: Document, options: WriteOptions) -> Iterable[str]:
    fa_term = fa_term_for(document, by_labels=True)
    assert fa_term.header is not None
    letter, modules, _ = fa_term.header
    if FROZEN in modules:  # there is no line for weights, so they are frozen outputs
        letter, modules = "t", (PREDICATES, FROZEN)
    # Fields that repeat are written all the same: the manual leaves open whether their tabs stay.
    lines = [
        _MARK,
        letter,
        *modules,
        fa_term.size,
        "\t".join(map(str, fa_term.starts)),
        "\t".join(map(str, fa_term.finals)),
        *(f"{p}\t{label}\t{q}" for p, label, q in spelled(fa_term.transitions, term_text)),
        "",
        *(f"{move.source}\t{move.target}" for move in fa_term.jumps),
    ]
    return ["".join(f"{line}\n" for line in lines)]
