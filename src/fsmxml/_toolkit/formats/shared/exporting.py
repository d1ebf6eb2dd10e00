"""What the writers of other formats share."""

from collections.abc import Container

from fsmxml._core.algebra.letters import Letter
from fsmxml._core.algebra.semirings import SeriesSemiring
from fsmxml._core.base.notes import note
from fsmxml._core.base.option_names import command_or_python
from fsmxml._core.base.quoting import counted, listing, quote
from fsmxml._core.binding.decoration import left_out
from fsmxml._core.rules.items import Item
from fsmxml.errors import ConversionError
from fsmxml.model import Document


def only_item(document: Document, target: str) -> Item:
    """The one automaton or expression, for a format that holds no more."""
    if len(document.items) != 1:
        way = command_or_python(command="choose one with --item", python="pass one of doc.items")
        way = f"; {way}" if document.items else ""
        has = counted(len(document.items), "item")
        raise ConversionError(f"{target} holds one automaton, and the document has {has}{way}")
    note_decoration(document, target)
    return document.items[0]


def require_tapes(type_: SeriesSemiring, most: int, target: str) -> None:
    """Refuse more tapes than a format has. The tapes of series weights count."""
    if (tapes := len(type_.all_tapes)) > most:
        raise ConversionError(
            f"{target} carries at most {counted(most, 'tape')}, and this has {tapes}; "
            "XML and JSON carry any number"
        )


def symbol_of(letter: Letter) -> str:
    """A letter as one symbol: an integer as its digits, a tuple as ``(a,1)``."""
    return f"({','.join(map(str, letter))})" if isinstance(letter, tuple) else str(letter)


def require_distinct_symbols(type_: SeriesSemiring) -> None:
    """Refuse an alphabet in which two tuples would become the same symbol."""
    for tape in type_.all_tapes:
        seen: set[str] = set()
        for symbol in map(symbol_of, tape.letters):
            if symbol in seen:
                raise ConversionError(f"two letters would both be the symbol {quote(symbol)}")
            seen.add(symbol)


def note_decoration(held: Item | Document, target: str, kept: Container[str] = ()) -> None:
    """Say what the format leaves out of an item, or of a document apart from its items.

    ``kept`` may have "the name", "state names", "keys", and "the layout" for states' positions.
    """
    if lost := left_out(held, kept):
        note(f"{target} has no place for {listing(lost)}, which the meaning does not need")
