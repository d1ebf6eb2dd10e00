"""FSA6's ``fast`` format: the term of ``normal``, as SICStus Prolog's fastrw writes it.

Each fact starts with the version mark ``D``. The first byte of a term is a tag for its kind:

- ``I``, ``F`` and ``A`` start an integer, a float and an atom. Its text follows, and a zero byte.
- ``S`` starts a compound term. Its name follows, a zero byte, a byte for its arity, and its
  arguments.
- ``[`` stands in front of each item of a list, and ``]`` ends the list. Items that are integers
  from 1 to 255 may instead follow a ``"``, as one byte each, up to a zero byte.
"""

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
from fsmxml._toolkit.formats.fsa6.facts import (
    COORDINATES_FACT,
    NORMAL_FORMAT_FACTS,
)
from fsmxml._toolkit.formats.fsa6.positions import error_at
from fsmxml._toolkit.formats.fsa6.prolog_scanner import parse_number
from fsmxml._toolkit.formats.fsa6.prolog_terms import (
    Compound,
    PrologTerm,
    format_term,
    increase_depth,
    make_atom,
    show_term,
)
from fsmxml._toolkit.formats.fsa6.reader import document_of
from fsmxml._toolkit.formats.fsa6.writer import encode_labels, fa_term_for
from fsmxml.model import Document

_START_OF_FA_FACT = b"DSfa\0"
_ARITY_OF_FA = b"\6"
# This matches a transition in a list. Its groups are the source, the label and the target.
_TRANSITION = re.compile(rb"(?s)Strans\0\x03I([0-9]{1,9})\0(.{1,200}?)I([0-9]{1,9})\0(?=[\[\]])")


def recognise(source: Source) -> bool:
    return source.head.startswith(_START_OF_FA_FACT)


def read(reading: Reading, options: ReadOptions) -> Document:
    decoder = _Decoder(reading.source.all_bytes(), reading.source.encoding or "utf-8")
    try:
        return document_of(fa_term_of_facts(decoder.read_facts()), options)
    except FatalReadError as error:
        # A binary file has no lines, so the message itself says where the fault is.
        finding = error.finding
        message = f"at byte {finding.offset:,}, {finding.message}"
        raise FatalReadError(finding.rule, message, finding.hint, offset=None) from None


class _Decoder:
    def __init__(self, data: bytes, encoding: str) -> None:
        self._encoding = encoding
        self._data = data
        self._offset = 0
        self._labels_by_bytes: dict[bytes, PrologTerm] = {}

    def read_facts(self) -> Iterator[Compound]:
        """Read the automaton and its coordinates, and skip directives."""
        while self._offset < len(self._data):
            start = self._offset
            if self._read_byte() != b"D":
                hint = "SICStus Prolog's fastrw is read, and SWI-Prolog's is another format"
                raise error_at(start, "a term does not start with the version mark D", hint)
            term = self._read_term(depth=0)
            if isinstance(term, Compound) and term.name in (*NORMAL_FORMAT_FACTS, COORDINATES_FACT):
                yield term
            elif not isinstance(term, Compound) or term.name != ":-":
                raise error_at(start, f"expected the term fa(...), not {show_term(term)}")

    def _read_term(self, depth: int) -> PrologTerm:
        start = self._offset
        tag = self._read_byte()
        if tag == b"I":
            text = self._read_text()
            if not re.fullmatch(INTEGER, text):
                raise error_at(start, f"{quote(text)} is not an integer")
            return parse_number(text, start)
        if tag == b"F":
            text = self._read_text()
            if not re.fullmatch(REAL, text):
                raise error_at(start, f"{quote(text)} is not a finite number")
            return parse_number(f"{text}.0" if text.isdigit() else text, start)
        if tag == b"A":
            return make_atom(self._read_text())
        depth = increase_depth(depth, start)
        if tag == b"S":
            name = self._read_text()
            arity = ord(self._read_byte())
            if name == "trans" and arity == 3:
                source = self._read_term(depth)
                label = self._read_and_cache_label(depth)
                target = self._read_term(depth)
                return Compound(name, (source, label, target), start)
            return Compound(name, tuple([self._read_term(depth) for _ in range(arity)]), start)
        if tag in (b"[", b'"', b"]"):
            return self._read_list(tag, depth)
        raise error_at(start, f"the byte 0x{ord(tag):02X} starts no ground term")

    def _read_list(self, tag: bytes, depth: int) -> list[PrologTerm]:
        """Read a list whose first tag has just been read."""
        items: list[PrologTerm] = []
        while tag != b"]":
            if tag == b"[":
                items.append(self._read_cached_transition() or self._read_term(depth))
            elif tag == b'"':
                items += self._read_up_to_zero()  # Each byte is an integer.
            else:
                raise error_at(self._offset - 1, "a list does not end with the empty list")
            tag = self._read_byte()
        return items

    def _read_and_cache_label(self, depth: int) -> PrologTerm:
        start = self._offset
        label = self._read_term(depth)
        return self._labels_by_bytes.setdefault(self._data[start : self._offset], label)

    def _read_cached_transition(self) -> Compound | None:
        """Read a transition in one step, if its label was seen before. Those are most of a file."""
        match = _TRANSITION.match(self._data, self._offset)
        if not match:
            return None
        source, label_bytes, target = match.groups()
        if label_bytes not in self._labels_by_bytes:
            return None
        self._offset = match.end()
        arguments = int(source), self._labels_by_bytes[label_bytes], int(target)
        return Compound("trans", arguments, match.start())

    def _read_byte(self) -> bytes:
        self._offset += 1
        if self._offset > len(self._data):
            raise error_at(len(self._data), "the file is cut short")
        return self._data[self._offset - 1 : self._offset]

    def _read_up_to_zero(self) -> bytes:
        start = self._offset
        end = self._data.find(0, start)
        if end < 0:
            raise error_at(len(self._data), "the file is cut short")
        self._offset = end + 1
        return self._data[start:end]

    def _read_text(self) -> str:
        start = self._offset
        try:
            return self._read_up_to_zero().decode(self._encoding)
        except UnicodeError:
            message = f"an atom is not valid {self._encoding.upper()}"
            hint = f"name its encoding, as in {option('encoding', 'latin-1')}"
            raise error_at(start, message, hint, ENCODING) from None


def write(document: Document, options: WriteOptions) -> Iterable[bytes]:
    fa_term = fa_term_for(document)
    assert fa_term.header is not None and fa_term.state_count is not None
    transitions = [
        b"[Strans\0\3I%d\0%bI%d\0" % (source, label, target)
        for source, label, target in encode_labels(fa_term.transitions, _encode_term)
    ]
    jumps: PrologTerm = [Compound("jump", (jump.source, jump.target)) for jump in fa_term.jumps]
    return [
        _START_OF_FA_FACT,
        _ARITY_OF_FA,
        _encode_term(fa_term.header),
        _encode_term(fa_term.state_count),
        _encode_term([*fa_term.starts]),
        _encode_term([*fa_term.finals]),
        b"".join(transitions),
        b"]",
        _encode_term(jumps),
    ]


def _encode_term(term: PrologTerm) -> bytes:
    if isinstance(term, str):
        return b"A%b\0" % term.encode()
    if isinstance(term, int):
        return b"I%d\0" % term
    if isinstance(term, float):
        return b"F%b\0" % format_term(term).encode()
    if isinstance(term, Compound):
        functor = b"S%b\0%c" % (term.name.encode(), len(term.args))
        return functor + b"".join(map(_encode_term, term.args))
    pieces = []
    for are_bytes, items in groupby(term, _fits_in_a_byte):
        if are_bytes:
            pieces.append(b'"%b\0' % bytes(item for item in items if isinstance(item, int)))
        else:
            pieces += [b"[" + _encode_term(item) for item in items]
    return b"".join(pieces) + b"]"


def _fits_in_a_byte(item: PrologTerm) -> bool:
    """Zero does not, since it ends a run of bytes."""
    return type(item) is int and 0 < item < 256
