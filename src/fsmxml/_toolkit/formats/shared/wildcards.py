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


WILDCARDS = {each.value: each for each in Wildcard}
Symbol: TypeAlias = str | int | Wildcard | None
"""None is the empty word."""
SymbolPair: TypeAlias = tuple[Symbol, Symbol]

HALF_IDENTITY = f"{Wildcard.IDENTITY.value} copies a symbol, so it must be both labels of its arc"
_FLAG_DIACRITIC = re.compile(r"@[PNRDCU]\..+@")


def matchable(symbols: Iterable[Symbol]) -> set[str]:
    """Those that a wildcard may stand for. A flag diacritic is an instruction, and is not read."""
    return {s for s in symbols if isinstance(s, str) and not _FLAG_DIACRITIC.fullmatch(s)}


def is_wild(pair: SymbolPair) -> bool:
    first, second = pair
    return isinstance(first, Wildcard) or isinstance(second, Wildcard)


def is_half_identity(pair: SymbolPair) -> bool:
    return pair.count(Wildcard.IDENTITY) == 1


def copies(pair: SymbolPair) -> bool:
    """Whether an arc writes what it reads."""
    first, second = pair
    return first == second and first is not Wildcard.UNKNOWN


def expansion_size(pair: SymbolPair, outside: int) -> int:
    """How many pairs ``expansion`` gives for this many symbols."""
    return outside * (outside - 1) if pair == (Wildcard.UNKNOWN, Wildcard.UNKNOWN) else outside


def expansion(pair: SymbolPair, outside: list[str]) -> Iterator[SymbolPair]:
    """The pairs that a pair with a wildcard stands for. Two unknown symbols always differ."""
    first, second = pair
    if first is Wildcard.IDENTITY:
        return zip(outside, outside, strict=True)
    if first is second:
        return permutations(outside, 2)
    return product(outside, [second]) if first is Wildcard.UNKNOWN else product([first], outside)


def arc_words(symbols: Iterable[Symbol]) -> Words:
    """The words of an arc that has no wildcard."""
    return tuple(() if each is None else (cast(str | int, each),) for each in symbols)


def note_expansion(outside: Iterable[str], pairs: Iterable[SymbolPair]) -> None:
    """``outside`` has what the wildcards in some pairs stood for, in any machine of the file."""
    what = "the identity and unknown symbols stand for any symbol that their machine does not name"
    if outside := sorted(outside):
        here = f"here only for {first_few(map(quote, outside))}"
    else:
        here = "none is known, so their arcs were left out"
    note_open_alphabet(f"{what}; {here}", any(Wildcard.UNKNOWN in pair for pair in pairs))


def flag_note(symbols: Iterable[object]) -> str | None:
    """What to say if there are flag diacritics among the symbols."""
    flags = (s for s in symbols if isinstance(s, str) and _FLAG_DIACRITIC.fullmatch(s))
    if (flag := min(flags, default=None)) is None:
        return None
    return (
        f"flag diacritics such as {quote(flag)} are plain symbols here, and are not obeyed; to "
        "eliminate them from AT&T text, run "
        "`foma -e 'read att in.att' -e 'eliminate flags' -e 'write att out.att' -s` or "
        "`hfst-txt2fst in.att | hfst-eliminate-flags | hfst-fst2txt > out.att`"
    )
