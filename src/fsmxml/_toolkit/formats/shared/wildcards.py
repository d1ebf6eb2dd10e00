"""The identity and unknown symbols, which stand for any symbol outside a machine's alphabet."""

from collections.abc import Iterable, Iterator
from enum import Enum
from itertools import chain, permutations, product
from typing import TypeAlias, cast

from fsmxml._core.algebra.letters import Words
from fsmxml._core.base.notes import note
from fsmxml._core.base.option_names import command_or_python, option
from fsmxml._core.base.quoting import first_few, quote
from fsmxml._toolkit.semantics.graph.reserved_symbols import IDENTITY, UNKNOWN, parse_flag


class Wildcard(Enum):
    """The values are the spellings of foma and HFST."""

    IDENTITY = IDENTITY
    UNKNOWN = UNKNOWN


WILDCARDS = {wildcard.value: wildcard for wildcard in Wildcard}
Symbol: TypeAlias = str | int | Wildcard | None
"""What an arc has on one tape. None is the empty word."""
SymbolPair: TypeAlias = tuple[Symbol, Symbol]
"""The input and the output of an arc."""


def matchable_symbols(symbols: Iterable[Symbol]) -> set[str]:
    """The symbols that a wildcard may stand for.

    A flag diacritic is not among them, since it is an instruction and is never read as input.
    """
    return {symbol for symbol in symbols if isinstance(symbol, str) and not parse_flag(symbol)}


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


def expand(pair: SymbolPair, outside: list[str], keep: bool) -> Iterator[SymbolPair]:
    """The pairs that a pair with a wildcard stands for, given the symbols outside the alphabet.

    With ``keep``, there are also pairs for all other symbols. In those, a wildcard is its spelling.
    """
    input_, output = pair
    if input_ is Wildcard.IDENTITY:
        copied = [*outside, IDENTITY] if keep else outside
        return zip(copied, copied, strict=True)
    symbols = [*outside, UNKNOWN] if keep else outside
    if input_ is Wildcard.UNKNOWN and output is Wildcard.UNKNOWN:
        changes = permutations(symbols, 2)  # Two unknown symbols always differ.
        return chain(changes, [(UNKNOWN, UNKNOWN)]) if keep else changes
    if input_ is Wildcard.UNKNOWN:
        return product(symbols, [output])
    return product([input_], symbols)


def arc_words(symbols: Iterable[Symbol]) -> Words:
    """The word on each tape of an arc that has no wildcard."""
    return tuple(() if symbol is None else (cast(str | int, symbol),) for symbol in symbols)


def note_expansion(outside: Iterable[str]) -> None:
    """Say which symbols the wildcards stood for, in all the machines of a file together."""
    meaning = (
        "the identity and unknown symbols stand for any symbol that their machine does not name"
    )
    symbols = sorted(outside)
    if symbols:
        outcome = f"here only for {first_few(map(quote, symbols))}"
    else:
        outcome = "none is known, so their arcs were left out"
    note_finite_alphabet(f"{meaning}; {outcome}")


def note_finite_alphabet(message: str, can_keep: bool = True) -> None:
    """Say that "any symbol" was written out over a finite alphabet, and what else can be done."""
    advice = command_or_python(
        command="--alphabet adds more",
        python="alphabet=list(text) adds the characters of a text",
    )
    if can_keep:
        advice += f', and {option("keep_wildcards", True)} keeps "any symbol"'
    note(f"{message}; {advice}")


def flag_diacritics_note(symbols: Iterable[object]) -> str | None:
    """The note to give if there are flag diacritics among the symbols."""
    flags = [str(symbol) for symbol in symbols if parse_flag(symbol)]
    if not flags:
        return None
    who_obeys = command_or_python(
        command="the commands apply and eval obey them by default",
        python='an Evaluator with conventions="hfst" obeys them',
    )
    return (
        f"flag diacritics such as {quote(min(flags))} are plain symbols here, and are not obeyed; "
        f"{who_obeys}; "
        "to eliminate them from AT&T text, run "
        "`foma -e 'read att in.att' -e 'eliminate flags' -e 'write att out.att' -s` or "
        "`hfst-txt2fst in.att | hfst-eliminate-flags | hfst-fst2txt > out.att`"
    )
