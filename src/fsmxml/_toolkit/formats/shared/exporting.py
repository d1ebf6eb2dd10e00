"""What the writers of other formats share."""

from collections.abc import Container

from fsmxml._core.algebra.letters import Letter
from fsmxml._core.algebra.semirings import SeriesSemiring
from fsmxml._core.base.notes import note
from fsmxml._core.base.option_names import command_or_python
from fsmxml._core.base.quoting import format_count, format_list, quote
from fsmxml._core.binding.decoration import describe_decoration
from fsmxml._core.rules.items import Item
from fsmxml.errors import ConversionError
from fsmxml.model import Document


def only_item(document: Document, target: str) -> Item:
    """The document's one automaton or expression, for a format that holds no more.

    Here and below, ``target`` is the name that messages use for the format.
    """
    if len(document.items) != 1:
        item_count = format_count(len(document.items), "item")
        message = f"{target} holds one automaton, and the document has {item_count}"
        if document.items:
            message += f"; {how_to_choose_an_item()}"
        raise ConversionError(message)
    note_dropped_decoration(document, target)
    return document.items[0]


def how_to_choose_an_item() -> str:
    return command_or_python(command="choose one with --item", python="pass one of doc.items")


def require_tapes(type_: SeriesSemiring, most: int, target: str) -> None:
    """Refuse more tapes than a format has. Weights that are series have tapes, which count too."""
    tape_count = len(type_.all_tapes)
    if tape_count > most:
        raise ConversionError(
            f"{target} carries at most {format_count(most, 'tape')}, and this has {tape_count}; "
            "XML and JSON carry any number"
        )


def symbol_of(letter: Letter) -> str:
    """A letter as one symbol: an integer as its digits, a tuple as ``(a,1)``."""
    if isinstance(letter, tuple):
        return f"({','.join(map(str, letter))})"
    return str(letter)


def require_distinct_symbols(type_: SeriesSemiring) -> None:
    """Refuse an alphabet in which two tuples would become the same symbol."""
    for tape in type_.all_tapes:
        seen: set[str] = set()
        for symbol in map(symbol_of, tape.letters):
            if symbol in seen:
                raise ConversionError(f"two letters would both be the symbol {quote(symbol)}")
            seen.add(symbol)


def note_dropped_decoration(owner: Item | Document, target: str, kept: Container[str] = ()) -> None:
    """Say what the format leaves out of an item, or of a document apart from its items.

    ``kept`` lists what the format does keep: any of "the name", "state names", "keys" and
    "the layout", which means the positions of the states.
    """
    if lost := describe_decoration(owner, kept):
        note(f"{target} has no place for {format_list(lost)}, which the meaning does not need")
