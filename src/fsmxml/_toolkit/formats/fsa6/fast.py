"""FSA6's ``fast`` format: the term of ``normal``, as SICStus Prolog's fastrw writes it."""

import re
from collections.abc import Iterable, Iterator
from itertools import groupby

from fsmxml._core.base.findings import FatalReadError
from fsmxml._core.base.lexical import INTEGER, REAL
from fsmxml._core.base.option_names import option
from fsmxml._core.base.quoting import quote
from fsmxml._core.io.options import ReadOptions, WriteOptions
from fsmxml._core.io.reading import Reading
from fsmxml._core.io.source import ENCODING, Source
from fsmxml._toolkit.formats.fsa6.fa_term import fa_term_of_facts
from fsmxml._toolkit.formats.fsa6.facts import NORMAL, STATE_POSITION
from fsmxml._toolkit.formats.fsa6.positions import refusal_at
from fsmxml._toolkit.formats.fsa6.prolog_scanner import number_of
from fsmxml._toolkit.formats.fsa6.prolog_terms import (
    Compound,
    PrologTerm,
    atom,
    deeper,
    shown_term,
    term_text,
)
from fsmxml._toolkit.formats.fsa6.reader import document_of
from fsmxml._toolkit.formats.fsa6.writer import fa_term_for, spelled
from fsmxml.model import Document

_START = b"DSfa\0"
_TRANSITION = re.compile(rb"(?s)Strans\0\x03I([0-9]{1,9})\0(.{1,200}?)I([0-9]{1,9})\0(?=[\[\]])")


def recognise(source: Source) -> bool:
    return source.head.startswith(_START)


def read(reading: Reading, options: ReadOptions) -> Document:
    decoder = _Decoder(reading.source.whole(), reading.source.encoding or "utf-8")
    try:
        return document_of(fa_term_of_facts(decoder.facts()), options)
    except FatalReadError as refusal:
        finding = refusal.finding
        message = f"at byte {finding.offset:,}, {finding.message}"
        raise FatalReadError(finding.rule, message, finding.hint, offset=None) from None


class _Decoder:
    def __init__(self, data: bytes, encoding: str) -> None:
        self._encoding = encoding
        self._data = data
        self._at = 0
        self._labels: dict[bytes, PrologTerm] = {}

    def facts(self) -> Iterator[Compound]:
        while (at := self._at) < len(self._data):
            if self._byte() != b"D":
                hint = "SICStus Prolog's fastrw is read, and SWI-Prolog's is another format"
                raise refusal_at(at, "a term does not start with the version mark D", hint)
            term = self._term(0)
            if isinstance(term, Compound) and term.name in (*NORMAL, STATE_POSITION):
                yield term
            elif not isinstance(term, Compound) or term.name != ":-":
                raise refusal_at(at, f"expected the term fa(...), not {shown_term(term)}")

    def _term(self, depth: int) -> PrologTerm:
        at = self._at
        tag = self._byte()
        if tag in b"IF":
            text = self._text()
            if not re.fullmatch(INTEGER if tag == b"I" else REAL, text):
                kind = "an integer" if tag == b"I" else "a finite number"
                raise refusal_at(at, f"{quote(text)} is not {kind}")
            return number_of(text if tag == b"I" or not text.isdigit() else f"{text}.0", at)
        if tag == b"A":
            return atom(self._text())
        depth = deeper(depth, at)
        if tag == b"S":
            name, arity = self._text(), ord(self._byte())
            if (name, arity) == ("trans", 3):
                return Compound(
                    name, (self._term(depth), self._label(depth), self._term(depth)), at
                )
            return Compound(name, tuple([self._term(depth) for _ in range(arity)]), at)
        if tag not in b'["]':
            raise refusal_at(at, f"the byte 0x{ord(tag):02X} starts no ground term")
        items: list[PrologTerm] = []
        while tag != b"]":
            if tag not in b'["':
                raise refusal_at(self._at - 1, "a list does not end with the empty list")
            items += [self._familiar() or self._term(depth)] if tag == b"[" else self._run()
            tag = self._byte()
        return items

    def _familiar(self) -> Compound | None:
        """A transition whose label's bytes are known. Those are most of a file."""
        found = _TRANSITION.match(self._data, self._at)
        if not found or found[2] not in self._labels:
            return None
        self._at = found.end()
        arguments = int(found[1]), self._labels[found[2]], int(found[3])
        return Compound("trans", arguments, found.start())

    def _label(self, depth: int) -> PrologTerm:
        start = self._at
        label = self._term(depth)
        return self._labels.setdefault(self._data[start : self._at], label)

    def _byte(self) -> bytes:
        self._at += 1
        if self._at > len(self._data):
            raise refusal_at(len(self._data), "the file is cut short")
        return self._data[self._at - 1 : self._at]

    def _run(self) -> bytes:
        end = self._data.find(0, self._at)
        if end < 0:
            raise refusal_at(len(self._data), "the file is cut short")
        run, self._at = self._data[self._at : end], end + 1
        return run

    def _text(self) -> str:
        at = self._at
        try:
            return self._run().decode(self._encoding)
        except UnicodeError:
            message = f"an atom is not valid {self._encoding.upper()}"
            hint = f"name its encoding, as in {option('encoding', 'latin-1')}"
            raise refusal_at(at, message, hint, ENCODING) from None


def write(document: Document, options: WriteOptions) -> Iterable[bytes]:
    fa_term = fa_term_for(document)
    assert fa_term.header is not None and fa_term.size is not None
    parts: list[PrologTerm] = [fa_term.header, fa_term.size, [*fa_term.starts], [*fa_term.finals]]
    transitions = (
        b"[Strans\0\3I%d\0%bI%d\0" % each for each in spelled(fa_term.transitions, _encoded)
    )
    jumps: PrologTerm = [Compound("jump", (move.source, move.target)) for move in fa_term.jumps]
    return [_START, b"\6", *map(_encoded, parts), b"".join(transitions), b"]", _encoded(jumps)]


def _encoded(term: PrologTerm) -> bytes:
    if isinstance(term, str):
        return b"A%b\0" % term.encode()
    if isinstance(term, int | float):
        return b"%b%b\0" % (b"I" if isinstance(term, int) else b"F", term_text(term).encode())
    if isinstance(term, Compound):
        start = b"S%b\0%c" % (term.name.encode(), len(term.args))
        return start + b"".join(map(_encoded, term.args))
    pieces = []
    for small, items in groupby(term, lambda item: type(item) is int and 0 < item < 256):
        if small:
            pieces.append(b'"%b\0' % bytes(item for item in items if isinstance(item, int)))
        else:
            pieces += [b"[" + _encoded(item) for item in items]
    return b"".join(pieces) + b"]"
