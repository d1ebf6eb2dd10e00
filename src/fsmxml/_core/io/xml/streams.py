"""Reads and writes transitions without holding them all."""

from collections import deque
from collections.abc import Generator, Iterable, Iterator
from contextlib import closing
from dataclasses import dataclass
from itertools import chain, islice
from typing import Any, cast

from fsmxml._core.base import limits
from fsmxml._core.base.findings import Findings, Place
from fsmxml._core.base.notes import note
from fsmxml._core.base.quoting import format_list, quote
from fsmxml._core.binding.decoration import describe_decoration
from fsmxml._core.binding.long_lists import Batch
from fsmxml._core.io.reading import Reading
from fsmxml._core.io.source import Input, open_source
from fsmxml._core.io.target import Output, write_to
from fsmxml._core.io.xml.dialects_2008 import stream_2008, stream_2008_strict
from fsmxml._core.io.xml.reader import attach_batch, find_root, read_batches
from fsmxml._core.io.xml.writer import Arrow, with_arrows, write_document
from fsmxml._core.rules.context import Context
from fsmxml._core.rules.document import DocumentRules
from fsmxml._core.rules.objects import report_on, schema_checker
from fsmxml._core.rules.versions import document_for_stream
from fsmxml.errors import UsageError, ValidationError
from fsmxml.model import (
    Automaton,
    AutomatonStruct,
    Document,
    Transitions,
)

_STREAMED_DIALECTS = ("vaucanson", "2008", "2008-strict")
_ARROWS_PER_BATCH = 1024

# Where <transitions> is in a document that has one automaton.
_AUTOMATON_PLACE: Place = (None, "items", 0)
_STRUCTURE_PLACE: Place = (_AUTOMATON_PLACE, "structure", 0)
_TRANSITIONS_PLACE: Place = (_STRUCTURE_PLACE, "transitions", 0)
_TRANSITIONS_DEPTH = 4


def load_stream(
    source: Input, *, encoding: str | None = None, max_uncompressed: int = limits.MAX_UNCOMPRESSED
) -> Iterator[tuple[Automaton, Iterator[Arrow]]]:
    """Yield each automaton of an XML file, with an iterator over its arrows.

    The arrows are the transitions, initials and finals. They are never all in memory, so the
    automaton has only its type and its states. As with ``itertools.groupby``, going on to the next
    automaton skips the arrows that are left, and asking for them afterwards raises UsageError.
    Standalone expressions are checked and skipped.

    Raises:
        ValidationError: A rule is broken. It has the report on the whole file. The arrow at fault
            is never yielded, and some arrows before it may not be either.

    Examples:
        >>> for automaton, arrows in fsmxml.load_stream("docs/examples/binary.xml"):
        ...     print(len(automaton.states), "states and", sum(1 for _ in arrows), "arrows")
        2 states and 7 arrows
    """
    return _Stream(_read_automata(source, encoding, max_uncompressed))


class _Stream(Iterator[tuple[Automaton, Iterator[Arrow]]]):
    """The iterator that ``load_stream`` returns.

    Each iterator of arrows refers to the stream, so the file stays open while either is in use.
    """

    def __init__(self, automata: Generator[tuple[Automaton, Iterator[Arrow]], None, None]) -> None:
        self._automata = automata
        self._is_closed = False

    def __next__(self) -> tuple[Automaton, Iterator[Arrow]]:
        automaton, arrows = next(self._automata)
        return automaton, self._yield_while_open(arrows)

    def close(self) -> None:
        """Close the file now, as a generator's ``close`` would."""
        self._is_closed = True
        self._automata.close()

    def _yield_while_open(self, arrows: Iterator[Arrow]) -> Iterator[Arrow]:
        while not self._is_closed:
            arrow = next(arrows, None)
            if arrow is None:
                return
            yield arrow
        raise UsageError("the stream was closed before these arrows were read")


@dataclass
class _EndOfArrows:
    """What is known about an automaton's arrows only once they have run out."""

    were_skipped: bool = False  # The caller went on to the next automaton before reading them all.
    next_item: Any = None  # The automaton or expression that comes next in the file, if any.


def _read_automata(
    source: Input, encoding: str | None, max_uncompressed: int
) -> Generator[tuple[Automaton, Iterator[Arrow]], None, None]:
    """Yield each automaton when its <transitions> starts, with an iterator that reads on."""
    with closing(_read_batches_and_close(source, encoding, max_uncompressed)) as batches:
        item = None
        for batch in batches:
            if type(batch.owner) is Document:
                item = batch.items[0]
                continue
            attach_batch(batch)
            if type(batch.items[0]) is Transitions:
                end = _EndOfArrows()
                arrows = chain.from_iterable(_read_arrow_lists(batches, end))
                yield cast(Automaton, item), _yield_unless_skipped(arrows, end)
                # The deque runs through the arrows that the caller left, and keeps only the last.
                end.were_skipped = bool(deque(arrows, maxlen=1))
                item = end.next_item


def _yield_unless_skipped(arrows: Iterator[Arrow], end: _EndOfArrows) -> Iterator[Arrow]:
    yield from arrows
    if end.were_skipped:
        raise UsageError("the stream has gone past these arrows; read them inside its for loop")


def _read_batches_and_close(
    source: Input, encoding: str | None, max_uncompressed: int
) -> Generator[Batch, None, None]:
    """The file is closed with its last arrow, so that replacing it then takes no copy of it."""
    with open_source(source, encoding, max_uncompressed, detachable=True) as opened_source:
        yield from _read_valid_batches(Reading(opened_source))


def _read_valid_batches(reading: Reading) -> Iterator[Batch]:
    """Yield the batches up to the first error. Then check the rest of the file, and raise."""
    with reading.fatal_errors():
        document, batches = read_batches(reading, find_root(reading))
        for batch in batches:
            if batch.owner is document and batch.field != "items":
                attach_batch(batch)
            elif not reading.findings.failed:
                yield batch
        if not reading.findings.failed and (lost := describe_decoration(document)):
            note(f"a stream gives only the automata, and leaves out {format_list(lost, 'and')}")
    reading.raise_if_failed()


def _read_arrow_lists(batches: Iterator[Batch], end: _EndOfArrows) -> Iterator[list[Arrow]]:
    """Yield the arrows of the current automaton, until the document's next item starts."""
    has_warned = False
    for batch in batches:
        if type(batch.owner) is Transitions:
            yield batch.items
        elif type(batch.owner) is Document:
            end.next_item = batch.items[0]
            return
        else:
            if type(batch.owner) in (Automaton, AutomatonStruct) and not has_warned:
                has_warned = True
                note(f"`{batch.field}` follows the arrows, so it is set only once they are read")
            attach_batch(batch)


def dump_stream(
    automaton: Automaton, arrows: Iterable[Arrow], target: Output, *, dialect: str = "vaucanson"
) -> None:
    """Write an automaton as XML, with further transitions, initials and finals from an iterable.

    The automaton gives the type and all the states. The output is XML whatever the extension.
    The dialect is "vaucanson", "2008" or "2008-strict". The last holds back the initials and the
    finals, and writes them after the transitions.

    Raises:
        ValidationError: A rule is broken. Writing stops there, and a path is left as it was.
        ConversionError: The dialect cannot carry the automaton's meaning.

    Examples:
        This copies a file without its loops.

        >>> for head, arrows in fsmxml.load_stream("docs/examples/binary.xml"):
        ...     kept = (x for x in arrows if type(x) != model.Transition or x.source != x.target)
        ...     fsmxml.dump_stream(head, kept, "no-loops.xml")
        >>> [(x.source, x.target) for x in fsmxml.load("no-loops.xml").automata[0].transitions]
        [('p', 'q')]
    """
    if not isinstance(automaton, Automaton):
        raise TypeError(f"expected an Automaton, not {type(automaton).__name__}")
    if dialect in ("0.4", "vgi"):
        raise UsageError(f"the {dialect} dialect is not written as a stream; use dump")
    if dialect not in _STREAMED_DIALECTS:
        choices = format_list(_STREAMED_DIALECTS)
        raise UsageError(f"unknown dialect {quote(str(dialect))}; choose {choices}")
    document = document_for_stream(automaton)
    findings = Findings()
    type_checker = schema_checker(findings)
    rules = DocumentRules(Context(findings))

    def raise_if_failed() -> None:
        if findings.failed:
            raise ValidationError(report_on(document, findings))

    def check_in_batches(first_index: int) -> Iterator[list[Arrow]]:
        """Yield the further arrows in lists, each of which is checked before it is written."""
        remaining = iter(arrows)
        while batch := list(islice(remaining, _ARROWS_PER_BATCH)):
            well_typed = type_checker.check(
                Transitions(items=batch), _TRANSITIONS_PLACE, _TRANSITIONS_DEPTH, first_index
            )
            rules.check_batch(
                Batch(well_typed, _TRANSITIONS_PLACE, "items", first_index, well_typed.items)
            )
            raise_if_failed()
            first_index += len(batch)
            yield batch

    rules.check_object(type_checker.check(document, None, 1), None)
    raise_if_failed()

    own_arrows = automaton.structure.transitions.items
    all_arrows = chain(own_arrows, chain.from_iterable(check_in_batches(len(own_arrows))))
    if dialect == "2008":
        pieces = stream_2008(automaton, all_arrows)
    elif dialect == "2008-strict":
        pieces = stream_2008_strict(automaton, all_arrows)
    else:
        pieces = write_document(document_for_stream(with_arrows(automaton, all_arrows)), dialect)
    write_to(target, pieces)
