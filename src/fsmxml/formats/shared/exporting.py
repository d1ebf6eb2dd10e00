"""What the writers of other formats share."""

from collections.abc import Container
from typing import Any

from fsmxml._base.quoting import counted, listing, quote
from fsmxml.algebra.letters import Letter
from fsmxml.algebra.semirings import SeriesSemiring
from fsmxml.behaviour.items import Item
from fsmxml.errors import ConversionError
from fsmxml.formats.shared.notes import note
from fsmxml.model import Automaton, Document


def only_item(document: Document, target: str) -> Item:
    """The one automaton or expression, for a format that holds no more."""
    if len(document.items) != 1:
        way = "; choose one with --item, or pass one of doc.automata" * bool(document.items)
        has = counted(len(document.items), "item")
        raise ConversionError(f"{target} holds one automaton, and the document has {has}{way}")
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


def note_decoration(item: Item, target: str, kept: Container[str] = ()) -> None:
    """Say which of the name, state names, keys, layout and drawing data the format leaves out."""
    has = {"the name": item.name is not None}
    if isinstance(item, Automaton):
        parts: list[Any] = [item, *item.states, *item.structure.transitions.items]
        has["state names"] = any(state.name is not None for state in item.states)
        has["keys"] = any(state.key is not None for state in item.states)
        has["the layout"] = any(part.geometric_data for part in parts)
        has["drawing data"] = any(part.drawing_data for part in parts)
    if lost := [what for what, present in has.items() if present and what not in kept]:
        note(f"{target} has no place for {listing(lost)}, which the meaning does not need")
