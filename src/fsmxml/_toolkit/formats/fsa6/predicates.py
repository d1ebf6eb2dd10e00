"""Predicates on symbols, and the words that they stand for."""

import re
from collections.abc import Iterator, Sequence
from itertools import product
from typing import NamedTuple

from fsmxml._core.base.lexical import InvalidValue, check_characters
from fsmxml._core.base.quoting import quote
from fsmxml._toolkit.formats.fsa6.fa_term import PREDICATES
from fsmxml._toolkit.formats.fsa6.positions import refusal_at
from fsmxml._toolkit.formats.fsa6.prolog_terms import PrologTerm, has_form, shown_term, term_text
from fsmxml._toolkit.formats.shared.importing import UNSUPPORTED

PLAIN_INTEGER = re.compile("0|-?[1-9][0-9]{0,3000}")


class Predicate(NamedTuple):
    """A set of symbols, or its complement. A symbol is its quoted text, as 1 is not '1'."""

    symbols: tuple[str, ...]
    negated: bool = False
    copies: bool = False


class Symbols:
    """Reads predicates, and remembers the symbols that they mention."""

    def __init__(self, modules: Sequence[PrologTerm]) -> None:
        self._modules = modules
        self.plain: dict[str, str] = {}  # each symbol's text without quotes
        self.tapes: list[set[str]] = [set() for _ in modules]
        self.has_complement = False

    def word(self, term: PrologTerm, tape: int, at: int) -> list[Predicate]:
        """The predicates of one tape of a label. Raises FatalReadError."""
        if isinstance(term, list) and term and not tape:
            raise refusal_at(
                at, f"{shown_term(term)} is a list of symbols, which only an output may be"
            )
        terms = term if isinstance(term, list) else [term]
        return [self._predicate(each, tape, at) for each in terms]

    def _predicate(self, term: PrologTerm, tape: int, at: int) -> Predicate:
        copies = False
        if len(self._modules) > 1 and has_form(term, "$@", 1):
            term, copies = term.args[0], True
        members, negated = [term], False
        if self._modules[tape] == PREDICATES:
            if has_form(term, "$@", 1):
                raise refusal_at(at, "$@ belongs around a predicate of a transducer")
            if has_form(term, "in", 1) or has_form(term, "not_in", 1):
                if not isinstance(term.args[0], list):
                    raise refusal_at(
                        at, f"{term.name} takes a list, not {shown_term(term.args[0])}"
                    )
                members, negated = term.args[0], term.name == "not_in"
        self.has_complement |= negated
        symbols = dict.fromkeys(self._symbol(each, at) for each in members)
        self.tapes[tape].update(symbols)
        return Predicate(tuple(symbols), negated, copies)

    def _symbol(self, term: PrologTerm, at: int) -> str:
        symbol = term_text(term)
        if symbol not in self.plain:
            if term == []:
                raise refusal_at(at, "[] is the empty word, and stands here where a symbol belongs")
            text = self.plain[symbol] = term_text(term, quoted=False)
            try:
                if not text:
                    raise InvalidValue("is empty, which no letter may be")
                check_characters(text)
            except InvalidValue as unfit:
                message = f"the symbol {quote(text)} {unfit.reason}"
                raise refusal_at(at, message, rule=UNSUPPORTED) from None
        return symbol

    def add(self, texts: Sequence[str]) -> None:
        """Put the user's symbols on every tape. Digits are an integer if the file has integers."""
        known = {text: symbol for symbol, text in self.plain.items()}
        has_integers = any(map(PLAIN_INTEGER.fullmatch, self.plain))
        for text in texts:
            new = text if has_integers and PLAIN_INTEGER.fullmatch(text) else term_text(text)
            self.plain[symbol := known.get(text, new)] = text
            for tape in self.tapes:
                tape.add(symbol)

    def count(self, predicate: Predicate) -> int:
        """How many of the known symbols match."""
        listed = len(predicate.symbols)
        return len(self.plain) - listed if predicate.negated else listed

    def members(self, predicate: Predicate) -> Sequence[str]:
        if not predicate.negated:
            return predicate.symbols
        return sorted(self.plain.keys() - predicate.symbols)


def _both(one: Predicate, other: Predicate) -> Predicate:
    if one.negated and other.negated:
        return Predicate(tuple({*one.symbols, *other.symbols}), negated=True)
    if one.negated:
        one, other = other, one
    listed = set(other.symbols)
    return Predicate(tuple(each for each in one.symbols if (each in listed) != other.negated))


class Choices:
    """The words that a label stands for, one for each tape."""

    def __init__(self, words: list[list[Predicate]], symbols: Symbols, at: int) -> None:
        self._symbols = symbols
        self._inputs, self._tapes = len(words[0]), len(words)
        self._length = max(map(len, words))
        self._free = [predicate for word in words for predicate in word]
        copying = [place for place, predicate in enumerate(self._free) if predicate.copies]
        self._copy = copying[-1] if copying else None
        if self._copy is not None:
            if len(copying) != 2 or copying[0] >= self._inputs:
                message = "$@ copies a symbol from one transition to another, which is not read"
                hint = "a label has $@ once on each side, or not at all"
                raise refusal_at(at, message, hint, UNSUPPORTED)
            self._free[0] = _both(self._free[0], self._free.pop(self._copy))

    def cost(self, most: int) -> int:
        """The transitions that writing it out makes, an output of n symbols counting n times.

        Counting stops past ``most``. A label that stands for one transition costs nothing.
        """
        count = 1
        for predicate in self._free:
            count = min(count * self._symbols.count(predicate), most + 1)
        return count * self._length if count > 1 else 0

    def __iter__(self) -> Iterator[tuple[tuple[str, ...], ...]]:
        if not all(map(self._symbols.count, self._free)):
            return
        for chosen in product(*map(self._symbols.members, self._free)):
            if self._copy is not None:
                chosen = *chosen[: self._copy], chosen[0], *chosen[self._copy :]
            yield (chosen[: self._inputs], chosen[self._inputs :])[: self._tapes]
