"""Looks words up as HFST does: with flag diacritics, wildcards and the longest match."""

from collections.abc import Callable
from functools import cached_property
from typing import Any, Literal, TypeAlias, get_args

from fsmxml._core.algebra.letters import Letters, Words
from fsmxml._core.algebra.monoids import letter_form
from fsmxml._core.base.option_names import option
from fsmxml._core.base.quoting import format_list, shorten
from fsmxml._core.expressions.cutting import Cutter
from fsmxml._core.expressions.syntax import Spelling
from fsmxml._core.expressions.words import GivenWord, word_reader
from fsmxml._core.rules.items import Item
from fsmxml._toolkit.semantics.algorithms.reserved_composition import ReservedComposer
from fsmxml._toolkit.semantics.graph.graphs import Graph
from fsmxml._toolkit.semantics.graph.reserved_symbols import parse_flag
from fsmxml._toolkit.semantics.graph.stepping import Stepper
from fsmxml._toolkit.semantics.operations.preparation import PreparedGraph, with_decimal_weights
from fsmxml.errors import UsageError

Conventions: TypeAlias = Literal["hfst", "none"]


def require_conventions(conventions: Conventions) -> None:
    if conventions not in get_args(Conventions):
        choices = format_list(map(repr, get_args(Conventions)))
        raise UsageError(f"conventions is {choices}, not {shorten(repr(conventions))}")


def longest_match_reader(
    spelling: Spelling, has_reserved_symbols: bool
) -> Callable[[GivenWord], Letters]:
    """Like ``word_reader``, but a text is cut by taking the longest symbol of its tape each time.

    If that leaves a piece which is no symbol, and the machine has no reserved symbols, the text is
    read as it is without these conventions. So such a machine never loses a word to them.
    """
    read_otherwise = word_reader(spelling)
    tape = spelling.alphabet
    assert tape is not None
    if letter_form(tape) != "symbol" or not tape.is_listed:
        return read_otherwise
    symbols = {letter for letter in tape.letters if not parse_flag(letter)}
    cutter = Cutter(symbols)

    def read(given: GivenWord) -> Letters:
        if not isinstance(given, str):
            return read_otherwise(given)
        letters = cutter.cut_by_longest_match(given)
        if has_reserved_symbols or symbols.issuperset(letters):
            return tuple(letters)
        return read_otherwise(given)

    return read


class GraphWithReservedSymbols(PreparedGraph):
    """A prepared graph whose flag diacritics are obeyed, and whose wildcards match."""

    def __init__(self, item: Item, for_listing: bool) -> None:
        super().__init__(item, for_listing)
        if len(self.graph.type.tapes) > 2:
            raise UsageError(
                "flag diacritics and wildcards have a meaning only on one or two tapes; "
                f"{option('conventions', 'none')} takes them as plain symbols"
            )
        self.build_lookup_index()

    @cached_property
    def _composer(self) -> ReservedComposer:
        return ReservedComposer(self.graph)

    def build_lookup_index(self) -> None:
        self._composer  # noqa: B018 - reading the cached property builds the index

    def weight(self, words: Words) -> Any:
        return _sum_over_paths(self.compose_with(words))

    def compose_with(self, words: Words) -> Graph:
        if not words:
            raise UsageError("give an input, since flag diacritics and wildcards need one")
        return self._composer.compose(self._in_reading_order(words))

    def look_up(self, word: Letters) -> None:
        """The short cut knows no reserved symbols."""
        return None

    def _decimal_weight(self, words: Words) -> Any:
        return _sum_over_paths(with_decimal_weights(self.compose_with(words)))


def _sum_over_paths(graph_without_tapes: Graph) -> Any:
    stepper = Stepper(graph_without_tapes)
    return stepper.weight(stepper.start())
