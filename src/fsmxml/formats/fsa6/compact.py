"""FSA6's ``compact`` format: a line for each part, with tabs between fields."""

import re
from collections.abc import Iterable, Iterator

from fsmxml._base.quoting import quote
from fsmxml.formats.fsa6.fa_term import FROZEN, PREDICATES, Machine, Move
from fsmxml.formats.fsa6.positions import Fault, placed_in
from fsmxml.formats.fsa6.prolog_parser import Parser
from fsmxml.formats.fsa6.prolog_scanner import number_of
from fsmxml.formats.fsa6.reader import document_of
from fsmxml.formats.fsa6.terms import Compound, Term, text_of
from fsmxml.formats.fsa6.writer import machine_for, spelled
from fsmxml.formats.options import ReadOptions, WriteOptions
from fsmxml.model import Document
from fsmxml.sources.reading import Reading
from fsmxml.sources.source import Source, start_of

_MARK = "fsa6"


def recognise(source: Source) -> bool:
    return start_of(source).partition(b"\n")[0].rstrip() == _MARK.encode()


def read(reading: Reading, options: ReadOptions) -> Document:
    text = reading.source.text()
    with placed_in(text):
        return document_of(_machine_of(text), options)


def _lines(text: str) -> Iterator[tuple[str, int]]:
    at = 0
    for line in text.removesuffix("\n").split("\n"):
        yield line.rstrip(), at
        at += len(line) + 1


def _machine_of(text: str) -> Machine:
    lines = _lines(text)

    def take(what: str, may_be_empty: bool = False) -> tuple[str, int]:
        for line, at in lines:
            if line or may_be_empty:
                return line.strip(), at
        raise Fault(len(text.rstrip()), f"the file is cut short before {what}")

    line, at = take(f"the line {_MARK}")
    if line != _MARK:
        hint = "the compact format of earlier versions is not read"
        raise Fault(at, f"the first line is {_MARK}, not {quote(line)}", hint)
    letter, header_at = take("the line r or t")
    if letter not in ("r", "t"):
        raise Fault(header_at, f"the second line is r or t, not {quote(letter)}")
    modules = []
    line, at = take("the predicate module")
    while line[0].isalpha():
        modules.append(line)
        line, at = take("the number of states")
    machine = Machine(Compound(letter, tuple(modules), header_at))
    machine.size = _natural(line, at, "the number of states")
    for states, what in (machine.starts, "start"), (machine.finals, "final"):
        line, at = take(f"the {what} states", may_be_empty=True)
        states += [_natural(each, at, f"a {what} state") for each in line.split()]
    machine.transitions += _transitions(lines)
    machine.jumps += _jumps(lines)
    return machine


def _transitions(lines: Iterator[tuple[str, int]]) -> Iterator[Move]:
    labels: dict[str, Term] = {}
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
            raise Fault(at, f"a transition has at most 3 fields, not {len(fields)}")
        new_source, new_symbol, target = ["", "", *fields][-3:]
        source, symbol = new_source or source, new_symbol or symbol
        if not source or not symbol:
            raise Fault(at, "the first transition needs a source, a symbol and a target")
        if symbol not in labels:
            labels[symbol] = _label(symbol, at + line.rindex(symbol, 0, -len(target)))
        yield Move(_natural(source, at), labels[symbol], _natural(target, at), at)


def _label(text: str, at: int) -> Term:
    try:
        parser = Parser(text)
        label = parser.term()
        text_of(label)  # refuses deep nesting while the place is known
        if parser.kind != "end":
            raise parser.unexpected("a tab")
    except Fault as fault:
        raise Fault(at, fault.message, fault.hint, fault.rule) from None
    return label


def _jumps(lines: Iterator[tuple[str, int]]) -> Iterator[Move]:
    source = None
    for line, at in lines:
        fields = line.split()
        if len(fields) > 2 or not all(each.isdigit() for each in fields):
            hint = "an empty line ends the transitions, and jumps follow it"
            raise Fault(at, "a jump is a source and a target state", hint)
        if len(fields) == 2:
            source = _natural(fields[0], at)
        if fields:
            if source is None:
                raise Fault(at, "the first jump needs a source and a target")
            yield Move(source, [], _natural(fields[-1], at), at)


def _natural(text: str, at: int, what: str = "a state") -> int:
    if not (text.isascii() and text.isdigit()):
        raise Fault(at, f"{what} is a number from 0 up, not {quote(text)}")
    return int(number_of(text, at))


def write(document: Document, options: WriteOptions) -> Iterable[str]:
    machine = machine_for(document, by_labels=True)
    assert machine.header is not None
    letter, modules, _ = machine.header
    if FROZEN in modules:  # there is no line for weights, so they are frozen outputs
        letter, modules = "t", (PREDICATES, FROZEN)
    # Fields that repeat are written all the same: the manual leaves open whether their tabs stay.
    lines = [
        _MARK,
        letter,
        *modules,
        machine.size,
        "\t".join(map(str, machine.starts)),
        "\t".join(map(str, machine.finals)),
        *(f"{p}\t{label}\t{q}" for p, label, q in spelled(machine.transitions)),
        "",
        *(f"{move.source}\t{move.target}" for move in machine.jumps),
    ]
    return ["".join(f"{line}\n" for line in lines)]
