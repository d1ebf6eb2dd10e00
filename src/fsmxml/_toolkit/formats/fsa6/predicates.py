"""Predicates on symbols, and the words that they stand for.

Where a label has a symbol, it may instead have ``in(List)`` for any symbol of the list, or
``not_in(List)`` for any other. In a transducer, ``$@`` around a predicate on each side says that
the output is the same symbol as the input.

A symbol is identified by its text with quotes, since the integer 1 is not the atom '1'.
"""

import re
from collections.abc import Iterator, Sequence
from itertools import product
from typing import NamedTuple, TypeAlias

from fsmxml._core.base.lexical import InvalidValue, check_characters
from fsmxml._core.base.quoting import quote
from fsmxml._toolkit.formats.fsa6.fa_term import PREDICATE_MODULE
from fsmxml._toolkit.formats.fsa6.positions import error_at
from fsmxml._toolkit.formats.fsa6.prolog_terms import (
    PrologTerm,
    format_term,
    has_functor,
    show_term,
)
from fsmxml._toolkit.formats.shared.importing import UNSUPPORTED
from fsmxml._toolkit.semantics.graph.reserved_symbols import IDENTITY, UNKNOWN

PLAIN_INTEGER = re.compile("0|-?[1-9][0-9]{0,3000}")

SymbolWords: TypeAlias = tuple[tuple[str, ...], ...]
"""A word of symbols for each tape."""


class Predicate(NamedTuple):
    """A set of symbols, or its complement. ``is_copy`` is true if it was marked with ``$@``."""

    symbols: tuple[str, ...]
    negated: bool = False
    is_copy: bool = False


class SymbolTable:
    """Reads predicates, and remembers the symbols that they mention.

    Attributes:
        unquoted_texts: The text of each known symbol without its quotes.
        alphabets: The symbols of each tape.
        has_complement: Whether some predicate was ``not_in``.
    """

    def __init__(self, modules: Sequence[PrologTerm]) -> None:
        self._modules = modules
        self.unquoted_texts: dict[str, str] = {}
        self.alphabets: list[set[str]] = [set() for _ in modules]
        self.has_complement = False

    def read_predicates(self, term: PrologTerm, tape: int, offset: int) -> list[Predicate]:
        """Read the part of a label that is for one tape. Raises FatalReadError."""
        if not isinstance(term, list):
            return [self._read_predicate(term, tape, offset)]
        if term and tape == 0:
            message = f"{show_term(term)} is a list of symbols, which only an output may be"
            raise error_at(offset, message)
        return [self._read_predicate(item, tape, offset) for item in term]

    def _read_predicate(self, term: PrologTerm, tape: int, offset: int) -> Predicate:
        is_transducer = len(self._modules) > 1
        is_copy = False
        if is_transducer and has_functor(term, "$@", 1):
            is_copy = True
            term = term.args[0]
        members = [term]
        negated = False
        if self._modules[tape] == PREDICATE_MODULE:
            if has_functor(term, "$@", 1):
                raise error_at(offset, "$@ belongs around a predicate of a transducer")
            if has_functor(term, "in", 1) or has_functor(term, "not_in", 1):
                argument = term.args[0]
                if not isinstance(argument, list):
                    raise error_at(offset, f"{term.name} takes a list, not {show_term(argument)}")
                members = argument
                negated = term.name == "not_in"
        if negated:
            self.has_complement = True
        symbols = dict.fromkeys(self._read_symbol(member, offset) for member in members)
        self.alphabets[tape].update(symbols)
        return Predicate(tuple(symbols), negated, is_copy)

    def _read_symbol(self, term: PrologTerm, offset: int) -> str:
        symbol = format_term(term)
        if symbol in self.unquoted_texts:
            return symbol
        if term == []:
            raise error_at(offset, "[] is the empty word, and stands here where a symbol belongs")
        text = format_term(term, quoted=False)
        try:
            if not text:
                raise InvalidValue("is empty, which no letter may be")
            check_characters(text)
        except InvalidValue as error:
            message = f"the symbol {quote(text)} {error.reason}"
            raise error_at(offset, message, rule=UNSUPPORTED) from None
        self.unquoted_texts[symbol] = text
        return symbol

    def add_user_symbols(self, texts: Sequence[str]) -> None:
        """Put the user's symbols on every tape. Digits are an integer if the file has integers."""
        symbols_by_text = {text: symbol for symbol, text in self.unquoted_texts.items()}
        has_integers = any(map(PLAIN_INTEGER.fullmatch, self.unquoted_texts))
        for text in texts:
            if text in symbols_by_text:
                symbol = symbols_by_text[text]
            elif has_integers and PLAIN_INTEGER.fullmatch(text):
                symbol = text
            else:
                symbol = format_term(text)
            self.unquoted_texts[symbol] = text
            for alphabet in self.alphabets:
                alphabet.add(symbol)

    def add_unknown_symbol(self) -> None:
        """Let each ``not_in`` also match a wildcard, which stands for all symbols not known."""
        self.unquoted_texts[UNKNOWN] = UNKNOWN

    def count_matches(self, predicate: Predicate) -> int:
        """Count the known symbols that satisfy a predicate."""
        if predicate.negated:
            return len(self.unquoted_texts) - len(predicate.symbols)
        return len(predicate.symbols)

    def list_matches(self, predicate: Predicate) -> Sequence[str]:
        """List the known symbols that satisfy a predicate."""
        if predicate.negated:
            return sorted(self.unquoted_texts.keys() - predicate.symbols)
        return predicate.symbols


def _intersect(first: Predicate, second: Predicate) -> Predicate:
    if first.negated and second.negated:
        return Predicate(tuple({*first.symbols, *second.symbols}), negated=True)
    if first.negated:
        first, second = second, first
    listed = set(second.symbols)
    if second.negated:
        return Predicate(tuple(symbol for symbol in first.symbols if symbol not in listed))
    return Predicate(tuple(symbol for symbol in first.symbols if symbol in listed))


class LabelExpansion:
    """All the words that one label stands for. Iterating yields them, with a word for each tape."""

    def __init__(
        self, predicates_by_tape: list[list[Predicate]], symbols: SymbolTable, offset: int
    ) -> None:
        self._symbols = symbols
        self._is_transducer = len(predicates_by_tape) > 1
        self._input_length = len(predicates_by_tape[0])  # This is 0 or 1.
        self._longest_word = max(map(len, predicates_by_tape))
        # A symbol is chosen for each of these, independently of the others.
        self._predicates = [predicate for tape in predicates_by_tape for predicate in tape]
        # Among the symbols of both tapes, this is the index of the output that copies the input.
        self._copy_index: int | None = None

        copy_indexes = [index for index, each in enumerate(self._predicates) if each.is_copy]
        if copy_indexes:
            if len(copy_indexes) != 2 or copy_indexes[0] >= self._input_length:
                message = "$@ copies a symbol from one transition to another, which is not read"
                hint = "a label has $@ once on each tape, or not at all"
                raise error_at(offset, message, hint, UNSUPPORTED)
            # One symbol is chosen for both places, so it must satisfy both predicates.
            self._copy_index = copy_indexes[1]
            output_predicate = self._predicates.pop(self._copy_index)
            self._predicates[0] = _intersect(self._predicates[0], output_predicate)

    def cost(self, limit: int) -> int:
        """Count the transitions of the expansion. One with an output of n symbols counts n times.

        Counting stops once it is past the limit. A label that stands for one transition costs 0.
        """
        count = 1
        for predicate in self._predicates:
            count = min(count * self._symbols.count_matches(predicate), limit + 1)
        return count * self._longest_word if count > 1 else 0

    def __iter__(self) -> Iterator[SymbolWords]:
        # If one predicate matches nothing, the matches of the others need not be listed.
        if not all(map(self._symbols.count_matches, self._predicates)):
            return
        for chosen in product(*map(self._symbols.list_matches, self._predicates)):
            if not self._is_transducer:
                yield ((IDENTITY,) if chosen == (UNKNOWN,) else chosen,)
            elif self._copy_index is not None:
                copied = IDENTITY if chosen[0] == UNKNOWN else chosen[0]
                yield (
                    (copied,),
                    (*chosen[1 : self._copy_index], copied, *chosen[self._copy_index :]),
                )
            else:
                yield chosen[: self._input_length], chosen[self._input_length :]
                # Two unknown symbols always differ, but two predicates may match the same symbol.
                if self._input_length and chosen[:2] == (UNKNOWN, UNKNOWN):
                    yield (IDENTITY,), (IDENTITY, *chosen[2:])
