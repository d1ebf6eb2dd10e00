"""The identity and unknown symbols, which stand for any symbol outside a machine's alphabet."""

import re
from collections.abc import Iterable, Iterator
from enum import Enum
from itertools import permutations, product
from typing import TypeAlias, cast

from fsmxml._core.algebra.letters import Words
from fsmxml._core.base.notes import note_open_alphabet
from fsmxml._core.base.quoting import first_few, quote


class Wildcard(Enum):
    """The values are the spellings of foma and HFST."""

    IDENTITY = "@_IDENTITY_SYMBOL_@"
    UNKNOWN = "@_UNKNOWN_SYMBOL_@"


WILDCARDS = {wildcard.value: wildcard for wildcard in Wildcard}
Symbol: TypeAlias = str | int | Wildcard | None
"""What an arc has on one tape. None is the empty word."""
SymbolPair: TypeAlias = tuple[Symbol, Symbol]
"""The input and the output of an arc."""

LONE_IDENTITY_MESSAGE = (
    f"{Wildcard.IDENTITY.value} copies a symbol, so it must be both labels of its arc"
)
_FLAG_DIACRITIC = re.compile(r"@[PNRDCU]\..+@")


def matchable_symbols(symbols: Iterable[Symbol]) -> set[str]:
    """The symbols that a wildcard may stand for.

    A flag diacritic is not among them, since it is an instruction and is never read as input.
    """
    return {
        symbol
        for symbol in symbols
        if isinstance(symbol, str) and not _FLAG_DIACRITIC.fullmatch(symbol)
    }


def has_wildcard(pair: SymbolPair) -> bool:
    input_, output = pair
    return isinstance(input_, Wildcard) or isinstance(output, Wildcard)


def has_lone_identity(pair: SymbolPair) -> bool:
    """Whether the identity symbol is on one tape only, where it has no meaning."""
    return pair.count(Wildcard.IDENTITY) == 1


def copies_input(pair: SymbolPair) -> bool:
    """Whether an arc writes what it reads. Two unknown symbols always differ."""
    input_, output = pair
    return input_ == output and input_ is not Wildcard.UNKNOWN


def expansion_size(pair: SymbolPair, outside_count: int) -> int:
    """How many pairs ``expand`` gives if this many symbols are outside the alphabet."""
    if pair == (Wildcard.UNKNOWN, Wildcard.UNKNOWN):
        return outside_count * (outside_count - 1)
    return outside_count


def expand(pair: SymbolPair, outside: list[str]) -> Iterator[SymbolPair]:
    """The pairs that a pair with a wildcard stands for, given the symbols outside the alphabet."""
    input_, output = pair
    if input_ is Wildcard.IDENTITY:
        return zip(outside, outside, strict=True)
    if input_ is Wildcard.UNKNOWN and output is Wildcard.UNKNOWN:
        return permutations(outside, 2)  # Two unknown symbols always differ.
    if input_ is Wildcard.UNKNOWN:
        return product(outside, [output])
    return product([input_], outside)


def arc_words(symbols: Iterable[Symbol]) -> Words:
    """The word on each tape of an arc that has no wildcard."""
    return tuple(() if symbol is None else (cast(str | int, symbol),) for symbol in symbols)


def note_expansion(outside: Iterable[str], wildcard_pairs: Iterable[SymbolPair]) -> None:
    """Say which symbols the wildcards stood for, in all the machines of a file together."""
    meaning = (
        "the identity and unknown symbols stand for any symbol that their machine does not name"
    )
    symbols = sorted(outside)
    if symbols:
        outcome = f"here only for {first_few(map(quote, symbols))}"
    else:
        outcome = "none is known, so their arcs were left out"
    has_unknown = any(Wildcard.UNKNOWN in pair for pair in wildcard_pairs)
    note_open_alphabet(f"{meaning}; {outcome}", has_unknown)


def flag_diacritics_note(symbols: Iterable[object]) -> str | None:
    """The note to give if there are flag diacritics among the symbols."""
    flags = [
        symbol
        for symbol in symbols
        if isinstance(symbol, str) and _FLAG_DIACRITIC.fullmatch(symbol)
    ]
    if not flags:
        return None
    return (
        f"flag diacritics such as {quote(min(flags))} are plain symbols here, and are not obeyed; "
        "to eliminate them from AT&T text, run "
        "`foma -e 'read att in.att' -e 'eliminate flags' -e 'write att out.att' -s` or "
        "`hfst-txt2fst in.att | hfst-eliminate-flags | hfst-fst2txt > out.att`"
    )
