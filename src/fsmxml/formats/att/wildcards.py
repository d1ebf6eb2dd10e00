"""The identity and unknown symbols, which stand for any symbol outside a machine's alphabet."""

from collections.abc import Iterable, Iterator
from itertools import permutations, product
from typing import TypeAlias

from fsmxml._base.quoting import quote, some
from fsmxml.formats.att.flavours import FLAG_DIACRITIC
from fsmxml.formats.att.symbols import Symbol, Wildcard
from fsmxml.formats.shared.notes import note

Pair: TypeAlias = tuple[Symbol, Symbol]


def matchable(symbols: Iterable[Symbol]) -> set[str]:
    """Those that a wildcard may stand for. A flag diacritic is an instruction, and is not read."""
    return {s for s in symbols if isinstance(s, str) and not FLAG_DIACRITIC.fullmatch(s)}


def is_wild(pair: Pair) -> bool:
    return isinstance(pair[0], Wildcard) or isinstance(pair[1], Wildcard)


def size(pair: Pair, outside: int) -> int:
    """How many pairs ``expanded`` gives for this many symbols."""
    return outside * (outside - 1) if pair == (Wildcard.UNKNOWN, Wildcard.UNKNOWN) else outside


def expanded(pair: Pair, outside: list[str]) -> Iterator[Pair]:
    """The pairs that a pair with a wildcard stands for. Two unknown symbols always differ."""
    first, second = pair
    if first is Wildcard.IDENTITY:
        return zip(outside, outside, strict=True)
    if first is second:
        return permutations(outside, 2)
    return product(outside, [second]) if first is Wildcard.UNKNOWN else product([first], outside)


def note_expansion(outside: set[str]) -> None:
    """``outside`` has what the wildcards of any machine of the file stood for."""
    what = "the identity and unknown symbols stand for any symbol that their machine does not name"
    if outside:
        note(f"{what}; here only for {some(map(quote, sorted(outside)))}, and --alphabet adds more")
    else:
        note(f"{what}; none is known, so their arcs were left out, and --alphabet gives some")
