"""Reads and writes transitions without holding them all."""

from collections import deque
from collections.abc import Generator, Iterable, Iterator
from dataclasses import replace
from itertools import chain, islice
from typing import Any, cast

from fsmxml._core.base import limits
from fsmxml._core.base.findings import Findings, Place
from fsmxml._core.base.notes import note
from fsmxml._core.base.quoting import listing
from fsmxml._core.binding.batches import Batch
from fsmxml._core.binding.decoration import left_out
from fsmxml._core.io.reading import Reading
from fsmxml._core.io.source import Input, opened
from fsmxml._core.io.target import Output, write_to
from fsmxml._core.io.xml.reader import attach, find_root, read_batches
from fsmxml._core.io.xml.spelling_2008 import Narrowing
from fsmxml._core.io.xml.writer import write_document
from fsmxml._core.rules.context import Context
from fsmxml._core.rules.document import DocumentRules
from fsmxml._core.rules.objects import as_document, checker, report_on
from fsmxml.errors import UsageError, ValidationError
from fsmxml.model import (
    Automaton,
    AutomatonStruct,
    Document,
    Final,
    Initial,
    Transition,
    Transitions,
)

Arrow = Transition | Initial | Final

_BATCH = 1024
_ARROWS: Place = (((None, "items", 0), "structure", 0), "transitions", 0)
_ARROWS_DEPTH = 4


def load_stream(
    source: Input, *, encoding: str | None = None, max_uncompressed: int = limits.MAX_UNCOMPRESSED
) -> Iterator[tuple[Automaton, Iterator[Arrow]]]:
    """Yield each automaton of an XML file, with an iterator over its arrows.

    The arrows are the transitions, initials and finals. They are never all in memory, so the
    automaton has only its type and its states. As with ``itertools.groupby``, going on to the next
    automaton skips the arrows that are left, and asking for them afterwards raises UsageError.
    Standalone expressions are checked and skipped.

    Raises:
        ValidationError: A rule is broken. It is raised in place of the arrow at fault, with the
            report on the whole file.

    Examples:
        >>> for automaton, arrows in fsmxml.load_stream("docs/examples/binary.xml"):
        ...     print(len(automaton.states), "states and", sum(1 for _ in arrows), "arrows")
        2 states and 7 arrows
    """
    return _Stream(_automata(source, encoding, max_uncompressed))


class _Stream(Iterator[tuple[Automaton, Iterator[Arrow]]]):
    """The file stays open for as long as the stream or any of its arrows can still be read."""

    def __init__(self, automata: Generator[tuple[Automaton, Iterator[Arrow]], None, None]) -> None:
        self._automata = automata
        self._is_closed = False

    def __next__(self) -> tuple[Automaton, Iterator[Arrow]]:
        automaton, arrows = next(self._automata)
        return automaton, self._while_open(arrows)

    def close(self) -> None:
        """Close the file now, as a generator's ``close`` would."""
        self._is_closed = True
        self._automata.close()

    def _while_open(self, arrows: Iterator[Arrow]) -> Iterator[Arrow]:
        while not self._is_closed:
            if (arrow := next(arrows, None)) is None:
                return
            yield arrow
        raise UsageError("the stream was closed before these arrows were read")


def _automata(
    source: Input, encoding: str | None, max_uncompressed: int
) -> Generator[tuple[Automaton, Iterator[Arrow]], None, None]:
    with opened(source, encoding, max_uncompressed) as opened_source:
        batches = _sound_batches(Reading(opened_source))
        automaton = None
        for batch in batches:
            if type(batch.owner) is Document:
                automaton = batch.items[0]
                continue
            attach(batch)
            if type(batch.items[0]) is Transitions:
                after: list[Batch] = []
                arrows = chain.from_iterable(_while_arrows(batches, after))
                skipped: list[Arrow] = []
                yield cast(Automaton, automaton), _unless_skipped(arrows, skipped)
                skipped += deque(arrows, maxlen=1)
                automaton = after[0].items[0] if after else None


def _unless_skipped(arrows: Iterator[Arrow], skipped: list[Arrow]) -> Iterator[Arrow]:
    yield from arrows
    if skipped:
        raise UsageError("the stream has gone past these arrows; read them inside its for loop")


def _sound_batches(reading: Reading) -> Iterator[Batch]:
    with reading.fatal_errors():
        document, batches = read_batches(reading, find_root(reading))
        for batch in batches:
            if batch.owner is document and batch.field != "items":
                attach(batch)
            elif not reading.findings.failed:
                yield batch
        if not reading.findings.failed and (lost := left_out(document)):
            note(f"a stream gives only the automata, and leaves out {listing(lost, 'and')}")
    reading.raise_if_failed()


def _while_arrows(batches: Iterator[Batch], after: list[Batch]) -> Iterator[list[Arrow]]:
    is_noted = False
    for batch in batches:
        if type(batch.owner) is Transitions:
            yield batch.items
        elif type(batch.owner) is Document:
            after.append(batch)
            return
        else:
            if type(batch.owner) in (Automaton, AutomatonStruct) and not is_noted:
                is_noted = True
                note(f"`{batch.field}` follows the arrows, so it is set only once they are read")
            attach(batch)


def dump_stream(
    automaton: Automaton, arrows: Iterable[Arrow], target: Output, *, dialect: str = "vaucanson"
) -> None:
    """Write an automaton as XML, with further transitions, initials and finals from an iterable.

    The automaton gives the type and all the states. The output is XML whatever the extension.

    Raises:
        ValidationError: A rule is broken. Writing stops there, and a path is left as it was.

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
    document = as_document(automaton)
    findings = Findings()
    types, rules = checker(findings), DocumentRules(Context(findings))

    def raise_if_failed() -> None:
        if findings.failed:
            raise ValidationError(report_on(document, findings))

    def checked(start: int) -> Iterator[list[Arrow]]:
        rest = iter(arrows)
        while items := list(islice(rest, _BATCH)):
            sound = types.check(Transitions(items=items), _ARROWS, _ARROWS_DEPTH, start)
            rules.batch(Batch(sound, _ARROWS, "items", start, sound.items))
            raise_if_failed()
            start += len(items)
            yield list(map(narrowing.placed, items)) if dialect == "2008" else items

    narrowing = Narrowing()
    rules.whole(types.check(document, None, 1), None)
    raise_if_failed()
    if dialect == "2008":
        (automaton,) = narrowing.document(document).automata
    own = automaton.structure.transitions
    items: Any = chain(own.items, chain.from_iterable(checked(len(own.items))))
    structure = replace(automaton.structure, transitions=replace(own, items=items))
    write_to(target, write_document(as_document(replace(automaton, structure=structure)), dialect))
    if dialect == "2008":
        narrowing.tell(as_document(automaton))
